//! An observer that keeps the first steps of a search, with the clauses as they were after each.

use super::{ClauseId, Clauses, Dpll, Event};
use crate::budget::Budget;
use crate::cnf::Lit;
use crate::error::Result;

/// Up to this many clauses are kept with a step. More would not fit a slide.
const MOST_CLAUSES: usize = 30;

/// What a step did to a clause or a literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Struck,
}

/// A clause that was left before a step, with the literals that were open.
pub struct Snapshot {
    pub id: ClauseId,
    pub fate: Fate,
    pub literals: Vec<(Lit, Fate)>,
}

pub struct TraceStep {
    pub event: Event,
    pub level: usize,
    pub number_left: usize,
    /// `None` if they are too many.
    pub clauses: Option<Vec<Snapshot>>,
}

pub struct Trace {
    pub steps: Vec<TraceStep>,
    limit: usize,
    pub cut_short: bool,
}

impl Trace {
    pub fn up_to(limit: usize) -> Self {
        Self { steps: Vec::new(), limit, cut_short: false }
    }

    pub fn record(&mut self, search: &Dpll, event: Event, budget: &Budget) -> Result<()> {
        self.cut_short |= self.steps.len() == self.limit;
        if !self.cut_short {
            let clauses = if let Event::Assigned(assignment) = event {
                Snapshot::after(&search.clauses, Some(assignment.lit))
            } else {
                None
            };
            self.steps.push(TraceStep {
                event,
                level: search.level(),
                number_left: search.clauses.number_left(),
                clauses,
            });
        }
        // A step takes about as much memory as this many nodes.
        budget.allow_nodes(100 * self.steps.len())
    }
}

impl Snapshot {
    /// The clauses that were left before `assigned` became true, if they are few.
    pub fn after(clauses: &Clauses, assigned: Option<Lit>) -> Option<Vec<Snapshot>> {
        if clauses.number_left() > MOST_CLAUSES {
            return None;
        }
        let was_open = |lit: Lit| clauses.value(lit).is_none() || Some(lit.var()) == assigned.map(Lit::var);
        let was_left =
            |&id: &ClauseId| clauses.literals(id).iter().all(|&lit| was_open(lit) || clauses.value(lit) == Some(false));
        let fate = |kept| if kept { Fate::Kept } else { Fate::Struck };
        let snapshot = |id| {
            let literals = clauses.literals(id).iter().filter(|&&lit| was_open(lit));
            let literals = literals.map(|&lit| (lit, fate(clauses.value(lit) != Some(false)))).collect();
            Snapshot { id, fate: fate(clauses.is_left(id)), literals }
        };
        let shown: Vec<Snapshot> = clauses.ids().filter(was_left).take(MOST_CLAUSES + 1).map(snapshot).collect();
        (shown.len() <= MOST_CLAUSES).then_some(shown)
    }
}
