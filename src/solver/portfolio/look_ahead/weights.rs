//! How likely each literal is to become false: the recursive weights of Mijnders, de Wilde and Heule.
//!
//! A clause weighs the product of its literals' weights. A literal is pressed to be true by the weight of the rest of
//! each of its clauses, and that is the weight of its negation in the next round.

use super::trail::{ClauseId, Trail};
use crate::cnf::{Lit, Var};

/// The weight of a literal that is false already. An open one has 1 on average, and at least `LEAST`.
const FALSE: f32 = 4.0;
const LEAST: f32 = 0.05;

const ROUNDS: usize = 2;

/// One in this many of the open variables is tried, but no fewer than this.
const SHARE: usize = 10;
const FEWEST: usize = 10;

pub struct Weights<const K: usize> {
    weights: Vec<f32>,
    pressure: Vec<f32>,
    /// The clauses that are not yet true.
    left: Vec<[Lit; K]>,
    open: Vec<Var>,
}

impl<const K: usize> Weights<K> {
    pub fn new(variables: usize) -> Self {
        let literals = 2 * variables + 2;
        Self { weights: vec![1.0; literals], pressure: vec![0.0; literals], left: Vec::new(), open: Vec::new() }
    }

    pub fn of_literals(&self) -> &[f32] {
        &self.weights
    }

    /// Weighs the literals anew, and gives the first clause that is not yet true.
    pub fn renew(&mut self, trail: &Trail<K>) -> Option<ClauseId> {
        let first = trail.clauses.iter().position(|clause| !trail.is_satisfied(clause))?;
        self.left.resize(trail.clauses.len(), [trail.never; K]);
        let mut count = 0;
        for clause in &trail.clauses {
            self.left[count] = *clause;
            count += usize::from(!trail.is_satisfied(clause));
        }
        self.open.clear();
        self.open.extend(trail.vars().filter(|&var| trail.is_open(var)));
        self.weights.fill(FALSE);
        for var in &self.open {
            (self.weights[var.is(true).index()], self.weights[var.is(false).index()]) = (1.0, 1.0);
        }
        for _ in 0..ROUNDS {
            self.pressure.fill(0.0);
            for clause in &self.left[..count] {
                let weight: f32 = clause.iter().map(|lit| self.weights[lit.index()]).product();
                for lit in clause {
                    self.pressure[lit.index()] += weight;
                }
            }
            for (pressure, weight) in self.pressure.iter_mut().zip(&self.weights) {
                *pressure /= weight;
            }
            let literals = || self.open.iter().flat_map(|var| [var.is(true), var.is(false)]);
            let total: f32 = literals().map(|lit| self.pressure[lit.index()]).sum();
            let scale = (1.0 - LEAST) * 2.0 * self.open.len() as f32 / total.max(1e-9);
            for lit in literals() {
                self.weights[(!lit).index()] = LEAST + scale * self.pressure[lit.index()];
            }
        }
        Some(ClauseId(first as u32))
    }

    /// The open variables that are pressed most from both sides, the most first.
    pub fn candidates(&self) -> Vec<Var> {
        // Positive floats sort as their bits do.
        let rank = |var: Var| self.weights[var.is(true).index()] * self.weights[var.is(false).index()];
        let mut ranked: Vec<_> = self.open.iter().map(|&var| (std::cmp::Reverse(rank(var).to_bits()), var)).collect();
        let wanted = FEWEST.max(ranked.len() / SHARE);
        if wanted < ranked.len() {
            ranked.select_nth_unstable(wanted);
            ranked.truncate(wanted);
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, var)| var).collect()
    }
}
