//! Whether what a reader has typed solves an exercise, and what to tell them if not.

use std::rc::Rc;

use super::replies::{as_one_formula, class, number, verdict};
use super::turn::Turn;
use crate::answer::{Answer, Block, Data, OutputMode, OutputOptions, Part, Phrase, Role, phrase};
use crate::commands::{Expected, TABLE};
use crate::error::{Error, Result, Span};
use crate::formula::{Atoms, Id, Op};
use crate::interpreter::{Executed, Interpreter};
use crate::logic::Circuit;
use crate::proof::deduction::Verb;
use crate::render::Origin;
use crate::session::screen::{Screen, Stream, echo, show_error};
use crate::solver::{Problem, first_model};
use crate::syntax::{Definition, Input, Lexeme, lexemes};

/// What is to be found.
pub enum Target {
    Reply {
        question: String,
        expected: Expected,
        /// What else stands for yes, and for no.
        words: [&'static str; 2],
    },
    /// The proof that this command starts.
    Proof(String),
    /// A formula that passes the checks under this name, and unless the exercise is open, is equivalent to `model`.
    Formula {
        name: String,
        model: Id,
        is_open: bool,
        checks: Vec<String>,
        /// The text that may name atoms which `model` lacks.
        setting: String,
    },
}

/// What became of a line.
#[derive(PartialEq)]
pub enum Attempt {
    Right,
    Wrong,
    /// It was no answer, but a command or a slip.
    Aside,
    Left,
}

/// An error, with the statement that it is in.
pub struct Failure(Error, Input);

impl Turn<'_, '_> {
    /// The answer to a statement, which is not shown and changes nothing. Its formulas last until the exercise ends.
    pub(super) fn peek(&mut self, statement: &str) -> std::result::Result<Executed, Failure> {
        let (input, budget, runner) = (Input::alone(statement), self.runner.budget(), &mut self.runner);
        let memory = runner.state.memory.clone();
        self.output.working(Some(&runner.signals));
        let interpreter =
            Interpreter { table: &TABLE, state: &mut runner.state, budget: &budget, folder: &runner.folder };
        let executed = interpreter.execute(&input.text, OutputMode::Text);
        self.output.working(None);
        runner.signals.reset();
        runner.state.memory = memory;
        executed.map_err(|error| Failure(error, input))
    }

    pub(super) fn report(&mut self, Failure(error, input): &Failure) {
        show_error(self.output, error, Origin { input, file: None }, OutputMode::Text);
    }

    pub(super) fn show(&mut self, blocks: Vec<Block>) -> Result<()> {
        let (answer, budget) = (Answer { blocks, ..Answer::default() }, self.runner.budget());
        let options = OutputOptions { limit: budget.limits.shown, ..OutputOptions::default() };
        self.runner.show_blocks(&answer, &options, &budget, self.output).map(drop)
    }

    pub(super) fn say(&mut self, line: Phrase) -> Result<()> {
        self.show(vec![Block::Line(line)])
    }

    fn run_aside(&mut self, line: &str) -> Attempt {
        if self.run_readers(line) { Attempt::Aside } else { Attempt::Left }
    }

    pub(super) fn judge(&mut self, line: &str, target: &Target) -> Result<Attempt> {
        match *target {
            Target::Proof(_) => {
                let is_tactic = line.split_whitespace().next().is_some_and(|word| Verb::NAMES.contains(&word));
                let attempt = self.run_aside(&if is_tactic { format!("apply {line}") } else { line.to_owned() });
                let is_proved = self.peek("goals").is_ok_and(|goals| matches!(goals.answer.data, Data::Bool(true)));
                Ok(if is_proved && attempt == Attempt::Aside { Attempt::Right } else { attempt })
            }
            _ if !matches!(TABLE.recognise(line, Span::new(0, line.len())), Ok(None)) => Ok(self.run_aside(line)),
            Target::Reply { ref expected, words, .. } => self.judge_reply(line, expected, words),
            Target::Formula { ref name, model, is_open, ref checks, ref setting } => {
                let Executed { answer, notes, lacks_brackets, .. } =
                    match self.peek(line).or_else(|failure| self.peek(&as_one_formula(line)).or(Err(failure))) {
                        Ok(executed) => executed,
                        Err(failure) => {
                            self.report(&failure);
                            return Ok(Attempt::Aside);
                        }
                    };
                let Some(formula) = answer.formula_field() else { return Ok(self.run_aside(line)) };
                self.runner.show_notes(&notes, self.output)?;
                if lacks_brackets {
                    self.say(phrase![Role::No.says("Not yet:"), " add the brackets."])?;
                    return Ok(Attempt::Wrong);
                }
                if !is_open && !self.is_equivalent(formula, model, setting)? {
                    return Ok(Attempt::Wrong);
                }
                let (before, definition) =
                    (self.runner.state.memory.clone(), Definition::of_formula(line, formula, &[]));
                self.runner.state.memory.definitions.insert_mut(name.as_str().into(), Rc::new(definition));
                let attempt = self.run_checks(checks, is_open.then_some(name));
                self.runner.state.memory = before;
                attempt
            }
        }
    }

