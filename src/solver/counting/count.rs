//! The exact number of models, by whichever method suits the formula.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use super::backbone::with_backbone;
use super::counter::{self, Capacity};
use super::elimination::eliminate;
use super::read_once;
use crate::budget::Budget;
use crate::cnf::{Cnf, Var};
use crate::error::Result;
use crate::formula::{Atom, Formulas, Op};
use crate::solver::engine::Cdcl;
use crate::solver::enumerate::Enumerator;
use crate::solver::race::race;
use crate::solver::reduction::Reduction;
use crate::solver::{Encoding, Problem, Translation};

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
        // A disjunction has many models and does not split into components. Its negation is a conjunction, which is
        // easier to count.
        if matches!(formulas.op(problem.root), Some(Op::Or | Op::Implies)) {
            let negated = problem.negated(formulas);
            return Ok((BigUint::from(1u8) << over.len()) - count_models(formulas, budget, &negated, over)?);
        }
    }
    let cnf = Encoding::new(formulas, budget, problem, Translation::Tseitin)?.cnf;
    // Helpers follow from the atoms, so counting them too changes nothing and frees the choice of branches.
    let counted = if projected { problem.variables_of(over) } else { cnf.vars().collect() };
    count_clauses(&cnf, &counted, Method::Race, budget)
}

/// How clauses are counted.
#[derive(Clone, Copy, Debug)]
enum Method {
    /// One model at a time, which is soonest if they are few.
    Enumeration,
    /// By components, after simplifying, which is soonest if they are many.
    Components(Capacity),
    /// Both side by side, since nothing cheap tells which it will be.
    Race,
}

fn count_clauses(cnf: &Cnf, counted: &[Var], method: Method, budget: &Budget) -> Result<BigUint> {
    count_remainder(cnf, counted, budget, |rest, counted| method.count(&rest.into(), counted, budget))
}

/// Has `count` count what unit propagation leaves, and makes up for the variables that are then in no clause.
fn count_remainder(
    cnf: &Cnf,
    counted: &[Var],
    budget: &Budget,
    count: impl FnOnce(Cnf, &[Var]) -> Result<BigUint>,
) -> Result<BigUint> {
    let Reduction { assignment, remainder, old } = Reduction::new(cnf, budget)?;
    let Some(rest) = remainder else { return Ok(BigUint::ZERO) };
    let open = counted.iter().filter(|&&var| assignment.is_open(var)).count();
    let counted: Vec<Var> = rest.vars().filter(|var| counted.binary_search(&old[var.index()]).is_ok()).collect();
    let free = open - counted.len();
    Ok(count(rest, &counted)? << free)
}

impl Method {
    fn count(self, cnf: &Arc<Cnf>, counted: &[Var], budget: &Budget) -> Result<BigUint> {
        match self {
            Method::Enumeration => enumerate(cnf, counted, budget),
            Method::Components(capacity) => {
                let simpler = eliminate(&with_backbone(cnf, budget)?, counted, budget)?;
                count_remainder(&simpler, counted, budget, |rest, counted| {
                    counter::count(&rest, counted, capacity, budget)
                })
            }
            Method::Race => {
                let [few, many] = [Method::Enumeration, Method::Components(Capacity::default())]
                    .map(|method| move |budget: &Budget| method.count(cnf, counted, budget));
                race(budget, Duration::ZERO, &[&few, &many])
            }
        }
    }
}

fn enumerate(cnf: &Arc<Cnf>, counted: &[Var], budget: &Budget) -> Result<BigUint> {
    if Cdcl::new(cnf, budget)?.solve(&[])?.is_none() {
        return Ok(BigUint::ZERO);
    }
    let mut enumerator = Enumerator::new(cnf.clone(), counted, budget)?;
    let mut count = 0u64;
    while enumerator.advance()? {
        count += 1;
    }
    Ok(count.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::samples::formulas;
    use crate::solver::oracle::{projected_models, projections, samples};

    const METHODS: [Method; 3] =
        [Method::Enumeration, Method::Components(Capacity { cache_bytes: 1 << 20, learned: 10 }), Method::Race];

    #[test]
    fn each_method_counts_clauses_as_the_oracle_does() {
        for cnf in samples(200) {
            for counted in projections(&cnf) {
                let wanted = BigUint::from(projected_models(&cnf, &counted).len());
                for method in METHODS {
                    let count = count_clauses(&cnf, &counted, method, &Budget::default()).unwrap();
                    assert_eq!(count, wanted, "{method:?} on {cnf:?}");
                }
            }
        }
    }

    #[test]
    fn each_method_counts_formulas_as_the_oracle_does() {
        let (budget, mut by_arithmetic) = (Budget::default(), 0);
        for mut sample in formulas(400) {
            let (wanted, shown) =
                (BigUint::from(sample.count()), sample.formulas.brief(sample.root, Default::default()));
            let problem = Problem::new(&sample.formulas, sample.root);
            let table = problem.table(&sample.formulas, &budget).unwrap();
            assert_eq!(BigUint::from(table.count_true(&budget).unwrap()), wanted, "{shown}");
            if let Some(count) = read_once::count(&sample.formulas, &budget, &problem).unwrap() {
                assert_eq!(count, wanted, "{shown}");
                by_arithmetic += 1;
            }
            let cnf = Encoding::new(&mut sample.formulas, &budget, &problem, Translation::Tseitin).unwrap().cnf;
            for method in METHODS {
                let count = count_clauses(&cnf, &cnf.vars().collect::<Vec<_>>(), method, &budget).unwrap();
                assert_eq!(count, wanted, "{method:?} on {shown}");
            }
        }
        assert!(by_arithmetic > 100, "{by_arithmetic}");
    }
}
