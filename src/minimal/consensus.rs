//! All prime implicants from any cover, by Tison's method: consensus on each variable in turn.

use itertools::Itertools;

use super::{Cube, Effort};
use crate::budget::Budget;
use crate::cnf::Lit;
use crate::error::Result;
use crate::logic::unsubsumed;

/// The primes, sorted, unless they are too many or take too much effort.
pub fn all_primes(mut cubes: Vec<Cube>, effort: &mut Effort, budget: &Budget) -> Result<Option<Vec<Cube>>> {
    let literals: Vec<Lit> = cubes.iter().flatten().copied().sorted().dedup().collect();
    for &[yes, no] in literals.array_windows().filter(|[a, b]| a.var() == b.var()) {
        let [with, without] =
            [yes, no].map(|lit| cubes.iter().filter(|cube| cube.binary_search(&lit).is_ok()).cloned().collect_vec());
        for (a, b) in with.iter().cartesian_product(&without) {
            budget.spend(a.len())?;
            let merged = || a.iter().merge(b).copied().filter(|lit| lit.var() != yes.var()).dedup();
            let clashes = merged().tuple_windows().any(|(left, right)| left.var() == right.var());
            if !effort.spend(if clashes { a.len() } else { 50 * a.len() }) {
                return Ok(None);
            }
            if !clashes {
                cubes.push(merged().collect());
            }
            if cubes.len() / 4 > budget.limits.clauses && !absorb(&mut cubes, budget)? {
                return Ok(None);
            }
        }
        if !absorb(&mut cubes, budget)? {
            return Ok(None);
        }
    }
    cubes.sort_unstable();
    Ok(Some(cubes))
}

/// Drops the cubes that lie within others, and tells whether the rest are few enough.
fn absorb(cubes: &mut Vec<Cube>, budget: &Budget) -> Result<bool> {
    let mut needed = unsubsumed(cubes, budget)?.into_iter();
    cubes.retain(|_| needed.next() == Some(true));
    Ok(cubes.len() <= budget.limits.clauses)
}
