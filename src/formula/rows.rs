//! Formulas from the numbers of a truth table's rows.

use super::{Formulas, Id, Op};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::words::counted;

/// A valuation as a binary number, whose highest bit is the first atom's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowNumber(pub u64);

impl RowNumber {
    /// The fewest atoms whose table has this row.
    pub fn width(self) -> usize {
        (u64::BITS - self.0.leading_zeros()) as usize
    }

    /// The values of this many atoms.
    pub fn values(self, atoms: usize) -> impl Iterator<Item = bool> {
        (0..atoms).rev().map(move |bit| bit < self.width() && self.0 >> bit & 1 == 1)
    }
}

impl Formulas {
    /// With `Or`, the sum of the minterms that are true in these rows. With `And`, the product of the maxterms that
    /// are false in them.
    pub fn of_rows(&mut self, outer: Op, inputs: &[Id], rows: &[RowNumber], budget: &Budget) -> Result<Id> {
        let mut parts = Vec::with_capacity(rows.len());
        for &row in rows {
            if row.width() > inputs.len() {
                let (atoms, last) = (counted(inputs.len(), "atom"), (1u64 << inputs.len()) - 1);
                return Err(Error::usage(format!("a table of {atoms} has no row {}", row.0))
                    .with_hint(format!("its rows are 0 to {last}")));
            }
            budget.allow_nodes(self.size())?;
            let literal = |(&input, value)| if value == (outer == Op::Or) { input } else { self.not(input) };
            let literals: Vec<Id> = inputs.iter().zip(row.values(inputs.len())).map(literal).collect();
            parts.push(self.join(outer.dual(), &literals));
        }
        Ok(self.join(outer, &parts))
    }
}
