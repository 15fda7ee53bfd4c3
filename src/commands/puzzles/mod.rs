//! Puzzles.

pub mod colouring;
pub mod queens;
pub mod sudoku;