    fn judge_reply(&mut self, line: &str, expected: &Expected, words: [&str; 2]) -> Result<Attempt> {
        let reply = line.trim_end_matches(['.', '!']).to_lowercase();
        let (given, wanted) = match expected {
            Expected::Verdict(_) => (verdict(&reply, words).map(Expected::Verdict), "yes or no"),
            Expected::Number(_) => (number(&reply).map(Expected::Number), "a number"),
            Expected::Class(_) => (class(&reply).map(Expected::Class), "tautology, contingent or unsatisfiable"),
        };
        let remark = match (given, expected) {
            (Some(given), _) if given == *expected => return Ok(Attempt::Right),
            (None, _) => {
                // A formula or an argument is the reader's own question.
                let is_question = line.contains(|c: char| !c.is_alphanumeric() && !" .,!?'".contains(c));
                let attempt = if is_question { self.run_aside(line) } else { Attempt::Aside };
                self.say(Role::Faint.says(format!("The answer here is {wanted}. `skip` shows it.")))?;
                return Ok(attempt);
            }
            (_, Expected::Verdict(_)) => Role::No.says("That is wrong."),
            (Some(Expected::Number(given)), Expected::Number(right)) => {
                let is_low = (given.len(), &given) < (right.len(), right);
                phrase![Role::No.says("Not yet:"), if is_low { " it is more." } else { " it is less." }]
            }
            _ => Role::No.says("Not yet."),
        };
        self.say(remark).map(|()| Attempt::Wrong)
    }

    /// If the reader's formula is not, shows where it differs.
    fn is_equivalent(&mut self, formula: Id, model: Id, setting: &str) -> Result<bool> {
        let (budget, formulas) = (self.runner.budget(), &mut self.runner.state.formulas);
        let difference = formulas.apply(Op::Xor, &[formula, model]);
        let problem = Problem::new(formulas, difference);
        self.output.working(Some(&self.runner.signals));
        let found = first_model(formulas, &budget, &problem);
        self.output.working(None);
        self.runner.signals.reset();
        let found = match found {
            Ok(None) => return Ok(true),
            Ok(Some(found)) => found,
            Err(error) => {
                self.report(&Failure(error, Input::alone("")));
                return Ok(false);
            }
        };
        let holds = Circuit::new(formulas, &[formula], &problem.atoms).holds(found.values());
        let (needed, dialect) = (formulas.atoms(&[model]), self.runner.state.memory.settings.notation.dialect());
        let is_mentioned = |name: &str| {
            let is_in = |word: &str| {
                word == name
                    || dialect.atoms == Atoms::Letters && name.starts_with(char::is_uppercase) && word.contains(name)
            };
            setting.split(|c: char| !c.is_alphanumeric() && c != '_').any(is_in)
        };
        let stray = problem.atoms.iter().find(|&&atom| !needed.contains(&atom) && !is_mentioned(formulas.name(atom)));
        let blocks = match stray {
            Some(&atom) if formulas.name(atom).chars().all(char::is_alphanumeric) => {
                vec![Block::Line(phrase![
                    Role::No.says("Not yet:"),
                    " the exercise has no atom ",
                    atom,
                    ". Mind the spelling and the capitals."
                ])]
            }
            _ => vec![
                Block::Line(Role::No.says("Not yet.")),
                Block::Model { label: "counterexample", model: found },
                Block::Line(phrase!["there yours is ", Part::Value(holds), ", but it should be ", Part::Value(!holds)]),
            ],
        };
        self.show(blocks).map(|()| false)
    }

    /// Shows the comment of the first `assert` that fails, or else its answer. In an open exercise, where it may
    /// test anything, its line is shown too.
    fn run_checks(&mut self, checks: &[String], open_name: Option<&str>) -> Result<Attempt> {
        for check in checks {
            match self.peek(check) {
                Ok(Executed { answer: Answer { failure: None, .. }, .. }) => continue,
                Ok(_) if let Some((_, comment)) = lexemes(check).find(|(lexeme, _)| *lexeme == Lexeme::Comment) => {
                    self.say(phrase![Role::No.says("Not yet."), " ", check[comment].trim_start_matches('#').trim()])?;
                }
                Ok(Executed { answer, .. }) => {
                    let lead = open_name.map_or(" It means the same, but:".into(), |name| {
                        format!(" With yours as `{name}`, this fails:")
                    });
                    self.say(phrase![Role::No.says("Not yet."), lead])?;
                    if open_name.is_some() {
                        self.output.put(Stream::Output, &echo(check, Role::Heading))?;
                    }
                    self.show(answer.blocks)?;
                }
                Err(failure) => self.report(&failure),
            }
            return Ok(Attempt::Wrong);
        }
        Ok(Attempt::Right)
    }
}
