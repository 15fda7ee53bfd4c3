//! What a chain has shown. `verify` calls a chain correct only when it has an [`Equivalence`] for it.

use super::law::difference;
use super::term::Term;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Model};

/// Two formulas, and the knowledge that they are equivalent.
///
/// Invariant: the ends are equivalent. The fields are private, and each function here keeps that true.
#[derive(Clone, Copy)]
pub struct Equivalence {
    from: Id,
    to: Id,
}

/// Whether two formulas are the same up to the order and grouping of `&` and `|`. No hash decides this: the arena
/// gives two formulas one id only if they are equal.
pub fn are_alike(formulas: &mut Formulas, budget: &Budget, sides: [Id; 2]) -> bool {
    if sides[0] == sides[1] {
        return true;
    }
    let [first, second] = sides.map(|side| Some(Term::of(formulas, budget, side).ok()?.to_sorted_formula(formulas)));
    first.is_some() && first == second
}

impl Equivalence {
    /// A chain with no step yet.
    pub fn at(formula: Id) -> Self {
        Self { from: formula, to: formula }
    }

    /// The chain with one more step, or else a valuation under which that step fails.
    pub fn then(self, formulas: &mut Formulas, budget: &Budget, next: Id) -> Result<std::result::Result<Self, Model>> {
        Ok(difference(formulas, budget, [self.to, next])?.map_or(Ok(Self { to: next, ..self }), Err))
    }

    /// The chain from the start of this one to the start of the other, if the two end alike.
    pub fn meeting(self, formulas: &mut Formulas, budget: &Budget, other: Self) -> Option<Self> {
        are_alike(formulas, budget, [self.to, other.to]).then_some(Self { to: other.from, ..self })
    }

    pub fn ends(self) -> [Id; 2] {
        [self.from, self.to]
    }

    /// Whether its ends are these two formulas, in either order.
    pub fn shows(self, formulas: &mut Formulas, budget: &Budget, [left, right]: [Id; 2]) -> bool {
        let mut alike = |sides| are_alike(formulas, budget, sides);
        alike([self.from, left]) && alike([self.to, right]) || alike([self.from, right]) && alike([self.to, left])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Op;

    #[test]
    fn formulas_are_alike_only_up_to_the_order_and_grouping_of_rows() {
        let (mut formulas, budget) = (Formulas::default(), Budget::default());
        let [p, q, r] = ["p", "q", "r"].map(|name| formulas.atom(name));
        let (p_and_q, r_and_q) = (formulas.and(&[p, q]), formulas.and(&[r, q]));
        let (left, right) = (formulas.and(&[p_and_q, r]), formulas.and(&[r_and_q, p]));
        let [forward, backward] = [[p, q], [q, p]].map(|pair| formulas.apply(Op::Implies, &pair));
        let repeated = formulas.and(&[p, q, q]);
        assert!(are_alike(&mut formulas, &budget, [left, right]));
        for sides in [[forward, backward], [p_and_q, repeated], [p_and_q, r_and_q]] {
            assert!(!are_alike(&mut formulas, &budget, sides));
        }
    }
}
