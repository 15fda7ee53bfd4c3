//! Gathering lines into statements.

use std::rc::Rc;

use super::pasted::{offset_with_ignorables, without_ignorables};
use super::scan::{is_blank, is_incomplete};
use crate::error::{Error, Span};
use crate::files::lines;

/// One statement, which may span lines.
#[derive(Clone)]
pub struct Input {
    pub text: Rc<str>,
    /// The number of its first line, from 1.
    pub line: usize,
    /// The lines of comment between the last statement and this one.
    pub comments: Vec<Rc<str>>,
}

impl Input {
    /// A statement that comes from no script.
    pub fn alone(text: impl Into<Rc<str>>) -> Self {
        Self { text: without_ignorables(&text.into()).into(), line: 1, comments: Vec::new() }
    }

    /// The line and column of an error in this statement, counted from 1 and in characters.
    pub fn line_and_column(&self, error: &Error) -> (usize, usize) {
        let before = self.text.get(..error.source_span().map_or(0, |span| span.start())).unwrap_or("");
        let last_line = before.rsplit('\n').next().unwrap_or("");
        (self.line + before.matches('\n').count(), last_line.chars().count() + 1)
    }

    /// An error of this statement, with its place counted from the start of `script`, which the statement is from.
    pub fn placed_in(&self, script: &str, error: Error) -> Error {
        let Some(span) = error.source_span() else { return error };
        let in_script = |offset: usize| {
            let before = self.text.get(..offset).unwrap_or("");
            let (mut lines, earlier) = (lines(script), self.line - 1 + before.matches('\n').count());
            let start: usize = lines.by_ref().take(earlier).map(|(line, end)| line.len() + end.len()).sum();
            let column = before.rsplit('\n').next().map_or(0, str::len);
            start + offset_with_ignorables(lines.next().map_or("", |(line, _)| line), column)
        };
        error.without_span().at(Span::new(in_script(span.start()), in_script(span.end())))
    }
}

/// Takes lines one at a time, and gives a statement whenever one is whole.
#[derive(Default)]
pub struct Assembler {
    text: String,
    first_line: usize,
    lines_seen: usize,
    open_brackets: isize,
    comments: Vec<Rc<str>>,
}

impl Assembler {
    /// Whether a statement has begun and not ended.
    pub fn is_waiting(&self) -> bool {
        !self.text.is_empty()
    }

    /// The comments that no statement has followed yet.
    pub fn comments(&self) -> &[Rc<str>] {
        &self.comments
    }

    pub fn push(&mut self, line: &str) -> Option<Input> {
        let line = &*without_ignorables(line);
        self.lines_seen += 1;
        if line.trim().is_empty() {
            return self.finish();
        }
        if self.is_waiting() {
            self.text.push('\n');
        } else if is_blank(line) {
            self.comments.push(line.into());
            return None;
        } else {
            self.first_line = self.lines_seen;
        }
        self.text.push_str(line);
        if is_incomplete(line, &mut self.open_brackets) { None } else { self.finish() }
    }

    /// Ends the statement that has begun, whole or not.
    pub fn finish(&mut self) -> Option<Input> {
        self.open_brackets = 0;
        self.is_waiting().then(|| Input {
            text: std::mem::take(&mut self.text).into(),
            line: self.first_line,
            comments: std::mem::take(&mut self.comments),
        })
    }

    /// Begins another text. Only the comments that still wait for a statement are kept.
    pub fn restart(&mut self) {
        *self = Self { comments: std::mem::take(&mut self.comments), ..Self::default() };
    }

    /// The statements of another text.
    pub fn statements(&mut self, text: &str) -> impl Iterator<Item = Input> {
        self.restart();
        lines(text).map(|(line, _)| line).chain([""]).filter_map(|line| self.push(line))
    }
}

/// The statements of a script.
pub fn statements(text: &str) -> impl Iterator<Item = Input> {
    let mut assembler = Assembler::default();
    lines(text).map(|(line, _)| line).chain([""]).filter_map(move |line| assembler.push(line))
}
