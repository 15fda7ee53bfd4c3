//! The DPLL search that courses teach, written to be watched.

mod clauses;
mod heuristics;
mod learn;
mod look_ahead;
mod search;
mod trace;
mod trail;

pub use clauses::{ClauseId, Clauses};
pub use heuristics::Heuristic;
pub use learn::{Resolution, ResolutionChain};
pub use search::{Aim, Dpll, Event, Strategy};
pub use trace::{Fate, Snapshot, Trace, TraceStep};
pub use trail::{Basis, Cause, TrailEntry};
