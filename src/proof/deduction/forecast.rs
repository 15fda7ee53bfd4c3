//! A quick dry run of the search, which fails if the proof is sure to pass the limit on lines.
//!
//! It refuses `prove ~pigeonhole(9)` at once, where the search would spend over a minute on minimal cores. A cap on the
//! search's goals, lines or solver calls cannot replace it: that search makes few calls, each of them hard, while many
//! proofs that are found make far more.
//!
//! Invariant: the search writes at least as many lines as the dry run, whichever cores the solver finds.
//!
//! The dry run knows only how clauses are refuted by cases, and leaves other goals open. It drops each clause that has
//! a pure literal, or a literal that is a fact. If the search splits on such a clause, then its case for that literal
//! still has to refute the other clauses, so it is no shorter. Among the remaining clauses, the dry run splits on the
//! one that the search prefers, provided that the rest have a model. That clause is then in every core, so the search
//! splits on it too.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::goal::{Fact, Goal};
use super::search::{KnownCores, best_tactic, preference};
use super::tactics::{Tactic, TacticChooser, can_extract};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Literal, Op};
use crate::solver::{Incremental, Problem};

/// Dropping clauses makes more literals pure. This many rounds of it are made at each goal.
const ROUNDS: usize = 3;

#[derive(Default)]
pub struct Forecast {
    /// Whether some clauses, in the order of their ids, have a model.
    satisfiable: FxHashMap<Vec<Id>, bool>,
}

impl TacticChooser for Forecast {
    fn choose(&mut self, builder: &mut Builder, goal: &mut Goal, _: usize) -> Result<Option<Tactic>> {
        if can_extract(builder, goal) {
            return Ok(Some(Tactic::Extract));
        }
        // A goal may be left open only inside a subproof. Elsewhere the lines of its proof would stay in scope, and
        // could shorten the proofs of later goals.
        if matches!(builder.formulas.op(goal.conclusion), Some(Op::Not | Op::Implies)) {
            return Ok(
                best_tactic(builder, goal, &mut KnownCores::default())?.filter(|&tactic| tactic == Tactic::Intro)
            );
        }
        if goal.conclusion != Id::FALSE {
            return Ok(None);
        }
        let Some(left) = without_needless_clauses(builder.formulas, builder.budget, &goal.facts)? else {
            return Ok(None);
        };
        goal.facts = left;
        let splits = goal.facts.iter().positions(|fact| builder.formulas.op(fact.subject()) == Some(Op::Or));
        let ranked: Vec<_> =
            splits.map(|index| preference(builder, goal, index).map(|rank| (rank, index))).try_collect()?;
        let Some((_, best)) = ranked.into_iter().min() else { return Ok(None) };
        let mut rest = goal.facts.iter().map(|fact| fact.formula(builder.formulas)).collect_vec();
        rest.swap_remove(best);
        Ok(self.is_satisfiable(builder, rest)?.then_some(Tactic::Cases(best)))
    }
}

impl Forecast {
    fn is_satisfiable(&mut self, builder: &mut Builder, mut clauses: Vec<Id>) -> Result<bool> {
        clauses.sort_unstable();
        if let Some(&known) = self.satisfiable.get(&clauses) {
            return Ok(known);
        }
        let root = builder.formulas.and(&clauses);
        let problem = Problem::new(builder.formulas, root);
        let has_model = Incremental::new(builder.formulas, builder.budget, &problem, &[])?.0.model(&[])?.is_some();
        self.satisfiable.insert(clauses, has_model);
        Ok(has_model)
    }
}

/// The literals of a fact that is a clause.
fn literals(formulas: &Formulas, fact: &Fact) -> Option<Vec<Literal>> {
    match *fact {
        Fact::Holds(id) => formulas.operands_of(Op::Or, id).into_iter().map(|part| formulas.as_literal(part)).collect(),
        Fact::Denied(_) => Some(vec![!formulas.as_literal(fact.subject()).filter(|literal| literal.value)?]),
    }
}

