//! Laws that hold for all formulas, checked on seeded random ones against a naive oracle.

mod chains;
mod courses;
mod fuzz;
mod homework;
mod logic;
mod minimal;
mod oracle;
mod ponens;
mod proof;
mod puzzles;
mod solver;
mod state;
mod syntax;
mod tables;
mod tasks;
