//! Yes-or-no questions about formulas.

use super::certifying::{CERTIFY, certified, with_certificate};
use super::equivalence::{STEPS, with_derivation};
use crate::answer::{Answer, Block, Part, Role, phrase};
use crate::error::Result;
use crate::formula::{Id, Model};
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::proof::Sequent;
use crate::solver::{Encoding, Engine, Translation, first_model};
use crate::syntax::{Declaration, Definition, DontCare, Grammar};

pub(super) const ENGINE: Opt = Opt { name: "engine", takes: Takes::OneOf(&Engine::NAMES), help: "the method" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "taut?",
        synonyms: &["valid", "tautology"],
        options: &[STEPS, CERTIFY, ENGINE, LIMIT],
        formats: FORMULA_FORMATS,
        summary: "Is F true under every valuation? If not, gives a counterexample.",
        example: "taut? A & B ==> B --steps\ntaut? A & B",
        run: taut,
        ..Command::PLAIN
    },
    Command {
        name: "sat?",
        synonyms: &["solve", "satisfiable", "unsat", "unsatisfiable", "checksat"],
        usage: "F, G...",
        arity: 1..=usize::MAX,
        options: &[CERTIFY, ENGINE, LIMIT],
        summary: "Does some valuation make all of them true? If so, gives a model.",
        example: "sat? A & ~B\nsat? A, A ==> B, ~A",
        run: sat,
        ..Command::PLAIN
    },
];

pub const ENTAILS: Command = Command {
    name: "entails?",
    synonyms: &["valid", "ttentails"],
    usage: "F1, F2 |= G",
    grammar: Some(Grammar::Sequent),
    arity: 1..=usize::MAX,
    options: &[CERTIFY, ENGINE, LIMIT],
    summary: "Is G true whenever all the premises are?\nThe command's word may be left out.",
    example: "entails? p ==> q, ~q |= ~p\np ==> q, q |= p",
    run: entails,
    ..Command::PLAIN
};

/// A line with no command's word.
pub const BARE_FORMULA: Command = Command {
    name: "formula",
    grammar: Some(Grammar::Line),
    arity: 0..=usize::MAX,
    options: &[CERTIFY, ENGINE, LIMIT],
    formats: FORMULA_FORMATS,
    run: classify,
    ..Command::PLAIN
};

pub(super) fn model(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let (problem, engine) = (call.problem_of(root), call.choice(&ENGINE, &Engine::ALL)?);
    let (is_certified, formulas, budget) = (call.has(&CERTIFY), &mut *call.context.formulas, call.context.budget);
    let encoding = is_certified.then(|| Encoding::new(formulas, budget, &problem, Translation::PlaistedGreenbaum));
    let mut search = || match engine {
        Some(engine) => engine.first_model(formulas, budget, &problem),
        None => first_model(formulas, budget, &problem),
    };
    match encoding {
        Some(encoding) => certified(&encoding?.cnf.into(), budget, engine.is_some(), search),
        None => search(),
    }
}

fn counterexample(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let denial = call.context.formulas.not(root);
    model(call, denial)
}

/// A valuation that makes the premises true and the conclusion false.
pub fn countermodel(call: &mut Call, sequent: &Sequent) -> Result<Option<Model>> {
    let claim = sequent.as_conditional(call.context.formulas);
    counterexample(call, claim)
}

/// The answer to "is it satisfiable?".
pub fn satisfiability(model: Option<Model>) -> Answer {
    Answer::verdict(model.is_some(), "satisfiable", "unsatisfiable").model("model", model)
}

/// The answer to "is it valid?".
pub fn validity(countermodel: Option<Model>) -> Answer {
    Answer::verdict(countermodel.is_none(), "valid", "not valid").model("counterexample", countermodel)
}

fn taut(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let found = counterexample(call, root)?;
    let has_model = found.is_some();
    let answer = Answer::verdict(!has_model, "tautology", "not a tautology").model("counterexample", found);
    let answer =
        if !has_model && call.has(&STEPS) { with_derivation(call, answer, &[root, Id::TRUE])? } else { answer };
    Ok(with_certificate(call, answer, has_model))
}

