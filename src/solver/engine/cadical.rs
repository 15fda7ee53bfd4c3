//! CaDiCaL, which is C++ and is linked in.

use std::ffi::OsString;
use std::sync::LazyLock;

use cadical_sys::{CaDiCal, Status, Terminator};

use super::backend::{Backend, Verdict, Workload};
use super::tracer::Tracer;
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::{Error, Result};
use crate::solver::certificate::SharedRecorder;

pub struct Cadical {
    solver: CaDiCal,
    variables: usize,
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

impl Terminator for Budget {
    fn terminated(&mut self) -> bool {
        self.check().is_err()
    }
}

impl Backend for Cadical {
    const NAME: &str = "CaDiCaL";
    const CAN_PROVE: bool = true;

    fn new(variables: usize, workload: Workload, recorder: Option<SharedRecorder>, budget: &Budget) -> Result<Self> {
        static STEERING: LazyLock<Vec<(String, OsString)>> = LazyLock::new(steering_variables);
        if let Some((name, _)) = STEERING.first() {
            return Err(Error::solver(format!("the environment's {name} would steer the solver")).with_hint("unset it"));
        }
        let options = match workload {
            // Trying "lucky" assignments before each question costs time, and overrides `prefer`. Bounded variable
            // addition, or `factor`, makes short work of pigeonhole-like clauses.
            Workload::ManyQuestions => &[("lucky", false), ("factor", true)][..],
            // Staying in the mode with rare restarts about halves the time on small, dense problems such as random
            // clauses, and more than doubles it on large ones such as 70 queens.
            Workload::SimplifyFirst => {
                &[("preprocesslight", true), ("factor", true), ("stabilizeonly", variables <= 1000)]
            }
            Workload::SearchFirst => &[("lucky", false)],
            Workload::RareRestarts => &[("lucky", false), ("stabilizeonly", true)],
        };
        let mut solver = CaDiCal::new();
        for &(option, on) in options {
            solver.set(option, on.into());
        }
        // Every variable is declared below, and checking that at each literal slows loading.
        solver.set("factorcheck", 0);
        if let Some(recorder) = recorder {
            solver.connect_proof_tracer1(Tracer::new(recorder), true, false);
        }
        solver.connect_terminator(budget.clone());
        solver.resize(variables as i32);
        Ok(Self { solver, variables })
    }

    fn fresh(&mut self) -> Var {
        Lit::from_dimacs(self.solver.declare_one_more_variable()).var()
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        for lit in clause {
            self.solver.add(lit.dimacs());
        }
        self.solver.add(0);
    }

    fn constrain(&mut self, clause: impl IntoIterator<Item = Lit>) {
        for lit in clause {
            self.solver.constrain(lit.dimacs());
        }
        self.solver.constrain(0);
    }

    fn prefer(&mut self, lit: Lit) {
        self.solver.phase(lit.dimacs());
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: Option<u16>) -> Verdict {
        if let Some(conflicts) = conflicts {
            self.solver.limit("conflicts", conflicts.into());
        }
        for lit in assumptions {
            self.solver.assume(lit.dimacs());
        }
        match self.solver.solve() {
            Status::SATISFIABLE => {
                let value = |index| self.solver.val(Var::new(index).is(true).dimacs()) > 0;
                Verdict::Satisfiable((0..self.variables).map(value).collect())
            }
            Status::UNSATISFIABLE => Verdict::Unsatisfiable,
            Status::UNKNOWN => Verdict::Unknown,
        }
    }

    fn failed(&mut self, assumption: Lit) -> bool {
        self.solver.failed(assumption.dimacs())
    }
}
