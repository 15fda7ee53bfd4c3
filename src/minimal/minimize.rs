//! A smallest DNF or CNF: the fewest terms, and then the fewest literals.

use itertools::Itertools;

use super::consensus::all_primes;
use super::cover::best_cover;
use super::implicants::{OnSet, prime_cover, too_many};
use super::{Cube, Effort};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Literal, Op};
use crate::logic::Form;
use crate::solver::{Problem, first_model};

/// Up to this many atoms every row is listed. Beyond, rows are found as they turn out to matter.
const LISTED_ATOMS: usize = 12;

/// The steps spent on proving a cover minimal: seconds for a small function, and a fraction of one for a large.
fn effort(atoms: usize) -> Effort {
    Effort(if atoms <= 8 { 1_500_000_000 } else { 400_000_000 })
}

/// The solver's work for a row, in steps.
const SOLVER_CALL: usize = 100_000;

pub struct Minimal {
    pub formula: Id,
    /// For each term or clause, the rows that it makes true (in a DNF) or false (in a CNF), as a partial model.
    pub cubes: Vec<Vec<Literal>>,
    /// Whether it is proved that nothing is smaller.
    pub exact: bool,
    /// Whether another solver may lead to another form.
    pub is_one_of_several: bool,
}

fn literals(problem: &Problem, cube: &Cube) -> Vec<Literal> {
    cube.iter().map(|lit| lit.named(&problem.atoms)).collect()
}

/// All prime implicants, in table order.
pub fn primes(formulas: &mut Formulas, budget: &Budget, problem: &Problem) -> Result<Vec<Id>> {
    let cover = prime_cover(formulas, budget, problem, problem.root)?;
    let primes = all_primes(cover, &mut Effort(usize::MAX), budget)?.ok_or_else(|| too_many(budget))?;
    Ok(primes.iter().map(|prime| formulas.join_literals(Op::And, literals(problem, prime))).collect())
}

/// A smallest formula in `form` that agrees with the problem's wherever `dont_care` is false.
pub fn minimize(
    formulas: &mut Formulas,
    budget: &Budget,
    problem: &Problem,
    dont_care: Id,
    form: Form,
) -> Result<Minimal> {
    // A CNF is the negation of a DNF of the negation.
    let target = if form == Form::Cnf { formulas.not(problem.root) } else { problem.root };
    let cared = formulas.not(dont_care);
    let (needed, allowed) =
        (problem.clone().with_root(formulas.and(&[target, cared])), formulas.or(&[target, dont_care]));
    let (mut cover, exact) = smallest_cover(formulas, budget, &needed, allowed, dont_care != Id::FALSE)?;
    let is_one_of_several = !exact || problem.atoms.len() > LISTED_ATOMS;
    // Clauses, like terms, are sorted by their own literals.
    cover.sort_by_cached_key(|cube| cube.iter().map(|&lit| if form == Form::Cnf { !lit } else { lit }).collect_vec());
    let cubes = cover.iter().map(|cube| literals(problem, cube)).collect_vec();
    let part = |cube: &Vec<Literal>| {
        formulas.join_literals(
            form.outer().dual(),
            cube.iter().map(|&literal| if form == Form::Cnf { !literal } else { literal }),
        )
    };
    let parts = cubes.iter().map(part).collect_vec();
    let formula = formulas.join(form.outer(), &parts);
    let differs = formulas.apply(Op::Xor, &[formula, problem.root]);
    let wrong = problem.clone().with_root(formulas.and(&[differs, cared]));
    match first_model(formulas, budget, &wrong)? {
        None => Ok(Minimal { formula, cubes, exact, is_one_of_several }),
        Some(_) => Err(Error::unchecked("the minimal form")),
    }
}

fn smallest_cover(
    formulas: &mut Formulas,
    budget: &Budget,
    needed: &Problem,
    allowed: Id,
    has_dont_cares: bool,
) -> Result<(Vec<Cube>, bool)> {
    let first = prime_cover(formulas, budget, needed, allowed)?;
    let whole = if has_dont_cares {
        prime_cover(formulas, budget, &needed.clone().with_root(allowed), allowed)?
    } else {
        first.clone()
    };
    let (mut rows, mut effort) = (OnSet::new(formulas, budget, needed)?, effort(needed.atoms.len()));
    let Some(primes) = all_primes(whole, &mut effort, budget)? else {
        return Ok((rows.irredundant(first)?, false));
    };
    let costs = primes.iter().map(Vec::len).collect_vec();
    let covering =
        |row: &[bool]| primes.iter().positions(|prime| prime.iter().all(|lit| lit.is_true_in(row))).collect_vec();
    let switches = primes.iter().map(|prime| rows.switch(prime)).collect_vec();
    let mut matrix = Vec::new();
    if needed.atoms.len() <= LISTED_ATOMS {
        let (table, mut circuit) = (needed.table(formulas, &Budget::default())?, needed.circuit(formulas));
        for row in (0..table.rows()).map(|row| table.valuation(row).collect_vec()) {
            budget.spend(circuit.cost() + primes.len())?;
            matrix.extend(circuit.holds(row.iter().copied()).then(|| covering(&row)));
        }
    } else {
        // A row that only one prime covers settles that prime.
        for cube in first.iter().take_while(|_| effort.spend(SOLVER_CALL + 100 * primes.len())) {
            let others = primes.iter().zip(&switches).filter(|(prime, _)| *prime != cube).map(|(_, &switch)| switch);
            matrix.extend(rows.uncovered(cube, others)?.map(|row| covering(&row)));
        }
    }
    while effort.spend(SOLVER_CALL * matrix.len().isqrt() + 100 * matrix.iter().map(Vec::len).sum::<usize>()) {
        let (chosen, exact) = best_cover(matrix.clone(), &costs, &mut effort, budget)?;
        match rows.uncovered(&[], chosen.iter().map(|&column| switches[column]))? {
            Some(row) => matrix.push(covering(&row)),
            None => {
                let cover = chosen.into_iter().map(|column| primes[column].clone()).collect();
                return Ok((if exact { cover } else { rows.irredundant(cover)? }, exact));
            }
        }
    }
    Ok((rows.irredundant(first)?, false))
}
