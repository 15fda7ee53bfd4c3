//! The goal-directed search for a proof in the standard rules. The solver is asked whether a subgoal is provable before
//! it is entered, so the search never backtracks.
//!
//! It finds a proof of every valid argument, though not the shortest. When the goal is `false` and the facts are a
//! minimal contradictory set, using any compound one of them leaves provable, smaller subgoals; and any goal can be
//! turned into `false`.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::goal::{Fact, Goal};
use super::tactics::{Tactic, TacticChooser, can_extract, can_introduce};
use crate::cnf::Lit;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op, View};
use crate::logic::{Finder, Polarity};
use crate::solver::{Incremental, Problem};

/// A goal that the search met, and what it did there.
pub struct Visit {
    pub depth: usize,
    pub conclusion: Id,
    pub tactic: Rc<str>,
    /// The fact that the tactic used.
    pub fact: Option<Id>,
}

/// Chooses [`best_tactic`] at every goal, and records what it chose.
#[derive(Default)]
pub struct AutomaticChooser {
    pub visits: Vec<Visit>,
    cores: KnownCores,
}

impl TacticChooser for AutomaticChooser {
    fn choose(&mut self, builder: &mut Builder, goal: &mut Goal, depth: usize) -> Result<Option<Tactic>> {
        let tactic = best_tactic(builder, goal, &mut self.cores)?.ok_or_else(|| Error::unchecked("the proof"))?;
        let fact = if let Tactic::Use(index) | Tactic::Cases(index) = tactic {
            Some(goal.facts[index].formula(builder.formulas))
        } else {
            None
        };
        let name =
            if tactic == Tactic::Extract && builder.is_given(goal.conclusion) { "given" } else { tactic.verb().name() };
        self.visits.push(Visit { depth, conclusion: goal.conclusion, tactic: name.into(), fact });
        Ok(Some(tactic))
    }
}

/// The tactic that a person would try first, among those that leave provable goals. `None` if there is none. For
/// `p | q, ~p |- q` it is cases on `p | q`.
///
/// A goal whose conclusion can be taken apart is assumed to be provable.
pub fn best_tactic(builder: &mut Builder, goal: &Goal, cores: &mut KnownCores) -> Result<Option<Tactic>> {
    let conclusion = goal.conclusion;
    if can_extract(builder, goal) {
        return Ok(Some(Tactic::Extract));
    }
    if can_introduce(builder, conclusion) {
        // If a fact is a conditional with the whole conclusion for its consequent, using it is shorter than taking the
        // conclusion apart.
        let gives_it =
            |fact: &Fact| implication(builder.formulas, fact).is_some_and(|[_, consequent]| consequent == conclusion);
        let direct = goal.facts.iter().positions(gives_it).collect_vec();
        let usable = if direct.is_empty() {
            None
        } else {
            GoalSolver::new(builder, goal)?.first_usable(builder.formulas, goal, direct)?
        };
        return Ok(Some(usable.map_or(Tactic::Intro, Tactic::Use)));
    }
    let disjuncts = builder.formulas.children(conclusion).to_vec();
    if let Some(index) = disjuncts.iter().position(|&disjunct| builder.knows(disjunct)) {
        return Ok(Some(Tactic::Pick(index)));
    }
    let mut solver = GoalSolver::new(builder, goal)?;
    let Some((core, needs_conclusion)) = solver.core(conclusion, cores)? else { return Ok(None) };
    if conclusion != Id::FALSE && !needs_conclusion {
        return Ok(Some(Tactic::Absurd));
    }
    for (index, &disjunct) in disjuncts.iter().enumerate() {
        if solver.follows(&core, disjunct)? {
            return Ok(Some(Tactic::Pick(index)));
        }
    }
    let by_preference =
        core.iter().map(|&index| Ok((preference(builder, goal, index)?, index))).collect::<Result<Vec<_>>>()?;
    for (preference, index) in by_preference.into_iter().sorted() {
        match preference {
            Preference::Extraction | Preference::Conditional
                if solver.first_usable(builder.formulas, goal, [index])?.is_none() => {}
            Preference::Cases(_) | Preference::OneCase => return Ok(Some(Tactic::Cases(index))),
            Preference::Never => {}
            _ => return Ok(Some(Tactic::Use(index))),
        }
    }
    Ok((conclusion != Id::FALSE).then_some(Tactic::Contradiction))
}

/// The kinds of fact, in the order in which the search tries them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Preference {
    /// A formula such as `p xor q`, which is replaced by its definition.
    Unfolding,
    /// A conditional in whose consequent the conclusion occurs positively.
    Extraction,
    /// A disjunction of which all disjuncts but one are denied.
    OneCase,
    /// A denied compound formula, when the conclusion is `false`.
    Denial,
    /// Any other conditional.
    Conditional,
    /// A disjunction with this many disjuncts that are not denied.
    Cases(usize),
    /// A fact that no tactic can use here, such as an atom.
    Never,
}

