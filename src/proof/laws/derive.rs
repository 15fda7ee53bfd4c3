//! Finding a chain of laws between two equivalent formulas.

use std::rc::Rc;

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::consensus::Consensus;
use super::justification::Justification;
use super::law::{Equation, Standing};
use super::link::{Judge, regrouping};
use super::matcher::Effort;
use super::neighbours::{Move, Neighbours};
use super::normal_form::{MOST_STEPS, Normalizer};
use super::search::{Round, Search};
use super::term::{Head, Term};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Notation, Op, natural_order};
use crate::logic::LawName;
use crate::words::grouped;

/// The first round is nearly greedy and stops at any path. The cost of that path bounds the later rounds, which look
/// for a shorter one.
const FIRST_ROUND: Round = Round { step_weight: 1, work: 600_000, improves: false };
const LATER_ROUNDS: [Round; 2] =
    [Round { step_weight: 3, work: 600_000, improves: true }, Round { step_weight: 7, work: 600_000, improves: true }];

/// The chain of laws that the search has found.
#[derive(Default)]
pub struct FoundChain {
    /// Each law, with the formula that it gives. The last is the end, exactly as it was written.
    pub steps: Vec<(Rc<str>, Id)>,
    /// The laws in the chain that the course does not have.
    pub borrowed: Vec<Rc<str>>,
}

/// A chain between two equivalent formulas. Each of its links has passed the check that a student's gets.
pub fn derive(
    formulas: &mut Formulas,
    budget: &Budget,
    book: &Lawbook,
    [start, end]: [Id; 2],
    notation: Notation,
) -> Result<FoundChain> {
    let ends = [Term::of(formulas, budget, start)?, Term::of(formulas, budget, end)?];
    let (mut steps, mut term) = (Vec::new(), ends[0].clone());
    let cardinality = book.standard(LawName::Cardinality);
    let has_cardinality = |formulas: &Formulas, id| {
        formulas.subformulas(&[id]).into_iter().any(|part| matches!(formulas.op(part), Some(Op::Count(..))))
    };
    if has_cardinality(formulas, start) && start != end {
        steps.extend(cardinality.map(|law| (law, term.to_formula(formulas))));
    }
    for (law, next) in shortest_path(book, budget, &ends)? {
        term = in_familiar_order(book, law, &term, next);
        let shown = if notation.juxtaposes() { alphabetical(formulas, &term) } else { term.clone() };
        steps.push((law, shown.to_formula(formulas)));
    }
    if has_cardinality(formulas, end) && start != end {
        steps.extend(cardinality.map(|law| (law, end)));
    }
    match steps.last_mut() {
        Some((_, last)) => *last = end,
        None if start == end => {}
        None => steps.extend(regrouping(book, formulas, &ends).map(|law| (law, end))),
    }
    let name = |law: LawId| book.law(book.label(law)).name.clone();
    let befores = std::iter::once(start).chain(steps.iter().map(|&(_, formula)| formula));
    for (before, &(law, after)) in befores.zip(&steps) {
        let named = Justification::read(book, &name(law));
        if !(Judge { book, budget }).links(formulas, [before, after], named.laws().unwrap_or_default())? {
            return Err(Error::unchecked("a step"));
        }
    }
    let borrowed =
        steps.iter().filter(|&&(law, _)| book.is_borrowed(law)).map(|&(law, _)| name(law)).unique().collect();
    Ok(FoundChain { steps: steps.into_iter().map(|(law, formula)| (name(law), formula)).collect(), borrowed })
}

