//! A screen, as one statement sees it.

use std::io;

use super::log::Entry;
use super::rich_screen::RichScreen;
use super::screen::{Capture, Pause, ReaderPrompt, Screen, Stream};
use crate::budget::Signals;
use crate::error::{Error, Result};
use crate::formula::Atoms;
use crate::interpreter::Executed;
use crate::render::ScreenSize;
use crate::text::Text;

pub struct Output<'a> {
    pub screen: &'a mut dyn Screen,
    /// The record of what the statement shows. `None` if `save` leaves the statement out.
    pub entry: Option<Entry>,
    /// Takes the JSON in place of the screen, for a line of a script: the script's one reply has its lines' replies.
    pub replies: Option<Capture>,
    /// Whether nobody reads the screen any more.
    pub is_closed: bool,
    /// How many lines it has shown to a reader.
    pub lines: usize,
}

impl<'a> Output<'a> {
    /// An output that `save` does not record.
    pub fn unlogged(screen: &'a mut dyn Screen) -> Self {
        Self { screen, entry: None, replies: None, is_closed: false, lines: 0 }
    }

    pub fn put(&mut self, stream: Stream, text: &Text) -> Result<()> {
        self.show(stream, text).map_err(|error| Error::file(format!("cannot write the output: {error}")))
    }
}

impl Screen for Output<'_> {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        match (stream, &mut self.replies, &mut self.entry) {
            (Stream::Json, Some(replies), _) => return replies.show(stream, text),
            (Stream::Output | Stream::Messages | Stream::Record, _, Some(entry)) => entry.add(text.as_str()),
            _ => {}
        }
        if stream != Stream::Record && self.has_reader() {
            self.lines += text.as_str().lines().count();
        }
        let shown = self.screen.show(stream, text);
        self.is_closed |= shown.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        shown
    }

    fn size(&self, stream: Stream) -> Option<ScreenSize> {
        self.screen.size(stream)
    }

    fn as_rich(&mut self) -> Option<&mut dyn RichScreen> {
        self.screen.as_rich()
    }

    fn working(&mut self, signals: Option<&Signals>) {
        self.screen.working(signals);
    }

    fn begin_answer(&mut self, executed: &Executed) {
        self.screen.begin_answer(executed);
    }

    fn clear(&mut self) {
        self.screen.clear();
    }

    /// A script cannot go on later, so it has a reader only where it can wait for them.
    fn has_reader(&self) -> bool {
        self.screen.has_reader() && (self.replies.is_none() || self.can_wait())
    }

    fn can_wait(&self) -> bool {
        self.screen.can_wait()
    }

    fn pause(&mut self, reader_prompt: ReaderPrompt, atoms: Atoms) -> Pause {
        if self.has_reader() { self.screen.pause(reader_prompt, atoms) } else { Pause::Next }
    }
}
