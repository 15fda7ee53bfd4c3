//! Truth tables, computed 64 rows at a time and never stored.

use std::ops::ControlFlow;

use super::Circuit;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas, Id};

/// Which value each atom takes first. The first atom always changes slowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RowOrder {
    #[default]
    TrueFirst,
    FalseFirst,
}

pub struct TruthTable {
    pub atoms: Vec<Atom>,
    pub columns: Vec<Id>,
    order: RowOrder,
    circuit: Circuit,
}

/// Up to 64 consecutive rows.
pub struct Block<'a> {
    pub first_row: u64,
    pub rows: u32,
    /// For each column, its value in each row from the lowest bit up.
    pub columns: &'a [u64],
}

impl TruthTable {
    /// Row numbers fit a word up to here, whatever the limit is set to.
    const MOST_ATOMS: usize = 62;

    pub fn new(
        formulas: &Formulas,
        columns: Vec<Id>,
        atoms: Vec<Atom>,
        order: RowOrder,
        budget: &Budget,
    ) -> Result<Self> {
        let most = budget.limits.table.min(Self::MOST_ATOMS);
        if atoms.len() > most {
            let message = format!("a truth table of {} atoms is past the limit of {most}", atoms.len());
            let fix = "`sat?`, `count` and `allsat` need no table; `set max-table N` raises the limit";
            return Err(Error::limit(message).with_hint(fix));
        }
        Ok(Self { circuit: Circuit::new(formulas, &columns, &atoms), atoms, columns, order })
    }

    pub fn rows(&self) -> u64 {
        1 << self.atoms.len()
    }

    /// The steps that going through all rows takes.
    pub fn cost(&self) -> u64 {
        self.rows().div_ceil(64).saturating_mul(self.circuit.cost() as u64)
    }

    /// The atoms' values in a row.
    pub fn valuation(&self, row: u64) -> impl Iterator<Item = bool> + use<> {
        let set_means = self.order == RowOrder::FalseFirst;
        (0..self.atoms.len()).rev().map(move |bit| (row >> bit & 1 == 1) == set_means)
    }

    /// Calls `visit` for each block in order, until it breaks.
    pub fn for_each_block<B>(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Block) -> Result<ControlFlow<B>>,
    ) -> Result<Option<B>> {
        /// For each of the six lowest bits of a row's number, the rows of a block that have it set.
        const LOW_BITS: [u64; 6] = [
            0xaaaa_aaaa_aaaa_aaaa,
            0xcccc_cccc_cccc_cccc,
            0xf0f0_f0f0_f0f0_f0f0,
            0xff00_ff00_ff00_ff00,
            0xffff_0000_ffff_0000,
            0xffff_ffff_0000_0000,
        ];
        let flip = if self.order == RowOrder::TrueFirst { !0 } else { 0 };
        let rows = self.rows().min(64) as u32;
        let (mut circuit, mut columns) = (self.circuit.clone(), Vec::new());
        for first_row in (0..self.rows()).step_by(64) {
            budget.spend(circuit.cost())?;
            for (bit, word) in circuit.inputs().iter_mut().rev().enumerate() {
                *word = flip ^ LOW_BITS.get(bit).copied().unwrap_or((first_row >> bit & 1).wrapping_neg());
            }
            circuit.run();
            columns.clear();
            columns.extend(circuit.outputs().map(|word| word & !0 >> (64 - rows)));
            if let ControlFlow::Break(result) = visit(Block { first_row, rows, columns: &columns })? {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    /// The first row in which the first column is true.
    pub fn first_true(&self, budget: &Budget) -> Result<Option<u64>> {
        self.for_each_block(budget, |block| match block.columns[0] {
            0 => Ok(ControlFlow::Continue(())),
            word => Ok(ControlFlow::Break(block.first_row + u64::from(word.trailing_zeros()))),
        })
    }

    /// The number of rows in which the first column is true.
    pub fn count_true(&self, budget: &Budget) -> Result<u64> {
        let mut count = 0;
        self.for_each_block::<()>(budget, |block| {
            count += u64::from(block.columns[0].count_ones());
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(count)
    }
}
