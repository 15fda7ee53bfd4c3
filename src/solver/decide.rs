//! Whether a formula has a model, and which comes first.

use std::sync::Arc;

use super::certificate::Evidence;
use super::dpll::{Dpll, Strategy};
use super::engine::{Cdcl, Workload};
use super::portfolio::{self, Finding};
use super::reduction::Reduction;
use super::{Encoding, Problem, Translation, split};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;
use crate::formula::{Formulas, Model};
use crate::logic::TruthTable;

/// Up to this many atoms, a model is the first in table order.
const ORDERED_ATOMS: usize = 64;

/// Starting the built-in solver costs about as much as this many steps of a truth table.
const TABLE_STEPS: u64 = 400_000;

#[derive(Clone, Copy)]
pub enum Engine {
    Table,
    Split,
    Dpll,
    Cdcl,
}

impl Engine {
    pub const ALL: [Engine; 4] = [Self::Table, Self::Split, Self::Dpll, Self::Cdcl];
    pub const NAMES: [&str; 4] = ["table", "split", "dpll", "cdcl"];

    /// A checked model.
    pub fn first_model(self, formulas: &mut Formulas, budget: &Budget, problem: &Problem) -> Result<Option<Model>> {
        let mut clauses =
            || Encoding::new(formulas, budget, problem, Translation::PlaistedGreenbaum).map(|encoding| encoding.cnf);
        let values = match self {
            Engine::Table => return first_row(problem.table(formulas, budget)?, formulas, budget, problem),
            Engine::Split => return Ok(split(formulas, budget, problem, 0)?.0),
            Engine::Cdcl => first_solution(&clauses()?, problem.atoms.len(), budget)?,
            Engine::Dpll => {
                let cnf = clauses()?;
                first_in_table_order(problem.atoms.len(), |fixed| {
                    let mut cnf = cnf.clone();
                    for &lit in fixed {
                        cnf.add([lit]);
                    }
                    Dpll::new(&cnf, Strategy::default()).solve(budget)
                })?
            }
        };
        values.map(|values| problem.checked(formulas, values)).transpose()
    }
}

/// A checked model, by truth table if that is cheap and else by the built-in solver.
pub fn first_model(formulas: &mut Formulas, budget: &Budget, problem: &Problem) -> Result<Option<Model>> {
    match problem.cheap_table(formulas, TABLE_STEPS) {
        Some(table) => first_row(table, formulas, budget, problem),
        None => Engine::Cdcl.first_model(formulas, budget, problem),
    }
}

fn first_row(table: TruthTable, formulas: &Formulas, budget: &Budget, problem: &Problem) -> Result<Option<Model>> {
    table.first_true(budget)?.map(|values| problem.checked(formulas, values)).transpose()
}

/// The built-in solver's model of clauses whose first variables are this many atoms.
pub fn first_solution(cnf: &Cnf, atoms: usize, budget: &Budget) -> Result<Option<Vec<bool>>> {
    if !is_ordered(atoms) {
        return any_solution(cnf, budget);
    }
    let mut solver = Cdcl::new(cnf, budget)?;
    first_in_table_order(atoms, |fixed| solver.solve(fixed))
}

/// Whether a model of this many atoms has to be the first in table order.
pub fn is_ordered(atoms: usize) -> bool {
    atoms <= ORDERED_ATOMS
}

/// The first model of a few atoms, from a solver that finds some model with given literals.
fn first_in_table_order(
    atoms: usize,
    mut solve: impl FnMut(&[Lit]) -> Result<Option<Vec<bool>>>,
) -> Result<Option<Vec<bool>>> {
    let Some(mut best) = solve(&[])? else { return Ok(None) };
    let mut fixed = Vec::new();
    for var in (0..atoms).map(Var::new).take_while(|_| is_ordered(atoms)) {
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

/// Some model, and always the same one.
///
/// The model has to come from one fixed search to be the same each time. But any search may show that there is no
/// model, and on random clauses look-ahead does that sooner.
pub fn any_solution(cnf: &Cnf, budget: &Budget) -> Result<Option<Vec<bool>>> {
    let reduction = Reduction::new(cnf, budget)?;
    let Some(remainder) = &reduction.remainder else { return Ok(None) };
    let search = |budget: &Budget| <Cdcl>::load(remainder, Workload::SimplifyFirst, None, budget)?.solve(&[]);
    let Some(rest) = portfolio::beside_look_ahead(remainder, budget, &search)? else { return Ok(None) };
    Ok(Some(reduction.extend(cnf, rest)))
}

/// Whether the checker has accepted a refutation of the clauses. If not, a search has found a model.
pub fn is_certainly_unsatisfiable(cnf: &Arc<Cnf>, budget: &Budget) -> Result<bool> {
    let finding = portfolio::solve(cnf, Some(Evidence { given: cnf, draft: None }), budget)?;
    Ok(matches!(finding, Finding::Refuted(_)))
}
