//! What is left of clauses once their units are propagated, which is far quicker than loading them into a solver.

use super::propagate::{Assignment, Propagator};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{Error, Result};

pub struct Reduction {
    pub assignment: Assignment,
    /// The clauses that are not yet true, in their order, without their false literals. `None` if the units clash.
    pub remainder: Option<Cnf>,
    /// What each variable of the remainder was.
    pub old: Vec<Var>,
}

impl Reduction {
    pub fn new(cnf: &Cnf, budget: &Budget) -> Result<Self> {
        Ok(match Propagator::load(cnf, budget)? {
            Ok(propagator) => {
                let (remainder, old) = propagator.remainder(cnf);
                Self { assignment: propagator.assignment, remainder: Some(remainder), old }
            }
            Err(assignment) => Self { assignment, remainder: None, old: Vec::new() },
        })
    }

    pub fn is_true(&self, lit: Lit) -> bool {
        self.assignment.is_true(lit)
    }

    /// The literals that are true, in the order in which they became so.
    pub fn units(&self) -> &[Lit] {
        &self.assignment.trail
    }

    /// For each unit, the index in `cnf` of a clause whose other literals were false before it.
    pub fn reasons(&self, cnf: &Cnf, budget: &Budget) -> Result<Vec<usize>> {
        let mut positions = vec![None; cnf.variables()];
        for (position, lit) in self.units().iter().enumerate() {
            positions[lit.var().index()] = Some(position);
        }
        let mut reasons = vec![None; self.units().len()];
        for (index, clause) in cnf.clauses().enumerate() {
            budget.spend(clause.len())?;
            let Some(&unit) = clause.iter().find(|&&lit| self.is_true(lit)) else { continue };
            let position = positions[unit.var().index()];
            let was_false = |lit: Lit| self.is_true(!lit) && positions[lit.var().index()] < position;
            if let Some(position) = position.filter(|_| clause.iter().all(|&lit| lit == unit || was_false(lit))) {
                reasons[position].get_or_insert(index);
            }
        }
        reasons.into_iter().collect::<Option<_>>().ok_or_else(|| Error::unchecked("a unit"))
    }

    /// A model of `cnf` from one of the remainder. A variable that is in neither is true.
    pub fn extend(&self, cnf: &Cnf, model: Vec<bool>) -> Vec<bool> {
        let mut values: Vec<bool> = cnf.vars().map(|var| !self.is_true(var.is(false))).collect();
        for (var, value) in self.old.iter().zip(model) {
            values[var.index()] = value;
        }
        values
    }
}
