//! Graph colouring: as a formula, and by a search that leaves the solver only the hard part.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::families::not_both;
use crate::budget::Budget;
use crate::cnf::{Cnf, Var};
use crate::error::{Error, Result};
use crate::formula::{Bound, Formulas, Id, Op, spelling};
use crate::graph::{Graph, Node};
use crate::solver::any_solution;

/// Each node has exactly one colour, and the ends of an edge do not share one.
pub fn coloring(formulas: &mut Formulas, budget: &Budget, graph: &Graph, k: usize) -> Result<Vec<Id>> {
    budget.allow_nodes((2 * graph.nodes().len() + graph.edges().len()).saturating_mul(k))?;
    let mut has = Vec::new();
    for node in graph.nodes() {
        budget.spend(k)?;
        has.push(
            (1..=k)
                .map(|colour| formulas.atom(&spelling(&format!("has({},{colour})", graph.name(node)))))
                .collect_vec(),
        );
    }
    let mut rules = has.iter().map(|colours| formulas.apply(Op::Count(Bound::Exactly, 1), colours)).collect_vec();
    for (&(a, b), colour) in graph.edges().iter().cartesian_product(0..k) {
        budget.tick()?;
        rules.push(not_both(formulas, has[a.index()][colour], has[b.index()][colour]));
    }
    Ok(rules)
}

/// A colour for each node, from 0, numbered in the order in which they first occur.
pub struct Colouring(pub Vec<usize>);

impl Colouring {
    pub fn colours(&self) -> usize {
        self.0.iter().max().map_or(0, |last| last + 1)
    }
}

pub struct Colourer<'a> {
    graph: &'a Graph,
    budget: &'a Budget,
    neighbours: Vec<Vec<Node>>,
    /// The nodes in the order in which they go when one of least degree is always taken, each with that degree.
    peeled: Vec<(Node, usize)>,
    /// Nodes that are all adjacent, and so need a colour each.
    pub clique: Vec<Node>,
}

impl<'a> Colourer<'a> {
    pub fn new(graph: &'a Graph, budget: &'a Budget) -> Result<Self> {
        let mut colourer =
            Self { graph, budget, neighbours: graph.adjacency(), peeled: Vec::new(), clique: Vec::new() };
        colourer.peel()?;
        colourer.find_clique()?;
        Ok(colourer)
    }

    fn peel(&mut self) -> Result<()> {
        let mut degrees = self.neighbours.iter().map(|neighbours| Some(neighbours.len())).collect_vec();
        let mut queue: BinaryHeap<_> =
            self.graph.nodes().map(|node| Reverse((self.neighbours[node.index()].len(), node))).collect();
        while let Some(Reverse((degree, node))) = queue.pop() {
            self.budget.tick()?;
            if degrees[node.index()].take().is_some() {
                self.peeled.push((node, degree));
                for &other in &self.neighbours[node.index()] {
                    if let Some(degree) = &mut degrees[other.index()] {
                        *degree -= 1;
                        queue.push(Reverse((*degree, other)));
                    }
                }
            }
        }
        Ok(())
    }

    /// Grows a clique from each node, always adding the candidate that was peeled last.
    fn find_clique(&mut self) -> Result<()> {
        let edges: FxHashSet<_> = self.graph.edges().iter().copied().collect();
        let mut rank = vec![0; self.peeled.len()];
        for (position, (node, _)) in self.peeled.iter().enumerate() {
            rank[node.index()] = position;
        }
        for &(start, _) in self.peeled.iter().rev() {
            let mut clique = vec![start];
            let mut candidates =
                self.neighbours[start.index()].iter().copied().sorted_by_key(|node| rank[node.index()]).collect_vec();
            while let Some(next) = candidates.pop() {
                self.budget.spend(candidates.len() + 1)?;
                candidates.retain(|&other| edges.contains(&(next.min(other), next.max(other))));
                clique.push(next);
            }
            if clique.len() > self.clique.len() {
                self.clique = clique;
            }
        }
        self.clique.sort_unstable();
        Ok(())
    }

    /// A checked colouring with at most `k` colours.
    pub fn colour(&self, k: usize) -> Result<Option<Colouring>> {
        if self.clique.len() > k {
            return Ok(None);
        }
        let mut colours = self.complete(vec![None; self.peeled.len()]);
        if colours.iter().any(|&colour| colour >= k) {
            // A node with fewer than k neighbours left when it was peeled always finds a free colour.
            let core = self.peeled.iter().skip_while(|(_, degree)| *degree < k).map(|&(node, _)| node).collect_vec();
            let Some(partial) = self.solve(&core, k)? else { return Ok(None) };
            colours = self.complete(partial);
        }
        if colours.iter().any(|&colour| colour >= k)
            || self.graph.edges().iter().any(|(a, b)| colours[a.index()] == colours[b.index()])
        {
            return Err(Error::unchecked("a colouring"));
        }
        let renumbered: rustc_hash::FxHashMap<usize, usize> = colours.iter().copied().unique().zip(0..).collect();
        Ok(Some(Colouring(colours.iter().map(|colour| renumbered[colour]).collect())))
    }

    /// A colouring with the fewest colours.
    pub fn fewest(&self) -> Result<Colouring> {
        let mut best = self.colour(usize::MAX)?.ok_or_else(|| Error::unchecked("a colouring"))?;
        while best.colours() > self.clique.len() {
            self.budget.report(format!("between {} and {} colours", self.clique.len(), best.colours()));
            let Some(better) = self.colour(best.colours() - 1)? else { break };
            best = better;
        }
        Ok(best)
    }

    /// Gives each node that has no colour the first free one, last peeled first.
    fn complete(&self, mut colours: Vec<Option<usize>>) -> Vec<usize> {
        for &(node, _) in self.peeled.iter().rev() {
            let taken: FxHashSet<usize> =
                self.neighbours[node.index()].iter().filter_map(|other| colours[other.index()]).collect();
            colours[node.index()] = colours[node.index()].or_else(|| (0..).find(|colour| !taken.contains(colour)));
        }
        colours.into_iter().flatten().collect()
    }

    /// Colours for the nodes of `core`, from the solver.
    fn solve(&self, core: &[Node], k: usize) -> Result<Option<Vec<Option<usize>>>> {
        self.budget.allow_nodes((core.len() + self.graph.edges().len()).saturating_mul(k))?;
        let mut positions = vec![None; self.peeled.len()];
        for (position, node) in core.iter().enumerate() {
            positions[node.index()] = Some(position);
        }
        let has = |position: usize, colour: usize| Var::new(position * k + colour).is(true);
        let mut cnf = Cnf::new(core.len() * k);
        // Colours can be swapped, so the clique may have the first ones, and each further node at most one more.
        let clique = self.clique.iter().filter_map(|node| positions[node.index()]).collect_vec();
        let others = (0..core.len()).rev().filter(|position| !clique.contains(position));
        for (colour, &position) in clique.iter().enumerate() {
            cnf.add([has(position, colour)]);
        }
        for (position, choices) in others.zip(clique.len() + 1..) {
            cnf.add((0..choices.min(k)).map(|colour| has(position, colour)));
        }
        for (a, b) in self.graph.edges().iter().filter_map(|(a, b)| positions[a.index()].zip(positions[b.index()])) {
            for colour in 0..k {
                cnf.add([!has(a, colour), !has(b, colour)]);
            }
        }
        let first_colour = |values: &[bool], position| (0..k).find(|&colour| has(position, colour).is_true_in(values));
        Ok(any_solution(&cnf, self.budget)?
            .map(|values| positions.iter().map(|&position| first_colour(&values, position?)).collect()))
    }
}
