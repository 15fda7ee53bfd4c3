//! The models of a formula as a stream, each checked against the formula before it is passed on.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::enumerate::Enumerator;
use super::{Encoding, Problem, Translation};
use crate::budget::Budget;
use crate::cnf::{Cnf, Var};
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas};
use crate::logic::Circuit;
use crate::words::counted;

/// All that is needed to list a formula's models in table order, without its arena.
pub struct Listing {
    /// The atoms that are listed.
    pub atoms: Vec<Atom>,
    shown: Vec<Var>,
    cnf: Arc<Cnf>,
    circuit: Circuit,
}

impl Listing {
    /// The models of `problem`, cut down to `over`, which are some of its atoms in their order.
    pub fn new(formulas: &mut Formulas, budget: &Budget, problem: &Problem, over: Vec<Atom>) -> Result<Self> {
        let cnf = Encoding::new(formulas, budget, problem, Translation::Tseitin)?.cnf.into();
        Ok(Self { shown: problem.variables_of(&over), atoms: over, cnf, circuit: problem.circuit(formulas) })
    }

    /// Calls `visit` with the values of each of the first `most` models, until it breaks.
    pub fn for_each(
        &self,
        budget: &Budget,
        most: usize,
        mut visit: impl FnMut(&[bool]) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut enumerator = Enumerator::new(self.cnf.clone(), &self.shown, budget)?;
        let mut circuit = self.circuit.clone();
        let (mut listed, mut values) = (0, Vec::new());
        loop {
            // Models are checked a word at a time.
            circuit.inputs().fill(0);
            let mut batch = 0;
            while batch < (most - listed).min(64) && enumerator.advance()? {
                for (index, word) in circuit.inputs().iter_mut().enumerate() {
                    *word |= u64::from(enumerator.value(Var::new(index))) << batch;
                }
                batch += 1;
            }
            budget.spend(circuit.cost())?;
            circuit.run();
            if (circuit.all_true().trailing_ones() as usize) < batch {
                return Err(Error::unchecked("a model"));
            }
            for model in 0..batch {
                values.clear();
                values.extend(self.shown.iter().map(|var| circuit.inputs()[var.index()] >> model & 1 == 1));
                if visit(&values)?.is_break() {
                    return Ok(());
                }
            }
            listed += batch;
            if batch < 64 {
                return Ok(());
            }
            if listed % 4096 == 0 {
                budget.report(counted(listed, "model"));
            }
        }
    }
}
