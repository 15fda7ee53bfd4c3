//! The models of a formula as a stream, each checked against the formula before it is passed on.

use std::sync::Arc;

use super::enumerate::Enumerator;
use super::{Encoding, Problem, Translation};
use crate::budget::Budget;
use crate::cnf::{Cnf, Var};
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas};
use crate::logic::{Batch, Batches, Circuit, Rows};
use crate::words::counted;

/// All that is needed to list a formula's models in table order, without its arena.
#[derive(Clone)]
pub struct Listing {
    shown: Vec<Var>,
    cnf: Arc<Cnf>,
    circuit: Circuit,
}

impl Listing {
    /// The models of `problem`, cut down to `over`, which are some of its atoms in their order.
    pub fn new(formulas: &mut Formulas, budget: &Budget, problem: &Problem, over: &[Atom]) -> Result<Self> {
        let cnf = Encoding::new(formulas, budget, problem, Translation::Tseitin)?.cnf.into();
        Ok(Self { shown: problem.variables_of(over), cnf, circuit: problem.circuit(formulas) })
    }
}

impl Rows for Listing {
    fn first(&self, most: usize, budget: &Budget) -> Result<Batches> {
        let enumerator = Enumerator::new(self.cnf.clone(), &self.shown, budget)?;
        let mut cursor = Cursor { listing: self.clone(), enumerator, budget: budget.clone(), listed: 0, most };
        Ok(Box::new(std::iter::from_fn(move || cursor.next_batch().transpose())))
    }
}

struct Cursor {
    listing: Listing,
    enumerator: Enumerator,
    budget: Budget,
    listed: usize,
    most: usize,
}

impl Cursor {
    /// Models are checked a word at a time. The first batches are smaller, so that the first model does not wait.
    fn next_batch(&mut self) -> Result<Option<Batch>> {
        let Listing { circuit, shown, .. } = &mut self.listing;
        let wanted = self.listed.clamp(1, Batch::FULL).min(self.most - self.listed);
        circuit.inputs().fill(0);
        let mut len = 0;
        while len < wanted && self.enumerator.advance()? {
            for (index, word) in circuit.inputs().iter_mut().enumerate() {
                *word |= u64::from(self.enumerator.value(Var::new(index))) << len;
            }
            len += 1;
        }
        if len == 0 {
            return Ok(None);
        }
        self.budget.spend(circuit.cost())?;
        circuit.run();
        if (circuit.all_true().trailing_ones() as usize) < len {
            return Err(Error::unchecked("a model"));
        }
        self.listed += len;
        if self.listed.is_multiple_of(4096) {
            self.budget.report(counted(self.listed, "model"));
        }
        Ok(Some(Batch { len, columns: shown.iter().map(|var| circuit.inputs()[var.index()]).collect() }))
    }
}
