//! The commands that run other commands or touch the session: `load`, `save`, `replay`, `learn` and examples.

use std::path::Path;

use super::run::Output;
use super::{Capture, Outcome, Pause, Screen, Session, Stream};
use crate::answer::{Action, Answer, Data, Role};
use crate::budget::Budget;
use crate::commands::Settings;
use crate::error::{Error, ErrorKind, Result};
use crate::files::{Existing, Folder, failure};
use crate::formats::{Source, declared_kind};
use crate::render::{note_text, paint};
use crate::syntax::statements;
use crate::transcript::{Transcript, write_exchange};
use crate::words::{counted, sanitized};

/// How deeply scripts and replays may start each other.
const DEEPEST: usize = 16;

impl Session {
    pub(super) fn perform(
        &mut self,
        action: Action,
        budget: &Budget,
        output: &mut Output,
        notes: &mut Vec<String>,
    ) -> Result<(Answer, Outcome)> {
        if !matches!(action, Action::Load(_)) {
            output.entry = None;
        }
        let answer = match action {
            Action::Quit => return Ok((Answer::default(), Outcome::Quit)),
            Action::Load(path) => {
                let script = self.folder.read(&path, budget)?;
                self.note_at_once(script.doubt(path.display()), output, notes)?;
                let source = Source { name: &path.to_string_lossy(), text: &script.text };
                return self.load(source.text, &path, output).map_err(|error| match declared_kind(source) {
                    Ok(Some(_)) => {
                        error.with_hint(format!("`load` runs commands; for data write read(\"{}\")", source.name))
                    }
                    _ => error,
                });
            }
            Action::Save { path, force } => {
                let existing = if force { Existing::Replace } else { Existing::Keep };
                self.folder.write(&path, existing, budget, |out| {
                    self.log.write(out).map_err(|error| failure("write", &path, &error))
                })?;
                Answer::new(self.log.commands()).line(format!(
                    "saved {} to {}",
                    counted(self.log.commands(), "command"),
                    path.display()
                ))
            }
            Action::Replay(path) => {
                let file = self.folder.read(&path, budget)?;
                let transcript = Transcript::parse(&file.text, &path);
                let slips = transcript.strays.iter().filter(|stray| stray.is_slip).map(|stray| stray.report(&path));
                self.note_at_once(file.doubt(path.display()).into_iter().chain(slips), output, notes)?;
                self.replay(&transcript, self.folder.beside(&path), output)?
            }
            Action::Learn(lesson) => {
                self.replay(&Transcript::parse(lesson, Path::new("")), Folder::default(), output)?
            }
            Action::Demonstrate(_) => Answer::default(),
        };
        Ok((answer, Outcome::Done))
    }

    /// Shows notes on a file before its commands run, since they may explain an error. JSON has them in the reply.
    fn note_at_once(
        &self,
        new: impl IntoIterator<Item = String>,
        output: &mut Output,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        if self.json {
            notes.extend(new);
            return Ok(());
        }
        new.into_iter().try_for_each(|note| output.put(Stream::Messages, &note_text(&note)))
    }

    fn check_depth(&self) -> Result<()> {
        if self.depth < DEEPEST {
            return Ok(());
        }
        Err(Error::limit(format!("files are loaded inside each other past the limit of {DEEPEST} levels"))
            .with_hint("does a file load itself?"))
    }

    /// A session with no definitions, in which writing changes no real file.
    pub fn guest(&self, folder: Folder) -> Result<Session> {
        self.check_depth()?;
        let settings = Settings { timeout: self.state.memory.settings.timeout, ..Settings::default() };
        Ok(Session { depth: self.depth + 1, ..Session::new(settings, folder.guarded(), self.signals.clone()) })
    }

    fn load(&mut self, script: &str, path: &Path, output: &mut Output) -> Result<(Answer, Outcome)> {
        self.check_depth()?;
        let inside = self.folder.beside(path);
        let outside = std::mem::replace(&mut self.folder, inside);
        self.depth += 1;
        let result = self.run_script(script, path, output);
        self.depth -= 1;
        self.folder = outside;
        result
    }

