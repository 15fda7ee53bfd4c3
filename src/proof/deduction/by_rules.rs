//! Replaying a proof by hand in a course's rules. Only the steps that the student asks for are taken, and a fact keeps
//! its number for as long as it is in scope.

use itertools::Itertools;

use super::application::Application;
use super::builder::Builder;
use super::goal::OpenGoal;
use crate::budget::deeper;
use crate::error::Result;
use crate::formula::Id;
use crate::proof::rules::Inference;

pub struct RuleReplay<'a> {
    pub moves: std::slice::Iter<'a, Application>,
    pub facts: Vec<Id>,
    pub open: Vec<OpenGoal>,
}

impl RuleReplay<'_> {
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
                // A step that gives the goal ends the work on it, even if its own subgoals are still open.
                if *conclusion == goal && self.open.len() > open {
                    return Ok(());
                }
                self.facts.push(*conclusion);
            }
        }
        Ok(())
    }
}
