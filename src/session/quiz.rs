//! An exercise in a replay. The reader's answers are judged by the commands that a transcript has for its own.

use std::rc::Rc;

use super::output::Output;
use super::replay::{Replay, Step};
use super::screen::{Capture, Invitation, Pause, Screen, Stream, echo, show_error};
use crate::answer::{Answer, Data, Medium};
use crate::commands::{Expected, Posed, TABLE};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::Id;
use crate::interpreter::{Executed, Interpreter};
use crate::proof::deduction::Verb;
use crate::render::{Origin, note_text};
use crate::syntax::{Definition, Input};
use crate::text::{Role, Text, text};
use crate::transcript::Exchange;

const FOR_VERDICT: Invitation =
    Invitation { prompt: "answer> ", reminder: "(yes or no; Enter for a hint, skip, or q)" };
const FOR_WORD: Invitation = Invitation { prompt: "answer> ", reminder: "(Enter for a hint, skip, or q)" };
const FOR_FORMULA: Invitation =
    Invitation { prompt: "answer> ", reminder: "(a formula; Enter for a hint, skip, or quit)" };
const FOR_PROOF: Invitation =
    Invitation { prompt: "proof> ", reminder: "(apply or undo; Enter for a hint, skip, or q)" };

pub(super) struct Quiz<'a> {
    posed: Posed<'a>,
    /// The `ask`, and the `assert` lines that belong to it.
    pub exchanges: &'a [Exchange],
    /// What sets the exercise, without its hints.
    pub prose: Vec<String>,
    hints: Vec<String>,
}

/// What follows the word of a statement, if it is this command.
fn after<'s>(name: &str, statement: &'s str) -> Option<&'s str> {
    let (command, rest) = TABLE.recognise(statement, Span::new(0, statement.len())).ok()??;
    (command.name == name).then(|| statement[rest.range()].trim())
}

fn is_command(line: &str) -> bool {
    !matches!(TABLE.recognise(line, Span::new(0, line.len())), Ok(None))
}

