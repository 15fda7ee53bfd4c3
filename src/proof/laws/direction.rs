//! An equation read one way: what it makes of the top of a term.

use itertools::Itertools;

use super::matcher::{Care, Matcher, Places};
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

#[derive(Clone)]
enum Reach {
    AsWritten,
    /// Over all operands of the inner row.
    Spread(Distributive),
    /// From two operands of the outer row, and from all that fit.
    Collect(Distributive),
}

#[derive(Clone)]
pub struct Direction {
    pub from: Term,
    pub to: Term,
    reach: Reach,
}

impl Direction {
    pub fn new(from: &Term, to: &Term) -> Self {
        let spread = Distributive::of(from, to).map(Reach::Spread);
        let reach = spread.or_else(|| Distributive::of(to, from).map(Reach::Collect)).unwrap_or(Reach::AsWritten);
        Self { from: from.clone(), to: to.clone(), reach }
    }

    /// Whether it applies almost anywhere or in endless ways, as from `A` to `A & (A | B)`.
    pub fn is_open_ended(&self) -> bool {
        let known = self.from.subterms();
        self.from.op().is_none() || self.to.subterms().iter().any(|part| part.atom().is_some() && !known.contains(part))
    }

    /// Adds each thing that `term` can become to `found`, and gives the steps that this took.
    pub fn apply(&self, term: &Term, care: Care, found: &mut Vec<Term>) -> usize {
        if self.from.head() != term.head() {
            return 0;
        }
        let mut steps = 0;
        if let Reach::Spread(shape) = &self.reach {
            let mut matcher = Matcher::new(care, term, Some(shape.variables[0]));
            matcher.part(&self.from, &mut |matcher, left| found.push(in_place(term, left, spread(matcher, shape))));
            steps += matcher.steps;
            if care == Care::Quick {
                return steps;
            }
        }
        let mut matcher = Matcher::new(care, term, None);
        matcher.part(&self.from, &mut |matcher, left| {
            matcher.steps += term.operands().len();
            found.push(in_place(term, left, matcher.instance(&self.to)));
            if let Reach::Collect(shape) = &self.reach {
                found.extend(self.collect(matcher, shape, term, left));
            }
        });
        steps + matcher.steps
    }

    /// After a match of two operands, what comes of taking all others that fit too, if any does.
    fn collect(&self, matcher: &mut Matcher, shape: &Distributive, term: &Term, mut left: Places) -> Option<Term> {
        let [first, second] = shape.variables;
        let mut parts = vec![matcher.bound(second)?.clone()];
        for place in left.iter() {
            let mut part = None;
            matcher.unbound(first, |matcher| {
                matcher
                    .term(&shape.context, &term.operands()[place], &mut |matcher| part = matcher.bound(first).cloned());
            });
            if let Some(part) = part {
                parts.push(part);
                left = left.without(place);
            }
        }
        let all = (parts.len() > 1).then(|| Term::apply(shape.inner, parts))?;
        Some(in_place(term, left, matcher.binding(second, all, |matcher| matcher.instance(&self.to))))
    }
}

fn spread(matcher: &mut Matcher, shape: &Distributive) -> Term {
    let bound = shape.variables.iter().filter_map(|&variable| matcher.bound(variable));
    let parts = bound.flat_map(|term| term.parts(shape.inner)).cloned().collect_vec();
    let in_context = |part| matcher.binding(shape.variables[0], part, |matcher| matcher.instance(&shape.context));
    Term::apply(shape.outer, parts.into_iter().map(in_context))
}

/// `term` with `new` in the place of all its operands but those that are `left`.
fn in_place(term: &Term, left: Places, new: Term) -> Term {
    if left.iter().next().is_none() {
        return new;
    }
    let mut new = Some(new);
    let operands = term.operands().iter().enumerate();
    term.with_operands(operands.filter_map(|(place, old)| if left.has(place) { Some(old.clone()) } else { new.take() }))
}
