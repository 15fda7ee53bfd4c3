//! Defining a law.

use crate::answer::Answer;
use crate::error::{Error, Result, Span};
use crate::grammar::{Rule, is_exactly, prefix};
use crate::interpreter::{Call, Command, Opt, Takes};
use crate::proof::laws::{Equation, Standing};
use crate::syntax::{Grammar, Lexeme, lexemes, unquote};

const DERIVED: Opt =
    Opt { name: "derived", takes: Takes::Nothing, help: "a short cut, which is never used to derive itself" };

/// A law's name stands beside each step.
const LONGEST_NAME: usize = 60;

pub const COMMANDS: &[Command] = &[LAW];

const LAW: Command = Command {
    name: "law",
    usage: "NAME := F, G",
    grammar: None,
    arity: 2..=2,
    options: &[DERIVED],
    summary: "Proves that F and G are equivalent, and adds this as a form of that law.\n\
              Its atoms stand for any formula. `help laws` lists the laws.",
    example: "law currying := A & B ==> C, A ==> B ==> C\nequiv? p & ~q ==> r, p ==> ~q ==> r --steps",
    is_for_courses: true,
    run: law,
    ..Command::PLAIN
};

/// The law's name, and what follows its `:=`.
fn heading(source: &str, rest: Span) -> Result<(String, Span)> {
    let text = &source[rest.range()];
    let mut signs = lexemes(text).filter(|(lexeme, _)| *lexeme == Lexeme::Symbol).flat_map(|(_, sign)| sign);
    let assign = signs.find_map(|start| Some((start, prefix(Rule::assign, text.get(start..)?)?.len())));
    let error =
        |message| Error::syntax(message).at(rest).with_hint("write it as in `law \"De Morgan\" := ~(A & B), ~A | ~B`");
    let (start, length) = assign.ok_or_else(|| error("expected a name, `:=` and two formulas".to_owned()))?;
    let written = text[..start].trim();
    let name = if is_exactly(Rule::quoted, written) { unquote(written).trim().to_owned() } else { written.to_owned() };
    if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
        return Err(error(format!("a law has a name of 1 to {LONGEST_NAME} characters")));
    }
    Ok((name, Span::new(rest.start() + start + length, rest.end())))
}

fn law(call: &mut Call) -> Result<Answer> {
    let (name, body) = heading(call.source, call.rest)?;
    call.prepare_schemas(&LAW, Grammar::Chain, body)?;
    let sides = [call.formula(0)?, call.formula(1)?];
    let standing = if call.has(&DERIVED) { Standing::Derived } else { Standing::Basic };
    match Equation::prove(call.context.formulas, call.context.budget, sides, standing)? {
        Ok(equation) => call.memory.settings.laws.add(&name, equation),
        Err(model) => {
            let valuation = call.context.valuation(&model);
            return Err(Error::usage(format!("this is no law, since its sides differ; counterexample: {valuation}"))
                .at(call.arguments[0].span.to(call.arguments[1].span)));
        }
    }
    Ok(Answer::new(name))
}
