//! Problems as formulas.

mod colouring;
mod families;
mod graph_file;
mod random;
mod sudoku;
mod sudoku_text;

pub use colouring::{Colouring, Painter, coloring};
pub use families::{if_chain, pigeonhole, queens};
pub use graph_file::read_graph;
pub use random::{random_cnf, random_edges, random_graph};
pub use sudoku::{Solved, Sudoku, SudokuSolver};
pub use sudoku_text::{is_inline, read_sudokus};
