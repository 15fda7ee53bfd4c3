//! A formula's models as disjoint partial models.

use rustc_hash::FxHashSet;

use super::{Problem, first_model};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Atom, Formulas, Id, Literal, Model};
use crate::logic::fold_constants;

/// The first `most` leaves of the decision tree that splits on the atoms of `over` in order, as long as they matter.
///
/// Every valuation of `over` that extends a cube extends to a model.
pub fn cubes(
    formulas: &mut Formulas,
    budget: &Budget,
    problem: &Problem,
    over: &[Atom],
    most: usize,
) -> Result<Vec<Model>> {
    let shown: FxHashSet<Atom> = over.iter().copied().collect();
    let (mut found, mut path, mut size) = (Vec::new(), Vec::new(), 0);
    // What is left of the formula, the literal to apply to it, and the number of literals before that one.
    let mut pending: Vec<(Id, Option<Literal>, usize, Option<crate::formula::Mark>)> =
        vec![(problem.root, None, 0, None)];
    while let Some((above, literal, depth, mark)) = pending.pop().filter(|_| found.len() < most) {
        mark.into_iter().for_each(|mark| formulas.cut_back(mark));
        budget.allow_nodes(size)?;
        path.truncate(depth);
        path.extend(literal);
        let rest = match literal {
            Some(literal) => formulas.restrict(above, literal),
            None => above,
        };
        let rest = fold_constants(formulas, budget, rest)?;
        let left = Problem::new(formulas, rest);
        if first_model(formulas, budget, &left)?.is_none() {
            continue;
        }
        let denial = left.negated(formulas);
        match left.atoms.iter().find(|atom| shown.contains(atom)) {
            Some(&atom) if first_model(formulas, budget, &denial)?.is_some() => {
                let mark = Some(formulas.mark());
                pending.extend([false, true].map(|value| (rest, Some(Literal { atom, value }), path.len(), mark)));
            }
            _ => {
                size += path.len() + 1;
                found.push(Model(path.clone()));
            }
        }
    }
    Ok(found)
}
