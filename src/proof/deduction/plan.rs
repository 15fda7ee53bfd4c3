//! Hints in a course's rules. They follow one proof for as long as the student does, and so come to an end.

use itertools::Itertools;

use super::application::{Application, Request, Side};
use super::by_hand::OpenGoal;
use super::derivation::{Derivations, Node};
use super::model_answer::CourseRules;
use super::shortest::LONGEST;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Notation};
use crate::proof::rules::Inference;

/// A proof of a goal, from the facts that it had.
pub struct Plan {
    facts: Vec<Id>,
    derivations: Derivations,
    root: Node,
}

impl Plan {
    /// For a goal that can be proved.
    pub fn new(course: &CourseRules, formulas: &mut Formulas, budget: &Budget, goal: &OpenGoal) -> Result<Self> {
        let (derivations, root) = course.derive(formulas, budget, &goal.facts, goal.conclusion)?;
        Ok(Self { facts: goal.facts.clone(), derivations, root })
    }

    fn inference(&self, node: Node) -> Inference {
        let step = &self.derivations[node];
        self.derivations.inference(&step.parts, step.formula)
    }

    /// Whether a move is one of its steps.
    pub fn has(&self, Application { steps, .. }: &Application) -> bool {
        self.derivations.steps(self.root).any(|node| steps.iter().any(|step| are_alike(step, &self.inference(node))))
    }

    /// Its shortest part that proves a goal.
    fn part(&self, goal: &OpenGoal) -> Option<Node> {
        let is_proof = |&node: &Node| {
            let step = &self.derivations[node];
            step.formula == goal.conclusion && step.needs.iter().all(|needed| goal.facts.contains(needed))
        };
        let parts = self.derivations.steps(self.root).filter(is_proof).filter(|_| goal.facts.starts_with(&self.facts));
        // A node is newer than its own parts.
        parts.min_by_key(|&node| (self.derivations.length(node, LONGEST).min(LONGEST), node))
    }

    pub fn covers(&self, goal: &OpenGoal) -> bool {
        self.part(goal).is_some()
    }

    /// The next step for a goal that it covers, in the fewest words.
    pub fn hint(&self, formulas: &mut Formulas, budget: &Budget, goal: &OpenGoal) -> Result<Request> {
        // A line that is to be taken apart is got first, as one works down the page.
        let major = |&node: &Node| {
            let step = &self.derivations[node];
            let form = &step.rule.as_ref()?.schemas.first()?.form;
            let major = form.major()?;
            let line = *step.parts.lines.get(form.lines.iter().position(|line| line == major)?)?;
            Some(line).filter(|&line| !goal.facts.contains(&self.derivations[line].formula))
        };
        for node in std::iter::successors(self.part(goal), major).collect_vec().into_iter().rev() {
            let Some(rule) = &self.derivations[node].rule else { continue };
            let step = self.inference(node);
            let facts = step.lines.iter().filter_map(|line| Some(goal.facts.iter().position(|fact| fact == line)? + 1));
            let (facts, sides) = (facts.collect_vec(), [None, Some(Side::Left), Some(Side::Right)]);
            let named = step.premises().map(|premise| premise[0]).chain([step.conclusion]);
            let details = sides.map(|side| (side, None)).into_iter().chain(named.map(|formula| (None, Some(formula))));
            for (facts, (side, formula)) in [facts, Vec::new()].into_iter().cartesian_product(details.collect_vec()) {
                let request = Request { rule: rule.clone(), facts, side, formula };
                let found = request.resolve(formulas, budget, goal, Notation::ASCII);
                if found.is_ok_and(|found| found.steps.iter().any(|found| are_alike(found, &step))) {
                    return Ok(request);
                }
            }
        }
        budget.check()?;
        Err(Error::unchecked("the hint"))
    }
}

/// Whether two steps differ at most in the order of what they cite.
fn are_alike(first: &Inference, second: &Inference) -> bool {
    first.conclusion == second.conclusion && first.premises().sorted().eq(second.premises().sorted())
}
