//! The neighbours of a term: the terms that one use of one law turns it into.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::book::LawId;
use super::direction::Direction;
use super::law::Equation;
use super::matcher::Effort;
use super::term::{Key, Term};
use crate::formula::Op;

/// A term, and the law by which it was reached.
pub type Move = (LawId, Term);

pub struct Neighbours<'b> {
    directions: Vec<(LawId, &'b Direction)>,
    effort: Effort,
    /// The moves at the top of each subterm that has been met.
    known: FxHashMap<Key, Rc<[Move]>>,
    /// The steps taken so far. Counting steps, not time, keeps results the same on every machine.
    pub work: usize,
}

impl<'b> Neighbours<'b> {
    /// If two equations make the same move, the move is credited to the earlier one.
    pub fn new(equations: impl IntoIterator<Item = (LawId, &'b Equation)>, effort: Effort) -> Self {
        let directions = equations
            .into_iter()
            .flat_map(|(law, equation)| equation.directions.iter().map(move |direction| (law, direction)));
        let directions = directions.unique_by(|(_, direction)| (direction.from.key(), direction.to.key())).collect();
        Self { directions, effort, known: FxHashMap::default(), work: 0 }
    }

    /// Leaves out the directions that would bring in a connective that neither end of the chain has. `~`, `&` and `|`
    /// are always allowed, and so is `==>` where it replaces a `<==>`.
    pub fn between(mut self, ends: &[Term; 2]) -> Self {
        let connectives = |term: &Term| term.subterms().iter().filter_map(Term::op).unique().collect_vec();
        let wanted = [connectives(&ends[0]), connectives(&ends[1]), vec![Op::Not, Op::And, Op::Or]].concat();
        let removes_iff = |direction: &Direction| connectives(&direction.from).contains(&Op::Iff);
        self.directions.retain(|(_, direction)| {
            let is_allowed = |op: &Op| wanted.contains(op) || *op == Op::Implies && removes_iff(direction);
            connectives(&direction.to).iter().all(|op| is_allowed(op) || connectives(&direction.from).contains(op))
        });
        self
    }

    /// The moves that rewrite a term at its main connective.
    fn at_top(&mut self, term: &Term) -> Rc<[Move]> {
        if let Some(moves) = self.known.get(&term.key()) {
            return moves.clone();
        }
        let (mut moves, mut found) = (Vec::new(), Vec::new());
        for &(law, direction) in &self.directions {
            self.work += direction.apply(term, self.effort, &mut found);
            moves.extend(found.drain(..).map(|new| (law, new)));
        }
        let moves: Rc<[Move]> =
            moves.into_iter().filter(|(_, new)| new != term).unique_by(|(_, new)| new.key()).collect();
        self.known.insert(term.key(), moves.clone());
        moves
    }

    /// Every move from a term, at its top or inside it.
    pub fn of(&mut self, term: &Term) -> Vec<Move> {
        if term.op().is_none() {
            return Vec::new();
        }
        let mut moves = self.at_top(term).to_vec();
        for (index, operand) in term.operands().iter().enumerate() {
            moves.extend(self.of(operand).into_iter().map(|(law, new)| (law, term.with_operand(index, &new))));
        }
        self.work += 1 + moves.len() * (4 + term.operands().len());
        moves
    }
}
