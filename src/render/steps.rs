//! A derivation as text: one law a line, with a mark under the part that the next line rewrites.

use unicode_width::UnicodeWidthStr;

use super::Page;
use crate::answer::{Rewrite, Role, Underline};
use crate::error::Result;
use crate::formula::Id;
use crate::words::sanitized;

impl Page<'_> {
    pub(super) fn steps(&mut self, start: Id, steps: &[Rewrite]) -> Result<()> {
        let margin = steps.iter().map(|step| sanitized(&step.law).width() + 2).max().unwrap_or(0);
        // A name that would take half the screen gets a line of its own.
        let margin = if self.fits(2 * margin) { margin } else { 2 };
        let lines = std::iter::once(("", start)).chain(steps.iter().map(|step| (&*step.law, step.after)));
        for (index, (law, formula)) in lines.enumerate() {
            let (law, next) = (sanitized(law), steps.get(index));
            let mark = next.map(|step| Underline { position: step.position.clone(), role: Role::Marked, label: None });
            let mut lead = Role::Heading.on(&law);
            if law.width() >= margin && !law.is_empty() {
                self.line(std::mem::take(&mut lead))?;
            }
            lead.push_str(&" ".repeat(margin - lead.width()));
            self.marked(lead, next.map_or(formula, |step| step.before), mark.as_slice())?;
        }
        Ok(())
    }
}
