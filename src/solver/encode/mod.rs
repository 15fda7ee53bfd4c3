//! From a formula to clauses, and from clauses to the text that other solvers take.

mod clause_form;
pub mod dimacs;
mod tseitin;

pub use clause_form::{ClauseForm, Route};
pub use tseitin::{Encoding, Translation};
