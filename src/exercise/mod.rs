//! Exercises. A [`Task`] says what a student has to give, and its one checker turns their [`Work`] into a [`Report`].
//!
//! `verify`, `ask`, `mark` and the page's editor only show that report, so they cannot disagree. Checking reads no file
//! and no definition, and changes nothing.

mod chain;
mod formula;
mod guess;
mod members;
mod number;
mod proof;
mod remarks;
mod report;
mod task;
mod verdict;
mod work;

pub use chain::{ChainGoal, ChainTask, Naming};
pub use formula::{FormulaTask, Shape};
pub use guess::{Layout, guess_layout};
pub use members::MembersTask;
pub use number::NumberTask;
pub use proof::ProofTask;
pub use report::{Outcome, ReadAs, Report, Step};
pub use task::Task;
pub use verdict::{Question, VerdictTask};
pub use work::Work;
