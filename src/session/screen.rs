//! Where a session's output goes.

use std::io;

use crate::budget::Signals;
use crate::render::unpainted;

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
