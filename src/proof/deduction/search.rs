//! Goal-directed search. The solver is asked before a subgoal is entered, so there is no backtracking.
//!
//! It is complete: when the goal is `false` and the facts are a minimal contradictory set, using any compound
//! one of them leaves provable, smaller subgoals; and any goal can be turned into `false`.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::forecast::Forecast;
use super::goal::{Fact, Goal};
use super::tactics::{Tactic, Tactician, can_extract, can_introduce, solve};
use crate::budget::Budget;
use crate::cnf::Lit;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op, View};
use crate::logic::{Finder, Polarity};
use crate::proof::Proof;
use crate::proof::rules::Rulebook;
use crate::solver::{Incremental, Problem};

/// A goal that the search met, and what it did there.
pub struct Visit {
    pub depth: usize,
    pub conclusion: Id,
    pub tactic: Rc<str>,
    /// The fact that the tactic used.
    pub fact: Option<Id>,
}

#[derive(Default)]
pub struct Automatic {
    visits: Vec<Visit>,
    cores: Cores,
}

impl Tactician for Automatic {
    fn choose(&mut self, builder: &mut Builder, goal: &mut Goal, depth: usize) -> Result<Option<Tactic>> {
        let tactic = best_tactic(builder, goal, &mut self.cores)?.ok_or_else(|| Error::unchecked("the proof"))?;
        let fact = if let Tactic::Use(place) | Tactic::Cases(place) = tactic {
            Some(goal.facts[place].formula(builder.formulas))
        } else {
            None
        };
        let name =
            if tactic == Tactic::Extract && builder.is_given(goal.conclusion) { "given" } else { tactic.verb().name() };
        self.visits.push(Visit { depth, conclusion: goal.conclusion, tactic: name.into(), fact });
        Ok(Some(tactic))
    }
}

/// A proof of a valid argument, and the tree of its goals.
pub fn prove(
    formulas: &mut Formulas,
    budget: &Budget,
    standard: &Rulebook,
    premises: &[Id],
    conclusion: Id,
) -> Result<(Proof, Vec<Visit>)> {
    let (goal, mark) = (Goal { facts: Vec::new(), conclusion }.and(premises, conclusion), formulas.mark());
    solve(&mut Builder::new(formulas, budget, standard, premises)?, &mut Forecast::default(), goal.clone(), 0)?;
    formulas.cut_back(mark);
    let (mut builder, mut search) = (Builder::new(formulas, budget, standard, premises)?, Automatic::default());
    solve(&mut builder, &mut search, goal, 0)?;
    Ok((builder.finish(conclusion)?, search.visits))
}

/// The tactic that a person would try first among those that leave provable goals. `None` if there is none.
/// A goal that can be taken apart is taken to be provable.
pub fn best_tactic(builder: &mut Builder, goal: &Goal, cores: &mut Cores) -> Result<Option<Tactic>> {
    let conclusion = goal.conclusion;
    if can_extract(builder, goal) {
        return Ok(Some(Tactic::Extract));
    }
    if can_introduce(builder, conclusion) {
        // A conditional that ends in the whole conclusion saves taking it apart.
        let gives_it =
            |fact: &Fact| implication(builder.formulas, fact).is_some_and(|[_, consequent]| consequent == conclusion);
        let direct = goal.facts.iter().positions(gives_it).collect_vec();
        let usable = if direct.is_empty() {
            None
        } else {
            Oracle::new(builder, goal)?.first_usable(builder.formulas, goal, direct)?
        };
        return Ok(Some(usable.map_or(Tactic::Intro, Tactic::Use)));
    }
    let disjuncts = builder.formulas.children(conclusion).to_vec();
    if let Some(place) = disjuncts.iter().position(|&disjunct| builder.knows(disjunct)) {
        return Ok(Some(Tactic::Pick(place)));
    }
    let mut oracle = Oracle::new(builder, goal)?;
    let Some((core, needs_conclusion)) = oracle.core(conclusion, cores, builder.budget)? else { return Ok(None) };
    if conclusion != Id::FALSE && !needs_conclusion {
        return Ok(Some(Tactic::Absurd));
    }
    for (place, &disjunct) in disjuncts.iter().enumerate() {
        if oracle.follows(&core, disjunct)? {
            return Ok(Some(Tactic::Pick(place)));
        }
    }
    let by_preference =
        core.iter().map(|&place| Ok((preference(builder, goal, place)?, place))).collect::<Result<Vec<_>>>()?;
    for (preference, place) in by_preference.into_iter().sorted() {
        match preference {
            Preference::Extraction | Preference::Conditional
                if oracle.first_usable(builder.formulas, goal, [place])?.is_none() => {}
            Preference::Cases(_) | Preference::OneCase => return Ok(Some(Tactic::Cases(place))),
            Preference::Never => {}
            _ => return Ok(Some(Tactic::Use(place))),
        }
    }
    Ok((conclusion != Id::FALSE).then_some(Tactic::Contradiction))
}

