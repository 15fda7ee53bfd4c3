//! Disjoint partial models.

use rustc_hash::FxHashSet;

use super::teaching::{Next, walk_cases};
use super::{Problem, first_model};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Atom, Formulas, Model};

/// The first `most` of some disjoint partial models: the cases on the atoms of `over`, split while they matter.
///
/// Every valuation of `over` that extends one of them extends to a model.
pub fn cubes(
    formulas: &mut Formulas,
    budget: &Budget,
    problem: &Problem,
    over: &[Atom],
    most: usize,
) -> Result<Vec<Model>> {
    let shown: FxHashSet<Atom> = over.iter().copied().collect();
    let (mut found, mut size) = (Vec::new(), 0);
    walk_cases(formulas, budget, problem.root, 0, |formulas, path, rest| {
        let left = Problem::new(formulas, rest);
        let denial = left.negated(formulas);
        if first_model(formulas, budget, &left)?.is_none() {
            return Ok(Next::Backtrack);
        }
        if let Some(&atom) = left.atoms.iter().find(|atom| shown.contains(atom))
            && first_model(formulas, budget, &denial)?.is_some()
        {
            return Ok(Next::SplitOn(atom));
        }
        size += path.len() + 1;
        budget.allow_nodes(size)?;
        found.push(Model(path.to_vec()));
        Ok(if found.len() < most { Next::Backtrack } else { Next::Stop })
    })?;
    Ok(found)
}
