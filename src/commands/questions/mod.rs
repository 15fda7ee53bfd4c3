//! Questions with a yes or a no for their answer.

pub mod assertion;
pub mod verdicts;

pub use verdicts::{countermodel, satisfiability};
