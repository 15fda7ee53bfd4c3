//! The laws that lead to negation normal form.

use itertools::Itertools;

use super::rewrite::Rewritten;
use super::{Form, LawName, cardinality};
use crate::budget::Budget;
use crate::formula::{Formulas, Id, Op, View};

/// Turns the top of a formula into `&`, `|` or a literal. `<==>` and `xor` take the shape that suits `form`.
pub fn push_inward(formulas: &mut Formulas, budget: &Budget, id: Id, form: Form) -> Rewritten {
    let inner = formulas.negated(id);
    let negated = inner.is_some();
    let View::Apply(op, operands) = formulas.view(inner.unwrap_or(id)) else { return Ok(None) };
    if matches!(op, Op::And | Op::Or) && !negated {
        return Ok(None);
    }
    let operands = operands.to_vec();
    let mut signed = |value: bool, id| if value { id } else { formulas.not(id) };
    Ok(Some(match (op, &operands[..]) {
        (Op::Not, &[a]) => (LawName::DoubleNegation, a),
        (Op::And | Op::Or, _) => {
            let negations: Vec<Id> = operands.iter().map(|&operand| signed(false, operand)).collect();
            (LawName::DeMorgan, formulas.apply(op.dual(), &negations))
        }
        (Op::Implies, &[a, b]) if negated => {
            let not_b = signed(false, b);
            (LawName::NegatedImplication, formulas.and(&[a, not_b]))
        }
        (Op::Implies, &[a, b]) => {
            let not_a = signed(false, a);
            (LawName::Implication, formulas.or(&[not_a, b]))
        }
        (Op::Iff, &[a, b]) if negated => (LawName::NegatedBiconditional, compare(formulas, a, b, false, form)),
        (Op::Iff, &[a, b]) => (LawName::Biconditional, compare(formulas, a, b, true, form)),
        (Op::Xor, &[ref first @ .., last]) => {
            let first = formulas.join(Op::Xor, first);
            (LawName::Xor, compare(formulas, first, last, negated, form))
        }
        (Op::Nand | Op::Nor, _) => {
            let (law, joined) = if op == Op::Nand { (LawName::Nand, Op::And) } else { (LawName::Nor, Op::Or) };
            let joined = formulas.apply(joined, &operands);
            let unfolded = formulas.not(joined);
            (law, if negated { formulas.not(unfolded) } else { unfolded })
        }
        (Op::Count(bound, k), _) => {
            let unfolded = cardinality::as_clauses(formulas, budget, bound, k, &operands)?;
            (LawName::Cardinality, if negated { formulas.not(unfolded) } else { unfolded })
        }
        _ => return Ok(None),
    }))
}

/// That `a` and `b` have the same value, or that they differ.
fn compare(formulas: &mut Formulas, a: Id, b: Id, same: bool, form: Form) -> Id {
    let (not_a, not_b) = (formulas.not(a), formulas.not(b));
    let (outer, pairs) = match (form, same) {
        (Form::Dnf, true) => (Op::Or, [[a, b], [not_a, not_b]]),
        (Form::Dnf | Form::Nnf, false) => (Op::Or, [[a, not_b], [not_a, b]]),
        (Form::Cnf | Form::Nnf, true) => (Op::And, [[not_a, b], [a, not_b]]),
        (Form::Cnf, false) => (Op::And, [[a, b], [not_a, not_b]]),
    };
    let parts = pairs.map(|pair| formulas.apply(outer.dual(), &pair));
    formulas.apply(outer, &parts)
}

/// Drops the brackets in a nest of `&`, or of `|`.
pub fn flatten(formulas: &mut Formulas, budget: &Budget, id: Id) -> Rewritten {
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    let nests = || operands.iter().filter(|&&operand| formulas.op(operand) == Some(op));
    if nests().next().is_none() {
        return Ok(None);
    }
    // A definition that doubles itself would otherwise be spelled out in full.
    if !nests().all_unique() {
        let distinct: Vec<Id> = operands.iter().copied().unique().collect();
        return Ok(Some((LawName::Idempotence, formulas.join(op, &distinct))));
    }
    let (mut flat, mut pending) = (Vec::new(), vec![id]);
    while let Some(next) = pending.pop() {
        budget.allow_nodes(flat.len())?;
        match formulas.view(next) {
            View::Apply(inner, operands) if inner == op => pending.extend(operands.iter().rev()),
            _ => flat.push(next),
        }
    }
    Ok(Some((LawName::Associativity, formulas.apply(op, &flat))))
}
