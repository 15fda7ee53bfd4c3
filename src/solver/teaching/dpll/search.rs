//! The search: an empty clause, else a unit, else a pure literal, else a decision.

use std::ops::ControlFlow;

use super::learn::{ResolutionChain, analyse};
use super::trail::{Cause, TrailEntry};
use super::{Basis, ClauseId, Clauses, Heuristic};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;
use crate::words::counted;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Aim {
    #[default]
    OneModel,
    /// Every partial model. The pure rule would lose some, so it is off.
    AllModels,
    /// To stop where the first decision would be made.
    Simplify,
}

#[derive(Clone)]
pub struct Strategy {
    pub aim: Aim,
    pub heuristic: Heuristic,
    /// Variables to decide before the heuristic is asked.
    pub order: Vec<Var>,
    pub units: bool,
    pub pure: bool,
    pub learn: bool,
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            aim: Aim::OneModel,
            heuristic: Heuristic::First,
            order: Vec::new(),
            units: true,
            pure: true,
            learn: false,
        }
    }
}

/// What an observer of the search sees.
#[derive(Clone)]
pub enum Event {
    Assigned(TrailEntry),
    Conflict(ClauseId),
    /// A clause has been derived and added, and the search has gone back to this level.
    Learned {
        derivation: ResolutionChain,
        clause: ClauseId,
        level: usize,
    },
    /// A clause has been added that rules out the model just found.
    Blocked(ClauseId),
    /// No clause is left.
    Model,
}

pub struct Dpll {
    pub clauses: Clauses,
    pub trail: Vec<TrailEntry>,
    pub decisions: usize,
    pub conflicts: usize,
    pub units: usize,
    pub pure_literals: usize,
    strategy: Strategy,
    /// For each assigned variable, its position on the trail.
    positions: Vec<usize>,
    /// For each level above 0, the first clause that was left when it began.
    first_left: Vec<ClauseId>,
}

/// Sees each event after it has happened, and can stop the search.
type Observer<'a> = &'a mut dyn FnMut(&Dpll, Event) -> Result<ControlFlow<()>>;

impl Dpll {
    pub fn new(cnf: &Cnf, strategy: Strategy) -> Self {
        let (trail, positions) = (Vec::new(), vec![0; cnf.variables()]);
        Self {
            clauses: Clauses::new(cnf),
            trail,
            decisions: 0,
            conflicts: 0,
            units: 0,
            pure_literals: 0,
            strategy,
            positions,
            first_left: Vec::new(),
        }
    }

    pub fn level(&self) -> usize {
        self.trail.last().map_or(0, |last| last.level)
    }

    /// The current assignment, completed with true.
    pub fn values(&self) -> impl Iterator<Item = bool> {
        self.clauses.vars().map(|var| self.clauses.value(var.is(true)) != Some(false))
    }

    /// Searches with nobody watching, and gives the model that it found.
    pub fn solve(&mut self, budget: &Budget) -> Result<Option<Vec<bool>>> {
        let satisfied = self.run(budget, &mut |_, _| Ok(ControlFlow::Continue(())))?;
        Ok(satisfied.then(|| self.values().collect()))
    }

    /// Searches until the aim is reached, and tells whether the search ended at a model.
    pub fn run(&mut self, budget: &Budget, observe: Observer) -> Result<bool> {
        loop {
            budget.spend(64)?;
            let goes_on = match self.clauses.shortest() {
                Some((empty, None)) => {
                    self.conflicts += 1;
                    if self.conflicts.is_multiple_of(1024) {
                        budget.report(counted(self.conflicts, "conflict"));
                    }
                    observe(self, Event::Conflict(empty))?.is_continue() && self.recover(empty, budget, observe)?
                }
                _ if self.clauses.number_left() == 0 => {
                    if observe(self, Event::Model)?.is_break() || self.strategy.aim != Aim::AllModels {
                        return Ok(true);
                    }
                    self.move_past_model(budget, observe)?
                }
                Some((unit, Some(lit))) if self.strategy.units => self.assign(lit, Cause::Unit(unit), observe)?,
                _ if let Some(lit) = self.pure_literal() => self.assign(lit, Cause::Pure, observe)?,
                _ => match self.decision(budget)? {
                    Some((lit, basis)) => self.assign(lit, Cause::Decision(basis), observe)?,
                    None => false,
                },
            };
            if !goes_on {
                return budget.check().map(|()| false);
            }
        }
    }

