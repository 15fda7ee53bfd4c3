//! Quine–McCluskey's method, as it is done by hand. It is there to be watched: `minimize` needs no table.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::implicants::too_many;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::RowNumber;

/// A row's number in which some bits are dashes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Implicant {
    /// These are 0 where there is a dash.
    bits: u64,
    dashes: u64,
}

impl Implicant {
    pub fn ones(self) -> usize {
        self.bits.count_ones() as usize
    }

    pub fn covers(self, row: RowNumber) -> bool {
        row.0 & !self.dashes == self.bits
    }

    /// Its rows, ascending.
    pub fn rows(self) -> impl Iterator<Item = RowNumber> {
        let next = move |&set: &u64| Some(set.wrapping_sub(self.dashes) & self.dashes).filter(|&set| set != 0);
        std::iter::successors(Some(0), next).map(move |set| RowNumber(self.bits | set))
    }

    /// The values of this many atoms. A dash is `None`.
    pub fn values(self, atoms: usize) -> impl Iterator<Item = Option<bool>> {
        (0..atoms).rev().map(move |bit| (self.dashes >> bit & 1 == 0).then_some(self.bits >> bit & 1 == 1))
    }
}

pub struct Tabulation {
    /// The implicants with no dash, with one, and so on, each grouped by its ones and with whether it is prime.
    pub tables: Vec<Vec<(Implicant, bool)>>,
}

impl Tabulation {
    pub fn new(atoms: usize, rows: impl IntoIterator<Item = RowNumber>, budget: &Budget) -> Result<Self> {
        let mut table: FxHashSet<Implicant> =
            rows.into_iter().map(|row| Implicant { bits: row.0, dashes: 0 }).collect();
        let (mut tables, mut total) = (Vec::new(), 0);
        while !table.is_empty() {
            total += table.len();
            if total > budget.limits.clauses {
                return Err(too_many(budget).with_hint("without --steps, `minimize` needs no tables"));
            }
            let (mut next, mut listed) = (FxHashSet::default(), Vec::new());
            for &implicant @ Implicant { bits, dashes } in &table {
                budget.spend(atoms)?;
                let has_partner =
                    |bit: &u64| dashes & bit == 0 && table.contains(&Implicant { bits: bits ^ bit, dashes });
                let merged = (0..atoms).map(|bit| 1 << bit).filter(has_partner).collect_vec();
                next.extend(merged.iter().map(|bit| Implicant { bits: bits & !bit, dashes: dashes | bit }));
                listed.push((implicant, merged.is_empty()));
            }
            listed.sort_by_key(|(implicant, _)| (implicant.ones(), implicant.bits, implicant.dashes));
            tables.push(listed);
            table = next;
        }
        Ok(Self { tables })
    }

    /// The primes, the largest first.
    pub fn primes(&self) -> Vec<Implicant> {
        self.tables.iter().rev().flatten().filter(|(_, is_prime)| *is_prime).map(|&(prime, _)| prime).collect()
    }
}
