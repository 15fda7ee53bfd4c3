//! Local search, by Balint and Schöning's probSAT. It finds models of random clauses quickly, and refutes nothing.
//!
//! Invariant: `true_literals` counts the true literals of each clause, and `broken` lists the clauses with none.

use super::search::{Search, Turn};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit};
use crate::error::Result;
use crate::random::Random;
use crate::solver::engine::Verdict;
use crate::solver::lists::Lists;

pub struct Walk<'a> {
    cnf: &'a Cnf,
    /// For each literal, the indices of its clauses.
    occurrences: Lists<u32>,
    values: Vec<bool>,
    true_literals: Vec<u32>,
    broken: Vec<u32>,
    /// The position of each broken clause in that list.
    positions: Vec<u32>,
    /// How likely a flip is, by the number of clauses that it would break.
    weights: [f32; 32],
    /// The weights of one clause's literals, each added to those before it.
    sums: Vec<f32>,
    random: Random,
    budget: Budget,
}

impl<'a> Walk<'a> {
    pub fn new(cnf: &'a Cnf, budget: &Budget) -> Self {
        let mut random = Random(0);
        let values: Vec<bool> = cnf.vars().map(|_| random.chance(0.5)).collect();
        let entries = cnf.clauses().zip(0..).flat_map(|(clause, id)| clause.iter().map(move |lit| (lit.index(), id)));
        // The values that the method's authors found best for each length of clause.
        let weight = |breaks: usize| match (cnf.size() + cnf.len() / 2) / cnf.len().max(1) {
            0..=3 => (0.9 + breaks as f32).powf(-2.06),
            length => [2.85f32, 3.7, 5.1, 5.4][length.min(7) - 4].powf(-(breaks as f32)),
        };
        let count = |clause: &[Lit]| clause.iter().filter(|lit| lit.is_true_in(&values)).count() as u32;
        let mut walk = Self {
            cnf,
            occurrences: Lists::new(2 * cnf.variables(), entries),
            true_literals: cnf.clauses().map(count).collect(),
            values,
            broken: Vec::new(),
            positions: vec![0; cnf.len()],
            weights: std::array::from_fn(weight),
            sums: Vec::new(),
            random,
            budget: budget.clone(),
        };
        for id in (0..cnf.len()).filter(|&id| walk.true_literals[id] == 0) {
            walk.positions[id] = walk.broken.len() as u32;
            walk.broken.push(id as u32);
        }
        walk
    }

    /// A literal of a broken clause. The fewer others it would break, the likelier it is.
    fn pick(&mut self) -> Option<Lit> {
        let clause = self.cnf.clause(self.broken[self.random.below(self.broken.len())] as usize);
        let mut total = 0.0;
        self.sums.clear();
        for &lit in clause {
            let relying =
                self.occurrences.of((!lit).index()).iter().filter(|&&id| self.true_literals[id as usize] == 1);
            total += self.weights[relying.count().min(self.weights.len() - 1)];
            self.sums.push(total);
        }
        let drawn = total * self.random.below(1 << 24) as f32 / (1 << 24) as f32;
        clause.get(self.sums.iter().filter(|&&sum| sum < drawn).count()).copied()
    }

    fn make_true(&mut self, lit: Lit) {
        self.values[lit.var().index()] = lit.value();
        for &id in self.occurrences.of(lit.index()) {
            self.true_literals[id as usize] += 1;
            if self.true_literals[id as usize] == 1 {
                let position = self.positions[id as usize];
                self.broken.swap_remove(position as usize);
                if let Some(&moved) = self.broken.get(position as usize) {
                    self.positions[moved as usize] = position;
                }
            }
        }
        for &id in self.occurrences.of((!lit).index()) {
            self.true_literals[id as usize] -= 1;
            if self.true_literals[id as usize] == 0 {
                self.positions[id as usize] = self.broken.len() as u32;
                self.broken.push(id);
            }
        }
    }
}

impl Search for Walk<'_> {
    fn resume(&mut self, turn: Option<Turn>) -> Result<Verdict> {
        for _ in 0..Turn::steps(turn, 20_000) {
            if self.broken.is_empty() {
                return Ok(Verdict::Satisfiable(self.values.clone()));
            }
            self.budget.spend(4)?;
            if let Some(lit) = self.pick() {
                self.make_true(lit);
            }
        }
        Ok(Verdict::Unknown)
    }
}
