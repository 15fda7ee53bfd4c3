//! What a session has shown, for `save`.

use std::io::{self, Write};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::transcript::{LACKS_FILE, LOCAL, STOPPED, as_prose, without_times, write_exchange};

/// The most bytes that are kept of one command's output, and of all. The rest is saved as `...`.
pub const MOST_OF_ONE: usize = 1 << 20;
const MOST_OF_ALL: usize = 1 << 26;

#[derive(Default)]
pub struct Log {
    pub entries: Vec<Entry>,
    /// The comments since the last entry.
    comments: Vec<Rc<str>>,
    bytes: usize,
}

/// Whether a replay would give the same output.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fidelity {
    Exact,
    /// It would do the same, but perhaps say something else, since a file that it rests on is now another.
    Local,
    /// It might do more, as after a time-out.
    Stopped,
    /// It failed for a file that was missing or is now another, so it might do more.
    LacksFile,
}

impl Fidelity {
    pub fn is_replayed(self) -> bool {
        matches!(self, Self::Exact | Self::Local)
    }
}

/// The page keeps entries over a reload, so the names of the fields are a stored format.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    /// Those before it.
    #[serde(skip)]
    comments: Vec<Rc<str>>,
    input: Rc<str>,
    output: String,
    cut: bool,
    pub fidelity: Fidelity,
}

impl Entry {
    pub fn new(input: Rc<str>) -> Self {
        Self { comments: Vec::new(), input, output: String::new(), cut: false, fidelity: Fidelity::Exact }
    }

    pub fn omit_output(&mut self) {
        self.cut = true;
    }

    pub fn add(&mut self, shown: &str) {
        self.cut |= self.output.len() + shown.len() > MOST_OF_ONE;
        if !self.cut {
            self.output.push_str(shown);
        }
    }
}

impl Log {
    pub fn add_comments(&mut self, comments: &[Rc<str>]) {
        self.comments.extend_from_slice(comments);
    }

    pub fn push(&mut self, mut entry: Entry) {
        entry.comments = std::mem::take(&mut self.comments);
        self.bytes += entry.output.len();
        if self.bytes > MOST_OF_ALL {
            (entry.output, entry.cut) = (String::new(), true);
        }
        self.entries.push(entry);
    }

    pub fn commands(&self) -> usize {
        self.entries.iter().filter(|entry| entry.fidelity.is_replayed()).count()
    }

    /// Writes a transcript with a blank line after each part, so that prose can go between any two.
    pub fn write(&self, out: &mut dyn Write, is_markdown: bool) -> io::Result<()> {
        for entry in &self.entries {
            write_prose(out, &entry.comments)?;
            // A replay in a script has lines that would be read as commands, or as the end of the output.
            let is_misread = entry.output.lines().any(|line| line.starts_with('>') || line.trim().is_empty());
            let (kept, rest) =
                (if is_misread { "" } else { &entry.output }, (entry.cut || is_misread).then_some("..."));
            let output: String = kept.lines().chain(rest).map(|line| without_times(line) + "\n").collect();
            let is_local = entry.fidelity == Fidelity::Local;
            let exchange = write_exchange(&entry.input, if is_local { "...\n" } else { &output });
            if !entry.fidelity.is_replayed() {
                write_quoted(out, if entry.fidelity == Fidelity::Stopped { STOPPED } else { LACKS_FILE }, &exchange)?;
            } else if is_markdown {
                writeln!(out, "```ponens\n{exchange}```")?;
            } else {
                out.write_all(exchange.as_bytes())?;
            }
            writeln!(out)?;
            if is_local && !output.is_empty() {
                write_quoted(out, LOCAL, &output)?;
                writeln!(out)?;
            }
        }
        write_prose(out, &self.comments)
    }
}

/// Writes lines as prose, under a remark.
fn write_quoted(out: &mut dyn Write, remark: &str, lines: &str) -> io::Result<()> {
    writeln!(out, "{remark}")?;
    for line in lines.lines() {
        writeln!(out, "    {line}")?;
    }
    Ok(())
}

fn write_prose(out: &mut dyn Write, comments: &[Rc<str>]) -> io::Result<()> {
    for comment in comments {
        writeln!(out, "{}", as_prose(comment))?;
    }
    if comments.is_empty() { Ok(()) } else { writeln!(out) }
}
