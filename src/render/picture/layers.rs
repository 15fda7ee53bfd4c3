//! Where the nodes of a diagram in layers stand, by Sugiyama's method.
//!
//! A link has a stop of its own in each layer that it skips, so it crosses no node and joins no other link. The layers
//! are ordered for few crossings, and then each stop moves toward its neighbours.

use itertools::Itertools;

use super::network::Network;
use crate::budget::Budget;
use crate::error::Result;
use crate::random::Random;

/// The space on each side of a node, and of a link that passes.
const BESIDE_NODE: f64 = 15.0;
const BESIDE_LINK: f64 = 7.0;

/// In a diagram with more stops than this, which nobody can follow, links go straight.
const MOST_STOPS: usize = 20_000;

/// A node, or a link's passage through a layer.
#[derive(Default)]
pub struct Stop {
    pub layer: usize,
    pub x: f64,
    /// What it takes on each side of its middle.
    reach: f64,
    /// Its neighbours in the layer above, and in the one below.
    neighbours: [Vec<usize>; 2],
}

pub struct Layering {
    /// The nodes come first.
    pub stops: Vec<Stop>,
    /// For each link, its stops from the top.
    pub routes: Vec<Vec<usize>>,
    layers: Vec<Vec<usize>>,
}

/// The places nearest to the `wanted` ones, by weighted squares, that keep their order and these gaps after each.
pub fn spread(wanted: &[(f64, f64)], gap_after: impl Fn(usize) -> f64) -> Vec<f64> {
    let offsets = (0..wanted.len()).scan(0.0, |sum, index| {
        *sum += index.checked_sub(1).map_or(0.0, &gap_after);
        Some(*sum)
    });
    let offsets = offsets.collect_vec();
    // Runs that touch: their mean place, weight and length.
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for (&(place, weight), offset) in wanted.iter().zip(&offsets) {
        let mut pool = (place - offset, weight, 1);
        while let Some((mean, weight, length)) = pools.pop_if(|last| last.0 > pool.0) {
            pool = ((mean * weight + pool.0 * pool.1) / (weight + pool.1), weight + pool.1, length + pool.2);
        }
        pools.push(pool);
    }
    let means = pools.into_iter().flat_map(|(mean, _, length)| std::iter::repeat_n(mean, length));
    means.zip(offsets).map(|(mean, offset)| mean + offset).collect()
}

impl Layering {
    /// For nodes of these widths.
    pub fn new(Network { nodes, links }: &Network, widths: &[f64], budget: &Budget) -> Result<Self> {
        let levels = nodes.iter().map(|node| node.layer).sorted().dedup().collect_vec();
        let stop = |(node, width): (usize, &f64)| {
            let layer = levels.partition_point(|&level| level < nodes[node].layer);
            Stop { layer, reach: width / 2.0 + BESIDE_NODE, ..Stop::default() }
        };
        let mut stops = widths.iter().enumerate().map(stop).collect_vec();
        let is_small =
            links.iter().map(|link| stops[link.to].layer - stops[link.from].layer).sum::<usize>() <= MOST_STOPS;
        let mut routes = Vec::new();
        for link in links {
            let mut route = vec![link.from];
            for layer in (stops[link.from].layer + 1..stops[link.to].layer).take_while(|_| is_small) {
                route.push(stops.len());
                stops.push(Stop { layer, reach: BESIDE_LINK, ..Stop::default() });
            }
            route.push(link.to);
            for &[upper, lower] in route.array_windows() {
                stops[upper].neighbours[1].push(lower);
                stops[lower].neighbours[0].push(upper);
            }
            routes.push(route);
        }
        let mut layers = vec![Vec::new(); levels.len()];
        for (index, stop) in stops.iter().enumerate() {
            layers[stop.layer].push(index);
        }
        let mut layering = Self { stops, routes, layers };
        layering.order(budget)?;
        layering.place(nodes.len(), budget)?;
        Ok(layering)
    }

    /// Makes each stop's `x` its place in its layer.
    fn number(&mut self, layer: usize) {
        for (place, &stop) in self.layers[layer].iter().enumerate() {
            self.stops[stop].x = place as f64;
        }
    }

