//! Yes-or-no questions about formulas.

use crate::answer::{Answer, Block, Role};
use crate::error::Result;
use crate::formula::{Id, Model, Op};
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, Opt, Sequent, Takes};
use crate::solver::{Engine, first_model};
use crate::syntax::Grammar;

const ENGINE: Opt = Opt { name: "engine", takes: Takes::OneOf(&Engine::NAMES), help: "the method" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "taut?",
        options: &[ENGINE, LIMIT],
        summary: "Is F true under every valuation? If not, gives a counterexample.",
        example: "taut? A & B ==> B & A\ntaut? A & B",
        run: taut,
        ..Command::PLAIN
    },
    Command {
        name: "sat?",
        synonyms: &["solve"],
        options: &[ENGINE, LIMIT],
        summary: "Is F true under some valuation? If so, gives a model.",
        example: "sat? A & ~B\nsat? [A, A ==> B, ~A]",
        run: sat,
        ..Command::PLAIN
    },
    Command {
        name: "equiv?",
        usage: "F, G",
        arity: 2..=2,
        options: &[ENGINE, LIMIT],
        summary: "Do F and G have the same value under every valuation?",
        example: "equiv? ~(p & q), ~p | ~q\nequiv? p ==> q, q ==> p",
        slips: &[(&["=", "=="], "write a comma between the two formulas")],
        run: equiv,
        ..Command::PLAIN
    },
    ENTAILS,
];

pub const ENTAILS: Command = Command {
    name: "entails?",
    synonyms: &["valid"],
    usage: "F1, F2 |= G",
    grammar: Some(Grammar::Sequent),
    arity: 1..=usize::MAX,
    options: &[ENGINE, LIMIT],
    summary: "Is G true whenever all the premises are?\nThe command's word may be left out.",
    example: "entails? p ==> q, ~q |= ~p\np ==> q, q |= p",
    run: entails,
    ..Command::PLAIN
};

/// A line with no command's word.
pub const BARE_FORMULA: Command = Command {
    name: "formula",
    grammar: Some(Grammar::Sequent),
    arity: 0..=usize::MAX,
    options: &[ENGINE, LIMIT],
    formats: FORMULA_FORMATS,
    run: classify,
    ..Command::PLAIN
};

fn model(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let problem = call.problem_of(root);
    match call.choice(&ENGINE, &Engine::ALL)? {
        Some(engine) => engine.first_model(call.context.formulas, call.context.budget, &problem),
        None => first_model(call.context.formulas, call.context.budget, &problem),
    }
}

fn counterexample(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let denial = call.context.formulas.not(root);
    model(call, denial)
}

/// A valuation that makes the premises true and the conclusion false.
pub fn countermodel(call: &mut Call, sequent: &Sequent) -> Result<Option<Model>> {
    let premises = call.context.formulas.and(&sequent.premises);
    let claim = call.context.formulas.implies(premises, sequent.conclusion);
    counterexample(call, claim)
}

/// The answer to "is it satisfiable?".
pub fn satisfiability(model: Option<Model>) -> Answer {
    Answer::verdict(model.is_some(), "satisfiable", "unsatisfiable").model("model", model)
}

fn taut(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let found = counterexample(call, root)?;
    Ok(Answer::verdict(found.is_none(), "tautology", "not a tautology").model("counterexample", found))
}

fn sat(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    model(call, root).map(satisfiability)
}

fn equiv(call: &mut Call) -> Result<Answer> {
    let sides = [call.formula(0)?, call.formula(1)?];
    let claim = call.context.formulas.apply(Op::Iff, &sides);
    let found = counterexample(call, claim)?;
    let difference = found.as_ref().map(|model| {
        let first = call.problem_of(claim).with_root(sides[0]).circuit(call.context.formulas).holds(model.values());
        format!("there the first is {first} and the second is {}", !first)
    });
    Ok(Answer::verdict(found.is_none(), "equivalent", "not equivalent")
        .model("counterexample", found)
        .lines(difference))
}

fn entails(call: &mut Call) -> Result<Answer> {
    let sequent = call.sequent(0)?;
    let found = countermodel(call, &sequent)?;
    let premises = call.context.formulas.and(&sequent.premises);
    if found.is_none() && model(call, premises)?.is_none() {
        call.context.notes.push("the premises contradict each other, so anything follows from them".into());
    }
    Ok(Answer::verdict(found.is_none(), "valid", "not valid").model("counterexample", found))
}

fn classify(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let (role, class) = match counterexample(call, root)? {
        None => (Role::Yes, "tautology"),
        Some(_) if model(call, root)?.is_some() => (Role::Marked, "contingent"),
        Some(_) => (Role::No, "unsatisfiable"),
    };
    Ok(Answer::new(class).field("formula", root).block(Block::Formula(root)).line(role.says(class)))
}
