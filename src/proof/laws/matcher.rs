//! Matching a pattern, whose atoms stand for any formula, up to the order and grouping of `&` and `|`.
//!
//! There may be many matches. Each method calls `then` once for each, with the bindings in place.

use super::term::{Term, WIDEST};
use crate::formula::{Atom, Op};

/// How many of the ways to group a row are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    /// Those that a person would think of.
    Quick,
    /// All, unless the row is long.
    Thorough,
}

/// A set of places in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Places(u128);

impl Places {
    const NONE: Self = Self(0);

    fn all(row: &[Term]) -> Self {
        Self(u128::MAX.unbounded_shr((WIDEST - row.len()) as u32))
    }

    pub fn has(self, place: usize) -> bool {
        self.0 >> place & 1 == 1
    }

    fn only(place: usize) -> Self {
        Self(1 << place)
    }

    pub fn without(self, place: usize) -> Self {
        Self(self.0 & !(1 << place))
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

    /// Those with a member, the earlier places first.
    fn subsets(self) -> impl Iterator<Item = Self> {
        let next = move |&Self(subset): &Self| Some(Self(subset.wrapping_sub(self.0) & self.0));
        std::iter::successors(Some(Self::NONE), next).skip(1).take_while(|&subset| subset != Self::NONE)
    }
}

/// A row of a pattern against a row of a term.
#[derive(Clone, Copy)]
struct Rows<'t> {
    op: Op,
    patterns: &'t [Term],
    operands: &'t [Term],
    /// Whether operands may be left over.
    is_open: bool,
}

pub struct Matcher {
    care: Care,
    bindings: Vec<(Atom, Term)>,
    /// A variable that takes only the first operand of its row, since the others would give nothing new.
    first_only: Option<Atom>,
    /// The outermost term that is matched.
    whole: Term,
    pub steps: usize,
}

impl Matcher {
    /// One pattern at one place gets no more steps.
    const MOST_STEPS: usize = 2_000_000;

    pub fn new(care: Care, whole: &Term, first_only: Option<Atom>) -> Self {
        Self { care, bindings: Vec::new(), first_only, whole: whole.clone(), steps: 0 }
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
        let Some(place) = self.bindings.iter().position(|(bound, _)| *bound == variable) else { return work(self) };
        let binding = self.bindings.remove(place);
        work(self);
        self.bindings.insert(place, binding);
    }

    /// The pattern with each variable's term in its place, and `false` for a variable that has none.
    pub fn instance(&mut self, pattern: &Term) -> Term {
        self.steps += 4 * pattern.size();
        pattern.replace(&|part| Some(self.bound(part.atom()?).cloned().unwrap_or_else(|| Term::constant(false))))
    }

    /// Matches the whole term, or some operands if it is a row. `then` is given the places that are left.
    pub fn part(&mut self, pattern: &Term, then: &mut dyn FnMut(&mut Self, Places)) {
        let whole = self.whole.clone();
        match pattern.row() {
            Some(_) => self.rows(pattern, &whole, true, then),
            None => self.term(pattern, &whole, &mut |this| then(this, Places::NONE)),
        }
    }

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

    fn rows(&mut self, pattern: &Term, term: &Term, is_open: bool, then: &mut dyn FnMut(&mut Self, Places)) {
        let (patterns, operands) = (pattern.operands(), term.operands());
        if let Some(op) = term.row().filter(|_| pattern.head() == term.head() && operands.len() <= WIDEST) {
            self.rest(Rows { op, patterns, operands, is_open }, Places::all(patterns), Places::all(operands), then);
        }
    }

    /// Matches the patterns that are `waiting` with operands that are `free`, the most demanding pattern first.
    fn rest(&mut self, rows: Rows, waiting: Places, free: Places, then: &mut dyn FnMut(&mut Self, Places)) {
        self.steps += 1;
        if self.steps > Self::MOST_STEPS || waiting.len() > free.len() {
            return;
        }
        let freedom = |&place: &usize| match rows.patterns[place].atom() {
            Some(variable) if self.bound(variable).is_some() => 0,
            None => 1,
            variable if variable == self.first_only => 2,
            Some(_) => 3,
        };
        let Some(next) = waiting.iter().min_by_key(freedom) else {
            return if rows.is_open || free == Places::NONE {
                then(self, free)
            };
        };
        let (pattern, waiting) = (&rows.patterns[next], waiting.without(next));
        let Some(variable) = pattern.atom() else {
            for place in free.iter().filter(|&place| rows.operands[place].head() == pattern.head()) {
                let left = free.without(place);
                self.term(pattern, &rows.operands[place], &mut |this| this.rest(rows, waiting, left, then));
            }
            return;
        };
        if let Some(bound) = self.bound(variable) {
            let take =
                |free: Places, part: &Term| Some(free.without(free.iter().find(|&at| rows.operands[at] == *part)?));
            let left = bound.parts(rows.op).iter().try_fold(free, take);
            self.steps += free.len() / 4;
            return if let Some(left) = left {
                self.rest(rows, waiting, left, then)
            };
        }
        for group in self.groups(rows, variable, waiting, free) {
            self.steps += group.len();
            let term = match group.len() {
                1 => rows.operands[group.0.trailing_zeros() as usize].clone(),
                _ => Term::apply(rows.op, group.iter().map(|place| rows.operands[place].clone())),
            };
            self.binding(variable, term, |this| this.rest(rows, waiting, Places(free.0 & !group.0), then));
        }
    }

    /// The groups of free operands that a new variable may stand for.
    fn groups(&mut self, rows: Rows, variable: Atom, waiting: Places, free: Places) -> Vec<Places> {
        let singles = free.iter().map(Places::only);
        let widest = match (self.care, rows.is_open) {
            (Care::Quick, true) => 0,
            (Care::Quick, false) => 4,
            (Care::Thorough, _) => 7,
        };
        if !rows.is_open && waiting == Places::NONE {
            return vec![free];
        } else if self.first_only == Some(variable) {
            return singles.take(1).collect();
        } else if free.len() <= widest {
            return free.subsets().filter(|group| group.len() + waiting.len() <= free.len()).collect();
        }
        let mut groups: Vec<Places> = singles.collect();
        // What the row has in common with each operand of the whole is what could be factored out, or absorb it.
        let shared = self.whole.operands().iter().filter(|_| !rows.is_open).map(|other| {
            let is_shared = |&place: &usize| other.parts(rows.op).contains(&rows.operands[place]);
            Places(free.iter().filter(is_shared).map(|place| 1 << place).sum::<u128>())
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
