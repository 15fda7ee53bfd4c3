//! A proof by hand in a course's rules. Nothing is derived unasked, and a fact keeps its number while it is in reach.

use itertools::Itertools;

use super::application::{Application, Request, Side};
use super::builder::Builder;
use super::derivation::{Derivations, Node};
use super::exercise::OpenGoal;
use super::model_answer::Course;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Notation};
use crate::proof::rules::Inference;

pub struct Player<'a> {
    pub moves: std::slice::Iter<'a, Application>,
    pub facts: Vec<Id>,
    pub open: Vec<OpenGoal>,
}

impl Player<'_> {
    /// Plays moves until the goal is a fact, or there are no more.
    pub fn solve(&mut self, builder: &mut Builder, goal: Id) -> Result<()> {
        while !self.facts.contains(&goal) {
            let Some(Application { rule, steps }) = self.moves.next() else {
                self.open.push(OpenGoal { facts: self.facts.clone(), conclusion: goal });
                return builder.leave_open(goal);
            };
            for Inference { lines, subproofs, conclusion } in steps {
                let open = self.open.len();
                for &line in lines {
                    deeper(|| self.solve(builder, line))?;
                }
                let subproofs = subproofs.iter().map(|&[assumed, last]| {
                    let outside = self.facts.len();
                    self.facts.push(assumed);
                    let subproof = builder.subproof(assumed, last, |builder| self.solve(builder, last));
                    self.facts.truncate(outside);
                    subproof
                });
                let subproofs = subproofs.try_collect()?;
                builder.infer(*conclusion, rule, lines, subproofs)?;
                if *conclusion == goal && self.open.len() > open {
                    return Ok(());
                }
                self.facts.push(*conclusion);
            }
        }
        Ok(())
    }
}

fn inference(derivations: &Derivations, node: Node) -> Inference {
    let (step, formula) = (&derivations[node], |node: Node| derivations[node].formula);
    Inference {
        lines: step.parts.lines.iter().map(|&line| formula(line)).collect(),
        subproofs: step.parts.subproofs.iter().map(|&(assumed, last)| [assumed, formula(last)]).collect(),
        conclusion: step.formula,
    }
}

/// The next step of a short proof of a goal that can be proved, in the fewest words.
pub fn hint(course: &Course, formulas: &mut Formulas, budget: &Budget, goal: &OpenGoal) -> Result<Request> {
    let (derivations, root) = course.derive(formulas, budget, &goal.facts, goal.conclusion)?;
    // A line that is to be taken apart is got first, as one works down the page.
    let major = |&node: &Node| {
        let step = &derivations[node];
        let form = &step.rule.as_ref()?.schemas.first()?.form;
        let major = form.major()?;
        let line = *step.parts.lines.get(form.lines.iter().position(|line| line == major)?)?;
        derivations[line].rule.is_some().then_some(line)
    };
    for node in std::iter::successors(Some(root), major).collect_vec().into_iter().rev() {
        let Some(rule) = &derivations[node].rule else { continue };
        let step = inference(&derivations, node);
        let facts = step.lines.iter().filter_map(|line| Some(goal.facts.iter().position(|fact| fact == line)? + 1));
        let (facts, sides) = (facts.collect_vec(), [None, Some(Side::Left), Some(Side::Right)]);
        let named = step.premises().map(|premise| premise[0]).chain([step.conclusion]);
        let details = sides.map(|side| (side, None)).into_iter().chain(named.map(|formula| (None, Some(formula))));
        for (facts, (side, formula)) in [facts, Vec::new()].into_iter().cartesian_product(details.collect_vec()) {
            let request = Request { rule: rule.clone(), facts, side, formula };
            let is_same = |found: &Inference| {
                found.conclusion == step.conclusion && found.premises().sorted().eq(step.premises().sorted())
            };
            if request
                .resolve(formulas, budget, goal, Notation::ASCII)
                .is_ok_and(|found| found.steps.iter().any(is_same))
            {
                return Ok(request);
            }
        }
    }
    Err(Error::unchecked("the hint"))
}
