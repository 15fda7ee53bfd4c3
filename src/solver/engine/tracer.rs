//! Hands the steps of CaDiCaL's proof to a recorder.

use cadical_sys::ProofTracer;
use rustc_hash::FxHashMap;

use crate::cnf::Lit;
use crate::solver::certificate::{ClauseNumber, Hint, SharedRecorder};

pub struct Tracer {
    recorder: SharedRecorder,
    /// The recorder's number for each of CaDiCaL's, which already derives clauses while it is being given them.
    numbers: FxHashMap<i64, ClauseNumber>,
    given: usize,
    hints: Vec<Hint>,
}

impl Tracer {
    pub fn new(recorder: SharedRecorder) -> Self {
        Self { recorder, numbers: FxHashMap::default(), given: 0, hints: Vec::new() }
    }
}

/// No clause has this number, so the checker refuses a step that cites it.
const UNKNOWN: ClauseNumber = ClauseNumber(0);

impl ProofTracer for Tracer {
    fn add_original_clause(&mut self, id: i64, _: bool, _: &[i32], is_restored: bool) {
        if !is_restored {
            self.numbers.insert(id, self.recorder.borrow().given(self.given));
            self.given += 1;
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, pivot: i32, clause: &[i32], antecedents: &[i64]) {
        self.hints.clear();
        self.hints.extend(antecedents.iter().map(|&cited| {
            let number = self.numbers.get(&cited.abs()).copied().unwrap_or(UNKNOWN);
            if cited < 0 { Hint::Case(number) } else { Hint::Unit(number) }
        }));
        let rest = clause.iter().copied().filter(|&lit| lit != pivot);
        let literals = (pivot != 0).then_some(pivot).into_iter().chain(rest).map(Lit::from_dimacs);
        self.numbers.insert(id, self.recorder.borrow_mut().derive(literals, &self.hints));
    }

    fn delete_clause(&mut self, id: i64, _: bool, _: &[i32]) {
        if let Some(number) = self.numbers.remove(&id) {
            self.recorder.borrow_mut().delete(number);
        }
    }

    // The rest is for proofs of incremental solving.
    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}
