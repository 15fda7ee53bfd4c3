//! Proofs with Fitch bars. `verify` reads this layout back.

use itertools::Itertools;

use super::Page;
use crate::answer::Role;
use crate::error::Result;
use crate::proof::{Line, Proof};
use crate::text::{Text, text};

/// A longer line does not push the rules of the others to the right.
const WIDEST: usize = 64;

/// Whether a short rule is drawn under this line: it is an assumption, or the last premise.
pub(super) fn is_underlined(lines: &[Line], index: usize) -> bool {
    let is_premise = |line: &Line| line.rule.is_premise();
    lines[index].rule.is_assumption() || is_premise(&lines[index]) && !lines.get(index + 1).is_some_and(is_premise)
}

impl Page<'_> {
    pub(super) fn fitch(&mut self, proof: &Proof) -> Result<()> {
        let (lines, digits, limit) = (proof.lines(), proof.lines().len().to_string().len(), self.limit);
        let text = |line: &Line| {
            Ok(Role::Faint.on(&self.charge("│ ".repeat(line.depth + 1))?).and(self.formula(line.formula)?))
        };
        let texts = lines.iter().take(limit).map(text).collect::<Result<Vec<Text>>>()?;
        let column = texts.iter().map(Text::width).filter(|&width| width <= WIDEST).max().unwrap_or(0);
        for (index, (line, text)) in lines.iter().zip(&texts).enumerate() {
            let padding = " ".repeat(column.saturating_sub(text.width()) + 3);
            let (number, cited) = (format!("{:>digits$} ", index + 1), line.from.iter().join(", "));
            self.line(text![number, text.clone(), padding, Role::Marked.on(&line.rule.name), " ", cited])?;
            if is_underlined(lines, index) {
                self.line(Role::Faint.on(&format!("{:digits$} {}├──", "", "│ ".repeat(line.depth))))?;
            }
        }
        if lines.len() > texts.len() { self.more("lines") } else { Ok(()) }
    }
}
