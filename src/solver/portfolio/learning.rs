//! The searches that learn clauses: the built-in solver, and the teaching solver where only that can give a proof.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::search::{Search, Turn};
use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::Result;
use crate::solver::certificate::{ClauseNumber, Hint, SharedRecorder};
use crate::solver::dpll::{ClauseId, Dpll, Event, Heuristic, Strategy};
use crate::solver::engine::{Cdcl, Verdict};

pub struct BuiltIn {
    pub solver: Cdcl,
    /// The conflicts in a unit of a turn.
    pub conflicts: u16,
}

impl Search for BuiltIn {
    fn resume(&mut self, turn: Option<Turn>) -> Result<Verdict> {
        let conflicts = turn.map(|_| Turn::steps(turn, self.conflicts).try_into().unwrap_or(u16::MAX));
        self.solver.attempt(&[], conflicts)
    }
}

/// Each clause that it learns comes with the resolutions that give it. Read backwards, they are its hints.
pub struct Teaching {
    search: Dpll,
    recorder: SharedRecorder,
    /// The recorder's number for each clause of the search.
    numbers: Vec<ClauseNumber>,
    budget: Budget,
}

impl Teaching {
    pub fn new(cnf: &Cnf, recorder: SharedRecorder, budget: &Budget) -> Self {
        let strategy = Strategy { heuristic: Heuristic::First, pure: false, learn: true, ..Strategy::default() };
        let numbers = (0..cnf.len()).map(|index| recorder.borrow().given(index)).collect();
        Self { search: Dpll::new(cnf, strategy), recorder, numbers, budget: budget.clone() }
    }
}

impl Search for Teaching {
    fn resume(&mut self, turn: Option<Turn>) -> Result<Verdict> {
        let Self { search, recorder, numbers, budget } = self;
        let (mut steps, mut is_paused) = (Turn::steps(turn, 5000), false);
        let has_model = search.run(budget, &mut |_, event| {
            match event {
                Event::Learned { derivation: chain, clause, .. } => {
                    let cite = |id: ClauseId| Hint::Unit(numbers[id.index()]);
                    let reasons = chain.steps.iter().rev().map(|step| step.with);
                    let hints = reasons.chain([chain.conflict]).map(cite).collect_vec();
                    let number = recorder.borrow_mut().derive(chain.clause, &hints);
                    if clause.index() == numbers.len() {
                        numbers.push(number);
                    }
                }
                // The search can be resumed only after an assignment, so it pauses at one.
                Event::Assigned(_) if steps == 0 => is_paused = true,
                _ => steps = steps.saturating_sub(1),
            }
            Ok(if is_paused { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        Ok(match (has_model, is_paused) {
            (true, _) => Verdict::Satisfiable(search.values().collect()),
            (false, true) => Verdict::Unknown,
            (false, false) => Verdict::Unsatisfiable,
        })
    }
}
