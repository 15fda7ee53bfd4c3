//! Whether formulas are equivalent, and the chain of laws that shows it.

use itertools::Itertools;

use super::certifying::{CERTIFY, with_certificate};
use super::steps::{STEPS, chain_task, with_derivation};
use super::verdicts::{ENGINE, WHY, model, verdict_task};
use crate::answer::{Answer, Block, Chain, Data, Part, Phrase, Role, phrase};
use crate::error::Result;
use crate::exercise::{ChainGoal, Question, Task};
use crate::formula::{Id, Model, Op, PartialFunction};
use crate::interpreter::{Asks, Call, Command, FORMULA_FORMATS, LIMIT};
use crate::logic::Circuit;
use crate::proof::laws::{Judge, Justification, difference};
use crate::syntax::Grammar;
use crate::words::counted;

/// A chain with more links, or with more nodes in all, is checked but not shown.
const MOST_LINKS: usize = 64;
const MOST_NODES: usize = 1000;

pub const EQUIV: Command = Command {
    name: "equiv?",
    synonyms: &["equivalent"],
    usage: "F, G...",
    grammar: Some(Grammar::Chain),
    arity: 2..=usize::MAX,
    options: &[STEPS, WHY, CERTIFY, ENGINE, LIMIT],
    formats: FORMULA_FORMATS,
    summary: "Do F and G have the same value under every valuation?\n\
              Of a chain such as F ≡ G ≡ H or F = G = H, it checks each link.\n\
              `verify` checks a chain with the names of its laws.",
    example: "equiv? ~(p ==> q), p & ~q --steps\nequiv? p ==> q, q ==> p",
    run: equiv,
    asks: Asks::Task(task),
    ..Command::PLAIN
};

fn functions(call: &mut Call) -> Result<Vec<PartialFunction>> {
    (0..call.arguments.len()).map(|index| call.function(index)).collect()
}

/// With `--steps` the task is a chain from the first formula to the last. It is only the verdict where no laws could
/// show that: if don't-cares excuse a difference, or if the ends agree and a formula between them does not.
fn task(call: &mut Call) -> Result<Task> {
    let functions = functions(call)?;
    let mut has_chain = call.has(&STEPS);
    if has_chain && !matches!(functions[..], [left, right] if left.is_total() && right.is_total()) {
        for &[left, right] in functions.array_windows() {
            has_chain &=
                difference(call.context.formulas, call.context.budget, [left.formula, right.formula])?.is_none();
        }
    }
    match functions[..] {
        [first, .., last] if has_chain => chain_task(call, ChainGoal::Between([first.formula, last.formula])),
        _ => Ok(Task::Verdict(verdict_task(call, Question::Equivalent(functions)))),
    }
}

fn equiv(call: &mut Call) -> Result<Answer> {
    let functions = functions(call)?;
    let unanswered: Vec<Id> =
        call.arguments.iter().map(|side| side.value.unanswered_rows(&mut call.context)).try_collect()?;
    let (mut differences, mut is_exact) = (Vec::new(), true);
    for (&[left, right], unanswered) in functions.array_windows().zip(unanswered.windows(2)) {
        let formulas = &mut *call.context.formulas;
        let same = formulas.apply(Op::Iff, &[left.formula, right.formula]);
        // A student's don't-care agrees only with a don't-care of the other side.
        let ways = [formulas.not(same)].into_iter().chain(unanswered.iter().copied().filter(|&rows| rows != Id::FALSE));
        let differ = formulas.or(&ways.collect_vec());
        let matters = left.with_dont_cares(formulas, right.dont_cares).where_it_matters(formulas, differ);
        let mut found = model(call, differ)?;
        if found.is_some() && matters != differ {
            (found, is_exact) = (model(call, matters)?, false);
        }
        differences.push(found);
    }
    let sides = functions.iter().map(|function| function.formula).collect_vec();
    let answer = verdict(call, &sides, &differences, is_exact)?;
    Ok(with_certificate(call, answer, differences.iter().any(Option::is_some)))
}

/// The answer, from a counterexample or none for each link. If it is not exact, don't-cares have excused a link.
fn verdict(call: &mut Call, sides: &[Id], differences: &[Option<Model>], is_exact: bool) -> Result<Answer> {
    let first_wrong = differences.iter().find_position(|found| found.is_some());
    let mut answer = Answer::verdict(first_wrong.is_none(), "equivalent", "not equivalent");
    match first_wrong {
        Some((index, found)) => answer = answer.field("model", found.clone()).field("link", index + 1),
        None if !is_exact => {
            call.context.notes.push("they differ, but only on don't-care rows, so no law links them".into());
            return Ok(answer);
        }
        None if call.has(&STEPS) => return with_derivation(call, answer, sides),
        None => {}
    }
    match differences {
        [None] => Ok(answer),
        [Some(model)] => {
            let counterexample = Block::Model { label: "counterexample", model: model.clone() };
            Ok(answer.block(counterexample).line(values(call, sides, model)))
        }
        _ => with_links(call, answer, sides, differences),
    }
}

/// Which of two formulas that differ under a valuation is the true one.
fn values(call: &Call, sides: &[Id], model: &Model) -> Phrase {
    let atoms = model.0.iter().map(|literal| literal.atom).collect_vec();
    let [first, second] =
        [0, 1].map(|side| Circuit::new(call.context.formulas, &[sides[side]], &atoms).holds(model.values()));
    if first == second {
        return "there the answer has a don't-care, but the row has a value".into();
    }
    phrase!["there the first is ", Part::Value(first), " and the second is ", Part::Value(second)]
}

/// Adds the chain with the laws of its links, and a counterexample for each link that is wrong.
fn with_links(call: &mut Call, mut answer: Answer, sides: &[Id], differences: &[Option<Model>]) -> Result<Answer> {
    let book = call.lawbook()?;
    let judge = Judge { book: &book, budget: call.context.budget };
    let is_shown = differences.len() <= MOST_LINKS && call.context.formulas.subformulas(sides).len() <= MOST_NODES;
    let (mut links, mut errors, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
    for ((&pair, difference), number) in sides.array_windows().zip(differences).zip(1usize..) {
        let Some(model) = difference else {
            let laws = if is_shown { judge.laws_of(call.context.formulas, pair)? } else { Vec::new() };
            links.push((pair[1], Role::Heading.says(laws.join(", "))));
            continue;
        };
        links.push((pair[1], Role::No.says(format!("link {number} is wrong"))));
        errors.push(Data::object([("link", number.into()), ("model", model.clone().into())]));
        if errors.len() <= call.output.limit {
            let meant = if is_shown { judge.meant(call.context.formulas, pair, &Justification::None)? } else { None };
            let meant = meant.map(|(law, formula)| phrase!["; ", law, " gives ", formula]);
            blocks.push(Block::Line(phrase![
                Role::No.says(format!("link {number}")),
                " does not hold",
                meant.unwrap_or_default()
            ]));
            blocks.push(Block::Model { label: "  counterexample", model: model.clone() });
        }
    }
    if is_shown {
        answer = answer.block(Block::Chain(Chain { start: sides[0], links }));
    } else if errors.is_empty() {
        answer = answer.line(format!("all {} hold", counted(links.len(), "link")));
    }
    answer
        .blocks
        .extend(blocks.into_iter().chain((errors.len() > call.output.limit).then_some(Block::More("wrong links"))));
    Ok(answer.field("errors", Data::List(errors)))
}
