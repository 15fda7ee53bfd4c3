//! The path of laws that is taken when the search finds none. It rewrites a term to a normal form, and then adds
//! consensus terms until it has the sum of all prime implicants, or the dual of that.
//!
//! Equivalent formulas end at the same term, so the two paths always meet unless they grow past a limit.

use rustc_hash::FxHashSet;

use super::book::{LawId, Lawbook};
use super::consensus::Consensus;
use super::direction::Direction;
use super::law::Standing;
use super::matcher::Effort;
use super::neighbours::Move;
use super::term::{Key, LARGEST, Term, WIDEST};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::Op;
use crate::logic::LawName::{self, *};

pub const MOST_STEPS: usize = 1000;
const MOST_WORK: usize = 30_000_000;

/// The standard laws, left to right. Those of a stage are used only when no earlier one applies anywhere.
const STAGES: [&[LawName]; 4] = [
    &[Constants, DoubleNegation, Domination, Identity, Complement, Idempotence, Absorption],
    &[Implication, Nand, Nor, DeMorgan],
    &[Biconditional, Xor],
    &[Distribution],
];

struct Stage<'b> {
    directions: Vec<(LawId, &'b Direction)>,
    /// The terms in which none of these directions applies.
    finished: FxHashSet<Key>,
}

pub struct Normalizer<'b> {
    stages: Vec<Stage<'b>>,
    consensus: Consensus,
    outer: Op,
    work: usize,
}

impl<'b> Normalizer<'b> {
    /// `outer` is the main connective of the normal form: `|` for a DNF and `&` for a CNF.
    pub fn new(book: &'b Lawbook, consensus: Consensus, outer: Op) -> Self {
        let stage = |names: &[LawName]| {
            let mut directions = Vec::new();
            for (name, law) in names.iter().filter_map(|&name| Some((name, book.standard(name)?))) {
                let basic = book.law(law).equations.iter().filter(|equation| equation.standing == Standing::Basic);
                let forward = basic.filter_map(|equation| equation.directions.first());
                let suits = |direction: &&Direction| name != Distribution || direction.to.op() == Some(outer);
                directions.extend(forward.filter(suits).map(|direction| (law, direction)));
            }
            Stage { directions, finished: FxHashSet::default() }
        };
        Self { stages: STAGES.map(stage).into(), consensus, outer, work: 0 }
    }

    /// The steps from a term to its normal form, or as many as the limits allow.
    pub fn steps_from(&mut self, start: &Term, budget: &Budget) -> Result<Vec<Move>> {
        let (mut moves, mut term) = (Vec::new(), start.clone());
        let fits = |term: &Term| term.size() <= LARGEST && term.operands().len() <= WIDEST;
        self.work = 0;
        while moves.len() < MOST_STEPS && self.work < MOST_WORK && fits(&term) {
            budget.check()?;
            if let Some(step) = (0..STAGES.len()).find_map(|stage| self.step(stage, &term)) {
                moves.push(step);
            } else if let Some(run) = self.consensus.next(&term, self.outer) {
                self.work += term.size().pow(2);
                moves.extend(run);
            } else {
                break;
            }
            term = moves[moves.len() - 1].1.clone();
        }
        Ok(moves)
    }

    /// One use of a law of this stage, as far inside as can be.
    fn step(&mut self, stage: usize, term: &Term) -> Option<Move> {
        if term.op().is_none() || self.stages[stage].finished.contains(&term.key()) {
            return None;
        }
        let inside =
            |(index, operand)| self.step(stage, operand).map(|(law, new)| (law, term.with_operand(index, &new)));
        if let Some(step) = term.operands().iter().enumerate().find_map(inside) {
            return Some(step);
        }
        let mut moves = Vec::new();
        for &(law, direction) in &self.stages[stage].directions {
            let mut found = Vec::new();
            self.work += direction.apply(term, Effort::Quick, &mut found);
            moves.extend(found.into_iter().map(|new| (law, new)));
            if stage == 0 && !moves.is_empty() {
                break;
            }
        }
        let best = moves.into_iter().min_by_key(|(_, new)| (stage > 0 && new.op() != Some(self.outer), new.size()));
        if best.is_none() {
            self.stages[stage].finished.insert(term.key());
        }
        best
    }
}
