//! What is left of the clauses under a partial assignment.
//!
//! No clause is ever changed or copied. Counters say which are satisfied and how long the others are,
//! and are wound back as the trail is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use crate::cnf::{Cnf, Lit, Var};

/// A clause's index in the list. Learned clauses come after the given ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(u32);

impl ClauseId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The clause's number as it is shown, counted from 1.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}

#[derive(Clone, Copy)]
struct Counters {
    true_literals: u32,
    /// Literals that are not false.
    length: u32,
}

pub struct Clauses {
    cnf: Cnf,
    counters: Vec<Counters>,
    /// For each literal, the clauses that it is in.
    occurrences: Vec<Vec<ClauseId>>,
    /// For each literal, how many of those are not satisfied.
    frequency: Vec<u32>,
    values: Vec<Option<bool>>,
    left: usize,
    /// Every clause that is left and has one literal or none is here, among some that no longer are so.
    short: BinaryHeap<Reverse<(u32, ClauseId)>>,
    /// Every pure variable is here, among some that are no longer pure.
    maybe_pure: BinaryHeap<Reverse<Var>>,
}

impl Clauses {
    pub fn new(cnf: &Cnf) -> Self {
        let variables = cnf.variables();
        let mut clauses = Self {
            cnf: Cnf::new(variables),
            counters: Vec::new(),
            occurrences: vec![Vec::new(); 2 * variables],
            frequency: vec![0; 2 * variables],
            values: vec![None; variables],
            left: 0,
            short: BinaryHeap::new(),
            maybe_pure: cnf.vars().map(Reverse).collect(),
        };
        for clause in cnf.clauses() {
            clauses.add(clause);
        }
        clauses
    }

    /// Adds a clause, without its repeated literals.
    pub fn add(&mut self, literals: &[Lit]) -> ClauseId {
        let id = ClauseId(self.cnf.len() as u32);
        self.cnf.add(literals.iter().copied().filter(|lit| {
            let occurrences = &mut self.occurrences[lit.index()];
            let is_new = occurrences.last() != Some(&id);
            if is_new {
                occurrences.push(id);
            }
            is_new
        }));
        let count = |wanted: &dyn Fn(Option<bool>) -> bool| {
            self.literals(id).iter().filter(|&&lit| wanted(self.value(lit))).count() as u32
        };
        let counters = Counters {
            true_literals: count(&|value| value == Some(true)),
            length: count(&|value| value != Some(false)),
        };
        self.counters.push(counters);
        if counters.true_literals == 0 {
            self.restore(id);
            self.note_length(id);
        }
        id
    }

    pub fn literals(&self, id: ClauseId) -> &[Lit] {
        self.cnf.clause(id.index())
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.var().index()].map(|value| value == lit.value())
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        (0..self.cnf.len() as u32).map(ClauseId)
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        self.cnf.vars()
    }

    pub fn is_left(&self, id: ClauseId) -> bool {
        self.counters[id.index()].true_literals == 0
    }

    /// The clauses that are not satisfied, in order, from the one with this index on.
    pub fn left_from(&self, index: usize) -> impl Iterator<Item = ClauseId> + Clone {
        (index as u32..self.cnf.len() as u32).map(ClauseId).filter(|&id| self.is_left(id))
    }

    /// The number of literals in all clauses.
    pub fn size(&self) -> usize {
        self.cnf.size()
    }

    pub fn number_left(&self) -> usize {
        self.left
    }

    /// A clause's literals that have no value yet.
    pub fn open(&self, id: ClauseId) -> impl Iterator<Item = Lit> {
        self.literals(id).iter().copied().filter(|&lit| self.value(lit).is_none())
    }

    /// The number of open literals of a clause that is left.
    pub fn length(&self, id: ClauseId) -> u32 {
        self.counters[id.index()].length
    }

    pub fn containing(&self, lit: Lit) -> &[ClauseId] {
        &self.occurrences[lit.index()]
    }

    /// In how many of the clauses left a literal is still open.
    pub fn frequency(&self, lit: Lit) -> u32 {
        if self.value(lit).is_none() { self.frequency[lit.index()] } else { 0 }
    }

    pub fn assign(&mut self, lit: Lit) {
        self.values[lit.var().index()] = Some(lit.value());
        for index in 0..self.containing(lit).len() {
            let id = self.containing(lit)[index];
            self.counters[id.index()].true_literals += 1;
            if self.counters[id.index()].true_literals == 1 {
                self.remove(id);
            }
        }
        for index in 0..self.containing(!lit).len() {
            let id = self.containing(!lit)[index];
            self.counters[id.index()].length -= 1;
            self.note_length(id);
        }
    }

    /// Undoes [`Self::assign`]. A search only ever goes back to where no rule applied, so nothing is queued.
    pub fn unassign(&mut self, lit: Lit) {
        self.values[lit.var().index()] = None;
        for id in &self.occurrences[(!lit).index()] {
            self.counters[id.index()].length += 1;
        }
        for index in 0..self.containing(lit).len() {
            let id = self.containing(lit)[index];
            self.counters[id.index()].true_literals -= 1;
            if self.is_left(id) {
                self.restore(id);
            }
        }
        self.short.clear();
        self.maybe_pure.clear();
    }

    fn remove(&mut self, id: ClauseId) {
        self.left -= 1;
        for lit in self.cnf.clause(id.index()) {
            self.frequency[lit.index()] -= 1;
            if self.frequency[lit.index()] == 0 && self.values[lit.var().index()].is_none() {
                self.maybe_pure.push(Reverse(lit.var()));
            }
        }
    }

    fn restore(&mut self, id: ClauseId) {
        self.left += 1;
        for lit in self.cnf.clause(id.index()) {
            self.frequency[lit.index()] += 1;
        }
    }

    fn note_length(&mut self, id: ClauseId) {
        if self.is_left(id) && self.length(id) <= 1 {
            self.short.push(Reverse((self.length(id), id)));
        }
    }

    /// The first empty clause, or else the first unit clause with its literal.
    pub fn shortest(&mut self) -> Option<(ClauseId, Option<Lit>)> {
        while let Some(&Reverse((_, id))) = self.short.peek() {
            if self.is_left(id) {
                return Some((id, self.open(id).next()));
            }
            self.short.pop();
        }
        None
    }

    /// The pure literal of the earliest variable.
    pub fn pure_literal(&mut self) -> Option<Lit> {
        while let Some(Reverse(var)) = self.maybe_pure.pop() {
            if let Ok(lit) =
                [var.is(true), var.is(false)].into_iter().filter(|&lit| self.frequency(lit) > 0).exactly_one()
            {
                return Some(lit);
            }
        }
        None
    }
}
