//! Trees as text, a node under its parent and indented.

use super::Page;
use super::paint::paint;
use crate::answer::{Role, Tree};
use crate::error::Result;

impl Page<'_> {
    pub(super) fn outline(&mut self, tree: &Tree) -> Result<()> {
        let parents = tree.parents();
        let mut last_child = vec![0; parents.len()];
        parents
            .iter()
            .enumerate()
            .for_each(|(index, parent)| parent.iter().for_each(|&parent| last_child[parent] = index));
        // For each level above the current node, what stands below its branch.
        let mut rails: Vec<&str> = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            rails.truncate(node.depth.saturating_sub(1));
            let mut lead = rails.concat();
            if let Some(parent) = parents[index] {
                let is_last = last_child[parent] == index;
                lead += if is_last { "└─ " } else { "├─ " };
                rails.push(if is_last { "   " } else { "│  " });
            }
            let edge = self.plain(&node.edge)?;
            let mut edge = if edge.is_empty() { edge } else { paint(Role::Marked, &edge) + "  " };
            for (line, number) in node.lines.iter().zip(1..) {
                let note = node
                    .note
                    .as_ref()
                    .filter(|_| number == node.lines.len())
                    .map_or(String::new(), |note| format!("  {}", paint(Role::Faint, note)));
                let rail = self.charge(std::mem::replace(&mut lead, rails.concat()))?;
                let text = paint(Role::Faint, &rail) + &std::mem::take(&mut edge) + &self.painted(line)?;
                self.line(&(text + &note))?;
            }
        }
        Ok(())
    }
}
