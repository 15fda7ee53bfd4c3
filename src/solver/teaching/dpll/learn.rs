//! Conflict analysis: resolving the empty clause with the reasons for its literals, latest first.

use std::collections::BTreeSet;

use super::trail::{Cause, TrailEntry};
use super::{ClauseId, Clauses};
use crate::cnf::{Lit, Var};

/// One resolution with the reason for an assignment.
#[derive(Clone)]
pub struct Resolution {
    pub with: ClauseId,
    pub on: Var,
}

/// The resolutions that lead from the clause in conflict to a learned clause.
#[derive(Clone)]
pub struct ResolutionChain {
    pub conflict: ClauseId,
    pub steps: Vec<Resolution>,
    /// The result, in the atoms' order.
    pub clause: Vec<Lit>,
}

/// Resolves until one literal of the current level is left: the first unique implication point.
/// At level 0 it goes on to the empty clause. `positions` has each assigned variable's position on the trail.
pub(super) fn analyse(
    clauses: &Clauses,
    trail: &[TrailEntry],
    positions: &[usize],
    conflict: ClauseId,
) -> ResolutionChain {
    let level = trail.last().map_or(0, |last| last.level);
    let positions_of = |id| clauses.literals(id).iter().map(|lit: &Lit| positions[lit.var().index()]);
    let mut clause: BTreeSet<usize> = positions_of(conflict).collect();
    let mut steps = Vec::new();
    while let Some(&latest) = clause.last()
        && let Cause::Unit(reason) = trail[latest].cause
        && (level == 0 || clause.range(..latest).next_back().is_some_and(|&next| trail[next].level == level))
    {
        clause.extend(positions_of(reason));
        clause.remove(&latest);
        steps.push(Resolution { with: reason, on: trail[latest].lit.var() });
    }
    let mut clause: Vec<Lit> = clause.into_iter().map(|position| !trail[position].lit).collect();
    clause.sort_unstable();
    ResolutionChain { conflict, steps, clause }
}

impl ResolutionChain {
    /// The clause after each step.
    pub fn resolvents<'a>(&'a self, clauses: &'a Clauses) -> impl Iterator<Item = Vec<Lit>> + 'a {
        let mut clause: BTreeSet<Lit> = clauses.literals(self.conflict).iter().copied().collect();
        self.steps.iter().map(move |step| {
            clause.extend(clauses.literals(step.with));
            clause.retain(|lit| lit.var() != step.on);
            clause.iter().copied().collect()
        })
    }
}