impl<'a> Quiz<'a> {
    /// The exercise that the first of `exchanges` poses.
    pub fn new(posed: Posed<'a>, exchanges: &'a [Exchange]) -> Self {
        let is_check = |next: &&Exchange| {
            let follows = next.prose.iter().all(|line| line.trim().is_empty());
            follows && matches!(posed, Posed::Formula { .. }) && after("assert", &next.input.join("\n")).is_some()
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
}

/// What is to be found.
enum Target<'a> {
    Reply {
        question: &'a str,
        expected: Expected,
    },
    /// The proof that this command starts.
    Proof(&'a str),
    /// A formula for this name. The transcript's own is `model` as written, and `formula` as read.
    Formula {
        name: &'a str,
        model: &'a str,
        formula: Id,
    },
}

/// What became of a line.
enum Attempt {
    Right,
    Wrong,
    /// It was no answer, but a command or a slip.
    Aside,
    Left,
}

fn verdict(reply: &str) -> Option<bool> {
    match reply.strip_prefix("not ") {
        Some(denied) => verdict(denied).map(|holds| !holds),
        None => match reply {
            "yes" | "y" | "true" | "t" | "1" | "valid" | "tautology" | "satisfiable" | "equivalent" => Some(true),
            "no" | "n" | "false" | "f" | "0" | "invalid" | "unsatisfiable" => Some(false),
            _ => None,
        },
    }
}

impl Replay<'_, '_> {
    /// Asks until the reader has it right or wants to go on. Then the state is as the transcript's own answer leaves it.
    pub(super) fn pose(&mut self, quiz: &Quiz) -> Result<Step> {
        let checkpoint = self.runner.state.checkpoint();
        let step = self.examine(quiz);
        self.runner.state.restore(checkpoint);
        for exchange in quiz.exchanges {
            self.runner.run_all(&exchange.input.join("\n"), &mut Capture::default());
        }
        self.runner.signals.reset();
        step
    }

    fn examine(&mut self, quiz: &Quiz) -> Result<Step> {
        let statement = quiz.exchanges[0].input.join("\n");
        let Some(answer) = self.peek(&statement, true).map(|executed| executed.answer) else { return Ok(Step::Done) };
        let (target, invitation) = match (&quiz.posed, Expected::of(&answer)) {
            (&Posed::Formula { name, model }, _) if let Some(formula) = formula_of(&answer) => {
                (Target::Formula { name, model, formula }, FOR_FORMULA)
            }
            (&Posed::Reply(goal), _) if after("goal", goal).is_some() => (Target::Proof(goal), FOR_PROOF),
            (&Posed::Reply(question), Some(expected)) => {
                let invitation = if matches!(expected, Expected::Verdict(_)) { FOR_VERDICT } else { FOR_WORD };
                (Target::Reply { question, expected }, invitation)
            }
            _ => return Ok(Step::Done),
        };
        match target {
            Target::Proof(goal) => self.show_with_output(goal)?,
            Target::Reply { question, .. } if quiz.prose.iter().all(|line| line.trim().is_empty()) => {
                self.output.put(
                    Stream::Output,
                    &text![Role::Note.line("What is the answer?"), echo(question, Role::Heading)],
                )?;
            }
            _ => {}
        }
        let (mut hints, mut is_warned, start) = (quiz.hints.iter(), false, self.runner.state.memory.exercise.clone());
        loop {
            let line = match self.output.pause(invitation) {
                Pause::Next => String::new(),
                Pause::Try(line) => line.trim().to_owned(),
                Pause::Stop => return Ok(Step::Left),
            };
            let attempt = match &*line.to_lowercase() {
                "skip" => break,
                "" if is_warned => break,
                "" | "hint" => {
                    is_warned = !self.give_hint(hints.next(), &target)?;
                    continue;
                }
                "q" if !matches!(target, Target::Formula { .. }) => Attempt::Left,
                _ => self.judge(&line, &target, quiz)?,
            };
            is_warned = false;
            // Only the proof that was set counts.
            let now = &self.runner.state.memory.exercise;
            if let (Target::Proof(goal), Some(start), Some(now)) = (&target, &start, now)
                && (&now.premises, now.conclusion) != (&start.premises, start.conclusion)
            {
                self.output.put(Stream::Messages, &note_text("that is another proof; the exercise starts again"))?;
                self.show_with_output(goal)?;
                continue;
            }
            match (attempt, &target) {
                (Attempt::Left, _) => return Ok(Step::Left),
                (Attempt::Aside, _) => {}
                (Attempt::Right, _) => {
                    self.say(Role::Yes.on("Right."))?;
                    if let Target::Reply { question, .. } = target {
                        self.show_with_output(question)?;
                    }
                    return Ok(Step::Solved);
                }
                // There is only one other answer.
                (Attempt::Wrong, Target::Reply { expected: Expected::Verdict(_), .. }) => break,
                (Attempt::Wrong, _) => {
                    if let Some(hint) = hints.next() {
                        self.give_hint(Some(hint), &target)?;
                    }
                }
            }
        }
        self.reveal(&target).map(|()| Step::Done)
    }

    fn say(&mut self, line: Text) -> Result<()> {
        self.output.put(Stream::Output, &line.and("\n"))
    }

    fn show_with_output(&mut self, command: &str) -> Result<()> {
        self.output.put(Stream::Output, &echo(command, Role::Heading))?;
        self.run(command).map(drop)
    }

    /// The answer to a statement, which is not shown and changes nothing. Its formulas last until the exercise ends.
    fn peek(&mut self, statement: &str, shows_error: bool) -> Option<Executed> {
        let (input, budget, runner) = (Input::alone(statement), self.runner.budget(), &mut self.runner);
        let memory = runner.state.memory.clone();
        self.output.working(Some(&runner.signals));
        let interpreter =
            Interpreter { table: &TABLE, state: &mut runner.state, budget: &budget, folder: &runner.folder };
        let executed = interpreter.execute(&input.text, Medium::Text);
        self.output.working(None);
        runner.signals.reset();
        runner.state.memory = memory;
        executed
            .inspect_err(|error| {
                if shows_error {
                    self.report(error, &input)
                }
            })
            .ok()
    }

    fn report(&mut self, error: &Error, input: &Input) {
        show_error(self.output, error, Origin { input, file: None }, Medium::Text);
    }

    /// Gives whether there was one to give.
    fn give_hint(&mut self, hint: Option<&String>, target: &Target) -> Result<bool> {
        match (hint, target) {
            (Some(hint), _) => {
                self.output.put(Stream::Output, &text![Role::Marked.on("hint: "), Role::Plain.line(hint)])?
            }
            (None, Target::Proof(_)) => {
                self.run("hint")?;
                self.say(Role::Faint.on("(Enter again shows a whole proof.)"))?;
            }
            (None, _) => self.say(Role::Faint.on("No more hints. Answer, or press Enter again to see the answer."))?,
        }
        Ok(hint.is_some())
    }

    fn reveal(&mut self, target: &Target) -> Result<()> {
        match *target {
            Target::Reply { question, .. } => self.show_with_output(question),
            Target::Proof(goal) => self.show_with_output(&format!("prove {}", after("goal", goal).unwrap_or(""))),
            Target::Formula { formula, .. } => {
                let (formulas, notation) = (&self.runner.state.formulas, self.runner.state.memory.settings.notation);
                self.say(text![Role::Heading.on("One answer: "), formulas.abridged(formula, notation, 2000)])
            }
        }
    }

    fn run_aside(&mut self, line: &str) -> Attempt {
        if self.run_readers(line).is_last() { Attempt::Left } else { Attempt::Aside }
    }

    fn judge(&mut self, line: &str, target: &Target, quiz: &Quiz) -> Result<Attempt> {
        match target {
            Target::Proof(_) => {
                let is_tactic = line.split_whitespace().next().is_some_and(|word| Verb::NAMES.contains(&word));
                let attempt = self.run_aside(&if is_tactic { format!("apply {line}") } else { line.to_owned() });
                let is_proved =
                    self.peek("goals", false).is_some_and(|goals| matches!(goals.answer.data, Data::Bool(true)));
                Ok(if is_proved && matches!(attempt, Attempt::Aside) { Attempt::Right } else { attempt })
            }
            _ if is_command(line) => Ok(self.run_aside(line)),
            Target::Reply { expected, .. } => self.judge_reply(line, expected),
            Target::Formula { name, model, .. } => {
                let Some(executed) = self.peek(line, true) else { return Ok(Attempt::Aside) };
                let Some(formula) = formula_of(&executed.answer) else { return Ok(self.run_aside(line)) };
                self.runner.show_notes(&executed.notes, self.output)?;
                let definition = Definition::of_formula(&format!("{name} := {line}"), formula, &[]);
                let before = self.runner.state.memory.clone();
                self.runner.state.memory.definitions.insert_mut((*name).into(), Rc::new(definition));
                let attempt = self.judge_formula(name, model, quiz);
                self.runner.state.memory = before;
                attempt
            }
        }
    }

    fn judge_reply(&mut self, line: &str, expected: &Expected) -> Result<Attempt> {
        let reply = line.trim_end_matches(['.', '!']).to_lowercase();
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let (given, wanted) = match expected {
            Expected::Verdict(_) => (verdict(&reply).map(Expected::Verdict), "yes or no"),
            Expected::Word(word) if is_number(word) => {
                let digits = Some(reply.replace([',', '_'], "")).filter(|digits| is_number(digits));
                let digits = digits.map(|digits| format!("{:0>1}", digits.trim_start_matches('0')));
                (digits.map(Expected::Word), "a number")
            }
            Expected::Word(_) => (reply.chars().all(char::is_alphabetic).then_some(Expected::Word(reply)), "one word"),
        };
        let remark = match (given, expected) {
            (Some(given), _) if given == *expected => return Ok(Attempt::Right),
            (None, _) => {
                // A formula or an argument is the reader's own question.
                let is_question = line.contains(|c: char| !c.is_alphanumeric() && !" .,!?'".contains(c));
                let attempt = if is_question { self.run_aside(line) } else { Attempt::Aside };
                self.say(Role::Faint.on(&format!("The answer here is {wanted}. `skip` shows it.")))?;
                return Ok(attempt);
            }
            (_, Expected::Verdict(_)) => text![Role::No.on("That is wrong."), " Here is why:"],
            (Some(Expected::Word(given)), Expected::Word(word)) if is_number(word) => {
                let is_low = (given.len(), &given) < (word.len(), word);
                text![Role::No.on("Not yet:"), if is_low { " it is more." } else { " it is less." }]
            }
            _ => Role::No.on("Not yet."),
        };
        self.say(remark).map(|()| Attempt::Wrong)
    }

    /// Runs the checks on the formula that `name` now stands for, and shows the first that fails.
    fn judge_formula(&mut self, name: &str, model: &str, quiz: &Quiz) -> Result<Attempt> {
        let own = quiz.exchanges[1..].iter().map(|check| check.input.join("\n"));
        let usual = (quiz.exchanges.len() == 1).then(|| format!("assert equiv? {name}, {model}"));
        for check in own.chain(usual.clone()) {
            let input = Input::alone(&*check);
            let result = self.runner.attempt(&input, &mut Output::unlogged(&mut Capture::default()));
            self.runner.signals.reset();
            match result {
                Ok(_) => continue,
                Err(error) if error.kind() != ErrorKind::Assertion => self.report(&error, &input),
                Err(_) => {
                    // The usual check is not shown, since it has the answer in it.
                    if usual.is_some() {
                        self.say(text![
                            Role::No.on("Not yet."),
                            " Yours comes first here, and the right formula second:"
                        ])?;
                    } else {
                        self.say(text![Role::No.on("Not yet."), format!(" With yours as `{name}`, this fails:")])?;
                        self.output.put(Stream::Output, &echo(&check, Role::Heading))?;
                    }
                    self.runner.attempt(&input, &mut Output::unlogged(self.output)).ok();
                }
            }
            return Ok(Attempt::Wrong);
        }
        Ok(Attempt::Right)
    }
}

/// The formula of a line that is one.
fn formula_of(answer: &Answer) -> Option<Id> {
    answer.fields.iter().find_map(|field| if let ("formula", Data::Formula(id)) = field { Some(*id) } else { None })
}
