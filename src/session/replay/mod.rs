//! Stepping through a transcript, for a reader who may try lines of their own between its commands.

mod judge;
mod quiz;
mod replies;

use self::quiz::Quiz;
use super::output::Output;
use super::runner::{Outcome, Runner};
use super::screen::{Invitation, Pause, Screen, Stream, echo};
use crate::commands::{Posed, TABLE};
use crate::error::{Error, ErrorKind, Result};
use crate::render::{ScreenSize, note_text, refilled};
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
enum Step {
    Done,
    Solved,
    Unsolved,
    /// The reader has had enough.
    Left,
}

const BETWEEN_STEPS: Invitation =
    Invitation { prompt: "try> ", reminder: "(Enter runs it, q stops, or try a line of your own)" };

const BEFORE_MORE: Invitation =
    Invitation { prompt: "try> ", reminder: "(Enter goes on, q stops, or try a line of your own)" };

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
        let done = self.take_steps(transcript)?;
        // A lesson that was started from another one leaves it to that to say so.
        if self.source == Source::Lesson && done < transcript.exchanges.len() && self.runner.depth == 1 {
            self.say(Role::Faint.says("You have left the lesson. `learn` lists them all."))?;
        }
        Ok(done)
    }

    fn take_steps(&mut self, transcript: &Transcript) -> Result<usize> {
        let (mut rest, mut asked, mut solved) = (&transcript.exchanges[..], 0, 0);
        let done = |rest: &[Exchange]| transcript.exchanges.len() - rest.len();
        while let Some(exchange) = rest.first() {
            let command = exchange.input.join("\n");
            let quiz = Posed::by(&command).filter(|_| self.output.has_reader()).map(|posed| Quiz::new(posed, rest));
            let prose = quiz.as_ref().map_or(&exchange.prose, |quiz| &quiz.prose);
            if self.would_hide_output(prose) && self.wait_for(None)? == Step::Left {
                return Ok(done(rest));
            }
            self.prose(prose, done(rest) == 0)?;
            let step = match &quiz {
                Some(quiz) => self.pose(quiz)?,
                None => self.wait_for(Some(&command))?,
            };
            match step {
                Step::Left => return Ok(done(rest)),
                Step::Done => {}
                Step::Solved | Step::Unsolved => {
                    (asked, solved) = (asked + 1, solved + usize::from(step == Step::Solved))
                }
            }
            rest = &rest[quiz.as_ref().map_or(1, |quiz| quiz.exchanges.len())..];
            if quiz.is_none() && self.run(&command)?.is_last() {
                break;
            }
        }
        if asked > 0 {
            self.prose(&[format!("You solved {solved} of {}.", counted(asked, "exercise"))], false)?;
        }
        self.paragraphs(&transcript.epilogue, asked == 0, false)?;
        Ok(done(rest))
    }

    /// Whether a lesson's next prose, with its command and the prompt, would push unread lines off the screen.
    fn would_hide_output(&self, prose: &[String]) -> bool {
        let size =
            self.output.size(Stream::Output).filter(|_| self.source == Source::Lesson && self.output.has_reader());
        let length = |size: ScreenSize| prose.iter().map(|line| 1 + line.len() / (size.columns() + 1)).sum::<usize>();
        size.is_some_and(|size| self.output.lines > 0 && self.output.lines + length(size) + 3 > size.rows())
    }

    /// Waits for the reader, who has then seen all that was shown.
    fn pause(&mut self, invitation: Invitation) -> Pause {
        self.output.lines = 0;
        self.output.pause(invitation)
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

    /// Shows the next command if it is due, and runs the reader's lines until they go on. Then undoes what would derail it.
    fn wait_for(&mut self, command: Option<&str>) -> Result<Step> {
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

    fn run_tries(&mut self, command: Option<&str>) -> Result<Step> {
        let is_command =
            |line: &str| command.is_some_and(|command| line.split_whitespace().eq(command.split_whitespace()));
        loop {
            if let Some(command) = command {
                self.output.put(Stream::Output, &echo(command, Role::Heading))?;
            }
            match self.pause(if command.is_some() { BETWEEN_STEPS } else { BEFORE_MORE }) {
                Pause::Next => return Ok(Step::Done),
                Pause::Try(line) if is_command(&line) || ["skip", "next"].contains(&line.trim()) => {
                    return Ok(Step::Done);
                }
                Pause::Try(line) if line.trim() == "hint" && self.runner.state.memory.exercise.is_none() => {
                    self.say(Role::Faint.says("There is nothing to solve here. Enter goes on."))?;
                }
                Pause::Try(line) if line.trim() != "q" && self.run_readers(&line) => {}
                _ => return Ok(Step::Left),
            }
        }
    }

    /// Runs a command of the transcript.
    fn run(&mut self, command: &str) -> Result<Outcome> {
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
    /// Gives whether they want to go on, which they do not if they have gone from one lesson to another.
    fn run_readers(&mut self, text: &str) -> bool {
        let guarded = self.runner.folder.clone();
        self.runner.folder = guarded.users().or(guarded.clone());
        let outcome = self.runner.run_all(text, self.output);
        self.runner.folder = guarded;
        self.runner.signals.reset();
        let starts_lesson =
            TABLE.after("learn", text).is_some_and(|name| !name.is_empty()) && matches!(outcome, Outcome::Done);
        !(outcome.is_last() || starts_lesson && self.source == Source::Lesson)
    }
}
