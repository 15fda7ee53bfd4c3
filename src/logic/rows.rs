//! Rows of truth values as a stream, 64 at a time.

use std::cell::RefCell;
use std::rc::Rc;

use crate::budget::Budget;
use crate::error::Result;

/// Up to 64 consecutive rows.
#[derive(Clone)]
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

/// How many rows were asked for and gone through, and their batches.
type Pass = (usize, Vec<Batch>);

/// Rows that take long to find. If they are few, going through them again finds none anew.
pub struct Remembered<R> {
    rows: R,
    last: Rc<RefCell<Option<Pass>>>,
}

impl<R> Remembered<R> {
    /// The words of memory that it may take.
    const ROOM: usize = 1 << 20;

    pub fn new(rows: R) -> Self {
        Self { rows, last: Rc::default() }
    }
}

impl<R: Rows> Rows for Remembered<R> {
    fn first(&self, most: usize, budget: &Budget) -> Result<Batches> {
        if let Some((_, batches)) = self.last.borrow().as_ref().filter(|(asked, _)| *asked == most) {
            return Ok(Box::new(batches.clone().into_iter().map(Ok)));
        }
        let (mut batches, last, mut kept) = (self.rows.first(most, budget)?, self.last.clone(), Some(Vec::new()));
        Ok(Box::new(std::iter::from_fn(move || {
            let next = batches.next();
            match (&next, &mut kept) {
                (Some(Ok(batch)), Some(kept)) if kept.len() * (batch.columns.len() + 4) < Self::ROOM => {
                    kept.push(batch.clone());
                }
                (Some(_), _) => kept = None,
                (None, _) => *last.borrow_mut() = kept.take().map(|kept| (most, kept)),
            }
            next
        })))
    }

    fn total(&self) -> Option<u64> {
        self.rows.total()
    }
}
