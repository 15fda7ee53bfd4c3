//! The solvers that courses teach, written to be watched.

pub mod dpll;
mod splitting;

pub use splitting::{Next, split, walk_cases};
