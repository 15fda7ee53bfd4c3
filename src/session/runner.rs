//! Running one statement: all of it happens, or none.

use super::log::{Entry, Fidelity, Log};
use super::output::Output;
use super::replay::Replay;
use super::screen::{Screen, show_error};
use crate::answer::OutputMode;
use crate::budget::{Budget, Signals};
use crate::commands::TABLE;
use crate::error::{Error, ErrorKind, Result};
use crate::files::Folder;
use crate::formula::Atoms;
use crate::interpreter::{Call, Interpreter, Settings, State};
use crate::render::{Origin, error_text};
use crate::syntax::{Assembler, Input};

#[derive(Clone, Debug)]
pub enum Outcome {
    Done,
    Failed(Error),
    /// The user has asked to leave.
    Quit,
    /// Nobody reads the output any more.
    Closed,
}

impl Outcome {
    /// Whether no statement is to run after this one.
    pub fn is_last(&self) -> bool {
        matches!(self, Self::Quit | Self::Closed)
    }

    pub fn is_interrupted(&self) -> bool {
        matches!(self, Self::Failed(error) if error.kind() == ErrorKind::Interrupted)
    }
}

/// Runs statements one after another. Every front end is a runner and a [`Screen`].
pub struct Runner {
    pub state: State,
    pub folder: Folder,
    pub signals: Signals,
    pub mode: OutputMode,
    /// A replay whose reader's next line comes later.
    pub waiting: Option<Box<Replay>>,
    /// Whether time-outs are put aside, as they are for lines that have ended in time before.
    pub ignores_timeout: bool,
    pub log: Log,
    /// What the next `practice` draws from. The prompt starts it from the clock, so that each day has other exercises.
    pub practice_seed: u64,
    /// How many scripts and replays this statement is inside.
    pub(super) depth: usize,
}

impl Runner {
    pub fn new(settings: Settings, folder: Folder, mode: OutputMode) -> Self {
        let mut state = State::default();
        state.memory.settings = settings;
        Self {
            state,
            folder,
            signals: Signals::default(),
            mode,
            waiting: None,
            ignores_timeout: false,
            log: Log::default(),
            practice_seed: 0,
            depth: 0,
        }
    }

    pub fn budget(&self) -> Budget {
        let settings = &self.state.memory.settings;
        Budget::new(settings.limits, settings.timeout.filter(|_| !self.ignores_timeout), self.signals.clone())
    }

    /// Runs a statement of `file`, or of no file, and shows what comes of it. An earlier interrupt is forgotten.
    pub fn run(&mut self, input: &Input, file: Option<&str>, screen: &mut dyn Screen) -> Outcome {
        self.signals.reset();
        self.run_unless_interrupted(Origin { input, file }, screen)
    }

    /// The runner that the next line goes to: this one, or that of a replay which waits for the reader.
    pub fn listener(&self) -> &Self {
        self.waiting.as_ref().map_or(self, |replay| replay.runner.listener())
    }

    /// How the next statement's letters are read.
    pub fn atoms(&self) -> Atoms {
        self.state.memory.settings.notation.dialect().atoms
    }

    /// Does work with this statement as its source, and gives its notes too.
    pub fn with_statement<T>(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Call) -> Result<T>,
    ) -> Result<(T, Vec<String>)> {
        let budget = self.budget();
        let interpreter = Interpreter { table: &TABLE, state: &mut self.state, budget: &budget, folder: &self.folder };
        interpreter.with_call(&Input::alone(text).text, work)
    }

    /// Runs each statement of `text`, going on after errors but for an interrupt, and gives the last outcome.
    pub fn run_all(&mut self, mut text: &str, screen: &mut dyn Screen) -> Outcome {
        let (mut assembler, mut outcome) = (Assembler::default(), Outcome::Done);
        while let Some(input) = assembler.take_statement(&mut text, self.atoms()) {
            outcome = self.run_unless_interrupted(Origin { input: &input, file: None }, screen);
            if outcome.is_last() || outcome.is_interrupted() {
                break;
            }
        }
        outcome
    }

    pub(super) fn run_unless_interrupted(&mut self, origin: Origin, screen: &mut dyn Screen) -> Outcome {
        self.log.add_comments(&origin.input.comments);
        let mut output = Output { entry: Some(Entry::new(origin.input.text.clone())), ..Output::unlogged(screen) };
        let outcome = match self.attempt(origin.input, &mut output) {
            _ if output.is_closed => Outcome::Closed,
            Ok(outcome) => outcome,
            Err(error) => {
                if let Some(entry) = &mut output.entry {
                    entry.add(error_text(&error, Origin { file: None, ..origin }, None).as_str());
                    if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Interrupted) {
                        entry.fidelity = Fidelity::Stopped;
                    }
                }
                show_error(output.screen, &error, origin, self.mode);
                Outcome::Failed(error)
            }
        };
        if let Some(entry) = output.entry {
            self.log.push(entry);
        }
        outcome
    }

    /// Runs a statement and shows its answer. If it fails, it changes nothing.
    pub(super) fn attempt(&mut self, input: &Input, output: &mut Output) -> Result<Outcome> {
        let checkpoint = self.state.checkpoint();
        self.signals.set_progress(String::new());
        output.working(Some(&self.signals));
        let result = self.execute(input, output);
        output.working(None);
        match result {
            Ok(_) => self.state.commit(checkpoint),
            Err(_) => self.state.restore(checkpoint),
        }
        result
    }

    fn execute(&mut self, input: &Input, output: &mut Output) -> Result<Outcome> {
        let (mut budget, mut outcome) = (self.budget(), Outcome::Done);
        budget.check()?;
        if input.text.len() > u32::MAX as usize / 4 {
            return Err(Error::limit("this line is longer than the limit of 1 GiB"));
        }
        let interpreter = Interpreter { table: &TABLE, state: &mut self.state, budget: &budget, folder: &self.folder };
        let statement = match output.as_rich().and_then(|rich| rich.begin()) {
            // A line of its own, since the last may end in a comment.
            Some(format) => format!("{}\n--whole --format {}", input.text, format.name()).into(),
            None => input.text.clone(),
        };
        let mut executed = interpreter.execute(&statement, self.mode)?;
        if let Some(action) = executed.answer.action.take() {
            (executed.answer, outcome) = self.perform(action, &budget, output)?;
            // A script or a replay has had its own time for each of its commands.
            budget = self.budget();
        }
        self.show_answer(&mut executed, input, &budget, output)?;
        if let Some(example) = executed.answer.example.filter(|_| self.mode.has_text()) {
            self.demonstrate(example, output)?;
        }
        executed.answer.failure.map_or(Ok(outcome), Err)
    }
}
