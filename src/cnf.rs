//! Clauses over numbered variables.
//!
//! A [`Literal`] names an atom of the arena, and is what people see. A [`Lit`] numbers the atoms of one problem from 0,
//! so that it can index an array and sorts in table order.

use std::fmt;
use std::ops::Not;

use crate::formula::{Atom, Literal};

/// A variable, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    pub fn new(index: usize) -> Var {
        Var(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that says that this variable has `value`.
    pub fn is(self, value: bool) -> Lit {
        Lit(2 * self.0 + u32::from(!value))
    }
}

/// A variable or its negation. Literals sort by variable, and then true first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// From its DIMACS number, which must not be 0.
    pub fn from_dimacs(number: i32) -> Lit {
        Var(number.unsigned_abs() - 1).is(number > 0)
    }

    pub fn dimacs(self) -> i32 {
        let number = self.var().0 as i32 + 1;
        if self.value() { number } else { -number }
    }

    pub fn var(self) -> Var {
        Var(self.0 / 2)
    }

    /// The value that this literal gives its variable.
    pub fn value(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// A number below twice the number of variables.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The same literal by name, where variable `i` is `atoms[i]`.
    pub fn named(self, atoms: &[Atom]) -> Literal {
        Literal { atom: atoms[self.var().index()], value: self.value() }
    }

    pub fn is_true_in(self, values: &[bool]) -> bool {
        values[self.var().index()] == self.value()
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.dimacs().fmt(out)
    }
}

/// A list of clauses, end to end in one vector.
#[derive(Clone, Debug, Default)]
pub struct Cnf {
    variables: usize,
    literals: Vec<Lit>,
    ends: Vec<usize>,
}

impl Cnf {
    pub fn new(variables: usize) -> Self {
        Self { variables, ..Self::default() }
    }

    /// From all literals in a row, and the number of them up to the end of each clause.
    pub fn from_parts(variables: usize, literals: Vec<Lit>, ends: Vec<usize>) -> Self {
        Self { variables, literals, ends }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.variables).map(Var::new)
    }

    pub fn fresh(&mut self) -> Var {
        self.variables += 1;
        Var::new(self.variables - 1)
    }

    /// Adds a clause as it is, over variables that exist.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.literals.extend(clause);
        self.ends.push(self.literals.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of literals in all clauses.
    pub fn size(&self) -> usize {
        self.literals.len()
    }

    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        (0..self.len()).map(|index| self.clause(index))
    }

    pub fn is_true_in(&self, values: &[bool]) -> bool {
        self.clauses().all(|clause| clause.iter().any(|lit| lit.is_true_in(values)))
    }
}
