//! Tables as cells, for a screen that rules and aligns them itself. Their words are those of the text.

use super::Page;
use super::inline::Symbol;
use super::models::LISTED_FROM;
use super::tables::{Padding, Pointer, cell_role};
use crate::answer::{Block, Grid, Role, Table};
use crate::error::Result;
use crate::text::{Text, text};

/// A table of more columns is left to the text, which can shorten it.
const MOST_COLUMNS: usize = 100;

/// More cells than this are left to the text, which is written as it is found, and is far quicker to lay out.
const MOST_CELLS: usize = 16_384;

pub struct Cells {
    pub headings: Vec<Heading>,
    /// A row may have one more cell, with a remark.
    pub rows: Vec<Vec<Text>>,
    /// Whether the cells are truth values, and not words.
    pub has_values: bool,
}

pub struct Heading {
    pub title: String,
    /// Whether the column is part of the one before it, as the signs of one formula are.
    pub is_joined: bool,
}

impl Heading {
    fn of(title: String) -> Self {
        Self { title, is_joined: false }
    }
}

/// How a column shows one of a row's values.
struct Source {
    in_row: usize,
    is_coloured: bool,
    is_bracketed: bool,
}

impl Page<'_> {
    /// The cells of a block that is a table of a moderate size. What is said under it is written on the page.
    pub fn cells(&mut self, block: &Block) -> Result<Option<Cells>> {
        let limit = self.limit;
        let fits = |columns: usize, rows: usize| {
            columns <= MOST_COLUMNS && columns.saturating_mul(rows.min(limit)) <= MOST_CELLS
        };
        let is_moderate = |table: &Table| {
            let rows = table.rows.total().and_then(|rows| rows.try_into().ok()).unwrap_or(usize::MAX);
            fits(table.atoms.len() + table.columns.len(), rows)
        };
        match block {
            Block::Grid(grid) if fits(grid.header.len(), grid.rows.len()) => self.grid_cells(grid).map(Some),
            Block::Table(table) if is_moderate(table) => self.truth_cells(table).map(Some),
            Block::InlineTable(table) if is_moderate(table) => self.symbol_cells(table),
            Block::Models(models) if is_moderate(models) && !models.atoms.is_empty() => self.model_cells(models),
            _ => Ok(None),
        }
    }

    fn grid_cells(&mut self, grid: &Grid) -> Result<Cells> {
        let headings = grid.header.iter().map(|title| self.plain(title).map(Heading::of)).collect::<Result<_>>()?;
        let rows = grid.rows.iter().take(self.limit).map(|row| row.iter().map(|cell| self.styled(cell)).collect());
        let rows = rows.collect::<Result<_>>()?;
        if grid.rows.len() > self.limit {
            self.more("rows")?;
        }
        Ok(Cells { headings, rows, has_values: false })
    }

    fn truth_cells(&mut self, table: &Table) -> Result<Cells> {
        let columns = self.truth_columns(table)?.into_iter().enumerate().map(|(in_row, column)| {
            (Heading::of(column.title), Source { in_row, is_coloured: column.is_coloured, is_bracketed: false })
        });
        let cells = self.value_cells(table, columns, self.limit)?;
        self.table_foot(table, None).map(|()| cells)
    }

    fn symbol_cells(&mut self, table: &Table) -> Result<Option<Cells>> {
        let (formulas, _) = self.inline_cells(table)?;
        if formulas.iter().flatten().count() > MOST_COLUMNS {
            return Ok(None);
        }
        let columns = formulas.iter().flat_map(|symbols| {
            symbols.iter().enumerate().map(|(index, &Symbol { ref before, ref sign, ref after, in_row, is_main })| {
                let heading = Heading { title: format!("{before}{sign}{after}").trim().into(), is_joined: index > 0 };
                (heading, Source { in_row, is_coloured: is_main, is_bracketed: is_main && symbols.len() > 1 })
            })
        });
        let cells = self.value_cells(table, columns, self.limit)?;
        self.table_foot(table, None).map(|()| Some(cells))
    }

    fn model_cells(&mut self, models: &Table) -> Result<Option<Cells>> {
        let columns = self.truth_columns(models)?;
        if self.width_of(&columns, Padding::Spaced) >= LISTED_FROM {
            return Ok(None);
        }
        let columns = columns.into_iter().enumerate().map(|(in_row, column)| {
            (Heading::of(column.title), Source { in_row, is_coloured: true, is_bracketed: false })
        });
        let mut cells = self.value_cells(models, columns, self.limit.saturating_add(1))?;
        self.models_foot(cells.rows.len())?;
        cells.rows.truncate(self.limit);
        Ok(Some(cells))
    }

    fn value_cells(
        &self,
        table: &Table,
        columns: impl Iterator<Item = (Heading, Source)>,
        most: usize,
    ) -> Result<Cells> {
        let (headings, sources): (Vec<Heading>, Vec<Source>) = columns.unzip();
        let mut rows = Vec::new();
        for batch in table.rows.first(most, self.budget())? {
            for row in batch?.rows() {
                let cell = |&Source { in_row, is_coloured, is_bracketed }: &Source| {
                    let value = table.cell(&row, in_row);
                    let value = cell_role(value, is_coloured).on(self.values.spell_cell(value));
                    if is_bracketed { text!["[", value, "]"] } else { value }
                };
                let remark = table.is_counterexample(&row).then(|| Role::No.on(Pointer::Named.text().trim()));
                rows.push(sources.iter().map(cell).chain(remark).collect());
            }
        }
        Ok(Cells { headings, rows, has_values: true })
    }
}
