//! A truth tree as text.

use unicode_width::UnicodeWidthStr;

use super::layout::{Item, Room, Row, TICK, label};
use crate::answer::{DrawnTree, Role};
use crate::error::Result;
use crate::render::Page;
use crate::render::page::GAP;
use crate::text::{Text, text};

/// One line of an item, and how far to the left of its branch it starts.
fn line_of(item: &Item, line: usize) -> (usize, Text) {
    match item {
        Item::Formula { lines, is_ticked, .. } => {
            let formula = lines.get(line).map_or("", String::as_str);
            let tick = Role::Faint.on(if *is_ticked && line + 1 == lines.len() { TICK } else { "" });
            (formula.width() / 2, text![formula, tick])
        }
        Item::Stem => (0, Role::Faint.on("│")),
        Item::Fork(offsets) => {
            let (first, last) = (offsets[0], offsets[offsets.len() - 1]);
            let sign = |column: isize| match (column == 0, offsets.contains(&column)) {
                _ if column == first => '┌',
                _ if column == last => '┐',
                (true, true) => '┼',
                (true, false) => '┴',
                (false, true) => '┬',
                (false, false) => '─',
            };
            (first.unsigned_abs(), Role::Faint.on(&(first..=last).map(sign).collect::<String>()))
        }
        Item::Closed(remark) => (0, text![Role::No.on("×"), Role::Faint.on(remark)]),
        Item::Word(role, word) => (word.width() / 2, role.on(word)),
    }
}

impl Page<'_> {
    pub(in crate::render) fn truth_tree(&mut self, drawn: &DrawnTree) -> Result<()> {
        let (numbers, reasons) = self.tree_margins(drawn)?;
        let margin = numbers + 2;
        let room = self.width().saturating_sub(margin + GAP + reasons);
        for (index, panel) in self.panels(&drawn.tree, Room::Text(room))?.iter().enumerate() {
            if index > 0 {
                let title = format!("╌╌ the branch at {} goes on ", label(index - 1));
                self.line(Role::Faint.on(&format!("{title:╌<0$}", self.width())))?;
            }
            for Row { line: number, items } in &panel.rows {
                let height =
                    |(_, item): &(_, Item)| if let Item::Formula { lines, .. } = item { lines.len() } else { 1 };
                for line in 0..items.iter().map(height).max().unwrap_or(0) {
                    let number = number.filter(|_| line == 0);
                    let numeral = number.map_or(String::new(), |number| format!("{}.", number.0));
                    let mut text = Role::Faint.on(&format!("{numeral:>numbers$}"));
                    for (column, item) in items {
                        let (before, piece) = line_of(item, line);
                        text.push_str(&" ".repeat((margin + column - before).saturating_sub(text.width())));
                        text.append(&piece);
                    }
                    let reason = number.map(|number| self.styled(&drawn.reasons[number.0 - 1])).transpose()?;
                    self.remarked(text, margin + panel.width, reason.unwrap_or_default())?;
                }
            }
        }
        Ok(())
    }
}
