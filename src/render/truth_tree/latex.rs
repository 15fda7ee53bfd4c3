//! A truth tree in LaTeX's own `picture`, which needs no package.

use super::layout::{Item, Room, Row};
use crate::answer::DrawnTree;
use crate::error::Result;
use crate::formula::Style;
use crate::render::Page;
use crate::render::export::Markup;

/// A column and a row, in ems.
const ACROSS: f64 = 0.6;
const DOWN: f64 = 1.4;

/// What an article's page holds. No page break can cut a picture, so a longer tree is several.
const PAGE_COLUMNS: usize = 57;
const PAGE_ROWS: usize = 36;

/// Smaller type is better than a split, down to `\footnotesize`.
const SMALL_COLUMNS: usize = PAGE_COLUMNS * 100 / SIZES[2].1;

/// The sizes of type for a tree that is too wide, each with its width in hundredths of the usual.
const SIZES: [(&str, usize); 4] = [("", 100), ("\\small", 93), ("\\footnotesize", 85), ("\\scriptsize", 80)];

impl Page<'_> {
    pub(in crate::render) fn latex_truth_tree(&mut self, drawn: &DrawnTree) -> Result<()> {
        // In type, a connective is about as wide as its sign in Unicode.
        let notation = self.printer.notation;
        if notation.style() == Style::Ascii {
            self.printer.notation.set_style(Style::Unicode);
        }
        let (numbers, reasons) = self.tree_margins(drawn)?;
        let margin = numbers + 2;
        let panels = self.panels(&drawn.tree, Room::Typeset(SMALL_COLUMNS.saturating_sub(margin + 2 + reasons)))?;
        self.printer.notation = notation;
        for (index, panel) in panels.iter().enumerate() {
            let fits =
                |&&(_, percent): &&(&str, usize)| (margin + panel.width + 2 + reasons) * percent <= PAGE_COLUMNS * 100;
            let size = SIZES.iter().find(fits).map_or("\\tiny", |(size, _)| size);
            for (piece, rows) in panel.rows.chunks(PAGE_ROWS).enumerate() {
                self.lines((index + piece > 0).then_some(if piece > 0 { "\\par" } else { "\\par\\bigskip" }))?;
                let (width, height) = ((margin + panel.width + 2 + reasons) as f64 * ACROSS, rows.len() as f64 * DOWN);
                let origin = -(margin as f64) * ACROSS;
                self.line(format!(
                    "{{{size}\\noindent\\setlength{{\\unitlength}}{{1em}}\\begin{{picture}}({width:.1},{height:.1})({origin:.1},{:.1})",
                    -height
                ))?;
                for (row, number) in rows.iter().zip(1..) {
                    self.latex_row(drawn, row, -f64::from(number) * DOWN, panel.width)?;
                }
                self.line("\\end{picture}}")?;
            }
        }
        Ok(())
    }

    fn latex_row(&mut self, drawn: &DrawnTree, Row { line, items }: &Row, bottom: f64, width: usize) -> Result<()> {
        let put = |column: f64, side: char, text: &str| {
            format!("\\put({:.1},{:.2}){{\\makebox[0pt][{side}]{{{text}}}}}", column * ACROSS, bottom + 0.45)
        };
        let stroke = |from: f64, to: f64| {
            let [from, to, top] = [from * ACROSS, to * ACROSS, bottom + DOWN];
            format!(
                "\\qbezier({from:.1},{top:.1})({:.2},{:.1})({to:.1},{bottom:.1})",
                (from + to) / 2.0,
                bottom + DOWN / 2.0
            )
        };
        if let Some(line) = line {
            let reason = self.markup_phrase(Markup::Latex, &drawn.reasons[line.0 - 1])?;
            self.line(put(-2.0, 'r', &format!("{}.", line.0)) + &put((width + 2) as f64, 'l', &reason))?;
        }
        for (column, item) in items {
            let x = *column as f64;
            let command = match item {
                Item::Formula { id, is_ticked, .. } => {
                    let tick = if *is_ticked { "\\rlap{ \\scriptsize$\\surd$}" } else { "" };
                    put(x, 'c', &(self.markup_formula(Markup::Latex, *id)? + tick))
                }
                Item::Stem => format!("\\put({:.1},{bottom:.1}){{\\line(0,1){{{DOWN}}}}}", x * ACROSS),
                Item::Fork(offsets) => offsets.iter().map(|&offset| stroke(x, x + offset as f64)).collect(),
                Item::Closed(remark) => put(x, 'c', &format!("$\\times$\\rlap{{\\scriptsize\\,{remark}}}")),
                Item::Word(_, word) => put(x, 'c', &format!("\\textit{{{word}}}")),
            };
            self.line(command)?;
        }
        Ok(())
    }
}
