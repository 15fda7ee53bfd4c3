//! A truth table with a value under each atom and connective, and the main one's in brackets.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::Page;
use super::tables::COUNTEREXAMPLE;
use crate::answer::{Role, Table};
use crate::error::Result;
use crate::formula::{Id, Piece, Printer};
use crate::text::{Text, text};

/// A sign of a formula, with the brackets and spaces around it.
pub(super) struct Symbol {
    pub before: String,
    pub sign: String,
    pub after: String,
    /// The place of its value in a row.
    pub place: usize,
    pub is_main: bool,
}

/// The symbols of each atom of a table, and of each main formula.
pub(super) fn symbols(table: &Table, printer: Printer, spell: impl Fn(Piece) -> String) -> Result<Vec<Vec<Symbol>>> {
    let printer = Printer { notation: printer.notation.with_product_sign(), ..printer };
    let atoms: Vec<Id> = table.atoms.iter().map(|&atom| printer.formulas.atom_node(atom)).collect();
    let places: FxHashMap<Id, usize> = atoms.iter().chain(&table.columns).copied().zip(0..).collect();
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
                place: places[&id],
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

impl Page<'_> {
    pub(super) fn inline_table(&mut self, table: &Table) -> Result<()> {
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
        let values = self.values;
        let is_marked = |symbol: &Symbol, cell: &[Symbol]| symbol.is_main && cell.len() > 1;
        let lay_out = |show: &dyn Fn(&Symbol, bool) -> [Text; 3]| {
            let cell = |cell: &Vec<Symbol>| {
                let symbol = |symbol: &Symbol| {
                    let is_marked = is_marked(symbol, cell);
                    let [before, middle, after] = show(symbol, is_marked);
                    let width = symbol.sign.width().max(values.spell(false).len() + 2 * usize::from(is_marked));
                    text![before, centred(middle, width), after]
                };
                text![" ", cell.iter().map(symbol).collect::<Text>(), " "]
            };
            cells.iter().map(cell).collect::<Vec<Text>>()
        };
        let joined = |cells: Vec<Text>, bar: &str| itertools::intersperse(cells, bar.into()).collect::<Text>();
        let header =
            lay_out(&|symbol, _| [&symbol.before, &symbol.sign, &symbol.after].map(|text| Role::Heading.on(text)));
        let rule = header.iter().map(|title| "─".repeat(title.width()).into()).collect();
        let header = joined(header, "│");
        self.charge(header.as_str().to_owned())?;
        let width = header.width();
        self.lines([header, joined(rule, "┼")])?;
        for batch in table.rows.first(self.limit, self.budget())? {
            for row in batch?.rows() {
                self.budget().spend(16 * width)?;
                let line = lay_out(&|symbol, is_marked| {
                    let value = row[symbol.place];
                    let shown = if symbol.is_main { Role::Value(value) } else { Role::Plain }.on(values.spell(value));
                    let [before, after] = [&symbol.before, &symbol.after].map(|text| " ".repeat(text.width()).into());
                    [before, if is_marked { text!["[", shown, "]"] } else { shown }, after]
                });
                let mark = Role::No.on(if table.is_counterexample(&row) { COUNTEREXAMPLE } else { "" });
                self.line(joined(line, "│").and(mark))?;
            }
        }
        if table.rows.total() > Some(self.limit as u64) { self.more("rows") } else { Ok(()) }
    }
}
