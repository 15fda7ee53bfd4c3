//! Having a reader's answer checked, and telling them the report.

use std::rc::Rc;

use super::turn::Turn;
use crate::answer::{Answer, Block, OutputMode, OutputOptions, Phrase};
use crate::commands::{TABLE, check_file, model_answer, pose};
use crate::error::{Error, Result};
use crate::exercise::{FormulaTask, ProofTask, Report, Task, Work};
use crate::interpreter::{Call, Executed, Interpreter};
use crate::proof::deduction::Progress;
use crate::render::Origin;
use crate::session::screen::{Screen, show_error};
use crate::syntax::Input;

/// A report, with the notes on how the work was read.
pub struct Checked {
    pub report: Report,
    pub notes: Vec<String>,
}

impl Turn<'_, '_> {
    /// Does work that leaves the memory as it was. Its formulas last until the exercise ends. If it fails, the error is
    /// shown as one of `input`.
    fn quietly<T>(&mut self, input: &Input, work: impl FnOnce(Interpreter) -> Result<T>) -> Option<T> {
        let (budget, runner) = (self.runner.budget(), &mut self.runner);
        let memory = runner.state.memory.clone();
        self.output.working(Some(&runner.signals));
        let done =
            work(Interpreter { table: &TABLE, state: &mut runner.state, budget: &budget, folder: &runner.folder });
        self.output.working(None);
        runner.signals.reset();
        runner.state.memory = memory;
        done.map_err(|error| self.show_error(&error, input)).ok()
    }

    fn show_error(&mut self, error: &Error, input: &Input) {
        show_error(self.output, error, Origin { input, file: None }, OutputMode::Text);
    }

    /// The answer to a statement, which is not shown and changes nothing.
    pub(super) fn peek(&mut self, statement: &str) -> Option<Executed> {
        let input = Input::alone(statement);
        self.quietly(&input, |interpreter| interpreter.execute(&input.text, OutputMode::Text))
    }

    fn with_call<T>(&mut self, work: impl FnOnce(&mut Call) -> Result<T>) -> Option<(T, Vec<String>)> {
        let input = Input::alone("");
        self.quietly(&input, |interpreter| interpreter.with_call(&input.text, work))
    }

    pub(super) fn check(&mut self, task: &Task, work: Work) -> Option<Checked> {
        let (report, notes) = self.with_call(|call| task.check(&mut call.context, work))?;
        Some(Checked { report, notes })
    }

    /// Checks the work in one of the reader's own files, or else in one beside the transcript.
    pub(super) fn check_file(&mut self, task: &Task, name: &str) -> Option<Checked> {
        let folder = self.runner.folder.users().or(self.runner.folder.clone());
        let ((report, _), notes) = self.with_call(|call| check_file(call, task, &folder, name, false))?;
        Some(Checked { report, notes })
    }

    /// The report on the proof that the reader is building with `apply`, if it is finished.
    pub(super) fn check_by_hand(&mut self, task: &ProofTask) -> Option<Checked> {
        let by_hand = self.runner.state.memory.by_hand.clone()?;
        let play =
            |call: &mut Call| by_hand.play(call.context.formulas, call.context.budget, call.context.notation, false);
        let (Progress::Proved(proof), _) = self.with_call(play)? else { return None };
        Some(Checked { report: task.check_built(&proof), notes: Vec::new() })
    }

    pub(super) fn show(&mut self, blocks: Vec<Block>) -> Result<()> {
        let (answer, budget) = (Answer { blocks, ..Answer::default() }, self.runner.budget());
        let options = OutputOptions { limit: budget.limits.shown, ..OutputOptions::default() };
        self.runner.show_blocks(&answer, &options, &budget, self.output).map(drop)
    }

    /// Blocks as the text that would be shown.
    pub(super) fn as_text(&self, blocks: &[Block]) -> Option<String> {
        let text = self.runner.written(blocks, &OutputOptions::default(), None, &self.runner.budget());
        text.ok().map(|text| text.to_string())
    }

    pub(super) fn say(&mut self, line: Phrase) -> Result<()> {
        self.show(vec![Block::Line(line)])
    }

    pub(super) fn show_notes(&mut self, checked: &Checked) -> Result<()> {
        self.runner.show_notes(&checked.notes, self.output)
    }

    /// Shows a report as `verify` does.
    pub(super) fn show_report(&mut self, checked: &Checked) -> Result<()> {
        self.show_notes(checked)?;
        let limit = self.runner.budget().limits.shown;
        self.show(Answer::of_report(&checked.report, &self.runner.state.formulas, limit).blocks)
    }

    /// Shows only the wrong lines, for work that is still being typed.
    pub(super) fn show_mistakes(&mut self, checked: &Checked) -> Result<()> {
        self.show_notes(checked)?;
        let mut answer =
            Answer::of_report(&checked.report, &self.runner.state.formulas, self.runner.budget().limits.shown);
        answer.blocks.retain(|block| matches!(block, Block::Finding(_)));
        self.show(answer.blocks)
    }

    /// Whether the reader's formula, under the name that the exercise gives it, passes these `assert` lines. If it does
    /// not, they are told why.
    pub(super) fn passes(
        &mut self,
        assertions: &[String],
        name: &Rc<str>,
        task: &FormulaTask,
        report: &Report,
    ) -> Result<bool> {
        self.output.working(Some(&self.runner.signals));
        let failure = self.runner.failed_assertion(assertions, name, task, report);
        self.output.working(None);
        self.runner.signals.reset();
        match failure {
            Ok(None) => return Ok(true),
            Ok(Some(why)) => self.show(why)?,
            Err(error) => self.show_error(&error.without_span(), &Input::alone("")),
        }
        Ok(false)
    }

    /// The question that an `ask` line would put now. Its formulas stay in the arena.
    fn question(&mut self, statement: &str) -> Option<Vec<Block>> {
        let input = Input::alone(statement);
        let (exercise, _) = self.quietly(&input, |interpreter| interpreter.with_call(&input.text, pose))?;
        Some(exercise.wording.lines(false))
    }

    /// The question that an `ask` line would put now, as text.
    pub(super) fn question_of(&mut self, statement: &str) -> Option<String> {
        let checkpoint = self.runner.state.checkpoint();
        let text = self.question(statement).and_then(|question| self.as_text(&question));
        self.runner.state.restore(checkpoint);
        text
    }

    /// Shows the question of an `ask` line and then a right answer, as `practice` does in a pipe, where nobody can answer.
    pub(super) fn show_question_and_answer(&mut self, statement: &str) -> Result<()> {
        let checkpoint = self.runner.state.checkpoint();
        let shown = self.question(statement).map_or(Ok(()), |question| self.show(question));
        let shown = shown.and_then(|()| self.show_model_answer(statement));
        self.runner.state.restore(checkpoint);
        self.runner.state.memory.variant.end_exercise();
        shown
    }

    /// Shows a right answer to an `ask` line, without the line.
    pub(super) fn show_model_answer(&mut self, statement: &str) -> Result<()> {
        let input = Input::alone(statement);
        let found = self.quietly(&input, |interpreter| interpreter.with_call(&input.text, model_answer));
        let Some((answer, notes)) = found else { return Ok(()) };
        self.runner.show_notes(&notes, self.output)?;
        self.show(answer.blocks)
    }
}
