//! An inline truth table as CSV, Markdown and LaTeX, with a column for each symbol and the main ones in bold.

use std::borrow::Cow;

use itertools::Itertools;

use super::markup::Markup;
use super::tables::{REMARKS, remark};
use crate::answer::Table;
use crate::error::Result;
use crate::render::Page;
use crate::render::inline::{Symbol, symbols};
use crate::render::tabular::TABLE_ROWS;

impl Page<'_> {
    pub(super) fn markup_inline(&mut self, markup: Markup, table: &Table) -> Result<()> {
        let printer = if markup == Markup::Latex { self.in_latex() } else { self.printer };
        let mut cells = symbols(table, printer, |piece| self.markup_piece(markup, piece))?;
        let remarks = table.marks_counterexamples().then_some(REMARKS);
        let layout = cells.iter().map(|cell| "c".repeat(cell.len())).chain(remarks.map(|_| "c".into())).join("|");
        let last = cells.last_mut().and_then(|cell| cell.first_mut());
        if let Some(conclusion) = last.filter(|_| self.is_whole && !table.argument.is_empty()) {
            conclusion.before.insert_str(0, if markup == Markup::Latex { ".\\raise1ex\\hbox{.}.\\;" } else { "∴" });
        }
        let all = cells.into_iter().flatten().collect_vec();
        let title = |Symbol { before, sign, after, .. }: &Symbol| {
            let title = format!("{}{}{}", before.trim(), sign.trim(), after.trim());
            if markup == Markup::Latex { format!("${title}$") } else { title }
        };
        self.begin_spelled(
            markup,
            all.iter().map(title).chain(remarks.map(String::from)).collect(),
            &layout,
            TABLE_ROWS,
        )?;
        let values = self.values;
        let spelled = |symbol: &Symbol, row: &[bool]| {
            let value = values.spell_field(table.cell(row, symbol.in_row));
            match markup {
                _ if value.is_empty() => value.into(),
                Markup::Markdown if symbol.is_main => Cow::from(format!("**{value}**")),
                Markup::Latex if symbol.is_main => format!("\\textbf{{{value}}}").into(),
                _ => value.into(),
            }
        };
        for batch in table.rows.first(self.limit, self.budget())? {
            for row in batch?.rows() {
                let cells = all.iter().map(|symbol| spelled(symbol, &row)).collect_vec();
                self.row(markup, cells.iter().map(|cell| &**cell).chain(remarks.map(|_| remark(table, &row))))?;
            }
        }
        self.end_tabular()
    }
}
