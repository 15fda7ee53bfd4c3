//! Small covers by local search with row weights. It finds the best cover of symmetric functions, on which
//! branch and bound can wander for long although its bound is exact.

use std::cmp::Reverse;

use super::matrix::Matrix;
use crate::random::Random;

struct Walk<'a> {
    matrix: &'a Matrix,
    costs: &'a [usize],
    chosen: Vec<usize>,
    /// For each row, how many chosen columns cover it, and how long it has gone uncovered.
    covers: Vec<u32>,
    weights: Vec<i64>,
    /// For each column, the weight that changing it would gain, and when it last changed.
    gains: Vec<i64>,
    changed: Vec<usize>,
    is_chosen: Vec<bool>,
}

/// The cheapest cover met in this many steps that is no larger than `start`. It stops early at a cost of `enough`.
pub fn improve(matrix: &Matrix, costs: &[usize], start: Option<&[usize]>, enough: usize, steps: usize) -> Vec<usize> {
    let (rows, columns) = (matrix.rows.len(), matrix.columns.len());
    let gains = matrix.columns.iter().map(|rows| rows.len() as i64).collect();
    let mut walk = Walk {
        matrix,
        costs,
        chosen: Vec::new(),
        covers: vec![0; rows],
        weights: vec![1; rows],
        gains,
        changed: vec![0; columns],
        is_chosen: vec![false; columns],
    };
    for &column in start.into_iter().flatten() {
        walk.flip_best(&[column], 0);
    }
    let cost = |columns: &[usize]| columns.iter().map(|&column| costs[column]).sum::<usize>();
    let (mut best, mut random): (Option<Vec<usize>>, _) = (None, Random(0));
    for step in 1.. {
        let uncovered: Vec<usize> = (0..rows).filter(|&row| walk.covers[row] == 0).collect();
        if uncovered.is_empty() {
            best = Some(walk.chosen.clone());
        }
        let (size, to_beat) = best.as_ref().map_or((usize::MAX, usize::MAX), |best| (best.len(), cost(best)));
        if to_beat <= enough || step > steps && best.is_some() {
            break;
        }
        for &row in &uncovered {
            walk.weights[row] += 1;
            for &column in &matrix.rows[row] {
                walk.gains[column] += 1;
            }
        }
        if !uncovered.is_empty() {
            walk.flip_best(&matrix.rows[uncovered[random.below(uncovered.len())]], step);
        }
        while walk.chosen.len() > size || cost(&walk.chosen) >= to_beat {
            walk.flip_best(&walk.chosen.clone(), step);
        }
    }
    best.unwrap_or_default()
}

impl Walk<'_> {
    /// Changes the candidate that gains most for its cost, but not one that has just changed if there is another.
    fn flip_best(&mut self, candidates: &[usize], step: usize) {
        let rank = |&&column: &&usize| {
            (
                self.changed[column] + 1 < step.max(2),
                (self.gains[column] << 10) / self.costs[column].max(1) as i64,
                Reverse(self.changed[column]),
            )
        };
        let Some(&column) = candidates.iter().max_by_key(rank) else { return };
        let adding = !self.is_chosen[column];
        (self.is_chosen[column], self.changed[column], self.gains[column]) = (adding, step, -self.gains[column]);
        if adding {
            self.chosen.push(column)
        } else {
            self.chosen.retain(|&other| other != column)
        }
        for &row in &self.matrix.columns[column] {
            let others = self.covers[row] - u32::from(!adding);
            self.covers[row] = others + u32::from(adding);
            let weight = if adding { self.weights[row] } else { -self.weights[row] };
            for &other in self.matrix.rows[row].iter().filter(|&&other| other != column && others < 2) {
                match (others, self.is_chosen[other]) {
                    (0, _) => self.gains[other] -= weight,
                    (_, true) => self.gains[other] += weight,
                    _ => {}
                }
            }
        }
    }
}
