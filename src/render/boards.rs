//! Boards and colourings as text.

use super::Page;
use crate::answer::{Board, ColouredGraph, Role, Square};
use crate::error::Result;
use crate::text::{Text, text};
use crate::words::sanitized;

impl Page<'_> {
    pub(super) fn board(&mut self, board: &Board) -> Result<()> {
        let side = board.boxes.unwrap_or(board.size);
        let square = |square: &Square| match (*square, board.boxes) {
            (Square::Queen, _) => Role::Marked.on("Q").and(" "),
            (Square::Empty, None) => Role::Faint.on(".").and(" "),
            (Square::Empty, Some(_)) => Role::Faint.on(" . "),
            (Square::Given(digit), _) => Role::Marked.on(&format!("[{digit}]")),
            (Square::Found(digit), _) => format!(" {digit} ").into(),
        };
        let (margin, width) = if board.boxes.is_some() { ("", 3 * side) } else { (" ", 2 * side + 1) };
        let rule = |[left, middle, right]: [&str; 3]| {
            format!("{left}{}{right}", vec!["─".repeat(width); board.size / side].join(middle))
        };
        for (index, row) in board.squares.chunks(board.size).enumerate() {
            if index % side == 0 {
                self.line(rule(if index == 0 { ["┌", "┬", "┐"] } else { ["├", "┼", "┤"] }))?;
            }
            let parts = row.chunks(side).map(|part| part.iter().map(square).collect::<Text>().and("│"));
            self.line(text!["│", margin, parts.collect::<Text>()])?;
        }
        self.line(rule(["└", "┴", "┘"]))
    }

    pub(super) fn colouring(&mut self, coloured: &ColouredGraph) -> Result<()> {
        let ColouredGraph { graph, colours, names } = coloured;
        let mut classes = vec![Vec::new(); names.len()];
        for (node, &colour) in graph.nodes().zip(colours) {
            classes[colour].push(node);
        }
        let mut more = false;
        for (colour, nodes) in classes.iter().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
            let lead = Role::Colour(coloured.hue(colour)).on(&sanitized(&names[colour])).and(": ");
            self.wrapped(lead, ", ", nodes.iter().take(self.limit).map(|&node| graph.name(node)))?;
            more |= nodes.len() > self.limit;
        }
        if more { self.more("nodes") } else { Ok(()) }
    }
}
