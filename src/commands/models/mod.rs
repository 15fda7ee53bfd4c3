//! All models of a formula, what they share, and why there is none.

pub mod listing;
pub mod reasons;
pub mod tables;
