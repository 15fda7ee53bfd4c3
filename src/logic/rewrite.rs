//! The one engine that applies laws. Steps are what an observer sees of it.

use super::LawName;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, IdMap, Position};

/// What a rule makes of the top of a formula, if a law applies there.
pub type Rewritten = Result<Option<(LawName, Id)>>;

/// When a rule sees a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Before its children, until no law applies.
    OutsideIn,
    /// After its children; what comes of it is rewritten in turn.
    InsideOut,
}

/// One use of one law.
pub struct Step {
    pub law: LawName,
    /// The whole formula after the step.
    pub formula: Id,
    /// The part that was rewritten.
    pub position: Position,
}

/// The steps of a derivation, up to a number past which nobody is watching.
pub struct Steps {
    pub taken: Vec<Step>,
    limit: usize,
    /// At least this many characters are needed to print them.
    size: usize,
    /// Whether steps were left out for lack of room.
    pub cut_short: bool,
}

impl Steps {
    pub fn up_to(limit: usize) -> Self {
        Self { taken: Vec::new(), limit, size: 0, cut_short: false }
    }

    pub fn unwatched() -> Self {
        Self { cut_short: true, ..Self::up_to(0) }
    }

    pub(super) fn watching(&self) -> bool {
        !self.cut_short
    }

    pub(super) fn push(&mut self, step: Step) {
        if self.taken.len() < self.limit {
            self.taken.push(step);
        } else {
            self.cut_short = true;
        }
    }
}

pub struct Rewriter<'a> {
    pub formulas: &'a mut Formulas,
    pub budget: &'a Budget,
    pub steps: &'a mut Steps,
}

/// A node whose children are being rewritten.
struct Frame {
    /// The node as it was met, and after the laws that came before its children.
    met: Id,
    node: Id,
    /// Where its finished children start on the stack of results.
    first: usize,
}

impl Rewriter<'_> {
    /// Applies `rule` throughout `root`. A shared subformula is rewritten once, unless someone is watching.
    pub fn run(
        &mut self,
        root: Id,
        order: Order,
        rule: impl Fn(&mut Formulas, &Budget, Id) -> Rewritten,
    ) -> Result<Id> {
        self.run_while(root, order, rule, |_| true)
    }

    /// As [`Self::run`], but gives up, with `root`, when `go_on` fails.
    pub fn run_while(
        &mut self,
        root: Id,
        order: Order,
        rule: impl Fn(&mut Formulas, &Budget, Id) -> Rewritten,
        go_on: impl Fn(&Steps) -> bool,
    ) -> Result<Id> {
        let mut known: IdMap<Option<Id>> = IdMap::under(&[root], None);
        let (mut frames, mut results) = (Vec::new(), Vec::new());
        // The node to enter, and the node whose place it has taken.
        let mut entering = Some((root, root));
        while go_on(self.steps) {
            self.budget.allow_nodes(self.formulas.size())?;
            if let Some((mut node, met)) = entering.take() {
                if let Some(result) = known.grown(node, None).filter(|&result| result == node || !self.steps.watching())
                {
                    known[met] = Some(result);
                    results.push(result);
                    continue;
                }
                while order == Order::OutsideIn
                    && let Some((law, new)) = rule(self.formulas, self.budget, node)?
                {
                    self.record(law, new, &frames, &results)?;
                    node = new;
                }
                frames.push(Frame { met, node, first: results.len() });
            }
            let Some(&Frame { met, node, first }) = frames.last() else {
                return Ok(results[0]);
            };
            if let Some(&child) = self.formulas.children(node).get(results.len() - first) {
                entering = Some((child, child));
                continue;
            }
            let rebuilt = match self.formulas.op(node) {
                Some(op) if self.formulas.children(node) != &results[first..] => {
                    self.formulas.apply(op, &results[first..])
                }
                _ => node,
            };
            frames.pop();
            results.truncate(first);
            if order == Order::InsideOut
                && let Some((law, new)) = rule(self.formulas, self.budget, rebuilt)?
            {
                self.record(law, new, &frames, &results)?;
                entering = Some((new, met));
                continue;
            }
            if order == Order::InsideOut {
                *known.grown(rebuilt, None) = Some(rebuilt);
            }
            known[met] = Some(rebuilt);
            results.push(rebuilt);
        }
        Ok(root)
    }

    /// Notes that `new` now stands at the place that `frames` lead to.
    fn record(&mut self, law: LawName, new: Id, frames: &[Frame], mut results: &[Id]) -> Result<()> {
        if !self.steps.watching() {
            return Ok(());
        }
        let (mut formula, mut position) = (new, Vec::new());
        for frame in frames.iter().rev() {
            let done;
            (results, done) = results.split_at(frame.first);
            let mut children = self.formulas.children(frame.node).to_vec();
            self.steps.size += children.len();
            self.budget.spend(children.len())?;
            children[..done.len()].copy_from_slice(done);
            children[done.len()] = formula;
            position.push(done.len() + 1);
            formula = self.formulas.op(frame.node).map_or(formula, |op| self.formulas.apply(op, &children));
        }
        position.reverse();
        self.steps.push(Step { law, formula, position: Position(position) });
        self.budget.allow_characters(self.steps.size)
    }
}
