//! The literals that the search has made true, each with its cause.

use super::{Basis, ClauseId};
use crate::cnf::Lit;

/// Why a literal is on the trail.
#[derive(Clone, Copy)]
pub enum Cause {
    Unit(ClauseId),
    Pure,
    Decision(Basis),
    /// The other value of a decision.
    Backtrack,
}

#[derive(Clone, Copy)]
pub struct TrailEntry {
    pub lit: Lit,
    pub cause: Cause,
    /// The number of decisions that it depends on, its own included.
    pub level: usize,
}
