//! Seeded clause sets, and their models by brute force, for the tests of each unit.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::cnf::{Cnf, Lit, Var};
use crate::random::Random;

/// A clause over the variables of `cnf`. It may repeat one.
pub fn random_clause(random: &mut Random, cnf: &Cnf, length: usize) -> Vec<Lit> {
    (0..length).map(|_| Var::new(random.below(cnf.variables())).is(random.chance(0.5))).collect()
}

pub fn random_cnf(random: &mut Random, variables: usize, clauses: usize, lengths: RangeInclusive<usize>) -> Cnf {
    let mut cnf = Cnf::new(variables);
    for _ in 0..clauses {
        let length = lengths.start() + random.below(lengths.end() - lengths.start() + 1);
        cnf.add(random_clause(random, &cnf, length));
    }
    cnf
}

/// Small clause sets, from those with many models and components to those with no model.
pub fn samples(count: usize) -> impl Iterator<Item = Cnf> {
    let mut random = Random(1);
    (0..count).map(move |number| {
        let variables = 1 + random.below(11);
        let (lengths, most) = [(1..=3, 2), (2..=3, 3), (3..=3, 6), (3..=5, 10)][number % 4].clone();
        let clauses = random.below(most * variables);
        random_cnf(&mut random, variables, clauses, lengths)
    })
}

/// Every model, in table order.
pub fn models(cnf: &Cnf) -> Vec<Vec<bool>> {
    let valuation = |row: u32| (0..cnf.variables()).rev().map(|bit| row >> bit & 1 == 0).collect_vec();
    (0..1 << cnf.variables()).map(valuation).filter(|values| cnf.is_true_in(values)).collect()
}

/// The models cut down to `shown`, each once, in table order.
pub fn projected_models(cnf: &Cnf, shown: &[Var]) -> Vec<Vec<bool>> {
    let project = |model: Vec<bool>| shown.iter().map(|var| model[var.index()]).collect_vec();
    models(cnf).into_iter().map(project).sorted().dedup().collect_vec().into_iter().rev().collect()
}

/// All of the variables, and every second one.
pub fn projections(cnf: &Cnf) -> [Vec<Var>; 2] {
    [cnf.vars().collect(), cnf.vars().step_by(2).collect()]
}