    /// How often the links of two stops cross on one side, if the first is on the left.
    fn crossings(&self, left: usize, right: usize, side: usize) -> usize {
        let pairs = self.stops[left].neighbours[side].iter().cartesian_product(&self.stops[right].neighbours[side]);
        pairs.filter(|&(&a, &b)| self.stops[a].x > self.stops[b].x).count()
    }

    /// Orders each layer by the mean place of its neighbours on one side.
    fn sweep(&mut self, side: usize) {
        for step in 0..self.layers.len() {
            let layer = if side == 0 { step } else { self.layers.len() - 1 - step };
            let pull = |stop: usize| match &self.stops[stop].neighbours[side][..] {
                [] => self.stops[stop].x,
                others => others.iter().map(|&other| self.stops[other].x).sum::<f64>() / others.len() as f64,
            };
            let pulls = self.layers[layer].iter().map(|&stop| (pull(stop), stop));
            self.layers[layer] = pulls.sorted_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stop)| stop).collect();
            self.number(layer);
        }
    }

    /// Swaps neighbours in a layer where that saves a crossing.
    fn transpose(&mut self) {
        for layer in 0..self.layers.len() {
            for place in 1..self.layers[layer].len() {
                let (left, right) = (self.layers[layer][place - 1], self.layers[layer][place]);
                let count = |left, right| self.crossings(left, right, 0) + self.crossings(left, right, 1);
                if count(right, left) < count(left, right) {
                    self.layers[layer].swap(place - 1, place);
                    (self.stops[right].x, self.stops[left].x) = (place as f64 - 1.0, place as f64);
                }
            }
        }
    }

    /// Keeps the best order of several tries, as many as the size allows.
    fn order(&mut self, budget: &Budget) -> Result<()> {
        let (mut best, mut random) = (None, Random(1));
        let work = self.layers.iter().map(|layer| layer.len().pow(2)).sum::<usize>() + self.stops.len();
        let tries = (200_000 / work).min(40);
        for _ in 0..tries.max(1) {
            for layer in 0..self.layers.len() {
                self.number(layer);
            }
            for round in 0..8 {
                budget.spend(16 * self.stops.len())?;
                self.sweep(round % 2);
                if tries > 0 {
                    for _ in 0..3 {
                        self.transpose();
                    }
                    let pairs = self.layers.iter().flat_map(|layer| layer.iter().array_combinations());
                    let crossings: usize = pairs.map(|[&left, &right]| self.crossings(left, right, 1)).sum();
                    best = best
                        .filter(|(least, _)| *least <= crossings)
                        .or_else(|| Some((crossings, self.layers.clone())));
                }
            }
            for layer in self.layers.iter_mut().filter(|_| tries > 0) {
                layer.sort_by_cached_key(|_| random.next());
            }
        }
        if let Some((_, layers)) = best {
            self.layers = layers;
        }
        Ok(())
    }

    /// Moves each stop toward its neighbours. A long link pulls harder, so that it stays straight.
    fn place(&mut self, nodes: usize, budget: &Budget) -> Result<()> {
        for stop in &mut self.stops {
            stop.x = 0.0;
        }
        for _ in 0..(1_000_000 / self.stops.len().max(1)).clamp(4, 300) {
            budget.spend(8 * self.stops.len())?;
            for layer in &self.layers {
                let wanted = |&stop: &usize| {
                    let weight = |other: usize| if stop.min(other) >= nodes { 3.0 } else { 1.0 };
                    let pulls =
                        self.stops[stop].neighbours.iter().flatten().map(|&other| (self.stops[other].x, weight(other)));
                    let (sum, total) =
                        pulls.fold((0.0, 0.01), |(sum, total), (x, weight)| (sum + x * weight, total + weight));
                    (sum / total, total)
                };
                let gap = |index: usize| self.stops[layer[index]].reach + self.stops[layer[index + 1]].reach;
                for (&stop, x) in layer.iter().zip(spread(&layer.iter().map(wanted).collect_vec(), gap)) {
                    self.stops[stop].x = x;
                }
            }
        }
        Ok(())
    }
}
