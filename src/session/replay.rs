//! Stepping through a transcript, for a reader who may try lines of their own between its commands.

use super::output::Output;
use super::quiz::Quiz;
use super::runner::{Outcome, Runner};
use super::screen::{Invitation, Pause, Screen, Stream, echo};
use crate::commands::Posed;
use crate::error::{Error, ErrorKind, Result};
use crate::render::{note_text, refilled};
use crate::text::{Role, Text, text};
use crate::transcript::{Exchange, Transcript};
use crate::words::counted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// A user's file. What the reader defines or sets lasts, as in a lecture.
    File,
    /// A built-in lesson, which nothing that the reader tries may change.
    Lesson,
}

/// How a step ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Done,
    Solved,
    /// The reader has had enough.
    Left,
}

const BETWEEN_STEPS: Invitation =
    Invitation { prompt: "try> ", reminder: "(Enter runs it, q stops, or try a line of your own)" };

pub(super) struct Replay<'a, 'o> {
    /// A guest, in which the transcript's commands run.
    pub runner: Runner,
    pub output: &'a mut Output<'o>,
    pub source: Source,
}

impl Replay<'_, '_> {
    /// Gives how many commands have run.
    pub fn step_through(&mut self, transcript: &Transcript) -> Result<usize> {
        self.output.working(None);
        let (mut rest, mut asked, mut solved) = (&transcript.exchanges[..], 0, 0);
        let done = |rest: &[Exchange]| transcript.exchanges.len() - rest.len();
        while let Some(exchange) = rest.first() {
            let command = exchange.input.join("\n");
            let Some(posed) = Posed::by(&command).filter(|_| self.output.has_reader()) else {
                self.prose(&exchange.prose, done(rest) == 0)?;
                if self.wait_for(&command)? == Step::Left {
                    return Ok(done(rest));
                }
                rest = &rest[1..];
                if self.run(&command)?.is_last() {
                    break;
                }
                continue;
            };
            let quiz = Quiz::new(posed, rest);
            self.prose(&quiz.prose, done(rest) == 0)?;
            match self.pose(&quiz)? {
                Step::Left => return Ok(done(rest)),
                step => (asked, solved) = (asked + 1, solved + usize::from(step == Step::Solved)),
            }
            rest = &rest[quiz.exchanges.len()..];
        }
        if asked > 0 {
            self.prose(&[format!("You solved {solved} of {}.", counted(asked, "exercise"))], false)?;
        }
        self.paragraphs(&transcript.epilogue, asked == 0, false)?;
        Ok(done(rest))
    }

    /// Shows the prose before a command.
    fn prose(&mut self, lines: &[String], is_first: bool) -> Result<()> {
        let has_reader = self.output.has_reader();
        match lines.split_first() {
            Some((title, rest)) if is_first && self.source == Source::Lesson => {
                self.output
                    .put(Stream::Output, &text![if has_reader { "\n" } else { "" }, Role::Heading.line(title)])?;
                self.paragraphs(rest, true, true)
            }
            _ => self.paragraphs(lines, !is_first || has_reader, true),
        }
    }

    /// Shows prose, perhaps with a blank line before and after. A file's has none in a pipe, as no output has.
    fn paragraphs(&mut self, lines: &[String], is_after_gap: bool, is_before_gap: bool) -> Result<()> {
        let size = self.output.size(Stream::Output);
        let gap = if size.is_some() || self.source == Source::Lesson { "\n" } else { "" };
        let paragraphs = lines.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty());
        let paragraphs = paragraphs.map(|lines| lines.iter().map(|line| Role::Note.line(line)).collect::<Text>());
        let body: Text = itertools::intersperse(paragraphs, gap.into()).collect();
        if body.as_str().is_empty() {
            return Ok(());
        }
        let body = size.map_or(body.clone(), |size| refilled(&body, size.columns()));
        let [before, after] = [is_after_gap, is_before_gap].map(|is_wanted| if is_wanted { gap } else { "" });
        self.output.put(Stream::Output, &text![before, body, after])
    }

    /// Shows a command, and runs the reader's lines until they want it. Then undoes what would derail it.
    fn wait_for(&mut self, command: &str) -> Result<Step> {
        let (checkpoint, before) = (self.runner.state.checkpoint(), self.runner.state.memory.clone());
        let step = self.run_tries(command);
        let state = &mut self.runner.state;
        let is_undone = match self.source {
            Source::Lesson => !state.memory.is_as(&before),
            Source::File => before.exercise.is_some() && !state.memory.has_proof_of(&before),
        };
        if self.source == Source::Lesson {
            state.restore(checkpoint);
        } else {
            state.memory.exercise = before.exercise.or(state.memory.exercise.take());
            state.commit(checkpoint);
        }
        if is_undone && matches!(step, Ok(Step::Done)) {
            let what = if self.source == Source::Lesson { "the lesson" } else { "the proof" };
            let note = format!("{what} goes on from where it was before your own lines");
            self.output.put(Stream::Messages, &note_text(&note))?;
        }
        step
    }

    fn run_tries(&mut self, command: &str) -> Result<Step> {
        loop {
            self.output.put(Stream::Output, &echo(command, Role::Heading))?;
            match self.output.pause(BETWEEN_STEPS) {
                Pause::Next => return Ok(Step::Done),
                Pause::Try(line) if line.split_whitespace().eq(command.split_whitespace()) => return Ok(Step::Done),
                Pause::Try(line) if line.trim() != "q" && !self.run_readers(&line).is_last() => {}
                _ => return Ok(Step::Left),
            }
        }
    }

    /// Runs a command of the transcript.
    pub fn run(&mut self, command: &str) -> Result<Outcome> {
        let outcome = self.runner.run_all(command, self.output);
        if self.output.has_reader() {
            // The reader's Ctrl-C stops one command, and `q` the replay.
            self.runner.signals.reset();
        } else if outcome.is_interrupted() {
            return Err(Error::new(ErrorKind::Interrupted, "the rest is not replayed"));
        }
        Ok(outcome)
    }

    /// Runs what the reader has typed. Unlike the transcript's own commands, it writes real files.
    pub fn run_readers(&mut self, text: &str) -> Outcome {
        let guarded = self.runner.folder.clone();
        self.runner.folder = guarded.users().or(guarded.clone());
        let outcome = self.runner.run_all(text, self.output);
        self.runner.folder = guarded;
        self.runner.signals.reset();
        outcome
    }
}
