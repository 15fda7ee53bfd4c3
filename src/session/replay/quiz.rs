//! An exercise in a replay: what a transcript says of it, and the conversation with the reader.

use itertools::Itertools;

use super::judge::{Attempt, Target};
use super::replies::verdict_words;
use super::{Replay, Step};
use crate::answer::{Answer, Block, Data, Role, phrase};
use crate::commands::{Expected, Posed, TABLE};
use crate::error::Result;
use crate::interpreter::Memory;
use crate::render::note_text;
use crate::session::screen::{Capture, Invitation, Pause, Stream, echo};
use crate::transcript::Exchange;

pub struct Quiz<'a> {
    posed: Posed<'a>,
    /// The `ask`, and the `assert` lines that belong to it.
    pub exchanges: &'a [Exchange],
    /// What sets the exercise, without its hints.
    pub prose: Vec<String>,
    hints: Vec<String>,
}

impl<'a> Quiz<'a> {
    /// The exercise that the first of `exchanges` poses.
    pub fn new(posed: Posed<'a>, exchanges: &'a [Exchange]) -> Self {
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
        Self { posed, exchanges: &exchanges[..=checks], prose, hints }
    }

    /// What the reader has to find, given the answer to the `ask` line.
    fn target(&self, answer: &Answer, memory: &Memory) -> Option<Target<'_>> {
        Some(match self.posed {
            Posed::Formula { name, is_open } => {
                let lines = self.prose.iter().chain(self.exchanges.iter().flat_map(|exchange| &exchange.input));
                let defined = memory.definitions.values().map(|definition| &*definition.text);
                let setting = lines.map(String::as_str).chain(defined).join("\n");
                let is_open = is_open && self.exchanges.len() > 1;
                Target::Formula { name, model: answer.formula_field()?, is_open, checks: &self.exchanges[1..], setting }
            }
            Posed::Reply(goal) if TABLE.after("goal", goal).is_some() && matches!(answer.data, Data::Bool(false)) => {
                Target::Proof(goal)
            }
            Posed::Reply(question) => {
                Target::Reply { question, expected: Expected::of(answer)?, words: verdict_words(answer) }
            }
        })
    }
}

fn invitation(target: &Target) -> Invitation {
    let (prompt, reminder) = match target {
        Target::Reply { expected: Expected::Verdict(_), .. } => {
            ("answer> ", "(yes or no, once; Enter for a hint, skip, or q)")
        }
        Target::Reply { .. } => ("answer> ", "(Enter for a hint, skip, or q)"),
        // There `q` is an answer.
        Target::Formula { .. } => ("answer> ", "(a formula; Enter for a hint, skip, or quit)"),
        Target::Proof(_) => ("proof> ", "(apply or undo; Enter for a hint, skip, or q)"),
    };
    Invitation { prompt, reminder }
}

impl Replay<'_, '_> {
    /// Asks until the reader has it right or wants to go on. Then the state is as the transcript's own answer leaves it.
    pub(super) fn pose(&mut self, quiz: &Quiz) -> Result<Step> {
        let checkpoint = self.runner.state.checkpoint();
        let own = self.peek(&quiz.exchanges[0].input.join("\n")).map_err(|failure| self.report(&failure));
        let step = match own.ok().and_then(|own| quiz.target(&own.answer, &self.runner.state.memory)) {
            Some(target) => self.converse(quiz, &target),
            None => Ok(Step::Done),
        };
        self.runner.state.restore(checkpoint);
        for exchange in quiz.exchanges {
            self.runner.run_all(&exchange.input.join("\n"), &mut Capture::default());
        }
        self.runner.signals.reset();
        step
    }

    fn converse(&mut self, quiz: &Quiz, target: &Target) -> Result<Step> {
        match *target {
            Target::Proof(goal) => self.show_with_output(goal)?,
            Target::Reply { question, .. } if quiz.prose.iter().all(|line| line.trim().is_empty()) => {
                self.paragraphs(&["What is the answer?".into()], true, true)?;
                self.output.put(Stream::Output, &echo(question, Role::Heading))?;
            }
            _ => {}
        }
        let (mut hints, mut is_out_of_hints) = (quiz.hints.iter(), false);
        let start = self.runner.state.memory.exercise.clone();
        loop {
            let line = match self.pause(invitation(target)) {
                Pause::Next => String::new(),
                Pause::Try(line) => line.trim().to_owned(),
                Pause::Stop => return Ok(Step::Left),
            };
            let attempt = match &*line.to_lowercase() {
                "skip" => break,
                "" if is_out_of_hints => break,
                "" | "hint" => {
                    is_out_of_hints = hints.len() == 0;
                    self.give_hint(hints.next(), target)?;
                    continue;
                }
                "q" if !matches!(target, Target::Formula { .. }) => Attempt::Left,
                _ => self.judge(&line, target)?,
            };
            is_out_of_hints = false;
            // Only the proof that was set counts.
            if let (Target::Proof(goal), Some(start), Some(now)) = (target, &start, &self.runner.state.memory.exercise)
                && (&now.premises, now.conclusion) != (&start.premises, start.conclusion)
            {
                self.output.put(Stream::Messages, &note_text("that is another proof; the exercise starts again"))?;
                self.show_with_output(goal)?;
                continue;
            }
            match (attempt, target) {
                (Attempt::Left, _) => return Ok(Step::Left),
                (Attempt::Aside, _) => {}
                (Attempt::Right, _) => {
                    self.say(Role::Yes.says("Right."))?;
                    if let Target::Reply { question, .. } = target {
                        self.show_with_output(question)?;
                    }
                    return Ok(Step::Solved);
                }
                // There is only one other answer.
                (Attempt::Wrong, Target::Reply { expected: Expected::Verdict(_), .. }) => break,
                (Attempt::Wrong, _) if line == "q" => {
                    self.say(Role::Faint.says("Here q is an atom. To leave, type `quit`."))?
                }
                (Attempt::Wrong, _) if hints.len() > 0 => self.give_hint(hints.next(), target)?,
                (Attempt::Wrong, _) => {}
            }
        }
        match *target {
            Target::Reply { question, expected: Expected::Verdict(holds), .. } => {
                // A hint that was not asked for serves as the reason.
                let reason = hints.next().map_or(String::new(), |hint| format!(" Think of it so: {hint}"));
                self.say(phrase![
                    Role::Heading.says(if holds { "The answer is yes." } else { "The answer is no." }),
                    reason
                ])?;
                self.show_with_output(question)?;
            }
            Target::Reply { question, .. } => self.show_with_output(question)?,
            Target::Proof(goal) => {
                self.show_with_output(&format!("prove {}", TABLE.after("goal", goal).unwrap_or("")))?
            }
            Target::Formula { model, .. } => {
                self.show(vec![Block::Line(phrase![Role::Heading.says("One answer: "), model])])?
            }
        }
        Ok(Step::Unsolved)
    }

    fn give_hint(&mut self, hint: Option<&String>, target: &Target) -> Result<()> {
        match (hint, target) {
            (Some(hint), _) => self.say(phrase![Role::Marked.says("hint: "), hint.as_str()]),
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
