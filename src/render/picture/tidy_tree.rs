//! A tree in which each subtree has a strip of its own, so that nothing can overlap.

use super::Point;
use super::canvas::{Canvas, LINE, ink, text_width};
use super::network::Network;
use crate::answer::Role;

const GAP: f64 = 16.0;
/// The height that a branch takes to reach its child's column.
const SLOPE: f64 = 28.0;

/// The links must be in the order of the nodes that they lead to, and each node must come after its parent.
pub fn draw(canvas: &mut Canvas, Network { nodes, links }: &Network) {
    let mut own: Vec<f64> = nodes.iter().map(|node| node.size().0 + GAP).collect();
    for link in links {
        own[link.to] = own[link.to].max(text_width(&link.label) + GAP);
    }
    let mut below = vec![0.0f64; nodes.len()];
    for link in links.iter().rev() {
        below[link.from] += own[link.to].max(below[link.to]);
    }
    let strip = |node: usize| own[node].max(below[node]);
    // The top of each box, and how much of the strip under it has been handed out.
    let mut tops = vec![Point(nodes.first().map_or(0.0, |_| strip(0) / 2.0), 0.0); nodes.len()];
    let mut used = vec![0.0; nodes.len()];
    // Branches that leave one depth are as high as the widest of them needs, so that a level stays level.
    let mut slopes = vec![SLOPE; nodes.iter().map(|node| node.layer + 1).max().unwrap_or(0)];
    for (node, below) in nodes.iter().zip(&below) {
        slopes[node.layer] = slopes[node.layer].max(SLOPE + below.min(600.0) / 20.0);
    }
    for link in links {
        let Point(x, y) = tops[link.from];
        let (bottom, column) =
            (y + nodes[link.from].size().1, x - below[link.from] / 2.0 + used[link.from] + strip(link.to) / 2.0);
        used[link.from] += strip(link.to);
        let bend = bottom + slopes[nodes[link.from].layer];
        canvas.path(&[Point(x, bottom), Point(column, bend)], &link.style());
        tops[link.to] = Point(column, bend);
        if !link.label.is_empty() {
            tops[link.to].1 += LINE + 10.0;
            canvas.text(Point(column, bend + LINE / 2.0 + 1.0), &link.label, &ink(Role::Marked));
            canvas.path(&[Point(column, bend + LINE + 2.0), tops[link.to]], &link.style());
        }
    }
    for (node, top) in nodes.iter().zip(tops) {
        node.draw(canvas, top);
    }
}
