//! A search that can be paused.

use crate::error::Result;
use crate::solver::engine::Verdict;

/// An amount of work, in units of a few milliseconds.
#[derive(Clone, Copy)]
pub struct Turn(u16);

impl Turn {
    pub const FIRST: Turn = Turn(1);
    const LONGEST: u16 = 64;

    pub fn longer(self) -> Self {
        Self(Self::LONGEST.min(2 * self.0))
    }

    /// The steps in a turn, if a unit has this many. With no turn there is no end to them.
    pub fn steps(turn: Option<Self>, in_a_unit: u16) -> u64 {
        turn.map_or(u64::MAX, |turn| u64::from(turn.0) * u64::from(in_a_unit))
    }
}

pub trait Search {
    /// Goes on for one turn, or until there is a verdict. It fails when its budget runs out.
    fn resume(&mut self, turn: Option<Turn>) -> Result<Verdict>;
}
