//! The kinds of task, and the one way into their checkers.

use super::{ChainTask, FormulaTask, MembersTask, NumberTask, ProofTask, Report, VerdictTask, Work};
use crate::error::{ErrorKind, Result};
use crate::syntax::Context;
use crate::written::typed_lines;

/// What a student has to give. A task holds all that its checker needs, the course's rules and laws included.
pub enum Task {
    Verdict(VerdictTask),
    Number(NumberTask),
    Members(MembersTask),
    Formula(FormulaTask),
    Chain(ChainTask),
    Proof(ProofTask),
}

impl Task {
    /// The question that the working of a chain or a proof settles, if it settles one.
    pub fn claim(&self) -> Option<VerdictTask> {
        match self {
            Self::Chain(task) => task.claim(),
            Self::Proof(task) => task.claim(),
            _ => None,
        }
    }

    /// Checks a student's work. Work that is empty or cannot be read gets a report too. An error means that there is no
    /// verdict, as after a time-out. Notes on how the work was read go to `context.notes`.
    pub fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        // What the task's own line has declared must not change what the student's text means.
        let declared = std::mem::take(&mut context.declared);
        let (dialect, was_in_file) = (context.dialect, std::mem::replace(&mut context.is_in_file, true));
        let report = match self {
            Self::Verdict(task) => task.check(context, work),
            Self::Number(task) => task.check(context, work),
            Self::Members(task) => task.check(context, work),
            Self::Formula(task) => task.check(context, work),
            Self::Chain(task) => task.check(context, work),
            Self::Proof(task) => task.check(context, work),
        };
        (context.declared, context.dialect, context.is_in_file) = (declared, dialect, was_in_file);
        match report {
            Err(error) if matches!(error.kind(), ErrorKind::File | ErrorKind::Syntax | ErrorKind::Usage) => {
                let first = typed_lines(work.text).find(|(line, _)| !line.trim().is_empty());
                Ok(Report::unreadable(first.map_or(1, |(_, file_line)| file_line), error))
            }
            report => report,
        }
    }
}
