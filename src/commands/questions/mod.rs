//! Questions with a yes or a no for their answer.

pub mod assertion;
pub mod equivalence;
pub mod verdicts;

pub use verdicts::{countermodel, satisfiability, validity};
