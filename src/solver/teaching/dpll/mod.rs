//! The DPLL search that courses teach, written to be watched.

mod clauses;
mod heuristics;
mod learn;
mod look_ahead;
mod search;
mod trace;
mod trail;

pub use clauses::{ClauseId, Clauses};
pub use heuristics::{Basis, Heuristic};
pub use learn::{Derivation, Resolution};
pub use search::{Aim, Dpll, Event, Strategy};
pub use trace::{Fate, Snapshot, Trace, TraceStep};
pub use trail::{Cause, TrailEntry};
