//! Exact set covering: the fewest columns, and among those the least cost.
//!
//! Branch and bound, twice. Bounds come from Lagrangian relaxation: each row has a price, and a column's
//! reduced cost is its cost less the prices of its rows.

use itertools::Itertools;

use super::Effort;
use super::local_search::improve;
use super::matrix::Matrix;
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::logic::unsubsumed;

/// Rounding errors stay far below this.
const TOLERANCE: f64 = 1e-6;

/// The best choice of columns that covers all rows, and whether it was proved best within the effort.
pub fn best_cover(
    rows: Vec<Vec<usize>>,
    costs: &[usize],
    effort: &mut Effort,
    budget: &Budget,
) -> Result<(Vec<usize>, bool)> {
    let (mut chosen, matrix) = reduce(rows, costs, budget)?;
    let ones = vec![1; costs.len()];
    for part in matrix.components() {
        let mut search = BranchAndBound { matrix: &part, costs: &ones, size: None, best: Vec::new(), effort, budget };
        search.best = improve(&part, &ones, None, 0, 200);
        search.run()?;
        let mut search = BranchAndBound { costs, size: Some(search.best.len()), ..search };
        search.run()?;
        chosen.extend(search.best);
    }
    Ok((chosen, effort.spend(0)))
}

/// Takes the columns that alone cover a row, and drops rows and columns that others dominate, until nothing changes.
fn reduce(mut rows: Vec<Vec<usize>>, costs: &[usize], budget: &Budget) -> Result<(Vec<usize>, Matrix)> {
    let mut essential = Vec::new();
    loop {
        let size: usize = rows.iter().map(Vec::len).sum();
        let alone: rustc_hash::FxHashSet<usize> = rows.iter().filter(|row| row.len() == 1).map(|row| row[0]).collect();
        essential.extend(alone.iter().sorted());
        let mut needed = unsubsumed(&rows, budget)?.into_iter();
        rows.retain(|row| needed.next() == Some(true) && !row.iter().any(|column| alone.contains(column)));
        let matrix = Matrix::new(rows, costs.len());
        let mut dropped = vec![false; costs.len()];
        for (column, covered) in matrix.columns.iter().enumerate() {
            let rivals = covered.first().map_or(&[][..], |&row| &matrix.rows[row]);
            budget.spend(rivals.len())?;
            let dominates = |&other: &usize| {
                other != column
                    && !dropped[other]
                    && costs[other] <= costs[column]
                    && covered.iter().all(|row| matrix.columns[other].binary_search(row).is_ok())
            };
            dropped[column] = rivals.iter().any(dominates);
        }
        rows = matrix.rows;
        for row in &mut rows {
            row.retain(|&column| !dropped[column]);
        }
        if rows.iter().map(Vec::len).sum::<usize>() == size {
            return Ok((essential, Matrix::new(rows, costs.len())));
        }
    }
}

/// The rows still to cover and the columns still allowed.
#[derive(Clone)]
struct Subproblem {
    rows: Vec<usize>,
    columns: Vec<usize>,
    chosen: Vec<usize>,
    /// Zero for a row that is covered.
    prices: Vec<f64>,
}

impl Subproblem {
    fn with(&self, column: usize, matrix: &Matrix) -> Subproblem {
        let mut child = self.clone();
        child.chosen.push(column);
        child.columns.retain(|&other| other != column);
        child.rows.retain(|row| matrix.columns[column].binary_search(row).is_err());
        for &row in &matrix.columns[column] {
            child.prices[row] = 0.0;
        }
        child
    }
}

struct Relaxation {
    bound: f64,
    /// The node's columns by reduced cost, each with what choosing it would add to the bound.
    extra: Vec<(f64, usize)>,
}

struct BranchAndBound<'a> {
    matrix: &'a Matrix,
    costs: &'a [usize],
    /// The number of columns that a cover must have, once the least is known.
    size: Option<usize>,
    best: Vec<usize>,
    effort: &'a mut Effort,
    budget: &'a Budget,
}

