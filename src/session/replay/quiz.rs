//! An exercise in a replay: what a transcript says of it, and the conversation with the reader.

use std::collections::VecDeque;
use std::rc::Rc;

use itertools::Itertools;

use super::Step;
use super::judge::{Attempt, Target};
use super::replies::verdict_words;
use super::turn::Turn;
use crate::answer::{Answer, Block, Data, Role, phrase};
use crate::commands::{Expected, Posed, TABLE};
use crate::error::Result;
use crate::interpreter::{Checkpoint, Memory};
use crate::proof::deduction::ProofByHand;
use crate::render::note_text;
use crate::session::screen::{Muted, ReaderPrompt, Stream, echo};
use crate::transcript::Exchange;

pub struct Quiz<'a> {
    posed: Posed<'a>,
    /// The `ask`, and the `assert` lines that belong to it.
    pub statements: Vec<String>,
    /// What sets the exercise, without its hints.
    pub prose: Vec<String>,
    hints: Vec<String>,
}

impl<'a> Quiz<'a> {
    /// The exercise that the first of `exchanges` poses.
    pub fn new(posed: Posed<'a>, exchanges: &[Exchange]) -> Self {
        let is_check = |next: &&Exchange| {
            let follows = next.prose.iter().all(|line| line.trim().is_empty());
            follows && matches!(posed, Posed::Formula { .. }) && TABLE.after("assert", &next.input.join("\n")).is_some()
        };
        let checks = exchanges[1..].iter().take_while(is_check).count();
        // A hint goes on to the end of its paragraph, or to the next hint.
        let (mut prose, mut hints, mut is_in_hint) = (Vec::new(), Vec::<String>::new(), false);
        for line in &exchanges[0].prose {
            let starts_hint = line.trim_start().get(..5).is_some_and(|start| start.eq_ignore_ascii_case("hint:"));
            is_in_hint = starts_hint || is_in_hint && !line.trim().is_empty();
            match hints.last_mut() {
                _ if starts_hint => hints.push(line.trim()[5..].trim().to_owned()),
                Some(hint) if is_in_hint => *hint += &format!(" {}", line.trim()),
                _ => prose.push(line.clone()),
            }
        }
        let statements = exchanges[..=checks].iter().map(|exchange| exchange.input.join("\n")).collect();
        Self { posed, statements, prose, hints }
    }

    /// What the reader has to find, given the answer to the `ask` line.
    fn target(&self, answer: &Answer, memory: &Memory) -> Option<Target> {
        Some(match self.posed {
            Posed::Formula { name, is_open } => {
                let lines = self.prose.iter().chain(&self.statements);
                let defined = memory.definitions.values().map(|definition| &*definition.text);
                let setting = lines.map(String::as_str).chain(defined).join("\n");
                let is_open = is_open && self.statements.len() > 1;
                let checks = self.statements[1..].to_vec();
                Target::Formula { name: name.into(), model: answer.formula_field()?, is_open, checks, setting }
            }
            Posed::Reply(goal) if TABLE.after("goal", goal).is_some() && matches!(answer.data, Data::Bool(false)) => {
                Target::Proof(goal.into())
            }
            Posed::Reply(question) => Target::Reply {
                question: question.into(),
                expected: Expected::of(answer)?,
                words: verdict_words(answer),
            },
        })
    }

    /// Sets the exercise. If it has nothing to ask, its statements are only run.
    pub fn pose(self, turn: &mut Turn) -> Result<Option<Conversation>> {
        let checkpoint = turn.runner.state.checkpoint();
        let own = turn.peek(&self.statements[0]).map_err(|failure| turn.report(&failure));
        let Some(target) = own.ok().and_then(|own| self.target(&own.answer, &turn.runner.state.memory)) else {
            turn.take_own_answer(checkpoint, &self.statements);
            return Ok(None);
        };
        match &target {
            Target::Proof(goal) => turn.show_with_output(goal)?,
            Target::Reply { question, .. } if self.prose.iter().all(|line| line.trim().is_empty()) => {
                turn.paragraphs(&["What is the answer?".into()], true, true)?;
                turn.output.put(Stream::Output, &echo(question, Role::Heading))?;
            }
            _ => {}
        }
        let (Self { statements, hints, .. }, start) = (self, turn.runner.state.memory.by_hand.clone());
        Ok(Some(Conversation { target, statements, checkpoint, start, hints: hints.into(), is_out_of_hints: false }))
    }
}

/// An exercise that has been set. It goes on until the reader has it right or wants to go on.
pub struct Conversation {
    target: Target,
    statements: Vec<String>,
    checkpoint: Checkpoint,
    /// The proof as it was set.
    start: Option<Rc<ProofByHand>>,
    /// Those that have not been given.
    hints: VecDeque<String>,
    is_out_of_hints: bool,
}

