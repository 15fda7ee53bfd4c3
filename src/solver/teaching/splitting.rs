//! Splitting: putting true and false for an atom in the formula itself, and folding the constants.

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Atom, Formulas, Id, Literal, Mark, Model};
use crate::logic::fold_constants;
use crate::solver::Problem;

/// What to do at a case.
pub enum Next {
    SplitOn(Atom),
    Backtrack,
    Stop,
}

/// A case that is yet to be visited.
struct OpenCase {
    /// What is left of the formula in the case above.
    above: Id,
    /// `None` at the root.
    literal: Option<Literal>,
    /// The number of literals before it.
    depth: usize,
    /// Where the arena can be cut back to, if the formulas of earlier cases are not wanted.
    mark: Option<Mark>,
}

/// Walks the tree of cases, true first. `visit` gets the literals so far and what is left of the formula.
/// Only the first `kept` of those formulas are sure to stay in the arena.
pub fn walk_cases(
    formulas: &mut Formulas,
    budget: &Budget,
    root: Id,
    mut kept: usize,
    mut visit: impl FnMut(&mut Formulas, &[Literal], Id) -> Result<Next>,
) -> Result<()> {
    let mut path = Vec::new();
    let mut pending = vec![OpenCase { above: root, literal: None, depth: 0, mark: None }];
    while let Some(OpenCase { above, literal, depth, mark }) = pending.pop() {
        budget.check()?;
        if let Some(mark) = mark {
            formulas.cut_back(mark);
        }
        path.truncate(depth);
        let mut rest = above;
        if let Some(literal) = literal {
            path.push(literal);
            rest = formulas.restrict(above, literal);
        }
        rest = fold_constants(formulas, budget, rest)?;
        kept = kept.saturating_sub(1);
        match visit(formulas, &path, rest)? {
            Next::SplitOn(atom) => {
                let mark = (kept == 0).then(|| formulas.mark());
                for value in [false, true] {
                    pending.push(OpenCase {
                        above: rest,
                        literal: Some(Literal { atom, value }),
                        depth: path.len(),
                        mark,
                    });
                }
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

/// The first model that splitting finds, completed with true, and the first `limit` cases on the way.
pub fn split(
    formulas: &mut Formulas,
    budget: &Budget,
    problem: &Problem,
    limit: usize,
) -> Result<(Option<Model>, Vec<Case>)> {
    let (mut cases, mut model) = (Vec::new(), None);
    walk_cases(formulas, budget, problem.root, limit, |formulas, path, rest| {
        if cases.len() < limit {
            cases.push(Case { depth: path.len(), literal: path.last().copied(), rest });
        }
        if rest == Id::TRUE {
            let set: FxHashSet<Literal> = path.iter().copied().collect();
            let values = problem.atoms.iter().map(|&atom| !set.contains(&Literal { atom, value: false }));
            model = Some(problem.checked(formulas, values)?);
            return Ok(Next::Stop);
        }
        Ok(match formulas.atoms(&[rest]).first() {
            Some(&atom) => Next::SplitOn(atom),
            None => Next::Backtrack,
        })
    })?;
    Ok((model, cases))
}
