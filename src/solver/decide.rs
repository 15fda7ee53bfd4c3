//! Whether a formula has a model, and which comes first.

use super::cadical::Industrial;
use super::propagate::Propagator;
use super::{Cnf, Definitions, Encoding, Problem, Var};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Model};

/// Up to this many atoms, a model is the first in table order.
const ORDERED_ATOMS: usize = 64;

/// Starting the industrial solver costs about as much as this many steps of a truth table.
const TABLE_STEPS: u64 = 400_000;

/// A checked model, by truth table if that is cheap and else by the industrial solver.
pub fn first_model(formulas: &mut Formulas, budget: &Budget, problem: &Problem) -> Result<Option<Model>> {
    let values = match problem.cheap_table(formulas, TABLE_STEPS) {
        Some(table) => table.first_true(budget)?.map(|row| table.valuation(row).collect()),
        None => {
            let encoding = Encoding::new(formulas, budget, problem, Definitions::OneWay)?;
            if problem.atoms.len() <= ORDERED_ATOMS {
                let mut solver = Industrial::new(&encoding.cnf, budget)?;
                first_in_table_order(problem.atoms.len(), |fixed| solver.solve(fixed))?
            } else {
                any_model(&encoding.cnf, budget)?
            }
        }
    };
    values.map(|values| problem.checked(formulas, values)).transpose()
}

/// The first model of the first `atoms` variables, from a solver that finds some model with given literals.
fn first_in_table_order(
    atoms: usize,
    mut solve: impl FnMut(&[super::Lit]) -> Result<Option<Vec<bool>>>,
) -> Result<Option<Vec<bool>>> {
    let Some(mut best) = solve(&[])? else { return Ok(None) };
    let mut fixed = Vec::new();
    for var in (0..atoms).map(Var::new) {
        fixed.push(var.is(true));
        if !best[var.index()] {
            match solve(&fixed)? {
                Some(better) => best = better,
                None => fixed[var.index()] = var.is(false),
            }
        }
    }
    Ok(Some(best))
}

/// Some model. Units are propagated first, which is far quicker than loading what they settle into the solver.
pub fn any_model(cnf: &Cnf, budget: &Budget) -> Result<Option<Vec<bool>>> {
    let Some(propagator) = Propagator::new(cnf, budget)? else { return Ok(None) };
    let mut values: Vec<bool> = cnf.vars().map(|var| !propagator.assignment.is_true(var.is(false))).collect();
    let (remainder, old) = propagator.remainder(cnf);
    drop(propagator);
    let Some(rest) = Industrial::new(&remainder, budget)?.solve(&[])? else { return Ok(None) };
    old.iter().zip(rest).for_each(|(var, value)| values[var.index()] = value);
    Ok(Some(values))
}
