//! A Karnaugh map as text. Each cell has its value and the letters of its groups.

use super::{Page, wrap};
use crate::answer::{Grid, Kmap, Phrase, Role, phrase};
use crate::error::Result;
use crate::text::{Text, text};

/// The map as a table whose first column heads the rows.
pub(super) fn as_grid(map: &Kmap) -> Grid {
    let [row_atoms, column_atoms] = map.sides().map(|side| Phrase::joined(side.iter().copied(), " "));
    let [rows, columns] = map.headings();
    let cell = |cell| {
        let letters = map
            .groups_of(cell)
            .map(|(number, group)| Role::Colour(number).says(group.letter.to_string()))
            .fold(Phrase::default(), Phrase::and);
        let role = if letters.0.is_empty() { Role::Faint } else { Role::Heading };
        phrase![role.says(map.sign(cell)), if letters.0.is_empty() { "" } else { " " }, letters]
    };
    let row = |(row, heading): (usize, String)| {
        std::iter::once(heading.into()).chain((row * map.columns()..(row + 1) * map.columns()).map(cell)).collect()
    };
    let header = std::iter::once(phrase![row_atoms, " \\ ", column_atoms]).chain(columns.into_iter().map(Phrase::from));
    Grid { header: header.collect(), rows: rows.into_iter().enumerate().map(row).collect(), narrower: None }
}

impl Page<'_> {
    pub(super) fn kmap(&mut self, map: &Kmap) -> Result<()> {
        let Grid { header, rows, .. } = as_grid(map);
        let mut rows = [header]
            .iter()
            .chain(&rows)
            .map(|row| row.iter().map(|cell| self.styled(cell)).collect())
            .collect::<Result<Vec<Vec<Text>>>>()?;
        let mut cell = rows.iter().flat_map(|row| &row[1..]).map(Text::width).max().unwrap_or(0);
        let widest = cell;
        // On a narrow screen the atoms get a line of their own, and a cell's letters go under its value.
        if !self.fits(rows[0][0].width() + 2 + (cell + 3) * map.columns()) {
            self.line(std::mem::replace(&mut rows[0][0], " ".repeat(map.sides()[0].len()).into()))?;
            cell = cell.min(((self.width() - rows[0][0].width() - 2) / map.columns()).saturating_sub(3).max(3));
        }
        let margin = rows[0][0].width();
        let rule = |[left, middle, right]: [&str; 3]| {
            format!("{:margin$} {left}{}{right}", "", vec!["─".repeat(cell + 2); map.columns()].join(middle))
        };
        for (index, row) in rows.iter().enumerate() {
            let bar = if index == 0 { " " } else { "│" };
            let cells: Vec<Vec<Text>> = row[1..]
                .iter()
                .map(|text| wrap::broken(text, if cell < widest && index > 0 { 1 } else { cell }, cell))
                .collect();
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let padded = |text: Text| text![" ", text.clone(), " ".repeat(cell - text.width() + 1), bar];
                let cells: Text =
                    cells.iter().map(|parts| padded(parts.get(line).cloned().unwrap_or_default())).collect();
                let heading = if line == 0 { row[0].clone() } else { Text::default() };
                self.line(text![" ".repeat(margin.saturating_sub(heading.width())), heading, " ", bar, cells])?;
            }
            self.line(rule(match index {
                0 => ["┌", "┬", "┐"],
                _ if index + 1 == rows.len() => ["└", "┴", "┘"],
                _ => ["├", "┼", "┤"],
            }))?;
        }
        for (number, group) in map.groups.iter().enumerate() {
            let line = text![Role::Colour(number).on(&group.letter.to_string()), ": ", self.formula(group.term)?];
            self.line(line)?;
        }
        Ok(())
    }
}
