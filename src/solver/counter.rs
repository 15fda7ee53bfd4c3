//! Exact model counting: split into components, count each by branching, and remember the counts.

use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::components::{Component, Splitter};
use super::learning::Learner;
use super::propagate::Propagator;
use super::{Cnf, Var};
use crate::budget::{Budget, deeper};
use crate::error::Result;

/// The number of ways to give values to the `counted` variables so that `cnf` can be true.
pub fn count(cnf: &Cnf, counted: &[Var], budget: &Budget) -> Result<BigUint> {
    let Some(propagator) = Propagator::new(cnf, budget)? else { return Ok(BigUint::ZERO) };
    let mut is_counted = vec![false; cnf.variables()];
    counted.iter().for_each(|var| is_counted[var.index()] = true);
    let (splitter, learner) = (Splitter::new(&propagator), Learner::new(cnf.variables()));
    let mut counter = Counter { propagator, splitter, learner, is_counted, cache: Cache::default(), held: 0, budget };
    counter.product(&cnf.vars().collect::<Vec<_>>())
}

/// The counts of components met before.
#[derive(Default)]
struct Cache {
    counts: FxHashMap<Rc<[u8]>, BigUint>,
    /// The keys from oldest to newest, after the `dropped` oldest.
    keys: std::collections::VecDeque<Rc<[u8]>>,
    dropped: usize,
    bytes: usize,
}

impl Cache {
    /// Past this size the oldest entries make room.
    const BYTES: usize = 512 << 20;

    fn weight(key: &[u8], count: &BigUint) -> usize {
        key.len() + count.bits() as usize / 8 + 160
    }

    fn mark(&self) -> usize {
        self.dropped + self.keys.len()
    }

    fn insert(&mut self, key: Rc<[u8]>, count: BigUint) {
        self.bytes += Self::weight(&key, &count);
        self.keys.push_back(key.clone());
        self.counts.insert(key, count);
        while self.bytes > Self::BYTES
            && let Some(oldest) = self.keys.pop_front()
        {
            self.dropped += 1;
            self.remove(&oldest);
        }
    }

    fn forget_since(&mut self, mark: usize) {
        while self.mark() > mark
            && let Some(newest) = self.keys.pop_back()
        {
            self.remove(&newest);
        }
    }

    fn remove(&mut self, key: &[u8]) {
        self.bytes -= self.counts.remove(key).map_or(0, |count| Self::weight(key, &count));
    }
}

struct Counter<'a> {
    propagator: Propagator,
    splitter: Splitter,
    learner: Learner,
    is_counted: Vec<bool>,
    cache: Cache,
    /// The variables of all components on the current path, which bound its memory.
    held: usize,
    budget: &'a Budget,
}

impl Counter<'_> {
    /// The count for the open ones among `vars`.
    fn product(&mut self, vars: &[Var]) -> Result<BigUint> {
        self.budget.spend(8 * vars.len())?;
        let mark = self.cache.mark();
        let (mut product, mut free) = (BigUint::from(1u8), 0usize);
        for component in self.splitter.split(&self.propagator, vars) {
            if let [alone] = component.vars[..] {
                free += usize::from(self.is_counted[alone.index()]);
                continue;
            }
            let key = component.key();
            if let Some(count) = self.cache.counts.get(&*key) {
                product *= count;
            } else {
                let count = deeper(|| self.sum(&component))?;
                product *= &count;
                self.cache.insert(key.into(), count);
            }
            if product == BigUint::ZERO {
                // Beside a part with no model, learned clauses may have made the other counts too small.
                self.cache.forget_since(mark);
                break;
            }
        }
        Ok(product << free)
    }

    /// The count of one component, as the sum over both values of a variable.
    fn sum(&mut self, component: &Component) -> Result<BigUint> {
        self.held += component.vars.len();
        self.budget.allow_nodes(self.held / 8)?;
        let var = self.choose(&component.vars);
        let mut sum = BigUint::ZERO;
        for value in [true, false] {
            let mark = self.propagator.mark();
            if self.learner.assume(&mut self.propagator, var.is(value)) {
                sum += self.product(&component.vars)?;
            }
            self.propagator.undo(mark);
            // With no counted variable left, all that matters is whether there is a model.
            if !self.is_counted[var.index()] && sum != BigUint::ZERO {
                break;
            }
        }
        self.held -= component.vars.len();
        Ok(sum)
    }

    /// A counted variable if there is one, in many clauses and conflicts. Ties go to the middle, which halves a chain.
    fn choose(&self, vars: &[Var]) -> Var {
        let rank = |&place: &usize| {
            let index = vars[place].index();
            let score = self.splitter.degree[index] as f32 + 10.0 * self.learner.activity[index];
            (self.is_counted[index], score.to_bits(), place.min(vars.len() - place))
        };
        vars[(0..vars.len()).max_by_key(rank).unwrap_or(0)]
    }
}
