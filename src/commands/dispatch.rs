//! From a statement to an answer.

use std::rc::Rc;

use itertools::Itertools;

use super::call::Call;
use super::table::Command;
use super::{State, functions, options, questions, recognise};
use crate::answer::{Answer, Delivery};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::files::Folder;
use crate::proof::Verb;
use crate::solver::Problem;
use crate::syntax::{Context, Expander, Grammar, Statement, TypedNames};
use crate::words::counted;

pub struct Executed {
    pub command: &'static str,
    pub answer: Answer,
    pub delivery: Delivery,
    pub notes: Vec<String>,
}

impl State {
    pub fn execute(&mut self, source: &Rc<str>, budget: &Budget, folder: &Folder, json: bool) -> Result<Executed> {
        let mut notes = Vec::new();
        let mut call = Call { json, ..self.call(source, budget, folder, &mut notes) };
        let (command, answer) = call.dispatch(Span::new(0, source.len()))?;
        call.memory.knows_t_and_f = call.context.knows_t_and_f;
        call.context.typed.add_notes(call.context.formulas, call.context.notes);
        let delivery = call.delivery;
        Ok(Executed { command, answer, delivery, notes: notes.into_iter().unique().take(20).collect() })
    }

    /// Reads a text that is one formula.
    pub fn parse_formula(&mut self, source: &Rc<str>, budget: &Budget) -> Result<Problem> {
        let (folder, mut notes) = (Folder::default(), Vec::new());
        let mut call = self.call(source, budget, &folder, &mut notes);
        call.prepare(&Command { name: "a formula", ..Command::PLAIN }, Span::new(0, source.len()))?;
        call.problem()
    }

    fn call<'a>(
        &'a mut self,
        source: &'a Rc<str>,
        budget: &'a Budget,
        folder: &'a Folder,
        notes: &'a mut Vec<String>,
    ) -> Call<'a> {
        let (formulas, knows_t_and_f) = (&mut self.formulas, self.memory.knows_t_and_f);
        Call {
            context: Context {
                formulas,
                budget,
                folder,
                notes,
                declared: Vec::new(),
                typed: TypedNames::default(),
                knows_t_and_f,
                builtin: functions::call,
            },
            memory: &mut self.memory,
            source,
            json: false,
            rest: Span::default(),
            arguments: Vec::new(),
            words: Vec::new(),
            turnstile: None,
            bindings: Vec::new(),
            options: Vec::new(),
            delivery: Delivery::default(),
        }
    }
}

impl Call<'_> {
    /// Runs the command in this part of the line, and gives its name with its answer.
    pub(super) fn dispatch(&mut self, part: Span) -> Result<(&'static str, Answer)> {
        if let Some((command, rest)) = recognise::recognise(self.source, part)? {
            self.prepare(command, rest)?;
            return Ok((command.name, (command.run)(self)?));
        }
        let mistyped = |source, error: Error| match error.kind() {
            ErrorKind::Syntax | ErrorKind::Usage => recognise::as_mistyped(source, part).unwrap_or(error),
            _ => error,
        };
        let source = self.source;
        let statement = self.prepare(&questions::BARE_FORMULA, part).map_err(|error| mistyped(source, error))?;
        let missing_comma = statement.and_then(|statement| statement.missing_comma());
        if self.turnstile.is_some() || self.sequent_in_file(0)?.is_some() {
            return Ok(("entails?", questions::entails(self)?));
        }
        if self.arguments.len() != 1 {
            let error = Error::syntax("a line with no command holds one formula")
                .at(self.arguments.get(1).map_or(part, |second| second.span));
            let hint =
                missing_comma.unwrap_or("join them with a connective, or ask `equiv? F, G` or `F, G |= H`".into());
            return Err(mistyped(source, error.with_hint(hint)));
        }
        let word = source[part.range()].trim();
        if self.memory.exercise.is_some() && Verb::NAMES.contains(&word) {
            self.context.notes.push(format!("this is read as an atom; did you mean `apply {word}`?"));
        } else if let Some(name) =
            recognise::similar_command(word).filter(|_| word.len() > 3 && !self.memory.definitions.contains_key(word))
        {
            self.context.notes.push(format!("this is read as an atom; did you mean the command `{name}`?"));
        }
        Ok((questions::BARE_FORMULA.name, (questions::BARE_FORMULA.run)(self)?))
    }

    /// Parses and expands what follows the command's word.
    fn prepare(&mut self, command: &Command, rest: Span) -> Result<Option<Statement>> {
        let text = &self.source[rest.range()];
        self.rest = Span::new(rest.end() - text.trim_start().len(), rest.end());
        let Some(grammar) = command.grammar else { return self.plan_delivery(command).map(|()| None) };
        let mut statement = Statement::parse(grammar, self.source, rest, self.context.budget)?;
        self.options = options::check(command, self.source, &statement.options)?;
        check_arity(command, &statement, rest)?;
        self.plan_delivery(command)?;
        self.context.notes.append(&mut statement.notes);
        self.turnstile = statement.turnstile;
        if grammar == Grammar::Words {
            self.words = statement.words().collect();
        } else {
            let mut expander = Expander::new(&mut self.context, &self.memory.definitions);
            (self.arguments, self.bindings) = (expander.arguments(&statement)?, expander.bindings(&statement)?);
        }
        Ok(Some(statement))
    }
}

fn check_arity(command: &Command, statement: &Statement, rest: Span) -> Result<()> {
    let (given, least, most) = (statement.argument_spans().count(), *command.arity.start(), *command.arity.end());
    if command.arity.contains(&given) {
        return Ok(());
    }
    let wanted = match (least, most) {
        (_, 0) => "no arguments".to_owned(),
        _ if least == most => counted(least, "argument"),
        _ if given < least => format!("at least {}", counted(least, "argument")),
        _ => format!("at most {}", counted(most, "argument")),
    };
    let place = statement.argument_spans().nth(most).unwrap_or(Span::new(rest.end(), rest.end()));
    let error = Error::usage(format!("`{}` takes {wanted}, but has {given} here", command.name)).at(place);
    if let Some(hint) = statement.missing_comma().filter(|_| given > most) {
        return Err(error.with_hint(hint));
    }
    if most == 1 && given > 1 && command.grammar == Some(Grammar::Formulas) {
        return Err(error.with_hint(
            "several formulas go in a list, as in [p, q]; to test an argument, list its premises and ~conclusion",
        ));
    }
    Err(error.with_hint(format!("write `{}`; `help {}` has an example", command.synopsis(), command.name)))
}
