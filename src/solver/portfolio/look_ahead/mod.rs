//! DPLL with look-ahead, which on random clauses is far quicker than learning.
//!
//! Before a decision, both values of the most promising variables are tried and propagated. A literal that fails gives
//! its negation at once. Of the others, the variable whose two values shorten most clauses is decided.
//!
//! Invariant: each literal on the trail is a decision, or follows from the clauses and the decisions before it. The
//! weights only choose among variables, so rounding cannot change a verdict.

mod lemmas;
mod trail;
mod weights;

use self::lemmas::Lemmas;
use self::trail::{Conflict, Reason, Trail};
use self::weights::Weights;
use super::search::{Search, Turn};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;
use crate::solver::certificate::SharedRecorder;
use crate::solver::engine::Verdict;

/// For clauses of at most `K` literals.
pub struct LookAhead<const K: usize> {
    trail: Trail<K>,
    weights: Weights<K>,
    lemmas: Option<Lemmas>,
    budget: Budget,
}

/// What looking ahead finds.
enum Prospect {
    Satisfied,
    Conflict(Conflict),
    Branch(Lit),
}

impl<const K: usize> LookAhead<K> {
    pub fn new(cnf: &Cnf, recorder: Option<SharedRecorder>, budget: &Budget) -> Self {
        let lemmas = recorder.map(|recorder| Lemmas::new(recorder, cnf.variables()));
        Self { trail: Trail::new(cnf), weights: Weights::new(cnf.variables()), lemmas, budget: budget.clone() }
    }

    fn look(&mut self) -> Result<Prospect> {
        loop {
            self.budget.spend(K * self.trail.clauses.len())?;
            let Some(first_left) = self.weights.renew(&self.trail) else { return Ok(Prospect::Satisfied) };
            let candidates = self.weights.candidates();
            if candidates.is_empty() {
                return Ok(Prospect::Conflict(first_left));
            }
            match self.best_of(&candidates) {
                Ok(Some(lit)) => return Ok(Prospect::Branch(lit)),
                Ok(None) => {}
                Err(conflict) => return Ok(Prospect::Conflict(conflict)),
            }
        }
    }

    /// The literal to decide, or none if one has failed and the weights are out of date.
    fn best_of(&mut self, candidates: &[Var]) -> std::result::Result<Option<Lit>, Conflict> {
        let (mut best, mut has_failed) = (None, false);
        'candidates: for &var in candidates {
            if !self.trail.is_open(var) {
                continue;
            }
            let mut scores = [0.0; 2];
            for value in [false, true] {
                match self.trail.decide(var.is(value), self.weights.of_literals()) {
                    Ok(score) => scores[usize::from(value)] = score,
                    Err(conflict) => {
                        self.backtrack(conflict)?;
                        has_failed = true;
                        continue 'candidates;
                    }
                }
                self.trail.undo_level();
            }
            let rank = 1024.0 * scores[0] * scores[1] + scores[0] + scores[1];
            if best.is_none_or(|(highest, _)| rank > highest) {
                // The side that shortens fewer clauses is the likelier to have a model.
                best = Some((rank, var.is(scores[1] < scores[0])));
            }
        }
        Ok(best.filter(|_| !has_failed).map(|(_, lit)| lit))
    }

    /// Gives the last decision, which has led to this conflict, its other value.
    fn backtrack(&mut self, conflict: Conflict) -> std::result::Result<(), Conflict> {
        if let Some(lemmas) = &mut self.lemmas {
            lemmas.refute_level(&self.trail, conflict);
        }
        match self.trail.undo_level() {
            Some(decision) => self.trail.imply(!decision, Reason::Lemma, self.weights.of_literals()).map(drop),
            None => Err(conflict),
        }
    }
}

impl<const K: usize> Search for LookAhead<K> {
    fn resume(&mut self, turn: Option<Turn>) -> Result<Verdict> {
        for _ in 0..Turn::steps(turn, 200) {
            let mut outcome = match self.look()? {
                Prospect::Satisfied => return Ok(Verdict::Satisfiable(self.trail.values())),
                Prospect::Conflict(conflict) => Err(conflict),
                Prospect::Branch(lit) => self.trail.decide(lit, self.weights.of_literals()).map(drop),
            };
            while let Err(conflict) = outcome {
                let is_last = self.trail.decision().is_none();
                outcome = self.backtrack(conflict);
                if is_last {
                    return Ok(Verdict::Unsatisfiable);
                }
            }
        }
        Ok(Verdict::Unknown)
    }
}
