//! A derivation as text: one law a line, with a mark under the part that the next line rewrites.

use unicode_width::UnicodeWidthStr;

use super::Page;
use crate::answer::{Rewrite, Role, Underline};
use crate::error::Result;
use crate::formula::Id;
use crate::text::text;
use crate::words::sanitized;

impl Page<'_> {
    pub(super) fn steps(&mut self, start: Id, steps: &[Rewrite]) -> Result<()> {
        let margin = steps.iter().map(|step| sanitized(&step.law).width() + 2).max().unwrap_or(0);
        let lines = std::iter::once(("", start)).chain(steps.iter().map(|step| (&*step.law, step.after)));
        for (index, (law, formula)) in lines.enumerate() {
            let (law, next) = (sanitized(law), steps.get(index));
            let mark = next.map(|step| Underline { position: step.position.clone(), role: Role::Marked, label: None });
            let [above, below] = self.marked(next.map_or(formula, |step| step.before), mark.as_slice())?;
            self.line(Role::Heading.on(&format!("{law}{}", " ".repeat(margin - law.width()))).and(above))?;
            if next.is_some() {
                self.line(text![" ".repeat(margin), below])?;
            }
        }
        Ok(())
    }
}
