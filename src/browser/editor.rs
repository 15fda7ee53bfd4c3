//! Checking the proof or chain in the page's editor. It is `verify`, of a file that the session does not keep.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::slice;
use std::time::Duration;

use super::protocol::{Pieces, Reply};
use crate::answer::{Block, Medium};
use crate::budget::Budget;
use crate::commands::TABLE;
use crate::error::{Error, ErrorKind, Result};
use crate::files::Folder;
use crate::interpreter::Interpreter;
use crate::render::{Origin, error_text, note_text};
use crate::session::{Runner, Session};
use crate::syntax::Input;
use crate::text::Text;

const FILE: &str = "proof.txt";

/// The prompt waits while a check runs.
const TIMEOUT: Duration = Duration::from_secs(2);

/// `exercise` is what would follow the file's name, if anything.
pub fn verify(session: &mut Session, text: &str, exercise: &str) -> Reply {
    let mut files = session.files.borrow().clone();
    files.insert(Path::new(FILE), text.as_bytes().into());
    let is_set = !exercise.trim().is_empty() && !exercise.trim_start().starts_with("--");
    let input = Input::alone(format!("verify \"{FILE}\"{}\n{exercise}", if is_set { "," } else { "" }));
    let runner = &mut session.runner;
    let checkpoint = runner.state.checkpoint();
    let verdict = verdict(runner, &input, &Folder::in_memory(Rc::new(RefCell::new(files))));
    runner.state.restore(checkpoint);
    runner.signals.take_is_local();
    verdict.unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::Timeout {
            error = Error::limit("this takes too long to check as you type")
                .with_hint("download it, drop it on the page, and `verify` it at the prompt");
        }
        // Only a place in the exercise is one that the user has typed.
        let error = if error.place().is_some_and(|span| span.start() >= input.text.len() - exercise.len()) && is_set {
            error
        } else {
            error.unplaced()
        };
        let summary = error_text(&error, Origin { input: &input, file: None }, None);
        Reply::Verdict { mistakes: Vec::new(), summary: Pieces::from(&summary) }
    })
}

fn verdict(runner: &mut Runner, input: &Input, folder: &Folder) -> Result<Reply> {
    let budget = &Budget::new(runner.state.memory.settings.limits, Some(TIMEOUT), runner.signals.clone());
    let interpreter = Interpreter { table: &TABLE, state: &mut runner.state, budget, folder };
    let executed = interpreter.execute(&input.text, Medium::Text)?;
    let (mut mistakes, mut summary) = (Vec::new(), executed.notes.iter().map(|note| note_text(note)).collect::<Text>());
    for block in &executed.answer.blocks {
        let text = runner.written(slice::from_ref(block), &executed.delivery, None, budget)?;
        match block {
            Block::About { place, .. } => mistakes.push((*place, Pieces::from(&text))),
            _ => summary.append(&text),
        }
    }
    Ok(Reply::Verdict { mistakes, summary: Pieces::from(&summary) })
}
