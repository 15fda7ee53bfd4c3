//! A truth tree as a picture.

use super::layout::{Item, Room, Row, TICK};
use crate::answer::{DrawnTree, Role};
use crate::error::Result;
use crate::render::Page;
use crate::render::picture::{ADVANCE, Canvas, INK, Point, ink, text_width};

/// The heights of a line, and of the space in which branches fork or end.
const HEIGHTS: [f64; 2] = [22.0, 28.0];

impl Page<'_> {
    pub(in crate::render) fn draw_truth_tree(&mut self, canvas: &mut Canvas, drawn: &DrawnTree) -> Result<()> {
        let (stroke, mut top) = (format!(r#"stroke="{INK}""#), 0.0);
        for panel in self.panels(&drawn.tree, Room::Any)? {
            for Row { line, items } in &panel.rows {
                let bottom = top + HEIGHTS[usize::from(line.is_none())];
                let y = (top + bottom) / 2.0;
                if let Some(line) = line {
                    let (number, reason) = (format!("{}.", line.0), self.plain(&drawn.reasons[line.0 - 1])?);
                    canvas.text_from(Point(-24.0 - text_width(&number), y), &number, &ink(Role::Faint));
                    canvas.text_from(Point((panel.width + 4) as f64 * ADVANCE, y), &reason, &ink(Role::Marked));
                }
                for (column, item) in items {
                    let x = *column as f64 * ADVANCE;
                    match item {
                        Item::Formula { lines, is_ticked, .. } => {
                            canvas.text(Point(x, y), &lines[0], INK);
                            if *is_ticked {
                                let after = Point(x + text_width(&lines[0]) / 2.0 + ADVANCE, y);
                                canvas.text_from(after, TICK.trim(), &ink(Role::Faint));
                            }
                        }
                        Item::Stem => canvas.path(&[Point(x, top), Point(x, bottom)], &stroke),
                        Item::Fork(offsets) => {
                            for &offset in offsets {
                                canvas.path(&[Point(x, top), Point(x + offset as f64 * ADVANCE, bottom)], &stroke);
                            }
                        }
                        Item::Closed(remark) => {
                            let y = y - 4.0;
                            for slope in [-4.5, 4.5] {
                                let style = format!(r#"stroke="{}" stroke-width="2""#, ink(Role::No));
                                canvas.path(&[Point(x - 4.5, y - slope), Point(x + 4.5, y + slope)], &style);
                            }
                            canvas.text_from(Point(x + 1.3 * ADVANCE, y), remark.trim(), &ink(Role::Faint));
                        }
                        Item::Word(role, word) => canvas.text(Point(x, y - 4.0), word, &ink(*role)),
                    }
                }
                top = bottom;
            }
        }
        Ok(())
    }
}
