//! Fast unit propagation: implication lists for binary clauses, and two watched literals for longer ones.
//!
//! Invariant: a long clause is watched by its first two literals. Once propagation has ended with no conflict, a
//! watched literal is false only if the clause has a true literal, made true no later than in that propagation.
//!
//! Each literal that becomes false has its watches visited, and a visit moves the watch to a literal that is not
//! false, or finds a true one, or makes the other watched literal true. So no clause is a unit or empty unseen.
//! Undoing needs no work on the watches: a mark is taken between two propagations, so the true literal outlasts the
//! false one or goes with it.
//!
//! A learned clause may be watched by literals that stay false. That only lets it propagate later than it could.

use std::ops::Range;

use super::lists::Lists;
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;

/// Where a clause of three or more literals, or a learned one, lies in the propagator's store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseRef {
    pub(super) start: u32,
    pub(super) length: u32,
}

impl ClauseRef {
    pub fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

/// Why a literal is true.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// It was decided, or it holds outright.
    None,
    /// This true literal implies it.
    Implied(Lit),
    Clause(ClauseRef),
}

/// A false literal, and the reason why it should be true.
pub type Conflict = (Lit, Reason);

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseRef,
    /// Another literal of the clause. While it is true the clause need not be looked at.
    blocker: Lit,
    /// Where the last search for a literal to watch ended. Going on from there keeps a long clause linear.
    resume: u32,
}

#[derive(Clone)]
pub struct Propagator {
    pub(super) assignment: Assignment,
    /// For each literal, the literals that it implies through binary clauses.
    pub(super) implied: Lists<Lit>,
    pub(super) store: Vec<Lit>,
    /// The longer clauses of the problem itself.
    pub(super) clauses: Vec<ClauseRef>,
    watches: Vec<Vec<Watch>>,
    /// How much of the trail has been propagated.
    head: usize,
}

/// The true literals, in the order in which they became so.
#[derive(Clone)]
pub struct Assignment {
    is_true: Vec<bool>,
    pub trail: Vec<Lit>,
    /// The reason for each literal of the trail.
    pub reasons: Vec<Reason>,
}

impl Assignment {
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.is_true[lit.index()]
    }

    #[inline]
    pub fn is_open(&self, var: Var) -> bool {
        !(self.is_true(var.is(true)) | self.is_true(var.is(false)))
    }

    /// Makes a literal true, unless it is false.
    #[inline]
    pub fn set(&mut self, lit: Lit, reason: Reason) -> std::result::Result<(), Conflict> {
        if !self.is_true(lit) {
            if self.is_true(!lit) {
                return Err((lit, reason));
            }
            self.is_true[lit.index()] = true;
            self.trail.push(lit);
            self.reasons.push(reason);
        }
        Ok(())
    }
}

impl Propagator {
    /// Loads `cnf` and propagates its unit clauses. `None` means that this refutes it.
    pub fn new(cnf: &Cnf, budget: &Budget) -> Result<Option<Self>> {
        Self::load(cnf, budget).map(|loaded| loaded.ok())
    }

    /// The same, but a refutation gives the literals that were true when a clause became empty.
    pub fn load(cnf: &Cnf, budget: &Budget) -> Result<std::result::Result<Self, Assignment>> {
        let literals = 2 * cnf.variables();
        let mut assignment = Assignment { is_true: vec![false; literals], trail: Vec::new(), reasons: Vec::new() };
        let (mut pairs, mut store, mut clauses, mut tidy) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for clause in cnf.clauses() {
            budget.spend(clause.len())?;
            clause.clone_into(&mut tidy);
            tidy.sort_unstable();
            tidy.dedup();
            match tidy[..] {
                [] => return Ok(Err(assignment)),
                [unit] if assignment.set(unit, Reason::None).is_err() => return Ok(Err(assignment)),
                [_] => {}
                _ if tidy.array_windows().any(|[a, b]| a.var() == b.var()) => {}
                [a, b] => pairs.push((a, b)),
                _ => {
                    clauses.push(ClauseRef { start: store.len() as u32, length: tidy.len() as u32 });
                    store.extend_from_slice(&tidy);
                }
            }
        }
        let implied = Lists::new(literals, pairs.iter().flat_map(|&(a, b)| [((!a).index(), b), ((!b).index(), a)]));
        let mut propagator = Self { assignment, implied, store, clauses, watches: Vec::new(), head: 0 };
        propagator.rewatch(&[]);
        Ok(if propagator.propagate().is_ok() { Ok(propagator) } else { Err(propagator.assignment) })
    }

    pub fn variables(&self) -> usize {
        self.assignment.is_true.len() / 2
    }

    /// Watches the first two literals of the problem's clauses and of `learned`, and of nothing else.
    pub(super) fn rewatch(&mut self, learned: &[ClauseRef]) {
        for watches in &mut self.watches {
            watches.clear();
        }
        for clause in [&self.clauses, learned].concat() {
            self.watch(clause);
        }
    }

    pub(super) fn watch(&mut self, clause: ClauseRef) {
        // Binary clauses alone need no watch lists, and a million empty ones take a while to make.
        self.watches.resize_with(self.assignment.is_true.len(), Vec::new);
        let [a, b] = [0, 1].map(|position| self.store[clause.start as usize + position]);
        self.watches[a.index()].push(Watch { clause, blocker: b, resume: 2 });
        self.watches[b.index()].push(Watch { clause, blocker: a, resume: 2 });
    }

