//! Many questions to one solver about one formula: models under assumptions, minimal cores and forced literals.

use super::engine::Cdcl;
use super::{Encoding, Problem, Translation};
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id};
use crate::logic::Circuit;

/// Variable `i` is the problem's atom `i`.
pub struct Incremental {
    solver: Cdcl,
    /// The formula, and then each optional one.
    circuit: Circuit,
    selectors: Vec<Lit>,
    atoms: usize,
}

impl Incremental {
    /// Also gives, for each of `optional`, the literal to assume to have it true.
    pub fn new(
        formulas: &mut Formulas,
        budget: &Budget,
        problem: &Problem,
        optional: &[Id],
    ) -> Result<(Self, Vec<Lit>)> {
        let (encoding, selectors) =
            Encoding::with_selectors(formulas, budget, problem, optional, Translation::PlaistedGreenbaum)?;
        let circuit = Circuit::new(formulas, &[&[problem.root], optional].concat(), &problem.atoms);
        let solver = Cdcl::new(&encoding.cnf, budget)?;
        Ok((Self { solver, circuit, selectors: selectors.clone(), atoms: problem.atoms.len() }, selectors))
    }

    /// Adds a clause that is not part of the formula, so models are not checked against it.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.solver.add(clause);
    }

    /// Likewise, but a clause that holds only while the literal that is returned is assumed.
    pub fn add_optional(&mut self, clause: impl IntoIterator<Item = Lit>) -> Lit {
        let switch = self.solver.fresh().is(true);
        self.solver.add(clause.into_iter().chain([!switch]));
        switch
    }

    /// The atoms' values in a checked model in which the assumptions are true.
    pub fn model(&mut self, assumptions: &[Lit]) -> Result<Option<Vec<bool>>> {
        let Some(mut values) = self.solver.solve(assumptions)? else { return Ok(None) };
        self.circuit.holds(values.iter().copied());
        let required = std::iter::once(true).chain(self.selectors.iter().map(|selector| selector.is_true_in(&values)));
        let holds = self.circuit.outputs().zip(required).all(|(word, required)| !required || word & 1 == 1);
        if !holds || assumptions.iter().any(|lit| values.get(lit.var().index()) == Some(&!lit.value())) {
            return Err(Error::unchecked("a model"));
        }
        values.truncate(self.atoms);
        Ok(Some(values))
    }

    /// As [`Self::model`], but one in which not all of `avoided` are true.
    pub fn model_without(&mut self, assumptions: &[Lit], avoided: &[Lit]) -> Result<Option<Vec<bool>>> {
        self.solver.add_for_next_solve(avoided.iter().map(|&lit| !lit));
        self.model(assumptions)
    }

    /// After a question that had no model, whether this assumption was part of the reason.
    pub fn failed(&mut self, assumption: Lit) -> bool {
        self.solver.failed(assumption)
    }

    /// Those of `assumptions`, which have just been found to have no model, that cannot be spared.
    pub fn minimal_core(&mut self, mut assumptions: Vec<Lit>) -> Result<Vec<Lit>> {
        assumptions.retain(|&lit| self.solver.failed(lit));
        // The assumptions from this index on are known to be needed.
        let mut needed = assumptions.len();
        while needed > 0 {
            needed -= 1;
            let spared = assumptions.remove(needed);
            if self.model(&assumptions)?.is_some() {
                assumptions.insert(needed, spared);
            } else {
                let known = assumptions.split_off(needed);
                assumptions.retain(|&lit| self.solver.failed(lit));
                needed = assumptions.len();
                assumptions.extend(known);
            }
        }
        Ok(assumptions)
    }

    /// The literals that are true in every model, unless there is no model.
    pub fn forced(&mut self) -> Result<Option<Vec<Lit>>> {
        let Some(values) = self.model(&[])? else { return Ok(None) };
        let mut candidates: Vec<Lit> =
            values.iter().enumerate().map(|(index, &value)| Var::new(index).is(value)).collect();
        while !candidates.is_empty() {
            // Prefer the opposite of each candidate, so that the next model rules out as many as it can.
            for &lit in &candidates {
                self.solver.prefer(!lit);
            }
            let Some(values) = self.model_without(&[], &candidates)? else { break };
            candidates.retain(|lit| lit.is_true_in(&values));
        }
        Ok(Some(candidates))
    }
}
