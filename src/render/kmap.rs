//! A Karnaugh map as text. Each cell has its value and the letters of its groups.

use super::Page;
use super::paint::{paint, width};
use crate::answer::{Grid, Kmap, Phrase, Role, phrase};
use crate::error::Result;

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
    Grid { header: header.collect(), rows: rows.into_iter().enumerate().map(row).collect() }
}

impl Page<'_> {
    pub(super) fn kmap(&mut self, map: &Kmap) -> Result<()> {
        let Grid { header, rows } = as_grid(map);
        let rows = [header]
            .iter()
            .chain(&rows)
            .map(|row| row.iter().map(|cell| self.painted(cell)).collect())
            .collect::<Result<Vec<Vec<String>>>>()?;
        let (margin, cell) =
            (width(&rows[0][0]), rows.iter().flat_map(|row| &row[1..]).map(|cell| width(cell)).max().unwrap_or(0));
        let rule = |[left, middle, right]: [&str; 3]| {
            format!("{:margin$} {left}{}{right}", "", vec!["─".repeat(cell + 2); map.columns()].join(middle))
        };
        for (index, row) in rows.iter().enumerate() {
            let bar = if index == 0 { " " } else { "│" };
            let cells: String =
                row[1..].iter().map(|text| format!(" {text}{} {bar}", " ".repeat(cell - width(text)))).collect();
            self.line(&format!("{}{} {bar}{cells}", " ".repeat(margin.saturating_sub(width(&row[0]))), row[0]))?;
            self.line(&rule(match index {
                0 => ["┌", "┬", "┐"],
                _ if index + 1 == rows.len() => ["└", "┴", "┘"],
                _ => ["├", "┼", "┤"],
            }))?;
        }
        for (number, group) in map.groups.iter().enumerate() {
            let line =
                format!("{}: {}", paint(Role::Colour(number), &group.letter.to_string()), self.formula(group.term)?);
            self.line(&line)?;
        }
        Ok(())
    }
}
