//! Tables as text.

use std::ops::ControlFlow;

use comfy_table::{
    Attribute, Cell, CellAlignment, Color, ColumnConstraint, ContentLineStyle, LineStyle, TableStyle, Width,
};

use super::Page;
use crate::answer::{Grid, Table};
use crate::error::{Error, Result};
use crate::words::grouped;

/// comfy-table counts columns in 16 bits.
const WIDEST: usize = 30_000;

/// comfy-table cannot stream, so it is given this many rows at a time.
const SCREENFUL: usize = 256;

fn ruled(header: &[String]) -> Result<comfy_table::Table> {
    check_width(header)?;
    let style = TableStyle::new()
        .header_lines(ContentLineStyle::none().junction('│'))
        .header_separator(LineStyle::none().fill('─').junction('┼'))
        .content_lines(ContentLineStyle::none().junction('│'));
    let mut table = comfy_table::Table::new();
    table.load_style(style).force_no_tty().enforce_styling();
    table.style_text_only();
    table.set_header(header.iter().map(|title| Cell::new(title).add_attribute(Attribute::Bold)));
    Ok(table)
}

fn check_width(cells: &[String]) -> Result<()> {
    if cells.iter().all(|cell| cell.len() <= WIDEST) {
        return Ok(());
    }
    let message = format!("a column of more than {} characters is past the limit for a table as text", grouped(WIDEST));
    Err(Error::limit(message).with_hint("--format csv and --json have no such limit"))
}

/// A table of truth values that is written a screenful at a time.
pub(super) struct ValueTable {
    header: Vec<String>,
    /// For each column, whether its values are coloured.
    coloured: Vec<bool>,
    rows: Vec<Vec<bool>>,
    started: bool,
}

impl ValueTable {
    pub fn new(header: Vec<String>, coloured: Vec<bool>) -> Self {
        Self { header, coloured, rows: Vec::new(), started: false }
    }

    pub fn push(&mut self, page: &mut Page, row: Vec<bool>) -> Result<()> {
        self.rows.push(row);
        if self.rows.len() < SCREENFUL { Ok(()) } else { self.flush(page) }
    }

    pub fn flush(&mut self, page: &mut Page) -> Result<()> {
        if self.rows.is_empty() {
            return Ok(());
        }
        let mut table = ruled(&self.header)?;
        for row in self.rows.drain(..) {
            page.budget().spend(16 * row.len())?;
            table.add_row(row.into_iter().zip(&self.coloured).map(|(value, &coloured)| {
                let cell = Cell::new(page.values.spell(value));
                if coloured { cell.fg(if value { Color::DarkGreen } else { Color::DarkRed }) } else { cell }
            }));
        }
        for column in table.column_iter_mut() {
            column.set_cell_alignment(CellAlignment::Center);
            column.set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(
                page.values.spell(false).len() as u16 + 2,
            )));
        }
        page.lines(table.lines().skip(if std::mem::replace(&mut self.started, true) { 2 } else { 0 }))
    }
}

impl Page<'_> {
    pub(super) fn grid(&mut self, grid: &Grid) -> Result<()> {
        let mut table = ruled(&grid.header.iter().map(|title| self.plain(title)).collect::<Result<Vec<_>>>()?)?;
        for row in grid.rows.iter().take(self.limit) {
            let cells = row.iter().map(|cell| self.plain(cell)).collect::<Result<Vec<_>>>()?;
            check_width(&cells)?;
            table.add_row(cells);
        }
        self.lines(table.lines())?;
        if grid.rows.len() > self.limit { self.more("rows") } else { Ok(()) }
    }

    /// The titles of a truth table's columns: its atoms, then its formulas.
    pub(super) fn titles(&mut self, table: &Table) -> Result<Vec<String>> {
        let formulas = self.printer.formulas;
        let atoms = table.truth.atoms.iter().map(|&atom| formulas.atom_node(atom));
        atoms.chain(table.truth.columns.iter().copied()).map(|id| self.formula(id)).collect()
    }

    /// Calls `visit` with each row that there is room for.
    pub(super) fn for_each_row(
        &mut self,
        table: &Table,
        mut visit: impl FnMut(&mut Self, Vec<bool>) -> Result<()>,
    ) -> Result<()> {
        let truth = &table.truth;
        let stop = truth.for_each_block(self.budget(), |block| {
            for offset in 0..block.rows {
                let row = block.first_row + u64::from(offset);
                if row >= self.limit as u64 {
                    return Ok(ControlFlow::Break(()));
                }
                visit(
                    self,
                    truth.valuation(row).chain(block.columns.iter().map(|word| word >> offset & 1 == 1)).collect(),
                )?;
            }
            Ok(ControlFlow::Continue(()))
        });
        stop.map(drop)
    }

    pub(super) fn truth_table(&mut self, table: &Table) -> Result<()> {
        let mut titles = self.titles(table)?;
        let atoms = table.truth.atoms.len();
        let is_main = |column: usize| column >= atoms && table.main.contains(&table.truth.columns[column - atoms]);
        let coloured =
            (0..titles.len()).map(|column| column >= atoms && table.main.is_empty() || is_main(column)).collect();
        titles
            .iter_mut()
            .enumerate()
            .filter(|(column, _)| is_main(*column))
            .for_each(|(_, title)| *title = format!("» {title} «"));
        let mut values = ValueTable::new(titles, coloured);
        self.for_each_row(table, |page, row| values.push(page, row))?;
        values.flush(self)?;
        if table.truth.rows() > self.limit as u64 { self.more("rows") } else { Ok(()) }
    }
}
