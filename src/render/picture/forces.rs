//! A force-directed layout of a graph.
//!
//! Springs between all nodes, as long as their distance in the graph, give the shape; they are relaxed a pair at a
//! time, in random order and in ever smaller steps. Nodes then push each other, and the edges that pass them, out of the
//! way. Of several such tries and a plain ring, the clearest is kept.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use itertools::Itertools;

use super::point::Point;
use crate::budget::Budget;
use crate::error::Result;
use crate::graph::Graph;
use crate::random::Random;

/// The work is quadratic, so a larger graph gets the ring.
const MOST_NODES: usize = 400;
const MOST_EDGES: usize = 2000;

/// What is kept free between an edge and a node, and between two nodes.
const CLEARANCE: f64 = 10.0;
const APART: f64 = 22.0;

/// The centre of each node, for nodes with this diameter.
pub fn layout(graph: &Graph, size: f64, budget: &Budget) -> Result<Vec<Point>> {
    let count = graph.nodes().len();
    let radius = (count as f64 * (size + 2.0 * APART) / TAU).max(size + 30.0);
    let angles = (0..count).map(|node| TAU * node as f64 / count as f64);
    let ring = angles.map(|angle| Point(angle.sin(), -angle.cos()) * radius).collect_vec();
    if count > MOST_NODES || graph.edges().len() > MOST_EDGES || graph.edges().is_empty() {
        return Ok(ring);
    }
    let edges = graph.edges().iter().map(|(a, b)| (a.index(), b.index())).collect_vec();
    let (sketch, mut springs, mut random) = (Sketch { edges: &edges, size, budget }, springs(graph), Random(1));
    // A small graph is known by its ring, unless another way is much clearer. In a larger one a ring hides the shape.
    let clutter = sketch.clutter(&ring);
    let mut best = (if count <= 6 { clutter.div_ceil(2) } else { clutter + 1 }, ring);
    for _ in 0..(40_000 / (count * (count + edges.len()))).clamp(1, 12) {
        let places = sketch.cleared(sketch.relaxed(count, &mut springs, &mut random)?)?;
        let clutter = sketch.clutter(&places);
        if clutter < best.0 {
            best = (clutter, places);
        }
    }
    Ok(best.1)
}

/// Each pair of nodes, with the edges between them. Nodes that no path joins get a length that grows with the longest path.
fn springs(graph: &Graph) -> Vec<(usize, usize, f64)> {
    let (neighbours, mut pairs) = (graph.adjacency(), Vec::new());
    for start in 0..neighbours.len() {
        let (mut steps, mut pending) = (vec![None; neighbours.len()], VecDeque::from([(start, 0u32)]));
        while let Some((node, distance)) = pending.pop_front() {
            if steps[node].is_none() {
                steps[node] = Some(distance);
                pending.extend(neighbours[node].iter().map(|next| (next.index(), distance + 1)));
            }
        }
        pairs.extend((0..start).map(|other| (other, start, steps[other])));
    }
    let farthest = pairs.iter().filter_map(|&(.., distance)| distance).max().unwrap_or(0);
    let unjoined = f64::from(farthest) * 0.7 + 1.0;
    pairs.into_iter().map(|(a, b, distance)| (a, b, distance.map_or(unjoined, f64::from))).collect()
}

struct Sketch<'a> {
    edges: &'a [(usize, usize)],
    size: f64,
    budget: &'a Budget,
}

/// From the nearest point of a segment to `point`, and how far along the segment that is.
fn offset(point: Point, from: Point, to: Point) -> (Point, f64) {
    let along = ((point - from).dot(to - from) / (to - from).dot(to - from).max(1e-9)).clamp(0.0, 1.0);
    (point - from - (to - from) * along, along)
}

impl Sketch<'_> {
    fn relaxed(&self, count: usize, springs: &mut [(usize, usize, f64)], random: &mut Random) -> Result<Vec<Point>> {
        const ROUNDS: i32 = 60;
        let mut coordinate = || random.below(1000) as f64 / 1000.0;
        let mut places = (0..count).map(|_| Point(coordinate(), coordinate())).collect_vec();
        let first_step = springs.iter().map(|&(.., length)| length * length).fold(1.0, f64::max);
        for round in 0..ROUNDS {
            self.budget.spend(springs.len())?;
            let step = first_step * (0.01 / first_step).powf(f64::from(round) / f64::from(ROUNDS - 1));
            for index in 0..springs.len() {
                springs.swap(index, index + random.below(springs.len() - index));
                let (a, b, length) = springs[index];
                let between = places[b] - places[a];
                let pull = between.unit() * ((between.length() - length) / 2.0 * (step / (length * length)).min(1.0));
                (places[a], places[b]) = (places[a] + pull, places[b] - pull);
            }
        }
        // The long axis goes across, and a denser graph gets longer edges.
        let centre = places.iter().fold(Point::default(), |sum, &place| sum + place) * (count as f64).recip();
        let moments = places.iter().map(|&place| place - centre).map(|Point(x, y)| Point(x * x - y * y, 2.0 * x * y));
        let Point(cosine, sine) = moments.fold(Point::default(), |sum, moment| sum + moment);
        let (sine, cosine) = (sine.atan2(cosine) / 2.0).sin_cos();
        let scale = self.size + 22.0 + 32.0 * (self.edges.len() as f64 / count as f64).max(1.0);
        let turned = |place: Point| Point(place.dot(Point(cosine, sine)), place.dot(Point(-sine, cosine))) * scale;
        Ok(places.into_iter().map(turned).collect())
    }

    /// Pushes apart what is too close, and enlarges the whole where that does not help.
    fn cleared(&self, mut places: Vec<Point>) -> Result<Vec<Point>> {
        for round in 1..=300 {
            self.budget.spend(places.len() * (places.len() + self.edges.len()))?;
            let mut is_clear = true;
            for node in 0..places.len() {
                for other in 0..node {
                    let between = places[node] - places[other];
                    let lack = self.size + APART - between.length();
                    if lack > 1.0 {
                        let push = between.unit() * (lack / 2.0);
                        (places[node], places[other], is_clear) = (places[node] + push, places[other] - push, false);
                    }
                }
                for &(a, b) in self.edges.iter().filter(|&&(a, b)| a != node && b != node) {
                    let (away, along) = offset(places[node], places[a], places[b]);
                    let lack = self.size / 2.0 + CLEARANCE - away.length();
                    if lack > 1.0 {
                        let push = away.unit() * (lack * 0.6);
                        (places[a], places[b]) = (places[a] - push * (1.0 - along), places[b] - push * along);
                        (places[node], is_clear) = (places[node] + push, false);
                    }
                }
            }
            if is_clear {
                break;
            } else if round % 50 == 0 && round < 250 {
                places = places.into_iter().map(|place| place * 1.12).collect();
            }
        }
        Ok(places)
    }

    /// The crossings, with an edge through a node counting as many.
    fn clutter(&self, places: &[Point]) -> usize {
        let side = |(a, b): (usize, usize), node: usize| (places[b] - places[a]).cross(places[node] - places[a]);
        let parts = |edge, (c, d): (usize, usize)| side(edge, c) * side(edge, d) < -1e-6;
        let crossings = self.edges.iter().array_combinations().filter(|&[&e, &f]| parts(e, f) && parts(f, e));
        let passes = |&(node, &(a, b)): &(usize, &(usize, usize))| {
            a != node && b != node && offset(places[node], places[a], places[b]).0.length() < self.size / 2.0 + 2.0
        };
        crossings.count() + 20 * (0..places.len()).cartesian_product(self.edges).filter(passes).count()
    }
}
