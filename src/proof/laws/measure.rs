//! The estimates that guide the search: how far a term is from an end of the chain, and from negation normal form. They
//! decide only which chain is found, and never whether a step is right.

use rustc_hash::FxHashMap;

use super::term::{Key, Term};
use crate::formula::Op;

/// The subterms of an end, to measure other terms against.
pub struct Target {
    /// For each subterm, its index in `counts`.
    indices: FxHashMap<Key, usize>,
    /// How often each subterm occurs in the end.
    counts: Vec<usize>,
    /// The total weight of the subterms.
    weight: usize,
}

/// An estimate of the effort to rewrite a term's main connective away, in symbols: 1 for `p & q`, and 12 for
/// `p <==> q`.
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
        let mut target = Self { indices: FxHashMap::default(), counts: Vec::new(), weight: 0 };
        end.visit(&mut |part| {
            let index = *target.indices.entry(part.key()).or_insert(target.counts.len());
            target.counts.resize(target.indices.len(), 0);
            target.counts[index] += 1;
            target.weight += weight(part);
        });
        target
    }

    /// The total weight of the subterms that are in only one of the end and `term`. It is 0 for the end itself.
    pub fn distance(&self, term: &Term) -> usize {
        let (mut left, mut distance) = (self.counts.clone(), self.weight);
        term.visit(&mut |part| match self.indices.get(&part.key()) {
            Some(&index) if left[index] > 0 => {
                left[index] -= 1;
                distance = distance.saturating_sub(weight(part));
            }
            _ => distance += weight(part),
        });
        distance
    }
}

/// How far a term is from negation normal form. The fields are compared in the order in which a person removes them.
///
/// `~(p & q) ==> r` has no biconditional, one arrow and two negated atoms.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct NnfDistance {
    /// The number of `<==>` and `xor`.
    biconditionals: usize,
    /// The number of `==>`, `nand` and `nor`.
    arrows: usize,
    /// The number of atoms under a negated compound formula. An atom counts once for each such negation above it.
    negated: usize,
}

impl NnfDistance {
    pub fn of(term: &Term) -> Self {
        let mut distance = Self::default();
        distance.add(term, 0);
        distance
    }

    fn add(&mut self, term: &Term, mut negations: usize) {
        match term.op() {
            None => self.negated += negations,
            Some(Op::And | Op::Or) => {}
            Some(Op::Not) => negations += usize::from(term.operands()[0].op().is_some()),
            Some(Op::Iff | Op::Xor) => self.biconditionals += 1,
            Some(_) => self.arrows += 1,
        }
        for operand in term.operands() {
            self.add(operand, negations);
        }
    }

    /// The distance without the kinds of connective that the chain's end has or is built from, since the chain has to
    /// bring those in.
    pub fn ignoring_kinds_in(self, end: Self) -> Self {
        let unwanted = |own, wanted| if wanted == 0 { own } else { 0 };
        Self {
            biconditionals: unwanted(self.biconditionals, end.biconditionals),
            arrows: unwanted(self.arrows, end.arrows + end.biconditionals),
            negated: unwanted(self.negated, end.negated + end.arrows + end.biconditionals),
        }
    }

    /// The distance as one number, which can be added to a count of symbols.
    pub fn weight(self) -> usize {
        40 * self.biconditionals + 10 * self.arrows + 2 * self.negated
    }
}
