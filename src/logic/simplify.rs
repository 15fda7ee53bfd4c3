//! Simplification by laws that only ever make a formula shorter.

use rustc_hash::FxHashSet;

use super::distribution::{absorption, complement, idempotence};
use super::rewrite::{Order, Rewriter, Rewritten, Steps};
use super::{LawName, constants, negation};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};

/// `root` with the laws applied until none applies.
pub fn simplify(formulas: &mut Formulas, budget: &Budget, root: Id, steps: &mut Steps) -> Result<Id> {
    let mut rewriter = Rewriter { formulas, budget, steps };
    // From the inside out, a deep nest would be copied once for each level.
    let flat = rewriter.run(root, Order::OutsideIn, negation::flatten)?;
    rewriter.run(flat, Order::InsideOut, |formulas, budget, id| {
        let rules = [
            constants::fold,
            same_operands,
            idempotence,
            complement,
            absorption,
            absorption_by_several,
            negation::flatten,
        ];
        rules.into_iter().find_map(|rule| rule(formulas, budget, id).transpose()).transpose()
    })
}

/// Double negation, and a connective between a formula and itself or its negation.
fn same_operands(formulas: &mut Formulas, _: &Budget, id: Id) -> Rewritten {
    let opposite = |a, b| formulas.negated(a) == Some(b) || formulas.negated(b) == Some(a);
    Ok(match formulas.view(id) {
        View::Apply(Op::Not, &[a]) => formulas.negated(a).map(|inner| (LawName::DoubleNegation, inner)),
        View::Apply(op @ (Op::Implies | Op::Iff | Op::Xor), &[a, b]) if a == b => {
            Some((LawName::Reflexivity, Id::constant(op != Op::Xor)))
        }
        View::Apply(Op::Nand | Op::Nor, &[a, b]) if a == b => Some((LawName::Idempotence, formulas.not(a))),
        View::Apply(Op::Implies, &[a, b]) if opposite(a, b) => Some((LawName::Complement, b)),
        View::Apply(op @ (Op::Iff | Op::Xor | Op::Nand | Op::Nor), &[a, b]) if opposite(a, b) => {
            Some((LawName::Complement, Id::constant(matches!(op, Op::Xor | Op::Nand))))
        }
        _ => None,
    })
}

/// `p & q & (p & q | r)` is `p & q`: absorption by a formula whose brackets have been dropped.
fn absorption_by_several(formulas: &mut Formulas, _: &Budget, id: Id) -> Rewritten {
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    let present: FxHashSet<Id> = operands.iter().copied().collect();
    let is_present = |&part: &Id| {
        formulas.op(part) == Some(op) && formulas.children(part).iter().all(|inner| present.contains(inner))
    };
    let is_absorbed =
        |operand: Id| formulas.op(operand) == Some(op.dual()) && formulas.children(operand).iter().any(is_present);
    let kept: Vec<Id> = operands.iter().copied().filter(|&operand| !is_absorbed(operand)).collect();
    Ok((kept.len() < operands.len()).then(|| (LawName::Absorption, formulas.join(op, &kept))))
}
