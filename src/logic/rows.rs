//! Rows of truth values as a stream, 64 at a time.

use crate::budget::Budget;
use crate::error::Result;

/// Up to 64 consecutive rows.
pub struct Batch {
    pub len: usize,
    /// For each column, its value in each row from the lowest bit up. Any higher bits mean nothing.
    pub columns: Vec<u64>,
}

impl Batch {
    pub const FULL: usize = u64::BITS as usize;

    pub fn row(&self, index: usize) -> impl Iterator<Item = bool> {
        self.columns.iter().map(move |word| word >> index & 1 == 1)
    }

    pub fn rows(self) -> impl Iterator<Item = Vec<bool>> {
        (0..self.len).map(move |index| self.row(index).collect())
    }
}

/// It is not to be read on after an error.
pub type Batches = Box<dyn Iterator<Item = Result<Batch>>>;

/// Rows that may be too many to keep. They can be gone through more than once, as for text and for JSON.
pub trait Rows {
    /// The first `most` rows. No work is done for a later one.
    fn first(&self, most: usize, budget: &Budget) -> Result<Batches>;

    /// How many there are, if that is known beforehand.
    fn total(&self) -> Option<u64> {
        None
    }
}
