//! Natural deduction, found or made by hand; tableaux and resolution.

pub mod by_hand;
pub mod deduction;
pub mod refutations;
