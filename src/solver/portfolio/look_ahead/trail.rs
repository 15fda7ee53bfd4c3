//! Unit propagation that visits every clause in which a literal has become false, and weighs those that it shortens.
//!
//! Every clause is filled up to `K` literals with one that is always false, so that the inner loops have no branches.

use crate::cnf::{Cnf, Lit, Var};
use crate::solver::lists::Lists;

/// The values of literals. Their sum tells whether a clause is empty, a unit, longer, or true.
const FALSE: u8 = 0;
const OPEN: u8 = 1;
const TRUE: u8 = 16;

/// The index of a clause.
#[derive(Clone, Copy)]
pub struct ClauseId(pub u32);

/// A clause whose literals are all false.
pub type Conflict = ClauseId;

#[derive(Clone, Copy)]
pub enum Reason {
    Decision,
    Clause(ClauseId),
    /// Its negation has failed.
    Lemma,
}

pub struct Trail<const K: usize> {
    pub clauses: Vec<[Lit; K]>,
    /// The literal that is always false, with which short clauses are filled up.
    pub never: Lit,
    /// For each literal, its clauses with that literal first.
    occurrences: Lists<(ClauseId, [Lit; K])>,
    values: Vec<u8>,
    literals: Vec<(Lit, Reason)>,
    /// The position of each decision on the trail.
    levels: Vec<usize>,
}

impl<const K: usize> Trail<K> {
    pub fn new(cnf: &Cnf) -> Self {
        let never = Var::new(cnf.variables()).is(true);
        let filled = |clause: &[Lit]| std::array::from_fn(|position| clause.get(position).copied().unwrap_or(never));
        let clauses: Vec<[Lit; K]> = cnf.clauses().map(filled).collect();
        let entries = clauses.iter().zip(0..).flat_map(|(&clause, id)| {
            (0..K).map(move |position| {
                let mut turned = clause;
                turned.swap(0, position);
                (turned[0].index(), (ClauseId(id), turned))
            })
        });
        let mut values = vec![OPEN; 2 * cnf.variables() + 2];
        (values[never.index()], values[(!never).index()]) = (FALSE, TRUE);
        let occurrences = Lists::new(values.len(), entries);
        Self { clauses, never, occurrences, values, literals: Vec::new(), levels: Vec::new() }
    }

    pub fn is_open(&self, var: Var) -> bool {
        self.values[var.is(true).index()] == OPEN
    }

    pub fn is_satisfied(&self, clause: &[Lit; K]) -> bool {
        clause.iter().map(|lit| self.values[lit.index()]).sum::<u8>() >= TRUE
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> + use<K> {
        (0..self.never.var().index()).map(Var::new)
    }

    /// The assignment, completed with true.
    pub fn values(&self) -> Vec<bool> {
        self.vars().map(|var| self.values[var.is(true).index()] != FALSE).collect()
    }

    pub fn decision(&self) -> Option<Lit> {
        self.levels.last().map(|&position| self.literals[position].0)
    }

    /// The true literals from the last decision on.
    pub fn level(&self) -> &[(Lit, Reason)] {
        &self.literals[self.levels.last().copied().unwrap_or(0)..]
    }

    /// [`Self::imply`] in a level of its own.
    pub fn decide(&mut self, lit: Lit, weights: &[f32]) -> Result<f32, Conflict> {
        self.levels.push(self.literals.len());
        self.imply(lit, Reason::Decision, weights)
    }

    /// Makes an open literal true, with all that follows. Gives the weight of the clauses that this has shortened.
    pub fn imply(&mut self, lit: Lit, reason: Reason, weights: &[f32]) -> Result<f32, Conflict> {
        let Self { occurrences, values, literals, .. } = self;
        let (mut head, mut score) = (literals.len(), 0.0);
        (values[lit.index()], values[(!lit).index()]) = (TRUE, FALSE);
        literals.push((lit, reason));
        while let Some(&(lit, _)) = literals.get(head) {
            head += 1;
            for (id, clause) in occurrences.of((!lit).index()) {
                let rest = &clause[1..];
                let sum: u8 = rest.iter().map(|lit| values[lit.index()]).sum();
                if sum > OPEN {
                    let weight: f32 = rest.iter().map(|lit| weights[lit.index()]).product();
                    score += weight * f32::from(u8::from(sum < TRUE));
                    continue;
                }
                let unit = *rest.iter().find(|lit| values[lit.index()] == OPEN).ok_or(*id)?;
                (values[unit.index()], values[(!unit).index()]) = (TRUE, FALSE);
                literals.push((unit, Reason::Clause(*id)));
            }
        }
        Ok(score)
    }

    /// Undoes the last level, and gives its decision.
    pub fn undo_level(&mut self) -> Option<Lit> {
        let decision = self.decision()?;
        for (lit, _) in self.literals.drain(self.levels.pop()?..) {
            (self.values[lit.index()], self.values[(!lit).index()]) = (OPEN, OPEN);
        }
        Some(decision)
    }
}
