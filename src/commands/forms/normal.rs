//! Normal forms and simplification.

use crate::answer::{Answer, Block, Data, Rewrite, Role, Underline};
use crate::budget::Budget;
use crate::commands::questions::equivalence::with_derivation;
use crate::error::{Error, Result};
use crate::formula::{Brackets, Formulas, Id, Op};
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, ORDER, Opt, Takes};
use crate::logic::{Form, LawName, Step, Steps, normal_form, simplify, true_rows, violation};
use crate::minimal::minimize;
use crate::solver::Problem;
use crate::syntax::Context;
use crate::words::{counted, grouped};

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
        synonyms: &["pos"],
        options: &[STEPS, FULL, ORDER, LIMIT],
        summary: "An equivalent conjunctive normal form, or product of sums: an & of clauses.",
        example: "cnf a & ~(b | c) | ~d",
        run: |call| convert(call, Form::Cnf),
        ..CONVERSION
    },
    Command {
        name: "dnf",
        synonyms: &["sop", "canonical"],
        options: &[STEPS, FULL, ORDER, LIMIT],
        summary: "An equivalent disjunctive normal form, or sum of products: an | of terms.",
        example: "dnf (p ==> q) & r\ndnf p ==> q --full",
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
        options: &[MINIMAL],
        summary: "Is F written in conjunctive normal form? If not, shows where not.",
        example: "cnf? (a | b) & ~c\ncnf? a | b & c",
        run: |call| recognise(call, Form::Cnf),
        ..Command::PLAIN
    },
    Command {
        name: "dnf?",
        options: &[MINIMAL],
        summary: "Is F written in disjunctive normal form? If not, shows where not.",
        example: "dnf? a | b & c",
        run: |call| recognise(call, Form::Dnf),
        ..Command::PLAIN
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

const MINIMAL: Opt =
    Opt { name: "minimal", takes: Takes::Nothing, help: "and is it as short as what `minimize` finds?" };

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

fn convert(call: &mut Call, form: Form) -> Result<Answer> {
    if call.has(&FULL) {
        return canonical(call, form);
    } else if call.has(&ORDER) {
        return Err(Error::usage("--order goes with --full"));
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
        None if call.has(&MINIMAL) => minimality(call, formula, form)?,
        None => answer,
    })
}

/// Whether a formula that is in a normal form has the fewest parts, and then the fewest literals.
fn minimality(call: &mut Call, formula: Id, form: Form) -> Result<Answer> {
    let Context { formulas, budget, notes, .. } = &mut call.context;
    let problem = Problem::new(formulas, formula);
    let minimal = minimize(formulas, budget, &problem, Id::FALSE, form)?;
    let size = |root: Id| {
        let (mut parts, mut literals, mut pending) = (0usize, 0usize, vec![(root, true)]);
        while let Some((id, is_outer)) = pending.pop() {
            budget.tick()?;
            let stays_outer = is_outer && formulas.op(id) == Some(form.outer());
            parts += usize::from(is_outer && !stays_outer);
            match formulas.op(id) {
                Some(Op::And | Op::Or) => pending.extend(formulas.children(id).iter().map(|&part| (part, stays_outer))),
                _ => literals += usize::from(id.as_constant().is_none() || id != root),
            }
        }
        Ok::<_, Error>((parts, literals))
    };
    let (own, least) = (size(formula)?, size(minimal.formula)?);
    if own <= least && !minimal.exact {
        notes.push("nothing shorter was found, but this is not proved minimal".into());
    }
    let noun = if form == Form::Cnf { "clause" } else { "term" };
    let [has, needs] =
        [own, least].map(|(parts, literals)| format!("{} with {}", counted(parts, noun), counted(literals, "literal")));
    let (name, needs) = (form.name(), if least.1 == 0 { "a constant".to_owned() } else { needs });
    Ok(Answer::verdict(
        own <= least,
        &format!("in {name}, and minimal"),
        &format!("in {name}, but not minimal: it has {has}, and {needs} will do"),
    ))
}