    fn pure_literal(&mut self) -> Option<Lit> {
        if self.strategy.pure && self.strategy.aim != Aim::AllModels { self.clauses.pure_literal() } else { None }
    }

    /// Opens a level, and gives its literal.
    fn decision(&mut self, budget: &Budget) -> Result<Option<(Lit, Basis)>> {
        let Self { clauses, strategy, first_left, .. } = self;
        if strategy.aim == Aim::Simplify {
            return Ok(None);
        }
        budget.spend(if strategy.heuristic == Heuristic::First { 0 } else { clauses.number_left() })?;
        let Some(first) = clauses.left_from(first_left.last().map_or(0, |first| first.index())).next() else {
            return Ok(None);
        };
        first_left.push(first);
        let occurs = |var: &&Var| clauses.frequency(var.is(true)) + clauses.frequency(var.is(false)) > 0;
        Ok(match strategy.order.iter().find(occurs) {
            Some(var) => Some((var.is(true), Basis::Order)),
            None => strategy.heuristic.choose(clauses, first, budget)?,
        })
    }

    fn assign(&mut self, lit: Lit, cause: Cause, observe: Observer) -> Result<bool> {
        match cause {
            Cause::Unit(_) => self.units += 1,
            Cause::Pure => self.pure_literals += 1,
            Cause::Decision(_) => self.decisions += 1,
            Cause::Backtrack => {}
        }
        let assignment = TrailEntry { lit, cause, level: self.first_left.len() };
        self.positions[lit.var().index()] = self.trail.len();
        self.trail.push(assignment);
        self.clauses.assign(lit);
        Ok(observe(self, Event::Assigned(assignment))?.is_continue())
    }

    /// Undoes all levels above this one.
    fn undo_to(&mut self, level: usize) {
        while let Some(undone) = self.trail.pop_if(|last| last.level > level) {
            self.clauses.unassign(undone.lit);
        }
    }

    /// Goes on after a conflict, if there is anywhere left to go.
    fn recover(&mut self, empty: ClauseId, budget: &Budget, observe: Observer) -> Result<bool> {
        if !self.strategy.learn {
            return self.backtrack(observe);
        }
        let chain = analyse(&self.clauses, &self.trail, &self.positions, empty);
        budget.allow_nodes(self.clauses.size() / 8)?;
        let mut latest: Vec<TrailEntry> =
            chain.clause.iter().map(|lit| self.trail[self.positions[lit.var().index()]]).collect();
        latest.sort_by_key(|assignment| std::cmp::Reverse(assignment.level));
        let level = latest.get(1).map_or(0, |second| second.level);
        self.undo_to(level);
        self.first_left.truncate(level);
        let clause = if chain.steps.is_empty() { empty } else { self.clauses.add(&chain.clause) };
        match (observe(self, Event::Learned { derivation: chain, clause, level })?, latest.first()) {
            (ControlFlow::Continue(()), Some(point)) => self.assign(!point.lit, Cause::Unit(clause), observe),
            _ => Ok(false),
        }
    }

    /// Goes back to the latest decision whose other value has not been tried, and assigns that value.
    fn backtrack(&mut self, observe: Observer) -> Result<bool> {
        let Some(&TrailEntry { lit, level, .. }) =
            self.trail.iter().rfind(|step| matches!(step.cause, Cause::Decision(_)))
        else {
            return Ok(false);
        };
        self.undo_to(level - 1);
        self.first_left.truncate(level);
        self.assign(!lit, Cause::Backtrack, observe)
    }

    fn move_past_model(&mut self, budget: &Budget, observe: Observer) -> Result<bool> {
        if !self.strategy.learn || self.level() == 0 {
            return self.backtrack(observe);
        }
        // Backjumping forgets which branches are done, so a new clause has to rule out the model just found.
        let decided = self.trail.iter().filter(|step| matches!(step.cause, Cause::Decision(_)));
        let blocking = self.clauses.add(&decided.map(|step| !step.lit).collect::<Vec<_>>());
        Ok(observe(self, Event::Blocked(blocking))?.is_continue() && self.recover(blocking, budget, observe)?)
    }
}
