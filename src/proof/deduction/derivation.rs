//! Proofs as graphs, before they have lines. Equal steps from equal parts are one node.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::Id;
use crate::proof::rules::{Inference, Rule};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(usize);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Parts {
    pub lines: Vec<Node>,
    /// Each subproof's assumption, and its last line.
    pub subproofs: Vec<(Id, Node)>,
}

impl Parts {
    pub fn nodes(&self) -> impl Iterator<Item = Node> {
        self.lines.iter().copied().chain(self.subproofs.iter().map(|&(_, last)| last))
    }
}

pub struct Derivation {
    pub formula: Id,
    /// `None` for a premise or an assumption.
    pub rule: Option<Rc<Rule>>,
    pub parts: Parts,
    /// The assumptions that it rests on, in order.
    pub needs: Vec<Id>,
}

pub struct Derivations {
    premises: FxHashSet<Id>,
    nodes: Vec<Derivation>,
    known: FxHashMap<(Id, Option<Parts>), Node>,
}

impl std::ops::Index<Node> for Derivations {
    type Output = Derivation;

    fn index(&self, node: Node) -> &Derivation {
        &self.nodes[node.0]
    }
}

impl Derivations {
    pub fn new(premises: &[Id]) -> Self {
        Self { premises: premises.iter().copied().collect(), nodes: Vec::new(), known: FxHashMap::default() }
    }

    pub fn given(&mut self, formula: Id) -> Node {
        let needs = Vec::from_iter((!self.premises.contains(&formula)).then_some(formula));
        self.add(Derivation { formula, rule: None, parts: Parts::default(), needs })
    }

    pub fn step(&mut self, formula: Id, rule: &Rc<Rule>, parts: Parts) -> Node {
        let of_lines = parts.lines.iter().flat_map(|&line| &self[line].needs);
        let of_subproofs = parts
            .subproofs
            .iter()
            .flat_map(|(assumed, last)| self[*last].needs.iter().filter(move |&id| id != assumed));
        let needs = of_lines.chain(of_subproofs).copied().sorted().dedup().collect();
        self.add(Derivation { formula, rule: Some(rule.clone()), parts, needs })
    }

    fn add(&mut self, new: Derivation) -> Node {
        let key = (new.formula, new.rule.is_some().then(|| new.parts.clone()));
        *self.known.entry(key).or_insert_with(|| {
            self.nodes.push(new);
            Node(self.nodes.len() - 1)
        })
    }

    /// The step from these parts to a conclusion.
    pub fn inference(&self, parts: &Parts, conclusion: Id) -> Inference {
        Inference {
            lines: parts.lines.iter().map(|&line| self[line].formula).collect(),
            subproofs: parts.subproofs.iter().map(|&(assumed, last)| [assumed, self[last].formula]).collect(),
            conclusion,
        }
    }

    /// The steps under a node, itself among them, each once.
    pub fn steps(&self, root: Node) -> impl Iterator<Item = Node> {
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        std::iter::from_fn(move || {
            let next =
                std::iter::from_fn(|| pending.pop()).find(|&node| self[node].rule.is_some() && seen.insert(node))?;
            pending.extend(self[next].parts.nodes());
            Some(next)
        })
    }

    /// The lines that a node adds to what is given, or a number above `most`.
    pub fn length(&self, root: Node, most: usize) -> usize {
        // A subproof that ends in what is given outside it has to repeat that.
        let frame =
            |&(assumed, last): &(Id, Node)| 1 + usize::from(self[last].rule.is_none() && self[last].formula != assumed);
        let own = |node: Node| 1 + self[node].parts.subproofs.iter().map(frame).sum::<usize>();
        self.steps(root).take(most + 1).map(own).sum()
    }
}
