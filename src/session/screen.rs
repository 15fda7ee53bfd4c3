//! Where a session's output goes.

use std::io;

use crate::answer::Medium;
use crate::budget::Signals;
use crate::error::Error;
use crate::render::{Origin, error_json, error_text};
use crate::text::{Role, Text};
use crate::transcript::write_exchange;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Output,
    /// Errors and notes.
    Messages,
    /// Output for a terminal alone, which no transcript has.
    Aside,
    /// Replies for programs, a line each.
    Json,
}

/// What the reader of a replay wants before the next command.
pub enum Pause {
    Next,
    /// To run a line of their own first.
    Try(String),
    Stop,
}

pub trait Screen {
    /// Shows whole lines.
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()>;

    /// Called when a command starts, with its signals, and with `None` when it ends.
    fn working(&mut self, _: Option<&Signals>) {}

    /// Waits for the reader, if there is one, having shown them the next command of a replay.
    fn pause(&mut self, _next: &str) -> Option<Pause> {
        None
    }
}

pub fn show_error(screen: &mut dyn Screen, error: &Error, origin: Origin, medium: Medium) {
    // There is nowhere left to report that the report failed.
    if medium.has_text() {
        screen.show(Stream::Messages, &error_text(error, origin)).ok();
    }
    if medium.has_json() {
        screen.show(Stream::Json, &error_json(error, origin).into()).ok();
    }
}

/// A command as if it had been typed, with its prompts.
pub fn echo(command: &str, role: Role) -> Text {
    write_exchange(command, "").lines().map(|line| role.line(line)).collect()
}

/// A screen that keeps what it is shown: output and messages together and in order, and JSON apart.
#[derive(Default)]
pub struct Capture {
    pub text: Text,
    pub json: String,
}

impl Screen for Capture {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        const MOST: usize = 1 << 28;
        match stream {
            Stream::Output if self.text.as_str().len() <= MOST => self.text.append(text),
            Stream::Json if self.json.len() <= MOST => self.json.push_str(text.as_str()),
            Stream::Messages => self.text.append(text),
            Stream::Aside => {}
            Stream::Output | Stream::Json => return Err(io::Error::other("it is too long to keep")),
        }
        Ok(())
    }
}
