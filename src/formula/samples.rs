//! Seeded formulas with a naive evaluator, for the tests of each unit.

use super::{Atom, Bound, Formulas, Id, Op, View};
use crate::random::Random;

pub struct Sample {
    pub formulas: Formulas,
    pub root: Id,
}

pub fn formulas(count: usize) -> impl Iterator<Item = Sample> {
    let mut random = Random(1);
    (0..count).map(move |number| {
        let mut formulas = Formulas::default();
        let root = grow(&mut formulas, &mut random, 1 + number % 4);
        Sample { formulas, root }
    })
}

/// A formula of at most this depth, over the atoms `a` to `g`.
pub fn grow(formulas: &mut Formulas, random: &mut Random, depth: usize) -> Id {
    if depth == 0 || random.chance(0.15) {
        return match random.below(15) {
            14 => Id::constant(random.chance(0.5)),
            letter => formulas.atom(&"abcdefg"[letter / 2..=letter / 2]),
        };
    }
    let count = Op::Count([Bound::Exactly, Bound::AtMost, Bound::AtLeast][random.below(3)], random.below(4) as u32);
    let op = [Op::Not, Op::And, Op::Or, Op::Xor, Op::Nand, Op::Nor, Op::Implies, Op::Iff, count][random.below(9)];
    let arity = match op {
        Op::Not => 1,
        Op::And | Op::Or | Op::Xor => 2 + random.below(2),
        Op::Count(..) => random.below(5),
        _ => 2,
    };
    let operands: Vec<Id> = (0..arity).map(|_| grow(formulas, random, depth - 1)).collect();
    formulas.apply(op, &operands)
}

/// The value of a formula when just these atoms are true.
pub fn value(formulas: &Formulas, id: Id, true_atoms: &[Atom]) -> bool {
    let (op, operands) = match formulas.view(id) {
        View::Constant(value) => return value,
        View::Atom(atom) => return true_atoms.contains(&atom),
        View::Apply(op, operands) => (op, operands),
    };
    let values: Vec<bool> = operands.iter().map(|&operand| value(formulas, operand, true_atoms)).collect();
    let trues = values.iter().filter(|&&value| value).count();
    match op {
        Op::And => trues == values.len(),
        Op::Nand => trues < values.len(),
        Op::Or => trues > 0,
        Op::Not | Op::Nor => trues == 0,
        Op::Xor => trues % 2 == 1,
        Op::Implies => values != [true, false],
        Op::Iff => trues != 1,
        Op::Count(Bound::Exactly, k) => trues == k as usize,
        Op::Count(Bound::AtMost, k) => trues <= k as usize,
        Op::Count(Bound::AtLeast, k) => trues >= k as usize,
    }
}

impl Sample {
    /// Each valuation of the formula's atoms, as the atoms that are true.
    pub fn valuations(&self) -> Vec<Vec<Atom>> {
        itertools::Itertools::powerset(self.formulas.atoms(&[self.root]).into_iter()).collect()
    }

    pub fn count(&self) -> usize {
        self.valuations().iter().filter(|true_atoms| value(&self.formulas, self.root, true_atoms)).count()
    }
}
