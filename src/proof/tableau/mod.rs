//! Analytic tableaux, grown in two ways by the same rules.
//!
//! In both, rules that do not branch go first, and then the branching that closes most at once.

mod branchwise;
mod rules;
mod truth_tree;

pub use branchwise::{Ending, tableau};
pub use truth_tree::{Fate, Justification, LineNumber, TreeEntry, TruthTree, truth_tree};
