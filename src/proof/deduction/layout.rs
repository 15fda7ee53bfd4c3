//! From a derivation to lines. A step stands where it is first needed, unless a subproof would hide it from a later use.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::derivation::{Derivation, Derivations, Node};
use crate::budget::deeper;
use crate::error::Result;

pub struct Layout<'d> {
    derivations: &'d Derivations,
    /// How many steps of the whole proof use each node.
    uses: FxHashMap<Node, usize>,
}

fn uses(derivations: &Derivations, root: Node) -> FxHashMap<Node, usize> {
    let mut uses = FxHashMap::from_iter([(root, 1)]);
    for part in derivations.steps(root).flat_map(|step| derivations[step].parts.nodes()) {
        *uses.entry(part).or_default() += 1;
    }
    uses
}

impl<'d> Layout<'d> {
    pub fn new(derivations: &'d Derivations, root: Node) -> Self {
        Self { derivations, uses: uses(derivations, root) }
    }

    /// Brings a node's formula into reach.
    pub fn write(&self, builder: &mut Builder, node: Node) -> Result<()> {
        let Derivation { formula, rule: Some(rule), parts, .. } = &self.derivations[node] else { return Ok(()) };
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
            builder.subproof(assumed, self.derivations[last].formula, |builder| self.write(builder, last))
        };
        let subproofs = parts.subproofs.iter().map(subproof).try_collect()?;
        let lines = parts.lines.iter().map(|&line| self.derivations[line].formula).collect_vec();
        builder.infer(*formula, rule, &lines, subproofs)
    }

    /// Writes the steps of a subproof that are also used outside it, and need nothing that is assumed in it.
    fn write_shared(&self, builder: &mut Builder, last: Node) -> Result<()> {
        let inside = uses(self.derivations, last);
        builder.budget.spend(inside.len())?;
        for node in self.derivations.steps(last).filter(|node| inside[node] < self.uses[node]) {
            // Repeating the last line would take a line, as deriving it does.
            let parts = &self.derivations[node].parts;
            let shared = if node == last && parts.subproofs.is_empty() { &parts.lines[..] } else { &[node] };
            for &node in shared {
                if self.derivations[node].needs.iter().all(|&needed| builder.knows(needed)) {
                    deeper(|| self.write(builder, node))?;
                }
            }
        }
        Ok(())
    }
}
