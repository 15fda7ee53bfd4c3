//! Where a subformula occurs, and whether making it truer makes the whole truer or falser.

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Bound, Formulas, Id, IdMap, Op, Position, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    Both,
}

impl Polarity {
    pub fn letters(self) -> &'static str {
        match self {
            Polarity::Positive => "p",
            Polarity::Negative => "n",
            Polarity::Both => "pn",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Polarity::Positive => "positive",
            Polarity::Negative => "negative",
            Polarity::Both => "both",
        }
    }

    /// The polarity of child `index`, from 0, of a node with this polarity.
    pub fn under(self, op: Op, index: usize) -> Polarity {
        let flips = match op {
            Op::And | Op::Or | Op::Count(Bound::AtLeast, _) => false,
            Op::Not | Op::Nand | Op::Nor | Op::Count(Bound::AtMost, _) => true,
            Op::Implies => index == 0,
            Op::Iff | Op::Xor | Op::Count(Bound::Exactly, _) => return Polarity::Both,
        };
        match (self, flips) {
            (Polarity::Positive, true) => Polarity::Negative,
            (Polarity::Negative, true) => Polarity::Positive,
            _ => self,
        }
    }
}

pub struct Occurrence {
    pub formula: Id,
    pub position: Position,
    pub polarity: Polarity,
}

/// Finds a part in each of some formulas, after one pass over them all.
pub struct Finder<'a> {
    formulas: &'a Formulas,
    /// With none, it finds every atom.
    pub part: Option<Id>,
    /// Whether a node has an occurrence.
    contains: IdMap<bool>,
}

impl<'a> Finder<'a> {
    pub fn new(formulas: &'a Formulas, part: Option<Id>, roots: &[Id]) -> Self {
        let mut finder = Self { formulas, part, contains: IdMap::under(roots, false) };
        for id in formulas.subformulas(roots) {
            finder.contains[id] = finder.wants(id) || formulas.children(id).iter().any(|&child| finder.contains[child]);
        }
        finder
    }

    fn wants(&self, id: Id) -> bool {
        self.part.map_or(matches!(self.formulas.view(id), View::Atom(_)), |part| id == part)
    }

    /// The first `most` occurrences in one of the roots, left to right.
    pub fn occurrences(&self, budget: &Budget, root: Id, most: usize) -> Result<Vec<Occurrence>> {
        let Self { formulas, contains, .. } = self;
        let (mut found, mut path, mut size) = (Vec::new(), Vec::new(), 0);
        let mut pending = vec![(root, Polarity::Positive, 0, 0)];
        while found.len() < most
            && let Some((id, polarity, depth, number)) = pending.pop()
        {
            budget.allow_nodes(size / 4)?;
            path.truncate(depth);
            path.push(number);
            if self.wants(id) {
                size += depth + 16;
                found.push(Occurrence { formula: id, position: Position(path[1..].to_vec()), polarity });
            } else if let Some(op) = formulas.op(id) {
                let children = formulas.children(id).iter().enumerate().rev().filter(|&(_, &child)| contains[child]);
                pending
                    .extend(children.map(|(index, &child)| (child, polarity.under(op, index), depth + 1, index + 1)));
            }
        }
        Ok(found)
    }
}
