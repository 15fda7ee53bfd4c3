//! Matching a pattern, whose atoms stand for any formula, up to the order and grouping of `&` and `|`.
//!
//! There may be many matches. Each method calls `then` once for each, with the bindings in place.

use super::term::{Term, WIDEST};
use crate::formula::{Atom, Op};

/// How many of the ways to group a row's operands the matcher tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Only the groups that a person would think of: single operands, common factors and the whole row.
    Quick,
    /// Every group, unless the row is long.
    Thorough,
}

/// A set of indices into a row's operands, with one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct IndexSet(u128);

impl IndexSet {
    const NONE: Self = Self(0);

    fn all(row: &[Term]) -> Self {
        Self(u128::MAX.unbounded_shr((WIDEST - row.len()) as u32))
    }

    pub fn has(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    fn only(index: usize) -> Self {
        Self(1 << index)
    }

    pub fn without(self, index: usize) -> Self {
        Self(self.0 & !(1 << index))
    }

    fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let first = (self != Self::NONE).then(|| self.0.trailing_zeros() as usize)?;
            self = self.without(first);
            Some(first)
        })
    }

    /// The subsets that are not empty, those of lower indices first.
    fn subsets(self) -> impl Iterator<Item = Self> {
        let next = move |&Self(subset): &Self| Some(Self(subset.wrapping_sub(self.0) & self.0));
        std::iter::successors(Some(Self::NONE), next).skip(1).take_while(|&subset| subset != Self::NONE)
    }
}

/// A row of a pattern, and the row of a term that it is matched against.
#[derive(Clone, Copy)]
struct Rows<'t> {
    op: Op,
    patterns: &'t [Term],
    operands: &'t [Term],
    /// Whether operands may be left over.
    allows_leftovers: bool,
}

pub struct Matcher {
    effort: Effort,
    bindings: Vec<(Atom, Term)>,
    /// A variable that takes only the first operand of its row, since the others would give nothing new.
    first_only: Option<Atom>,
    /// The outermost term that is matched.
    whole: Term,
    pub steps: usize,
}

impl Matcher {
    /// The matcher gives up on one pattern and one term after this many steps.
    const MOST_STEPS: usize = 2_000_000;

    pub fn new(effort: Effort, whole: &Term, first_only: Option<Atom>) -> Self {
        Self { effort, bindings: Vec::new(), first_only, whole: whole.clone(), steps: 0 }
    }

    pub fn bound(&self, variable: Atom) -> Option<&Term> {
        self.bindings.iter().rev().find(|(bound, _)| *bound == variable).map(|(_, term)| term)
    }

    /// Runs `work` with the variable standing for this term.
    pub fn binding<T>(&mut self, variable: Atom, term: Term, work: impl FnOnce(&mut Self) -> T) -> T {
        self.bindings.push((variable, term));
        let result = work(self);
        self.bindings.pop();
        result
    }

    /// Runs `work` with the variable free again.
    pub fn unbound(&mut self, variable: Atom, work: impl FnOnce(&mut Self)) {
        let Some(index) = self.bindings.iter().position(|(bound, _)| *bound == variable) else { return work(self) };
        let binding = self.bindings.remove(index);
        work(self);
        self.bindings.insert(index, binding);
    }

    /// The pattern with each variable's term in its place, and `false` for a variable that has none.
    pub fn instance(&mut self, pattern: &Term) -> Term {
        self.steps += 4 * pattern.size();
        pattern.replace(&|part| Some(self.bound(part.atom()?).cloned().unwrap_or_else(|| Term::constant(false))))
    }

    /// Matches the whole term or, if it is a row, some of its operands. `then` is given the indices of the operands
    /// that are left over: `A & ~A` matches `p & q & ~p`, and leaves `q`.
    pub fn part(&mut self, pattern: &Term, then: &mut dyn FnMut(&mut Self, IndexSet)) {
        let whole = self.whole.clone();
        match pattern.row() {
            Some(_) => self.rows(pattern, &whole, true, then),
            None => self.term(pattern, &whole, &mut |this| then(this, IndexSet::NONE)),
        }
    }

    /// Matches a pattern with all of a term.
    pub fn term(&mut self, pattern: &Term, term: &Term, then: &mut dyn FnMut(&mut Self)) {
        self.steps += 1;
        if let Some(variable) = pattern.atom() {
            match self.bound(variable) {
                Some(bound) if bound == term => then(self),
                Some(_) => {}
                None => self.binding(variable, term.clone(), then),
            }
        } else if pattern.row().is_some() {
            self.rows(pattern, term, false, &mut |this, _| then(this));
        } else if pattern.head() == term.head() {
            self.in_order(pattern.operands(), term.operands(), then);
        }
    }

