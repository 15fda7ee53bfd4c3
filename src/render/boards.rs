//! Boards and colourings as text.

use super::Page;
use super::paint::paint;
use crate::answer::{Board, ColouredGraph, Role, Square};
use crate::error::Result;
use crate::words::sanitized;

impl Page<'_> {
    pub(super) fn board(&mut self, board: &Board) -> Result<()> {
        let side = board.boxes.unwrap_or(board.size);
        let square = |square: &Square| match (*square, board.boxes) {
            (Square::Queen, _) => paint(Role::Marked, "Q") + " ",
            (Square::Empty, None) => paint(Role::Faint, ".") + " ",
            (Square::Empty, Some(_)) => paint(Role::Faint, " . "),
            (Square::Given(digit), _) => paint(Role::Marked, &format!("[{digit}]")),
            (Square::Found(digit), _) => format!(" {digit} "),
        };
        let (margin, width) = if board.boxes.is_some() { ("", 3 * side) } else { (" ", 2 * side + 1) };
        let rule = |[left, middle, right]: [&str; 3]| {
            format!("{left}{}{right}", vec!["─".repeat(width); board.size / side].join(middle))
        };
        for (index, row) in board.squares.chunks(board.size).enumerate() {
            if index % side == 0 {
                self.line(&rule(if index == 0 { ["┌", "┬", "┐"] } else { ["├", "┼", "┤"] }))?;
            }
            let parts: Vec<String> = row.chunks(side).map(|part| part.iter().map(square).collect()).collect();
            self.line(&format!("│{margin}{}│", parts.join("│")))?;
        }
        self.line(&rule(["└", "┴", "┘"]))
    }

    pub(super) fn colouring(&mut self, coloured: &ColouredGraph) -> Result<()> {
        let ColouredGraph { graph, colours, names } = coloured;
        let mut classes = vec![Vec::new(); names.len()];
        graph.nodes().zip(colours).for_each(|(node, &colour)| classes[colour].push(node));
        let mut more = false;
        for (colour, nodes) in classes.iter().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
            let lead = paint(Role::Colour(coloured.hue(colour)), &sanitized(&names[colour])) + ": ";
            self.wrapped(&lead, ", ", nodes.iter().take(self.limit).map(|&node| graph.name(node).to_owned()))?;
            more |= nodes.len() > self.limit;
        }
        if more { self.more("nodes") } else { Ok(()) }
    }
}
