//! The consensus theorem in basic laws. Its steps make a formula longer first, so a search would not try them.
//!
//! It is told here for an `|` of `&`s, and holds the other way round too:
//! `xa | ~xb = xa | ~xb | abx | ab~x = xa | ~xb | ab(x | ~x) = xa | ~xb | ab & true = xa | ~xb | ab`.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::neighbours::Move;
use super::term::Term;
use crate::formula::Op;
use crate::logic::LawName;

/// In longer rows, the search tries no consensus.
const WIDEST: usize = 10;

#[derive(Clone, Copy)]
pub struct Consensus {
    absorption: LawId,
    distribution: LawId,
    complement: LawId,
    identity: LawId,
    idempotence: LawId,
}

/// Two operands of a row that have one factor with opposite signs.
struct Clash {
    places: [usize; 2],
    opposites: [Term; 2],
    /// Their other factors.
    rest: Vec<Term>,
}

fn are_opposite(a: &Term, b: &Term) -> bool {
    a.is_negation_of(b) || b.is_negation_of(a)
}

fn is_within(some: &[Term], all: &[Term]) -> bool {
    some.iter().all(|factor| all.contains(factor))
}

fn clashes(row: &[Term], inner: Op) -> impl Iterator<Item = Clash> {
    (0..row.len()).array_combinations().filter_map(move |[first, second]| {
        let [these, those] = [first, second].map(|place| row[place].parts(inner));
        let (a, b) = these.iter().cartesian_product(those).filter(|(a, b)| are_opposite(a, b)).exactly_one().ok()?;
        let rest = these.iter().chain(those).filter(|&factor| factor != a && factor != b);
        let rest = rest.unique_by(|factor| factor.key()).cloned().collect_vec();
        (!rest.is_empty()).then(|| Clash { places: [first, second], opposites: [a.clone(), b.clone()], rest })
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

    /// The steps that add the product of `factors`, which include the clash's, to a row. It replaces what it absorbs.
    fn adding(&self, outer: Op, row: &[Term], clash: &Clash, factors: &[Term]) -> Vec<Move> {
        let product = |last: Term| Term::apply(outer.dual(), factors.iter().cloned().chain([last]));
        let (mut moves, mut whole, mut kept) = (Vec::new(), row.to_vec(), row.to_vec());
        for (&place, opposite) in clash.places.iter().zip(&clash.opposites).rev() {
            let half = product(opposite.clone());
            if half == row[place] {
                kept.remove(place);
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
        let is_new = |clash: &Clash| !row.iter().any(|operand| is_within(operand.parts(inner), &clash.rest));
        let clash = clashes(row, inner).filter(is_new).min_by_key(|clash| clash.rest.len())?;
        Some(self.adding(outer, row, &clash, &clash.rest))
    }

    /// Runs of steps, at any place, that remove a consensus, add one that absorbs, or repeat an operand to use it twice.
    pub fn leaps(&self, term: &Term) -> Vec<Vec<Move>> {
        let mut runs =
            term.row().filter(|_| term.operands().len() <= WIDEST).map_or(Vec::new(), |op| self.in_row(term, op));
        for (place, operand) in term.operands().iter().enumerate() {
            let in_place =
                |run: Vec<Move>| run.into_iter().map(|(law, new)| (law, term.with_operand(place, &new))).collect();
            runs.extend(self.leaps(operand).into_iter().map(in_place));
        }
        runs
    }

    fn in_row(&self, term: &Term, outer: Op) -> Vec<Vec<Move>> {
        let (row, inner) = (term.operands(), outer.dual());
        let (mut runs, mut merging) = (Vec::new(), Vec::new());
        for clash in clashes(row, inner) {
            if clash.places.iter().all(|&place| row[place].parts(inner).len() > clash.rest.len()) {
                merging.extend(clash.places);
            }
            let is_absorbed =
                |place: &usize| !clash.places.contains(place) && is_within(&clash.rest, row[*place].parts(inner));
            let absorbed = (0..row.len()).filter(is_absorbed).collect_vec();
            for &place in &absorbed {
                runs.extend(self.removing(outer, row, &clash, place));
            }
            if !absorbed.is_empty() {
                runs.push(self.adding(outer, row, &clash, &clash.rest));
            }
        }
        let repeated = merging.into_iter().duplicates().map(|place| row.iter().chain([&row[place]]).cloned());
        runs.extend(repeated.map(|row| vec![(self.idempotence, Term::apply(outer, row))]));
        runs
    }

    /// [`Self::adding`] backwards, for the operand at this place.
    fn removing(&self, outer: Op, row: &[Term], clash: &Clash, place: usize) -> Option<Vec<Move>> {
        let factors = row[place].parts(outer.dual());
        if clash.opposites.iter().any(|opposite| factors.contains(opposite)) {
            return None;
        }
        let others = [&row[..place], &row[place + 1..]].concat();
        let places = clash.places.map(|other| other - usize::from(other > place));
        let clash = Clash { places, opposites: clash.opposites.clone(), rest: Vec::new() };
        let (laws, terms): (Vec<_>, Vec<_>) = self.adding(outer, &others, &clash, factors).into_iter().unzip();
        // An operand that is one of the halves is absorbed at once.
        let ends_here = terms.last() == Some(&Term::apply(outer, row.to_vec()));
        let before = terms.into_iter().rev().skip(1).chain([Term::apply(outer, others)]);
        ends_here.then(|| laws.into_iter().rev().zip(before).collect())
    }
}
