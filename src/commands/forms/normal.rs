//! Normal forms and simplification.

use crate::answer::{Answer, Block, Data, Role, Underline};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id};
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::logic::{Form, Steps, normal_form, simplify, violation};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "nnf",
        summary: "An equivalent negation normal form: only &, |, and ~ before atoms.",
        example: "nnf ~(b | a & ~c) --steps",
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

pub const SIMPLIFY: &[Command] = &[Command {
    name: "simplify",
    summary: "Applies the laws of constants, double negation, idempotence, complement and\nabsorption until none applies. `minimize` goes further.",
    example: "simplify ~~p & (p | q) & true --steps",
    run: |call| rewrite(call, simplify),
    ..CONVERSION
}];

const STEPS: Opt = Opt { name: "steps", takes: Takes::Nothing, help: "show each step with its law" };

const CONVERSION: Command = Command { options: &[STEPS, LIMIT], formats: FORMULA_FORMATS, ..Command::PLAIN };

fn convert(call: &mut Call, form: Form) -> Result<Answer> {
    rewrite(call, |formulas, budget, root, steps| normal_form(formulas, budget, root, form, steps))
}

fn rewrite(call: &mut Call, method: impl Fn(&mut Formulas, &Budget, Id, &mut Steps) -> Result<Id>) -> Result<Answer> {
    let start = call.formula(0)?;
    let mut steps = if call.has(&STEPS) { Steps::up_to(call.delivery.limit) } else { Steps::unwatched() };
    let result = method(call.context.formulas, call.context.budget, start, &mut steps)?;
    if !call.has(&STEPS) {
        return Ok(Answer::formula(result));
    }
    if steps.taken.is_empty() && !steps.cut_short {
        call.context.notes.push("no law applies; `minimize` finds a shortest form by other means".into());
    }
    let data = Data::list(
        steps
            .taken
            .iter()
            .map(|step| Data::object([("law", step.law.name().into()), ("formula", step.formula.into())])),
    );
    let answer = Answer::new(result).field("steps", data).block(Block::Steps { start, steps: steps.taken });
    Ok(if steps.cut_short { answer.block(Block::More("steps")).block(Block::Formula(result)) } else { answer })
}

fn recognise(call: &mut Call, form: Form) -> Result<Answer> {
    let formula = call.formula(0)?;
    let found = violation(call.context.formulas, formula, form, call.context.notation);
    let reason = found.as_ref().map_or("", |(_, reason)| reason);
    let answer =
        Answer::verdict(found.is_none(), &format!("in {}", form.name()), &format!("not in {}: {reason}", form.name()));
    Ok(match found {
        Some((position, _)) => answer
            .field("position", &position)
            .block(Block::Marked { formula, marks: vec![Underline { position, role: Role::No, label: None }] }),
        None => answer,
    })
}
