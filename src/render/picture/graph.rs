//! A coloured graph, with its key.

use super::canvas::{Canvas, INK, LINE, hue, text_width};
use super::{Point, forces};
use crate::answer::ColouredGraph;
use crate::budget::Budget;
use crate::error::Result;
use crate::words::sanitized;

pub fn coloured(canvas: &mut Canvas, coloured: &ColouredGraph, budget: &Budget) -> Result<()> {
    let ColouredGraph { graph, colours, names } = coloured;
    budget.allow_nodes(10 * (graph.nodes().len() + graph.edges().len()))?;
    let width = |node| (text_width(graph.name(node)) + 12.0).max(30.0);
    let size = graph.nodes().map(width).fold(30.0, f64::max);
    let centres = forces::layout(graph, size, budget)?;
    for &(a, b) in graph.edges() {
        budget.tick()?;
        canvas.path(&[centres[a.index()], centres[b.index()]], r##"stroke="#666""##);
    }
    let swatch = |canvas: &mut Canvas, centre: Point, size: Point, colour: usize| {
        let tint = format!(r#"fill="{0}" fill-opacity="0.4" stroke="{0}" stroke-width="2""#, hue(coloured.hue(colour)));
        canvas.ellipse(centre, size, r#"fill="white""#);
        canvas.ellipse(centre, size, &tint);
    };
    for (node, &colour) in graph.nodes().zip(colours) {
        swatch(canvas, centres[node.index()], Point(width(node), width(node).min(36.0)), colour);
        canvas.text(centres[node.index()], graph.name(node), INK);
    }
    let corner = centres.iter().copied().reduce(|a, b| Point(a.0.max(b.0), a.1.min(b.1)));
    for (colour, name) in names.iter().enumerate().take(colours.iter().max().map_or(0, |last| last + 1)) {
        let centre = corner.unwrap_or_default() + Point(size / 2.0 + 36.0, colour as f64 * (LINE + 6.0));
        swatch(canvas, centre, Point(14.0, 14.0), colour);
        canvas.text_from(centre + Point(14.0, 0.0), &sanitized(name), INK);
    }
    Ok(())
}
