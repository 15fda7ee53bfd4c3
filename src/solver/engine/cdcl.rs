//! The built-in solver, which learns clauses from conflicts. Nothing outside this folder knows which it is.

use super::BuiltIn;
use super::backend::{Backend, Verdict, Workload};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{Error, Result};
use crate::solver::certificate::SharedRecorder;

pub const BUILT_IN_SOLVER: &str = BuiltIn::NAME;
pub const BUILT_IN_CAN_PROVE: bool = BuiltIn::CAN_PROVE;

/// An incremental solver that fails when its budget runs out.
pub struct Cdcl<B = BuiltIn> {
    backend: B,
    budget: Budget,
}

impl Cdcl {
    /// A solver for many questions, most of them easy.
    pub fn new(cnf: &Cnf, budget: &Budget) -> Result<Self> {
        Self::load(cnf, Workload::ManyQuestions, None, budget)
    }
}

impl<B: Backend> Cdcl<B> {
    /// A solver with a recorder takes no more clauses, and no assumptions.
    pub fn load(cnf: &Cnf, workload: Workload, recorder: Option<SharedRecorder>, budget: &Budget) -> Result<Self> {
        let mut backend = B::new(cnf.variables(), workload, recorder, budget)?;
        for clause in cnf.clauses() {
            budget.spend(clause.len() + 1)?;
            backend.add(clause.iter().copied());
        }
        Ok(Self { backend, budget: budget.clone() })
    }

    /// A new variable, whose value models leave out.
    pub fn fresh(&mut self) -> Var {
        self.backend.fresh()
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.backend.add(clause);
    }

    pub fn add_for_next_solve(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.backend.constrain(clause);
    }

    /// Asks for this literal to be tried before its negation.
    pub fn prefer(&mut self, lit: Lit) {
        self.backend.prefer(lit);
    }

    /// A model in which the assumptions are true.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Option<Vec<bool>>> {
        match self.attempt(assumptions, None)? {
            Verdict::Satisfiable(values) => Ok(Some(values)),
            Verdict::Unsatisfiable => Ok(None),
            Verdict::Unknown => Err(Error::solver("the solver stopped without an answer")),
        }
    }

    /// The verdict, which is unknown if it takes more than this many conflicts.
    pub fn attempt(&mut self, assumptions: &[Lit], conflicts: Option<u16>) -> Result<Verdict> {
        self.budget.check()?;
        let verdict = self.backend.solve(assumptions, conflicts);
        if verdict == Verdict::Unknown {
            self.budget.check()?;
        }
        Ok(verdict)
    }

    /// After a solve that found no model, whether this assumption was part of the reason.
    pub fn failed(&mut self, assumption: Lit) -> bool {
        self.backend.failed(assumption)
    }
}

#[cfg(test)]
mod tests {
    use super::super::batsat::Batsat;
    use super::*;
    use crate::error::ErrorKind;
    use crate::random::Random;
    use crate::solver::oracle::{models, random_clause, random_cnf, samples};

    /// Asks one solver a row of questions, with clauses added for good and for one question.
    fn agrees_with_the_oracle<B: Backend>(workload: Workload) {
        let mut random = Random(2);
        for mut cnf in samples(150) {
            let mut solver = Cdcl::<B>::load(&cnf, workload, None, &Budget::default()).unwrap();
            for _ in 0..6 {
                let [assumed, once, for_good] = [3, 2, 3].map(|length| random_clause(&mut random, &cnf, length));
                let mut asked = cnf.clone();
                if random.chance(0.5) {
                    asked.add(once.clone());
                    solver.add_for_next_solve(once);
                }
                solver.prefer(for_good[0]);
                let fits = |model: &[bool], assumed: &[Lit]| assumed.iter().all(|lit| lit.is_true_in(model));
                match solver.solve(&assumed).unwrap() {
                    Some(model) => assert!(asked.is_true_in(&model) && fits(&model, &assumed), "{asked:?}"),
                    None => {
                        let core: Vec<Lit> = assumed.iter().copied().filter(|&lit| solver.failed(lit)).collect();
                        assert!(!models(&asked).iter().any(|model| fits(model, &core)), "{asked:?} under {core:?}");
                    }
                }
                cnf.add(for_good.clone());
                solver.add(for_good);
            }
        }
    }

    fn gives_up_when_told<B: Backend>() {
        let (hard, budget) = (random_cnf(&mut Random(1), 900, 4200, 3..=3), Budget::default().cancellable());
        let mut solver = Cdcl::<B>::load(&hard, Workload::ManyQuestions, None, &budget).unwrap();
        assert_eq!(solver.attempt(&[], Some(20)).unwrap(), Verdict::Unknown);
        budget.cancel();
        assert_eq!(solver.backend.solve(&[], None), Verdict::Unknown);
        assert_eq!(solver.solve(&[]).unwrap_err().kind(), ErrorKind::Interrupted);
    }

    #[test]
    fn each_backend_agrees_with_the_oracle() {
        agrees_with_the_oracle::<BuiltIn>(Workload::ManyQuestions);
        agrees_with_the_oracle::<BuiltIn>(Workload::SimplifyFirst);
        agrees_with_the_oracle::<Batsat>(Workload::ManyQuestions);
    }

    #[test]
    fn each_backend_gives_up_when_told() {
        gives_up_when_told::<BuiltIn>();
        gives_up_when_told::<Batsat>();
    }
}
