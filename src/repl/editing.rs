//! What the line editor shows while a line is typed: completions, highlighting and hints.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};

use super::colour::coloured;
use crate::commands::TABLE;
use crate::files::Folder;
use crate::interpreter::{LONGEST_HIGHLIGHTED, Memory};
use crate::text::Role;

#[derive(Default)]
pub struct Editing {
    /// The session's, as it is before the line.
    pub memory: Memory,
    /// What an empty line hints at.
    pub idle_hint: Option<&'static str>,
    /// Whether the line has been entered, and so has no cursor.
    entered: Cell<bool>,
}

impl rustyline::Helper for Editing {}
impl rustyline::validate::Validator for Editing {}

impl Completer for Editing {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, found) = TABLE.completions(&self.memory, &Folder::default(), &line[..cursor]);
        Ok((start, found.into_iter().map(|one| Pair { display: one.shown, replacement: one.replacement }).collect()))
    }
}

/// A hint that is only shown: the right arrow does not type it.
pub struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Editing {
    type Hint = Reminder;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Reminder> {
        if line.is_empty() {
            return self.idle_hint.map(|hint| Reminder(hint.to_owned()));
        }
        TABLE.usage_after(line).filter(|_| cursor == line.len()).map(Reminder)
    }
}

impl Highlighter for Editing {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        coloured(&TABLE.highlighted(&self.memory, line, Some(cursor).filter(|_| !self.entered.get()))).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        coloured(&Role::Faint.on(hint)).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_HIGHLIGHTED
    }
}
