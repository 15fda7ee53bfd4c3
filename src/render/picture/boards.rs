//! Boards of queens and of digits.

use itertools::Itertools;

use super::Point;
use super::canvas::{Canvas, INK, ink};
use crate::answer::{Board, Role, Square};
use crate::budget::Budget;
use crate::error::Result;

const SQUARE: f64 = 34.0;

/// Draws the boards in rows, as near to a square as they come.
pub fn draw(canvas: &mut Canvas, boards: &[&Board], budget: &Budget) -> Result<()> {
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
