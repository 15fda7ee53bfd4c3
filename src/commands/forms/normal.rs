//! Normal forms and simplification.

use crate::answer::{Answer, Block, Data, Rewrite};
use crate::budget::Budget;
use crate::commands::questions::steps::{chain_task, with_derivation};
use crate::error::{Error, Result};
use crate::exercise::{ChainGoal, FormulaTask, Shape, Task};
use crate::formula::{Brackets, Formulas, Id};
use crate::interpreter::{Asks, Call, Command, FORMULA_FORMATS, LIMIT, ORDER, Opt, Takes};
use crate::logic::{Form, LawName, Step, Steps, normal_form, simplify, true_rows};
use crate::minimal::minimize;
use crate::solver::Problem;
use crate::syntax::Context;
use crate::words::grouped;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "nnf",
        summary: "An equivalent negation normal form: only &, |, and ~ before atoms.",
        example: "nnf ~(b | a & ~c) --steps",
        run: |call| convert(call, Form::Nnf),
        asks: Asks::Task(|call| task(call, Form::Nnf)),
        ..CONVERSION
    },
    Command {
        name: "cnf",
        synonyms: &["pos"],
        options: &[STEPS, FULL, ORDER, LIMIT],
        summary: "An equivalent conjunctive normal form, or product of sums: an & of clauses.",
        example: "cnf a & ~(b | c) | ~d",
        run: |call| convert(call, Form::Cnf),
        asks: Asks::Task(|call| task(call, Form::Cnf)),
        ..CONVERSION
    },
    Command {
        name: "dnf",
        synonyms: &["sop", "canonical"],
        options: &[STEPS, FULL, ORDER, LIMIT],
        summary: "An equivalent disjunctive normal form, or sum of products: an | of terms.",
        example: "dnf (p ==> q) & r\ndnf p ==> q --full",
        run: |call| convert(call, Form::Dnf),
        asks: Asks::Task(|call| task(call, Form::Dnf)),
        ..CONVERSION
    },
];

pub const SIMPLIFY: &[Command] = &[Command {
    name: "simplify",
    synonyms: &["psimplify"],
    summary: "Applies the laws of constants, double negation, idempotence, complement and\nabsorption until none applies. `minimize` goes further, and\n`equiv? F, minimize(F) --steps` shows how to get there by the laws.",
    example: "simplify ~~p & (p | q) & true --steps",
    run: simplify_command,
    ..CONVERSION
}];

const NO_LAW: &str = "no law applies; `minimize` finds a shortest form by other means";

const STEPS: Opt = Opt { name: "steps", takes: Takes::Nothing, help: "show each step with its law" };

const FULL: Opt = Opt { name: "full", takes: Takes::Nothing, help: "the canonical form, with every atom in each part" };

const CONVERSION: Command = Command { options: &[STEPS, LIMIT], formats: FORMULA_FORMATS, ..Command::PLAIN };

/// The sum of the minterms, or the product of the maxterms, in table order.
fn canonical(call: &mut Call, form: Form) -> Result<Answer> {
    let start = call.formula(0)?;
    let atoms = call.ordered_atoms(&[start])?;
    let (formulas, budget) = (&mut *call.context.formulas, call.context.budget);
    let listed = if form == Form::Cnf { formulas.not(start) } else { start };
    let mut rows = true_rows(formulas, &[listed], &atoms, budget)?;
    if rows.len() > budget.limits.clauses {
        let most = grouped(budget.limits.clauses);
        return Err(Error::limit(format!("this would grow past the limit of {most} clauses or terms (max-clauses)"))
            .with_hint("`count` tells how many there are, and `minterms` gives their numbers"));
    }
    if call.context.first_value {
        rows.reverse();
    }
    let inputs: Vec<Id> = atoms.iter().map(|&atom| formulas.atom_node(atom)).collect();
    let result = formulas.of_rows(form.outer(), &inputs, &rows, budget)?;
    if call.has(&STEPS) {
        with_derivation(call, Answer::new(result), &[start, result])
    } else {
        Ok(Answer::formula(result))
    }
}

