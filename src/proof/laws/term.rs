//! Formulas up to the order and grouping of `&` and `|`.

use std::hash::BuildHasher;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas, Id, Op, View};
use crate::logic::cardinality;
use crate::random::Random;
use crate::words::grouped;

/// The most symbols in a term, levels in it, and operands in one row.
pub const LARGEST: usize = 4000;
const DEEPEST: usize = 200;
pub const WIDEST: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Constant(bool),
    Atom(Atom),
    Apply(Op),
}

/// A hash that ignores order in a row. The search takes two terms with one key for equal. That can only affect which
/// law a true step is credited to: the solver checks each step, and `are_alike` compares the ends of a chain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u64);

/// A formula in which nested `&`s, and nested `|`s, are flattened. Such a flat `&` or `|` is called a *row*.
///
/// Invariant: a row has two or more operands, and none is a row of its own kind. They stay in the order in which they
/// were written.
#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    head: Head,
    operands: Vec<Term>,
    key: Key,
    size: usize,
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Term {
    fn new(head: Head, operands: Vec<Term>) -> Self {
        let is_row = matches!(head, Head::Apply(Op::And | Op::Or));
        let mixed = |number| Random(number).next();
        let add = |sum: u64, operand: &Term| (if is_row { sum } else { mixed(sum) }).wrapping_add(operand.key().0);
        let key = Key(mixed(operands.iter().fold(FxBuildHasher.hash_one(head), add)));
        let size = operands.iter().map(Term::size).sum::<usize>() + operands.len().saturating_sub(1).max(1);
        Self(Rc::new(Node { head, operands, key, size }))
    }

    pub fn constant(value: bool) -> Self {
        Self::new(Head::Constant(value), Vec::new())
    }

    /// Applies a connective. A row of one operand is that operand, an empty `&` is `true`, and an empty `|` is `false`.
    pub fn apply(op: Op, operands: impl IntoIterator<Item = Term>) -> Self {
        if !matches!(op, Op::And | Op::Or) {
            return Self::new(Head::Apply(op), operands.into_iter().collect());
        }
        let operands = operands.into_iter();
        let mut row = Vec::with_capacity(operands.size_hint().0);
        for operand in operands {
            if operand.op() == Some(op) { row.extend_from_slice(operand.operands()) } else { row.push(operand) }
        }
        match row.len() {
            0 => Self::constant(op == Op::And),
            1 => row.swap_remove(0),
            _ => Self::new(Head::Apply(op), row),
        }
    }

    /// The term for a formula. A long `xor` is grouped from the left, and a cardinality constraint is spelled out as
    /// clauses.
    pub fn of(formulas: &mut Formulas, budget: &Budget, id: Id) -> Result<Self> {
        Self::at_depth(formulas, budget, id, 0)
    }

    fn at_depth(formulas: &mut Formulas, budget: &Budget, id: Id, depth: usize) -> Result<Self> {
        let too_large = || {
            let limits = format!("{} symbols, {DEEPEST} levels or {WIDEST} operands", grouped(LARGEST));
            Error::limit(format!("this formula is past the limit for laws, which is {limits}"))
                .with_hint("`equiv? F, G` alone has no such limit")
        };
        let (op, children) = match formulas.view(id) {
            View::Constant(value) => return Ok(Self::constant(value)),
            View::Atom(atom) => return Ok(Self::new(Head::Atom(atom), Vec::new())),
            View::Apply(_, children) if depth > DEEPEST || children.len() > WIDEST => return Err(too_large()),
            View::Apply(op, children) => (op, children.to_vec()),
        };
        let spelled_out = match (op, &children[..]) {
            (Op::Count(bound, k), _) => Some(cardinality::as_clauses(formulas, budget, bound, k, &children)?),
            (Op::Xor, [first @ .., last]) if first.len() > 1 => {
                let first = formulas.apply(op, first);
                Some(formulas.apply(op, &[first, *last]))
            }
            _ => None,
        };
        if let Some(id) = spelled_out {
            return Self::at_depth(formulas, budget, id, depth);
        }
        let (mut operands, mut size) = (Vec::new(), 0);
        for child in children {
            let operand = Self::at_depth(formulas, budget, child, depth + 1)?;
            size += operand.size();
            operands.push(operand);
            if size > LARGEST {
                return Err(too_large());
            }
        }
        Some(Self::apply(op, operands)).filter(|term| term.operands().len() <= WIDEST).ok_or_else(too_large)
    }

    pub fn to_formula(&self, formulas: &mut Formulas) -> Id {
        match self.head() {
            Head::Constant(value) => Id::constant(value),
            Head::Atom(atom) => formulas.atom_node(atom),
            Head::Apply(op) => {
                let operands = self.operands().iter().map(|operand| operand.to_formula(formulas)).collect_vec();
                formulas.apply(op, &operands)
            }
        }
    }

    /// The formula with the operands of each row in the order of their ids, which is one formula for all orders.
    pub fn to_sorted_formula(&self, formulas: &mut Formulas) -> Id {
        let Some(op) = self.op() else { return self.to_formula(formulas) };
        let mut operands = self.operands().iter().map(|operand| operand.to_sorted_formula(formulas)).collect_vec();
        if self.row().is_some() {
            operands.sort_unstable();
        }
        formulas.apply(op, &operands)
    }

    pub fn head(&self) -> Head {
        self.0.head
    }

    pub fn key(&self) -> Key {
        self.0.key
    }

    /// The number of its atoms, constants and connectives, as they are printed.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn operands(&self) -> &[Term] {
        &self.0.operands
    }

    pub fn op(&self) -> Option<Op> {
        if let Head::Apply(op) = self.head() { Some(op) } else { None }
    }

    pub fn atom(&self) -> Option<Atom> {
        if let Head::Atom(atom) = self.head() { Some(atom) } else { None }
    }

    /// The connective, if this is a row.
    pub fn row(&self) -> Option<Op> {
        self.op().filter(|op| matches!(op, Op::And | Op::Or))
    }

    /// The operands of this term if it is a row of `op`, and otherwise the term alone.
    pub fn parts(&self, op: Op) -> &[Term] {
        if self.op() == Some(op) { self.operands() } else { std::slice::from_ref(self) }
    }

    /// Whether the two are the same object in memory. Unlike `==`, this implies that their operands are in the same
    /// order.
    pub fn is(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn is_negation_of(&self, other: &Term) -> bool {
        self.op() == Some(Op::Not) && self.operands()[0] == *other
    }

    /// Visits this term and then all that are in it.
    pub fn visit(&self, visitor: &mut impl FnMut(&Term)) {
        visitor(self);
        for operand in self.operands() {
            operand.visit(visitor);
        }
    }

    pub fn subterms(&self) -> Vec<Term> {
        let mut found = Vec::new();
        self.visit(&mut |term| found.push(term.clone()));
        found
    }

    pub fn with_operands(&self, operands: impl IntoIterator<Item = Term>) -> Term {
        self.op().map_or_else(|| self.clone(), |op| Self::apply(op, operands))
    }

    pub fn with_operand(&self, index: usize, new: &Term) -> Term {
        let operands = self.operands().iter().enumerate();
        self.with_operands(operands.map(|(other, old)| if other == index { new } else { old }).cloned())
    }

    /// The term multiplied out to a row of `outer`, unless that is too large. For `|`, `p & (q | r)` gives
    /// `p & q | p & r`.
    pub fn multiplied_out(&self, outer: Op) -> Option<Term> {
        let operands: Vec<Term> =
            self.operands().iter().map(|operand| operand.multiplied_out(outer)).collect::<Option<_>>()?;
        let result = if self.op() == Some(outer.dual()) {
            let choices = operands.iter().map(|operand| operand.parts(outer).iter().cloned()).multi_cartesian_product();
            Self::apply(outer, choices.take(WIDEST + 1).map(|factors| Self::apply(outer.dual(), factors)))
        } else {
            self.with_operands(operands)
        };
        Some(result).filter(|term| term.operands().len() <= WIDEST && term.size() <= LARGEST)
    }

    /// The term with each outermost part for which `replacement` has a term replaced by it.
    pub fn replace(&self, replacement: &impl Fn(&Term) -> Option<Term>) -> Term {
        replacement(self)
            .unwrap_or_else(|| self.with_operands(self.operands().iter().map(|operand| operand.replace(replacement))))
    }
}
