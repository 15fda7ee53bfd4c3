//! The search for a short proof in any rules: iterative deepening on the number of lines.
//!
//! A state is a goal and the assumptions in force. Each remembers the fewest lines that have not been ruled out for it,
//! and its derivation once that is found. A step is tried only if all that it needs follows, and a formula is taken
//! apart only if it can come out of the assumptions. Work is counted, so the result is the same on every machine.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::derivation::{Derivations, Node, Parts};
use super::universe::{Place, Set, Universe, Way};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::Id;

/// No longer derivation is looked for, which bounds the recursion.
pub const LONGEST: usize = 60;

/// What is assumed.
#[derive(Clone, Copy)]
struct Scope {
    given: Set,
    reach: Set,
    truth: Set,
}

#[derive(Clone, Copy)]
struct StateId(usize);

struct State {
    scope: Scope,
    goal: Place,
    /// No derivation has fewer lines, where a line counts once for each use.
    least: usize,
    found: Option<Node>,
    choices: Option<Rc<[Choice]>>,
}

/// A way to a goal, the lines that it writes itself, and the states of its premises.
struct Choice {
    way: usize,
    own: usize,
    premises: Vec<StateId>,
}

pub struct Shortest<'a> {
    universe: &'a Universe,
    budget: &'a Budget,
    premises: Scope,
    states: Vec<State>,
    known: FxHashMap<(Set, Place), StateId>,
    /// The work that is left.
    work: usize,
}

impl Scope {
    fn with(self, universe: &Universe, assumed: Place) -> Self {
        Self {
            given: self.given.with(assumed),
            reach: self.reach.or(universe.reach[assumed]),
            truth: self.truth.and(universe.truth[assumed]),
        }
    }

    fn entails(&self, universe: &Universe, goal: Place) -> bool {
        self.truth.and(universe.truth[goal]) == self.truth
    }

    /// Whether a step can be a part of a shortest derivation here.
    fn suits(&self, universe: &Universe, Way { step, major, is_split, .. }: &Way) -> bool {
        let is_split = *is_split || major.is_some_and(|major| universe.axioms.has(major) && !self.given.has(major));
        let is_worthwhile = |&[assumed, last]: &[Place; 2]| {
            let inside = self.with(universe, assumed);
            let is_idle = self.given.has(assumed) && last == step.conclusion;
            !is_idle && inside.entails(universe, last) && !(is_split && inside.truth == Set::default())
        };
        major.is_none_or(|major| self.reach.has(major))
            && step.lines.iter().all(|&line| self.entails(universe, line))
            && step.subproofs.iter().all(is_worthwhile)
    }
}

impl<'a> Shortest<'a> {
    pub fn new(universe: &'a Universe, budget: &'a Budget, premises: &[Id]) -> Self {
        let empty = Scope { given: Set::default(), reach: universe.axioms, truth: Set::ALL };
        let premises = premises.iter().fold(empty, |scope, premise| scope.with(universe, universe.places[premise]));
        Self { universe, budget, premises, states: Vec::new(), known: FxHashMap::default(), work: 0 }
    }

    /// A derivation from the premises and these assumptions in at most `most` lines, if `work` is enough to find one.
    pub fn derive(
        &mut self,
        derivations: &mut Derivations,
        (assumed, goal): (&[Id], Id),
        most: usize,
        work: &mut usize,
    ) -> Result<Option<Node>> {
        let place = |id: &Id| self.universe.places.get(id).copied();
        let scope = assumed.iter().try_fold(self.premises, |scope, id| Some(scope.with(self.universe, place(id)?)));
        let (Some(scope), Some(goal)) = (scope, place(&goal)) else { return Ok(None) };
        self.work = *work;
        let state = self.state(derivations, scope, goal);
        let found = self.within(derivations, state, most.min(LONGEST))?;
        *work = self.work;
        Ok(found)
    }

