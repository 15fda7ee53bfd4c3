//! Which literal to decide. Ties go to the earlier atom, and then to true.

use std::collections::BTreeMap;

use super::look_ahead::look_ahead;
use super::trail::Basis;
use super::{ClauseId, Clauses};
use crate::budget::Budget;
use crate::cnf::Lit;
use crate::error::Result;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Heuristic {
    #[default]
    First,
    Frequent,
    Shortest,
    Mom,
    Jw,
    LookAhead,
}

impl Heuristic {
    pub const ALL: [Heuristic; 6] = [Self::First, Self::Frequent, Self::Shortest, Self::Mom, Self::Jw, Self::LookAhead];
    pub const NAMES: [&str; 6] = ["first", "frequent", "shortest", "mom", "jw", "lookahead"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The literal to decide, given the first clause left. No clause may be empty.
    pub(super) fn choose(self, clauses: &Clauses, first: ClauseId, budget: &Budget) -> Result<Option<(Lit, Basis)>> {
        let left = clauses.left_from(first.index());
        let shortest = || {
            let length = left.clone().map(|id| clauses.length(id)).min().unwrap_or(0);
            (length, left.clone().filter(move |&id| clauses.length(id) == length))
        };
        Ok(match self {
            Self::First => clauses.open(first).next().map(|lit| (lit, Basis::FirstOf(first))),
            Self::Frequent => {
                let literals = clauses.vars().flat_map(|var| [var.is(true), var.is(false)]);
                best(literals.map(|lit| (lit, clauses.frequency(lit))))
                    .map(|(lit, count)| (lit, Basis::InClauses(count)))
            }
            Self::Shortest => {
                let firsts = shortest().1.filter_map(|id| Some((clauses.open(id).next()?, id)));
                firsts.min().map(|(lit, id)| (lit, Basis::FirstOfShortest(id)))
            }
            Self::Mom => {
                let (length, shortest) = shortest();
                let times = totals(shortest.flat_map(|id| clauses.open(id)).map(|lit| (lit.var().is(true), 1)));
                best(times).map(|(lit, times)| (lit, Basis::InShortest { times, length }))
            }
            Self::Jw => {
                let weights =
                    left.flat_map(|id| clauses.open(id).map(move |lit| (lit, 0.5f64.powf(clauses.length(id).into()))));
                best(totals(weights)).map(|(lit, weight)| (lit, Basis::Weight(weight)))
            }
            Self::LookAhead => look_ahead(clauses, budget)?,
        })
    }
}

/// The sum for each literal, in the literals' order.
fn totals<T: Default + std::ops::AddAssign>(scores: impl Iterator<Item = (Lit, T)>) -> BTreeMap<Lit, T> {
    let mut totals = BTreeMap::new();
    for (lit, score) in scores {
        *totals.entry(lit).or_default() += score;
    }
    totals
}

/// The first with the highest score.
fn best<T: PartialOrd>(scores: impl IntoIterator<Item = (Lit, T)>) -> Option<(Lit, T)> {
    scores.into_iter().reduce(|best, next| if next.1 > best.1 { next } else { best })
}
