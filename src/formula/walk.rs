//! Visiting formulas without recursion, once for each shared node.

use std::fmt;
use std::ops::{Index, IndexMut};

use itertools::Itertools;

use super::{Atom, Formulas, Id, Literal, Op, View, natural_order};

/// A value for each node up to some id.
pub struct IdMap<T>(Vec<T>);

impl<T: Clone> IdMap<T> {
    /// Room for `roots` and all that is under them.
    pub fn under(roots: &[Id], initial: T) -> Self {
        Self(vec![initial; roots.iter().max().map_or(0, |id| id.index() + 1)])
    }

    /// The entry of a node that may be newer than the map.
    pub fn grown(&mut self, id: Id, initial: T) -> &mut T {
        if self.0.len() <= id.index() {
            self.0.resize(id.index() + 1, initial);
        }
        &mut self[id]
    }
}

impl<T> Index<Id> for IdMap<T> {
    type Output = T;

    fn index(&self, id: Id) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id> for IdMap<T> {
    fn index_mut(&mut self, id: Id) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// The way from a formula's root to a subformula: child numbers, counted from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Position(pub Vec<usize>);

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "[{}]", self.0.iter().format(" "))
    }
}

impl Formulas {
    /// Each distinct subformula of `roots`, left to right, children before parents.
    pub fn subformulas(&self, roots: &[Id]) -> Vec<Id> {
        let mut seen = IdMap::under(roots, false);
        let mut found = Vec::new();
        let mut open = vec![(None, roots.iter())];
        while let Some((parent, children)) = open.last_mut() {
            match children.next() {
                Some(&child) if std::mem::replace(&mut seen[child], true) => {}
                Some(&child) if self.op(child).is_none() => found.push(child),
                Some(&child) => open.push((Some(child), self.children(child).iter())),
                None => {
                    found.extend(*parent);
                    open.pop();
                }
            }
        }
        found
    }

    /// The atoms of `roots` in natural order.
    pub fn atoms(&self, roots: &[Id]) -> Vec<Atom> {
        let as_atom = |id| if let View::Atom(atom) = self.view(id) { Some(atom) } else { None };
        let mut atoms: Vec<Atom> = self.subformulas(roots).into_iter().filter_map(as_atom).collect();
        // Generators and files make their atoms in natural order, which leaves the second sort little to do.
        atoms.sort_unstable();
        self.sort_atoms(&mut atoms);
        atoms
    }

    pub fn sort_atoms(&self, atoms: &mut [Atom]) {
        atoms.sort_by(|&a, &b| natural_order(self.name(a), self.name(b)));
    }

    /// The operands of a nest of `op`, left to right. A nest that occurs twice is opened once.
    pub fn operands_of(&self, op: Op, id: Id) -> Vec<Id> {
        let mut opened = rustc_hash::FxHashSet::default();
        let mut found = Vec::new();
        let mut pending = vec![id];
        while let Some(next) = pending.pop() {
            if self.op(next) != Some(op) {
                found.push(next);
            } else if next == id || opened.insert(next) {
                pending.extend(self.children(next).iter().rev());
            }
        }
        found
    }

    /// A copy in this arena of a formula of another.
    pub fn import(&mut self, other: &Formulas, root: Id) -> Id {
        let mut image = IdMap::under(&[root], root);
        for id in other.subformulas(&[root]) {
            image[id] = match other.view(id) {
                View::Constant(_) => id,
                View::Atom(atom) => self.atom(other.name(atom)),
                View::Apply(op, old) => self.apply(op, &old.iter().map(|&child| image[child]).collect_vec()),
            };
        }
        image[root]
    }

    /// `root` with each long row of one connective grouped in pairs, from the left.
    pub fn in_pairs(&mut self, root: Id) -> Id {
        self.all_in_pairs(&[root])[0]
    }

    /// The same for many, in one pass.
    pub fn all_in_pairs(&mut self, roots: &[Id]) -> Vec<Id> {
        let mut image = IdMap::under(roots, Id::FALSE);
        for id in self.subformulas(roots) {
            let operands = self.children(id).iter().map(|&child| image[child]).collect_vec();
            image[id] = match self.op(id) {
                Some(op @ (Op::And | Op::Or | Op::Xor)) => {
                    operands.into_iter().reduce(|left, right| self.apply(op, &[left, right])).unwrap_or(id)
                }
                Some(op) => self.apply(op, &operands),
                None => id,
            };
        }
        roots.iter().map(|&root| image[root]).collect()
    }

    /// `root` with the constant that `literal` gives its atom in that atom's place.
    pub fn restrict(&mut self, root: Id, literal: Literal) -> Id {
        let atom = self.atom_node(literal.atom);
        self.replace(root, |id| (id == atom).then_some(Id::constant(literal.value)))
    }

    /// `root` with every subformula for which `replacement` has a formula replaced by it, all at once.
    pub fn replace(&mut self, root: Id, replacement: impl Fn(Id) -> Option<Id>) -> Id {
        let mut image = IdMap::under(&[root], root);
        for id in self.subformulas(&[root]) {
            image[id] = match (replacement(id), self.view(id)) {
                (Some(new), _) => new,
                (None, View::Apply(op, old)) => self.apply(op, &old.iter().map(|&child| image[child]).collect_vec()),
                (None, _) => id,
            };
        }
        image[root]
    }
}
