//! Resolution refutations, read off the clauses that DPLL learns. Each step is worked out anew and checked.

use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{Error, Result};
use crate::solver::dpll::{ClauseId, Dpll, Event, ResolutionChain, Strategy};

/// Clauses that end in the empty one, each given or the resolvent of two before it.
#[derive(Default)]
pub struct Refutation {
    pub steps: Vec<Inference>,
    /// For each clause, the number of its step, from 1.
    numbers: FxHashMap<Vec<Lit>, usize>,
    /// The memory that the refutation takes, measured in formula nodes.
    size: usize,
}

pub struct Inference {
    pub clause: Vec<Lit>,
    /// The numbers, from 1, of its parents, and the variable resolved on.
    pub parents: Option<([usize; 2], Var)>,
}

/// A refutation with only the clauses that it needs, if there is one.
pub fn refute(cnf: &Cnf, budget: &Budget) -> Result<Option<Refutation>> {
    let mut search = Dpll::new(cnf, Strategy { learn: true, pure: false, ..Strategy::default() });
    let (mut learned, mut last) = (FxHashMap::<ClauseId, ResolutionChain>::default(), None);
    let satisfiable = search.run(budget, &mut |_, event| {
        if let Event::Learned { derivation: chain, clause, .. } = event {
            last = Some(clause);
            if !chain.steps.is_empty() {
                learned.insert(clause, chain);
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    let (false, Some(empty)) = (satisfiable, last) else { return Ok(None) };
    // In the order of ids, the given clauses come first, and each learned clause comes after those that it was resolved
    // from.
    let (mut needed, mut pending) = (std::collections::BTreeSet::new(), vec![empty]);
    while let Some(id) = pending.pop() {
        if needed.insert(id)
            && let Some(chain) = learned.get(&id)
        {
            pending.extend(chain.steps.iter().map(|step| step.with).chain([chain.conflict]));
        }
    }
    let (mut refutation, mut numbers) = (Refutation::default(), FxHashMap::default());
    for id in needed {
        let number = match learned.get(&id) {
            None => refutation.add(cnf.clause(id.index()).iter().copied().sorted().dedup().collect(), None),
            Some(chain) => {
                let mut so_far: usize = numbers[&chain.conflict];
                for step in &chain.steps {
                    budget.spend(refutation.steps[so_far - 1].clause.len())?;
                    budget.allow_nodes(refutation.size)?;
                    so_far = refutation.resolve([so_far, numbers[&step.with]], step.on)?;
                }
                so_far
            }
        };
        numbers.insert(id, number);
    }
    let last = refutation.numbers.get(&Vec::new()).copied().ok_or_else(|| Error::unchecked("the refutation"))?;
    Ok(Some(refutation.leading_to(last)))
}

impl Refutation {
    /// Adds a clause unless it is there already, and gives the number of its step.
    fn add(&mut self, clause: Vec<Lit>, parents: Option<([usize; 2], Var)>) -> usize {
        *self.numbers.entry(clause.clone()).or_insert_with(|| {
            self.size += 20 + clause.len();
            self.steps.push(Inference { clause, parents });
            self.steps.len()
        })
    }

    fn resolve(&mut self, parents: [usize; 2], on: Var) -> Result<usize> {
        let [a, b] = parents.map(|number| &self.steps[number - 1].clause);
        let pivots = |clause: &Vec<Lit>| clause.iter().copied().filter(|lit| lit.var() == on).exactly_one().ok();
        if pivots(a).is_none_or(|lit| pivots(b) != Some(!lit)) {
            return Err(Error::unchecked("the refutation"));
        }
        Ok(self.add(a.iter().merge(b).copied().filter(|lit| lit.var() != on).dedup().collect(), Some((parents, on))))
    }

    /// Only the steps that the one with this number rests on.
    fn leading_to(mut self, last: usize) -> Self {
        self.steps.truncate(last);
        let mut used: Vec<bool> = (1..=last).map(|number| number == last).collect();
        for (index, step) in self.steps.iter().enumerate().rev() {
            if used[index]
                && let Some(([first, second], _)) = step.parents
            {
                (used[first - 1], used[second - 1]) = (true, true);
            }
        }
        let (mut kept, mut numbers) = (Self::default(), Vec::new());
        for (step, used) in self.steps.into_iter().zip(used) {
            let parents = step.parents.map(|(parents, on)| (parents.map(|parent| numbers[parent - 1]), on));
            numbers.push(if used { kept.add(step.clause, parents) } else { 0 });
        }
        kept
    }
}
