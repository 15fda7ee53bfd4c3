//! Every model of some clauses, in table order, by backtracking with unit propagation.
//!
//! Plain backtracking is the quickest way to list models that lie close together. Where it goes long without
//! one, the built-in solver is asked about each branch until the next model is reached.

use std::sync::Arc;

use super::engine::Cdcl;
use super::propagate::Propagator;
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{Error, Result};

/// Conflicts since the last model after which the built-in solver is asked, at first.
const PATIENCE: usize = 4000;

struct Decision {
    lit: Lit,
    /// The variable's position in the order.
    position: usize,
    mark: usize,
}

pub struct Enumerator {
    cnf: Arc<Cnf>,
    budget: Budget,
    /// `None` when no model is left.
    propagator: Option<Propagator>,
    /// The shown variables and then the others. Models that agree on the shown ones count as one.
    order: Vec<Var>,
    shown: usize,
    decisions: Vec<Decision>,
    started: bool,
    patience: usize,
    guide: Option<Cdcl>,
}

impl Enumerator {
    /// `shown` must be sorted.
    pub fn new(cnf: Arc<Cnf>, shown: &[Var], budget: &Budget) -> Result<Self> {
        let hidden = cnf.vars().filter(|var| shown.binary_search(var).is_err());
        let order = shown.iter().copied().chain(hidden).collect();
        let propagator = Propagator::new(&cnf, budget)?;
        let (decisions, patience) = (Vec::new(), PATIENCE);
        Ok(Self {
            cnf,
            budget: budget.clone(),
            propagator,
            order,
            shown: shown.len(),
            decisions,
            started: false,
            patience,
            guide: None,
        })
    }

    /// A variable's value in the model just found.
    pub fn value(&self, var: Var) -> bool {
        self.propagator.as_ref().is_some_and(|propagator| propagator.assignment.is_true(var.is(true)))
    }

    /// Moves to the next model, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(mut propagator) = self.propagator.take() else { return Ok(false) };
        let mut alive = !std::mem::replace(&mut self.started, true);
        self.forget_hidden_decisions();
        let mut conflicts = 0;
        loop {
            self.budget.spend(32)?;
            let (lit, position) = if alive {
                let from = self.decisions.last().map_or(0, |last| last.position + 1);
                let open = self.order[from..].iter().position(|&var| propagator.assignment.is_open(var));
                let Some(skipped) = open else { break };
                (self.order[from + skipped].is(true), from + skipped)
            } else {
                let Some(last) = std::iter::from_fn(|| self.decisions.pop()).find(|last| last.lit.value()) else {
                    return Ok(false);
                };
                propagator.undo(last.mark);
                (!last.lit, last.position)
            };
            self.decisions.push(Decision { lit, position, mark: propagator.mark() });
            alive = propagator.assume(lit).is_ok();
            conflicts += usize::from(!alive);
            if alive && conflicts > self.patience {
                if self.follow_guide(&mut propagator)? {
                    break;
                }
                alive = false;
            }
        }
        self.propagator = Some(propagator);
        Ok(true)
    }

    fn forget_hidden_decisions(&mut self) {
        let shown = self.decisions.partition_point(|decision| decision.position < self.shown);
        self.decisions.truncate(shown);
    }

    /// Goes straight to the first model below the current decisions. If there is none, drops the decisions
    /// that are not to blame.
    fn follow_guide(&mut self, propagator: &mut Propagator) -> Result<bool> {
        let guide = match &mut self.guide {
            Some(guide) => guide,
            None => self.guide.insert(Cdcl::new(&self.cnf, &self.budget)?),
        };
        let mut fixed: Vec<Lit> = self.decisions.iter().map(|decision| decision.lit).collect();
        let Some(mut model) = guide.solve(&fixed)? else {
            let blamed = fixed.iter().rposition(|&lit| guide.failed(lit)).map_or(0, |last| last + 1);
            // If many decisions have to be undone, plain backtracking was wasting its time, so the solver is asked
            // sooner next time.
            let lost = fixed.len() - blamed > 8;
            self.patience = if lost { self.patience / 2 + 10 } else { (self.patience + 10).min(PATIENCE) };
            self.decisions.truncate(blamed);
            return Ok(false);
        };
        for (position, &var) in self.order.iter().enumerate() {
            if !propagator.assignment.is_open(var) {
                continue;
            }
            fixed.push(var.is(true));
            if position < self.shown && !model[var.index()] {
                model = guide.solve(&fixed)?.unwrap_or(model);
            }
            let lit = var.is(model[var.index()]);
            fixed.pop();
            fixed.push(lit);
            self.decisions.push(Decision { lit, position, mark: propagator.mark() });
            propagator.assume(lit).map_err(|_| Error::unchecked("a model"))?;
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::oracle::{projected_models, projections, samples};

    #[test]
    fn models_come_in_table_order_with_and_without_the_guide() {
        let mut guided = 0;
        for cnf in samples(400) {
            for (shown, is_impatient) in itertools::iproduct!(projections(&cnf), [false, true]) {
                let mut enumerator = Enumerator::new(cnf.clone().into(), &shown, &Budget::default()).unwrap();
                let mut found = Vec::new();
                loop {
                    enumerator.patience = if is_impatient { 0 } else { PATIENCE };
                    if !enumerator.advance().unwrap() {
                        break;
                    }
                    found.push(shown.iter().map(|&var| enumerator.value(var)).collect::<Vec<_>>());
                }
                assert_eq!(found, projected_models(&cnf, &shown), "{cnf:?}");
                guided += usize::from(enumerator.guide.is_some());
            }
        }
        assert!(guided > 100, "{guided}");
    }
}
