//! Normal forms.

use super::call::Call;
use super::inspecting::formula_answer;
use super::table::{Command, FORMULA_FORMATS};
use crate::answer::{Answer, Block, Mark, Role};
use crate::error::Result;
use crate::logic::{Form, Steps, normal_form, offence};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "nnf",
        summary: "An equivalent negation normal form: only &, |, and ~ before atoms.",
        example: "nnf ~(b | a & ~c)",
        run: |call| convert(call, Form::Nnf),
        ..CONVERSION
    },
    Command {
        name: "cnf",
        summary: "An equivalent conjunctive normal form: an & of clauses.",
        example: "cnf a & ~(b | c) | ~d",
        run: |call| convert(call, Form::Cnf),
        ..CONVERSION
    },
    Command {
        name: "dnf",
        summary: "An equivalent disjunctive normal form: an | of terms.",
        example: "dnf (p ==> q) & r",
        run: |call| convert(call, Form::Dnf),
        ..CONVERSION
    },
    Command {
        name: "nnf?",
        summary: "Is F written in negation normal form? If not, shows where not.",
        example: "nnf? p & ~(q | r)",
        run: |call| recognise(call, Form::Nnf),
        ..Command::PLAIN
    },
    Command {
        name: "cnf?",
        summary: "Is F written in conjunctive normal form? If not, shows where not.",
        example: "cnf? (a | b) & ~c\ncnf? a | b & c",
        run: |call| recognise(call, Form::Cnf),
        ..Command::PLAIN
    },
    Command {
        name: "dnf?",
        summary: "Is F written in disjunctive normal form? If not, shows where not.",
        example: "dnf? a | b & c",
        run: |call| recognise(call, Form::Dnf),
        ..Command::PLAIN
    },
];

const CONVERSION: Command = Command { formats: FORMULA_FORMATS, ..Command::PLAIN };

fn convert(call: &mut Call, form: Form) -> Result<Answer> {
    let root = call.formula(0)?;
    normal_form(call.context.formulas, call.context.budget, root, form, &mut Steps::unwatched()).map(formula_answer)
}

fn recognise(call: &mut Call, form: Form) -> Result<Answer> {
    let formula = call.formula(0)?;
    let found = offence(call.context.formulas, formula, form);
    let reason = found.as_ref().map_or("", |(_, reason)| reason);
    let answer =
        Answer::verdict(found.is_none(), &format!("in {}", form.name()), &format!("not in {}: {reason}", form.name()));
    Ok(match found {
        Some((position, _)) => answer
            .field("position", &position)
            .block(Block::Marked { formula, marks: vec![Mark { position, role: Role::No, sign: "^" }] }),
        None => answer,
    })
}
