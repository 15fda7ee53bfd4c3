//! What the solver can tell about cubes: which are prime, and what they leave uncovered.

use super::Cube;
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id};
use crate::solver::{Incremental, Problem};
use crate::words::{counted, grouped};

/// The rows of a function that have to be covered, and cubes that can be switched on to cover them.
pub struct OnSet {
    solver: Incremental,
}

/// A literal that, when assumed, rules out the rows of one cube.
pub type Switch = Lit;

impl OnSet {
    pub fn new(formulas: &mut Formulas, budget: &Budget, problem: &Problem) -> Result<Self> {
        Ok(Self { solver: Incremental::new(formulas, budget, problem, &[])?.0 })
    }

    pub fn switch(&mut self, cube: &Cube) -> Switch {
        self.solver.add_optional(cube.iter().map(|&lit| !lit))
    }

    /// A row inside `within` that none of the switched cubes covers.
    pub fn uncovered(
        &mut self,
        within: &[Lit],
        switches: impl IntoIterator<Item = Switch>,
    ) -> Result<Option<Vec<bool>>> {
        self.solver.model(&within.iter().copied().chain(switches).collect::<Vec<_>>())
    }

    /// `cover` without the cubes that the others make needless, longest first.
    pub fn irredundant(&mut self, mut cover: Vec<Cube>) -> Result<Vec<Cube>> {
        cover.sort_by_key(Vec::len);
        let mut switches: Vec<Switch> = cover.iter().map(|cube| self.switch(cube)).collect();
        for index in (0..cover.len()).rev() {
            let meets = |other: &usize| {
                *other != index && !cover[*other].iter().any(|&lit| cover[index].binary_search(&!lit).is_ok())
            };
            if self.uncovered(&cover[index], (0..cover.len()).filter(meets).map(|other| switches[other]))?.is_none() {
                cover.remove(index);
                switches.remove(index);
            }
        }
        Ok(cover)
    }
}

pub fn too_many(budget: &Budget) -> Error {
    let most = grouped(budget.limits.clauses);
    Error::limit(format!("this would grow past the limit of {most} literals or terms (max-clauses)"))
        .with_hint("`simplify` and `bdd` do not spell out every term")
}

/// Prime implicants of `allowed` that together cover the models of `problem`.
pub fn prime_cover(formulas: &mut Formulas, budget: &Budget, problem: &Problem, allowed: Id) -> Result<Vec<Cube>> {
    let forbidden = problem.clone().with_root(allowed).negated(formulas);
    let (mut uncovered, _) = Incremental::new(formulas, budget, problem, &[])?;
    let (mut outside, _) = Incremental::new(formulas, budget, &forbidden, &[])?;
    let (mut cover, mut literals) = (Vec::new(), 0);
    while let Some(row) = uncovered.model(&[])? {
        let row: Cube = row.into_iter().enumerate().map(|(index, value)| Var::new(index).is(value)).collect();
        if outside.model(&row)?.is_some() {
            return Err(Error::unchecked("an implicant"));
        }
        let prime = outside.minimal_core(row)?;
        uncovered.add(prime.iter().map(|&lit| !lit));
        // Each literal takes a call of the solver, so the limit counts those.
        literals += prime.len();
        cover.push(prime);
        if literals > budget.limits.clauses {
            return Err(too_many(budget));
        }
        budget.report(counted(cover.len(), "term"));
    }
    Ok(cover)
}
