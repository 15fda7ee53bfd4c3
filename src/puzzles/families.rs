//! Families of formulas that grow with a number.

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id};

/// The atom `name(i,j,...)`.
pub fn indexed(formulas: &mut Formulas, name: &str, indices: &[usize]) -> Id {
    use itertools::Itertools;
    use std::fmt::Write;
    let mut text = String::with_capacity(24);
    write!(text, "{name}({})", indices.iter().format(",")).ok();
    formulas.atom(&text)
}

/// `P(1) & (P(1) ==> P(2)) & ... ==> P(n)`.
pub fn if_chain(formulas: &mut Formulas, budget: &Budget, n: usize) -> Result<Id> {
    budget.allow_nodes(n.saturating_mul(2))?;
    let mut last = indexed(formulas, "P", &[1]);
    let mut premises = vec![last];
    for number in 2..=n {
        budget.tick()?;
        let next = indexed(formulas, "P", &[number]);
        premises.push(formulas.implies(last, next));
        last = next;
    }
    let premises = formulas.and(&premises);
    Ok(formulas.implies(premises, last))
}
