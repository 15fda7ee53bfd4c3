//! Where a session's output goes.

use std::io;

use crate::budget::Signals;
use crate::error::Error;
use crate::render::{Origin, error_json, error_text, unpainted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Output,
    /// Errors and notes.
    Messages,
}

/// What the reader of a replay wants before the next command.
pub enum Pause {
    Next,
    /// To run a line of their own first.
    Try(String),
    Stop,
}

pub trait Screen {
    /// Shows whole lines of painted text.
    fn show(&mut self, stream: Stream, text: &str) -> io::Result<()>;

    /// Called when a command starts, with its signals, and with `None` when it ends.
    fn working(&mut self, _: Option<&Signals>) {}

    /// Waits for the reader, if there is one, having shown them the next command of a replay.
    fn pause(&mut self, _next: &str) -> Option<Pause> {
        None
    }
}

/// Shows an error: as a JSON reply on standard output, or as text among the messages.
pub fn show_error(screen: &mut dyn Screen, error: &Error, origin: Origin, json: bool) {
    let (stream, text) =
        if json { (Stream::Output, error_json(error, origin)) } else { (Stream::Messages, error_text(error, origin)) };
    // There is nowhere left to report that the report failed.
    screen.show(stream, &text).ok();
}

/// A screen that keeps both streams, in order.
#[derive(Default)]
pub struct Capture {
    pub painted: String,
}

impl Capture {
    pub fn plain(&self) -> String {
        unpainted(&self.painted).into_owned()
    }
}

impl Screen for Capture {
    fn show(&mut self, _: Stream, text: &str) -> io::Result<()> {
        if self.painted.len() > 1 << 28 {
            return Err(io::Error::other("it is too long to keep"));
        }
        self.painted.push_str(text);
        Ok(())
    }
}
