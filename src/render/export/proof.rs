//! Proofs as LaTeX, which needs no package, and as a Markdown table.

use itertools::Itertools;

use super::markup::Markup;
use crate::answer::{Grid, Part, Phrase, phrase};
use crate::error::Result;
use crate::formula::{Id, Op};
use crate::proof::{Line, Proof, Rule};
use crate::render::Page;
use crate::render::fitch::is_underlined;
use crate::render::tabular::PAGE_ROWS;

fn justification(line: &Line) -> Phrase {
    let name = line.rule.name();
    let symbol: Option<Part> = match line.rule {
        Rule::AndI | Rule::AndE => Some(Part::Connective(Op::And)),
        Rule::OrI | Rule::OrE => Some(Part::Connective(Op::Or)),
        Rule::ImpliesI | Rule::ImpliesE => Some(Part::Connective(Op::Implies)),
        Rule::IffI | Rule::IffE => Some(Part::Connective(Op::Iff)),
        Rule::NotI | Rule::NotE => Some(Part::Connective(Op::Not)),
        Rule::FalseE | Rule::TrueI => Some(Part::Formula(Id::constant(line.rule == Rule::TrueI))),
        _ => None,
    };
    let rule = symbol.map_or(name.into(), |symbol| phrase![symbol, &name[name.len() - 1..]]);
    line.from
        .iter()
        .zip(std::iter::once(" ").chain(std::iter::repeat(", ")))
        .fold(rule, |text, (cited, gap)| phrase![text, gap, cited.to_string()])
}

impl Page<'_> {
    pub(super) fn sheet_proof(&mut self, markup: Markup, proof: &Proof) -> Result<()> {
        let lines = proof.lines();
        self.budget().allow_characters(lines.iter().map(|line| line.depth).sum())?;
        if markup != Markup::Latex {
            let row = |(line, number): (&Line, usize)| {
                [number.into(), phrase!["│ ".repeat(line.depth), line.formula], justification(line)]
            };
            return self.sheet_grid(markup, &Grid::new(["line", "formula", "rule"], lines.iter().zip(1..).map(row)));
        }
        self.begin_tabular("\\begin{tabular}{r|ll}\n".into(), PAGE_ROWS);
        for (index, line) in lines.iter().enumerate().take(self.limit) {
            let (formula, rule) =
                (self.sheet_formula(markup, line.formula)?, self.sheet_phrase(markup, &justification(line))?);
            // An assumption's bar starts lower, which parts it from a subproof just above.
            let bar = |level| {
                if line.rule == Rule::Assume && level == line.depth {
                    "\\vrule height 1.6ex\\hspace{0.6em}"
                } else {
                    "\\vline\\hspace{0.6em}"
                }
            };
            let formula = if is_underlined(lines, index) { format!("\\underline{{{formula}}}") } else { formula };
            self.before_row();
            self.line(format!("{} & {}{formula} & {rule} \\\\", index + 1, (1..=line.depth).map(bar).join("")))?;
        }
        self.end_tabular()
    }
}