pub fn preference(builder: &Builder, goal: &Goal, index: usize) -> Result<Preference> {
    builder.budget.check()?;
    let (formulas, fact) = (&*builder.formulas, &goal.facts[index]);
    let is_denied = |&id: &Id| {
        formulas.negated(id).is_some_and(|inner| builder.knows(inner))
            || goal.facts.iter().any(|fact| matches!(fact, Fact::Denied(_)) && fact.subject() == id)
    };
    Ok(match (fact, formulas.view(fact.subject())) {
        (Fact::Denied(_), View::Atom(_)) | (Fact::Holds(_), View::Atom(_) | View::Constant(_)) => Preference::Never,
        (Fact::Denied(_), _) if goal.conclusion == Id::FALSE => Preference::Denial,
        (Fact::Denied(_), _) => Preference::Never,
        (_, View::Apply(Op::Implies, &[_, consequent])) => {
            let found = Finder::new(formulas, Some(goal.conclusion), &[consequent]).occurrences(
                builder.budget,
                consequent,
                8,
            )?;
            if found.iter().any(|occurrence| occurrence.polarity != Polarity::Negative) {
                Preference::Extraction
            } else {
                Preference::Conditional
            }
        }
        (_, View::Apply(Op::Or, disjuncts)) => match disjuncts.iter().filter(|disjunct| !is_denied(disjunct)).count() {
            0 | 1 => Preference::OneCase,
            open => Preference::Cases(open),
        },
        _ => Preference::Unfolding,
    })
}

fn implication(formulas: &Formulas, fact: &Fact) -> Option<[Id; 2]> {
    match (fact, formulas.view(fact.subject())) {
        (Fact::Holds(_), View::Apply(Op::Implies, &[antecedent, consequent])) => Some([antecedent, consequent]),
        _ => None,
    }
}

/// Sets of formulas, each sorted, that have been found contradictory with none to spare.
#[derive(Default)]
pub struct KnownCores(FxHashSet<Vec<Id>>);

/// Answers which formulas follow from which facts of a goal. Each fact is switched on by assuming a literal, and so is
/// the negation of each formula that could become a subgoal's conclusion.
struct GoalSolver {
    solver: Incremental,
    /// Each formula that can be switched on, with its switch.
    switches: Vec<(Id, Lit)>,
    facts: Vec<Lit>,
    negations: FxHashMap<Id, Lit>,
}

impl GoalSolver {
    fn new(builder: &mut Builder, goal: &Goal) -> Result<Self> {
        let formulas = &mut *builder.formulas;
        let antecedents =
            goal.facts.iter().filter_map(|fact| implication(formulas, fact)).map(|[antecedent, _]| antecedent);
        let wanted = antecedents
            .chain([goal.conclusion])
            .chain(formulas.children(goal.conclusion).iter().copied())
            .collect_vec();
        let mut optional = goal.facts.iter().map(|fact| fact.formula(formulas)).collect_vec();
        optional.extend(wanted.iter().map(|&id| formulas.not(id)));
        let problem = Problem { root: Id::TRUE, atoms: formulas.atoms(&optional) };
        let (solver, mut facts) = Incremental::new(formulas, builder.budget, &problem, &optional)?;
        let switches = optional.into_iter().zip(facts.iter().copied()).collect();
        let negations = wanted.into_iter().zip(facts.split_off(goal.facts.len())).collect();
        Ok(Self { solver, switches, facts, negations })
    }

    /// Whether `wanted` follows from the facts at these indices.
    fn follows(&mut self, indices: &[usize], wanted: Id) -> Result<bool> {
        let assumptions = indices.iter().map(|&index| self.facts[index]).chain([self.negations[&wanted]]).collect_vec();
        Ok(self.solver.model(&assumptions)?.is_none())
    }

    /// The indices of a minimal set of facts from which `conclusion` follows, and whether those facts are consistent.
    /// `None` if it does not follow.
    fn core(&mut self, conclusion: Id, cores: &mut KnownCores) -> Result<Option<(Vec<usize>, bool)>> {
        let denial = self.negations[&conclusion];
        let assumptions = self.facts.iter().copied().chain([denial]).unique().collect_vec();
        if self.solver.model(&assumptions)?.is_some() {
            return Ok(None);
        }
        let formulas_of = |core: &FxHashSet<Lit>| {
            self.switches.iter().filter(|(_, lit)| core.contains(lit)).map(|&(id, _)| id).sorted().collect_vec()
        };
        let mut core: FxHashSet<Lit> = assumptions.iter().copied().filter(|&lit| self.solver.failed(lit)).collect();
        if !cores.0.contains(&formulas_of(&core)) {
            core = self.solver.minimal_core(assumptions)?.into_iter().collect();
            cores.0.insert(formulas_of(&core));
        }
        let is_needed = core.contains(&denial) && !self.facts.contains(&denial);
        Ok(Some((self.facts.iter().positions(|fact| core.contains(fact)).collect(), is_needed)))
    }

    /// The first of these conditionals whose antecedent follows from the other facts.
    fn first_usable(
        &mut self,
        formulas: &Formulas,
        goal: &Goal,
        indices: impl IntoIterator<Item = usize>,
    ) -> Result<Option<usize>> {
        for index in indices {
            let others = (0..goal.facts.len()).filter(|&other| other != index).collect_vec();
            if let Some([antecedent, _]) = implication(formulas, &goal.facts[index])
                && self.follows(&others, antecedent)?
            {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
