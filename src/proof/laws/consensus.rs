//! The consensus theorem, spelled out in basic laws. Its first steps make a formula longer, so a search would not try
//! them one by one.
//!
//! The code is described for an `|` of `&`s, and works the same with the two swapped:
//! `xa | ~xb = xa | ~xb | abx | ab~x = xa | ~xb | ab(x | ~x) = xa | ~xb | ab & true = xa | ~xb | ab`.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::neighbours::Move;
use super::term::Term;
use crate::formula::Op;
use crate::logic::LawName;

/// In longer rows, the search tries no consensus.
const WIDEST: usize = 10;

/// The standard laws that the steps of the consensus theorem use.
#[derive(Clone, Copy)]
pub struct Consensus {
    absorption: LawId,
    distribution: LawId,
    complement: LawId,
    identity: LawId,
    idempotence: LawId,
}

/// Two operands of a row that have exactly one factor with opposite signs, as `xa` and `~xb` have.
struct Clash {
    indices: [usize; 2],
    opposites: [Term; 2],
    /// The other factors of both operands. Their product, `ab`, is the consensus.
    rest: Vec<Term>,
}

fn are_opposite(a: &Term, b: &Term) -> bool {
    a.is_negation_of(b) || b.is_negation_of(a)
}

fn is_subset(some: &[Term], all: &[Term]) -> bool {
    some.iter().all(|factor| all.contains(factor))
}

fn clashes(row: &[Term], inner: Op) -> impl Iterator<Item = Clash> {
    (0..row.len()).array_combinations().filter_map(move |[first, second]| {
        let [these, those] = [first, second].map(|index| row[index].parts(inner));
        let (a, b) = these.iter().cartesian_product(those).filter(|(a, b)| are_opposite(a, b)).exactly_one().ok()?;
        let rest = these.iter().chain(those).filter(|&factor| factor != a && factor != b);
        let rest = rest.unique_by(|factor| factor.key()).cloned().collect_vec();
        (!rest.is_empty()).then(|| Clash { indices: [first, second], opposites: [a.clone(), b.clone()], rest })
    })
}

impl Consensus {
    pub fn new(book: &Lawbook) -> Option<Self> {
        Some(Self {
            absorption: book.standard(LawName::Absorption)?,
            distribution: book.standard(LawName::Distribution)?,
            complement: book.standard(LawName::Complement)?,
            identity: book.standard(LawName::Identity)?,
            idempotence: book.standard(LawName::Idempotence)?,
        })
    }

    /// The steps that add the product of `factors` to a row. The factors include all of `clash.rest`.
    ///
    /// The product is made of two halves, `abx` and `ab~x`. A clashing operand that is itself such a half is used up.
    fn steps_adding(&self, outer: Op, row: &[Term], clash: &Clash, factors: &[Term]) -> Vec<Move> {
        let product = |last: Term| Term::apply(outer.dual(), factors.iter().cloned().chain([last]));
        let (mut moves, mut whole, mut kept) = (Vec::new(), row.to_vec(), row.to_vec());
        for (&index, opposite) in clash.indices.iter().zip(&clash.opposites).rev() {
            let half = product(opposite.clone());
            if half == row[index] {
                kept.remove(index);
            } else {
                whole.push(half);
                moves.push((self.absorption, Term::apply(outer, whole.clone())));
            }
        }
        let with = |last: Term| Term::apply(outer, kept.iter().cloned().chain([last]));
        moves.extend([
            (self.distribution, with(product(Term::apply(outer, clash.opposites.clone())))),
            (self.complement, with(product(Term::constant(outer == Op::Or)))),
            (self.identity, with(Term::apply(outer.dual(), factors.to_vec()))),
        ]);
        moves
    }

    /// The steps that add a shortest consensus that no operand of this normal form absorbs, if there is one.
    pub fn next(&self, term: &Term, outer: Op) -> Option<Vec<Move>> {
        let (row, inner) = (term.parts(outer), outer.dual());
        let is_new = |clash: &Clash| !row.iter().any(|operand| is_subset(operand.parts(inner), &clash.rest));
        let clash = clashes(row, inner).filter(is_new).min_by_key(|clash| clash.rest.len())?;
        Some(self.steps_adding(outer, row, &clash, &clash.rest))
    }

    /// The sequences of steps that the search takes as one move, anywhere in a term. Each removes a consensus, adds one
    /// that absorbs another operand, or repeats an operand so that it can be merged twice.
    ///
    /// For `xa | ~xb | ab`, one of them leads to `xa | ~xb`.
    pub fn macro_steps(&self, term: &Term) -> Vec<Vec<Move>> {
        let mut runs = term
            .row()
            .filter(|_| term.operands().len() <= WIDEST)
            .map_or(Vec::new(), |op| self.macro_steps_in_row(term, op));
        for (index, operand) in term.operands().iter().enumerate() {
            let in_whole_term =
                |run: Vec<Move>| run.into_iter().map(|(law, new)| (law, term.with_operand(index, &new))).collect();
            runs.extend(self.macro_steps(operand).into_iter().map(in_whole_term));
        }
        runs
    }

    fn macro_steps_in_row(&self, term: &Term, outer: Op) -> Vec<Vec<Move>> {
        let (row, inner) = (term.operands(), outer.dual());
        let (mut runs, mut merging) = (Vec::new(), Vec::new());
        for clash in clashes(row, inner) {
            if clash.indices.iter().all(|&index| row[index].parts(inner).len() > clash.rest.len()) {
                merging.extend(clash.indices);
            }
            let is_absorbed =
                |index: &usize| !clash.indices.contains(index) && is_subset(&clash.rest, row[*index].parts(inner));
            let absorbed = (0..row.len()).filter(is_absorbed).collect_vec();
            for &index in &absorbed {
                runs.extend(self.steps_removing(outer, row, &clash, index));
            }
            if !absorbed.is_empty() {
                runs.push(self.steps_adding(outer, row, &clash, &clash.rest));
            }
        }
        let repeated = merging.into_iter().duplicates().map(|index| row.iter().chain([&row[index]]).cloned());
        runs.extend(repeated.map(|row| vec![(self.idempotence, Term::apply(outer, row))]));
        runs
    }

    /// The steps that remove the operand at `index`, which the clash's consensus absorbs. They are those of
    /// [`Self::steps_adding`] in reverse.
    fn steps_removing(&self, outer: Op, row: &[Term], clash: &Clash, index: usize) -> Option<Vec<Move>> {
        let factors = row[index].parts(outer.dual());
        if clash.opposites.iter().any(|opposite| factors.contains(opposite)) {
            return None;
        }
        let others = [&row[..index], &row[index + 1..]].concat();
        let indices = clash.indices.map(|other| other - usize::from(other > index));
        let clash = Clash { indices, opposites: clash.opposites.clone(), rest: Vec::new() };
        let (laws, terms): (Vec<_>, Vec<_>) = self.steps_adding(outer, &others, &clash, factors).into_iter().unzip();
        // If adding the operand back does not restore the row, a clashing operand was used up as a half. Plain
        // absorption covers that case.
        let ends_here = terms.last() == Some(&Term::apply(outer, row.to_vec()));
        let before = terms.into_iter().rev().skip(1).chain([Term::apply(outer, others)]);
        ends_here.then(|| laws.into_iter().rev().zip(before).collect())
    }
}
