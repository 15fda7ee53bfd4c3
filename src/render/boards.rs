//! Boards and colourings as text.

use super::Page;
use crate::answer::{Board, ColouredGraph, Role, Square};
use crate::error::Result;
use crate::text::{Text, text};
use crate::words::sanitized;

impl Page<'_> {
    pub(super) fn board(&mut self, board: &Board) -> Result<()> {
        let side = board.boxes.unwrap_or(board.size);
        let (margin, across) = if board.boxes.is_some() { ("", 3) } else { (" ", 2) };
        let fits = |across: usize| self.fits(across * board.size + margin.len() + board.size / side + 1);
        if !fits(across) && board.boxes.is_none() {
            let column = |row: &[Square]| row.iter().position(|square| matches!(square, Square::Queen));
            let columns =
                board.squares.chunks(board.size).map(|row| column(row).map_or("-".into(), |at| (at + 1).to_string()));
            return self.wrapped("the queens' columns, row by row: ", ", ", columns);
        }
        let across = if fits(across) { across } else { 1 + usize::from(fits(2)) };
        let cell =
            |role: Role, sign: char| text![" ".repeat(across / 2), role.on(&sign.to_string()), " ".repeat(across / 3)];
        let square = |square: &Square| match (*square, board.boxes) {
            (Square::Queen, _) => Role::Marked.on("Q").and(" "),
            (Square::Empty, None) => Role::Faint.on(".").and(" "),
            (Square::Empty, Some(_)) => cell(Role::Faint, '.'),
            (Square::Given(digit), _) if across == 3 => Role::Marked.on(&format!("[{digit}]")),
            (Square::Given(digit), _) => cell(Role::Marked, digit),
            (Square::Found(digit), _) => cell(Role::Plain, digit),
        };
        let width = across * side + margin.len();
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
