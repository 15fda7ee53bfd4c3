//! The terms that a search has met, and the laws that link them. A link can be followed either way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::book::LawId;
use super::measure::NnfDistance;
use super::neighbours::Move;
use super::term::{Key, Term};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

pub struct Node {
    pub term: Term,
    pub nnf_distance: NnfDistance,
    pub links: Vec<(LawId, NodeId)>,
    /// Whether it is linked to all its neighbours.
    pub is_expanded: bool,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    ids: FxHashMap<Key, NodeId>,
    /// How far the chain's end is from negation normal form.
    end_distance: NnfDistance,
}

impl Graph {
    pub fn towards(end: &Term) -> Self {
        Self { nodes: Vec::new(), ids: FxHashMap::default(), end_distance: NnfDistance::of(end) }
    }

    pub fn add(&mut self, term: Term) -> NodeId {
        *self.ids.entry(term.key()).or_insert_with(|| {
            let nnf_distance = NnfDistance::of(&term).ignoring_kinds_in(self.end_distance);
            self.nodes.push(Node { term, nnf_distance, links: Vec::new(), is_expanded: false });
            NodeId(self.nodes.len() - 1)
        })
    }

    /// Adds moves that follow one another from a node.
    pub fn add_path(&mut self, mut from: NodeId, moves: impl IntoIterator<Item = Move>) {
        for (law, term) in moves {
            let to = self.add(term);
            self.nodes[from.0].links.push((law, to));
            self.nodes[to.0].links.push((law, from));
            from = to;
        }
    }

    /// The cheapest path between two nodes, and its cost. Of several, it is the one whose terms are smallest and
    /// nearest to negation normal form.
    pub fn shortest(
        &self,
        [start, end]: [NodeId; 2],
        cost: impl Fn(LawId, [NodeId; 2]) -> usize,
    ) -> Option<(usize, Vec<Move>)> {
        // Dijkstra's search runs from the end, so that each node learns its successor on the path.
        let mut best = vec![(usize::MAX, 0); self.nodes.len()];
        let mut next = vec![None; self.nodes.len()];
        best[end.0] = (0, 0);
        let mut queue = BinaryHeap::from([Reverse((best[end.0], end))]);
        while let Some(Reverse((reached @ (steps, symbols), node))) = queue.pop() {
            if node == start {
                let path = std::iter::successors(next[start.0], |&(_, node): &(LawId, NodeId)| next[node.0]);
                return Some((steps, path.map(|(law, node)| (law, self.nodes[node.0].term.clone())).collect()));
            }
            if reached > best[node.0] {
                continue;
            }
            for &(law, other) in &self.nodes[node.0].links {
                let Node { term, nnf_distance, .. } = &self.nodes[other.0];
                let through = (steps + cost(law, [other, node]), symbols + term.size() + nnf_distance.weight());
                if through < best[other.0] {
                    (best[other.0], next[other.0]) = (through, Some((law, node)));
                    queue.push(Reverse((through, other)));
                }
            }
        }
        None
    }
}
