//! What the line editor shows while a line is typed: completions, highlighting and hints.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};

use super::colour::coloured;
use super::file_names;
use crate::commands::TABLE;
use crate::grammar::starts_with_connective;
use crate::interpreter::Memory;
use crate::syntax::{Lexeme, lexemes, matching_bracket};
use crate::text::{Role, Text};

/// Longer lines are shown plain, since each key redraws them.
const LONGEST_HIGHLIGHTED: usize = 4000;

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
        let before = &line[..cursor];
        if let Some(completions) = file_names::candidates(before) {
            return Ok(completions);
        }
        let (start, words) = TABLE.completions(&self.memory, before);
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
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
        let command = TABLE.find(line.trim()).filter(|_| cursor == line.len())?;
        Some(Reminder(format!("{}{}", if line.ends_with(' ') { "" } else { " " }, command.usage)))
    }
}

impl Highlighter for Editing {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_HIGHLIGHTED {
            return line.into();
        }
        let near_cursor = [Some(cursor), cursor.checked_sub(1)].into_iter().flatten().filter(|_| !self.entered.get());
        let pair = near_cursor.filter_map(|bracket| Some([bracket, matching_bracket(line, bracket)?])).next();
        let first_word = line.split_whitespace().next().filter(|word| TABLE.find(word).is_some());
        let command_end = first_word.map_or(0, |word| line.len() - line.trim_start().len() + word.len());
        let dialect = self.memory.settings.notation.dialect();
        let is_formula =
            first_word.and_then(|word| TABLE.find(word)).is_none_or(|command| command.operand.is_formula());
        let (mut styled, mut done, mut depth) = (Text::default(), 0, 0usize);
        for (lexeme, range) in lexemes(line) {
            let text = &line[range.clone()];
            let role = match lexeme {
                _ if range.end <= command_end => Role::Heading,
                Lexeme::Open | Lexeme::Close if pair.is_some_and(|pair| pair.contains(&range.start)) => Role::Yes,
                Lexeme::Close if depth == 0 => Role::Error,
                Lexeme::Comment => Role::Faint,
                Lexeme::Quoted { .. } => Role::Note,
                Lexeme::Symbol if is_formula && dialect.refuses(text) => Role::Error,
                Lexeme::Word if is_formula && dialect.constant(text).is_some() => Role::Marked,
                Lexeme::Symbol if text != "," => Role::Marked,
                Lexeme::Word if text.len() > 1 && starts_with_connective(text) => Role::Marked,
                _ => Role::Plain,
            };
            depth = (depth + usize::from(lexeme == Lexeme::Open)).saturating_sub(usize::from(lexeme == Lexeme::Close));
            styled.push_str(&line[done..range.start]);
            styled.push(role, text);
            done = range.end;
        }
        coloured(&styled.and(&line[done..])).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        coloured(&Role::Faint.on(hint)).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_HIGHLIGHTED
    }
}
