//! Whether a formula is written in a normal form, and whether it is minimal.

use super::minimal::{DONT_CARE, function};
use crate::answer::{Answer, Block, Data, Role, Underline};
use crate::error::{Error, Result};
use crate::exercise::{Question, Task, VerdictTask};
use crate::formula::PartialFunction;
use crate::interpreter::{Asks, Call, Command, Opt, Takes};
use crate::logic::{Form, violation};
use crate::minimal::{Size, minimize};
use crate::solver::Problem;
use crate::syntax::Context;

const MINIMAL: Opt =
    Opt { name: "minimal", takes: Takes::Nothing, help: "and is it as short as what `minimize` finds?" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "nnf?",
        summary: "Is F written in negation normal form? If not, shows where not.",
        example: "nnf? p & ~(q | r)",
        run: |call| recognise(call, Form::Nnf),
        asks: Asks::Task(|call| task(call, Form::Nnf)),
        ..Command::PLAIN
    },
    Command {
        name: "cnf?",
        options: &[MINIMAL, DONT_CARE],
        summary: "Is F written in conjunctive normal form? If not, shows where not.",
        example: "cnf? (a | b) & ~c\ncnf? a | b & c",
        run: |call| recognise(call, Form::Cnf),
        asks: Asks::Task(|call| task(call, Form::Cnf)),
        ..Command::PLAIN
    },
    Command {
        name: "dnf?",
        options: &[MINIMAL, DONT_CARE],
        summary: "Is F written in disjunctive normal form? If not, shows where not.",
        example: "dnf? a | b & c",
        run: |call| recognise(call, Form::Dnf),
        asks: Asks::Task(|call| task(call, Form::Dnf)),
        ..Command::PLAIN
    },
];

fn task(call: &mut Call, form: Form) -> Result<Task> {
    let holds = matches!(recognise(call, form)?.data, Data::Bool(true));
    Ok(Task::Verdict(VerdictTask::new(Question::InForm { form, asks_minimal: call.has(&MINIMAL), holds })))
}

fn recognise(call: &mut Call, form: Form) -> Result<Answer> {
    if call.has(&DONT_CARE) && !call.has(&MINIMAL) {
        return Err(Error::usage("--dont-care goes with --minimal"));
    }
    let (function, name) = (function(call)?, form.name());
    let is_not = |reason: &str| Answer::new(false).line(Role::No.says(format!("not in {name}: {reason}")));
    if call.context.declared.iter().any(|declared| declared.is_abbreviated) {
        return Ok(is_not("it has to be written out, literal by literal"));
    }
    let formula = function.formula;
    Ok(match violation(call.context.formulas, formula, form, call.context.notation) {
        Some((position, reason)) => is_not(&reason)
            .field("position", &position)
            .block(Block::Marked { formula, marks: vec![Underline { position, role: Role::No, label: None }] }),
        None if call.has(&MINIMAL) => minimality(&mut call.context, function, form)?,
        None => Answer::new(true).line(Role::Yes.says(format!("in {name}"))),
    })
}

/// Whether a formula that is in a normal form is as small as any that agrees with it wherever its value matters.
fn minimality(context: &mut Context, function: PartialFunction, form: Form) -> Result<Answer> {
    let (Context { formulas, budget, notes, .. }, PartialFunction { formula, dont_cares }) = (context, function);
    let problem = Problem { root: formula, atoms: formulas.atoms(&[formula, dont_cares]) };
    let minimal = minimize(formulas, budget, &problem, dont_cares, form)?;
    let (own, least) = (Size::of(formulas, budget, formula, form)?, Size::of(formulas, budget, minimal.formula, form)?);
    if own <= least && !minimal.exact {
        notes.push("nothing shorter was found, but this is not proved minimal".into());
    }
    let name = form.name();
    let too_large = format!("in {name}, but not minimal: {}", own.compared_with(least, form));
    Ok(Answer::verdict(own <= least, &format!("in {name}, and minimal"), &too_large))
}
