//! How far a term is from an end of a chain, and whether a step leads away from it.

use rustc_hash::FxHashMap;

use super::term::{Key, Term};
use crate::formula::Op;

/// The subterms of an end, to measure other terms against.
pub struct Target {
    /// For each, its place in `counts`.
    places: FxHashMap<Key, usize>,
    counts: Vec<usize>,
    weight: usize,
}

/// About how many steps it takes to be rid of the top of a term, in symbols.
fn weight(term: &Term) -> usize {
    match term.op() {
        None => 1,
        Some(Op::And | Op::Or) => term.operands().len() - 1,
        Some(Op::Not) => match term.operands()[0].op() {
            None => 1,
            Some(_) => 2 + term.operands()[0].size() / 2,
        },
        Some(Op::Iff | Op::Xor) => 6 + 2 * term.size(),
        Some(_) => 4 + term.operands()[0].size() / 2,
    }
}

impl Target {
    pub fn new(end: &Term) -> Self {
        let mut target = Self { places: FxHashMap::default(), counts: Vec::new(), weight: 0 };
        end.visit(&mut |part| {
            let place = *target.places.entry(part.key()).or_insert(target.counts.len());
            target.counts.resize(target.places.len(), 0);
            target.counts[place] += 1;
            target.weight += weight(part);
        });
        target
    }

    /// The weight of the subterms that only one of the two has.
    pub fn distance(&self, term: &Term) -> usize {
        let (mut left, mut distance) = (self.counts.clone(), self.weight);
        term.visit(&mut |part| match self.places.get(&part.key()) {
            Some(&place) if left[place] > 0 => {
                left[place] -= 1;
                distance = distance.saturating_sub(weight(part));
            }
            _ => distance += weight(part),
        });
        distance
    }
}

/// What stands between a term and negation normal form, in the order in which a person gets rid of it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clutter {
    /// `<==>` and `xor`.
    comparisons: usize,
    /// `==>`, `nand` and `nor`.
    arrows: usize,
    /// The atoms under each negation of more than an atom.
    negated: usize,
}

impl Clutter {
    pub fn of(term: &Term) -> Self {
        let mut clutter = Self::default();
        clutter.add(term, 0);
        clutter
    }

    fn add(&mut self, term: &Term, mut negations: usize) {
        match term.op() {
            None => self.negated += negations,
            Some(Op::And | Op::Or) => {}
            Some(Op::Not) => negations += usize::from(term.operands()[0].op().is_some()),
            Some(Op::Iff | Op::Xor) => self.comparisons += 1,
            Some(_) => self.arrows += 1,
        }
        for operand in term.operands() {
            self.add(operand, negations);
        }
    }

    /// Without the kinds that the chain's end has, since those have to be brought in.
    pub fn beyond(self, end: Self) -> Self {
        let unwanted = |own, wanted| if wanted == 0 { own } else { 0 };
        Self {
            comparisons: unwanted(self.comparisons, end.comparisons),
            arrows: unwanted(self.arrows, end.arrows + end.comparisons),
            negated: unwanted(self.negated, end.negated + end.arrows + end.comparisons),
        }
    }

    /// In symbols.
    pub fn weight(self) -> usize {
        40 * self.comparisons + 10 * self.arrows + 2 * self.negated
    }
}
