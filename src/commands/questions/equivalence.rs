//! Whether formulas are equivalent, and the chain of laws that shows it.

use itertools::Itertools;

use super::certifying::{CERTIFY, with_certificate};
use super::verdicts::{ENGINE, model};
use crate::answer::{Answer, Block, Chain, Data, Part, Phrase, Role, phrase};
use crate::error::Result;
use crate::formula::{Id, Model, Op};
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::logic::Circuit;
use crate::proof::laws::{Judge, Justification, derive};
use crate::syntax::Grammar;
use crate::words::{counted, listed};

pub const STEPS: Opt = Opt { name: "steps", takes: Takes::Nothing, help: "derive it by the laws of `help laws`" };

/// A chain with more links, or with more nodes in all, is checked but not shown.
const MOST_LINKS: usize = 64;
const MOST_NODES: usize = 1000;

pub const EQUIV: Command = Command {
    name: "equiv?",
    synonyms: &["equivalent"],
    usage: "F, G...",
    grammar: Some(Grammar::Chain),
    arity: 2..=usize::MAX,
    options: &[STEPS, CERTIFY, ENGINE, LIMIT],
    formats: FORMULA_FORMATS,
    summary: "Do F and G have the same value under every valuation?\n\
              Of a chain such as F ≡ G ≡ H or F = G = H, it checks each link.\n\
              `verify` checks a chain with the names of its laws.",
    example: "equiv? ~(p ==> q), p & ~q --steps\nequiv? p ==> q, q ==> p",
    run: equiv,
    ..Command::PLAIN
};

/// Adds a chain of laws through formulas that are known to be equivalent.
pub fn with_derivation(call: &mut Call, answer: Answer, through: &[Id]) -> Result<Answer> {
    let (book, notation) = (call.lawbook()?, call.memory.settings.notation);
    let (mut steps, mut borrowed) = (Vec::new(), Vec::new());
    for &ends in through.array_windows() {
        let derivation = derive(call.context.formulas, call.context.budget, &book, ends, notation)?;
        steps.extend(derivation.steps);
        borrowed.extend(derivation.borrowed);
    }
    if steps.is_empty() {
        call.context.notes.push("there is nothing to derive, since the formulas are the same".into());
    }
    if !borrowed.is_empty() {
        let names = listed(borrowed.iter().unique(), "and");
        call.context.notes.push(format!("this also takes standard laws that the course does not list: {names}"));
    }
    let data =
        steps.iter().map(|(law, formula)| Data::object([("law", (**law).into()), ("formula", (*formula).into())]));
    let links = steps.iter().map(|(law, formula)| (*formula, Role::Heading.says(&**law))).collect();
    Ok(answer.field("steps", Data::list(data)).block(Block::Chain(Chain { start: through[0], links })))
}

fn equiv(call: &mut Call) -> Result<Answer> {
    let sides = call.formulas()?;
    let (mut differences, mut is_exact) = (Vec::new(), true);
    for pair in sides.windows(2) {
        let same = call.context.formulas.apply(Op::Iff, pair);
        let differ = call.context.formulas.not(same);
        let mut found = model(call, differ)?;
        let free = [pair[0], pair[1]].map(|side| call.dont_cares(side));
        if found.is_some() && free != [Id::FALSE; 2] {
            let excused = call.context.formulas.or(&[same, free[0], free[1]]);
            let matters = call.context.formulas.not(excused);
            (found, is_exact) = (model(call, matters)?, false);
        }
        differences.push(found);
    }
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
            Ok(answer.block(counterexample).line(values(call, sides[0], model)))
        }
        _ => with_links(call, answer, sides, differences),
    }
}

/// Which of two formulas that differ under a valuation is the true one.
fn values(call: &Call, first: Id, model: &Model) -> Phrase {
    let atoms = model.0.iter().map(|literal| literal.atom).collect_vec();
    let holds = Circuit::new(call.context.formulas, &[first], &atoms).holds(model.values());
    phrase!["there the first is ", Part::Value(holds), " and the second is ", Part::Value(!holds)]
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