/// The facts, without the clauses that have a pure literal or a literal that is itself a fact. `None` unless all facts
/// are clauses.
fn without_needless_clauses(formulas: &Formulas, budget: &Budget, facts: &[Fact]) -> Result<Option<Vec<Fact>>> {
    let clauses: Option<Vec<_>> = facts.iter().map(|fact| Some((fact, literals(formulas, fact)?))).collect();
    let Some(mut clauses) = clauses else { return Ok(None) };
    // For each literal in the clauses, whether it is a fact.
    let mut is_unit = FxHashMap::with_capacity_and_hasher(2 * facts.len(), Default::default());
    for _ in 0..ROUNDS {
        is_unit.clear();
        for (_, clause) in &clauses {
            budget.spend(clause.len())?;
            for &literal in clause {
                *is_unit.entry(literal).or_insert(false) |= clause.len() == 1;
            }
        }
        clauses.retain(|(_, clause)| {
            clause.iter().all(|&literal| is_unit.contains_key(&!literal) && (clause.len() == 1 || !is_unit[&literal]))
        });
    }
    Ok(Some(clauses.into_iter().map(|(fact, _)| fact.clone()).collect()))
}

#[cfg(test)]
mod tests {
    use super::super::search::AutomaticChooser;
    use super::super::tactics::solve;
    use super::*;
    use crate::proof::laws::{Lawbook, Standing};
    use crate::proof::rules::{Inference, Kind, Rulebook, Rules, Schema};
    use crate::random::Random;
    use crate::solver::first_model;

    /// The names of the rules that refute clauses. Lines are only counted here, so one form does for all.
    fn rulebook(formulas: &mut Formulas, budget: &Budget) -> Rulebook {
        let (mut rules, p) = (Rules::default(), formulas.atom("p"));
        for name in ["reit", "|E", "~E", "falseE"] {
            let schema = Schema::prove(formulas, budget, &Inference::from_lines([p], p), Standing::Basic).unwrap();
            assert!(rules.add(name, Kind::Inference, schema.ok()));
        }
        assert!(rules.add("assumption", Kind::Assumption(None), None));
        Rulebook::new(&rules, &Rules::default(), Lawbook::new(&Default::default(), &Default::default()))
    }

    #[test]
    fn the_search_writes_no_fewer_lines() {
        let (mut random, budget, mut formulas) = (Random(1), Budget::default(), Formulas::default());
        let book = rulebook(&mut formulas, &budget);
        let atoms = ["a", "b", "c", "d", "e", "f", "g"].map(|name| formulas.intern(name));
        let (mut split, mut fewer) = (0, 0);
        for _ in 0..1000 {
            let mut clauses = Vec::new();
            let has_model = |formulas: &mut Formulas, clauses: &[Id]| {
                let root = formulas.and(clauses);
                let problem = Problem::new(formulas, root);
                first_model(formulas, &budget, &problem).unwrap().is_some()
            };
            while has_model(&mut formulas, &clauses) {
                let length = [1, 2, 2, 2, 2, 3, 3, 3, 4][random.below(9)];
                let literal = |_| Literal { atom: atoms[random.below(atoms.len())], value: random.chance(0.5) };
                let clause = formulas.join_literals(Op::Or, (0..length).map(literal));
                clauses.push(if random.chance(0.5) { formulas.in_pairs(clause) } else { clause });
            }
            // The dry run goes furthest where few clauses can be spared.
            for index in (0..clauses.len()).rev().filter(|_| random.chance(0.8)) {
                let spared = clauses.remove(index);
                if has_model(&mut formulas, &clauses) {
                    clauses.insert(index, spared);
                }
            }
            let mut lines = |chooser: &mut dyn TacticChooser| {
                let mut builder = Builder::new(&mut formulas, &budget, &book, &clauses).unwrap();
                let goal = Goal::new(&clauses, Id::FALSE);
                solve(&mut builder, chooser, goal, 0).unwrap();
                builder.written()
            };
            let (least, written) = (lines(&mut Forecast::default()), lines(&mut AutomaticChooser::default()));
            assert!(least <= written, "{least} lines foreseen and {written} written");
            split += usize::from(least > clauses.len() + 10);
            fewer += usize::from(least < written);
        }
        assert!(split > 200 && fewer > 20, "{split} with splits and {fewer} with fewer lines");
    }
}
