//! Proofs: natural deduction with its checker, chains of laws, tableaux and resolution.

mod builder;
mod checker;
mod exercise;
mod goal;
pub mod laws;
mod monotone;
mod resolution;
mod rules;
mod search;
mod tableau;
mod tactics;
mod written;

pub use checker::{Fault, Proof};
pub use exercise::{Exercise, Move, Progress};
pub use monotone::monotone;
pub use resolution::{Refutation, refute};
pub use rules::{Citation, Line, RULES, Rule};
pub use search::prove;
pub use tableau::{Ending, tableau};
pub use tactics::Verb;
pub use written::{check_written, split_lines};
