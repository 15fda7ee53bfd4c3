//! Proofs: natural deduction with its checker, chains of laws, tableaux and resolution.

pub mod chain;
mod checker;
pub mod deduction;
pub mod feedback;
pub mod laws;
mod line;
mod resolution;
pub mod rules;
pub mod tableau;
mod unfolding;
pub mod written;

pub use checker::Proof;
pub use line::{Citation, Line};
pub use resolution::{Refutation, refute};
