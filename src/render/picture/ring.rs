//! A coloured graph with its nodes on a circle, so that no edge runs through a node.

use std::f64::consts::TAU;

use super::canvas::{Canvas, INK, LINE, Point, hue, text_width};
use crate::answer::ColouredGraph;
use crate::budget::Budget;
use crate::error::Result;
use crate::words::sanitized;

pub fn coloured(canvas: &mut Canvas, coloured: &ColouredGraph, budget: &Budget) -> Result<()> {
    let ColouredGraph { graph, colours, names } = coloured;
    budget.allow_nodes(10 * (graph.nodes().len() + graph.edges().len()))?;
    let size = graph.nodes().map(|node| text_width(graph.name(node)) + 14.0).fold(30.0, f64::max);
    let count = graph.nodes().len() as f64;
    let radius = (count * (size + 22.0) / TAU).max(size + 50.0);
    // Edges end on an inner circle, and the nodes sit just outside it.
    let at = |index: usize, radius: f64| {
        Point(radius * (TAU * index as f64 / count).sin(), -radius * (TAU * index as f64 / count).cos())
    };
    for &(a, b) in graph.edges() {
        budget.tick()?;
        canvas.path(&[at(a.index(), radius), at(b.index(), radius)], r##"stroke="#888""##);
    }
    let swatch = |canvas: &mut Canvas, Point(x, y): Point, size: f64, colour: usize| {
        for fill in [
            "fill=\"white\"".to_owned(),
            format!(r#"fill="{0}" fill-opacity="0.4" stroke="{0}" stroke-width="2""#, hue(coloured.hue(colour))),
        ] {
            canvas.rectangle(
                Point(x - size / 2.0, y - size / 2.0),
                Point(size, size),
                &format!(r#"rx="{}" {fill}"#, size / 2.0),
            );
        }
    };
    for (node, &colour) in graph.nodes().zip(colours) {
        let centre = at(node.index(), radius + size / 2.0);
        swatch(canvas, centre, size, colour);
        canvas.text(centre, graph.name(node), INK);
    }
    for (colour, name) in names.iter().enumerate().take(colours.iter().max().map_or(0, |last| last + 1)) {
        let (name, Point(x, y)) = (sanitized(name), Point(radius + size + 30.0, colour as f64 * (LINE + 6.0) - radius));
        swatch(canvas, Point(x, y), 14.0, colour);
        canvas.text(Point(x + 14.0 + text_width(&name) / 2.0, y), &name, INK);
    }
    Ok(())
}
