//! The connectives that proofs and tableaux take as defined.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op, View};
use crate::logic::cardinality;

/// The definition of the xor, nand, nor or cardinality constraint at the top of a formula: `~(p & q)` for `p nand q`.
pub fn unfolded(formulas: &mut Formulas, budget: &Budget, id: Id) -> Result<Id> {
    let View::Apply(op, operands) = formulas.view(id) else { return Err(Error::unchecked("the proof")) };
    let denied = match (op, &operands.to_vec()[..]) {
        (Op::Xor, &[ref first @ .., last]) => {
            let first = formulas.join(Op::Xor, first);
            formulas.apply(Op::Iff, &[first, last])
        }
        (Op::Nand, operands) => formulas.and(operands),
        (Op::Nor, operands) => formulas.or(operands),
        (Op::Count(bound, k), operands) => return cardinality::as_clauses(formulas, budget, bound, k, operands),
        _ => return Err(Error::unchecked("the proof")),
    };
    Ok(formulas.not(denied))
}
