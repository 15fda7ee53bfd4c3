//! The literals that the search has made true, each with its cause.

use super::ClauseId;
use crate::cnf::Lit;

/// Why a literal was decided.
#[derive(Clone, Copy)]
pub enum Basis {
    /// The user put it first.
    Order,
    FirstOf(ClauseId),
    InClauses(u32),
    FirstOfShortest(ClauseId),
    /// Its atom occurs this often in the clauses of this length.
    InShortest {
        times: usize,
        length: u32,
    },
    Weight(f64),
    /// Unit propagation from its negation ends in a conflict.
    NegationFails,
    /// With unit propagation, it and its negation shorten this many clauses.
    Shortens([usize; 2]),
}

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
