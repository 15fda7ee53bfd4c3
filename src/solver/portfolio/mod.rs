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

pub use plan::suits_look_ahead;

use self::plan::{Method, plan};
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

/// The same for what the units have left.
pub fn solve_remainder(reduction: &Reduction, evidence: Option<Evidence>, budget: &Budget) -> Result<Finding> {
    let Some(cnf) = &reduction.remainder else {
        let draft = evidence.map(|evidence| Recorder::new(evidence, reduction, budget)?.finish()).transpose()?;
        return Ok(Finding::Refuted(draft.flatten()));
    };
    let task = Task { cnf, reduction, evidence };
    let lanes = plan(cnf, budget.threads(), evidence.is_some());
    let lanes: Vec<_> = lanes.iter().map(|methods| |budget: &Budget| task.take_turns(methods, budget)).collect();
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

    /// Runs methods on one thread, in turns that grow. Each starts only when its first turn comes.
    fn take_turns(self, methods: &[Method], budget: &Budget) -> Result<Finding> {
        let mut waiting: Vec<(Method, Option<Entrant>)> = methods.iter().map(|&method| (method, None)).collect();
        let (mut place, mut turn) = (0, Turn::FIRST);
        // The other threads stop while this one frees its solvers.
        let win = |finding| {
            budget.cancel();
            Ok(finding)
        };
        while !waiting.is_empty() {
            let is_alone = waiting.len() == 1;
            let (method, entrant) = &mut waiting[place];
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
                (Verdict::Unknown, _) if *method != Method::Brief => place += 1,
                _ => drop(waiting.remove(place)),
            }
            if place == waiting.len() {
                (place, turn) = (0, turn.longer());
            }
        }
        // Nothing here could prove its refutation. What another thread has to say comes before this.
        Err(Error::new(ErrorKind::Interrupted, "interrupted"))
    }
}

#[cfg(test)]
mod tests;