/// The shortest path of laws that a bounded search finds. If the search finds none, the path goes through a normal
/// form.
fn shortest_path(book: &Lawbook, budget: &Budget, ends: &[Term; 2]) -> Result<Vec<Move>> {
    if ends[0] == ends[1] {
        return Ok(Vec::new());
    }
    // A derived law that links the ends in one step is what the exercise asks to derive, so it may not be used.
    let is_the_exercise = |&(law, equation): &(LawId, &Equation)| {
        let mut neighbours = Neighbours::new([(law, equation)], Effort::Quick);
        let mut leads = |from: &Term, to: &Term| neighbours.of(from).iter().any(|(_, new)| new == to);
        equation.standing == Standing::Derived && (leads(&ends[0], &ends[1]) || leads(&ends[1], &ends[0]))
    };
    let neighbours = Neighbours::new(book.for_deriving().filter(|usable| !is_the_exercise(usable)), Effort::Quick);
    let mut search = Search::new(book, budget, neighbours.between(ends), ends);
    search.consensus = Consensus::new(book);
    search.run(FIRST_ROUND)?;
    if let (None, Some(consensus)) = (search.path(), search.consensus) {
        for outer in [Op::Or, Op::And] {
            let mut normalizer = Normalizer::new(book, consensus, outer);
            for node in search.smallest.into_iter().chain(search.ends).sorted().dedup() {
                let moves = normalizer.steps_from(search.term(node), budget)?;
                search.graph.add_path(node, moves);
            }
        }
        search.path();
    }
    for round in LATER_ROUNDS {
        search.run(round)?;
    }
    search.path().ok_or_else(|| {
        let most = grouped(MOST_STEPS);
        Error::limit(format!("these are equivalent, but their normal forms are past the limit of {most} steps"))
            .with_hint("take a part at a time, or give formulas in between, as in `equiv? F, G, H --steps`")
    })
}

/// `next`, with its operands in the order that they had in the line before, so that a reader sees what the step
/// changed.
fn in_familiar_order(book: &Lawbook, law: LawId, before: &Term, next: Term) -> Term {
    let equations = book.law(law).equations.iter().map(|equation| (law, &**equation));
    let moves = Neighbours::new(equations, Effort::Quick).of(before);
    match moves.into_iter().find(|(_, new)| *new == next) {
        Some((_, new)) => with_parts_of(before, &new),
        None => arranged_like(before, &next),
    }
}

/// `term` with each subterm that `model` has too written as it is there.
fn with_parts_of(model: &Term, term: &Term) -> Term {
    let known = model.subterms();
    term.replace(&|part| known.iter().filter(|&old| old == part).min_by_key(|old| !old.is(part)).cloned())
}

/// As [`with_parts_of`], and the operands of each row are also put in the order that `model` has them in.
fn arranged_like(model: &Term, term: &Term) -> Term {
    if term == model {
        return model.clone();
    }
    if term.head() != model.head() {
        return with_parts_of(model, term);
    }
    if term.row().is_none() {
        return term
            .with_operands(model.operands().iter().zip(term.operands()).map(|(old, new)| arranged_like(old, new)));
    }
    // The operands that stay keep their order, and the new ones stand where the first removed one stood.
    let mut new = term.operands().to_vec();
    let mut stays = |old: &Term| new.iter().position(|operand| operand == old).map(|index| new.remove(index)).is_some();
    let kept = model.operands().iter().map(&mut stays).collect_vec();
    let gone = model.operands().iter().zip(&kept).filter(|(_, kept)| !**kept).map(|(old, _)| old.clone());
    let gone = model.with_operands(gone.collect_vec());
    let mut row =
        model.operands().iter().zip(&kept).filter(|(_, kept)| **kept).map(|(old, _)| old.clone()).collect_vec();
    let index = kept.iter().position(|kept| !kept).unwrap_or(row.len());
    row.splice(index..index, new.iter().map(|operand| arranged_like(&gone, operand)));
    term.with_operands(row)
}

/// `term` with the literals of each product first and in alphabetical order, as Boolean algebra has them.
fn alphabetical(formulas: &Formulas, term: &Term) -> Term {
    let mut operands = term.operands().iter().map(|operand| alphabetical(formulas, operand)).collect_vec();
    let name = |operand: &Term| {
        let inner = if operand.op() == Some(Op::Not) { &operand.operands()[0] } else { operand };
        inner.atom().map(|atom| formulas.name(atom))
    };
    if term.head() == Head::Apply(Op::And) {
        operands.sort_by(|a, b| match (name(a), name(b)) {
            (Some(a), Some(b)) => natural_order(a, b),
            (a, b) => a.is_none().cmp(&b.is_none()),
        });
    }
    term.with_operands(operands)
}
