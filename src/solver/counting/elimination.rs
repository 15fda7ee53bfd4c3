//! Subsumption, and bounded elimination of the variables that add nothing to a count.
//!
//! Invariant: the clauses that are kept have the same number of models, cut down to the counted variables.
//!
//! Subsumption and self-subsuming resolution keep the models themselves. Putting all resolvents on a variable in the
//! place of its clauses keeps the models of the other variables. That keeps the count if the variable is not counted,
//! or if a gate over counted variables leaves it one value in each model. A unit clause then pins the variable, which
//! would otherwise be free and double the count.

use std::collections::VecDeque;

use itertools::Itertools;

use super::definition::{Environment, MOST};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;

/// The clauses of a variable that is in more than this many are gone through only for a unit.
const FREQUENT: usize = 1000;

/// A clause that is longer than this is left as it is, since shortening it again and again would be quadratic.
const LONG: usize = 100;

/// Clauses over the same variables, which leave as many valuations to the `counted` ones.
pub fn eliminate(cnf: &Cnf, counted: &[Var], budget: &Budget) -> Result<Cnf> {
    let mut is_counted = vec![false; cnf.variables()];
    for var in counted {
        is_counted[var.index()] = true;
    }
    let mut database = Database::new(cnf.variables(), budget);
    for clause in cnf.clauses() {
        budget.spend(clause.len())?;
        database.add(clause.to_vec());
    }
    database.subsume()?;
    let mut simpler = Cnf::new(cnf.variables());
    while !database.touched.is_empty() {
        for var in std::mem::take(&mut database.touched).into_iter().sorted_by_key(|&var| database.frequency(var)) {
            database.is_touched[var.index()] = false;
            if database.eliminate(var, &is_counted)? {
                simpler.add([var.is(true)]);
            }
        }
    }
    for clause in database.clauses.into_iter().flatten() {
        simpler.add(clause);
    }
    Ok(simpler)
}

struct Database<'a> {
    /// Each is sorted, has no variable twice, and is `None` once it is removed.
    clauses: Vec<Option<Vec<Lit>>>,
    /// For each literal, the clauses that it is in, and some that have been removed.
    occurrences: Vec<Vec<usize>>,
    /// The clauses that have yet to be compared with others.
    unchecked: VecDeque<usize>,
    /// The variables for the next round of elimination.
    touched: Vec<Var>,
    /// Whether a variable's clauses have changed since it was last tried.
    is_touched: Vec<bool>,
    budget: &'a Budget,
}

impl<'a> Database<'a> {
    fn new(variables: usize, budget: &'a Budget) -> Self {
        let (occurrences, is_touched) = (vec![Vec::new(); 2 * variables], vec![false; variables]);
        Self { clauses: Vec::new(), occurrences, unchecked: VecDeque::new(), touched: Vec::new(), is_touched, budget }
    }

    fn add(&mut self, mut clause: Vec<Lit>) {
        clause.sort_unstable();
        clause.dedup();
        if clause.array_windows().any(|[a, b]| a.var() == b.var()) {
            return;
        }
        for lit in &clause {
            self.occurrences[lit.index()].push(self.clauses.len());
            self.touch(lit.var());
        }
        self.unchecked.push_back(self.clauses.len());
        self.clauses.push(Some(clause));
    }

    fn remove(&mut self, number: usize) -> Vec<Lit> {
        let clause = self.clauses[number].take().unwrap_or_default();
        for lit in &clause {
            self.touch(lit.var());
        }
        clause
    }

    fn touch(&mut self, var: Var) {
        if !std::mem::replace(&mut self.is_touched[var.index()], true) {
            self.touched.push(var);
        }
    }

    /// The clauses that a variable is in.
    fn around(&mut self, var: Var) -> Result<Vec<usize>> {
        self.budget.spend(self.frequency(var))?;
        let mut numbers = Vec::new();
        for lit in [var.is(true), var.is(false)] {
            self.occurrences[lit.index()].retain(|&number| self.clauses[number].is_some());
            numbers.extend(&self.occurrences[lit.index()]);
        }
        Ok(numbers)
    }