impl Conversation {
    pub fn reader_prompt(&self) -> ReaderPrompt {
        let (prompt, reminder) = match self.target {
            Target::Reply { expected: Expected::Verdict(_), .. } => {
                ("answer> ", "(yes or no, once; Enter for a hint, skip, or q)")
            }
            Target::Reply { .. } => ("answer> ", "(Enter for a hint, skip, or q)"),
            // There `q` is an answer.
            Target::Formula { .. } => ("answer> ", "(a formula; Enter for a hint, skip, or quit)"),
            Target::Proof(_) => ("proof> ", "(apply or undo; Enter for a hint, skip, or q)"),
        };
        ReaderPrompt { prompt, reminder }
    }

    /// Answers the reader's line. Gives how the exercise ends, if it does.
    pub fn take(&mut self, line: &str, turn: &mut Turn) -> Result<Option<Step>> {
        let (line, target) = (line.trim(), &self.target);
        let attempt = match &*line.to_lowercase() {
            "skip" => return self.reveal(turn),
            "" if self.is_out_of_hints => return self.reveal(turn),
            "" | "hint" => {
                self.is_out_of_hints = self.hints.is_empty();
                return turn.give_hint(self.hints.pop_front(), target).map(|()| None);
            }
            "q" if !matches!(target, Target::Formula { .. }) => Attempt::Left,
            _ => turn.judge(line, target)?,
        };
        self.is_out_of_hints = false;
        // Only the proof that was set counts.
        if let (Target::Proof(goal), Some(start), Some(now)) = (target, &self.start, &turn.runner.state.memory.by_hand)
            && (&now.premises, now.conclusion) != (&start.premises, start.conclusion)
        {
            turn.output.put(Stream::Messages, &note_text("that is another proof; the exercise starts again"))?;
            return turn.show_with_output(goal).map(|()| None);
        }
        match (attempt, target) {
            (Attempt::Left, _) => return Ok(Some(Step::Left)),
            (Attempt::Aside, _) => {}
            (Attempt::Right, _) => {
                turn.say(Role::Yes.says("Right."))?;
                if let Target::Reply { question, .. } = target {
                    turn.show_with_output(question)?;
                }
                return Ok(Some(Step::Solved));
            }
            // There is only one other answer.
            (Attempt::Wrong, Target::Reply { expected: Expected::Verdict(_), .. }) => return self.reveal(turn),
            (Attempt::Wrong, _) if line == "q" => {
                turn.say(Role::Faint.says("Here q is an atom. To leave, type `quit`."))?
            }
            (Attempt::Wrong, _) if !self.hints.is_empty() => turn.give_hint(self.hints.pop_front(), target)?,
            (Attempt::Wrong, _) => {}
        }
        Ok(None)
    }

    /// Shows the transcript's own answer.
    fn reveal(&self, turn: &mut Turn) -> Result<Option<Step>> {
        match &self.target {
            Target::Reply { question, expected: Expected::Verdict(holds), .. } => {
                // A hint that was not asked for serves as the reason.
                let reason = self.hints.front().map_or(String::new(), |hint| format!(" Think of it so: {hint}"));
                turn.say(phrase![
                    Role::Heading.says(if *holds { "The answer is yes." } else { "The answer is no." }),
                    reason
                ])?;
                turn.show_with_output(question)?;
            }
            Target::Reply { question, .. } => turn.show_with_output(question)?,
            Target::Proof(goal) => {
                turn.show_with_output(&format!("prove {}", TABLE.after("goal", goal).unwrap_or("")))?
            }
            Target::Formula { model, .. } => {
                turn.show(vec![Block::Line(phrase![Role::Heading.says("One answer: "), *model])])?
            }
        }
        Ok(Some(Step::Unsolved))
    }

    /// Gives how many of the transcript's commands it stood for.
    pub fn end(self, turn: &mut Turn) -> usize {
        turn.take_own_answer(self.checkpoint, &self.statements);
        self.statements.len()
    }
}

impl Turn<'_, '_> {
    /// Puts the state as the transcript's own answer to an exercise leaves it.
    fn take_own_answer(&mut self, checkpoint: Checkpoint, statements: &[String]) {
        self.runner.state.restore(checkpoint);
        for statement in statements {
            self.runner.run_all(statement, &mut Muted(self.output));
        }
        self.runner.signals.reset();
    }

    fn give_hint(&mut self, hint: Option<String>, target: &Target) -> Result<()> {
        match (hint, target) {
            (Some(hint), _) => self.say(phrase![Role::Marked.says("hint: "), hint]),
            (None, Target::Proof(_)) => {
                self.run("hint")?;
                self.say(Role::Faint.says("(Enter again shows a whole proof.)"))
            }
            (None, _) => self.say(Role::Faint.says("No more hints. Answer, or press Enter again to see the answer.")),
        }
    }

    fn show_with_output(&mut self, command: &str) -> Result<()> {
        self.output.put(Stream::Output, &echo(command, Role::Heading))?;
        self.run(command).map(drop)
    }
}
