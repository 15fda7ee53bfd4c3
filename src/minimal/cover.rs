//! Exact set covering: the fewest columns, and among those the least cost.
//!
//! Branch and bound, twice. Bounds come from Lagrangian relaxation: each row has a price, and a column's
//! reduced cost is its cost less the prices of its rows.

use itertools::Itertools;

use super::Effort;
use super::local_search::small_cover;
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::logic::unsubsumed;

pub struct Matrix {
    /// For each row the columns that cover it, sorted, and the other way round.
    pub rows: Vec<Vec<usize>>,
    pub columns: Vec<Vec<usize>>,
}

impl Matrix {
    fn new(rows: Vec<Vec<usize>>, columns: usize) -> Self {
        let mut by_column = vec![Vec::new(); columns];
        rows.iter()
            .enumerate()
            .for_each(|(row, members)| members.iter().for_each(|&column| by_column[column].push(row)));
        Self { rows, columns: by_column }
    }
}

/// Rounding errors stay far below this.
const TOLERANCE: f64 = 1e-6;

/// The best choice of columns that covers all rows, and whether it was proved best within the effort.
pub fn best_cover(
    rows: Vec<Vec<usize>>,
    costs: &[usize],
    effort: &mut Effort,
    budget: &Budget,
) -> Result<(Vec<usize>, bool)> {
    let (mut essential, matrix) = reduce(rows, costs, budget)?;
    let ones = vec![1; costs.len()];
    let root = || Node {
        rows: (0..matrix.rows.len()).collect(),
        columns: (0..costs.len()).filter(|&column| !matrix.columns[column].is_empty()).collect(),
        chosen: Vec::new(),
        prices: vec![0.0; matrix.rows.len()],
    };
    let mut search =
        Search { matrix: &matrix, costs: &ones, size: None, best: small_cover(&matrix, 0, 200), effort, budget };
    let bound = search.relax(&mut root(), 600).bound;
    search.best = small_cover(&matrix, (bound - TOLERANCE).ceil() as usize, 8_000_000 / (matrix.rows.len() + 50));
    search.branch(root())?;
    let mut search = Search { costs, size: Some(search.best.len()), ..search };
    search.branch(root())?;
    essential.extend(search.best);
    Ok((essential, effort.spend(0)))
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
        rows.iter_mut().for_each(|row| row.retain(|&column| !dropped[column]));
        if rows.iter().map(Vec::len).sum::<usize>() == size {
            return Ok((essential, Matrix::new(rows, costs.len())));
        }
    }
}

/// The rows still to cover and the columns still allowed.
#[derive(Clone)]
struct Node {
    rows: Vec<usize>,
    columns: Vec<usize>,
    chosen: Vec<usize>,
    /// Zero for a row that is covered.
    prices: Vec<f64>,
}

struct Relaxation {
    bound: f64,
    /// The node's columns by reduced cost, each with what choosing it would add to the bound.
    extra: Vec<(f64, usize)>,
}

struct Search<'a> {
    matrix: &'a Matrix,
    costs: &'a [usize],
    /// The number of columns that a cover must have, once the least is known.
    size: Option<usize>,
    best: Vec<usize>,
    effort: &'a mut Effort,
    budget: &'a Budget,
}

impl Search<'_> {
    fn cost(&self, columns: &[usize]) -> f64 {
        columns.iter().map(|&column| self.costs[column]).sum::<usize>() as f64
    }

    fn branch(&mut self, mut node: Node) -> Result<()> {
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
        node.columns.iter().for_each(|&column| is_allowed[column] = true);
        let choices = |row: usize| self.matrix.rows[row].iter().filter(|&&column| is_allowed[column]).count();
        let Some(row) = node
            .rows
            .iter()
            .copied()
            .min_by(|&a, &b| choices(a).cmp(&choices(b)).then(node.prices[b].total_cmp(&node.prices[a])))
        else {
            return Ok(());
        };
        for &(extra, column) in extra.iter().filter(|(_, column)| self.matrix.rows[row].binary_search(column).is_ok()) {
            if extra.max(0.0) > slack(self) || !self.effort.spend(0) {
                break;
            }
            node.columns.retain(|&other| other != column);
            let mut child = node.clone();
            child.chosen.push(column);
            child.rows.retain(|row| self.matrix.columns[column].binary_search(row).is_err());
            self.matrix.columns[column].iter().for_each(|&row| child.prices[row] = 0.0);
            deeper(|| self.branch(child))?;
        }
        Ok(())
    }

    /// A lower bound on the cost of any cover below `node`, whose prices it improves by subgradient steps.
    fn relax(&mut self, node: &mut Node, rounds: usize) -> Relaxation {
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
            node.rows.iter().for_each(|&row| direction[row] = 0.7 * direction[row] + 1.0);
            costs[..taken].iter().flat_map(|&(_, column)| &columns[column]).for_each(|&row| direction[row] -= 1.0);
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
            node.rows.iter().for_each(|&row| {
                prices[row] = (prices[row] + pace * (target - bound) / norm * direction[row]).max(0.0)
            });
        }
        best.extra.sort_by(|a, b| a.0.total_cmp(&b.0));
        best
    }
}
