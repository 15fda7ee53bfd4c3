//! Stepping through a transcript, for a reader who may try lines of their own between its commands.
//!
//! A replay keeps its place in a [`Stage`], and not on the stack, since a browser cannot wait for its reader.

mod conversation;
mod judge;
mod practice;
mod quiz;
mod tries;
mod turn;

use self::conversation::Conversation;
use self::practice::Levels;
pub use self::practice::use_letters_of_course;
use self::quiz::Quiz;
use self::tries::Tries;
pub use self::turn::Source;
use self::turn::{Step, Turn};
use super::output::Output;
use super::runner::Runner;
use super::screen::{Muted, Pause, Screen};
use crate::answer::Exercise;
use crate::error::Result;
use crate::text::Role;
use crate::transcript::{Exchange, Transcript};
use crate::words::counted;

#[derive(PartialEq, Eq)]
pub(super) enum Progress {
    Waiting,
    Over,
}

/// Where a replay is within its next exchange.
enum Stage {
    Start,
    Prose,
    Trying(Box<Tries>),
    Asking(Box<Conversation>),
    /// No more commands are to run, but the closing prose is due.
    Epilogue,
    Over,
}

pub struct Replay {
    /// A guest, in which the transcript's commands run.
    pub runner: Runner,
    source: Source,
    exchanges: Vec<Exchange>,
    epilogue: Vec<String>,
    stage: Stage,
    /// How many commands have run, and of the exercises among them, how many were set and solved.
    pub done: usize,
    asked: usize,
    solved: usize,
    /// Where a practice is. Any other replay goes through its exchanges once.
    levels: Option<Levels>,
}

/// The exercise of a practice that waits for its answer.
pub struct Practised<'r> {
    pub runner: &'r mut Runner,
    pub exercise: &'r Exercise,
    /// Its place among those that the practice has set, from 1.
    pub number: usize,
}

impl Runner {
    /// The exercise that the next line would answer, if it is one of a practice.
    pub fn practised(&mut self) -> Option<Practised<'_>> {
        let Replay { runner, source, stage, asked, .. } = self.waiting.as_deref_mut()?;
        match (source, stage) {
            _ if runner.waiting.is_some() => runner.practised(),
            (Source::Practice, Stage::Asking(conversation)) => {
                Some(Practised { runner, exercise: &conversation.exercise, number: *asked + 1 })
            }
            _ => None,
        }
    }
}

impl Replay {
    pub(super) fn new(runner: Runner, Transcript { exchanges, epilogue, .. }: Transcript, source: Source) -> Self {
        let levels = (source == Source::Practice).then(|| Levels::new(&exchanges));
        Self { runner, source, exchanges, epilogue, stage: Stage::Start, done: 0, asked: 0, solved: 0, levels }
    }

    /// Goes on from a reader's `reply`, if there is one. It stops at the end, or at a line that comes later.
    pub(super) fn go_on(&mut self, mut reply: Option<Pause>, output: &mut Output) -> Result<Progress> {
        output.working(None);
        if self.runner.waiting.is_some()
            && let Some(reply) = reply.take()
        {
            self.runner.resume(reply, output);
        }
        // A replay that was started from this one comes first.
        while self.runner.waiting.is_none() {
            let mut turn = Turn { runner: &mut self.runner, output, source: self.source };
            let reader_prompt = match &self.stage {
                Stage::Over => return self.take_leave(output).map(|()| Progress::Over),
                Stage::Trying(_) | Stage::Asking(_) if let Some(reply) = reply.take() => {
                    self.take(reply, output)?;
                    continue;
                }
                Stage::Trying(tries) => tries.prompt(&mut turn)?,
                Stage::Asking(conversation) => conversation.reader_prompt(),
                Stage::Start | Stage::Prose | Stage::Epilogue => {
                    self.stage = self.show_next(output)?;
                    continue;
                }
            };
            // The reader has now seen all that was shown.
            output.lines = 0;
            match output.pause(reader_prompt, self.runner.atoms()) {
                Pause::Later => break,
                pause => reply = Some(pause),
            }
        }
        Ok(Progress::Waiting)
    }

