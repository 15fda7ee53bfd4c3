//! Clause learning for the model counter, which backtracks in order and never jumps.
//!
//! Invariant: every learned clause and unit follows from the problem's own clauses. It is the clause in conflict,
//! resolved with the reasons of literals on the latest branch, and each reason is such a clause. A literal with no
//! reason stays in the result, so nothing rests on a decision unseen.
//!
//! A reduction moves learned clauses in the store, which leaves the reasons on the trail stale. That does no harm:
//! analysis reads only the reasons of the latest branch, a reduction comes after it, and the branch is then undone.

use crate::cnf::{Lit, Var};
use crate::solver::propagate::{ClauseRef, Conflict, Propagator, Reason};

pub struct Learner {
    /// How often each variable has lately been part of a conflict.
    pub activity: Vec<f32>,
    conflicts: usize,
    /// Literals that hold outright.
    units: Vec<Lit>,
    clauses: Vec<ClauseRef>,
    /// How many clauses are kept before the longer half is dropped.
    capacity: usize,
    /// What each reduction adds to that.
    growth: usize,
    /// The last clause learned, which propagates once its branch is undone.
    asserting: Option<ClauseRef>,
    /// Marks the literals met in the current analysis.
    seen: Vec<bool>,
}

impl Learner {
    pub fn new(variables: usize, capacity: usize) -> Self {
        let (activity, seen) = (vec![0.0; variables], vec![false; 2 * variables]);
        let growth = capacity.div_ceil(10);
        Self { growth, activity, conflicts: 0, units: Vec::new(), clauses: Vec::new(), capacity, asserting: None, seen }
    }

    /// Makes `lit` true with all that follows, and learns from a conflict. Returns whether there was none.
    pub fn assume(&mut self, propagator: &mut Propagator, lit: Lit) -> bool {
        let mark = propagator.mark();
        let Propagator { assignment, store, .. } = propagator;
        let mut consistent = assignment.set(lit, Reason::None).is_ok();
        consistent &= self.units.iter().all(|&unit| assignment.set(unit, Reason::None).is_ok());
        if let Some(clause) = self.asserting.take()
            && let [first, ref rest @ ..] = store[clause.range()]
            && rest.iter().all(|&other| assignment.is_true(!other))
        {
            consistent &= assignment.set(first, Reason::Clause(clause)).is_ok();
        }
        if consistent && let Err(conflict) = propagator.propagate() {
            self.learn(propagator, conflict, mark);
            return false;
        }
        consistent
    }

    /// Resolves back to the first unique implication point of the part of the trail from `mark` on.
    fn learn(&mut self, propagator: &mut Propagator, (falsified, reason): Conflict, mark: usize) {
        let Propagator { assignment, store, .. } = &*propagator;
        // The true literals that together lead to the conflict.
        let mut met = vec![!falsified];
        self.seen[(!falsified).index()] = true;
        let mut meet = |seen: &mut [bool], implied: Lit, reason: Reason| {
            let causes = match reason {
                Reason::None => &[][..],
                Reason::Implied(cause) => &[!cause],
                Reason::Clause(clause) => &store[clause.range()],
            };
            for &other in causes.iter().filter(|&&other| other != implied) {
                if !std::mem::replace(&mut seen[(!other).index()], true) {
                    met.push(!other);
                }
            }
        };
        meet(&mut self.seen, falsified, reason);
        let trail = &assignment.trail;
        for position in (mark..trail.len()).rev() {
            let is_open = |lit: &Lit| self.seen[lit.index()];
            if is_open(&trail[position]) && !matches!(assignment.reasons[position], Reason::None) {
                if !trail[mark..position].iter().rev().any(is_open) {
                    break;
                }
                meet(&mut self.seen, trail[position], assignment.reasons[position]);
                self.seen[trail[position].index()] = false;
            }
        }
        // The two latest literals go first, to be watched.
        let latest = trail.iter().rev().filter(|lit| std::mem::take(&mut self.seen[lit.index()]));
        let mut clause: Vec<Lit> = latest.take(2).map(|&lit| !lit).collect();
        for lit in met {
            self.bump(lit.var());
            if std::mem::take(&mut self.seen[lit.index()]) {
                clause.push(!lit);
            }
        }
        self.keep(propagator, &clause);
    }

    fn bump(&mut self, var: Var) {
        self.activity[var.index()] += 1.0;
    }

    /// Adds a clause that follows from the problem's.
    pub(super) fn keep(&mut self, propagator: &mut Propagator, literals: &[Lit]) {
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(128) {
            for activity in &mut self.activity {
                *activity /= 2.0;
            }
        }
        if self.clauses.len() >= self.capacity {
            self.reduce(propagator);
        }
        if literals.len() < 2 {
            self.units.extend(literals);
            return;
        }
        let clause = ClauseRef { start: propagator.store.len() as u32, length: literals.len() as u32 };
        propagator.store.extend_from_slice(literals);
        propagator.watch(clause);
        self.clauses.push(clause);
        self.asserting = Some(clause);
    }

    /// Drops the longer half of the learned clauses.
    fn reduce(&mut self, propagator: &mut Propagator) {
        let first = propagator.clauses.last().map_or(0, |last| last.range().end);
        let old = propagator.store.split_off(first);
        self.clauses.sort_by_key(|clause| clause.length);
        self.clauses.truncate(self.capacity / 2);
        for clause in &mut self.clauses {
            let literals = &old[clause.start as usize - first..][..clause.length as usize];
            clause.start = propagator.store.len() as u32;
            propagator.store.extend_from_slice(literals);
        }
        propagator.rewatch(&self.clauses);
        self.capacity = (self.capacity + self.growth).min(100_000);
    }

    #[cfg(test)]
    pub fn capacity(&self) -> usize {
        self.capacity
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::solver::oracle::{models, samples};

    /// Goes through the whole tree of cases, and looks at what has been learned at each conflict.
    fn search(learner: &mut Learner, propagator: &mut Propagator, models: &[Vec<bool>]) -> usize {
        let Some(var) = (0..propagator.variables()).map(Var::new).find(|&var| propagator.assignment.is_open(var))
        else {
            return 1;
        };
        let mut count = 0;
        for value in [true, false] {
            let mark = propagator.mark();
            if learner.assume(propagator, var.is(value)) {
                count += search(learner, propagator, models);
            } else {
                let clauses = learner.clauses.iter().map(|clause| &propagator.store[clause.range()]);
                for clause in clauses.chain(learner.units.chunks(1)) {
                    assert!(models.iter().all(|model| clause.iter().any(|lit| lit.is_true_in(model))), "{clause:?}");
                }
            }
            propagator.undo(mark);
        }
        count
    }

    #[test]
    fn what_is_learned_follows_from_the_clauses() {
        let mut conflicts = 0;
        for cnf in samples(400) {
            let models = models(&cnf);
            for capacity in [2, 3000] {
                let Some(mut propagator) = Propagator::new(&cnf, &Budget::default()).unwrap() else { continue };
                let mut learner = Learner::new(cnf.variables(), capacity);
                assert_eq!(search(&mut learner, &mut propagator, &models), models.len(), "{cnf:?}");
                conflicts += learner.conflicts;
            }
        }
        assert!(conflicts > 500, "{conflicts}");
    }
}
