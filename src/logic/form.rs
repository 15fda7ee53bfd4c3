//! The three normal forms.

use crate::formula::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Nnf,
    Cnf,
    Dnf,
}

impl Form {
    pub fn name(self) -> &'static str {
        match self {
            Form::Nnf => "NNF",
            Form::Cnf => "CNF",
            Form::Dnf => "DNF",
        }
    }

    /// The connective between the clauses of a CNF, or the terms of a DNF.
    pub fn outer(self) -> Op {
        if self == Form::Dnf { Op::Or } else { Op::And }
    }
}