    fn run_script(&mut self, script: &str, path: &Path, output: &mut Output) -> Result<(Answer, Outcome)> {
        let (mut replies, mut count, mut outcome) = (Capture::default(), 0usize, Outcome::Done);
        for input in statements(script) {
            let screen: &mut dyn Screen = if self.json { &mut replies } else { output };
            outcome = self.attempt(&input, &mut Output::unlogged(screen)).map_err(|error| {
                let (line, column) = input.line_and_column(&error);
                if self.depth > 2 {
                    error.unplaced()
                } else {
                    error.within(&format!("{}:{line}:{column}", path.display()))
                }
            })?;
            count += 1;
            if outcome == Outcome::Quit {
                break;
            }
        }
        let replies = Data::Json(format!("[{}]", replies.painted.trim_end().replace('\n', ",")));
        Ok((Answer::new(count).field("replies", replies), outcome))
    }

    /// Steps through a transcript in a session of its own, in which the reader may try lines too.
    fn replay(&mut self, transcript: &Transcript, folder: Folder, output: &mut Output) -> Result<Answer> {
        if transcript.exchanges.is_empty() {
            return Err(Error::file("there is no transcript in this file")
                .with_hint("its commands start with `> `; `load` runs a plain script"));
        }
        let mut guest = self.guest(folder)?;
        let mut kept = Capture::default();
        let screen: &mut dyn Screen = if self.json { &mut kept } else { output };
        let mut screen = Output::unlogged(screen);
        screen.working(None);
        let mut steps = 0usize;
        for exchange in &transcript.exchanges {
            let command = exchange.input.join("\n");
            let echo = write_exchange(&command, "")
                .lines()
                .map(|line| paint(Role::Heading, &sanitized(line)) + "\n")
                .collect::<String>();
            show_prose(&exchange.prose, &mut screen)?;
            let has_reader = loop {
                match screen.pause(&command) {
                    None => break screen.put(Stream::Output, &echo).map(|()| false)?,
                    Some(Pause::Next) => break true,
                    Some(Pause::Try(line)) if !guest.run_readers(&line, &mut screen).is_last() => {}
                    Some(_) => return Ok(Answer::new(steps)),
                }
            };
            steps += 1;
            match guest.run_all(&command, &mut screen) {
                Outcome::Quit | Outcome::Closed => break,
                Outcome::Failed(ErrorKind::Interrupted) if !has_reader => break,
                _ => {}
            }
        }
        self.signals.reset();
        show_prose(&transcript.epilogue, &mut screen)?;
        Ok(Answer::new(steps).field("output", kept.plain()))
    }

    /// Runs what the reader of a replay has typed. Unlike the transcript's own commands, it writes real files.
    fn run_readers(&mut self, text: &str, screen: &mut dyn Screen) -> Outcome {
        let guarded = self.folder.clone();
        self.folder = Folder::current_or(guarded.clone());
        let outcome = self.run_all(text, screen);
        self.folder = guarded;
        outcome
    }

    /// Runs each statement of `text`, going on after errors, and gives the last outcome.
    pub fn run_all(&mut self, text: &str, screen: &mut dyn Screen) -> Outcome {
        let mut outcome = Outcome::Done;
        for input in statements(text) {
            outcome = self.run(&input, None, screen);
            if outcome.is_last() || outcome == Outcome::Failed(ErrorKind::Interrupted) {
                break;
            }
        }
        outcome
    }

    pub(super) fn demonstrate(&self, example: &str, output: &mut Output) -> Result<()> {
        let mut guest = self.guest(Folder::default())?;
        for input in statements(example) {
            let mut shown = Capture { painted: paint(Role::Marked, write_exchange(&input.text, "").trim_end()) + "\n" };
            guest.run(&input, None, &mut shown);
            output.put(Stream::Output, &shown.painted.lines().map(|line| format!("  {line}\n")).collect::<String>())?;
        }
        Ok(())
    }
}

fn show_prose(prose: &[String], screen: &mut Output) -> Result<()> {
    let lines = prose.iter().filter(|line| !line.trim().is_empty());
    screen.put(Stream::Output, &lines.map(|line| paint(Role::Note, &sanitized(line)) + "\n").collect::<String>())
}
