//! Proofs with Fitch bars. `verify` reads this layout back.

use itertools::Itertools;

use super::Page;
use super::paint::{paint, width};
use crate::answer::Role;
use crate::error::Result;
use crate::proof::{Line, Proof, Rule};

/// A longer line does not push the rules of the others to the right.
const WIDEST: usize = 64;

/// Whether a short rule is drawn under this line: it is an assumption, or the last premise.
pub(super) fn is_underlined(lines: &[Line], index: usize) -> bool {
    let is_premise = |line: &Line| line.rule == Rule::Premise;
    lines[index].rule == Rule::Assume || is_premise(&lines[index]) && !lines.get(index + 1).is_some_and(is_premise)
}

impl Page<'_> {
    pub(super) fn fitch(&mut self, proof: &Proof) -> Result<()> {
        let (lines, digits, limit) = (proof.lines(), proof.lines().len().to_string().len(), self.limit);
        let text = |line: &Line| {
            Ok(paint(Role::Faint, &self.charge("│ ".repeat(line.depth + 1))?) + &self.formula(line.formula)?)
        };
        let texts = lines.iter().take(limit).map(text).collect::<Result<Vec<String>>>()?;
        let column = texts.iter().map(|text| width(text)).filter(|&width| width <= WIDEST).max().unwrap_or(0);
        for (index, (line, text)) in lines.iter().zip(&texts).enumerate() {
            let padding = " ".repeat(column.saturating_sub(width(text)) + 3);
            self.line(&format!(
                "{:>digits$} {text}{padding}{} {}",
                index + 1,
                paint(Role::Marked, line.rule.name()),
                line.from.iter().format(", ")
            ))?;
            if is_underlined(lines, index) {
                self.line(&paint(Role::Faint, &format!("{:digits$} {}├──", "", "│ ".repeat(line.depth))))?;
            }
        }
        if lines.len() > texts.len() { self.more("lines") } else { Ok(()) }
    }
}
