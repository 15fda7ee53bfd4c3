//! Setting the exercise of an `ask` line for the reader of a replay.

use super::conversation::Conversation;
use super::turn::{Source, Turn};
use crate::answer::{Role, Setter};
use crate::error::Result;
use crate::exercise::Task;
use crate::session::screen::{Screen, Stream, echo};
use crate::transcript::{Exchange, HintedProse, leading_assertions};

pub struct Quiz<'a> {
    /// The `ask`, and all that follows it.
    exchanges: &'a [Exchange],
    pub prose: HintedProse,
}

impl<'a> Quiz<'a> {
    /// The exercise that the first of `exchanges` poses, if that is an `ask`.
    pub fn posed_by(exchanges: &'a [Exchange]) -> Option<Self> {
        let first = exchanges.first().filter(|first| first.is_exercise())?;
        Some(Self { exchanges, prose: HintedProse::of(first.prose.iter().map(String::as_str)) })
    }

    /// Sets the exercise. Gives `None` if the `ask` line fails, whose error has then been shown.
    pub fn pose(self, turn: &mut Turn) -> Result<Option<Conversation>> {
        let checkpoint = turn.runner.state.checkpoint();
        let mut statements = vec![self.exchanges[0].statement()];
        let Some(mut exercise) = turn.peek(&statements[0]).and_then(|own| own.answer.exercise) else {
            turn.runner.state.restore(checkpoint);
            return Ok(None);
        };
        let is_sheet = matches!(turn.source, Source::Sheet | Source::Practice);
        let is_text = |line: &String| !line.trim().is_empty() && (!is_sheet || !line.starts_with('#'));
        let has_prose = self.prose.lines.iter().any(is_text);
        // A sheet's prose need not state the formulas, and no prose can state those that are drawn.
        let is_worded = is_sheet || exercise.is_drawn;
        match (&exercise.setter, &mut exercise.task) {
            (Setter::Goal(goal), _) => turn.show_with_output(goal)?,
            (Setter::Definition(_), Task::Formula(task)) => {
                if !has_prose {
                    turn.paragraphs(&["Give a formula.".into()], true, true)?;
                }
                statements.extend(leading_assertions(&self.exchanges[1..]));
                // With no `assert` to pass, every formula would be right.
                task.is_open &= statements.len() > 1;
            }
            _ if is_worded => turn.show(exercise.wording.lines(has_prose))?,
            (Setter::Command(command), _) if !has_prose => {
                turn.paragraphs(&["What is the answer?".into()], true, true)?;
                turn.output.put(Stream::Output, &echo(command, Role::Heading))?;
            }
            // Working has to start from the very formulas of the task.
            (Setter::Command(command), task) if task.has_lines() => {
                turn.output.put(Stream::Output, &echo(command, Role::Heading))?;
            }
            _ => {}
        }
        // The page draws a practice's table or map itself, as a grid to fill in.
        let is_drawn_by_screen = turn.source == Source::Practice && turn.output.as_rich().is_some();
        let blank = exercise
            .blank
            .take_if(|_| !is_drawn_by_screen)
            .filter(|_| is_worded || matches!(exercise.task, Task::Table(_)));
        let map = matches!(exercise.task, Task::Map(_)).then(|| turn.as_text(blank.as_slice())).flatten();
        let map_heading = map.and_then(|map| map.lines().next().map(String::from));
        turn.show(Vec::from_iter(blank))?;
        Ok(Some(
            Conversation::new(*exercise, statements, self.prose.hints, checkpoint, turn).with_map_heading(map_heading),
        ))
    }
}
