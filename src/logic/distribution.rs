//! The laws that lead from negation normal form to clauses, one at a time.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::rewrite::Rewritten;
use super::{LawName, constants, negation};
use crate::budget::Budget;
use crate::formula::{Formulas, Id, Op, View};

/// One step toward `outer` over its dual over literals, at a node whose children have that form already.
pub fn distribute(formulas: &mut Formulas, budget: &Budget, id: Id, outer: Op) -> Rewritten {
    for rule in [constants::fold, negation::flatten, idempotence] {
        if let Some(step) = rule(formulas, budget, id)? {
            return Ok(Some(step));
        }
    }
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    if op == outer {
        return absorption(formulas, budget, id);
    }
    let mut operands = operands.to_vec();
    if let Some(step) = complement(formulas, budget, id)? {
        return Ok(Some(step));
    }
    let Some(index) = operands.iter().position(|&operand| formulas.op(operand) == Some(outer)) else { return Ok(None) };
    let (spread, after) = (operands[index], operands.split_off(index + 1));
    let mut parts = Vec::new();
    for part in formulas.children(spread).to_vec() {
        budget.allow_nodes(formulas.size())?;
        let row = [&operands[..index], &formulas.operands_of(op, part), &after].concat();
        parts.push(formulas.apply(op, &row));
    }
    Ok(Some((LawName::Distribution, formulas.apply(outer, &parts))))
}

/// `p & p` is `p`, and so is `p | p`.
pub fn idempotence(formulas: &mut Formulas, _: &Budget, id: Id) -> Rewritten {
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    let mut seen = FxHashSet::default();
    let distinct = operands.iter().copied().filter(|&operand| seen.insert(operand)).collect_vec();
    Ok((distinct.len() < operands.len()).then(|| (LawName::Idempotence, formulas.join(op, &distinct))))
}

/// `p & ~p` is `false`, and `p | ~p` is `true`, whatever else stands beside them.
pub fn complement(formulas: &mut Formulas, _: &Budget, id: Id) -> Rewritten {
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    let present: FxHashSet<Id> = operands.iter().copied().collect();
    let is_present = |denied: Id| match formulas.view(denied) {
        View::Apply(inner, parts) if inner == op => parts.iter().all(|part| present.contains(part)),
        _ => present.contains(&denied),
    };
    let clash = operands.iter().filter_map(|&operand| formulas.negated(operand)).any(is_present);
    Ok(clash.then_some((LawName::Complement, Id::constant(op == Op::Or))))
}

/// `p & (p | q)` is `p`, and so is `p | p & q`; `p` may itself have several parts.
pub fn absorption(formulas: &mut Formulas, budget: &Budget, id: Id) -> Rewritten {
    let View::Apply(op @ (Op::And | Op::Or), operands) = formulas.view(id) else { return Ok(None) };
    let parts = |operand: &Id| match formulas.view(*operand) {
        View::Apply(inner, parts) if inner == op.dual() => parts.iter().copied().sorted().collect(),
        _ => vec![*operand],
    };
    let needed = super::clause_set::unsubsumed(&operands.iter().map(parts).collect_vec(), budget)?;
    let kept = operands.iter().zip(needed).filter_map(|(&operand, needed)| needed.then_some(operand)).collect_vec();
    Ok((kept.len() < operands.len()).then(|| (LawName::Absorption, formulas.join(op, &kept))))
}
