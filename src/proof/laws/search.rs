//! A best-first search from both ends, which takes next the term that looks most like the other end.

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
const BORROWED: usize = 4;

/// A step that adds to the clutter counts as this many more, since a person would not think of it.
const UPHILL: usize = 2;

/// One round of the search. The graph is kept from round to round.
#[derive(Clone, Copy)]
pub struct Round {
    /// How much a step weighs against a symbol that differs. At 0 the search is greedy.
    pub step: usize,
    pub work: usize,
    /// Whether it looks on for a shorter way when it has found one.
    pub improves: bool,
}

/// What one end has reached in a round.
#[derive(Default)]
struct Side {
    steps: FxHashMap<usize, usize>,
    queue: BinaryHeap<Reverse<(usize, usize, NodeId)>>,
}

pub struct Search<'b> {
    book: &'b Lawbook,
    budget: &'b Budget,
    pub graph: Graph,
    pub ends: [NodeId; 2],
    neighbours: Neighbours<'b>,
    /// If there is one, its runs of steps are tried beside single ones.
    pub consensus: Option<Consensus>,
    targets: [Target; 2],
    largest: usize,
    /// The cost of the best way that is known.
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
        let is_uphill = self.graph.nodes[to.0].clutter > self.graph.nodes[from.0].clutter;
        (if self.book.is_borrowed(law) { BORROWED } else { 1 }) + if is_uphill { UPHILL } else { 0 }
    }

    /// The best way from the first end to the second that the graph has.
    pub fn way(&mut self) -> Option<Vec<Move>> {
        let (cost, way) = self.graph.shortest(self.ends, |law, step| self.cost(law, step))?;
        self.best = Some(cost);
        Some(way)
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
        for run in self.consensus.iter().flat_map(|consensus| consensus.leaps(&term)) {
            self.neighbours.work += run.len() * term.size();
            self.graph.add_path(node, run);
        }
    }

    pub fn run(&mut self, round: Round) -> Result<()> {
        let mut sides: [Side; 2] = Default::default();
        for (side, &end) in sides.iter_mut().zip(&self.ends) {
            side.steps.insert(end.0, 0);
            side.queue.push(Reverse((0, 0, end)));
        }
        let most = self.neighbours.work + round.work;
        for turn in [0, 1].into_iter().cycle() {
            let is_done = self.best.is_some() && !round.improves || sides.iter().all(|side| side.queue.is_empty());
            if is_done || self.neighbours.work > most {
                break;
            }
            let Some(Reverse((_, steps, node))) = sides[turn].queue.pop() else { continue };
            if sides[turn].steps[&node.0] < steps || self.best.is_some_and(|best| steps + 1 >= best) {
                continue;
            }
            let before = self.neighbours.work;
            self.expand(node);
            for &(law, next) in &self.graph.nodes[node.0].links {
                let step = if turn == 0 { [node, next] } else { [next, node] };
                let (steps, term) = (steps + self.cost(law, step), &self.graph.nodes[next.0].term);
                if sides[turn].steps.get(&next.0).is_some_and(|&known| known <= steps) {
                    continue;
                }
                sides[turn].steps.insert(next.0, steps);
                if let Some(rest) = sides[1 - turn].steps.get(&next.0) {
                    self.best = Some(self.best.unwrap_or(usize::MAX).min(steps + rest));
                }
                if term.size() < self.term(self.smallest[turn]).size() {
                    self.smallest[turn] = next;
                }
                self.neighbours.work += 8 + term.size();
                let priority = round.step * steps + self.targets[turn].distance(term);
                sides[turn].queue.push(Reverse((priority, steps, next)));
            }
            self.budget.spend(self.neighbours.work - before)?;
        }
        Ok(())
    }
}
