//! Standard output and standard error as a screen. Colour is decided here, once.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::ColorChoice;

use super::colour::{self, coloured};
use super::spinner::Spinner;
use crate::budget::Signals;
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
    can_spin: bool,
    spinner: Option<Spinner>,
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
            can_spin: messages && !dumb,
            spinner: None,
        }
    }
}

impl Screen for Terminal {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        self.spinner = None;
        let shown = |colour: bool| if colour { Cow::Owned(coloured(text)) } else { text.as_str().into() };
        match stream {
            Stream::Aside if !io::stdout().is_terminal() => Ok(()),
            Stream::Output | Stream::Aside => io::stdout().write_all(shown(self.colour_output).as_bytes()),
            Stream::Json => io::stdout().write_all(text.as_str().as_bytes()),
            Stream::Messages => io::stderr().write_all(shown(self.colour_messages).as_bytes()),
        }
    }

    fn working(&mut self, signals: Option<&Signals>) {
        WORKING.store(signals.is_some(), Ordering::Relaxed);
        self.spinner = None;
        self.spinner = signals.filter(|_| self.can_spin).and_then(|signals| Spinner::start(signals.clone()));
    }
}
