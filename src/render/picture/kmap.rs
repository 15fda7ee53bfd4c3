//! A Karnaugh map. A group that wraps is open at the edges where it does.

use itertools::Itertools;

use super::Point;
use super::canvas::{Canvas, INK, LINE, hue, ink, text_width};
use crate::answer::{Kmap, Phrase, Role};
use crate::error::Result;
use crate::render::Page;

const CELL: f64 = 64.0;
/// How far an open side reaches out of the map, and how round a corner is.
const REACH: f64 = 11.0;
const ROUND: f64 = 14.0;

/// Consecutive rows or columns of a group.
#[derive(Clone, Copy)]
struct Run {
    ends: [f64; 2],
    /// Whether the group goes on from each end at the other edge of the map.
    wraps: [bool; 2],
}

/// The runs among `count` places, each `inset` from the edges of its cells.
fn runs(places: impl Iterator<Item = usize>, count: usize, inset: f64) -> Vec<Run> {
    let places = places.sorted().dedup().collect_vec();
    let wraps = places.len() < count && places.first() == Some(&0) && places.last() == Some(&(count - 1));
    let run = |run: &[usize]| {
        let (first, end) = (run[0], run[0] + run.len());
        let wraps = [wraps && first == 0, wraps && end == count];
        let [before, after] = wraps.map(|wraps| if wraps { -REACH } else { inset });
        Run { ends: [first as f64 * CELL + before, end as f64 * CELL - after], wraps }
    };
    places.chunk_by(|a, b| a + 1 == *b).map(run).collect()
}

fn draw_group(canvas: &mut Canvas, across: Run, down: Run, colour: &str) {
    let ([left, right], [top, bottom]) = (across.ends, down.ends);
    // Clockwise: each corner, the direction of the side that leaves it, and whether that side is open.
    let sides = [
        (Point(left, top), Point(1.0, 0.0), down.wraps[0]),
        (Point(right, top), Point(0.0, 1.0), across.wraps[1]),
        (Point(right, bottom), Point(-1.0, 0.0), down.wraps[1]),
        (Point(left, bottom), Point(0.0, -1.0), across.wraps[0]),
    ];
    let (mut area, mut outline) = (String::new(), String::new());
    for index in [0, 1, 2, 3, 0] {
        let ((_, arriving, was_open), (corner, leaving, is_open)) = (sides[(index + 3) % 4], sides[index]);
        let round = if was_open || is_open { 0.0 } else { ROUND };
        let (start, end, is_first) = (corner - arriving * round, corner + leaving * round, area.is_empty());
        let turn = if round > 0.0 { format!("Q{corner} {end}") } else { String::new() };
        area += &if is_first { format!("M{end}") } else { format!("L{start}{turn}") };
        outline += &if is_first || was_open { format!("M{end}") } else { format!("L{start}{turn}") };
    }
    let corners = [Point(left, top), Point(right, bottom)];
    canvas.shape(&area, &corners, &format!(r#"fill="{colour}" fill-opacity="0.12""#));
    canvas.shape(&outline, &corners, &format!(r#"stroke="{colour}" stroke-width="2""#));
}

impl Page<'_> {
    pub(super) fn draw_kmap(&mut self, canvas: &mut Canvas, map: &Kmap) -> Result<()> {
        let [rows, columns] = map.headings();
        let [row_atoms, column_atoms] = map.sides().map(|side| self.plain(&Phrase::joined(side.iter().copied(), " ")));
        let (row_atoms, middle) = (row_atoms?, |place: usize| (place as f64 + 0.5) * CELL);
        canvas.path(&[Point(0.0, 0.0), Point(-44.0, -44.0)], r##"stroke="#777""##);
        canvas.text_from(Point(-26.0, -44.0), &column_atoms?, INK);
        canvas.text_from(Point(-32.0 - text_width(&row_atoms), -14.0), &row_atoms, INK);
        for (column, heading) in columns.iter().enumerate() {
            canvas.text(Point(middle(column), -REACH - 11.0), heading, INK);
        }
        for (row, heading) in rows.iter().enumerate() {
            canvas.text_from(Point(-REACH - 8.0 - text_width(heading), middle(row)), heading, INK);
        }
        let cells = || (0..rows.len()).cartesian_product(0..columns.len());
        for (row, column) in cells() {
            canvas.rectangle(Point(column as f64 * CELL, row as f64 * CELL), Point(CELL, CELL), r##"stroke="#777""##);
        }
        // Groups that share a cell keep different distances from its edges, so that no outline hides another.
        let mut depths: Vec<usize> = Vec::new();
        for (number, group) in map.groups.iter().enumerate() {
            let met =
                group.cells.iter().flat_map(|&cell| map.groups_of(cell)).filter_map(|(other, _)| depths.get(other));
            let taken = met.copied().collect_vec();
            depths.push((0..4).find(|depth| !taken.contains(depth)).unwrap_or(number % 4));
            let (inset, colour) = (4.0 + 3.5 * depths[number] as f64, hue(number));
            let down = runs(group.cells.iter().map(|cell| cell / columns.len()), rows.len(), inset);
            let across = runs(group.cells.iter().map(|cell| cell % columns.len()), columns.len(), inset);
            for (down, across) in down.into_iter().cartesian_product(across) {
                draw_group(canvas, across, down, &colour);
            }
            let legend = format!("{}: {}", group.letter, self.formula(group.term)?);
            canvas.text_from(
                Point(columns.len() as f64 * CELL + 30.0, (number as f64 + 0.6) * (LINE + 4.0)),
                &legend,
                &colour,
            );
        }
        for (cell, (row, column)) in cells().enumerate() {
            let groups = map.groups_of(cell).collect_vec();
            let role = if groups.is_empty() { Role::Faint } else { Role::Plain };
            canvas.text(Point(middle(column), middle(row) - 6.0), map.sign(cell), &ink(role));
            for (place, (number, group)) in groups.iter().enumerate() {
                let x = middle(column) + (place as f64 - (groups.len() - 1) as f64 / 2.0) * text_width("A");
                canvas.text(Point(x, middle(row) + 10.0), &group.letter.to_string(), &hue(*number));
            }
        }
        Ok(())
    }
}