    fn state(&mut self, derivations: &mut Derivations, scope: Scope, goal: Place) -> StateId {
        *self.known.entry((scope.given, goal)).or_insert_with(|| {
            let found = scope.given.has(goal).then(|| derivations.given(self.universe.formulas[goal]));
            self.work = self.work.saturating_sub(16);
            self.states.push(State { scope, goal, least: usize::from(found.is_none()), found, choices: None });
            StateId(self.states.len() - 1)
        })
    }

    fn choices(&mut self, derivations: &mut Derivations, id: StateId) -> Rc<[Choice]> {
        let (State { scope, goal, choices, .. }, universe) = (&self.states[id.0], self.universe);
        if let Some(choices) = choices {
            return choices.clone();
        }
        let (scope, ways, mut choices) = (*scope, &universe.ways[*goal], Vec::new());
        self.work = self.work.saturating_sub(ways.len());
        for (way, Way { step, .. }) in ways.iter().enumerate().filter(|(_, way)| scope.suits(universe, way)) {
            let frame = |&[assumed, last]: &[Place; 2]| 1 + usize::from(assumed != last && scope.given.has(last));
            let lines = step.lines.iter().map(|&line| (scope, line));
            let subproofs = step.subproofs.iter().map(|&[assumed, last]| (scope.with(universe, assumed), last));
            let premises = lines.chain(subproofs).map(|(scope, goal)| self.state(derivations, scope, goal)).collect();
            choices.push(Choice { way, own: 1 + step.subproofs.iter().map(frame).sum::<usize>(), premises });
        }
        self.states[id.0].choices.insert(choices.into()).clone()
    }

    fn least(&self, choice: &Choice) -> usize {
        choice.own + choice.premises.iter().map(|premise| self.states[premise.0].least).sum::<usize>()
    }

    /// The state's derivation, if it has one of at most this many lines and there is work left to find it.
    fn within(&mut self, derivations: &mut Derivations, id: StateId, most: usize) -> Result<Option<Node>> {
        while self.states[id.0].found.is_none() && self.states[id.0].least <= most && self.work > 0 {
            let (bound, choices) = (self.states[id.0].least, self.choices(derivations, id));
            self.work = self.work.saturating_sub(choices.len());
            self.budget.spend(choices.len() + 1)?;
            let mut found = Vec::new();
            for choice in choices.iter() {
                found.extend(self.attempt(derivations, id, choice, bound)?);
            }
            // Of derivations that tie, the one whose lines are shared most, and then the plainest.
            let rank = |&node: &Node| {
                let subproofs = derivations.steps(node).map(|step| derivations[step].parts.subproofs.len());
                (derivations.length(node, LONGEST), subproofs.sum::<usize>())
            };
            let next = choices.iter().map(|choice| self.least(choice)).min().unwrap_or(LONGEST + 1);
            match found.into_iter().min_by_key(rank) {
                Some(best) => self.states[id.0].found = Some(best),
                None if self.work > 0 => self.states[id.0].least = next.clamp(bound + 1, LONGEST + 1),
                None => {}
            }
        }
        Ok(self.states[id.0].found.filter(|_| self.states[id.0].least <= most))
    }

    fn attempt(
        &mut self,
        derivations: &mut Derivations,
        id: StateId,
        choice: &Choice,
        bound: usize,
    ) -> Result<Option<Node>> {
        let mut nodes = Vec::new();
        for &premise in &choice.premises {
            let Some(slack) = bound.checked_sub(self.least(choice)) else { return Ok(None) };
            let Some(node) = self.within(derivations, premise, self.states[premise.0].least + slack)? else {
                return Ok(None);
            };
            nodes.push(node);
        }
        let Universe { formulas, ways, .. } = self.universe;
        let Way { rule, step, .. } = &ways[self.states[id.0].goal][choice.way];
        let lasts = nodes.split_off(step.lines.len());
        let subproofs = step.subproofs.iter().map(|&[assumed, _]| formulas[assumed]).zip(lasts).collect();
        let parts = Parts { lines: nodes, subproofs };
        Ok((self.least(choice) <= bound).then(|| derivations.step(formulas[step.conclusion], rule, parts)))
    }
}
