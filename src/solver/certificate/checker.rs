//! The checker of LRAT steps. It uses nothing of any solver: no search, no watches and no propagator.
//!
//! Invariant: if the given clauses have a model, so have the clauses that are alive. Hence the empty clause can be
//! added only if the given clauses have none.
//!
//! Deleting a clause keeps every model. To add a clause C, its literals are made false, and each hint then has to
//! name a clause with one literal left, which is made true, until a hint has none left. So C follows (reverse unit
//! propagation, RUP). Or else the same is shown, case by case, of every resolvent of C on its first literal. Then a
//! model in which C is false stays one when that literal is made true (a resolution asymmetric tautology, RAT).
//!
//! Steps come one at a time, and only the clauses that are alive are kept.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::cnf::{Cnf, Lit};
use crate::error::{Error, Result};

/// The given clauses count from 1, and each added clause has the next number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseNumber(pub u64);

impl ClauseNumber {
    pub fn of_given(index: usize) -> Self {
        Self(index as u64 + 1)
    }
}

impl fmt::Display for ClauseNumber {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// This clause has at most one literal that is not false.
    Unit(ClauseNumber),
    /// The hints up to the next case are for the resolvent with this clause. Cases come in ascending order.
    Case(ClauseNumber),
}

pub struct Checker {
    clauses: Alive,
    valuation: Valuation,
    /// For each literal, how often it stands in the clauses that are alive.
    occurrences: Vec<usize>,
    last: ClauseNumber,
    is_refuted: bool,
}

struct Alive {
    given: Arc<Cnf>,
    is_deleted: Vec<bool>,
    added: FxHashMap<ClauseNumber, Box<[Lit]>>,
}

impl Alive {
    fn given_index(&self, number: ClauseNumber) -> Option<usize> {
        usize::try_from(number.0.checked_sub(1)?).ok().filter(|&index| index < self.given.len())
    }

    fn get(&self, number: ClauseNumber) -> Result<&[Lit]> {
        let clause = match self.given_index(number) {
            Some(index) => (!self.is_deleted[index]).then(|| self.given.clause(index)),
            None => self.added.get(&number).map(|clause| &**clause),
        };
        clause.ok_or_else(|| refusal(format!("there is no clause {number}")))
    }
}

/// The literals that are true within one step.
struct Valuation {
    is_true: Vec<bool>,
    trail: Vec<Lit>,
}

impl Valuation {
    /// Makes a literal true, and tells whether it was false.
    fn clashes(&mut self, lit: Lit) -> bool {
        let was_false = self.is_true[(!lit).index()];
        if !was_false && !std::mem::replace(&mut self.is_true[lit.index()], true) {
            self.trail.push(lit);
        }
        was_false
    }

    fn undo(&mut self, length: usize) {
        for lit in self.trail.drain(length..) {
            self.is_true[lit.index()] = false;
        }
    }

    /// Makes the literals false, follows the hints up to the first case, and tells whether that ends in a conflict.
    fn refutes(&mut self, literals: impl IntoIterator<Item = Lit>, hints: &[Hint], clauses: &Alive) -> Result<bool> {
        if literals.into_iter().any(|lit| self.clashes(!lit)) {
            return Ok(true);
        }
        for hint in hints {
            let &Hint::Unit(number) = hint else { break };
            let mut left = clauses.get(number)?.iter().filter(|&&lit| !self.is_true[(!lit).index()]);
            let Some(&unit) = left.next() else { return Ok(true) };
            if left.any(|&other| other != unit) {
                return Err(refusal(format!("clause {number} is no unit")));
            }
            self.clashes(unit);
        }
        Ok(false)
    }
}

fn refusal(reason: String) -> Error {
    Error::unchecked(&format!("the refutation ({reason})"))
}

impl Checker {
    pub fn new(given: Arc<Cnf>, budget: &Budget) -> Result<Self> {
        let mut occurrences = vec![0; 2 * given.variables()];
        for clause in given.clauses() {
            budget.spend(clause.len() + 1)?;
            for lit in clause {
                occurrences[lit.index()] += 1;
            }
        }
        Ok(Self {
            valuation: Valuation { is_true: vec![false; occurrences.len()], trail: Vec::new() },
            occurrences,
            last: ClauseNumber(given.len() as u64),
            is_refuted: false,
            clauses: Alive { is_deleted: vec![false; given.len()], given, added: FxHashMap::default() },
        })
    }

    /// Whether the empty clause has been added.
    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    /// The highest number so far.
    pub fn last(&self) -> ClauseNumber {
        self.last
    }

    pub fn clause(&self, number: ClauseNumber) -> Result<&[Lit]> {
        self.clauses.get(number)
    }

    /// Adds a clause, which may have new variables, if the hints justify it.
    pub fn add(&mut self, clause: &[Lit], hints: &[Hint], budget: &Budget) -> Result<ClauseNumber> {
        budget.spend(clause.len() + 4 * hints.len())?;
        let variables = clause.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0);
        if variables > self.occurrences.len() / 2 {
            self.occurrences.resize(2 * variables, 0);
            self.valuation.is_true.resize(2 * variables, false);
        }
        let number = ClauseNumber(self.last.0 + 1);
        self.valuation.undo(0);
        let follows = self.valuation.refutes(clause.iter().copied(), hints, &self.clauses)?;
        if !follows && !clause.first().map_or(Ok(false), |&pivot| self.has_every_case(pivot, hints))? {
            return Err(refusal(format!("clause {number} does not follow")));
        }
        for lit in clause {
            self.occurrences[lit.index()] += 1;
        }
        self.clauses.added.insert(number, clause.into());
        self.last = number;
        self.is_refuted |= clause.is_empty();
        Ok(number)
    }

    /// Whether each clause with the pivot's negation has a case that ends in a conflict.
    fn has_every_case(&mut self, pivot: Lit, hints: &[Hint]) -> Result<bool> {
        let (common, mut previous, mut covered) = (self.valuation.trail.len(), None, 0);
        for (index, hint) in hints.iter().enumerate() {
            let &Hint::Case(number) = hint else { continue };
            let other = self.clauses.get(number)?;
            let rest = other.iter().copied().filter(|&lit| lit != !pivot);
            if previous >= Some(number) || !self.valuation.refutes(rest.clone(), &hints[index + 1..], &self.clauses)? {
                return Ok(false);
            }
            self.valuation.undo(common);
            (previous, covered) = (Some(number), covered + other.len() - rest.count());
        }
        Ok(covered == self.occurrences[(!pivot).index()])
    }

    pub fn delete(&mut self, number: ClauseNumber) -> Result<()> {
        for lit in self.clauses.get(number)? {
            self.occurrences[lit.index()] -= 1;
        }
        match self.clauses.given_index(number) {
            Some(index) => self.clauses.is_deleted[index] = true,
            None => drop(self.clauses.added.remove(&number)),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