    /// No less than the number of clauses that a variable is in.
    fn frequency(&self, var: Var) -> usize {
        self.occurrences[var.is(true).index()].len() + self.occurrences[var.is(false).index()].len()
    }

    /// Removes the clauses that an unchecked one subsumes, and shortens those that it would but for one sign.
    fn subsume(&mut self) -> Result<()> {
        while let Some(number) = self.unchecked.pop_front() {
            self.budget.tick()?;
            let Some(clause) = self.clauses[number].clone() else { continue };
            let rarest = clause.iter().map(|lit| lit.var()).min_by_key(|&var| self.frequency(var));
            let Some(rarest) = rarest.filter(|&var| clause.len() == 1 || self.frequency(var) <= FREQUENT) else {
                continue;
            };
            for other in self.around(rarest)?.into_iter().filter(|&other| other != number) {
                match self.clauses[other]
                    .as_ref()
                    .filter(|other| other.len() <= LONG)
                    .and_then(|other| overlap(&clause, other))
                {
                    Some(Overlap::Subsumes) => drop(self.remove(other)),
                    Some(Overlap::Strikes(struck)) => {
                        let mut shorter = self.remove(other);
                        shorter.retain(|&lit| lit != struck);
                        self.add(shorter);
                    }
                    None => {}
                }
            }
        }
        Ok(())
    }

    /// Takes a variable out of all clauses, if that keeps the count and makes them no more. Tells whether it did.
    fn eliminate(&mut self, var: Var, is_counted: &[bool]) -> Result<bool> {
        self.budget.tick()?;
        let numbers = if self.frequency(var) <= FREQUENT { self.around(var)? } else { Vec::new() };
        if numbers.is_empty() || numbers.len() > MOST {
            return Ok(false);
        }
        self.budget.spend(numbers.len() * numbers.len())?;
        let clauses = numbers.iter().filter_map(|&number| self.clauses[number].as_deref());
        let Some(environment) = Environment::new(var, clauses) else { return Ok(false) };
        let gate = environment.gate(|other| is_counted[other.index()] || !is_counted[var.index()]);
        if gate.is_none() && is_counted[var.index()] {
            return Ok(false);
        }
        let Some(resolvents) = environment.resolvents(gate, numbers.len()) else { return Ok(false) };
        for number in numbers {
            self.remove(number);
        }
        for resolvent in resolvents {
            self.add(resolvent);
        }
        self.subsume().map(|()| true)
    }
}

/// What a clause does to another that has all of its variables.
enum Overlap {
    Subsumes,
    /// Their resolvent is the other without this literal.
    Strikes(Lit),
}

fn overlap(clause: &[Lit], other: &[Lit]) -> Option<Overlap> {
    let (mut overlap, mut rest) = (Overlap::Subsumes, other.iter());
    for &lit in clause {
        let &found = rest.find(|found| found.var() >= lit.var())?;
        match overlap {
            _ if found == lit => {}
            Overlap::Subsumes if found == !lit => overlap = Overlap::Strikes(found),
            _ => return None,
        }
    }
    Some(overlap)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::samples::formulas;
    use crate::solver::oracle::{projected_models, projections, samples};
    use crate::solver::{Encoding, Problem, Translation};

    #[test]
    fn the_count_is_kept_whatever_is_counted() {
        let (budget, mut changed) = (Budget::default(), 0);
        let circuits = formulas(400).map(|mut sample| {
            let problem = Problem::new(&sample.formulas, sample.root);
            Encoding::new(&mut sample.formulas, &budget, &problem, Translation::Tseitin).unwrap().cnf
        });
        for cnf in samples(600).chain(circuits.filter(|cnf| cnf.variables() <= 12)) {
            for counted in projections(&cnf) {
                let [before, after] =
                    [&cnf, &eliminate(&cnf, &counted, &budget).unwrap()].map(|cnf| projected_models(cnf, &counted));
                assert_eq!(after.len(), before.len(), "{cnf:?} over {counted:?}");
                changed += usize::from(after != before);
            }
        }
        assert!(changed > 100, "{changed}");
    }
}
