//! Proofs with Fitch bars. `verify` reads this layout back.

use itertools::Itertools;

use super::Page;
use super::page::GAP;
use crate::answer::Role;
use crate::error::Result;
use crate::proof::{Line, Proof};
use crate::text::{Text, text};

/// Away from a screen, a longer line does not push the rules of the others to the right.
const WIDEST: usize = 64;

/// Whether a short rule is drawn under this line: it is an assumption, or the last premise.
pub(super) fn is_underlined(lines: &[Line], index: usize) -> bool {
    let is_premise = |line: &Line| line.rule.is_premise();
    lines[index].rule.is_assumption() || is_premise(&lines[index]) && !lines.get(index + 1).is_some_and(is_premise)
}

impl Page<'_> {
    pub(super) fn fitch(&mut self, proof: &Proof) -> Result<()> {
        let (lines, digits, limit) = (proof.lines(), proof.lines().len().to_string().len(), self.limit);
        let mut rows = Vec::new();
        for line in lines.iter().take(limit) {
            // Saved transcripts have the standard rules' names in ASCII.
            let name = if self.screen.is_some() {
                line.rule.name_on_screen(self.printer.notation)
            } else {
                line.rule.name.to_string()
            };
            let reason = text![Role::Marked.on(&name), " ", line.from.iter().join(", ")];
            rows.push((self.rails(&vec!["│ "; line.depth + 1])?, Text::from(self.formula(line.formula)?), reason));
        }
        let reasons = GAP + rows.iter().map(|(.., reason)| reason.width()).max().unwrap_or(0).min(self.width() / 3);
        let room = self.screen.map_or(digits + 1 + WIDEST, |screen| screen.columns - reasons);
        let widths = rows.iter().map(|(bars, formula, _)| digits + 1 + bars.width() + formula.width());
        let (column, margin) = (self.remark_column(widths, room), " ".repeat(digits + 1));
        for (index, (bars, formula, reason)) in rows.into_iter().enumerate() {
            let (lead, hang) =
                (text![format!("{:>digits$} ", index + 1), bars.clone()], text![&margin, bars.clone(), "  "]);
            let last = self.hanging(lead, &hang, &formula, reasons.max(GAP + reason.width()).min(self.width() / 2))?;
            self.remarked(last, column, reason)?;
            if is_underlined(lines, index) {
                let outer = bars.as_str().strip_suffix("│ ").unwrap_or("");
                self.line(Role::Faint.on(&format!("{margin}{outer}├──")))?;
            }
        }
        if lines.len() > limit { self.more("lines") } else { Ok(()) }
    }
}
