//! The look-ahead heuristic as it is taught: try both values of each atom, propagate, and see what happens.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Clauses;
use super::trail::Basis;
use crate::budget::Budget;
use crate::cnf::Lit;
use crate::error::Result;

/// The negation of the first literal that fails. If none does, the atom with the largest product of the clauses that
/// its values shorten, each plus one, and of its values the one that shortens fewer.
pub(super) fn look_ahead(clauses: &Clauses, budget: &Budget) -> Result<Option<(Lit, Basis)>> {
    let mut best = None;
    for lit in clauses.vars().map(|var| var.is(true)) {
        if clauses.frequency(lit) + clauses.frequency(!lit) == 0 {
            continue;
        }
        let Some(if_true) = shortened(clauses, lit, budget)? else { return Ok(Some((!lit, Basis::NegationFails))) };
        let Some(if_false) = shortened(clauses, !lit, budget)? else { return Ok(Some((lit, Basis::NegationFails))) };
        let product = (if_true as u64 + 1) * (if_false as u64 + 1);
        if best.is_none_or(|(highest, _)| product > highest) {
            let counts = [if_true.min(if_false), if_true.max(if_false)];
            best = Some((product, (if if_true <= if_false { lit } else { !lit }, Basis::Shortens(counts))));
        }
    }
    Ok(best.map(|(_, choice)| choice))
}

/// How many clauses lose a literal and are still left after `tried` and the units that follow. `None` is a conflict.
fn shortened(clauses: &Clauses, tried: Lit, budget: &Budget) -> Result<Option<usize>> {
    let (mut assumed, mut pending, mut touched) = (FxHashSet::from_iter([tried]), vec![tried], FxHashSet::default());
    while let Some(lit) = pending.pop() {
        for &id in clauses.containing(!lit).iter().filter(|&&id| clauses.is_left(id)) {
            budget.spend(clauses.literals(id).len())?;
            touched.insert(id);
            match clauses.open(id).filter(|&lit| !assumed.contains(&!lit)).at_most_one().ok() {
                Some(None) => return Ok(None),
                Some(Some(unit)) if assumed.insert(unit) => pending.push(unit),
                _ => {}
            }
        }
    }
    Ok(Some(touched.into_iter().filter(|&id| !clauses.open(id).any(|lit| assumed.contains(&lit))).count()))
}