    /// Makes a literal true, with all that follows.
    pub fn assume(&mut self, lit: Lit) -> std::result::Result<(), Conflict> {
        self.assignment.set(lit, Reason::None)?;
        self.propagate()
    }

    pub fn propagate(&mut self) -> std::result::Result<(), Conflict> {
        while let Some(&lit) = self.assignment.trail.get(self.head) {
            self.head += 1;
            for &other in self.implied.of(lit.index()) {
                self.assignment.set(other, Reason::Implied(lit))?;
            }
            if self.watches.get((!lit).index()).is_some_and(|watches| !watches.is_empty()) {
                self.visit_watches(!lit)?;
            }
        }
        Ok(())
    }

    fn visit_watches(&mut self, falsified: Lit) -> std::result::Result<(), Conflict> {
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let (mut index, mut outcome) = (0, Ok(()));
        while index < watches.len() && outcome.is_ok() {
            let Watch { clause, blocker, resume } = watches[index];
            index += 1;
            if self.assignment.is_true(blocker) {
                continue;
            }
            let literals = &mut self.store[clause.range()];
            let other = if literals[0] == falsified { literals[1] } else { literals[0] };
            watches[index - 1].blocker = other;
            if self.assignment.is_true(other) {
                continue;
            }
            let mut positions = (resume as usize..literals.len()).chain(2..resume as usize);
            match positions.find(|&position| !self.assignment.is_true(!literals[position])) {
                Some(position) => {
                    let replacement = std::mem::replace(&mut literals[position], falsified);
                    [literals[0], literals[1]] = [other, replacement];
                    index -= 1;
                    self.watches[replacement.index()]
                        .push(Watch { resume: position as u32, ..watches.swap_remove(index) });
                }
                None => outcome = self.assignment.set(other, Reason::Clause(clause)),
            }
        }
        self.watches[falsified.index()] = watches;
        outcome
    }

    /// The length of the trail, to undo to.
    pub fn mark(&self) -> usize {
        self.assignment.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for lit in self.assignment.trail.drain(mark..) {
            self.assignment.is_true[lit.index()] = false;
        }
        self.assignment.reasons.truncate(mark);
        self.head = self.head.min(mark);
    }

    /// The clauses of `cnf` that are not yet true, without their false literals, over the variables left in them.
    /// Also gives what each new variable was.
    pub fn remainder(&self, cnf: &Cnf) -> (Cnf, Vec<Var>) {
        let is_true = |lit: Lit| self.assignment.is_true(lit);
        let left = || cnf.clauses().filter(|clause| !clause.iter().any(|&lit| is_true(lit)));
        let mut occurs = vec![false; cnf.variables()];
        for clause in left() {
            for &lit in clause {
                occurs[lit.var().index()] = !is_true(!lit);
            }
        }
        let old: Vec<Var> = cnf.vars().filter(|var| occurs[var.index()]).collect();
        let mut new = vec![None; cnf.variables()];
        for (index, var) in old.iter().enumerate() {
            new[var.index()] = Some(Var::new(index));
        }
        let mut remainder = Cnf::new(old.len());
        for clause in left() {
            remainder.add(clause.iter().filter_map(|lit| Some(new[lit.var().index()]?.is(lit.value()))));
        }
        (remainder, old)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::random::Random;
    use crate::solver::oracle::{random_clause, samples};

    /// What follows from `assumed` by looking at every clause again and again. `None` is a conflict.
    fn closure(cnf: &Cnf, assumed: &[Lit]) -> Option<BTreeSet<Lit>> {
        let mut set: BTreeSet<Lit> = assumed.iter().copied().collect();
        loop {
            let before = set.len();
            for clause in cnf.clauses() {
                let left: BTreeSet<Lit> = clause.iter().copied().filter(|&lit| !set.contains(&!lit)).collect();
                if left.len() <= 1 {
                    set.insert(*left.first()?);
                }
            }
            if set.len() == before {
                return set.iter().all(|&lit| !set.contains(&!lit)).then_some(set);
            }
        }
    }

    #[test]
    fn it_finds_all_that_follows_after_any_assuming_and_undoing() {
        let mut random = Random(4);
        for cnf in samples(400) {
            let Some(mut propagator) = Propagator::new(&cnf, &Budget::default()).unwrap() else {
                assert_eq!(closure(&cnf, &[]), None);
                continue;
            };
            let (mut assumed, mut marks) = (Vec::new(), Vec::new());
            for lit in random_clause(&mut random, &cnf, 40) {
                marks.push(propagator.mark());
                assumed.push(lit);
                let is_consistent = propagator.assume(lit).is_ok();
                let found = is_consistent.then(|| propagator.assignment.trail.iter().copied().collect());
                assert_eq!(found, closure(&cnf, &assumed), "{cnf:?} under {assumed:?}");
                if !is_consistent || random.chance(0.2) {
                    let kept = random.below(marks.len());
                    propagator.undo(marks[kept]);
                    marks.truncate(kept);
                    assumed.truncate(kept);
                }
            }
        }
    }
}
