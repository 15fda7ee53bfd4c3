//! Making formulas from parts.

use std::ops::{BitAnd, BitOr, BitXor, Not};
use std::sync::Arc;

use super::Formula;
use super::tree::{Subtree, Top};
use crate::commands::TABLE;
use crate::formula::{Bound, Op};
use crate::grammar::{Rule, is_exactly};
use crate::syntax::{atom_name, unquote};

impl Formula {
    /// The atom with this name. Any text will do: one that is no plain name is printed in quotes, and may be given so.
    pub fn atom(name: &str) -> Formula {
        let text = if is_exactly(Rule::quoted, name) { &unquote(name) } else { name };
        Formula(Subtree::new(Top::Atom(atom_name(TABLE.functions, text).into()), Vec::new()))
    }

    /// `true` or `false`.
    pub fn constant(value: bool) -> Formula {
        Formula(Subtree::new(Top::Constant(value), Vec::new()))
    }

    /// The conjunction of any number of formulas. Of one it is that formula, and of none `true`.
    pub fn all(operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Self::join(Op::And, operands)
    }

    /// The disjunction of any number of formulas. Of one it is that formula, and of none `false`.
    pub fn any(operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Self::join(Op::Or, operands)
    }

    /// `exactly k of [...]`.
    pub fn exactly(k: u32, operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Self::apply(Op::Count(Bound::Exactly, k), operands)
    }

    /// `atmost k of [...]`.
    pub fn at_most(k: u32, operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Self::apply(Op::Count(Bound::AtMost, k), operands)
    }

    /// `atleast k of [...]`.
    pub fn at_least(k: u32, operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Self::apply(Op::Count(Bound::AtLeast, k), operands)
    }

    /// `self ==> other`.
    pub fn implies(&self, other: impl Into<Formula>) -> Formula {
        Self::apply(Op::Implies, [self.clone(), other.into()])
    }

    /// `self <==> other`.
    pub fn iff(&self, other: impl Into<Formula>) -> Formula {
        Self::apply(Op::Iff, [self.clone(), other.into()])
    }

    /// `self nand other`.
    pub fn nand(&self, other: impl Into<Formula>) -> Formula {
        Self::apply(Op::Nand, [self.clone(), other.into()])
    }

    /// `self nor other`.
    pub fn nor(&self, other: impl Into<Formula>) -> Formula {
        Self::apply(Op::Nor, [self.clone(), other.into()])
    }

    fn apply(op: Op, operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        Formula(Subtree::new(Top::Apply(op), operands.into_iter().map(|operand| operand.into().0).collect()))
    }

    fn join(op: Op, operands: impl IntoIterator<Item = impl Into<Formula>>) -> Formula {
        let operands: Vec<Formula> = operands.into_iter().map(Into::into).collect();
        match &operands[..] {
            [] => Self::constant(op == Op::And),
            [only] => only.clone(),
            _ => Self::apply(op, operands),
        }
    }

    /// Rust groups `p & q & r` to the left, so a chain grows at its end and equals the one that is typed.
    fn chain(mut self, op: Op, last: Formula) -> Formula {
        if !matches!(self.0.top, Top::Apply(own) if own == op) {
            return Self::apply(op, [self, last]);
        }
        Arc::make_mut(&mut self.0).operands.push(last.0);
        self
    }
}

impl From<bool> for Formula {
    fn from(value: bool) -> Formula {
        Formula::constant(value)
    }
}

impl From<&Formula> for Formula {
    fn from(formula: &Formula) -> Formula {
        formula.clone()
    }
}

/// The operators, for a formula and for a reference to one.
macro_rules! operators {
    ($($left:ty),*) => {$(
        impl Not for $left {
            type Output = Formula;

            fn not(self) -> Formula {
                Formula::apply(Op::Not, [self])
            }
        }
        operators!($left: BitAnd bitand And, BitOr bitor Or, BitXor bitxor Xor);
    )*};
    ($left:ty: $($operator:ident $method:ident $op:ident),*) => {$(
        impl<F: Into<Formula>> $operator<F> for $left {
            type Output = Formula;

            fn $method(self, last: F) -> Formula {
                Formula::from(self).chain(Op::$op, last.into())
            }
        }
    )*};
}

operators!(Formula, &Formula);
