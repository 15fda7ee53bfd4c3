//! Splitting: putting true and false for an atom in the formula itself, and folding the constants.

use rustc_hash::FxHashSet;

use super::{Problem, first_model};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Atom, Formulas, Id, Literal, Model};
use crate::logic::fold_constants;

enum Next {
    SplitOn(Atom),
    Backtrack,
    Stop,
}

/// Walks the tree of cases, true first. `visit` gets the literals so far and what is left of the formula.
/// Only the first `kept` of those formulas are sure to stay in the arena.
fn walk(
    formulas: &mut Formulas,
    budget: &Budget,
    root: Id,
    mut kept: usize,
    mut visit: impl FnMut(&mut Formulas, &[Literal], Id) -> Result<Next>,
) -> Result<()> {
    let mut path = Vec::new();
    let mut pending = vec![(root, None, 0, None)];
    while let Some((above, literal, depth, mark)) = pending.pop() {
        Option::into_iter(mark).for_each(|mark| formulas.cut_back(mark));
        budget.check()?;
        path.truncate(depth);
        path.extend(literal);
        let restricted = literal.map_or(above, |literal| formulas.restrict(above, literal));
        let rest = fold_constants(formulas, budget, restricted)?;
        kept = kept.saturating_sub(1);
        match visit(formulas, &path, rest)? {
            Next::SplitOn(atom) => {
                let mark = (kept == 0).then(|| formulas.mark());
                pending.extend([false, true].map(|value| (rest, Some(Literal { atom, value }), path.len(), mark)));
            }
            Next::Backtrack => {}
            Next::Stop => break,
        }
    }
    Ok(())
}

/// A node of the tree of cases.
pub struct Case {
    pub depth: usize,
    /// `None` at the root.
    pub literal: Option<Literal>,
    pub rest: Id,
}

/// The first model that splitting finds, completed with true, and the first `room` cases on the way.
pub fn split(
    formulas: &mut Formulas,
    budget: &Budget,
    problem: &Problem,
    room: usize,
) -> Result<(Option<Model>, Vec<Case>)> {
    let (mut cases, mut falses) = (Vec::new(), None);
    walk(formulas, budget, problem.root, room, |formulas, path, rest| {
        if cases.len() < room {
            cases.push(Case { depth: path.len(), literal: path.last().copied(), rest });
        }
        if rest == Id::TRUE {
            falses = Some(
                path.iter().filter(|literal| !literal.value).map(|literal| literal.atom).collect::<FxHashSet<_>>(),
            );
            return Ok(Next::Stop);
        }
        Ok(formulas.atoms(&[rest]).first().map_or(Next::Backtrack, |&atom| Next::SplitOn(atom)))
    })?;
    let model = falses.map(|falses| problem.checked(formulas, problem.atoms.iter().map(|atom| !falses.contains(atom))));
    Ok((model.transpose()?, cases))
}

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
    walk(formulas, budget, problem.root, 0, |formulas, path, rest| {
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
