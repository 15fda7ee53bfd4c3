//! A truth table with a value under each atom and connective, and the main one's in brackets.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::Page;
use super::grid::bands;
use super::tables::{Head, Padding, Pointer, cell_role};
use crate::answer::{Role, Table, Values};
use crate::error::Result;
use crate::formula::{Id, Piece, Printer};
use crate::text::{Text, text};

/// A sign of a formula, with the brackets and spaces around it.
#[derive(Clone)]
pub(super) struct Symbol {
    pub before: String,
    pub sign: String,
    pub after: String,
    /// The index of its value in a row.
    pub in_row: usize,
    pub is_main: bool,
}

/// The symbols of each atom of a table, and of each main formula.
pub(super) fn symbols(table: &Table, printer: Printer, spell: impl Fn(Piece) -> String) -> Result<Vec<Vec<Symbol>>> {
    let printer = Printer { notation: printer.notation.with_product_sign(), ..printer };
    let atoms: Vec<Id> = table.atoms.iter().map(|&atom| printer.formulas.atom_node(atom)).collect();
    let indices: FxHashMap<Id, usize> = atoms.iter().chain(&table.columns).copied().zip(0..).collect();
    let mut all = Vec::new();
    for (index, &root) in atoms.iter().chain(&table.main).enumerate() {
        let (mut symbols, mut before) = (Vec::<Symbol>::new(), String::new());
        printer.for_each_piece(root, |id, piece| match (piece, symbols.last_mut()) {
            (Piece::Punctuation(text @ (")" | "]" | ", ")), Some(last)) => last.after += text,
            (Piece::Punctuation(text), _) => before += text,
            _ => symbols.push(Symbol {
                before: std::mem::take(&mut before),
                sign: spell(piece),
                after: String::new(),
                in_row: if index < atoms.len() { index } else { indices[&id] },
                is_main: id == root && index >= atoms.len(),
            }),
        })?;
        all.push(symbols);
    }
    Ok(all)
}

fn centred(text: Text, width: usize) -> Text {
    let spare = width.saturating_sub(text.width());
    text![" ".repeat(spare / 2), text, " ".repeat(spare - spare / 2)]
}

/// A cell, in which `show` gives what stands before, in place of and after each sign, told if that is to be marked.
fn laid_out(cell: &[Symbol], values: Values, show: impl Fn(&Symbol, bool) -> [Text; 3]) -> Text {
    let symbol = |symbol: &Symbol| {
        let is_marked = symbol.is_main && cell.len() > 1;
        let [before, middle, after] = show(symbol, is_marked);
        let width = symbol.sign.width().max(values.spell(false).len() + 2 * usize::from(is_marked));
        text![before, centred(middle, width), after]
    };
    text![" ", cell.iter().map(symbol).collect::<Text>(), " "]
}

fn title(cell: &[Symbol], values: Values) -> Text {
    laid_out(cell, values, |symbol, _| [&symbol.before, &symbol.sign, &symbol.after].map(|text| Role::Heading.on(text)))
}

fn joined(cells: impl Iterator<Item = Text>, bar: &str) -> Text {
    itertools::intersperse(cells, bar.into()).collect()
}

impl Page<'_> {
    /// The symbols of each cell, and the widths of the cells.
    pub(super) fn inline_cells(&self, table: &Table) -> Result<(Vec<Vec<Symbol>>, Vec<usize>)> {
        let mut cells = symbols(table, self.printer, |piece| piece.text().to_owned())?;
        for symbols in &mut cells {
            for index in 1..symbols.len() {
                if symbols[index - 1].after.is_empty() && symbols[index].before.is_empty() {
                    symbols[index].before.push(' ');
                }
            }
        }
        if let Some(conclusion) =
            cells.last_mut().and_then(|cell| cell.first_mut()).filter(|_| !table.argument.is_empty())
        {
            conclusion.before.insert_str(0, "∴ ");
        }
        let widths = cells.iter().map(|cell| title(cell, self.values).width() - 2).collect();
        Ok((cells, widths))
    }

    pub(super) fn inline_fits(&self, table: &Table) -> Result<bool> {
        Ok(self.pointer_beside(table, Padding::Spaced.total(&self.inline_cells(table)?.1)).is_some())
    }

    /// On a narrow screen the formulas are shown a few at a time, and if one alone is too wide, its parts get columns.
    pub(super) fn inline_table(&mut self, table: &Table) -> Result<()> {
        let ((cells, widths), atoms) = (self.inline_cells(table)?, table.atoms.len());
        let pointer_beside = |widths: &[usize]| self.pointer_beside(table, Padding::Spaced.total(widths));
        let bands = match pointer_beside(&widths) {
            Some(_) => Vec::from_iter(Some(atoms..cells.len())),
            None => bands(&widths, atoms, |widths| pointer_beside(widths).is_some()),
        };
        let pointers = bands.iter().map(|band| pointer_beside(&[&widths[..atoms], &widths[band.clone()]].concat()));
        let Some(pointers) = pointers.collect::<Option<Vec<_>>>() else { return self.table_of_parts(table) };
        let pointer = if pointers.contains(&Pointer::Bare) { Pointer::Bare } else { Pointer::Named };
        let mut has_counterexample = false;
        for band in bands {
            has_counterexample = self.inline_rows(table, &[&cells[..atoms], &cells[band]].concat(), pointer)?;
        }
        self.table_foot(table, has_counterexample.then_some(pointer))
    }

    /// Gives whether a row was a counterexample.
    fn inline_rows(&mut self, table: &Table, cells: &[Vec<Symbol>], pointer: Pointer) -> Result<bool> {
        let values = self.values;
        let titles = || cells.iter().map(|cell| title(cell, values));
        let (header, rule) =
            (joined(titles(), "│"), joined(titles().map(|title| "─".repeat(title.width()).into()), "┼"));
        self.charge(header.as_str().to_owned())?;
        let (width, length) = (header.width(), table.rows.total().map(|total| total.min(self.limit as u64) as usize));
        let (mut head, mut has_counterexample) = (Head::new(vec![header, rule], self.screen, length), false);
        head.before(self, 0)?;
        for batch in table.rows.first(self.limit, self.budget())? {
            for row in batch?.rows() {
                self.budget().spend(16 * width)?;
                let value = |symbol: &Symbol, is_marked| {
                    let value = table.cell(&row, symbol.in_row);
                    let shown = cell_role(value, symbol.is_main).on(values.spell_cell(value));
                    let [before, after] = [&symbol.before, &symbol.after].map(|text| " ".repeat(text.width()).into());
                    [before, if is_marked { text!["[", shown, "]"] } else { shown }, after]
                };
                let (line, refutes) =
                    (cells.iter().map(|cell| laid_out(cell, values, value)), table.is_counterexample(&row));
                has_counterexample |= refutes;
                head.before(self, 1)?;
                self.line(joined(line, "│").and(Role::No.on(if refutes { pointer.text() } else { "" })))?;
            }
        }
        Ok(has_counterexample)
    }
}
