//! Running one statement, and showing its answer or its error.

use std::io;

use super::log::{Entry, Log};
use super::{Screen, Stream, show_error};
use crate::answer::{Action, Answer, Data, Format};
use crate::budget::{Budget, Signals};
use crate::commands::{Executed, Settings, State};
use crate::error::{Error, ErrorKind, Result};
use crate::files::{Existing, Folder, failure};
use crate::formula::Printer;
use crate::render::{Origin, Page, Reply, can_export, error_text, note_text, unpainted};
use crate::syntax::Input;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    Failed(ErrorKind),
    /// The user has asked to leave.
    Quit,
    /// Nobody reads the output any more.
    Closed,
}

impl Outcome {
    /// Whether no statement is to run after this one.
    pub fn is_last(self) -> bool {
        matches!(self, Self::Quit | Self::Closed)
    }
}

#[derive(Default)]
pub struct Session {
    pub state: State,
    pub folder: Folder,
    pub signals: Signals,
    pub json: bool,
    pub(super) log: Log,
    /// How many scripts and replays this statement is inside.
    pub(super) depth: usize,
}

/// A screen, and the record of what one statement shows on it.
pub(super) struct Output<'a> {
    pub screen: &'a mut dyn Screen,
    /// `None` for a statement that `save` leaves out.
    pub entry: Option<Entry>,
    closed: bool,
}

impl Screen for Output<'_> {
    fn show(&mut self, stream: Stream, text: &str) -> io::Result<()> {
        self.log(text);
        let shown = self.screen.show(stream, text);
        self.closed |= shown.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        shown
    }

    fn working(&mut self, signals: Option<&Signals>) {
        self.screen.working(signals);
    }

    fn pause(&mut self, next: &str) -> Option<super::Pause> {
        self.screen.pause(next)
    }
}

impl Output<'_> {
    pub fn put(&mut self, stream: Stream, text: &str) -> Result<()> {
        self.show(stream, text).map_err(|error| Error::file(format!("cannot write the output: {error}")))
    }

    fn log(&mut self, text: &str) {
        self.entry.iter_mut().for_each(|entry| entry.add(text));
    }
}

impl Session {
    pub fn new(settings: Settings, folder: Folder, signals: Signals) -> Self {
        let mut session = Self { folder, signals, ..Self::default() };
        session.state.memory.settings = settings;
        session
    }

    pub fn budget(&self) -> Budget {
        let settings = &self.state.memory.settings;
        Budget::new(settings.limits, settings.timeout, self.signals.clone())
    }

    /// Runs a statement of `file`, or of no file, and shows what comes of it.
    pub fn run(&mut self, input: &Input, file: Option<&str>, screen: &mut dyn Screen) -> Outcome {
        self.signals.reset();
        let mut output = Output { screen, entry: Some(Entry::new(input.text.clone())), closed: false };
        let outcome = match self.attempt(input, &mut output) {
            _ if output.closed => Outcome::Closed,
            Ok(outcome) => outcome,
            Err(error) => {
                let origin = Origin { input, file };
                output.log(&error_text(&error, Origin { file: None, ..origin }));
                if let Some(entry) = &mut output.entry {
                    entry.repeatable = !matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Interrupted);
                }
                show_error(output.screen, &error, origin, self.json);
                Outcome::Failed(error.kind())
            }
        };
        output.entry.into_iter().for_each(|entry| self.log.push(entry));
        outcome
    }

    /// Runs a statement and shows its answer. If it fails, it changes nothing.
    pub(super) fn attempt(&mut self, input: &Input, output: &mut Output) -> Result<Outcome> {
        let (checkpoint, budget) = (self.state.checkpoint(), self.budget());
        output.working(Some(&self.signals));
        let result = self.execute(input, &budget, output);
        output.working(None);
        match result {
            Ok(_) => self.state.commit(checkpoint),
            Err(_) => self.state.restore(checkpoint),
        }
        result
    }

    fn execute(&mut self, input: &Input, budget: &Budget, output: &mut Output) -> Result<Outcome> {
        budget.check()?;
        if input.text.len() > u32::MAX as usize / 4 {
            return Err(Error::limit("this line is longer than the limit of 1 GiB"));
        }
        let mut executed = self.state.execute(&input.text, budget, &self.folder, self.json)?;
        let (mut action, mut outcome) = (executed.answer.action.take(), Outcome::Done);
        if let Some(action) = action.take_if(|action| !matches!(action, Action::Demonstrate(_))) {
            (executed.answer, outcome) = self.perform(action, budget, output, &mut executed.notes)?;
        }
        // A script or a replay has had its own time for each of its commands.
        let budget = if executed.answer.blocks.is_empty() { &self.budget() } else { budget };
        self.deliver(&mut executed, budget, output)?;
        if let (Some(Action::Demonstrate(example)), false) = (action, self.json) {
            self.demonstrate(example, output)?;
        }
        executed.answer.failure.map_or(Ok(outcome), Err)
    }

    fn deliver(&self, executed: &mut Executed, budget: &Budget, output: &mut Output) -> Result<()> {
        let settings = &self.state.memory.settings;
        let printer = Printer { formulas: &self.state.formulas, notation: settings.notation, budget };
        let Executed { command, answer, delivery, notes } = executed;
        if delivery.format != Format::Text && !can_export(&answer.blocks, delivery.format) {
            notes.push(format!("this answer has nothing to write as {}", delivery.format.name()));
            (delivery.format, delivery.file, delivery.limit) = (Format::Text, None, budget.limits.shown);
        }
        let write = |answer: &Answer, limit, format, sink: &mut dyn FnMut(&str) -> Result<()>| {
            let mut page = Page::new(printer, settings.values, limit, sink);
            page.write(&answer.blocks, format).and_then(|()| page.flush())
        };
        if let Some(file) = &delivery.file {
            self.folder.write(file, Existing::Replace, budget, |out| {
                let mut is_first = true;
                let put = &mut |text: &str| {
                    // Excel needs a byte-order mark to take CSV for UTF-8. The header shows whether that matters.
                    let is_marked = std::mem::take(&mut is_first) && delivery.format == Format::Csv && !text.is_ascii();
                    write!(out, "{}{}", if is_marked { "\u{feff}" } else { "" }, unpainted(text))
                        .map_err(|error| failure("write", file, &error))
                };
                write(answer, delivery.limit, delivery.format, put)
            })?;
            answer.written_to(&file.display().to_string());
        } else if self.json && delivery.format != Format::Text {
            let mut text = String::new();
            write(answer, delivery.limit, delivery.format, &mut |piece| {
                text.push_str(piece);
                budget.allow_characters(text.len() / 10)
            })?;
            answer.fields.push(("output", Data::Text(text)));
        }
        if !self.json {
            notes.iter().try_for_each(|note| output.put(Stream::Messages, &note_text(note)))?;
            let format = if delivery.file.is_some() { Format::Text } else { delivery.format };
            return write(answer, delivery.limit, format, &mut |text| output.put(Stream::Output, text));
        }
        // A transcript is text, and no text has been made.
        output.entry.iter_mut().for_each(Entry::omit_output);
        if answer.failure.is_some() {
            return Ok(());
        }
        output.put(Stream::Output, &Reply::write(command, answer, notes, printer.formulas, budget, delivery.limit)?)
    }
}

impl<'a> Output<'a> {
    /// An output that `save` does not record.
    pub fn unlogged(screen: &'a mut dyn Screen) -> Self {
        Self { screen, entry: None, closed: false }
    }
}
