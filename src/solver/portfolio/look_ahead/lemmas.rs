//! The proof of a look-ahead search: a lemma for each decision that fails, whether it was only tried or really made.
//!
//! Invariant: a literal on the trail whose reason is a lemma has one here, and its other literals were false before it.

use super::trail::{ClauseId, Conflict, Reason, Trail};
use crate::cnf::Lit;
use crate::solver::certificate::{ClauseNumber, Hint, SharedRecorder};

pub struct Lemmas {
    recorder: SharedRecorder,
    /// By the variable that each sets.
    lemmas: Vec<Option<(ClauseNumber, Vec<Lit>)>>,
    /// For each variable, whether the conflict at hand rests on it and has not been traced past it.
    is_needed: Vec<bool>,
}

impl Lemmas {
    pub fn new(recorder: SharedRecorder, variables: usize) -> Self {
        Self { recorder, lemmas: vec![None; variables], is_needed: vec![false; variables + 1] }
    }

    /// Derives that the last decision is false, given literals of earlier levels. With no decision, that is the empty
    /// clause. The level's own lemmas are then of no more use.
    pub fn refute_level<const K: usize>(&mut self, trail: &Trail<K>, conflict: Conflict) {
        let Self { recorder, lemmas, is_needed } = self;
        let mut recorder = recorder.borrow_mut();
        let given = |ClauseId(id)| (recorder.given(id as usize), &trail.clauses[id as usize][..]);
        let (mut hints, mut clause) = (Vec::with_capacity(64), Vec::with_capacity(128));
        let mut cite = |(number, literals): (ClauseNumber, &[Lit]), is_needed: &mut [bool]| {
            hints.push(Hint::Unit(number));
            let is_new =
                |lit: &&Lit| **lit != trail.never && !std::mem::replace(&mut is_needed[lit.var().index()], true);
            clause.extend(literals.iter().filter(is_new));
        };
        cite(given(conflict), is_needed);
        for &(lit, reason) in trail.level().iter().rev() {
            let var = lit.var().index();
            match (reason, &lemmas[var]) {
                _ if !is_needed[var] => continue,
                (Reason::Clause(id), _) => cite(given(id), is_needed),
                (Reason::Lemma, Some((number, literals))) => cite((*number, literals), is_needed),
                _ => {}
            }
            is_needed[var] = false;
        }
        clause.retain(|lit: &Lit| std::mem::take(&mut is_needed[lit.var().index()]));
        clause.extend(trail.decision().map(|decision| !decision));
        hints.reverse();
        let number = recorder.derive(clause.iter().copied(), &hints);
        for (spent, _) in trail.level().iter().filter_map(|(lit, _)| lemmas[lit.var().index()].take()) {
            recorder.delete(spent);
        }
        if let Some(decision) = trail.decision() {
            lemmas[decision.var().index()] = Some((number, clause));
        }
    }
}
