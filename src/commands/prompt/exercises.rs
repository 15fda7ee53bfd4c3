//! Exercises in a transcript. Here `ask` only gives the answer; a replay with a reader asks for it first.

use crate::answer::{Answer, Data};
use crate::commands::TABLE;
use crate::commands::definitions::define;
use crate::error::{Error, Result, Span};
use crate::interpreter::{Call, Command, Operand};
use crate::syntax::{Grammar, Lexeme, lexemes};
use crate::words::is_natural;

pub const COMMANDS: &[Command] = &[Command {
    name: ASK,
    usage: "QUESTION | [any] NAME := F",
    grammar: None,
    operand: Operand::Command { after: "" },
    summary: "Sets an exercise in a transcript, for whoever steps through it with `replay`.\n\
              ask QUESTION   they have to give its yes or no, or its number\n\
              ask goal ...   they have to finish that proof\n\
              ask NAME := F  they have to give a formula that is equivalent to F\n\
              As NAME, that formula also has to pass the `assert` lines that follow. After\n\
              `any` it has to pass only those, and F is one answer among many.\n\
              A line of prose that starts with `Hint:` is kept until it is needed.",
    example: "ask count p | q\nask answer := ~p & ~q\nassert nnf? answer",
    is_also_atom: true,
    run: ask,
    ..Command::PLAIN
}];

const ASK: &str = "ask";
const ANY: &str = "any";

/// What an `ask` line wants from a reader.
pub enum Posed<'a> {
    /// The answer of this command, or the proof that it starts.
    Reply(&'a str),
    /// A formula for this name. In an open exercise it need not be equivalent to the transcript's.
    Formula { name: &'a str, is_open: bool },
}

impl<'a> Posed<'a> {
    /// `None` if the statement is no `ask`.
    pub fn by(statement: &'a str) -> Option<Self> {
        TABLE.after(ASK, statement).map(Self::after_word)
    }

    fn after_word(text: &'a str) -> Self {
        let is_name = |name: &str| lexemes(name).map(|(lexeme, _)| lexeme).eq([Lexeme::Word]);
        let Some((head, _)) = text.split_once(":=").or(text.split_once('≔')) else { return Posed::Reply(text) };
        match head.split_whitespace().collect::<Vec<_>>()[..] {
            [name] if is_name(name) => Posed::Formula { name, is_open: false },
            [ANY, name] if is_name(name) => Posed::Formula { name, is_open: true },
            _ => Posed::Reply(text),
        }
    }
}

/// What the reply to a question is compared with.
#[derive(Clone, PartialEq)]
pub enum Expected {
    Verdict(bool),
    /// Its digits, of which there may be many.
    Number(String),
    /// What a line that is one formula says of it, such as `contingent`.
    Class(String),
}

impl Expected {
    pub fn of(answer: &Answer) -> Option<Self> {
        match &answer.data {
            _ if answer.action.is_some() || answer.blocks.is_empty() => None,
            Data::Bool(holds) => Some(Self::Verdict(*holds)),
            Data::Formula(formula) => formula.as_constant().map(Self::Verdict),
            Data::Number(number) => Some(Self::Number(number.to_string())),
            Data::Text(text) if is_natural(text) => Some(Self::Number(text.clone())),
            Data::Text(text) => answer.formula_field().map(|_| Self::Class(text.clone())),
            _ => None,
        }
    }
}

fn ask(call: &mut Call) -> Result<Answer> {
    let (source, rest) = (call.source, call.rest);
    let no_exercise = || {
        Error::usage("`ask` needs a question with a short answer, a goal, or a named formula")
            .at(rest)
            .with_hint("as in `ask taut? p | ~p`, or `ask answer := cnf(p <==> q)`")
    };
    if let Posed::Formula { name, is_open } = Posed::after_word(&source[rest.range()]) {
        let after = rest.start() + if is_open { ANY.len() } else { 0 };
        let start = after + source[after..].find(name).unwrap_or(0);
        call.rest = Span::new(start, rest.end());
        let answer = define(call)?;
        call.prepare_part(&Command::PLAIN, Grammar::Formulas, Span::new(start, start + name.len()))?;
        return Ok(answer.field("formula", call.formula(0)?));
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
