//! What the page asks about an exercise, be that one of a sheet, of a practice or of the editor.

use std::time::Duration;

use itertools::Itertools;
use serde::Deserialize;

use super::feedback::{Disclosure, Feedback};
use super::forms::{Forms, printed};
use super::protocol::{Pieces, Reply};
use crate::answer::{Block, OutputMode};
use crate::commands::{TABLE, blank, typed_task};
use crate::error::{Error, ErrorKind, Result};
use crate::exercise::{Task, Work};
use crate::interpreter::{CourseReader, Interpreter, Settings};
use crate::render::{Origin, ScreenSize, error_text};
use crate::session::{Assignment, Runner};
use crate::syntax::Input;

/// The prompt waits while one of its own exercises, or the editor's, is checked.
const TIMEOUT_AT_THE_PROMPT: Duration = Duration::from_secs(2);

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    Forms,
    Check {
        wants_hint: bool,
    },
    /// What a tree may take this formula apart into: its operands, and their negations.
    Parts {
        formula: String,
    },
    /// What `help` says of a topic under the exercise's course.
    Help {
        topic: String,
        columns: usize,
    },
}

/// An exercise, in the session whose settings it was set under.
pub struct Asked<'a> {
    pub runner: &'a mut Runner,
    pub assignment: Assignment<'a>,
    pub blank: Option<&'a Block>,
    pub disclosure: Disclosure,
}

impl Asked<'_> {
    /// `text` is the student's answer so far.
    pub fn answer(self, query: &Query, text: &str) -> Result<Reply> {
        let Self { runner, assignment, blank, disclosure } = self;
        Ok(match query {
            Query::Forms => Reply::Forms(Forms::of(runner, assignment.task, blank)?),
            &Query::Check { wants_hint } => {
                Reply::Feedback(Feedback::on(runner, assignment, Work { wants_hint, ..Work::typed(text) }, disclosure)?)
            }
            Query::Parts { formula } => Reply::Texts(parts(runner, formula)?),
            Query::Help { topic, columns } => help(runner, topic, *columns)?,
        })
    }
}

/// A check that fails has a reply too, which says why there is no verdict. `input` is what the error's place is in.
pub fn or_unchecked(reply: Result<Reply>, query: &Query, input: &Input) -> Result<Reply> {
    match (reply, query) {
        (Err(mut error), Query::Check { .. }) => {
            if error.kind() == ErrorKind::Timeout {
                error = Error::limit("this takes too long to check as you type")
                    .with_hint("download it, drop it on the page, and `verify` it at the prompt");
            }
            Ok(Reply::Feedback(Feedback::unchecked(&error_text(&error, Origin { input, file: None }, None))))
        }
        (reply, _) => reply,
    }
}

/// Does work that leaves a session as it was, and that may not take long.
fn peek<T>(runner: &mut Runner, work: impl FnOnce(&mut Runner) -> Result<T>) -> Result<T> {
    let checkpoint = runner.state.checkpoint();
    runner.state.memory.settings.timeout = Some(TIMEOUT_AT_THE_PROMPT);
    let result = work(runner);
    runner.state.restore(checkpoint);
    result
}

/// Answers a query about the exercise that a practice has set.
pub fn of_practice(runner: &mut Runner, query: &Query, text: &str) -> Result<Reply> {
    let practised = runner.practised().ok_or_else(|| Error::usage("the practice is over"))?;
    let exercise = practised.exercise;
    // A verdict such as `valid`, or a number, could be found by trial if the page said at once that it is wrong.
    let is_guessable = matches!(exercise.task, Task::Verdict(_) | Task::Number(_));
    // Their hints say how to find the answer, whatever has been given so far.
    let wants_hint = matches!(query, Query::Check { wants_hint: true });
    let text = if is_guessable && wants_hint { "" } else { text };
    let disclosure = if is_guessable && !wants_hint { Disclosure::OnlyReading } else { Disclosure::Everything };
    let assignment = Assignment { task: &exercise.task, setter: None, assertions: &[] };
    let reply = peek(practised.runner, |runner| {
        Asked { runner, assignment, blank: exercise.blank.as_ref(), disclosure }.answer(query, text)
    });
    or_unchecked(reply, query, &Input::alone(""))
}

/// Answers a query about a text of the editor, under the statements of its course and the prompt's definitions.
///
/// `goal` is a task, or what would follow the file's name in `verify`, or nothing.
pub fn of_editor(runner: &mut Runner, goal: &str, course: &[String], query: &Query, text: &str) -> Result<Reply> {
    let reply = peek(runner, |runner| {
        let Settings { timeout, limits, .. } = runner.state.memory.settings;
        let (budget, folder) = (&runner.budget(), &runner.folder);
        let reader = CourseReader { table: &TABLE, budget, folder, notes: &mut Vec::new(), depth: 0 };
        let settings = reader.run("its course", &course.join("\n\n"), Settings::default())?;
        runner.state.memory.settings = Settings { timeout, limits, ..settings };
        if let Query::Help { topic, columns } = query {
            return help(runner, topic, *columns);
        }
        let ((task, has_hint, blank), _) = runner.with_statement(goal, |call| {
            let (task, has_hint) = typed_task(call, text)?;
            let blank = blank(call, &task)?;
            Ok((task, has_hint, blank))
        })?;
        let with_hint = Query::Check { wants_hint: true };
        let query = if has_hint && matches!(query, Query::Check { .. }) { &with_hint } else { query };
        let assignment = Assignment { task: &task, setter: None, assertions: &[] };
        Asked { runner, assignment, blank: blank.as_ref(), disclosure: Disclosure::Everything }.answer(query, text)
    });
    or_unchecked(reply, query, &Input::alone(goal))
}

/// The parts are the same for a formula and for its negation, so they do not say which rule applies.
fn parts(runner: &mut Runner, formula: &str) -> Result<Vec<String>> {
    let (read, _) = runner.with_statement("", |call| call.context.written_formula(formula))?;
    let (Ok(whole), formulas) = (read, &mut runner.state.formulas) else { return Ok(Vec::new()) };
    let operands = formulas.children(formulas.negated(whole).unwrap_or(whole)).to_vec();
    let parts = operands.into_iter().flat_map(|operand| [operand, formulas.not(operand)]).unique().collect_vec();
    printed(runner, parts)
}

fn help(runner: &mut Runner, topic: &str, columns: usize) -> Result<Reply> {
    let (input, budget) = (Input::alone(format!("help {topic}")), runner.budget());
    let interpreter = Interpreter { table: &TABLE, state: &mut runner.state, budget: &budget, folder: &runner.folder };
    let executed = interpreter.execute(&input.text, OutputMode::Text)?;
    let size = Some(ScreenSize::new(columns, usize::MAX));
    Ok(Reply::Help(Pieces::from(&runner.written(&executed.answer.blocks, &executed.options, size, &budget)?)))
}
