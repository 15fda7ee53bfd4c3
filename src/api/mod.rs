//! Formulas as values, for other programs.

mod build;
mod formula;
mod questions;
mod tree;

pub use formula::{Formula, View};
pub use questions::Models;
