//! Laying a proof graph out as lines. A step stands where it is first needed, unless a subproof would hide it there
//! from a later use.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::proof_graph::{Node, ProofGraph, Step};
use crate::budget::deeper;
use crate::error::Result;

pub struct Layout<'d> {
    graph: &'d ProofGraph,
    /// How many steps of the whole proof use each node.
    uses: FxHashMap<Node, usize>,
}

fn uses(graph: &ProofGraph, root: Node) -> FxHashMap<Node, usize> {
    let mut uses = FxHashMap::from_iter([(root, 1)]);
    for part in graph.steps(root).flat_map(|step| graph[step].parts.nodes()) {
        *uses.entry(part).or_default() += 1;
    }
    uses
}

impl<'d> Layout<'d> {
    pub fn new(graph: &'d ProofGraph, root: Node) -> Self {
        Self { graph, uses: uses(graph, root) }
    }

    /// Brings a node's formula into scope.
    pub fn write(&self, builder: &mut Builder, node: Node) -> Result<()> {
        let Step { formula, rule: Some(rule), parts, .. } = &self.graph[node] else { return Ok(()) };
        if builder.knows(*formula) {
            return Ok(());
        }
        for &line in &parts.lines {
            deeper(|| self.write(builder, line))?;
        }
        for &(_, last) in &parts.subproofs {
            self.write_shared(builder, last)?;
        }
        let subproof = |&(assumed, last): &(_, Node)| {
            builder.subproof(assumed, self.graph[last].formula, |builder| self.write(builder, last))
        };
        let subproofs = parts.subproofs.iter().map(subproof).try_collect()?;
        let lines = parts.lines.iter().map(|&line| self.graph[line].formula).collect_vec();
        builder.infer(*formula, rule, &lines, subproofs)
    }

    /// Writes the steps of a subproof that are also used outside it, and need nothing that is assumed in it.
    fn write_shared(&self, builder: &mut Builder, last: Node) -> Result<()> {
        let inside = uses(self.graph, last);
        builder.budget.spend(inside.len())?;
        for node in self.graph.steps(last).filter(|node| inside[node] < self.uses[node]) {
            // The subproof needs a last line of its own. Deriving that again takes one line, as repeating it would, so
            // only the lines that it cites are shared.
            let parts = &self.graph[node].parts;
            let shared = if node == last && parts.subproofs.is_empty() { &parts.lines[..] } else { &[node] };
            for &node in shared {
                if self.graph[node].assumptions.iter().all(|&assumed| builder.knows(assumed)) {
                    deeper(|| self.write(builder, node))?;
                }
            }
        }
        Ok(())
    }
}
