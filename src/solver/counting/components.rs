//! Splitting what is left of some clauses into parts that share no variable.

use crate::cnf::Var;
use crate::solver::lists::Lists;
use crate::solver::propagate::Propagator;

/// Open variables that the clauses not yet true connect.
#[derive(Default)]
pub struct Component {
    /// The component's variables, in order.
    pub vars: Vec<Var>,
    /// Its longer clauses that have lost a literal, in order. The variables determine the others.
    shortened: Vec<u32>,
}

impl Component {
    /// Bytes that are equal exactly when two components have the same clauses.
    pub fn key(&self) -> Box<[u8]> {
        let mut key = Vec::with_capacity(self.vars.len() + self.shortened.len() + 8);
        let mut push = |mut number: usize| {
            while number >= 0x80 {
                key.push(number as u8 | 0x80);
                number >>= 7;
            }
            key.push(number as u8);
        };
        push(self.vars.len());
        let mut gaps = |numbers: &mut dyn Iterator<Item = usize>| {
            numbers.fold(0, |before, number| {
                push(number - before);
                number
            })
        };
        gaps(&mut self.vars.iter().map(|var| var.index()));
        gaps(&mut self.shortened.iter().map(|&clause| clause as usize));
        key.into()
    }
}

pub struct ComponentAnalyser {
    /// For each variable, the longer clauses that it is in.
    occurrences: Lists<u32>,
    /// For each variable, those with which it shares a binary clause.
    neighbours: Lists<Var>,
    /// For each variable of the last split, the number of clauses left that it is in.
    pub degree: Vec<u32>,
    /// For each variable, [`Self::UNMET`], [`Self::OUTSIDE`], or its component in the current split.
    owner: Vec<u32>,
    /// For each clause, the last split that looked at it.
    visited: Vec<u64>,
    splits: u64,
    queue: Vec<Var>,
}

impl ComponentAnalyser {
    const UNMET: u32 = u32::MAX - 1;
    const OUTSIDE: u32 = u32::MAX;

    pub fn new(propagator: &Propagator) -> Self {
        let variables = propagator.variables();
        let memberships = propagator.clauses.iter().zip(0..).flat_map(|(clause, number)| {
            propagator.store[clause.range()].iter().map(move |lit| (lit.var().index(), number))
        });
        let literals = (0..variables).map(Var::new).flat_map(|var| [var.is(true), var.is(false)]);
        let pairs = literals.flat_map(|lit| {
            propagator.implied.of(lit.index()).iter().map(move |other| (lit.var().index(), other.var()))
        });
        Self {
            occurrences: Lists::new(variables, memberships),
            neighbours: Lists::new(variables, pairs),
            degree: vec![0; variables],
            owner: vec![Self::OUTSIDE; variables],
            visited: vec![0; propagator.clauses.len()],
            splits: 0,
            queue: Vec::new(),
        }
    }

    /// The components among `vars`, smallest first. A variable in no clause is a component of its own.
    pub fn split(&mut self, propagator: &Propagator, vars: &[Var]) -> Vec<Component> {
        self.splits += 1;
        for &var in vars.iter().filter(|&&var| propagator.assignment.is_open(var)) {
            (self.owner[var.index()], self.degree[var.index()]) = (Self::UNMET, 0);
        }
        let mut components = Vec::new();
        for &var in vars {
            if self.owner[var.index()] == Self::UNMET {
                components.push(self.explore(propagator, var, components.len() as u32));
            }
        }
        for &var in vars {
            let owner = std::mem::replace(&mut self.owner[var.index()], Self::OUTSIDE);
            if let Some(component) = components.get_mut(owner as usize) {
                component.vars.push(var);
            }
        }
        components.sort_by_key(|component| component.vars.len());
        components
    }

    fn explore(&mut self, propagator: &Propagator, start: Var, number: u32) -> Component {
        let Self { occurrences, neighbours, degree, owner, visited, queue, splits } = self;
        let mut shortened = Vec::new();
        let mut size = 0;
        owner[start.index()] = number;
        queue.push(start);
        while let Some(var) = queue.pop() {
            size += 1;
            // Counts one more clause for an open variable, and tells whether it is one.
            let mut meet = |other: Var| {
                let owner = &mut owner[other.index()];
                if *owner == Self::UNMET {
                    *owner = number;
                    queue.push(other);
                }
                degree[other.index()] += 1;
                *owner != Self::OUTSIDE
            };
            for &other in neighbours.of(var.index()) {
                meet(other);
            }
            for &clause in occurrences.of(var.index()) {
                if std::mem::replace(&mut visited[clause as usize], *splits) == *splits {
                    continue;
                }
                let literals = &propagator.store[propagator.clauses[clause as usize].range()];
                if !literals.iter().any(|&lit| propagator.assignment.is_true(lit))
                    && literals.iter().filter(|lit| meet(lit.var())).count() < literals.len()
                {
                    shortened.push(clause);
                }
            }
        }
        shortened.sort_unstable();
        Component { vars: Vec::with_capacity(size), shortened }
    }
}
