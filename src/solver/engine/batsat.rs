//! BatSat, a port of MiniSat to Rust. It serves where there is no CaDiCaL.

use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, lbool};

use super::backend::{Backend, Verdict, Workload};
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::Result;
use crate::solver::certificate::SharedRecorder;

pub struct Batsat {
    solver: Solver<Allowance>,
    variables: usize,
    /// The activation literal of the clause that holds for the next solve only.
    activation: Option<Lit>,
}

/// Tells the solver when to give up.
struct Allowance {
    budget: Budget,
    conflicts_left: Option<u16>,
}

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, _: &[batsat::Lit], kind: ClauseKind) {
        if let (ClauseKind::Learnt, Some(left)) = (kind, &mut self.conflicts_left) {
            *left = left.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left == Some(0) || self.budget.check().is_err()
    }
}

impl Batsat {
    fn convert(&mut self, lit: Lit) -> batsat::Lit {
        batsat::Lit::new(self.solver.var_of_int(lit.var().index() as u32), lit.value())
    }
}

impl Backend for Batsat {
    const NAME: &str = "BatSat";
    const CAN_PROVE: bool = false;

    fn new(variables: usize, _: Workload, _: Option<SharedRecorder>, budget: &Budget) -> Result<Self> {
        let mut solver = Solver::new(SolverOpts::default(), Allowance { budget: budget.clone(), conflicts_left: None });
        for _ in 0..variables {
            budget.tick()?;
            solver.new_var_default();
        }
        Ok(Self { solver, variables, activation: None })
    }

    fn fresh(&mut self) -> Var {
        Var::new(self.solver.new_var_default().idx() as usize)
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let mut clause = clause.into_iter().map(|lit| self.convert(lit)).collect();
        self.solver.add_clause_reuse(&mut clause);
    }

    fn constrain(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let activation = self.fresh().is(true);
        self.add(clause.into_iter().chain([!activation]));
        self.activation = Some(activation);
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: Option<u16>) -> Verdict {
        let activation = self.activation.take();
        let assumed: Vec<batsat::Lit> = assumptions.iter().chain(&activation).map(|&lit| self.convert(lit)).collect();
        self.solver.cb_mut().conflicts_left = conflicts;
        let status = self.solver.solve_limited(&assumed);
        if let Some(activation) = activation {
            self.add([!activation]);
        }
        if status == lbool::TRUE {
            let values = &self.solver.get_model()[..self.variables];
            Verdict::Satisfiable(values.iter().map(|&value| value == lbool::TRUE).collect())
        } else if status == lbool::FALSE {
            Verdict::Unsatisfiable
        } else {
            Verdict::Unknown
        }
    }

    fn failed(&mut self, assumption: Lit) -> bool {
        // The core is a clause, and so has the assumptions' negations.
        let negation = self.convert(!assumption);
        self.solver.unsat_core_contains_lit(negation)
    }
}
