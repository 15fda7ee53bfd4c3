//! Clause learning for the model counter, which backtracks in order and never jumps.

use super::propagate::{ClauseRef, Conflict, Propagator, Reason};
use super::{Lit, Var};

pub struct Learner {
    /// How often each variable has lately been part of a conflict.
    pub activity: Vec<f32>,
    conflicts: usize,
    /// Literals that hold outright.
    units: Vec<Lit>,
    clauses: Vec<ClauseRef>,
    /// How many clauses are kept before the longer half is dropped.
    room: usize,
    /// The last clause learned, which propagates once its branch is undone.
    asserting: Option<ClauseRef>,
    /// Marks the literals met in the current analysis.
    seen: Vec<bool>,
}

impl Learner {
    pub fn new(variables: usize) -> Self {
        let (activity, seen) = (vec![0.0; variables], vec![false; 2 * variables]);
        Self { activity, conflicts: 0, units: Vec::new(), clauses: Vec::new(), room: 3000, asserting: None, seen }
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
        consistent && propagator.propagate().map_err(|conflict| self.learn(propagator, conflict, mark)).is_ok()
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
        for place in (mark..trail.len()).rev() {
            let is_open = |lit: &Lit| self.seen[lit.index()];
            if is_open(&trail[place]) && !matches!(assignment.reasons[place], Reason::None) {
                if !trail[mark..place].iter().rev().any(is_open) {
                    break;
                }
                meet(&mut self.seen, trail[place], assignment.reasons[place]);
                self.seen[trail[place].index()] = false;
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

    fn keep(&mut self, propagator: &mut Propagator, literals: &[Lit]) {
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(128) {
            self.activity.iter_mut().for_each(|activity| *activity /= 2.0);
        }
        if self.clauses.len() >= self.room {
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
        self.clauses.truncate(self.room / 2);
        for clause in &mut self.clauses {
            let literals = &old[clause.start as usize - first..][..clause.length as usize];
            clause.start = propagator.store.len() as u32;
            propagator.store.extend_from_slice(literals);
        }
        propagator.rewatch(&self.clauses);
        // Reasons may now be stale, but only those of the latest branch are ever read, and it is about to be undone.
        self.room = (self.room + 300).min(100_000);
    }
}
