//! The industrial solver. Nothing else knows that it is CaDiCaL.

use cadical_sys::{CaDiCal, Status, Terminator};

use super::{Cnf, Lit, Var};
use crate::budget::Budget;
use crate::error::{Error, Result};

/// An incremental solver that stops when its budget says so.
pub struct Industrial {
    solver: CaDiCal,
    variables: usize,
    budget: Budget,
}

struct Watch(Budget);

impl Terminator for Watch {
    fn terminated(&mut self) -> bool {
        self.0.check().is_err()
    }
}

impl Industrial {
    /// A solver for many questions, most of them easy.
    pub fn new(cnf: &Cnf, budget: &Budget) -> Result<Self> {
        // Trying "lucky" assignments before each question costs time, and overrides `prefer`.
        Self::configured(cnf, budget, &[("lucky", false)])
    }

    /// A solver for one question, which may be hard. It simplifies before it starts.
    pub fn for_one_question(cnf: &Cnf, budget: &Budget) -> Result<Self> {
        // Staying in the mode with rare restarts about halves the time on small, dense problems such as random
        // clauses, and more than doubles it on large ones such as 70 queens.
        let is_small = cnf.variables() <= 1000;
        Self::configured(cnf, budget, &[("preprocesslight", true), ("stabilizeonly", is_small)])
    }

    fn configured(cnf: &Cnf, budget: &Budget, options: &[(&str, bool)]) -> Result<Self> {
        let mut solver = CaDiCal::new();
        for &(option, on) in options {
            solver.set(option, on.into());
        }
        // Bounded variable addition makes short work of pigeonhole-like clauses.
        solver.set("factor", 1);
        solver.connect_terminator(Watch(budget.clone()));
        solver.resize(cnf.variables() as i32);
        let mut industrial = Self { solver, variables: cnf.variables(), budget: budget.clone() };
        for clause in cnf.clauses() {
            budget.spend(clause.len() + 1)?;
            industrial.add(clause.iter().copied());
        }
        Ok(industrial)
    }

    /// A new variable, whose value models leave out.
    pub fn fresh(&mut self) -> Var {
        Lit::from_dimacs(self.solver.declare_one_more_variable()).var()
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        clause.into_iter().for_each(|lit| self.solver.add(lit.dimacs()));
        self.solver.add(0);
    }

    pub fn add_for_next_solve(&mut self, clause: impl IntoIterator<Item = Lit>) {
        clause.into_iter().for_each(|lit| self.solver.constrain(lit.dimacs()));
        self.solver.constrain(0);
    }

    /// Makes the solver try this literal before its negation.
    pub fn prefer(&mut self, lit: Lit) {
        self.solver.phase(lit.dimacs());
    }

    /// A model in which the assumptions are true.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Option<Vec<bool>>> {
        self.attempt(assumptions)?.ok_or_else(|| Error::solver("the solver stopped without an answer"))
    }

    /// As [`Self::solve`], but `None` if that takes more than this many conflicts.
    pub fn solve_within(&mut self, conflicts: u16, assumptions: &[Lit]) -> Result<Option<Option<Vec<bool>>>> {
        self.solver.limit("conflicts", conflicts.into());
        self.attempt(assumptions)
    }

    fn attempt(&mut self, assumptions: &[Lit]) -> Result<Option<Option<Vec<bool>>>> {
        self.budget.check()?;
        assumptions.iter().for_each(|lit| self.solver.assume(lit.dimacs()));
        match self.solver.solve() {
            Status::SATISFIABLE => {
                let value = |index| self.solver.val(Var::new(index).is(true).dimacs()) > 0;
                Ok(Some(Some((0..self.variables).map(value).collect())))
            }
            Status::UNSATISFIABLE => Ok(Some(None)),
            Status::UNKNOWN => self.budget.check().map(|()| None),
        }
    }

    /// After a solve that found no model, whether this assumption was part of the reason.
    pub fn failed(&mut self, assumption: Lit) -> bool {
        self.solver.failed(assumption.dimacs())
    }
}
