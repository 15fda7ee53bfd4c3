//! Sudoku through SAT. The atom `F(row,column,digit)` says that the digit stands in that cell.

use itertools::{Itertools, iproduct};

use super::families::indexed;
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::Result;
use crate::formula::{Bound, Formulas, Id, Op};
use crate::solver::{Incremental, Problem};

/// A grid of 4, 9 or 16 cells a side, row by row. Digits count from 1.
#[derive(Clone)]
pub struct Sudoku {
    pub size: usize,
    pub cells: Vec<Option<u8>>,
    pub digits: Digits,
}

/// How the digits are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Digits {
    /// 1 to 9, and then A to G.
    FromOne,
    /// 0 to F, in which 0 stands for 16.
    FromZero,
}

impl Sudoku {
    /// Each given's row, column and digit, from 1.
    pub fn givens(&self) -> impl Iterator<Item = [usize; 3]> {
        let given = |(cell, digit): (usize, &Option<u8>)| {
            Some([cell / self.size + 1, cell % self.size + 1, usize::from((*digit)?)])
        };
        self.cells.iter().enumerate().filter_map(given)
    }

    /// The rules, and then the givens.
    pub fn formulas(&self, formulas: &mut Formulas) -> Vec<Id> {
        let mut all = rules(formulas, self.size);
        all.extend(self.givens().map(|given| indexed(formulas, "F", &given)));
        all
    }

    /// The cells in one line.
    pub fn line(&self) -> String {
        self.cells.iter().map(|&cell| self.symbol(cell)).collect()
    }

    pub fn symbol(&self, cell: Option<u8>) -> char {
        let radix = if self.digits == Digits::FromZero { 16 } else { 17 };
        let symbol = cell.and_then(|digit| char::from_digit(u32::from(digit) % radix, radix));
        symbol.map_or('.', |symbol| symbol.to_ascii_uppercase())
    }
}

/// Each cell has exactly one digit, and each row, column and box has each digit exactly once.
fn rules(formulas: &mut Formulas, size: usize) -> Vec<Id> {
    let side = size.isqrt();
    let mut rules = Vec::new();
    for (kind, a, b) in iproduct!(0..4, 0..size, 0..size) {
        let indices = |c: usize| {
            [[a, b, c], [a, c, b], [c, a, b], [a / side * side + c / side, a % side * side + c % side, b]][kind]
        };
        let choices = (0..size).map(|c| indexed(formulas, "F", &indices(c).map(|index| index + 1))).collect_vec();
        rules.push(formulas.apply(Op::Count(Bound::Exactly, 1), &choices));
    }
    rules
}

pub enum Solved {
    Solution {
        grid: Sudoku,
        unique: bool,
    },
    /// Some givens that no solution has, none of which can be spared.
    Clash(Sudoku),
}

/// The rules for one size, loaded once for any number of puzzles.
pub struct SudokuSolver {
    size: usize,
    solver: Incremental,
}

impl SudokuSolver {
    pub fn new(formulas: &mut Formulas, budget: &Budget, size: usize) -> Result<Self> {
        let rules = rules(formulas, size);
        let root = formulas.and(&rules);
        let problem = Problem::new(formulas, root);
        Ok(Self { size, solver: Incremental::new(formulas, budget, &problem, &[])?.0 })
    }

    /// The atoms sort by row, column and digit, which is how their variables are numbered.
    fn literals(&self, grid: &Sudoku) -> Vec<Lit> {
        let size = self.size;
        grid.givens()
            .map(|[row, column, digit]| Var::new(((row - 1) * size + column - 1) * size + digit - 1).is(true))
            .collect()
    }

    fn grid(&self, digits: Digits, true_atoms: impl Iterator<Item = usize>) -> Sudoku {
        let mut cells = vec![None; self.size * self.size];
        for index in true_atoms {
            cells[index / self.size] = Some((index % self.size) as u8 + 1);
        }
        Sudoku { size: self.size, cells, digits }
    }

    pub fn solve(&mut self, puzzle: &Sudoku) -> Result<Solved> {
        let givens = self.literals(puzzle);
        let Some(values) = self.solver.model(&givens)? else {
            let clash = self.solver.minimal_core(givens)?;
            return Ok(Solved::Clash(self.grid(puzzle.digits, clash.iter().map(|lit| lit.var().index()))));
        };
        let grid = self.grid(puzzle.digits, values.into_iter().positions(|value| value));
        let unique = self.solver.model_without(&givens, &self.literals(&grid))?.is_none();
        Ok(Solved::Solution { grid, unique })
    }
}
