//! A derivation as text: one law a line, with a mark under the part that the next line rewrites.

use super::Page;
use crate::answer::{Role, Underline};
use crate::error::Result;
use crate::formula::Id;
use crate::logic::Step;
use crate::text::text;

impl Page<'_> {
    pub(super) fn steps(&mut self, start: Id, steps: &[Step]) -> Result<()> {
        let margin = steps.iter().map(|step| step.law.name().len() + 2).max().unwrap_or(0);
        let lines = std::iter::once(("", start)).chain(steps.iter().map(|step| (step.law.name(), step.formula)));
        for (index, (law, formula)) in lines.enumerate() {
            let next = steps.get(index).map(|step| Underline {
                position: step.position.clone(),
                role: Role::Marked,
                label: None,
            });
            let [above, below] = self.marked(formula, next.as_slice())?;
            self.line(Role::Heading.on(&format!("{law:margin$}")).and(above))?;
            if next.is_some() {
                self.line(text![" ".repeat(margin), below])?;
            }
        }
        Ok(())
    }
}
