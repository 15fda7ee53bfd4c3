//! A decision diagram: round tests, square leaves, and smooth links that each meet a node at a place of their own.

use itertools::Itertools;

use super::Point;
use super::canvas::{Canvas, INK, ink, text_width};
use super::layers::{Layering, spread};
use super::network::Network;
use crate::budget::Budget;
use crate::error::Result;

const HEIGHT: f64 = 34.0;
/// The least distance between layers. It grows where links would otherwise be flatter than `FLATTEST`.
const LAYER: f64 = 68.0;
const FLATTEST: f64 = 2.0;

/// Where a link meets a node, and how far it goes to the right for each step down there.
#[derive(Clone, Copy, Default)]
struct Port(Point, f64);

struct Shape {
    centre: Point,
    width: f64,
    is_leaf: bool,
}

impl Shape {
    /// The ports for links that come from these points, which are from left to right, and all above or all below.
    fn ports(&self, from: &[Point]) -> Vec<Port> {
        let angle =
            |&point: &Point| ((point.0 - self.centre.0).atan2((point.1 - self.centre.1).abs()).clamp(-1.0, 1.0), 1.0);
        let angles = spread(&from.iter().map(angle).collect_vec(), |_| (2.0 / from.len() as f64).min(0.45));
        let down = from.first().map_or(1.0, |point| (point.1 - self.centre.1).signum());
        let port = |(index, angle): (usize, f64)| {
            let angle = angle.clamp(-1.4, 1.4);
            if self.is_leaf {
                let across = ((index as f64 + 0.5) / from.len() as f64 - 0.5) * self.width;
                let at = self.centre + Point(across, down * HEIGHT / 2.0);
                return Port(at, 0.7 * (at.0 - from[index].0) / (at.1 - from[index].1));
            }
            let rim = Point(angle.sin() * self.width, down * angle.cos() * HEIGHT) * 0.5;
            Port(self.centre + rim, down * angle.tan().clamp(-2.0, 2.0))
        };
        angles.into_iter().enumerate().map(port).collect()
    }
}

/// A smooth path from one port through some points to another, which does not swing beyond them.
fn curve(start: Port, through: &[Point], end: Port) -> String {
    let points = [&[start.0], through, &[end.0]].concat();
    let slopes = points.array_windows().map(|&[a, b]| (b.0 - a.0) / (b.1 - a.1)).collect_vec();
    let between = slopes.array_windows().map(|&[a, b]| if a * b > 0.0 { 2.0 * a * b / (a + b) } else { 0.0 });
    let slopes = [start.1].into_iter().chain(between).chain([end.1]);
    let piece = |[(a, leaving), (b, arriving)]: [(Point, f64); 2]| {
        let third = (b.1 - a.1) / 3.0;
        format!("C{} {} {b}", a + Point(leaving, 1.0) * third, b - Point(arriving, 1.0) * third)
    };
    let knots = points.iter().copied().zip(slopes).collect_vec();
    format!("M{}{}", start.0, knots.array_windows().copied().map(piece).join(""))
}

pub fn draw(canvas: &mut Canvas, network: &Network, budget: &Budget) -> Result<()> {
    let Network { nodes, links } = network;
    // The links that arrive at each node, and those that leave it.
    let mut meeting = vec![[Vec::new(), Vec::new()]; nodes.len()];
    for (index, link) in links.iter().enumerate() {
        meeting[link.to][0].push(index);
        meeting[link.from][1].push(index);
    }
    let width = |node: usize| {
        let ports = if meeting[node][1].is_empty() { 9.0 * meeting[node][0].len().min(40) as f64 } else { 0.0 };
        (text_width(&nodes[node].lines[0].text) + 16.0).max(HEIGHT).max(ports)
    };
    let widths = (0..nodes.len()).map(width).collect_vec();
    let Layering { stops, routes, .. } = Layering::new(network, &widths, budget)?;
    let mut heights = vec![LAYER; stops.iter().map(|stop| stop.layer + 1).max().unwrap_or(0)];
    for &[upper, lower] in routes.iter().flat_map(|route| route.array_windows()) {
        let height = &mut heights[stops[upper].layer];
        *height = height.max(((stops[upper].x - stops[lower].x).abs() / FLATTEST).min(4.0 * LAYER));
    }
    let tops = heights.iter().scan(0.0, |top, height| Some(std::mem::replace(top, *top + height))).collect_vec();
    let at = |stop: usize| Point(stops[stop].x, tops[stops[stop].layer]);
    let shape = |node: usize| Shape { centre: at(node), width: widths[node], is_leaf: meeting[node][1].is_empty() };
    let mut ports = vec![[Port::default(); 2]; links.len()];
    for (node, side) in (0..nodes.len()).cartesian_product(0..2) {
        let next = |link: usize| at(routes[link][if side == 0 { routes[link].len() - 2 } else { 1 }]);
        let order =
            meeting[node][side].iter().copied().sorted_by(|&a, &b| next(a).0.total_cmp(&next(b).0)).collect_vec();
        for (&link, port) in order.iter().zip(shape(node).ports(&order.iter().map(|&link| next(link)).collect_vec())) {
            ports[link][side] = port;
        }
    }
    for ((link, route), [end, start]) in links.iter().zip(&routes).zip(ports) {
        budget.tick()?;
        let through = route[1..route.len() - 1].iter().map(|&stop| at(stop)).collect_vec();
        canvas.shape(&curve(start, &through, end), &through, &link.style());
    }
    for (index, node) in nodes.iter().enumerate() {
        let (Shape { centre, width, is_leaf }, style) = (shape(index), format!(r##"fill="#f5f7fa" stroke="{INK}""##));
        let size = Point(width, HEIGHT);
        if is_leaf {
            canvas.rectangle(centre - size * 0.5, size, &style)
        } else {
            canvas.ellipse(centre, size, &style)
        }
        canvas.text(centre, &node.lines[0].text, &ink(node.lines[0].role));
    }
    Ok(())
}