    fn in_order(&mut self, patterns: &[Term], terms: &[Term], then: &mut dyn FnMut(&mut Self)) {
        match (patterns.split_first(), terms.split_first()) {
            (Some((pattern, patterns)), Some((term, terms))) => {
                self.term(pattern, term, &mut |this| this.in_order(patterns, terms, then));
            }
            _ => then(self),
        }
    }

    fn rows(&mut self, pattern: &Term, term: &Term, allows_leftovers: bool, then: &mut dyn FnMut(&mut Self, IndexSet)) {
        let (patterns, operands) = (pattern.operands(), term.operands());
        if let Some(op) = term.row().filter(|_| pattern.head() == term.head() && operands.len() <= WIDEST) {
            self.match_remaining(
                Rows { op, patterns, operands, allows_leftovers },
                IndexSet::all(patterns),
                IndexSet::all(operands),
                then,
            );
        }
    }

    /// Matches the patterns that are `waiting` with operands that are `free`. The pattern that has the fewest possible
    /// matches goes first.
    fn match_remaining(
        &mut self,
        rows: Rows,
        waiting: IndexSet,
        free: IndexSet,
        then: &mut dyn FnMut(&mut Self, IndexSet),
    ) {
        self.steps += 1;
        if self.steps > Self::MOST_STEPS || waiting.len() > free.len() {
            return;
        }
        let choices = |&index: &usize| match rows.patterns[index].atom() {
            Some(variable) if self.bound(variable).is_some() => 0,
            None => 1,
            variable if variable == self.first_only => 2,
            Some(_) => 3,
        };
        let Some(next) = waiting.iter().min_by_key(choices) else {
            return if rows.allows_leftovers || free == IndexSet::NONE {
                then(self, free)
            };
        };
        let (pattern, waiting) = (&rows.patterns[next], waiting.without(next));
        let Some(variable) = pattern.atom() else {
            for index in free.iter().filter(|&index| rows.operands[index].head() == pattern.head()) {
                let left = free.without(index);
                self.term(pattern, &rows.operands[index], &mut |this| this.match_remaining(rows, waiting, left, then));
            }
            return;
        };
        if let Some(bound) = self.bound(variable) {
            let take =
                |free: IndexSet, part: &Term| Some(free.without(free.iter().find(|&at| rows.operands[at] == *part)?));
            let left = bound.parts(rows.op).iter().try_fold(free, take);
            self.steps += free.len() / 4;
            return if let Some(left) = left {
                self.match_remaining(rows, waiting, left, then)
            };
        }
        for group in self.groups(rows, variable, waiting, free) {
            self.steps += group.len();
            let term = match group.len() {
                1 => rows.operands[group.0.trailing_zeros() as usize].clone(),
                _ => Term::apply(rows.op, group.iter().map(|index| rows.operands[index].clone())),
            };
            self.binding(variable, term, |this| this.match_remaining(rows, waiting, IndexSet(free.0 & !group.0), then));
        }
    }

    /// The groups of free operands that a new variable may stand for. In a short row these are all subsets. In a longer
    /// one they are only the likely groups, so a match may be missed, but none is wrong.
    ///
    /// The likely groups are each operand, the whole row, and common factors such as `p & q` in
    /// `p & q & r | p & q & s`.
    fn groups(&mut self, rows: Rows, variable: Atom, waiting: IndexSet, free: IndexSet) -> Vec<IndexSet> {
        let singles = free.iter().map(IndexSet::only);
        let widest = match (self.effort, rows.allows_leftovers) {
            (Effort::Quick, true) => 0,
            (Effort::Quick, false) => 4,
            (Effort::Thorough, _) => 7,
        };
        if !rows.allows_leftovers && waiting == IndexSet::NONE {
            return vec![free];
        } else if self.first_only == Some(variable) {
            return singles.take(1).collect();
        } else if free.len() <= widest {
            return free.subsets().filter(|group| group.len() + waiting.len() <= free.len()).collect();
        }
        let mut groups: Vec<IndexSet> = singles.collect();
        // The factors that this row shares with another operand of the whole term are a likely group, since
        // distribution and absorption work on such factors.
        let shared = self.whole.operands().iter().filter(|_| !rows.allows_leftovers).map(|other| {
            let is_shared = |&index: &usize| other.parts(rows.op).contains(&rows.operands[index]);
            IndexSet(free.iter().filter(is_shared).map(|index| 1 << index).sum::<u128>())
        });
        for group in shared.chain([free]) {
            self.steps += free.len();
            if group.len() > 1 && !groups.contains(&group) {
                groups.push(group);
            }
        }
        groups
    }
}
