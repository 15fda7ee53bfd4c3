//! Making formulas from parts.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};
use std::sync::Arc;

use super::Formula;
use super::tree::{Subtree, Top};
use crate::commands::TABLE;
use crate::formula::{Bound, Op};
use crate::grammar::{Rule, is_exactly};
use crate::syntax::{atom_name, unquote};

impl Formula {
    /// The atom with this name, which is not parsed: any text will do.
    ///
    /// Text that is no plain name gets quotes, as at the prompt. They are part of the name wherever it comes back: in
    /// models, [`eval`](Self::eval), [`atoms`](Self::atoms) and [`view`](Self::view). It may be given with them too.
    ///
    /// ```
    /// use ponens::Formula;
    ///
    /// assert_eq!(Formula::atom("Q(1,2)").atoms(), ["Q(1,2)"]);
    /// assert_eq!(Formula::atom("it rains").atoms(), ["\"it rains\""]);
    /// ```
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
    fn chain(&mut self, op: Op, last: Formula) {
        if matches!(self.0.top, Top::Apply(own) if own == op) {
            Arc::make_mut(&mut self.0).operands.push(last.0);
        } else {
            *self = Self::apply(op, [self.clone(), last]);
        }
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

impl Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        Formula::apply(Op::Not, [self])
    }
}

impl Not for &Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        !self.clone()
    }
}

/// A binary operator for a formula, for a reference to one, and as an assignment.
macro_rules! operator {
    ($op:ident, $plain:ident :: $method:ident, $assigning:ident :: $assign:ident) => {
        impl<F: Into<Formula>> $assigning<F> for Formula {
            fn $assign(&mut self, last: F) {
                self.chain(Op::$op, last.into());
            }
        }

        impl<F: Into<Formula>> $plain<F> for Formula {
            type Output = Formula;

            fn $method(mut self, last: F) -> Formula {
                self.$assign(last);
                self
            }
        }

        impl<F: Into<Formula>> $plain<F> for &Formula {
            type Output = Formula;

            fn $method(self, last: F) -> Formula {
                self.clone().$method(last)
            }
        }
    };
}

operator!(And, BitAnd::bitand, BitAndAssign::bitand_assign);
operator!(Or, BitOr::bitor, BitOrAssign::bitor_assign);
operator!(Xor, BitXor::bitxor, BitXorAssign::bitxor_assign);