fn is_full(call: &Call) -> Result<bool> {
    if call.has(&ORDER) && !call.has(&FULL) {
        Err(Error::usage("--order goes with --full"))
    } else {
        Ok(call.has(&FULL))
    }
}

/// The task is a formula in the form, or with `--steps` a chain that ends in one. No law can use a don't-care.
fn task(call: &mut Call, form: Form) -> Result<Task> {
    let function = if call.has(&STEPS) { call.formula(0)?.into() } else { call.function(0)? };
    let atoms = call.ordered_atoms(&[function.formula, function.dont_cares])?;
    let shape = if is_full(call)? { Shape::Full(form, atoms.clone()) } else { Shape::Normal(form) };
    if call.has(&STEPS) {
        return chain_task(call, ChainGoal::Reshape(function.formula, shape));
    }
    Ok(Task::Formula(FormulaTask { function, is_open: false, atoms, shape: Some(shape), laws: call.lawbook()?.into() }))
}

fn convert(call: &mut Call, form: Form) -> Result<Answer> {
    if is_full(call)? {
        return canonical(call, form);
    }
    rewrite(call, |formulas, budget, root, steps| normal_form(formulas, budget, root, form, steps))
}

/// A course's sheet says "simplify" for more than these few laws do, so there a note says what else can be done.
fn simplify_command(call: &mut Call) -> Result<Answer> {
    const MOST_ATOMS: usize = 8;
    let answer = rewrite(call, simplify)?;
    let Context { formulas, budget, notation, notes, .. } = &mut call.context;
    let Data::Formula(result) = answer.data else { return Ok(answer) };
    let problem = Problem::new(formulas, result);
    if notation.is_standard() || problem.atoms.len() > MOST_ATOMS {
        return Ok(answer);
    }
    let minimal = minimize(formulas, budget, &problem, Id::FALSE, Form::Dnf)?.formula;
    let [shorter, found] = [minimal, result].map(|id| formulas.brief(id, *notation));
    if shorter.chars().count() < found.chars().count() {
        notes.retain(|note| note != NO_LAW);
        notes.push(format!("`minimize` gets to {shorter}, and `equiv? F, minimize(F) --steps` shows how"));
    }
    Ok(answer)
}

fn rewrite(call: &mut Call, method: impl Fn(&mut Formulas, &Budget, Id, &mut Steps) -> Result<Id>) -> Result<Answer> {
    let start = call.formula(0)?;
    let mut steps = if call.has(&STEPS) { Steps::up_to(call.output.limit) } else { Steps::unwatched() };
    let result = method(call.context.formulas, call.context.budget, start, &mut steps)?;
    if !call.has(&STEPS) {
        return Ok(Answer::formula(result));
    }
    if steps.taken.is_empty() && !steps.cut_short {
        call.context.notes.push(NO_LAW.into());
    }
    let (laws, notation) = (&call.memory.settings.laws, call.memory.settings.notation);
    let (mut shown, mut data, mut before) = (Vec::new(), Vec::new(), start);
    for Step { law, formula, position } in steps.taken {
        // With every bracket printed, dropping those on the left of a row changes nothing that can be seen.
        let formulas = &mut *call.context.formulas;
        let is_unseen = notation.brackets == Brackets::All
            && law == LawName::Associativity
            && formulas.in_pairs(before) == formulas.in_pairs(formula);
        if !is_unseen {
            data.push(Data::object([("law", (*laws.name_of(law)).into()), ("formula", formula.into())]));
            shown.push(Rewrite { before, position, law: laws.name_of(law), after: formula });
        }
        before = formula;
    }
    let answer = Answer::new(result).field("steps", Data::List(data)).block(Block::Steps { start, steps: shown });
    Ok(if steps.cut_short { answer.block(Block::More("steps")).block(Block::Formula(result)) } else { answer })
}
