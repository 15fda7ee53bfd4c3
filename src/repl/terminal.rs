//! Standard output and standard error as a screen. Colour and size are found out here, and nowhere else.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::ColorChoice;
use terminal_size::{Height, Width, terminal_size_of};

use super::colour::{self, coloured};
use super::pager::Pager;
use super::spinner::Spinner;
use crate::budget::Signals;
use crate::render::{ScreenSize, folded};
use crate::session::{Screen, Stream};
use crate::text::Text;

static WORKING: AtomicBool = AtomicBool::new(false);

/// Whether a command is running, which can heed an interrupt.
pub fn is_working() -> bool {
    WORKING.load(Ordering::Relaxed)
}

pub struct Terminal {
    pub(super) colour_output: bool,
    pub(super) colour_messages: bool,
    /// Whether each goes to a terminal.
    output_is_seen: bool,
    messages_are_seen: bool,
    /// Whether the cursor can be moved.
    is_capable: bool,
    spinner: Option<Spinner>,
    /// It takes the rest of the running command's output.
    pager: Option<Pager>,
}

impl Terminal {
    pub fn new(choice: ColorChoice) -> Self {
        colour::take_charge();
        let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colour = |is_terminal: bool| {
            choice == ColorChoice::Always || choice == ColorChoice::Auto && is_terminal && !dumb && !declined
        };
        let (output, messages) = (io::stdout().is_terminal(), io::stderr().is_terminal());
        Self {
            colour_output: colour(output),
            colour_messages: colour(messages),
            output_is_seen: output,
            messages_are_seen: messages,
            is_capable: !dumb,
            spinner: None,
            pager: None,
        }
    }

    /// Sends escape codes, if the output can take them.
    fn steer(&mut self, codes: &str) {
        self.spinner = None;
        if self.output_is_seen && self.is_capable {
            write!(io::stdout(), "{codes}").and_then(|()| io::stdout().flush()).ok();
        }
    }

    pub(super) fn erase_last_line(&mut self) {
        self.steer("\x1b[A\x1b[2K");
    }
}

impl Screen for Terminal {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        if stream == Stream::Record {
            return Ok(());
        }
        self.spinner = None;
        let size = self.size(stream).filter(|_| matches!(stream, Stream::Output | Stream::Messages));
        let text = size.map_or(Cow::Borrowed(text), |size| Cow::Owned(folded(text, size.columns())));
        let shown = |colour: bool| if colour { Cow::Owned(coloured(&text)) } else { text.as_str().into() };
        let is_long = |size: ScreenSize| text.as_str().lines().nth(size.rows().saturating_sub(1)).is_some();
        if stream == Stream::Fitted
            && self.pager.is_none()
            && self.is_capable
            && is_working()
            && self.size(stream).is_some_and(is_long)
        {
            self.pager = Pager::start();
        }
        self.pager.take_if(|_| matches!(stream, Stream::Json | Stream::Messages) && !text.as_str().is_empty());
        if let Some(pager) = &mut self.pager {
            pager.show(&shown(self.colour_output));
            return Ok(());
        }
        match stream {
            Stream::Json => io::stdout().write_all(text.as_str().as_bytes()),
            Stream::Messages => io::stderr().write_all(shown(self.colour_messages).as_bytes()),
            _ => io::stdout().write_all(shown(self.colour_output).as_bytes()),
        }
    }

    /// It is asked for anew each time, since a window can be resized.
    fn size(&self, stream: Stream) -> Option<ScreenSize> {
        let size = match stream {
            Stream::Messages => self.messages_are_seen.then(|| terminal_size_of(io::stderr()))?,
            _ => self.output_is_seen.then(|| terminal_size_of(io::stdout()))?,
        };
        let (Width(columns), Height(rows)) = size.unwrap_or((Width(80), Height(24)));
        Some(ScreenSize::new(columns.into(), rows.into()))
    }

    fn clear(&mut self) {
        self.steer("\x1b[H\x1b[2J");
    }

    fn working(&mut self, signals: Option<&Signals>) {
        self.pager = None;
        WORKING.store(signals.is_some(), Ordering::Relaxed);
        self.spinner = None;
        let start = |signals: &Signals| Spinner::start(signals.clone(), self.size(Stream::Messages)?.columns());
        self.spinner = signals.filter(|_| self.is_capable).and_then(start);
    }
}
