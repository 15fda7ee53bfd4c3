//! Questions with a yes or a no for their answer.

pub mod assertion;
mod certifying;
pub mod equivalence;
pub mod verdicts;

pub use certifying::{CERTIFY, certified, with_certificate};
pub use verdicts::{countermodel, satisfiability, validity};