    /// Shows what is due at a stage that needs no line from the reader, and gives the stage after it.
    fn show_next(&mut self, output: &mut Output) -> Result<Stage> {
        let mut turn = Turn { runner: &mut self.runner, output, source: self.source };
        let rest = &self.exchanges[self.done..];
        let Some(exchange) = rest.first().filter(|_| !matches!(self.stage, Stage::Epilogue)) else {
            if self.asked > 0 {
                turn.prose(&[tally(self.solved, self.asked)], false)?;
            }
            return turn.paragraphs(&self.epilogue, self.asked == 0, false).map(|()| Stage::Over);
        };
        let command = exchange.statement();
        if self.source == Source::Practice && exchange.is_exercise() && !turn.output.has_reader() {
            turn.show_question_and_answer(&command)?;
            self.done += 1;
            return Ok(Stage::Start);
        }
        let quiz = Quiz::posed_by(rest).filter(|_| turn.output.has_reader());
        let prose = quiz.as_ref().map_or(&exchange.prose, |quiz| &quiz.prose.lines);
        if matches!(self.stage, Stage::Start) && turn.would_hide_output(prose) {
            return Ok(Stage::Trying(Tries::begin(None, &mut turn).into()));
        }
        let Some(quiz) = quiz else {
            if self.levels.is_some() {
                // A line of a practice that is no exercise only prepares the next one.
                turn.runner.run_all(&command, &mut Muted(turn.output));
                self.done += 1;
                return Ok(Stage::Start);
            }
            turn.prose(&exchange.prose, self.done == 0)?;
            return Ok(Stage::Trying(Tries::begin(Some(command), &mut turn).into()));
        };
        if let Some(levels) = &mut self.levels
            && !turn.question_of(&command).is_none_or(|question| levels.accepts(question))
        {
            turn.runner.state.memory.variant.end_exercise();
            self.done = levels.start();
            return Ok(Stage::Start);
        }
        match &self.levels {
            Some(levels) => turn.paragraphs(&[levels.heading(self.asked + 1)], true, false)?,
            None => turn.prose(&quiz.prose.lines, self.done == 0)?,
        }
        Ok(match quiz.pose(&mut turn)? {
            Some(conversation) => Stage::Asking(conversation.into()),
            None => {
                self.done += 1;
                Stage::Start
            }
        })
    }

    /// Hands the reader's line to the stage that waits for it, and moves on if that ends the step.
    fn take(&mut self, reply: Pause, output: &mut Output) -> Result<()> {
        let mut turn = Turn { runner: &mut self.runner, output, source: self.source };
        let line = match &reply {
            Pause::Next | Pause::Later => Some(""),
            Pause::Try(line) => Some(line.as_str()),
            Pause::Stop => None,
        };
        let step = match (line, &mut self.stage) {
            (Some(line), Stage::Trying(tries)) => tries.take(line, &mut turn)?,
            (Some(line), Stage::Asking(conversation)) => conversation.take(line, &mut turn)?,
            _ => Some(Step::Left),
        };
        let Some(step) = step else { return Ok(()) };
        self.stage = match std::mem::replace(&mut self.stage, Stage::Over) {
            _ if step == Step::Left => Stage::Over,
            Stage::Asking(conversation) => {
                self.done += conversation.end(&mut turn);
                self.asked += 1;
                self.solved += usize::from(step == Step::Solved);
                if let Some(levels) = &mut self.levels {
                    self.done = levels.after(step == Step::Solved);
                }
                Stage::Start
            }
            Stage::Trying(mut tries) => {
                let command = tries.command.take();
                tries.end(&mut turn)?;
                self.done += usize::from(command.is_some());
                match command {
                    Some(command) if turn.run(&command)?.is_last() => Stage::Epilogue,
                    Some(_) => Stage::Start,
                    None => Stage::Prose,
                }
            }
            other => other,
        };
        Ok(())
    }

    fn take_leave(&mut self, output: &mut Output) -> Result<()> {
        let mut turn = Turn { runner: &mut self.runner, output, source: self.source };
        match self.source {
            _ if self.done == self.exchanges.len() => Ok(()),
            Source::Practice if self.asked > 0 => turn.say(tally(self.solved, self.asked).into()),
            // A lesson that was started from another one leaves it to that to say so.
            Source::Lesson if turn.runner.depth == 1 => {
                turn.say(Role::Faint.says("You have left the lesson. `learn` lists them all."))
            }
            _ => Ok(()),
        }
    }
}

fn tally(solved: usize, asked: usize) -> String {
    format!("You solved {solved} of {}.", counted(asked, "exercise"))
}
