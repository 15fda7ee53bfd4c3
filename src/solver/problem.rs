//! What a solver is asked, and the check that every model passes before it is shown.

use crate::budget::Budget;
use crate::cnf::Var;
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas, Id, Model};
use crate::logic::{Circuit, RowOrder, TruthTable};

/// A formula, and the atoms that its models range over.
#[derive(Clone)]
pub struct Problem {
    pub root: Id,
    /// In natural order. They include the formula's own.
    pub atoms: Vec<Atom>,
}

impl Problem {
    pub fn new(formulas: &Formulas, root: Id) -> Self {
        Self { root, atoms: formulas.atoms(&[root]) }
    }

    pub fn with_root(self, root: Id) -> Self {
        Self { root, ..self }
    }

    /// The same atoms, and the opposite formula.
    pub fn negated(&self, formulas: &mut Formulas) -> Self {
        Self { root: formulas.not(self.root), atoms: self.atoms.clone() }
    }

    /// The variables that an encoding gives to `some` of the atoms, which are in their order.
    pub fn variables_of(&self, some: &[Atom]) -> Vec<Var> {
        let mut wanted = some.iter().peekable();
        let found = self.atoms.iter().enumerate().filter(|(_, atom)| wanted.next_if_eq(atom).is_some());
        found.map(|(index, _)| Var::new(index)).collect()
    }

    pub fn circuit(&self, formulas: &Formulas) -> Circuit {
        Circuit::new(formulas, &[self.root], &self.atoms)
    }

    /// The model that starts `values`, if the formula is really true in it.
    pub fn checked(&self, formulas: &Formulas, values: impl IntoIterator<Item = bool>) -> Result<Model> {
        let model = Model::new(&self.atoms, values);
        let holds = model.0.len() == self.atoms.len() && self.circuit(formulas).holds(model.values());
        if holds { Ok(model) } else { Err(Error::unchecked("a model")) }
    }

    pub fn table(&self, formulas: &Formulas, budget: &Budget) -> Result<TruthTable> {
        TruthTable::new(formulas, &[self.root], &self.atoms, RowOrder::TrueFirst, budget)
    }

    /// The truth table, if going through it takes at most this many steps.
    pub fn cheap_table(&self, formulas: &Formulas, steps: u64) -> Option<TruthTable> {
        self.table(formulas, &Budget::default()).ok().filter(|table| table.cost() <= steps)
    }
}