fn sat(call: &mut Call) -> Result<Answer> {
    let all = call.formulas()?;
    let root = call.context.formulas.and(&all);
    let found = model(call, root)?;
    let has_model = found.is_some();
    Ok(with_certificate(call, satisfiability(found), has_model))
}

fn entails(call: &mut Call) -> Result<Answer> {
    let sequent = call.sequent(0)?;
    let found = countermodel(call, &sequent)?;
    let premises = call.context.formulas.and(&sequent.premises);
    if found.is_none() && model(call, premises)?.is_none() {
        call.context.notes.push("the premises contradict each other, so anything follows from them".into());
    }
    let has_model = found.is_some();
    Ok(with_certificate(call, validity(found), has_model))
}

fn classify(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let (role, class) = match counterexample(call, root)? {
        None => (Role::Yes, "tautology"),
        Some(_) if model(call, root)?.is_some() => (Role::Marked, "contingent"),
        Some(_) => (Role::No, "unsatisfiable"),
    };
    let answer = Answer::new(class).field("formula", root);
    let has_models = role == Role::Marked;
    let Some(name) = call.heading.take() else {
        return Ok(with_certificate(call, answer.block(Block::Formula(root)).line(role.says(class)), has_models));
    };
    let definition = Definition::of_formula(&call.source[call.rest.range()], root, &call.context.declared);
    let earlier = call.memory.definitions.get(&name).and_then(|earlier| earlier.formula());
    let has_inputs = call.source[call.rest.range()].split('=').next().is_some_and(|heading| heading.contains('('));
    if !has_inputs && earlier.is_some_and(|earlier| earlier != root) {
        let note = format!("this replaces the earlier {name}; `equiv? {name}, ...` compares and does not define");
        call.context.notes.push(note);
    }
    if has_inputs && ["d", "D", "dc", "DC"].contains(&&*name) {
        take_as_dont_cares(call, &name, &definition, root)?;
    }
    call.memory.definitions.insert_mut(name.clone(), definition.into());
    let free = call.dont_cares(root);
    let defined = phrase![Role::Heading.says("defined "), &*name, " = ", Part::Brief(root)];
    let free = (free != Id::FALSE).then(|| phrase![Role::Heading.says("don't-cares: "), Part::Brief(free)]);
    let answer = answer.field("defined", &*name).line(defined).lines(free);
    Ok(with_certificate(call, answer.block(Block::ExportOnly(Block::Formula(root).into())), has_models))
}

/// Books list a function's don't-cares on a line of their own, as in `d(A,B,C) = Σ(5,7)`. They are taken so if just
/// one other function has these inputs, and is false in all of those rows.
fn take_as_dont_cares(call: &mut Call, name: &str, definition: &Definition, rows: Id) -> Result<()> {
    let has_same_inputs =
        |other: &Definition| other.meaning.inputs().is_some() && other.meaning.inputs() == definition.meaning.inputs();
    let others = call.memory.definitions.iter().filter(|(other, found)| ***other != *name && has_same_inputs(found));
    let others: Vec<_> =
        others.filter_map(|(other, found)| Some((other.clone(), found.clone(), found.formula()?))).collect();
    if let [(other, found, function)] = &others[..] {
        let both = call.context.formulas.and(&[*function, rows]);
        if model(call, both)?.is_none() {
            let dont_care =
                Declaration { dont_care: Some(DontCare { function: *function, rows }), ..Declaration::default() };
            let declared = [found.meaning.declarations(), &[dont_care.into()]].concat();
            call.memory
                .definitions
                .insert_mut(other.clone(), Definition::of_formula(&found.text, *function, &declared).into());
            call.context.notes.push(format!("these rows are also taken for the don't-cares of {other}"));
            return Ok(());
        }
    }
    let note = format!("{name} is a function of its own here; don't-cares are written as in F(A,B) = Σm(1) + d(2)");
    call.context.notes.extend((!others.is_empty()).then_some(note));
    Ok(())
}
