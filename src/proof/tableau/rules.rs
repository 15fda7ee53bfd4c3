//! What a formula adds to a branch, and what closes one.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};
use crate::proof::unfolding::unfolded;

/// The formulas that a formula adds to each side of a fork: `[[~p], [q]]` for `p ==> q`, and `[[p, q]]` for `p & q`,
/// which does not fork. A literal or a constant has no sides.
pub fn sides(formulas: &mut Formulas, budget: &Budget, formula: Id) -> Result<Vec<Vec<Id>>> {
    let inner = formulas.negated(formula);
    let (subject, holds) = (inner.unwrap_or(formula), inner.is_none());
    let View::Apply(op, operands) = formulas.view(subject) else { return Ok(Vec::new()) };
    let operands = operands.to_vec();
    let mut signed = |id, value: bool| if value { id } else { formulas.not(id) };
    Ok(match (op, &operands[..]) {
        (Op::Not, &[a]) => vec![vec![a]],
        (Op::And | Op::Or, _) if holds == (op == Op::And) => {
            vec![operands.iter().map(|&id| signed(id, holds)).collect()]
        }
        (Op::And | Op::Or, _) => operands.iter().map(|&id| vec![signed(id, holds)]).collect(),
        (Op::Implies, &[a, b]) if holds => vec![vec![signed(a, false)], vec![b]],
        (Op::Implies, &[a, b]) => vec![vec![a, signed(b, false)]],
        (Op::Iff, &[a, b]) => vec![vec![a, signed(b, holds)], vec![signed(a, false), signed(b, !holds)]],
        _ => {
            let unfolded = unfolded(formulas, budget, subject)?;
            vec![vec![if holds { unfolded } else { formulas.not(unfolded) }]]
        }
    })
}

/// The line of a branch that `formula` contradicts. `false` and `~true` contradict themselves, and give their own line,
/// or the default number if they are not on the branch yet.
pub fn clash<N: Copy + Default>(formulas: &mut Formulas, branch: &FxHashMap<Id, N>, formula: Id) -> Option<N> {
    if formula == Id::FALSE || formulas.negated(formula) == Some(Id::TRUE) {
        return Some(branch.get(&formula).copied().unwrap_or_default());
    }
    let opposites = [formulas.negated(formula), Some(formulas.not(formula))];
    opposites.iter().flatten().find_map(|opposite| branch.get(opposite).copied())
}

/// How many sides of a fork would not close at once.
pub fn surviving<N: Copy + Default>(formulas: &mut Formulas, branch: &FxHashMap<Id, N>, sides: &[Vec<Id>]) -> usize {
    sides.iter().filter(|side| side.iter().all(|&id| clash(formulas, branch, id).is_none())).count()
}
