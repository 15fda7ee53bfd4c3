//! A truth table or a Karnaugh map that is filled in on the page.

use itertools::Itertools;
use serde::Serialize;

use crate::answer::{Block, Cell, Kmap, Phrase, Table, Values, phrase};
use crate::error::Result;
use crate::render::Page;

/// A grid with more cells to fill in would be slow to draw, and is typed as text.
const MOST_CELLS: usize = 4096;

#[derive(Serialize)]
pub struct BlankGrid {
    is_map: bool,
    headings: Vec<Heading>,
    /// The start of each row: the values of a table's atoms, or a map's heading. Its other cells are to be filled in.
    rows: Vec<Vec<String>>,
    /// What a cell can hold: true, false, and in a map "don't care".
    values: Vec<&'static str>,
    /// The text before each cell, and after the last one. With a value in each gap, it is the student's answer.
    template: Vec<String>,
}

/// The title of a column. Its values stand straight under `sign`, and not under the brackets beside that.
#[derive(Default, Serialize)]
struct Heading {
    before: String,
    sign: String,
    after: String,
    /// Whether the column is part of the one before it, as the signs of one formula are.
    is_joined: bool,
    is_main: bool,
}

impl Heading {
    fn of(title: String) -> Self {
        Self { sign: title, ..Self::default() }
    }
}

impl Page<'_> {
    /// The grid for a blank table or map, unless it is too large. Its template is the text that a handout has.
    pub fn blank_grid(&mut self, blank: &Block) -> Result<Option<BlankGrid>> {
        // A value has to take the one column of the `?` that it replaces.
        let values = if self.values == Values::Words { Values::Letters } else { self.values };
        let printer = self.printer;
        self.printer.notation = printer.notation.for_screens();
        let mut grid = match blank {
            Block::Kmap(map) => self.blank_map(map)?,
            Block::Table(table) | Block::InlineTable(table) => {
                let is_inline = matches!(blank, Block::InlineTable(_));
                let headings = if is_inline { self.inline_headings(table)? } else { self.column_headings(table)? };
                let rows = self.atom_rows(table, values)?;
                let values = [true, false].map(|value| values.spell(value)).into();
                BlankGrid { is_map: false, headings, rows, values, template: Vec::new() }
            }
            _ => return Ok(None),
        };
        self.printer = printer;
        let cells: usize = grid.rows.iter().map(|row| grid.headings.len() - row.len()).sum();
        if !(1..=MOST_CELLS).contains(&cells) {
            return Ok(None);
        }
        let text = Page::collected(printer, values, self.limit, |page| page.text(std::slice::from_ref(blank)))?;
        // A title may have a `?` too, but it stands above all cells.
        grid.template = text.trim_end().rsplitn(cells + 1, values.spell_cell(Cell::Blank)).map_into().collect();
        grid.template.reverse();
        Ok((grid.template.len() == cells + 1).then_some(grid))
    }

    fn blank_map(&mut self, map: &Kmap) -> Result<BlankGrid> {
        let [left, top] = map.sides().map(|side| Phrase::joined(side.iter().copied(), " "));
        let [rows, columns] = map.headings();
        Ok(BlankGrid {
            is_map: true,
            headings: [self.plain(&phrase![left, " \\ ", top])?].into_iter().chain(columns).map(Heading::of).collect(),
            rows: rows.into_iter().map(|heading| vec![heading]).collect(),
            values: [Cell::Truth(true), Cell::Truth(false), Cell::DontCare]
                .map(|cell| Values::Digits.spell_cell(cell))
                .into(),
            template: Vec::new(),
        })
    }

    fn column_headings(&mut self, table: &Table) -> Result<Vec<Heading>> {
        let atoms = table.atoms.iter().map(|&atom| self.printer.formulas.atom_node(atom)).collect_vec();
        let heading = |(in_row, &formula)| {
            let therefore = if table.argument.last() == Some(&in_row) { "∴ " } else { "" };
            let is_main = in_row >= atoms.len() && table.main.contains(&formula);
            Ok(Heading { is_main, ..Heading::of(format!("{therefore}{}", self.formula(formula)?)) })
        };
        atoms.iter().chain(&table.columns).enumerate().map(heading).collect()
    }

    fn inline_headings(&self, table: &Table) -> Result<Vec<Heading>> {
        let symbols = self.inline_cells(table)?.0.into_iter().flat_map(|formula| formula.into_iter().enumerate());
        let headings = symbols.map(|(index, symbol)| {
            let [before, sign, after] = [symbol.before, symbol.sign, symbol.after].map(|text| text.trim().to_owned());
            Heading { before, sign, after, is_joined: index > 0, is_main: symbol.is_main }
        });
        Ok(headings.collect())
    }

    fn atom_rows(&self, table: &Table, values: Values) -> Result<Vec<Vec<String>>> {
        let mut rows = Vec::new();
        for batch in table.rows.first(self.limit, self.budget())? {
            let spelled =
                |row: Vec<bool>| row[..table.atoms.len()].iter().map(|&value| values.spell(value).into()).collect();
            rows.extend(batch?.rows().map(spelled));
        }
        Ok(rows)
    }
}
