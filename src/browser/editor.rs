//! What the page's editor shows: `verify` of a file that the session does not keep, and `help`.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::slice;
use std::time::Duration;

use super::protocol::{Pieces, Reply};
use crate::answer::{Block, OutputMode};
use crate::budget::Budget;
use crate::commands::TABLE;
use crate::error::{Error, ErrorKind, Result};
use crate::files::Folder;
use crate::interpreter::{Executed, Interpreter};
use crate::render::{Origin, ScreenSize, error_text, note_text};
use crate::session::{Runner, Session};
use crate::syntax::Input;
use crate::text::{Role, Text};

const FILE: &str = "proof.txt";

/// The prompt waits while a check runs.
const TIMEOUT: Duration = Duration::from_secs(2);

/// `exercise` is what would follow the file's name, if anything.
pub fn verify(session: &mut Session, text: &str, exercise: &str) -> Reply {
    let mut files = session.files.borrow().clone();
    files.insert(Path::new(FILE), text.as_bytes().into());
    let is_set = !exercise.trim().is_empty() && !exercise.trim_start().starts_with("--");
    let input = Input::alone(format!("verify \"{FILE}\"{}\n{exercise}", if is_set { "," } else { "" }));
    let verdict = peek(&mut session.runner, &input, &Folder::in_memory(Rc::new(RefCell::new(files))), verdict);
    verdict.unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::Timeout {
            error = Error::limit("this takes too long to check as you type")
                .with_hint("download it, drop it on the page, and `verify` it at the prompt");
        }
        if error.to_string() == format!("there is no proof in \"{FILE}\"") {
            let summary = Role::Faint.on(&format!("No proof yet: {}.", error.hint().unwrap_or("")));
            return Reply::Verdict { mistakes: Vec::new(), summary: Pieces::from(&summary), numbers: Vec::new() };
        }
        // Only a place in the exercise is one that the user has typed.
        let error =
            if error.source_span().is_some_and(|span| span.start() >= input.text.len() - exercise.len()) && is_set {
                error
            } else {
                error.without_span()
            };
        let summary = error_text(&error, Origin { input: &input, file: None }, None);
        Reply::Verdict { mistakes: Vec::new(), summary: Pieces::from(&summary), numbers: Vec::new() }
    })
}

pub fn help(session: &mut Session, topic: &str, columns: usize) -> Reply {
    let (input, folder) = (Input::alone(format!("help {topic}")), session.runner.folder.clone());
    let size = Some(ScreenSize::new(columns, usize::MAX));
    let text = peek(&mut session.runner, &input, &folder, |runner, executed, budget| {
        runner.written(&executed.answer.blocks, &executed.options, size, budget)
    });
    text.map_or_else(|error| Reply::Failure { failure: error.to_string() }, |text| Reply::Help(Pieces::from(&text)))
}

/// Runs a statement that is to change nothing, and lays out its answer.
fn peek<T>(
    runner: &mut Runner,
    input: &Input,
    folder: &Folder,
    lay_out: impl FnOnce(&Runner, &Executed, &Budget) -> Result<T>,
) -> Result<T> {
    let checkpoint = runner.state.checkpoint();
    let budget = &Budget::new(runner.state.memory.settings.limits, Some(TIMEOUT), runner.signals.clone());
    let interpreter = Interpreter { table: &TABLE, state: &mut runner.state, budget, folder };
    let result =
        interpreter.execute(&input.text, OutputMode::Text).and_then(|executed| lay_out(runner, &executed, budget));
    runner.state.restore(checkpoint);
    result
}

fn verdict(runner: &Runner, executed: &Executed, budget: &Budget) -> Result<Reply> {
    let mut numbers = Vec::new();
    let (mut mistakes, mut summary) = (Vec::new(), executed.notes.iter().map(|note| note_text(note)).collect::<Text>());
    for block in &executed.answer.blocks {
        let text = runner.written(slice::from_ref(block), &executed.options, None, budget)?;
        match block {
            Block::About { file_line, .. } => mistakes.push((*file_line, Pieces::from(&text))),
            Block::Numbering(found) => numbers.clone_from(found),
            _ => summary.append(&text),
        }
    }
    Ok(Reply::Verdict { mistakes, summary: Pieces::from(&summary), numbers })
}
