//! The exact number of models, by whichever method suits the formula.

use num_bigint::BigUint;

use super::cadical::Industrial;
use super::enumerate::Enumerator;
use super::propagate::Propagator;
use super::race::race;
use super::{Cnf, Definitions, Encoding, Problem, Var, counter, read_once};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Atom, Formulas, Op};

/// About 20 ms of truth table.
const TABLE_STEPS: u64 = 20_000_000;

/// The number of valuations of `over`, which are some of the problem's atoms, that extend to a model.
pub fn count_models(formulas: &mut Formulas, budget: &Budget, problem: &Problem, over: &[Atom]) -> Result<BigUint> {
    let projected = over.len() < problem.atoms.len();
    if !projected {
        if let Some(table) = problem.cheap_table(formulas, TABLE_STEPS) {
            return Ok(table.count_true(budget)?.into());
        }
        if let Some(count) = read_once::count(formulas, budget, problem)? {
            return Ok(count);
        }
        // The models of a disjunction are many and shapeless, while those of its negation are a conjunction's.
        if matches!(formulas.op(problem.root), Some(Op::Or | Op::Implies)) {
            let negated = problem.negated(formulas);
            return Ok((BigUint::from(1u8) << over.len()) - count_models(formulas, budget, &negated, over)?);
        }
    }
    let cnf = Encoding::new(formulas, budget, problem, Definitions::BothWays)?.cnf;
    // Helpers follow from the atoms, so counting them too changes nothing and frees the choice of branches.
    let counted = if projected { problem.variables_of(over) } else { cnf.vars().collect() };
    count_clauses(&cnf, &counted, budget)
}

fn count_clauses(cnf: &Cnf, counted: &[Var], budget: &Budget) -> Result<BigUint> {
    let Some(propagator) = Propagator::new(cnf, budget)? else { return Ok(BigUint::ZERO) };
    let (rest, old) = propagator.remainder(cnf);
    let open = counted.iter().filter(|&&var| propagator.assignment.is_open(var)).count();
    let counted: Vec<Var> = rest.vars().filter(|var| counted.binary_search(&old[var.index()]).is_ok()).collect();
    // Few models are soonest counted one by one, and many by components. Nothing cheap tells which it will be.
    let one_by_one = |budget: &Budget| {
        if Industrial::new(&rest, budget)?.solve(&[])?.is_none() {
            return Ok(BigUint::ZERO);
        }
        let mut enumerator = Enumerator::new(&rest, &counted, budget)?;
        let mut count = 0u64;
        while enumerator.advance()? {
            count += 1;
        }
        Ok(count.into())
    };
    Ok(race(budget, one_by_one, |budget| counter::count(&rest, &counted, budget))? << (open - counted.len()))
}
