//! A law: a name, and equations that have been proved.

use std::rc::Rc;

use super::direction::Direction;
use super::names::{family, plain};
use super::term::Term;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Model, Notation, Op};
use crate::solver::{Problem, first_model};

/// The most symbols on one side of an equation.
const LONGEST: usize = 100;

/// Where a form of a law or a rule may be used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Basic,
    /// A short cut, which an exercise may ask to derive.
    Derived,
    /// A form that counts only in a step which names its law. No search for a chain uses it, and no advice offers it.
    IfNamed,
}

/// One form of a law. Invariant: its sides are equivalent.
pub struct Equation {
    /// The equation has an arena of its own, since a law outlives the session's formulas.
    formulas: Formulas,
    sides: [Id; 2],
    pub standing: Standing,
    /// The equation read left to right, and then right to left. An open-ended direction is left out unless both are,
    /// since a search from both ends does not need it.
    pub(super) directions: Vec<Direction>,
}

/// A valuation under which two formulas differ.
pub fn difference(formulas: &mut Formulas, budget: &Budget, sides: [Id; 2]) -> Result<Option<Model>> {
    let differ = formulas.apply(Op::Xor, &sides);
    first_model(formulas, budget, &Problem::new(formulas, differ))
}

impl Equation {
    /// The equation, or else a counterexample.
    pub fn prove(
        theirs: &mut Formulas,
        budget: &Budget,
        sides: [Id; 2],
        standing: Standing,
    ) -> Result<std::result::Result<Self, Model>> {
        let mut formulas = Formulas::default();
        let copies = sides.map(|side| formulas.import(theirs, side));
        let (left, right) = (Term::of(&mut formulas, budget, copies[0])?, Term::of(&mut formulas, budget, copies[1])?);
        if left.size().max(right.size()) > LONGEST {
            return Err(Error::limit(format!("a side of this law is past the limit of {LONGEST} symbols")));
        }
        if let Some(model) = difference(theirs, budget, sides)? {
            return Ok(Err(model));
        }
        let mut directions = vec![Direction::new(&left, &right), Direction::new(&right, &left)];
        if left == right {
            directions.clear();
        } else if !directions.iter().all(Direction::is_open_ended) {
            directions.retain(|direction| !direction.is_open_ended());
        }
        Ok(Ok(Self { formulas, sides: copies, standing, directions }))
    }

    /// Its sides, in an arena of their own.
    pub fn copy(&self) -> (Formulas, [Id; 2]) {
        (self.formulas.clone(), self.sides)
    }

    pub fn printed(&self, notation: Notation) -> String {
        let [left, right] = self.sides.map(|side| self.formulas.abridged(side, notation, usize::MAX));
        let is_loose = |side| self.formulas.op(side) == Some(Op::Iff) && notation.link().is_ascii();
        let bracketed = |text, side| if is_loose(side) { format!("({text})") } else { text };
        format!("{} {} {}", bracketed(left, self.sides[0]), notation.link(), bracketed(right, self.sides[1]))
    }
}

#[derive(Clone)]
pub struct Law {
    pub name: Rc<str>,
    pub equations: Vec<Rc<Equation>>,
    /// The name as [`plain`] gives it, which every look-up compares.
    pub(super) plain: Rc<str>,
    /// The standard law that the name stands for, if any.
    pub(super) family: Option<&'static str>,
}

impl Law {
    pub(super) fn new(name: &str, equation: Equation) -> Self {
        Self { name: name.into(), equations: vec![equation.into()], plain: plain(name).into(), family: family(name) }
    }

    /// Whether it has a form that changes only order or grouping.
    pub(super) fn regroups(&self) -> bool {
        self.equations.iter().any(|equation| equation.directions.is_empty())
    }
}
