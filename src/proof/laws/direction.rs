//! An equation read in one direction, as a rule that rewrites a term at its main connective.

use itertools::Itertools;

use super::matcher::{Effort, IndexSet, Matcher};
use super::term::Term;
use crate::formula::{Atom, Op};

/// An equation of the shape `C[A inner B] = C[A] outer C[B]`, as De Morgan's and the distributive laws have.
/// It then holds for rows of any length, and one step takes them whole.
#[derive(Clone)]
struct Distributive {
    /// `C[A]`.
    context: Term,
    variables: [Atom; 2],
    inner: Op,
    outer: Op,
}

impl Distributive {
    /// The shape of an equation with these two sides, if it is distributive.
    fn of(collected: &Term, spread: &Term) -> Option<Self> {
        let outer = spread.row()?;
        collected.subterms().iter().find_map(|row| {
            let (inner, [a, b]) = (row.row()?, row.operands()) else { return None };
            let [context, other] = [a, b].map(|part| collected.replace(&|term| (term == row).then(|| part.clone())));
            let stands_once = |part| collected.subterms().iter().filter(|&term| term == part).count() == 1;
            let fits = stands_once(a) && stands_once(b) && Term::apply(outer, [context.clone(), other]) == *spread;
            Some(Self { context, variables: [a.atom()?, b.atom()?], inner, outer }).filter(|_| fits)
        })
    }
}

/// How many operands one use of a direction rewrites.
#[derive(Clone)]
enum Extent {
    /// Just those that the equation shows.
    AsWritten,
    /// All operands of the inner row: `~(p & q & r)` becomes `~p | ~q | ~r` in one step.
    Spread(Distributive),
    /// Two operands of the outer row, or all that fit: `~p | ~q | ~r` becomes `~(p & q) | ~r` or `~(p & q & r)`.
    Collect(Distributive),
}

#[derive(Clone)]
pub struct Direction {
    pub from: Term,
    pub to: Term,
    extent: Extent,
}

impl Direction {
    pub fn new(from: &Term, to: &Term) -> Self {
        let spread = Distributive::of(from, to).map(Extent::Spread);
        let extent = spread.or_else(|| Distributive::of(to, from).map(Extent::Collect)).unwrap_or(Extent::AsWritten);
        Self { from: from.clone(), to: to.clone(), extent }
    }

    /// Whether it applies almost anywhere or in endless ways, as from `A` to `A & (A | B)`.
    pub fn is_open_ended(&self) -> bool {
        let known = self.from.subterms();
        self.from.op().is_none() || self.to.subterms().iter().any(|part| part.atom().is_some() && !known.contains(part))
    }

    /// Adds each term that `term` can become to `found`, and gives the number of matching steps that this took.
    pub fn apply(&self, term: &Term, effort: Effort, found: &mut Vec<Term>) -> usize {
        if self.from.head() != term.head() {
            return 0;
        }
        let mut steps = 0;
        if let Extent::Spread(shape) = &self.extent {
            let mut matcher = Matcher::new(effort, term, Some(shape.variables[0]));
            matcher.part(&self.from, &mut |matcher, left| {
                found.push(replacing_matched(term, left, spread(matcher, shape)))
            });
            steps += matcher.steps;
            if effort == Effort::Quick {
                return steps;
            }
        }
        let mut matcher = Matcher::new(effort, term, None);
        matcher.part(&self.from, &mut |matcher, left| {
            matcher.steps += term.operands().len();
            found.push(replacing_matched(term, left, matcher.instance(&self.to)));
            if let Extent::Collect(shape) = &self.extent {
                found.extend(self.collect(matcher, shape, term, left));
            }
        });
        steps + matcher.steps
    }

    /// Extends a match of two operands to all the others that fit, and gives the rewritten term. `None` if no other
    /// fits.
    fn collect(&self, matcher: &mut Matcher, shape: &Distributive, term: &Term, mut left: IndexSet) -> Option<Term> {
        let [first, second] = shape.variables;
        let mut parts = vec![matcher.bound(second)?.clone()];
        for index in left.iter() {
            let mut part = None;
            matcher.unbound(first, |matcher| {
                matcher
                    .term(&shape.context, &term.operands()[index], &mut |matcher| part = matcher.bound(first).cloned());
            });
            if let Some(part) = part {
                parts.push(part);
                left = left.without(index);
            }
        }
        let all = (parts.len() > 1).then(|| Term::apply(shape.inner, parts))?;
        Some(replacing_matched(term, left, matcher.binding(second, all, |matcher| matcher.instance(&self.to))))
    }
}

fn spread(matcher: &mut Matcher, shape: &Distributive) -> Term {
    let bound = shape.variables.iter().filter_map(|&variable| matcher.bound(variable));
    let parts = bound.flat_map(|term| term.parts(shape.inner)).cloned().collect_vec();
    let in_context = |part| matcher.binding(shape.variables[0], part, |matcher| matcher.instance(&shape.context));
    Term::apply(shape.outer, parts.into_iter().map(in_context))
}

/// `term` with its matched operands, which are all but those that are `left`, replaced by `new`.
fn replacing_matched(term: &Term, left: IndexSet, new: Term) -> Term {
    if left.iter().next().is_none() {
        return new;
    }
    let mut new = Some(new);
    let operands = term.operands().iter().enumerate();
    term.with_operands(operands.filter_map(|(index, old)| if left.has(index) { Some(old.clone()) } else { new.take() }))
}
