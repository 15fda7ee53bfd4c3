//! Chains of equivalences as students type them.
//!
//! Nothing here decides that a chain is right: each step that is read goes to an [`Equivalence`](super::laws::Equivalence).

mod entry;
mod layout;
mod reader;
mod start;

pub use entry::{Entry, Line};
pub use layout::Runs;
pub use reader::ChainReader;
