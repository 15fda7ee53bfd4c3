//! The size of a DNF or a CNF, by which one is smaller than another.

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op};
use crate::logic::Form;
use crate::words::counted;

/// Sizes compare by their terms or clauses first, and then by their literals.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    parts: usize,
    literals: usize,
}

impl Size {
    /// The size of a formula that is in this form. A constant counts as a literal, unless it is the whole formula.
    pub fn of(formulas: &Formulas, budget: &Budget, root: Id, form: Form) -> Result<Self> {
        let (mut size, mut pending) = (Self::default(), vec![(root, true)]);
        while let Some((id, is_outer)) = pending.pop() {
            budget.tick()?;
            let stays_outer = is_outer && formulas.op(id) == Some(form.outer());
            size.parts += usize::from(is_outer && !stays_outer);
            match formulas.op(id) {
                Some(Op::And | Op::Or) => pending.extend(formulas.children(id).iter().map(|&part| (part, stays_outer))),
                _ => size.literals += usize::from(id.as_constant().is_none() || id != root),
            }
        }
        Ok(size)
    }

    /// Words such as `it has 3 terms with 7 literals, and 2 terms with 4 literals will do`.
    pub fn compared_with(self, least: Self, form: Form) -> String {
        let noun = if form == Form::Cnf { "clause" } else { "term" };
        let words = |size: Self| format!("{} with {}", counted(size.parts, noun), counted(size.literals, "literal"));
        let needed = if least.literals == 0 { "a constant".to_owned() } else { words(least) };
        format!("it has {}, and {needed} will do", words(self))
    }
}
