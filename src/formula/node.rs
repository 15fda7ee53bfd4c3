//! What a node of a formula can be.

use super::Atom;

/// A formula in an arena. Equal formulas have equal ids, and a child's id is below its parent's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub(super) u32);

impl Id {
    pub const FALSE: Id = Id(0);
    pub const TRUE: Id = Id(1);

    pub fn constant(value: bool) -> Id {
        Id(value.into())
    }

    pub fn as_constant(self) -> Option<bool> {
        (self <= Id::TRUE).then_some(self == Id::TRUE)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A connective. `And`, `Or` and `Xor` have two or more operands, `Count` any number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Not,
    And,
    Or,
    Xor,
    Nand,
    Nor,
    Implies,
    Iff,
    /// Compares the number of true operands with a number.
    Count(Bound, u32),
}

impl Op {
    /// How tightly the connective binds: higher is tighter.
    pub fn level(self) -> u8 {
        match self {
            Op::Iff => 1,
            Op::Implies => 2,
            Op::Or | Op::Nor => 3,
            Op::Xor => 4,
            Op::And | Op::Nand => 5,
            Op::Not | Op::Count(..) => 6,
        }
    }

    /// `Or` for `And`, and `And` for `Or`.
    pub fn dual(self) -> Op {
        if self == Op::And { Op::Or } else { Op::And }
    }
}

/// The comparison in a cardinality constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Exactly,
    AtMost,
    AtLeast,
}

impl Bound {
    pub fn word(self) -> &'static str {
        match self {
            Bound::Exactly => "exactly",
            Bound::AtMost => "atmost",
            Bound::AtLeast => "atleast",
        }
    }

    /// The numbers of true operands, out of `operands`, that the bound `k` allows.
    pub fn allowed(self, k: u32, operands: usize) -> std::ops::RangeInclusive<usize> {
        let k = k as usize;
        match self {
            Bound::Exactly => k..=k.min(operands),
            Bound::AtMost => 0..=k.min(operands),
            Bound::AtLeast => k..=operands,
        }
    }
}

/// The top of a formula, to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View<'a> {
    Constant(bool),
    Atom(Atom),
    Apply(Op, &'a [Id]),
}
