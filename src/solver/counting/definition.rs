//! The clauses that one variable is in, as bit sets: whether they define it, and what they say without it.
//!
//! Invariant: a gate is some of those clauses that contradict each other once the variable is struck from them. So
//! whatever values the other variables have, the gate allows this one at most one value. Resolvents of two clauses
//! that are both outside a gate follow from the other resolvents, and are left out.

use itertools::Itertools;

use crate::cnf::{Lit, Var};

/// The most clauses, and the most other variables in them.
pub const MOST: usize = u64::BITS as usize;

/// The cases that the search for a gate may try.
const CASES: usize = 200;

/// A set of literals, as two bit sets: one of the variables that are negative, and one of those that are positive.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Literals([u64; 2]);

impl Literals {
    fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    fn negated(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    fn meets(self, other: Self) -> bool {
        self.without(other) != self
    }

    fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    /// One literal of the set, unless it is empty.
    fn first(self) -> Self {
        let lowest = |bits: u64| bits & bits.wrapping_neg();
        Self(if self.0[0] == 0 { [0, lowest(self.0[1])] } else { [lowest(self.0[0]), 0] })
    }
}

/// Some clauses of an [`Environment`], a bit for each.
#[derive(Clone, Copy)]
pub struct Gate(u64);

pub struct Environment {
    others: Vec<Var>,
    /// Each clause without the variable, and the value that it had there.
    clauses: Vec<(Literals, bool)>,
}

impl Environment {
    /// `None` if the clauses or their variables are too many.
    pub fn new<'a>(var: Var, clauses: impl Iterator<Item = &'a [Lit]>) -> Option<Self> {
        let mut environment = Self { others: Vec::new(), clauses: Vec::new() };
        for clause in clauses {
            let mut rest = Literals::default();
            for lit in clause.iter().filter(|lit| lit.var() != var) {
                let position = environment.others.iter().position(|&other| other == lit.var()).unwrap_or_else(|| {
                    environment.others.push(lit.var());
                    environment.others.len() - 1
                });
                rest.0[usize::from(lit.value())] |= 1u64.checked_shl(position as u32)?;
            }
            environment.clauses.push((rest, clause.contains(&var.is(true))));
        }
        (environment.clauses.len() <= MOST).then_some(environment)
    }

    /// A gate over variables that are `allowed`, if one is soon found.
    pub fn gate(&self, allowed: impl Fn(Var) -> bool) -> Option<Gate> {
        let barred = self.others.iter().positions(|&var| !allowed(var)).fold(0, |bits, position| bits | 1 << position);
        let usable = self.clauses.iter().enumerate().filter(|(_, (rest, _))| !rest.meets(Literals([barred; 2])));
        let usable = usable.map(|(position, &(rest, _))| (rest, 1 << position)).collect_vec();
        refute(&usable, Literals::default(), &mut { CASES }).map(|(used, _)| Gate(used))
    }

    /// Clauses that the other variables satisfy exactly when they leave this one a value, if `most` are enough.
    pub fn resolvents(&self, gate: Option<Gate>, most: usize) -> Option<Vec<Vec<Lit>>> {
        let side = |value| self.clauses.iter().enumerate().filter(move |(_, clause)| clause.1 == value);
        let mut resolvents: Vec<Literals> = Vec::new();
        for ((i, &(positive, _)), (j, &(negative, _))) in side(true).cartesian_product(side(false)) {
            let resolvent = positive.union(negative);
            if gate.is_none_or(|Gate(used)| (used >> i | used >> j) & 1 == 1)
                && !resolvent.meets(resolvent.negated())
                && !resolvents.iter().any(|&kept| resolvent.union(kept) == resolvent)
            {
                resolvents.retain(|&kept| resolvent.union(kept) != kept);
                resolvents.push(resolvent);
                if resolvents.len() > most {
                    return None;
                }
            }
        }
        Some(resolvents.into_iter().map(|resolvent| self.clause(resolvent)).collect())
    }

    fn clause(&self, literals: Literals) -> Vec<Lit> {
        let all = self.others.iter().enumerate().cartesian_product([false, true]);
        all.filter(|&((position, _), value)| literals.0[usize::from(value)] >> position & 1 == 1)
            .map(|((_, var), value)| var.is(value))
            .collect()
    }
}

/// Splits on the shortest clause until each case makes one false. Gives the bits of the clauses that did, and the
/// literals of `falsified` on which that rests.
fn refute(clauses: &[(Literals, u64)], falsified: Literals, cases: &mut usize) -> Option<(u64, Literals)> {
    *cases = cases.checked_sub(1)?;
    let open = clauses.iter().filter(|(clause, _)| !clause.meets(falsified.negated()));
    let &(shortest, bit) = open.min_by_key(|(clause, _)| clause.without(falsified).len())?;
    let lit = shortest.without(falsified).first();
    if lit == Literals::default() {
        return Some((bit, shortest));
    }
    let (mut used, mut causes) = (0, Literals::default());
    for case in [lit.negated(), lit] {
        let (bits, because) = refute(clauses, falsified.union(case), cases)?;
        if !because.meets(case) {
            return Some((bits, because));
        }
        (used, causes) = (used | bits, causes.union(because.without(case)));
    }
    Some((used, causes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Cnf;
    use crate::solver::oracle::{projected_models, samples};

    #[test]
    fn a_gate_fixes_the_variable_and_the_resolvents_keep_the_models_of_the_others() {
        let mut gates = 0;
        for sample in samples(600) {
            let (var, mut own) = (Var::new(0), Cnf::new(sample.variables()));
            for clause in
                sample.clauses().filter(|clause| clause.contains(&var.is(true)) != clause.contains(&var.is(false)))
            {
                own.add(clause.iter().copied());
            }
            let Some(environment) = Environment::new(var, own.clauses()) else { continue };
            let others = own.vars().skip(1).collect_vec();
            for step in [1, 2] {
                let inputs = others.iter().copied().step_by(step).collect_vec();
                let gate = environment.gate(|other| inputs.contains(&other));
                if gate.is_some() {
                    let with_var = projected_models(&own, &[&[var], &inputs[..]].concat());
                    assert_eq!(with_var.len(), projected_models(&own, &inputs).len(), "{own:?}");
                    gates += 1;
                }
                let mut resolved = Cnf::new(own.variables());
                for resolvent in environment.resolvents(gate, usize::MAX).unwrap() {
                    resolved.add(resolvent);
                }
                assert_eq!(projected_models(&resolved, &others), projected_models(&own, &others), "{own:?}");
            }
        }
        assert!(gates > 100, "{gates}");
    }
}
