//! A goal is a conclusion with the facts that may be used for it.
//!
//! Steps that involve no choice are taken as soon as a fact arrives: `&E`, `<==>E`, `dn`, and `==>E` or `~E` when the
//! other line is in scope. A fact that has been used is dropped, which is why the search ends.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::standard::Standard;
use crate::budget::deeper;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};

#[derive(Clone)]
pub enum Fact {
    /// A formula that is in scope.
    Holds(Id),
    Denied(Rc<Denial>),
}

/// A formula that leads to a contradiction. Either its negation is in scope, or it is a disjunct of a denied formula:
/// `~(p | q)` denies `p | q`, and so `p` and `q` too.
pub struct Denial {
    pub formula: Id,
    /// The denied disjunction that the formula is a disjunct of, if any.
    within: Option<Rc<Denial>>,
}

impl Drop for Denial {
    fn drop(&mut self) {
        deeper(|| self.within = None);
    }
}

impl Denial {
    /// Derives `false`. The denied formula has to be in scope.
    pub fn contradict(&self, builder: &mut Builder) -> Result<()> {
        let mut denial = self;
        while let Some(outer) = &denial.within {
            builder.derive(outer.formula, Standard::OrI, &[denial.formula])?;
            denial = outer;
        }
        let negation = builder.formulas.not(denial.formula);
        builder.derive(Id::FALSE, Standard::NotE, &[denial.formula, negation])
    }
}

impl Fact {
    /// The formula that the fact asserts: `~p` if it denies `p`.
    pub fn formula(&self, formulas: &mut Formulas) -> Id {
        match self {
            Fact::Holds(id) => *id,
            Fact::Denied(denial) => formulas.not(denial.formula),
        }
    }

    /// Its subject, and whether that holds.
    fn key(&self) -> (Id, bool) {
        (self.subject(), matches!(self, Fact::Holds(_)))
    }

    /// The formula that holds or is denied.
    pub fn subject(&self) -> Id {
        match self {
            Fact::Holds(id) => *id,
            Fact::Denied(denial) => denial.formula,
        }
    }
}

#[derive(Clone)]
pub struct Goal {
    pub facts: Vec<Fact>,
    pub conclusion: Id,
}

/// A goal that a proof by hand has yet to prove, as the student sees it.
pub struct OpenGoal {
    pub facts: Vec<Id>,
    pub conclusion: Id,
}

impl Goal {
    /// The first goal of a proof.
    pub fn new(premises: &[Id], conclusion: Id) -> Self {
        Self { facts: premises.iter().copied().map(Fact::Holds).collect(), conclusion }
    }

    /// A goal for another conclusion, with this goal's facts and `more`, which have to be in scope.
    pub fn with_facts(&self, more: &[Id], conclusion: Id) -> Goal {
        Goal { facts: self.facts.iter().cloned().chain(more.iter().map(|&id| Fact::Holds(id))).collect(), conclusion }
    }

    /// Takes all the steps that involve no choice, and replaces the facts by their results.
    pub fn saturate(&mut self, builder: &mut Builder) -> Result<()> {
        let mut pending: Vec<Fact> = self.facts.drain(..).rev().collect();
        let mut seen = FxHashSet::default();
        // `kept` has the facts that cannot be taken apart yet. `waiting` has for each formula the indices of the kept
        // facts that it would unlock, as `p` unlocks `p ==> q`.
        let (mut kept, mut waiting) = (Vec::<Option<Fact>>::new(), FxHashMap::<Id, Vec<usize>>::default());
        while let Some(fact) = pending.pop() {
            builder.budget.spend(4)?;
            let (subject, holds) = fact.key();
            if !seen.insert((subject, holds)) {
                continue;
            }
            let awaited = match builder.formulas.view(subject) {
                View::Apply(Op::Implies, &[antecedent, _]) if holds => Some(antecedent),
                _ => (!holds).then_some(subject),
            };
            if holds && let Some(woken) = waiting.remove(&subject) {
                for fact in woken.into_iter().filter_map(|index| kept[index].take()) {
                    seen.remove(&fact.key());
                    pending.push(fact);
                }
            }
            match consequences(builder, &fact)? {
                Some(parts) => pending.extend(parts.into_iter().rev()),
                None => {
                    if let Some(awaited) = awaited {
                        waiting.entry(awaited).or_default().push(kept.len());
                    }
                    kept.push(Some(fact));
                }
            }
        }
        self.facts = kept.into_iter().flatten().collect();
        self.settle_opposite_denials(builder)
    }

    /// Brings `false` into scope if both `A` and `~A` are denied, as they are when `A | ~A` is.
    fn settle_opposite_denials(&self, builder: &mut Builder) -> Result<()> {
        let denials =
            || self.facts.iter().filter_map(|fact| if let Fact::Denied(denial) = fact { Some(denial) } else { None });
        let by_formula: FxHashMap<Id, _> = denials().map(|denial| (denial.formula, denial)).collect();
        let opposite =
            denials().find_map(|outer| Some((outer, by_formula.get(&builder.formulas.negated(outer.formula)?)?)));
        let Some((outer, inner)) = opposite.filter(|_| !builder.knows(Id::FALSE)) else { return Ok(()) };
        let subproof = builder.subproof(inner.formula, Id::FALSE, |builder| inner.contradict(builder))?;
        builder.discharge(outer.formula, Standard::NotI, &[], vec![subproof])?;
        outer.contradict(builder)
    }
}

/// The facts that say the same as `fact`, if it can be taken apart with no choice to make.
fn consequences(builder: &mut Builder, fact: &Fact) -> Result<Option<Vec<Fact>>> {
    let subject = fact.subject();
    let operands = builder.formulas.children(subject).to_vec();
    let (rule, parts, from) = match (fact, builder.formulas.op(subject), &operands[..]) {
        (Fact::Denied(denial), ..) if builder.knows(subject) => {
            return denial.contradict(builder).map(|()| Some(vec![Fact::Holds(Id::FALSE)]));
        }
        (Fact::Denied(denial), Some(Op::Or), _) => {
            return Ok(Some(
                operands
                    .iter()
                    .map(|&formula| Fact::Denied(Rc::new(Denial { formula, within: Some(denial.clone()) })))
                    .collect(),
            ));
        }
        (Fact::Holds(_), Some(Op::Not), &[formula]) => match builder.formulas.negated(formula) {
            Some(inner) if !builder.knows(formula) => (Standard::DoubleNegation, vec![inner], vec![subject]),
            _ => return Ok(Some(vec![Fact::Denied(Rc::new(Denial { formula, within: None }))])),
        },
        (Fact::Holds(_), Some(Op::And), _) => (Standard::AndE, operands, vec![subject]),
        (Fact::Holds(_), Some(Op::Iff), &[a, b]) => {
            (Standard::IffE, vec![builder.formulas.implies(a, b), builder.formulas.implies(b, a)], vec![subject])
        }
        (Fact::Holds(_), Some(Op::Implies), &[a, b]) if builder.knows(a) => {
            (Standard::ImpliesE, vec![b], vec![subject, a])
        }
        _ => return Ok(None),
    };
    for &part in &parts {
        builder.derive(part, rule, &from)?;
    }
    Ok(Some(parts.into_iter().map(Fact::Holds).collect()))
}
