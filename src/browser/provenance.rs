//! Which answers of a transcript `ponens check` would give too. It has another solver, and beside the transcript only
//! the last file that the user gave under each name.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::session::{Entry, Fidelity};

/// The files that a line has used. It is part of a [`Memo`](super::protocol::Memo), and so of a stored format.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Uses {
    pub reads: Vec<String>,
    pub writes: Vec<String>,
}

pub enum Fact {
    /// The user has given a file, with other content than it had.
    Given(String),
    /// A line has run. It has an entry at this place in the log, unless it is left out.
    Ran { entry: Option<usize>, uses: Uses, changes_memory: bool },
}

#[derive(Default)]
pub struct Provenance {
    facts: Vec<Fact>,
    drift: Drift,
}

/// How a check would have come to differ from the page.
#[derive(Default)]
struct Drift {
    /// The files that it would find with other content, or not at all.
    files: HashSet<String>,
    /// The files that it would have written, which hide those beside the transcript.
    written: HashSet<String>,
    has_other_memory: bool,
}

impl Drift {
    fn follow(&mut self, fact: &Fact, is_last_given: bool, entries: &mut [Entry]) {
        let (entry, uses, changes_memory) = match fact {
            Fact::Given(name) => return self.set(name, !is_last_given || self.written.contains(name)),
            Fact::Ran { entry, uses, changes_memory } => (entry.map(|place| &mut entries[place]), uses, changes_memory),
        };
        let is_exact = entry.is_some_and(|entry| {
            let is_moved = self.has_other_memory || uses.reads.iter().any(|name| self.files.contains(name));
            if is_moved && entry.fidelity == Fidelity::Exact {
                entry.fidelity = Fidelity::Local;
            }
            self.written.extend(uses.writes.iter().filter(|_| entry.fidelity.is_replayed()).cloned());
            entry.fidelity == Fidelity::Exact
        });
        self.has_other_memory |= *changes_memory && !is_exact;
        for name in &uses.writes {
            self.set(name, !is_exact);
        }
    }

    fn set(&mut self, name: &str, differs: bool) {
        if differs {
            self.files.insert(name.to_owned());
        } else {
            self.files.remove(name);
        }
    }
}

impl Provenance {
    /// Marks as local each entry whose answer may differ, now that this has happened.
    pub fn add(&mut self, fact: Fact, entries: &mut [Entry]) {
        if let Fact::Ran { .. } = fact {
            self.drift.follow(&fact, false, entries);
            return self.facts.push(fact);
        }
        // A file may replace one that earlier lines have read.
        self.facts.push(fact);
        let last: HashSet<usize> = self.given().into_values().collect();
        self.drift = Drift::default();
        for (place, fact) in self.facts.iter().enumerate() {
            self.drift.follow(fact, last.contains(&place), entries);
        }
    }

    /// The user's files that the transcript reads.
    pub fn needed_files(&self) -> BTreeSet<&str> {
        let given = self.given();
        let reads = self.facts.iter().flat_map(|fact| match fact {
            Fact::Ran { entry: Some(_), uses, .. } => &uses.reads[..],
            _ => &[],
        });
        reads.map(String::as_str).filter(|name| given.contains_key(name)).collect()
    }

    /// For each of the user's files, the place of the last fact that gave it.
    fn given(&self) -> HashMap<&str, usize> {
        let facts = self.facts.iter().enumerate();
        facts
            .filter_map(|(place, fact)| if let Fact::Given(name) = fact { Some((&**name, place)) } else { None })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs steps such as `+a` (the file a is given), `ra` and `wa` (it is read and written), `=` (memory changes),
    /// `?` (the solver chooses) and `-` (the line is left out). Gives `.` for each exact entry, and `L` for a local one.
    fn marks(story: &str) -> String {
        let (mut provenance, mut entries) = (Provenance::default(), Vec::new());
        for step in story.split(' ') {
            let after = |sign| step.split_once(sign).map(|(_, rest): (&str, &str)| rest[..1].to_owned());
            let fact = after('+').map(Fact::Given).unwrap_or_else(|| {
                let mut entry = Entry::new(step.into());
                entry.fidelity = if step.contains('?') { Fidelity::Local } else { Fidelity::Exact };
                let place = (!step.contains('-')).then_some(entries.len());
                entries.extend(place.map(|_| entry));
                let uses = Uses { reads: after('r').into_iter().collect(), writes: after('w').into_iter().collect() };
                Fact::Ran { entry: place, uses, changes_memory: step.contains('=') }
            });
            provenance.add(fact, &mut entries);
        }
        entries.iter().map(|entry| if entry.fidelity == Fidelity::Exact { '.' } else { 'L' }).collect()
    }

    #[test]
    fn only_what_may_differ_is_local() {
        for (story, expected) in [
            ("+a ra= x +b rb", "..."),
            ("+a ra x +a ra", "L.."),
            ("x +a ra= x +a ra", ".LLL"),
            ("wa ra +a ra wa ra", "..L.."),
            ("?wa x ra", "L.L"),
            ("-wa ra x", "L."),
            ("? x ?= x", "L.LL"),
        ] {
            assert_eq!(marks(story), expected, "{story}");
        }
    }
}
