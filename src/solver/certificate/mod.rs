//! Refutations that are checked step by step as a search makes them, and that can be written for other checkers.

mod checker;
mod recorder;
mod writer;

pub use checker::{ClauseNumber, Hint};
pub use recorder::{Evidence, Recorder, SharedRecorder};
pub use writer::ProofFormat;
