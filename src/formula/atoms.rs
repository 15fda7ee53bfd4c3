//! Interned atoms, and the literals and models made of them.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::hash::spread;

/// An atom of an arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

impl Atom {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An atom or its negation; also, an atom with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub atom: Atom,
    pub value: bool,
}

impl std::ops::Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal { value: !self.value, ..self }
    }
}

/// Values for atoms, in the atoms' natural order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model(pub Vec<Literal>);

impl Model {
    pub fn new(atoms: &[Atom], values: impl IntoIterator<Item = bool>) -> Self {
        Self(atoms.iter().zip(values).map(|(&atom, value)| Literal { atom, value }).collect())
    }

    pub fn values(&self) -> impl Iterator<Item = bool> {
        self.0.iter().map(|literal| literal.value)
    }
}

/// The names of atoms, end to end in one string.
#[derive(Clone, Default)]
pub(super) struct AtomTable {
    text: String,
    ends: Vec<usize>,
    by_name: HashTable<(u32, Atom)>,
}

/// Names that differ only in their last digit get neighbouring hashes. They tend to come together, as in
/// `x10` to `x19`, and then share a line of the processor's cache.
fn hash(name: &str) -> u32 {
    let (bytes, digit) = (name.as_bytes(), name.bytes().rposition(|byte| byte.is_ascii_digit()));
    match digit {
        Some(offset) => {
            (FxBuildHasher.hash_one((&bytes[..offset], &bytes[offset + 1..])) as u32).wrapping_add(bytes[offset].into())
        }
        None => FxBuildHasher.hash_one(bytes) as u32,
    }
}

impl AtomTable {
    pub fn name(&self, atom: Atom) -> &str {
        let start = atom.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[atom.index()]]
    }

    pub fn find(&self, name: &str) -> Option<Atom> {
        self.find_hashed(name, hash(name))
    }

    fn find_hashed(&self, name: &str, hash: u32) -> Option<Atom> {
        let same = |&(other, atom): &(u32, Atom)| other == hash && self.name(atom) == name;
        self.by_name.find(spread(hash), same).map(|&(_, atom)| atom)
    }

    pub fn intern(&mut self, name: &str) -> Atom {
        let hash = hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| {
            let atom = Atom(self.ends.len() as u32);
            self.text.push_str(name);
            self.ends.push(self.text.len());
            self.by_name.insert_unique(spread(hash), (hash, atom), |&(hash, _)| spread(hash));
            atom
        })
    }

    pub fn truncate(&mut self, count: usize) {
        for atom in (count..self.ends.len()).map(|index| Atom(index as u32)) {
            let hash = spread(hash(self.name(atom)));
            if let Ok(entry) = self.by_name.find_entry(hash, |&(_, other)| other == atom) {
                entry.remove();
            }
        }
        self.ends.truncate(count);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }
}
