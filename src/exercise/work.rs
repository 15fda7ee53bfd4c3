//! The text that a student hands in.

use crate::error::Result;
use crate::formats::Source;
use crate::syntax::Context;
use crate::written::{self, Kind, Line, after_therefore, label};

#[derive(Clone, Copy)]
pub struct Work<'w> {
    /// The name of its file, if it has one.
    pub file: Option<&'w str>,
    pub text: &'w str,
}

impl<'w> Work<'w> {
    /// Work that was typed at a prompt or in an editor.
    pub fn typed(text: &'w str) -> Self {
        Self { file: None, text }
    }

    /// Its lines without their decoration. Titles are marked as such.
    pub(super) fn lines(self, context: &mut Context) -> Result<Vec<Line<'w>>> {
        written::work(self.text, context.budget, context.notes)
    }

    /// What a message calls it.
    pub fn title(self) -> String {
        self.file.map_or("this answer".into(), |name| format!("\"{name}\""))
    }

    pub(super) fn source(self) -> Source<'w> {
        Source { name: self.file.unwrap_or("answer"), text: self.text }
    }
}

/// A line without the labels before its answer: `yes` for `2. (b) Answer: yes`.
pub fn without_labels(line: &str) -> &str {
    const MOST_LABELS: usize = 4;
    let next = |text: &&'_ str| label(text).map(|(_, rest)| rest.len()).or_else(|| after_therefore(text).map(str::len));
    let mut rest = line.trim();
    for _ in 0..MOST_LABELS {
        let Some(length) = next(&rest) else { break };
        rest = &rest[rest.len() - length..];
    }
    rest
}

/// The lines of a short answer. If the front end has taken all of it for a title, as it does a lone `3.`, that is the one.
pub fn answer_lines<'l, 't>(lines: &'l [Line<'t>]) -> Vec<&'l Line<'t>> {
    let written: Vec<&Line> = lines.iter().filter(|line| line.is_text()).collect();
    if written.is_empty() { Vec::from_iter(lines.iter().rfind(|line| line.kind == Kind::Title)) } else { written }
}
