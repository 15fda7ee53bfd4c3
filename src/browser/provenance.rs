//! Which answers of a transcript `ponens check` would give too. Beside the transcript it finds only the last file
//! that the user gave under each name.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::session::{Entry, Fidelity};

/// The files that a line has used, and whether it failed. It is part of a [`Memo`](super::protocol::Memo), and
/// so of a stored format.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Uses {
    pub reads: Vec<String>,
    pub writes: Vec<String>,
    pub has_failed: bool,
}

pub enum Fact {
    /// The user has given a file.
    Given { name: String, hash: u64 },
    /// A line has run. It has an entry at this index in the log, unless it is left out.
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
    fn follow(&mut self, fact: &Fact, last_given: &HashMap<&str, u64>, entries: &mut [Entry]) {
        let (entry, uses, changes_memory) = match fact {
            Fact::Given { name, hash } => {
                return self.set(name, last_given.get(&**name) != Some(hash) || self.written.contains(name));
            }
            Fact::Ran { entry, uses, changes_memory } => (entry.map(|index| &mut entries[index]), uses, changes_memory),
        };
        let is_exact = entry.is_some_and(|entry| {
            let has_other_file = uses.reads.iter().any(|name| self.files.contains(name));
            entry.fidelity = match entry.fidelity {
                Fidelity::Exact | Fidelity::Local if has_other_file && uses.has_failed => Fidelity::LacksFile,
                Fidelity::Exact if has_other_file || self.has_other_memory => Fidelity::Local,
                unchanged => unchanged,
            };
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
    /// Marks each entry whose answer may differ, now that this has happened.
    pub fn add(&mut self, fact: Fact, entries: &mut [Entry]) {
        if let Fact::Ran { .. } = fact {
            self.drift.follow(&fact, &HashMap::new(), entries);
            return self.facts.push(fact);
        }
        // A file may replace one that earlier lines have read.
        self.facts.push(fact);
        let (last_given, mut drift) = (self.given(), Drift::default());
        for fact in &self.facts {
            drift.follow(fact, &last_given, entries);
        }
        self.drift = drift;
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

    /// For each of the user's files, the hash of its last content.
    fn given(&self) -> HashMap<&str, u64> {
        self.facts
            .iter()
            .filter_map(|fact| if let Fact::Given { name, hash } = fact { Some((&**name, *hash)) } else { None })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs steps such as `+a` and `+a2` (the file a is given, in two versions), `ra` and `wa` (it is read and written),
    /// `=` (memory changes), `!` (failure) and `-` (the line is left out). Gives `.` for each
    /// exact entry, `L` for a local one, and `Q` for one that is only quoted.
    fn marks(story: &str) -> String {
        let (mut provenance, mut entries) = (Provenance::default(), Vec::new());
        for step in story.split(' ') {
            let after = |sign| step.split_once(sign).map(|(_, rest): (&str, &str)| rest[..1].to_owned());
            let fact = after('+').map(|name| Fact::Given { name, hash: step.len() as u64 }).unwrap_or_else(|| {
                let entry = Entry::new(step.into());
                let index = (!step.contains('-')).then_some(entries.len());
                entries.extend(index.map(|_| entry));
                let uses = Uses {
                    reads: after('r').into_iter().collect(),
                    writes: after('w').into_iter().collect(),
                    has_failed: step.contains('!'),
                };
                Fact::Ran { entry: index, uses, changes_memory: step.contains('=') }
            });
            provenance.add(fact, &mut entries);
        }
        entries
            .iter()
            .map(|entry| match entry.fidelity {
                Fidelity::Exact => '.',
                Fidelity::Local => 'L',
                _ => 'Q',
            })
            .collect()
    }

    #[test]
    fn only_what_may_differ_is_local() {
        for (story, expected) in [
            ("+a ra= x +b rb", "..."),
            ("+a ra x +a2 ra", "L.."),
            ("+a ra +a ra", ".."),
            ("+a ra! x +a2 ra", "Q.."),
            ("x +a ra= x +a2 ra", ".LLL"),
            ("wa ra +a ra wa ra", "..L.."),
            ("-wa ra x", "L."),
        ] {
            assert_eq!(marks(story), expected, "{story}");
        }
    }
}
