//! The laws of `true` and `false`, for every connective.

use super::Law;
use super::rewrite::Rewritten;
use crate::budget::Budget;
use crate::formula::{Formulas, Id, Op, View};

/// Removes the constants among a node's operands.
pub fn fold(formulas: &mut Formulas, _: &Budget, id: Id) -> Rewritten {
    let View::Apply(op, operands) = formulas.view(id) else { return Ok(None) };
    if !matches!(op, Op::Count(..)) && operands.iter().all(|operand| operand.as_constant().is_none()) {
        return Ok(None);
    }
    let trues = operands.iter().filter(|&&operand| operand == Id::TRUE).count();
    let falses = operands.iter().filter(|&&operand| operand == Id::FALSE).count();
    let others: Vec<Id> = operands.iter().copied().filter(|operand| operand.as_constant().is_none()).collect();
    // The other operands, or their negation.
    let mut rest = |op, negated: bool| {
        let rest = formulas.join(op, &others);
        match rest.as_constant() {
            Some(value) => Id::constant(value != negated),
            None if negated => formulas.not(rest),
            None => rest,
        }
    };
    Ok(Some(match op {
        Op::And if falses > 0 => (Law::Domination, Id::FALSE),
        Op::Or if trues > 0 => (Law::Domination, Id::TRUE),
        Op::And | Op::Or => (Law::Identity, rest(op, false)),
        Op::Not => (Law::Constants, Id::constant(falses > 0)),
        Op::Nand if falses > 0 => (Law::Constants, Id::TRUE),
        Op::Nand => (Law::Constants, rest(Op::And, true)),
        Op::Nor if trues > 0 => (Law::Constants, Id::FALSE),
        Op::Nor => (Law::Constants, rest(Op::Or, true)),
        Op::Xor => (Law::Constants, rest(Op::Xor, trues % 2 == 1)),
        Op::Iff => (Law::Constants, rest(Op::And, falses == 1)),
        Op::Implies => (
            Law::Constants,
            match *formulas.children(id) {
                [Id::TRUE, consequent] => consequent,
                [Id::FALSE, _] | [_, Id::TRUE] => Id::TRUE,
                _ => formulas.not(others[0]),
            },
        ),
        Op::Count(bound, k) => {
            let reached = trues..=trues + others.len();
            let allowed = bound.allowed(k, trues + falses + others.len());
            let result = if allowed.contains(reached.start()) && allowed.contains(reached.end()) {
                Id::TRUE
            } else if !reached.contains(&(k as usize)) {
                Id::FALSE
            } else if trues + falses == 0 {
                return Ok(None);
            } else {
                formulas.apply(Op::Count(bound, k - trues as u32), &others)
            };
            (Law::Constants, result)
        }
    }))
}
