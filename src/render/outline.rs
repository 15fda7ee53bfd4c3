//! Trees as text, a node under its parent and indented.

use super::Page;
use crate::answer::{Role, Tree};
use crate::error::Result;
use crate::text::{Text, text};

impl Page<'_> {
    pub(super) fn outline(&mut self, tree: &Tree) -> Result<()> {
        let parents = tree.parents();
        let mut last_child = vec![0; parents.len()];
        for (index, parent) in parents.iter().enumerate() {
            if let Some(parent) = *parent {
                last_child[parent] = index;
            }
        }
        // For each level above the current node, what stands below its branch.
        let mut rails: Vec<&str> = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            rails.truncate(node.depth.saturating_sub(1));
            let mut lead = rails.clone();
            if let Some(parent) = parents[index] {
                let is_last = last_child[parent] == index;
                lead.push(if is_last { "└─ " } else { "├─ " });
                rails.push(if is_last { "   " } else { "│  " });
            }
            let edge = self.plain(&node.edge)?;
            let mut edge = if edge.is_empty() { Text::default() } else { Role::Marked.on(&edge).and("  ") };
            for (line, number) in node.lines.iter().zip(1..) {
                let margin = self.rails(&std::mem::replace(&mut lead, rails.clone()))?;
                let mut text = text![std::mem::take(&mut edge), self.styled(line)?];
                if number == node.lines.len()
                    && let Some(note) = &node.note
                {
                    text = text![text, "  ", Role::Faint.on(note)];
                }
                let hang = if self.fits(margin.width() + text.width()) {
                    Text::default()
                } else {
                    self.rails(&rails)?.and("    ")
                };
                self.hanging(margin, &hang, &text, 0).and_then(|last| self.line(last))?;
            }
        }
        Ok(())
    }
}
