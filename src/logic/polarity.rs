//! Where a subformula occurs, and whether making it truer makes the whole truer or falser.

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Bound, Formulas, Id, IdMap, Op, Position};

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

/// The first `most` occurrences in `root`, left to right, of the subformulas that are `wanted`.
pub fn occurrences(
    formulas: &Formulas,
    budget: &Budget,
    root: Id,
    most: usize,
    wanted: impl Fn(Id) -> bool,
) -> Result<Vec<Occurrence>> {
    let mut contains = IdMap::under(&[root], false);
    for id in formulas.subformulas(&[root]) {
        contains[id] = wanted(id) || formulas.children(id).iter().any(|&child| contains[child]);
    }
    let (mut found, mut path, mut size) = (Vec::new(), Vec::new(), 0);
    let mut pending = vec![(root, Polarity::Positive, 0, 0)];
    while found.len() < most
        && let Some((id, polarity, depth, number)) = pending.pop()
    {
        budget.allow_nodes(size / 4)?;
        path.truncate(depth);
        path.push(number);
        if wanted(id) {
            size += depth + 16;
            found.push(Occurrence { formula: id, position: Position(path[1..].to_vec()), polarity });
        } else if let Some(op) = formulas.op(id) {
            let children = formulas.children(id).iter().enumerate().rev().filter(|&(_, &child)| contains[child]);
            pending.extend(children.map(|(index, &child)| (child, polarity.under(op, index), depth + 1, index + 1)));
        }
    }
    Ok(found)
}
