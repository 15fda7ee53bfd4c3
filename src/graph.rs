//! Simple undirected graphs whose nodes have names.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::natural_order;
use crate::words::{clipped, listed, sanitized};

/// A node of a graph. Nodes are numbered in the natural order of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A graph with no repeated edge and no self-loop.
pub struct Graph {
    names: Vec<String>,
    edges: Vec<(Node, Node)>,
}

impl Graph {
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.names.len() as u32).map(Node)
    }

    pub fn name(&self, node: Node) -> &str {
        &self.names[node.index()]
    }

    pub fn edges(&self) -> &[(Node, Node)] {
        &self.edges
    }

    /// Each node's neighbours.
    pub fn adjacency(&self) -> Vec<Vec<Node>> {
        let mut neighbours = vec![Vec::new(); self.names.len()];
        for &(a, b) in &self.edges {
            neighbours[a.index()].push(b);
            neighbours[b.index()].push(a);
        }
        neighbours
    }
}

/// A name that is safe to print, and the same however its accents are encoded.
fn canonical(name: &str) -> Cow<'_, str> {
    let name = sanitized(name);
    if name.is_ascii() { name } else { name.nfc().collect() }
}

/// Collects nodes and edges in any order, with repeats.
#[derive(Default)]
pub struct GraphBuilder {
    numbers: FxHashMap<String, usize>,
    edges: Vec<(usize, usize)>,
}

impl GraphBuilder {
    /// Nodes named by these numbers, and edges between them by their places.
    pub fn numbered(nodes: std::ops::Range<usize>, edges: Vec<(usize, usize)>, budget: &Budget) -> Result<Self> {
        let numbers = nodes.enumerate().map(|(position, name)| budget.tick().map(|()| (name.to_string(), position)));
        Ok(Self { numbers: numbers.collect::<Result<_>>()?, edges })
    }

    /// Adds the nodes that a header promises, unless the nodes have names. They count from 1, or from 0 if there is one.
    pub fn add_numbered_nodes(&mut self, count: usize, budget: &Budget) -> Result<()> {
        budget.allow_nodes(count)?;
        if self.numbers.keys().all(|name| name.parse::<u128>().is_ok()) {
            let first = usize::from(!self.has_node("0"));
            for node in first..first + count {
                budget.tick()?;
                self.add_node(&node.to_string());
            }
        }
        Ok(())
    }

    pub fn has_node(&self, name: &str) -> bool {
        self.numbers.contains_key(&*canonical(name))
    }

    pub fn add_node(&mut self, name: &str) -> usize {
        let (name, next) = (canonical(name), self.numbers.len());
        match self.numbers.get(&*name) {
            Some(&number) => number,
            None => *self.numbers.entry(name.into_owned()).or_insert(next),
        }
    }

    pub fn add_edge(&mut self, from: &str, to: &str) {
        let edge = (self.add_node(from), self.add_node(to));
        self.edges.push(edge);
    }

    /// The graph. Self-loops are left out, with a note.
    pub fn finish(self, notes: &mut Vec<String>) -> Graph {
        let mut named: Vec<(String, usize)> = self.numbers.into_iter().collect();
        named.sort_unstable_by(|a, b| natural_order(&a.0, &b.0));
        let mut nodes = vec![Node(0); named.len()];
        for (position, &(_, number)) in named.iter().enumerate() {
            nodes[number] = Node(position as u32);
        }
        let mut seen = FxHashSet::default();
        let ordered = self.edges.into_iter().map(|(a, b)| (nodes[a].min(nodes[b]), nodes[a].max(nodes[b])));
        let (loops, edges): (Vec<_>, Vec<_>) = ordered.filter(|&edge| seen.insert(edge)).partition(|(a, b)| a == b);
        let graph = Graph { names: named.into_iter().map(|(name, _)| name).collect(), edges };
        if !loops.is_empty() {
            let names = listed(loops.iter().take(30).map(|&(node, _)| graph.name(node)), "and");
            notes.push(format!("ignored the self-loop at node {}, which no colouring could satisfy", clipped(&names)));
        }
        graph
    }
}
