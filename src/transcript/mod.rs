//! Transcripts: what the screen showed, as a file that can be replayed.

mod expected;
mod format;

pub use expected::{matches, updated, without_times};
pub use format::{Exchange, Transcript, write_exchange};
