//! A goal is a conclusion with the facts that may be used for it.
//!
//! Steps that need no thought are taken as soon as a fact arrives: `&E`, `<==>E`, `dn`, and `==>E` or `~E` when
//! the other line is in reach. A fact that has been used is dropped, which is why the search ends.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::standard::Standard;
use crate::budget::deeper;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};

#[derive(Clone)]
pub enum Fact {
    /// A formula that is in reach.
    Holds(Id),
    Denied(Rc<Denial>),
}

/// A formula that leads to a contradiction: its negation is in reach, or it is a disjunct of one that is denied.
pub struct Denial {
    pub formula: Id,
    within: Option<Rc<Denial>>,
}

impl Drop for Denial {
    fn drop(&mut self) {
        deeper(|| self.within = None);
    }
}

impl Denial {
    /// Brings `false` into reach, once the denied formula is.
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
    /// The formula that it says is true.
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

impl Goal {
    /// The same facts and these, which are in reach, for another conclusion.
    pub fn and(&self, more: &[Id], conclusion: Id) -> Goal {
        Goal { facts: self.facts.iter().cloned().chain(more.iter().map(|&id| Fact::Holds(id))).collect(), conclusion }
    }

    /// Takes all the steps that need no thought.
    pub fn saturate(&mut self, builder: &mut Builder) -> Result<()> {
        let mut pending: Vec<Fact> = self.facts.drain(..).rev().collect();
        let mut seen = FxHashSet::default();
        // The facts that are kept, and for each formula the places of those that wait for it.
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
                for fact in woken.into_iter().filter_map(|place| kept[place].take()) {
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

    /// Brings `false` into reach if both `A` and `~A` are denied, as they are when `A | ~A` is.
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
