//! What ponens needs of a clause-learning solver. It is close to the IPASIR interface.

use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::Result;
use crate::solver::certificate::SharedRecorder;

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With a value for each variable of the problem.
    Satisfiable(Vec<bool>),
    Unsatisfiable,
    Unknown,
}

/// What a solver is going to be asked, and how it is to go about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Many questions, most of them easy.
    ManyQuestions,
    /// One question, which may be hard. The prompt shows this search's models, so a change to it breaks transcripts.
    SimplifyFirst,
    /// One question, which may be easy.
    SearchFirst,
    /// One question, for a third thread.
    RareRestarts,
}

pub trait Backend: Sized {
    const NAME: &str;
    /// Whether it tells a recorder what it derives.
    const CAN_PROVE: bool;

    /// A solver with this many variables and no clause, which gives up when `budget` runs out.
    fn new(variables: usize, workload: Workload, recorder: Option<SharedRecorder>, budget: &Budget) -> Result<Self>;

    /// A new variable, whose value models leave out.
    fn fresh(&mut self) -> Var;

    fn add(&mut self, clause: impl IntoIterator<Item = Lit>);

    /// Adds a clause for the next [`Self::solve`] only. There is at most one such.
    fn constrain(&mut self, clause: impl IntoIterator<Item = Lit>);

    /// Asks for this literal to be tried before its negation. A solver need not heed it.
    fn prefer(&mut self, _: Lit) {}

    /// Looks for a model in which the assumptions are true, for at most this many conflicts.
    fn solve(&mut self, assumptions: &[Lit], conflicts: Option<u16>) -> Verdict;

    /// After a solve that found no model, whether this assumption was part of the reason.
    fn failed(&mut self, assumption: Lit) -> bool;
}
