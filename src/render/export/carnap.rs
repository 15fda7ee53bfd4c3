//! Proofs in the layout of the Carnap proof checker: ASCII, with no numbers, and `--` between two subproofs.

use itertools::Itertools;

use crate::error::Result;
use crate::formula::{Brackets, CourseSign, Notation, Piece, Printer, Sign};
use crate::proof::rules::{Symbol, leading_signs};
use crate::proof::{Line, Proof};
use crate::render::Page;

const INDENT: &str = "    ";

impl Page<'_> {
    pub(super) fn carnap(&mut self, proof: &Proof) -> Result<()> {
        let (lines, mut notation) = (proof.lines(), Notation::ASCII);
        (notation.brackets, notation.reads) = (Brackets::All, self.printer.notation.dialect());
        notation.choose_signs(["/\\", "\\/", "->", "<->"].into_iter().filter_map(Sign::spelled));
        let falsity = if notation.reads.reads(CourseSign::Absurd) { "!?" } else { "_|_" };
        let is_parted = |(before, line): (&Line, &Line)| line.rule.is_assumption() && line.closes_after(before) > 0;
        let parted = std::iter::once(false).chain(lines.iter().tuple_windows().map(is_parted)).collect_vec();
        let next = |number: &mut usize, &is_parted: &bool| {
            *number += 1 + usize::from(is_parted);
            Some(*number)
        };
        let numbers = parted.iter().scan(0, next).collect_vec();
        for (line, is_parted) in lines.iter().zip(parted) {
            self.lines(is_parted.then(|| INDENT.repeat(line.depth - 1) + "--"))?;
            let formula = Printer { notation, ..self.printer }.print_with(line.formula, |text, piece| match piece {
                Piece::Sign(sign) if sign == notation.constant(false) => *text += falsity,
                _ => *text += piece.text(),
            })?;
            let (symbols, rest) = leading_signs(&line.rule.name);
            let sign = |symbol: Symbol| if symbol == Symbol::Constant(false) { falsity } else { symbol.sign(notation) };
            let name: String = symbols.into_iter().map(sign).chain([rest]).collect();
            let cited = line.from.iter().map(|cited| cited.renumbered(|line| numbers[line - 1])).join(",");
            let text = self.charge(format!("{}{formula} :{name} {cited}", INDENT.repeat(line.depth)))?;
            self.line(text)?;
        }
        Ok(())
    }
}
