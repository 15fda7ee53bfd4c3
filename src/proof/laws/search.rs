//! A best-first search for a path of laws between two terms. It works from both ends, and expands next the term that
//! looks most like the other end.
//!
//! Every path that it finds is right, but it may miss one, or find one that is not the shortest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::book::{LawId, Lawbook};
use super::consensus::Consensus;
use super::graph::{Graph, NodeId};
use super::measure::Target;
use super::neighbours::{Move, Neighbours};
use super::term::{LARGEST, Term};
use crate::budget::Budget;
use crate::error::Result;

/// A law that the course does not have counts as this many steps.
const BORROWED_COST: usize = 4;

/// A step that leads away from negation normal form counts as this many more, since a person would not think of it.
const UPHILL_COST: usize = 2;

/// One round of the search. The graph is kept from round to round.
#[derive(Clone, Copy)]
pub struct Round {
    /// How much one step counts in a term's priority, where a symbol that differs from the other end counts 1. At 0 the
    /// search is greedy.
    pub step_weight: usize,
    /// The most work that the round may do, counted as in [`Neighbours::work`].
    pub work: usize,
    /// Whether the round goes on looking for a shorter path once it has found one.
    pub improves: bool,
}

/// The terms that the search from one end has reached in a round.
#[derive(Default)]
struct Frontier {
    /// For each node, the cost of the cheapest known path from this end.
    steps: FxHashMap<usize, usize>,
    /// The nodes that are yet to be expanded, each with its priority and its cost.
    queue: BinaryHeap<Reverse<(usize, usize, NodeId)>>,
}

pub struct Search<'b> {
    book: &'b Lawbook,
    budget: &'b Budget,
    pub graph: Graph,
    pub ends: [NodeId; 2],
    neighbours: Neighbours<'b>,
    /// If this is set, its macro steps are tried as well as single laws.
    pub consensus: Option<Consensus>,
    targets: [Target; 2],
    /// Terms of more symbols than this are left out of the graph.
    largest: usize,
    /// The cost of the best path that is known.
    best: Option<usize>,
    /// The smallest term that each end has reached.
    pub smallest: [NodeId; 2],
}

impl<'b> Search<'b> {
    pub fn new(book: &'b Lawbook, budget: &'b Budget, neighbours: Neighbours<'b>, terms: &[Term; 2]) -> Self {
        let mut graph = Graph::towards(&terms[1]);
        let ends = terms.clone().map(|term| graph.add(term));
        let targets = [Target::new(&terms[1]), Target::new(&terms[0])];
        let largest = (4 * terms[0].size().max(terms[1].size()) + 24).min(2 * LARGEST);
        Self { book, budget, graph, ends, neighbours, consensus: None, targets, largest, best: None, smallest: ends }
    }

    pub fn term(&self, node: NodeId) -> &Term {
        &self.graph.nodes[node.0].term
    }

    /// What a step costs, in the direction in which the chain is read.
    fn cost(&self, law: LawId, [from, to]: [NodeId; 2]) -> usize {
        let is_uphill = self.graph.nodes[to.0].nnf_distance > self.graph.nodes[from.0].nnf_distance;
        (if self.book.is_borrowed(law) { BORROWED_COST } else { 1 }) + if is_uphill { UPHILL_COST } else { 0 }
    }

    /// The best path from the first end to the second that the graph has.
    pub fn path(&mut self) -> Option<Vec<Move>> {
        let (cost, path) = self.graph.shortest(self.ends, |law, step| self.cost(law, step))?;
        self.best = Some(cost);
        Some(path)
    }

    fn expand(&mut self, node: NodeId) {
        if std::mem::replace(&mut self.graph.nodes[node.0].is_expanded, true) {
            return;
        }
        let term = self.term(node).clone();
        for step in self.neighbours.of(&term) {
            if step.1.size() <= self.largest {
                self.graph.add_path(node, [step]);
            }
        }
        for run in self.consensus.iter().flat_map(|consensus| consensus.macro_steps(&term)) {
            self.neighbours.work += run.len() * term.size();
            self.graph.add_path(node, run);
        }
    }

    /// Searches from the two ends in turn, until the round's work is spent or it has nothing more to find.
    pub fn run(&mut self, round: Round) -> Result<()> {
        let mut frontiers: [Frontier; 2] = Default::default();
        for (frontier, &start) in frontiers.iter_mut().zip(&self.ends) {
            frontier.steps.insert(start.0, 0);
            frontier.queue.push(Reverse((0, 0, start)));
        }
        let most = self.neighbours.work + round.work;
        for end in [0, 1].into_iter().cycle() {
            let has_enough = self.best.is_some() && !round.improves;
            let is_exhausted = frontiers.iter().all(|frontier| frontier.queue.is_empty());
            if has_enough || is_exhausted || self.neighbours.work > most {
                break;
            }
            let Some(Reverse((_, steps, node))) = frontiers[end].queue.pop() else { continue };
            let is_outdated = frontiers[end].steps[&node.0] < steps;
            let cannot_improve = self.best.is_some_and(|best| steps + 1 >= best);
            if is_outdated || cannot_improve {
                continue;
            }
            let before = self.neighbours.work;
            self.expand(node);
            for &(law, next) in &self.graph.nodes[node.0].links {
                let step = if end == 0 { [node, next] } else { [next, node] };
                let (steps, term) = (steps + self.cost(law, step), &self.graph.nodes[next.0].term);
                if frontiers[end].steps.get(&next.0).is_some_and(|&known| known <= steps) {
                    continue;
                }
                frontiers[end].steps.insert(next.0, steps);
                if let Some(rest) = frontiers[1 - end].steps.get(&next.0) {
                    self.best = Some(self.best.unwrap_or(usize::MAX).min(steps + rest));
                }
                if term.size() < self.term(self.smallest[end]).size() {
                    self.smallest[end] = next;
                }
                self.neighbours.work += 8 + term.size();
                let priority = round.step_weight * steps + self.targets[end].distance(term);
                frontiers[end].queue.push(Reverse((priority, steps, next)));
            }
            self.budget.spend(self.neighbours.work - before)?;
        }
        Ok(())
    }
}