/// How soon a fact is tried.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Preference {
    Unfolding,
    /// A conditional in whose consequent the conclusion occurs positively.
    Extraction,
    /// A disjunction of which all disjuncts but one are denied.
    OneCase,
    Denial,
    Conditional,
    Cases(usize),
    Never,
}

pub fn preference(builder: &Builder, goal: &Goal, place: usize) -> Result<Preference> {
    builder.budget.check()?;
    let (formulas, fact) = (&*builder.formulas, &goal.facts[place]);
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
pub struct Cores(FxHashSet<Vec<Id>>);

/// A solver that can switch on each fact of a goal, and the negation of each formula that a subgoal could be for.
struct Oracle {
    solver: Incremental,
    /// Each formula that can be switched on, with its switch.
    switches: Vec<(Id, Lit)>,
    facts: Vec<Lit>,
    negations: FxHashMap<Id, Lit>,
}

impl Oracle {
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

    fn follows(&mut self, places: &[usize], wanted: Id) -> Result<bool> {
        let assumptions = places.iter().map(|&place| self.facts[place]).chain([self.negations[&wanted]]).collect_vec();
        Ok(self.solver.model(&assumptions)?.is_none())
    }

    /// The places of a minimal set of facts from which `conclusion` follows, and whether they are consistent.
    fn core(&mut self, conclusion: Id, cores: &mut Cores, budget: &Budget) -> Result<Option<(Vec<usize>, bool)>> {
        let denial = self.negations[&conclusion];
        let assumptions = self.facts.iter().copied().chain([denial]).unique().collect_vec();
        if self.solver.model(&assumptions)?.is_some() {
            return Ok(None);
        }
        let offered = assumptions.len();
        let formulas_of = |core: &FxHashSet<Lit>| {
            self.switches.iter().filter(|(_, lit)| core.contains(lit)).map(|&(id, _)| id).sorted().collect_vec()
        };
        let mut core: FxHashSet<Lit> = assumptions.iter().copied().filter(|&lit| self.solver.failed(lit)).collect();
        if !cores.0.contains(&formulas_of(&core)) {
            core = self.solver.minimal_core(assumptions)?.into_iter().collect();
            cores.0.insert(formulas_of(&core));
        }
        if core.len() < offered {
            budget.mark_as_local();
        }
        let is_needed = core.contains(&denial) && !self.facts.contains(&denial);
        Ok(Some((self.facts.iter().positions(|fact| core.contains(fact)).collect(), is_needed)))
    }

    /// The first of these conditionals whose antecedent follows from the other facts.
    fn first_usable(
        &mut self,
        formulas: &Formulas,
        goal: &Goal,
        places: impl IntoIterator<Item = usize>,
    ) -> Result<Option<usize>> {
        for place in places {
            let others = (0..goal.facts.len()).filter(|&other| other != place).collect_vec();
            if let Some([antecedent, _]) = implication(formulas, &goal.facts[place])
                && self.follows(&others, antecedent)?
            {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }
}
