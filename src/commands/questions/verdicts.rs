//! Yes-or-no questions about formulas.

use super::certifying::{CERTIFY, certified, with_certificate};
use super::steps::{STEPS, chain_task, with_derivation};
use crate::answer::Answer;
use crate::error::Result;
use crate::exercise::{ChainGoal, Question, Task, VerdictTask};
use crate::formula::{Id, Model};
use crate::interpreter::{Asks, Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::proof::Sequent;
use crate::solver::{Encoding, Engine, Translation, first_model};
use crate::syntax::Grammar;

pub(super) const ENGINE: Opt = Opt { name: "engine", takes: Takes::OneOf(&Engine::NAMES), help: "the method" };

pub const WHY: Opt =
    Opt { name: "why", takes: Takes::Nothing, help: "as a task, also ask for a valuation that shows it" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "taut?",
        synonyms: &["valid", "tautology"],
        options: &[STEPS, WHY, CERTIFY, ENGINE, LIMIT],
        formats: FORMULA_FORMATS,
        summary: "Is F true under every valuation? If not, gives a counterexample.",
        example: "taut? A & B ==> B --steps\ntaut? A & B",
        run: taut,
        asks: Asks::Task(taut_task),
        ..Command::PLAIN
    },
    Command {
        name: "sat?",
        synonyms: &["solve", "satisfiable", "unsat", "unsatisfiable", "checksat"],
        usage: "F, G...",
        arity: 1..=usize::MAX,
        options: &[WHY, CERTIFY, ENGINE, LIMIT],
        summary: "Does some valuation make all of them true? If so, gives a model.",
        example: "sat? A & ~B\nsat? A, A ==> B, ~A",
        run: sat,
        asks: Asks::Task(satisfiability_task),
        ..Command::PLAIN
    },
];

pub const ENTAILS: Command = Command {
    name: "entails?",
    synonyms: &["valid", "ttentails"],
    usage: "F1, F2 |= G",
    grammar: Some(Grammar::Sequent),
    arity: 1..=usize::MAX,
    options: &[WHY, CERTIFY, ENGINE, LIMIT],
    summary: "Is G true whenever all the premises are?\nThe command's word may be left out.",
    example: "entails? p ==> q, ~q |= ~p\np ==> q, q |= p",
    run: entails,
    asks: Asks::Task(|call| {
        call.sequent(0).map(|argument| Task::Verdict(verdict_task(call, Question::Valid(argument))))
    }),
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

pub(super) fn counterexample(call: &mut Call, root: Id) -> Result<Option<Model>> {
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

pub fn verdict_task(call: &Call, question: Question) -> VerdictTask {
    VerdictTask { question, needs_valuation: call.has(&WHY) }
}

/// The task of saying whether the arguments can all be true.
pub fn satisfiability_task(call: &mut Call) -> Result<Task> {
    let all = call.formulas()?;
    Ok(Task::Verdict(verdict_task(call, Question::Satisfiable(all))))
}

fn taut_task(call: &mut Call) -> Result<Task> {
    let formula = call.formula(0)?;
    if call.has(&STEPS) {
        return chain_task(call, ChainGoal::Tautology(formula));
    }
    Ok(Task::Verdict(verdict_task(call, Question::Tautology(formula))))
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
