//! A diagram in layers. A link that skips a layer has a place of its own there, so it crosses no box.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::canvas::{Canvas, Point};
use super::network::Network;
use crate::budget::Budget;
use crate::error::Result;

const GAP: f64 = 26.0;
const LAYER: f64 = 72.0;

/// A node, or a link's passage through a layer.
#[derive(Default)]
struct Stop {
    width: f64,
    x: f64,
    above: Vec<usize>,
    below: Vec<usize>,
}

pub fn draw(canvas: &mut Canvas, Network { nodes, links }: &Network, budget: &Budget) -> Result<()> {
    let levels = nodes.iter().map(|node| node.layer).sorted().dedup().collect_vec();
    let layer_of = |node: usize| levels.partition_point(|&level| level < nodes[node].layer);
    let mut stops = nodes.iter().map(|node| Stop { width: node.size().0, ..Stop::default() }).collect_vec();
    let mut layers = vec![Vec::new(); levels.len()];
    for node in 0..nodes.len() {
        layers[layer_of(node)].push(node);
    }
    // Links of one kind to one node share their passages, which keeps the many links to a constant few.
    let mut passages = FxHashMap::default();
    let mut routes = Vec::new();
    for link in links {
        let mut route = vec![link.from];
        for (layer, members) in layers.iter_mut().enumerate().take(layer_of(link.to)).skip(layer_of(link.from) + 1) {
            budget.allow_nodes(20 * stops.len())?;
            let fresh = stops.len();
            route.push(*passages.entry((link.to, link.dashed, layer)).or_insert(fresh));
            if route.last() != Some(&fresh) {
                break;
            }
            stops.push(Stop::default());
            members.push(fresh);
        }
        let joins_another = route.last().is_some_and(|&last| last >= nodes.len() && !stops[last].below.is_empty());
        if !joins_another {
            route.push(link.to);
        }
        for &[upper, lower] in route.array_windows() {
            stops[upper].below.push(lower);
            stops[lower].above.push(upper);
        }
        routes.push(route);
    }
    for downward in [true, false, true, false, true] {
        budget.check()?;
        let order =
            (0..layers.len()).map(|layer| if downward { layer } else { layers.len() - 1 - layer }).collect_vec();
        for layer in order {
            arrange(&mut layers[layer], &mut stops, downward);
        }
    }
    let height = nodes.iter().map(|node| node.size().1).fold(0.0, f64::max);
    for (link, route) in links.iter().zip(routes) {
        let ends = route
            .iter()
            .zip(layer_of(link.from)..)
            .flat_map(|(&stop, layer)| [0.0, height].map(|down| Point(stops[stop].x, layer as f64 * LAYER + down)));
        canvas.path(&ends.collect_vec()[1..2 * route.len() - 1], &link.style());
    }
    for (index, node) in nodes.iter().enumerate() {
        node.draw(canvas, Point(stops[index].x, layer_of(index) as f64 * LAYER));
    }
    Ok(())
}

/// Orders a layer by the mean place of each stop's neighbours, and spaces it around the middle.
fn arrange(layer: &mut [usize], stops: &mut [Stop], by_those_above: bool) {
    let pull = |stop: usize| {
        let neighbours = if by_those_above { &stops[stop].above } else { &stops[stop].below };
        if neighbours.is_empty() {
            stops[stop].x
        } else {
            neighbours.iter().map(|&other| stops[other].x).sum::<f64>() / neighbours.len() as f64
        }
    };
    layer.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
    let mut left = -layer.iter().map(|&stop| stops[stop].width + GAP).sum::<f64>() / 2.0;
    for &stop in &*layer {
        stops[stop].x = left + (stops[stop].width + GAP) / 2.0;
        left += stops[stop].width + GAP;
    }
}
