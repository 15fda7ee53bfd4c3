//! The industrial solver. Nothing else knows that it is CaDiCaL.

use std::ffi::OsString;
use std::sync::LazyLock;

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

/// The variables of the environment that CaDiCaL would heed, with their values.
pub fn steering_variables() -> Vec<(String, OsString)> {
    let traces = ["CADICAL_API_TRACE", "CADICALAPITRACE", "CADICAL_LIDRUP_TRACE", "CADICALLIDRUPTRACE"];
    let is_heeded = |name: &str| {
        traces.contains(&name)
            || name.strip_prefix("CADICAL_").is_some_and(|option| CaDiCal::is_valid_option(&option.to_lowercase()))
    };
    let named = std::env::vars_os().filter_map(|(name, value)| Some((name.into_string().ok()?, value)));
    named.filter(|(name, _)| is_heeded(name)).collect()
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
        static STEERING: LazyLock<Vec<(String, OsString)>> = LazyLock::new(steering_variables);
        if let Some((name, _)) = STEERING.first() {
            return Err(Error::solver(format!("the environment's {name} would steer the solver")).hint("unset it"));
        }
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
