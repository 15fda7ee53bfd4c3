//! Functions with don't-cares.

use super::{Formulas, Id, Op};

/// A Boolean function that may leave its value open in some rows, as `Σm(1,3) + d(2)` does in row 2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PartialFunction {
    /// The function's value in the rows that matter. In the others it has the value of the rows that were not listed.
    pub formula: Id,
    /// This formula is true in the rows where either value will do.
    pub dont_cares: Id,
}

impl From<Id> for PartialFunction {
    fn from(formula: Id) -> Self {
        Self { formula, dont_cares: Id::FALSE }
    }
}

impl PartialFunction {
    pub fn is_total(self) -> bool {
        self.dont_cares == Id::FALSE
    }

    /// The complement has the same don't-cares.
    pub fn complement(self, formulas: &mut Formulas) -> Self {
        Self { formula: formulas.not(self.formula), ..self }
    }

    /// The same function, with either value in these rows too.
    pub fn with_dont_cares(self, formulas: &mut Formulas, rows: Id) -> Self {
        let dont_cares = match (self.dont_cares, rows) {
            (Id::FALSE, only) | (only, Id::FALSE) => only,
            (old, new) if old == new => old,
            (old, new) => formulas.or(&[old, new]),
        };
        Self { dont_cares, ..self }
    }

    /// A formula that is true where `condition` is and the function's value matters.
    pub fn where_it_matters(self, formulas: &mut Formulas, condition: Id) -> Id {
        if self.is_total() {
            return condition;
        }
        let matters = formulas.not(self.dont_cares);
        formulas.and(&[condition, matters])
    }

    /// A formula that is true in the rows that matter in which `other` has another value.
    pub fn difference(self, formulas: &mut Formulas, other: Id) -> Id {
        let differs = formulas.apply(Op::Xor, &[self.formula, other]);
        self.where_it_matters(formulas, differs)
    }
}
