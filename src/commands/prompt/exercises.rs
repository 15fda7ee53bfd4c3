//! Exercises in a transcript. Here `ask` only gives the answer; a replay with a reader asks for it first.

use crate::answer::{Answer, Data};
use crate::commands::TABLE;
use crate::commands::definitions::define;
use crate::error::{Error, Result, Span};
use crate::interpreter::{Call, Command, Operand};
use crate::syntax::{Lexeme, lexemes};

pub const COMMANDS: &[Command] = &[Command {
    name: ASK,
    usage: "QUESTION | NAME := F",
    grammar: None,
    operand: Operand::Command { after: "" },
    summary: "Sets an exercise in a transcript, for whoever steps through it with `replay`.\n\
              ask QUESTION   they have to give its yes or no, or its number\n\
              ask goal ...   they have to finish that proof\n\
              ask NAME := F  they have to give a formula, which is then NAME\n\
              That formula has to pass the `assert` lines that follow, or with none, to be\n\
              equivalent to F. A line of prose that starts with `Hint:` is kept until needed.",
    example: "ask count p | q\nask answer := ~p & ~q\nassert nnf? answer\nassert equiv? answer, ~(p | q)",
    is_also_atom: true,
    run: ask,
    ..Command::PLAIN
}];

const ASK: &str = "ask";

/// What an `ask` line wants from a reader.
pub enum Posed<'a> {
    /// The answer of this command, or the proof that it starts.
    Reply(&'a str),
    Formula {
        name: &'a str,
        model: &'a str,
    },
}

impl<'a> Posed<'a> {
    /// `None` if the statement is no `ask`.
    pub fn by(statement: &'a str) -> Option<Self> {
        let (command, rest) = TABLE.recognise(statement, Span::new(0, statement.len())).ok()??;
        (command.name == ASK).then(|| Self::after_word(statement[rest.range()].trim()))
    }

    fn after_word(text: &'a str) -> Self {
        let is_name = |name: &str| lexemes(name).map(|(lexeme, _)| lexeme).eq([Lexeme::Word]);
        match text.split_once(":=").or(text.split_once('≔')) {
            Some((name, model)) if is_name(name) => Posed::Formula { name: name.trim(), model: model.trim() },
            _ => Posed::Reply(text),
        }
    }
}

/// What the reply to a question is compared with.
#[derive(Clone, PartialEq)]
pub enum Expected {
    Verdict(bool),
    /// A number, or a word such as `contingent`.
    Word(String),
}

impl Expected {
    pub fn of(answer: &Answer) -> Option<Self> {
        let is_word = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
        match &answer.data {
            _ if answer.action.is_some() || answer.blocks.is_empty() => None,
            Data::Bool(holds) => Some(Self::Verdict(*holds)),
            Data::Formula(formula) => formula.as_constant().map(Self::Verdict),
            Data::Number(number) => Some(Self::Word(number.to_string())),
            Data::Text(text) if is_word(text) => Some(Self::Word(text.clone())),
            _ => None,
        }
    }
}

fn ask(call: &mut Call) -> Result<Answer> {
    let (source, rest) = (call.source, call.rest);
    let no_exercise = || {
        Error::usage("`ask` needs a question with a short answer, a goal, or a named formula")
            .at(rest)
            .with_hint("as in `ask taut? p | ~p`, or `ask answer := cnf(p <==> q)` and then `assert cnf? answer`")
    };
    if let Posed::Formula { name, .. } = Posed::after_word(&source[rest.range()]) {
        let answer = define(call)?;
        let formula = call.memory.definitions.get(name).and_then(|definition| definition.formula());
        return Ok(answer.field("formula", formula.ok_or_else(no_exercise)?));
    }
    if call
        .table
        .recognise(source, rest)?
        .is_some_and(|(command, _)| matches!(command.operand, Operand::Command { .. }))
    {
        return Err(no_exercise());
    }
    let (_, answer) = call.dispatch(rest)?;
    if Expected::of(&answer).is_some() { Ok(answer) } else { Err(no_exercise()) }
}
