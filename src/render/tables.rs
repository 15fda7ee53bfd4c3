//! Tables as text.

use comfy_table::{CellAlignment, ColumnConstraint, ContentLineStyle, LineStyle, TableStyle, Width};

use super::Page;
use crate::answer::{Grid, Role, Table};
use crate::error::{Error, Result};
use crate::text::Text;
use crate::words::grouped;

/// comfy-table counts columns in 16 bits.
const WIDEST: usize = 30_000;

/// comfy-table cannot stream, so it is given this many rows at a time.
const SCREENFUL: usize = 256;

/// What stands after a row that refutes an argument.
pub(super) const COUNTEREXAMPLE: &str = "← counterexample";

fn ruled(header: &[String]) -> Result<comfy_table::Table> {
    check_width(header)?;
    let style = TableStyle::new()
        .header_lines(ContentLineStyle::none().junction('│'))
        .header_separator(LineStyle::none().fill('─').junction('┼'))
        .content_lines(ContentLineStyle::none().junction('│'));
    let mut table = comfy_table::Table::new();
    table.load_style(style).set_header(header);
    Ok(table)
}

/// A line that comfy-table has laid out, with a role for each of the cells that it was made of.
fn with_roles<'c>(mut line: &str, cells: impl Iterator<Item = (Role, &'c str)>) -> Text {
    let mut text = Text::default();
    for (role, cell) in cells {
        if let Some((before, after)) = line.split_once(cell) {
            text.push_str(before);
            text.push(role, cell);
            line = after;
        }
    }
    text.and(line)
}

/// The titles, and the rule under them, which are the first of a table's `lines`.
fn head(lines: &mut impl Iterator<Item = String>, header: &[String]) -> Vec<Text> {
    let titles = lines.next().map(|line| with_roles(&line, header.iter().map(|title| (Role::Heading, title.as_str()))));
    titles.into_iter().chain(lines.next().map(Text::from)).collect()
}

fn check_width(cells: &[String]) -> Result<()> {
    if cells.iter().all(|cell| cell.len() <= WIDEST) {
        return Ok(());
    }
    let message = format!("a column of more than {} characters is past the limit for a table as text", grouped(WIDEST));
    Err(Error::limit(message).with_hint("--format csv and --json have no such limit"))
}

/// A table of truth values that is written a screenful at a time.
pub(super) struct ValueTable<'t> {
    table: &'t Table,
    header: Vec<String>,
    /// For each column, whether its values are coloured.
    coloured: Vec<bool>,
    rows: Vec<Vec<bool>>,
    started: bool,
}

impl<'t> ValueTable<'t> {
    pub fn new(table: &'t Table, header: Vec<String>, coloured: Vec<bool>) -> Self {
        Self { table, header, coloured, rows: Vec::new(), started: false }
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
        let spelling = page.values;
        for row in &self.rows {
            page.budget().spend(16 * row.len())?;
            table.add_row(row.iter().map(|&value| spelling.spell(value)));
        }
        for column in table.column_iter_mut() {
            column.set_cell_alignment(CellAlignment::Center);
            column.set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(
                page.values.spell(false).len() as u16 + 2,
            )));
        }
        let mut lines = table.lines();
        let head = head(&mut lines, &self.header);
        if !std::mem::replace(&mut self.started, true) {
            page.lines(head)?;
        }
        for (line, row) in lines.zip(self.rows.drain(..)) {
            let cell =
                |(value, &coloured)| (if coloured { Role::Value(value) } else { Role::Plain }, spelling.spell(value));
            let mark = Role::No.on(if self.table.is_counterexample(&row) { COUNTEREXAMPLE } else { "" });
            page.line(with_roles(&line, row.into_iter().zip(&self.coloured).map(cell)).and(mark))?;
        }
        Ok(())
    }
}

impl Page<'_> {
    pub(super) fn grid(&mut self, grid: &Grid) -> Result<()> {
        let header = grid.header.iter().map(|title| self.plain(title)).collect::<Result<Vec<_>>>()?;
        let mut table = ruled(&header)?;
        for row in grid.rows.iter().take(self.limit) {
            let cells = row.iter().map(|cell| self.plain(cell)).collect::<Result<Vec<_>>>()?;
            check_width(&cells)?;
            table.add_row(cells);
        }
        let mut lines = table.lines();
        self.lines(head(&mut lines, &header))?;
        self.lines(lines)?;
        if grid.rows.len() > self.limit { self.more("rows") } else { Ok(()) }
    }

    pub(super) fn truth_table(&mut self, table: &Table) -> Result<()> {
        let (mut titles, mut coloured) = (Vec::new(), vec![false; table.atoms.len()]);
        for &atom in &table.atoms {
            titles.push(self.formula(self.printer.formulas.atom_node(atom))?);
        }
        for &column in &table.columns {
            let (title, is_main) = (self.formula(column)?, table.main.contains(&column));
            let title = if table.argument.last() == Some(&titles.len()) { format!("∴ {title}") } else { title };
            titles.push(if is_main { format!("» {title} «") } else { title });
            coloured.push(is_main || table.main.is_empty());
        }
        let mut values = ValueTable::new(table, titles, coloured);
        for batch in table.rows.first(self.limit, self.budget())? {
            for row in batch?.rows() {
                values.push(self, row)?;
            }
        }
        values.flush(self)?;
        if table.rows.total() > Some(self.limit as u64) { self.more("rows") } else { Ok(()) }
    }
}
