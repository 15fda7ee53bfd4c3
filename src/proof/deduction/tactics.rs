//! Tactics turn a goal into subgoals, and write the lines that join their proofs.

use itertools::Itertools;

use super::builder::Builder;
use super::goal::{Fact, Goal};
use super::standard::Standard;
use crate::budget::deeper;
use crate::error::Result;
use crate::formula::{Id, Op};
use crate::proof::unfolding::unfolded;

/// An index is that of a fact of the goal, or of a disjunct of its conclusion, counted from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tactic {
    /// Take the conclusion apart by its connective.
    Intro,
    /// Prove one disjunct of the conclusion.
    Pick(usize),
    /// The conclusion, or `false`, is already in scope.
    Extract,
    /// Prove a fact's antecedent to get its consequent, prove what it denies, or unfold it.
    Use(usize),
    /// Prove the conclusion from each disjunct of a fact.
    Cases(usize),
    /// Prove `false`.
    Absurd,
    /// Assume the conclusion's negation, and prove `false`.
    Contradiction,
}

/// The word that names a tactic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Intro,
    Left,
    Right,
    Pick,
    Extract,
    Use,
    Cases,
    Absurd,
    Contradiction,
}

impl Verb {
    pub const ALL: [Verb; 9] = {
        use Verb::*;
        [Intro, Left, Right, Pick, Extract, Use, Cases, Absurd, Contradiction]
    };
    pub const NAMES: [&str; 9] =
        ["intro", "left", "right", "pick", "extract", "use", "cases", "absurd", "contradiction"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl Tactic {
    pub fn verb(self) -> Verb {
        match self {
            Tactic::Intro => Verb::Intro,
            Tactic::Pick(_) => Verb::Pick,
            Tactic::Extract => Verb::Extract,
            Tactic::Use(_) => Verb::Use,
            Tactic::Cases(_) => Verb::Cases,
            Tactic::Absurd => Verb::Absurd,
            Tactic::Contradiction => Verb::Contradiction,
        }
    }
}

/// Whatever picks the tactics: the search, its dry run, or a student's moves.
pub trait TacticChooser {
    /// The tactic for a goal that is this many steps below the first. `None` leaves it open.
    /// Facts that it drops are not passed on to the subgoals.
    fn choose(&mut self, builder: &mut Builder, goal: &mut Goal, depth: usize) -> Result<Option<Tactic>>;
}

/// Brings the goal's conclusion into scope.
pub fn solve(builder: &mut Builder, chooser: &mut dyn TacticChooser, mut goal: Goal, depth: usize) -> Result<()> {
    goal.saturate(builder)?;
    // Every goal above this one keeps a copy of its facts, which counts toward the limit on memory.
    builder.budget.allow_nodes(depth * goal.facts.len() / 8)?;
    match chooser.choose(builder, &mut goal, depth)? {
        Some(tactic) => {
            deeper(|| apply(builder, goal, tactic, &mut |builder, subgoal| solve(builder, chooser, subgoal, depth + 1)))
        }
        None => builder.leave_open(goal.conclusion),
    }
}

type Solve<'s> = &'s mut dyn FnMut(&mut Builder, Goal) -> Result<()>;

fn apply(builder: &mut Builder, mut goal: Goal, tactic: Tactic, solve: Solve) -> Result<()> {
    let conclusion = goal.conclusion;
    match tactic {
        Tactic::Intro => introduce(builder, &goal, solve),
        Tactic::Pick(index) => {
            let disjunct = builder.formulas.children(conclusion)[index];
            solve(builder, Goal { conclusion: disjunct, ..goal })?;
            builder.derive(conclusion, Standard::OrI, &[disjunct])
        }
        Tactic::Extract => builder.derive(conclusion, Standard::FalseE, &[Id::FALSE]),
        Tactic::Absurd => {
            solve(builder, Goal { conclusion: Id::FALSE, ..goal })?;
            builder.derive(conclusion, Standard::FalseE, &[Id::FALSE])
        }
        Tactic::Contradiction => {
            let negation = builder.formulas.not(conclusion);
            let twice = builder.formulas.not(negation);
            introduce(builder, &Goal { conclusion: twice, ..goal }, solve)?;
            builder.derive(conclusion, Standard::DoubleNegation, &[twice])
        }
        Tactic::Cases(index) => {
            let disjunction = goal.facts.remove(index).subject();
            let disjuncts = builder.formulas.children(disjunction).iter().copied().unique().collect_vec();
            let case = |disjunct| {
                builder
                    .subproof(disjunct, conclusion, |builder| solve(builder, goal.with_facts(&[disjunct], conclusion)))
            };
            let subproofs = disjuncts.into_iter().map(case).try_collect()?;
            builder.discharge(conclusion, Standard::OrE, &[disjunction], subproofs)
        }
        Tactic::Use(index) => {
            let fact = goal.facts.remove(index);
            use_fact(builder, &goal, &fact, solve)
        }
    }
}

fn introduce(builder: &mut Builder, goal: &Goal, solve: Solve) -> Result<()> {
    let conclusion = goal.conclusion;
    let operands = builder.formulas.children(conclusion).to_vec();
    let (rule, parts) = match (builder.formulas.op(conclusion), &operands[..]) {
        (Some(op @ (Op::Implies | Op::Not)), &[assumed, ref rest @ ..]) => {
            let result = rest.first().copied().unwrap_or(Id::FALSE);
            let subproof =
                builder.subproof(assumed, result, |builder| solve(builder, goal.with_facts(&[assumed], result)))?;
            return builder.discharge(
                conclusion,
                if op == Op::Not { Standard::NotI } else { Standard::ImpliesI },
                &[],
                vec![subproof],
            );
        }
        (Some(Op::And), _) => (Standard::AndI, operands.into_iter().unique().collect()),
        (Some(Op::Iff), &[a, b]) => {
            (Standard::IffI, vec![builder.formulas.implies(a, b), builder.formulas.implies(b, a)])
        }
        (Some(_), _) => (Standard::Definition, vec![unfolded(builder.formulas, builder.budget, conclusion)?]),
        (None, _) => (Standard::TrueI, Vec::new()),
    };
    for &part in &parts {
        solve(builder, goal.with_facts(&[], part))?;
    }
    builder.derive(conclusion, rule, &parts)
}

fn use_fact(builder: &mut Builder, goal: &Goal, fact: &Fact, solve: Solve) -> Result<()> {
    let subject = fact.subject();
    let gained = match (fact, builder.formulas.op(subject), builder.formulas.children(subject)) {
        (Fact::Denied(denial), ..) => {
            solve(builder, goal.with_facts(&[], subject))?;
            denial.contradict(builder)?;
            return builder.derive(goal.conclusion, Standard::FalseE, &[Id::FALSE]);
        }
        (_, Some(Op::Implies), &[antecedent, consequent]) => {
            solve(builder, goal.with_facts(&[], antecedent))?;
            builder.derive(consequent, Standard::ImpliesE, &[subject, antecedent])?;
            consequent
        }
        _ => {
            let unfolded = unfolded(builder.formulas, builder.budget, subject)?;
            builder.derive(unfolded, Standard::Definition, &[subject])?;
            unfolded
        }
    };
    solve(builder, goal.with_facts(&[gained], goal.conclusion))
}

/// Whether [`Tactic::Intro`] fits a conclusion. It never leads to a dead end.
pub fn can_introduce(builder: &Builder, conclusion: Id) -> bool {
    conclusion == Id::TRUE || builder.formulas.op(conclusion).is_some_and(|op| op != Op::Or)
}

/// Whether [`Tactic::Extract`] closes a goal.
pub fn can_extract(builder: &Builder, goal: &Goal) -> bool {
    builder.knows(goal.conclusion) || builder.knows(Id::FALSE)
}
