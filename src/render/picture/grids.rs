//! Boards and Karnaugh maps.

use itertools::Itertools;

use super::canvas::{Canvas, INK, LINE, Point, hue, ink, text_width};
use crate::answer::{Board, Kmap, Phrase, Role, Square};
use crate::budget::Budget;
use crate::error::Result;
use crate::render::Page;

const SQUARE: f64 = 34.0;
const CELL: f64 = 72.0;

/// Draws the boards in rows, as near to a square as they come.
pub fn boards(canvas: &mut Canvas, boards: &[&Board], budget: &Budget) -> Result<()> {
    budget.allow_nodes(10 * boards.iter().map(|board| board.squares.len()).sum::<usize>())?;
    let across = (boards.len() as f64).sqrt().ceil() as usize;
    let pitch = boards.iter().map(|board| board.size + 1).max().unwrap_or(0);
    for (index, board) in boards.iter().enumerate() {
        let corner = |row: usize, column: usize| {
            Point((index % across * pitch + column) as f64 * SQUARE, (index / across * pitch + row) as f64 * SQUARE)
        };
        for (square, (row, column)) in board.squares.iter().zip((0..board.size).cartesian_product(0..board.size)) {
            budget.tick()?;
            let shaded = matches!(square, Square::Given(_)) || board.boxes.is_none() && (row + column) % 2 == 1;
            let Point(x, y) = corner(row, column);
            canvas.rectangle(
                Point(x, y),
                Point(SQUARE, SQUARE),
                &format!(r##"fill="{}" stroke="#aaa""##, if shaded { "#dde3ea" } else { "white" }),
            );
            match *square {
                Square::Empty => {}
                Square::Queen => {
                    let crown = [(9, 26), (5, 11), (12, 18), (17, 7), (22, 18), (29, 11), (25, 26)];
                    canvas.path(
                        &crown.map(|(right, down)| Point(x + f64::from(right), y + f64::from(down))),
                        &format!(r#"fill="{INK}""#),
                    );
                }
                Square::Given(digit) => canvas.text(Point(x + SQUARE / 2.0, y + SQUARE / 2.0), &digit.to_string(), INK),
                Square::Found(digit) => {
                    canvas.text(Point(x + SQUARE / 2.0, y + SQUARE / 2.0), &digit.to_string(), &ink(Role::Marked))
                }
            }
        }
        let side = board.boxes.unwrap_or(board.size);
        for (row, column) in (0..board.size).step_by(side).cartesian_product((0..board.size).step_by(side)) {
            canvas.rectangle(
                corner(row, column),
                Point(side as f64 * SQUARE, side as f64 * SQUARE),
                &format!(r#"stroke="{INK}" stroke-width="2""#),
            );
        }
    }
    Ok(())
}

/// The first place and the length of each run of consecutive places.
fn runs(places: impl Iterator<Item = usize>) -> Vec<(f64, f64)> {
    let places = places.sorted().dedup().collect_vec();
    places.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0] as f64 * CELL, run.len() as f64 * CELL)).collect()
}

impl Page<'_> {
    pub(super) fn draw_kmap(&mut self, canvas: &mut Canvas, map: &Kmap) -> Result<()> {
        let [rows, columns] = map.headings();
        let [row_atoms, column_atoms] = map.sides().map(|side| self.plain(&Phrase::joined(side.iter().copied(), " ")));
        let (row_atoms, middle) = (row_atoms?, |place: usize| (place as f64 + 0.5) * CELL);
        let size = Point(columns.len() as f64 * CELL, rows.len() as f64 * CELL);
        canvas.text(Point(size.0 / 2.0, -2.0 * LINE), &column_atoms?, INK);
        canvas.text(Point(-50.0 - text_width(&row_atoms) / 2.0, size.1 / 2.0), &row_atoms, INK);
        for (column, heading) in columns.iter().enumerate() {
            canvas.text(Point(middle(column), -0.7 * LINE), heading, &ink(Role::Faint));
        }
        for (row, heading) in rows.iter().enumerate() {
            canvas.text(Point(-22.0, middle(row)), heading, &ink(Role::Faint));
        }
        for (number, group) in map.groups.iter().enumerate() {
            // Each group keeps its own distance from the cells' edges, so that outlines do not hide each other.
            let (inset, colour) = (3.0 + 3.0 * (number % 4) as f64, hue(number));
            let style = format!(r#"rx="10" fill="{colour}" fill-opacity="0.1" stroke="{colour}" stroke-width="2""#);
            let [down, across] = [
                runs(group.cells.iter().map(|cell| cell / columns.len())),
                runs(group.cells.iter().map(|cell| cell % columns.len())),
            ];
            for ((y, height), (x, width)) in down.into_iter().cartesian_product(across) {
                canvas.rectangle(Point(x + inset, y + inset), Point(width - 2.0 * inset, height - 2.0 * inset), &style);
            }
            let legend = format!("{}: {}", group.letter, self.formula(group.term)?);
            canvas.text(
                Point(size.0 + 24.0 + text_width(&legend) / 2.0, (number as f64 + 0.5) * LINE),
                &legend,
                &colour,
            );
        }
        for (cell, (row, column)) in (0..rows.len()).cartesian_product(0..columns.len()).enumerate() {
            canvas.rectangle(Point(column as f64 * CELL, row as f64 * CELL), Point(CELL, CELL), r##"stroke="#999""##);
            let groups = map.groups_of(cell).collect_vec();
            canvas.text(
                Point(middle(column), middle(row) - 6.0),
                map.sign(cell),
                &ink(if groups.is_empty() { Role::Faint } else { Role::Plain }),
            );
            for (place, (number, group)) in groups.iter().enumerate() {
                let x = middle(column) + (place as f64 - (groups.len() - 1) as f64 / 2.0) * text_width("A");
                canvas.text(Point(x, middle(row) + 12.0), &group.letter.to_string(), &hue(*number));
            }
        }
        Ok(())
    }
}
