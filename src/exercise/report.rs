//! What came of checking a student's work.

use crate::error::Error;
use crate::formula::{Id, Model};
use crate::proof::Sequent;
use crate::proof::feedback::Mistake;

#[derive(Clone)]
pub enum Outcome {
    Right,
    /// The work is right so far, and stops early.
    Unfinished,
    Wrong,
    /// The work is empty, or no answer of the kind that is asked for. That is a wrong answer, for this reason.
    Unreadable(Error),
}

/// How the work was understood.
pub enum ReadAs {
    /// A verdict, a number or a list, which need no explaining.
    ShortAnswer,
    /// The formula, and whether it was given as a list of rows or in another short form.
    Formula { formula: Id, is_abbreviated: bool },
    /// The first and last formulas if they could be read, and the lines whose steps name no law.
    Chain { ends: [Option<Id>; 2], unnamed: Vec<usize> },
    /// The argument that the lines prove if none is wrong, and whether they have numbers of their own.
    Proof { proved: Option<Sequent>, is_numbered: bool },
}

/// A line of a proof or a chain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub file_line: usize,
    /// What reasons and citations call it.
    pub number: usize,
}

/// Invariant: there are mistakes exactly if the outcome is wrong or unreadable. Only a checker can make a
/// report that says "right".
pub struct Report {
    outcome: Outcome,
    mistakes: Vec<Mistake>,
    missing: Option<String>,
    pub read_as: ReadAs,
    /// It is empty unless the work is a proof or a chain.
    pub steps: Vec<Step>,
}

impl Report {
    fn new(outcome: Outcome, mistakes: Vec<Mistake>, missing: Option<String>) -> Self {
        Self { outcome, mistakes, missing, read_as: ReadAs::ShortAnswer, steps: Vec::new() }
    }

    pub(super) fn right() -> Self {
        Self::new(Outcome::Right, Vec::new(), None)
    }

    pub(super) fn unfinished(missing: impl Into<String>) -> Self {
        Self::new(Outcome::Unfinished, Vec::new(), Some(missing.into()))
    }

    /// The report on an answer that has no steps, and one thing wrong with it.
    pub(super) fn wrong(file_line: usize, reason: impl Into<String>, model: Option<Model>) -> Self {
        let mistake = Mistake { line: file_line, file_line, reason: reason.into(), model };
        Self::new(Outcome::Wrong, vec![mistake], None)
    }

    pub fn unreadable(file_line: usize, error: Error) -> Self {
        let reason = error.hint().map_or(error.to_string(), |hint| format!("{error}; {hint}"));
        Self { outcome: Outcome::Unreadable(error), ..Self::wrong(file_line, reason, None) }
    }

    /// The report on work that has mistakes or lacks something. `None` if it has neither fault.
    pub(super) fn if_faulty(mistakes: Vec<Mistake>, missing: Option<String>) -> Option<Self> {
        if mistakes.is_empty() { missing.map(Self::unfinished) } else { Some(Self::of_mistakes(mistakes, missing)) }
    }

    /// The mistakes of one line are joined into one.
    fn of_mistakes(mut mistakes: Vec<Mistake>, missing: Option<String>) -> Self {
        mistakes.sort_by_key(|mistake| mistake.line);
        mistakes.dedup_by(|second, first| {
            let is_same_line = first.line == second.line;
            if is_same_line {
                first.reason += &format!("; also, {}", second.reason);
                first.model = first.model.take().or(second.model.take());
            }
            is_same_line
        });
        Self::new(Outcome::Wrong, mistakes, missing)
    }

    pub(super) fn with_reading(self, read_as: ReadAs, steps: Vec<Step>) -> Self {
        Self { read_as, steps, ..self }
    }

    /// The report on a proof or a chain that is meant to be whole. What it lacks is then a mistake of its last line.
    pub fn blaming_last_line(self) -> Self {
        let (Some(reason), Some(&Step { file_line, number })) = (self.missing.clone(), self.steps.last()) else {
            return self;
        };
        let mistakes = self.mistakes.into_iter().chain([Mistake { line: number, file_line, reason, model: None }]);
        Self { read_as: self.read_as, steps: self.steps, ..Self::of_mistakes(mistakes.collect(), None) }
    }

    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    pub fn is_right(&self) -> bool {
        matches!(self.outcome, Outcome::Right)
    }

    /// The share of the task's points that the work earns.
    pub fn score(&self) -> f64 {
        if self.is_right() { 1.0 } else { 0.0 }
    }

    /// One for each wrong line, in order.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }

    /// What is still to be done, if the work stops early. Wrong work may stop early too.
    pub fn missing(&self) -> Option<&str> {
        self.missing.as_deref()
    }
}