impl BranchAndBound<'_> {
    fn cost(&self, columns: &[usize]) -> f64 {
        columns.iter().map(|&column| self.costs[column]).sum::<usize>() as f64
    }

    fn run(&mut self) -> Result<()> {
        let Matrix { rows, columns } = self.matrix;
        let used = (0..columns.len()).filter(|&column| !columns[column].is_empty()).collect();
        let mut root = Subproblem {
            rows: (0..rows.len()).collect(),
            columns: used,
            chosen: Vec::new(),
            prices: vec![0.0; rows.len()],
        };
        let enough = (self.relax(&mut root, 600).bound - TOLERANCE).ceil() as usize;
        let steps = (200 * rows.len()).min(20_000_000 / rows.len());
        self.best = improve(self.matrix, self.costs, Some(&self.best), enough, steps);
        self.branch(root)
    }

    fn branch(&mut self, mut node: Subproblem) -> Result<()> {
        self.budget.check()?;
        if node.rows.is_empty() {
            if self.cost(&node.chosen) < self.cost(&self.best) {
                self.best = node.chosen;
            }
            return Ok(());
        }
        let rounds = if node.chosen.is_empty() { 600 } else { 40 };
        let Relaxation { bound, mut extra } = self.relax(&mut node, rounds);
        let slack = |search: &Self| search.cost(&search.best) - 1.0 + TOLERANCE - bound;
        extra.retain(|&(extra, _)| extra.max(0.0) <= slack(self));
        node.columns = extra.iter().map(|&(_, column)| column).collect();
        let mut is_allowed = vec![false; self.costs.len()];
        for &column in &node.columns {
            is_allowed[column] = true;
        }
        let choices = |row: usize| self.matrix.rows[row].iter().filter(|&&column| is_allowed[column]).count();
        let candidates = node.rows.iter().copied().sorted_by_key(|&row| choices(row)).collect_vec();
        let row = if choices(candidates[0]) < 2 {
            candidates[0]
        } else {
            self.strong_branching(&node, &candidates, &is_allowed)
        };
        for &(extra, column) in extra.iter().filter(|(_, column)| self.matrix.rows[row].binary_search(column).is_ok()) {
            if extra.max(0.0) > slack(self) || !self.effort.spend(0) {
                break;
            }
            node.columns.retain(|&other| other != column);
            deeper(|| self.branch(node.with(column, self.matrix)))?;
        }
        Ok(())
    }

    /// The row to branch on: that whose columns, when tried, leave the smallest gap below the best cover.
    fn strong_branching(&mut self, node: &Subproblem, candidates: &[usize], is_allowed: &[bool]) -> usize {
        /// Trying columns is dear, so the search for a better row ends after this many that are not.
        const PATIENCE: usize = 40;
        let mut gaps = vec![None; is_allowed.len()];
        let (mut best, mut least, mut stale) = (candidates[0], f64::INFINITY, 0);
        for &row in candidates {
            let mut total = 0.0;
            for &column in self.matrix.rows[row].iter().filter(|&&column| is_allowed[column]) {
                total += *gaps[column].get_or_insert_with(|| {
                    let mut child = node.with(column, self.matrix);
                    let bound = if child.rows.is_empty() { 0.0 } else { self.relax(&mut child, 25).bound };
                    let gap = self.cost(&self.best) - 1.0 + TOLERANCE - bound;
                    if gap < 0.0 { 0.0 } else { 0.05 + gap }
                });
                if total >= least {
                    break;
                }
            }
            (best, least, stale) = if total < least { (row, total, 0) } else { (best, least, stale + 1) };
            if least == 0.0 || stale > PATIENCE || !self.effort.spend(0) {
                break;
            }
        }
        best
    }

    /// A lower bound on the cost of any cover below `node`, whose prices it improves by subgradient steps.
    fn relax(&mut self, node: &mut Subproblem, rounds: usize) -> Relaxation {
        let columns = &self.matrix.columns;
        let (target, fixed) = (self.cost(&self.best), self.cost(&node.chosen));
        let mut best = Relaxation { bound: f64::NEG_INFINITY, extra: Vec::new() };
        let wanted = self.size.map(|size| size.saturating_sub(node.chosen.len()));
        if wanted.is_some_and(|wanted| wanted == 0 || wanted > node.columns.len()) {
            return best;
        }
        let work = node.rows.len() + node.columns.iter().map(|&column| columns[column].len() + 2).sum::<usize>();
        let (mut prices, mut direction) = (node.prices.clone(), vec![0.0f64; node.prices.len()]);
        let (mut pace, mut stalled) = (1.0, 0);
        for _ in 0..rounds {
            let reduced = |&column: &usize| {
                (self.costs[column] as f64 - columns[column].iter().map(|&row| prices[row]).sum::<f64>(), column)
            };
            let mut costs = node.columns.iter().map(reduced).collect_vec();
            // The relaxed problem takes the cheapest columns if their number is fixed, and else all that pay.
            let (taken, margin) = match wanted {
                Some(wanted) => (wanted, costs.select_nth_unstable_by(wanted - 1, |a, b| a.0.total_cmp(&b.0)).1.0),
                None => (itertools::partition(&mut costs, |&(cost, _)| cost < 0.0), 0.0),
            };
            let bound = fixed
                + node.rows.iter().map(|&row| prices[row]).sum::<f64>()
                + costs[..taken].iter().map(|(cost, _)| cost).sum::<f64>();
            // Keeping some of the last direction damps the zigzag.
            for &row in &node.rows {
                direction[row] = 0.7 * direction[row] + 1.0;
            }
            for &row in costs[..taken].iter().flat_map(|&(_, column)| &columns[column]) {
                direction[row] -= 1.0;
            }
            stalled += 1;
            if bound > best.bound {
                best = Relaxation {
                    bound,
                    extra: costs.into_iter().map(|(cost, column)| (cost - margin, column)).collect(),
                };
                node.prices.clone_from(&prices);
                stalled = 0;
            } else if stalled > rounds / 40 + 4 {
                (pace, stalled) = (pace / 2.0, 0);
            }
            let norm: f64 = node
                .rows
                .iter()
                .filter(|&&row| prices[row] > 0.0 || direction[row] > 0.0)
                .map(|&row| direction[row].powi(2))
                .sum();
            if !self.effort.spend(work) || bound > target - 1.0 + TOLERANCE || norm < TOLERANCE {
                break;
            }
            for &row in &node.rows {
                prices[row] = (prices[row] + pace * (target - bound) / norm * direction[row]).max(0.0);
            }
        }
        best.extra.sort_by(|a, b| a.0.total_cmp(&b.0));
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn the_cover_is_the_best_given_effort_and_still_a_cover_without() {
        let (mut random, mut inexact) = (Random(7), 0);
        for _ in 0..150 {
            let costs = (0..11).map(|_| 1 + random.below(4)).collect_vec();
            let height = random.below(25);
            let mut row = |_| (0..3).map(|_| random.below(costs.len())).sorted().dedup().collect_vec();
            let rows = (0..height).map(&mut row).collect_vec();
            let covers = |chosen: &Vec<usize>| rows.iter().all(|row| row.iter().any(|column| chosen.contains(column)));
            let size = |chosen: Vec<usize>| (chosen.len(), chosen.iter().map(|&column| costs[column]).sum::<usize>());
            let least = (0..costs.len()).powerset().filter(covers).map(size).min().unwrap();
            for steps in [usize::MAX, 1] {
                let (chosen, exact) = best_cover(rows.clone(), &costs, &mut Effort(steps), &Budget::default()).unwrap();
                assert!(covers(&chosen) && (exact || steps == 1), "{rows:?}");
                assert!(!exact || size(chosen) == least, "{rows:?} at {costs:?}");
                inexact += usize::from(!exact);
            }
        }
        assert!(inexact > 30, "{inexact}");
    }
}
