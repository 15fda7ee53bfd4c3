//! Several searches for one verdict, on as many threads as there may be.
//!
//! Which of them answers depends on the clock, and so does the model. With one thread it does not, since turns are
//! measured in steps.

mod learning;
mod look_ahead;
mod plan;
mod search;
mod walk;

use std::cell::RefCell;
use std::fs::File;
use std::rc::Rc;
use std::time::Duration;

use self::plan::{Method, plan, suits_look_ahead};
use self::search::{Search, Turn};
use super::certificate::{Evidence, Recorder, SharedRecorder};
use super::engine::Verdict;
use super::race::{Rival, race};
use super::reduction::Reduction;
use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::{Error, ErrorKind, Result};

/// How long the first thread searches alone.
const HEAD_START: Duration = Duration::from_millis(15);

pub enum Finding {
    Model(Vec<bool>),
    /// If evidence was wanted, the checker has accepted it. Here is its draft, if that was wanted too.
    Refuted(Option<File>),
}

/// Any model of the clauses, or their refutation.
pub fn solve(cnf: &Cnf, evidence: Option<Evidence>, budget: &Budget) -> Result<Finding> {
    let reduction = Reduction::new(cnf, budget)?;
    Ok(match solve_remainder(&reduction, evidence, budget)? {
        Finding::Model(model) => Finding::Model(reduction.extend(cnf, model)),
        refuted => refuted,
    })
}

/// The verdict of `search`, unless look-ahead on a second core shows sooner that there is no model.
pub fn beside_look_ahead(cnf: &Cnf, budget: &Budget, search: Rival<Option<Vec<bool>>>) -> Result<Option<Vec<bool>>> {
    if !suits_look_ahead(cnf) || budget.threads().get() == 1 {
        return search(budget);
    }
    let refute = |budget: &Budget| match Method::LookAhead.start(cnf, None, budget)?.resume(None)? {
        Verdict::Unsatisfiable => Ok(None),
        Verdict::Satisfiable(_) | Verdict::Unknown => Err(nothing_to_say()),
    };
    race(budget, HEAD_START, &[search, &refute])
}

/// The error with which a method leaves a race that it cannot decide. Any other thread's answer or error is reported in
/// preference to it.
fn nothing_to_say() -> Error {
    Error::new(ErrorKind::Interrupted, "interrupted")
}

fn solve_remainder(reduction: &Reduction, evidence: Option<Evidence>, budget: &Budget) -> Result<Finding> {
    let Some(cnf) = &reduction.remainder else {
        let draft = evidence.map(|evidence| Recorder::new(evidence, reduction, budget)?.finish()).transpose()?;
        return Ok(Finding::Refuted(draft.flatten()));
    };
    let task = Task { cnf, reduction, evidence };
    let lanes = plan(cnf, budget.threads(), evidence.is_some());
    let lanes: Vec<_> = lanes.iter().map(|methods| |budget: &Budget| task.run(methods, budget)).collect();
    race(budget, HEAD_START, &lanes.iter().map(|lane| lane as Rival<Finding>).collect::<Vec<_>>())
}

#[derive(Clone, Copy)]
struct Task<'a> {
    cnf: &'a Cnf,
    reduction: &'a Reduction,
    evidence: Option<Evidence<'a>>,
}

/// A search that is under way.
struct Entrant<'a> {
    search: Box<dyn Search + 'a>,
    recorder: Option<SharedRecorder>,
}

impl<'a> Task<'a> {
    fn start(self, method: Method, budget: &Budget) -> Result<Entrant<'a>> {
        let evidence = self.evidence.filter(|_| method.can_prove());
        let recorder = evidence.map(|evidence| Recorder::new(evidence, self.reduction, budget)).transpose()?;
        let recorder = recorder.map(|recorder| Rc::new(RefCell::new(recorder)));
        Ok(Entrant { search: method.start(self.cnf, recorder.clone(), budget)?, recorder })
    }

    /// One thread's part of the race. A failure ends the race, since what is left of it might never finish.
    fn run(self, methods: &[Method], budget: &Budget) -> Result<Finding> {
        self.take_turns(methods, budget).inspect_err(|_| budget.cancel())?.ok_or_else(nothing_to_say)
    }

    /// Runs methods in turns that grow, each from when its first turn comes. `None` if none could prove its refutation.
    fn take_turns(self, methods: &[Method], budget: &Budget) -> Result<Option<Finding>> {
        let mut waiting: Vec<(Method, Option<Entrant>)> = methods.iter().map(|&method| (method, None)).collect();
        let (mut index, mut turn) = (0, Turn::FIRST);
        // The other threads stop while this one frees its solvers.
        let win = |finding| {
            budget.cancel();
            Ok(Some(finding))
        };
        while !waiting.is_empty() {
            let is_alone = waiting.len() == 1;
            let (method, entrant) = &mut waiting[index];
            let Entrant { search, recorder } = match entrant {
                Some(entrant) => entrant,
                None => entrant.insert(self.start(*method, budget)?),
            };
            let verdict = search.resume((!is_alone).then_some(turn));
            if let Some(recorder) = recorder {
                recorder.borrow_mut().check()?;
            }
            match (verdict?, recorder) {
                (Verdict::Satisfiable(model), _) => return win(Finding::Model(model)),
                (Verdict::Unsatisfiable, Some(recorder)) => {
                    return win(Finding::Refuted(recorder.borrow_mut().finish()?));
                }
                (Verdict::Unsatisfiable, None) if self.evidence.is_none() => return win(Finding::Refuted(None)),
                (Verdict::Unknown, _) if *method != Method::Brief => index += 1,
                _ => drop(waiting.remove(index)),
            }
            if index == waiting.len() {
                (index, turn) = (0, turn.longer());
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests;
