//! Checking an answer to an exercise: by its task, and then by the `assert` lines below its `ask`.
//!
//! A sheet's marks and the page's feedback both come from here, so they cannot differ.

use super::runner::Runner;
use crate::answer::{Block, Setter};
use crate::error::Result;
use crate::exercise::{Report, Task, Work};

/// An exercise, with all that an answer to it has to pass.
#[derive(Clone, Copy)]
pub struct Assignment<'e> {
    pub task: &'e Task,
    /// What followed `ask`, unless the task was set otherwise.
    pub setter: Option<&'e Setter>,
    pub assertions: &'e [String],
}

pub struct Assessment {
    pub report: Report,
    /// How the answer was read.
    pub notes: Vec<String>,
    /// What to tell a student whose answer passes the task, but fails an assertion. It then earns nothing.
    pub objection: Option<Vec<Block>>,
}

impl Runner {
    /// The formulas of the answer stay in the arena, so that its report can be shown.
    pub fn assess(&mut self, assignment: Assignment, work: Work) -> Result<Assessment> {
        let Assignment { task, setter, assertions } = assignment;
        let (report, notes) = self.with_statement("", |call| task.check(&mut call.context, work))?;
        let objection = match (task, setter) {
            (Task::Formula(task), Some(Setter::Definition(name))) if report.is_right() => {
                self.failed_assertion(assertions, name, task, &report)?
            }
            _ => None,
        };
        Ok(Assessment { report, notes, objection })
    }
}
