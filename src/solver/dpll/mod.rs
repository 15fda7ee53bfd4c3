//! The DPLL search that courses teach, written to be watched.

mod clauses;
mod heuristics;
mod learn;
mod search;
mod trace;

pub use clauses::{ClauseId, Clauses};
pub use heuristics::{Basis, Heuristic};
pub use learn::{Derivation, Resolution};
pub use search::{Assignment, Cause, Event, Goal, Rules, Search};
pub use trace::{Fate, Snapshot, Trace, TraceStep};
