//! A short tableau, grown one branch after another. It leaves out what a branch has already.

use rustc_hash::FxHashMap;

use super::rules::{clash, sides, surviving};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::formula::{Formulas, Id, Literal, natural_order};

/// A segment of a branch between two forks. Segments come in the order of a walk from the root.
pub struct Segment {
    pub depth: usize,
    pub entries: Vec<TableauLine>,
    pub ending: Ending,
}

pub struct TableauLine {
    /// The entry's number along its own branch, from 1 at the root.
    pub number: usize,
    pub formula: Id,
    /// The number of the entry that it came from. `None` for a given formula.
    pub source: Option<usize>,
}

pub enum Ending {
    Fork,
    /// The entries with these numbers contradict each other. If the numbers are equal, that entry is `false` or
    /// `~true`.
    Closed(usize, usize),
    /// Every formula has been used, and these literals are a partial model.
    Open(Vec<Literal>),
    /// The limit on entries was reached.
    Unfinished,
}

/// The tableau for some formulas, up to about `limit` entries.
pub fn tableau(formulas: &mut Formulas, budget: &Budget, roots: &[Id], limit: usize) -> Result<Vec<Segment>> {
    let mut grower = Grower { formulas, budget, limit, written: 0, segments: Vec::new() };
    grower.grow(Branch::default(), roots, None, 0)?;
    Ok(grower.segments)
}

#[derive(Clone, Default)]
struct Branch {
    /// The number of each formula on the branch.
    numbers: FxHashMap<Id, usize>,
    /// Entries that are yet to fork the branch, each with what its sides would have.
    forks: Vec<(usize, Vec<Vec<Id>>)>,
}

struct Grower<'a> {
    formulas: &'a mut Formulas,
    budget: &'a Budget,
    limit: usize,
    written: usize,
    segments: Vec<Segment>,
}

impl Grower<'_> {
    /// Adds formulas to a branch, takes every step that does not fork, and then grows each side of the best fork.
    fn grow(&mut self, mut branch: Branch, added: &[Id], source: Option<usize>, depth: usize) -> Result<()> {
        let mut pending: std::collections::VecDeque<_> = added.iter().map(|&id| (id, source)).collect();
        let (mut entries, mut ending) = (Vec::new(), None);
        self.budget.spend(branch.numbers.len())?;
        while ending.is_none()
            && let Some((formula, source)) = pending.pop_front()
        {
            self.budget.allow_nodes(100 * self.written + depth * branch.numbers.len())?;
            if branch.numbers.contains_key(&formula) {
                continue;
            }
            let number = branch.numbers.len() + 1;
            branch.numbers.insert(formula, number);
            entries.push(TableauLine { number, formula, source });
            self.written += 1;
            ending = clash(self.formulas, &branch.numbers, formula)
                .map(|other| Ending::Closed(other, number))
                .or((self.written >= self.limit).then_some(Ending::Unfinished));
            match sides(self.formulas, self.budget, formula)? {
                sides if sides.len() > 1 => branch.forks.push((number, sides)),
                sides => pending.extend(sides.into_iter().flatten().map(|part| (part, Some(number)))),
            }
        }
        // A fork of which one side is on the branch already has nothing to add.
        branch
            .forks
            .retain(|(_, sides)| !sides.iter().any(|side| side.iter().all(|id| branch.numbers.contains_key(id))));
        let mut surviving = |sides: &[Vec<Id>]| surviving(self.formulas, &branch.numbers, sides);
        let best =
            (0..branch.forks.len()).min_by_key(|&index| surviving(&branch.forks[index].1)).filter(|_| ending.is_none());
        let ending = ending.unwrap_or_else(|| if best.is_some() { Ending::Fork } else { self.open(&branch) });
        self.segments.push(Segment { depth, entries, ending });
        let Some((number, sides)) = best.map(|index| branch.forks.remove(index)) else { return Ok(()) };
        for side in sides {
            if self.written >= self.limit {
                self.segments.push(Segment { depth: depth + 1, entries: Vec::new(), ending: Ending::Unfinished });
                break;
            }
            deeper(|| self.grow(branch.clone(), &side, Some(number), depth + 1))?;
        }
        Ok(())
    }

    /// The ending of a branch that is complete and has not closed.
    fn open(&self, branch: &Branch) -> Ending {
        let mut literals: Vec<Literal> = branch.numbers.keys().filter_map(|&id| self.formulas.as_literal(id)).collect();
        literals.sort_by(|a, b| natural_order(self.formulas.name(a.atom), self.formulas.name(b.atom)));
        Ending::Open(literals)
    }
}
