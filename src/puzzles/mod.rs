//! Problems as formulas.

mod colouring;
mod families;
mod random;
mod staircase;
mod sudoku;

pub use colouring::{Colourer, Colouring, coloring};
pub use families::{if_chain, pigeonhole, queens};
pub use random::{random_cnf, random_edges, random_graph};
pub use staircase::staircase;
pub use sudoku::{Digits, Solved, Sudoku, SudokuSolver};
