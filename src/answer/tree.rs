//! A tree with words on its edges and lines of words in its nodes.

use super::Phrase;

/// Nodes in the order of a walk from the root: each comes after its parent, and before its later siblings.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
}

pub struct TreeNode {
    pub depth: usize,
    /// What is written on the edge from its parent.
    pub edge: Phrase,
    pub lines: Vec<Phrase>,
    /// A faint remark at its end.
    pub note: Option<String>,
}

impl Tree {
    /// Adds a node below the latest one of less depth.
    pub fn push(&mut self, depth: usize, edge: Phrase, line: Phrase) {
        self.nodes.push(TreeNode {
            depth,
            edge,
            note: None,
            lines: Vec::from_iter(Some(line).filter(|line| !line.0.is_empty())),
        });
    }

    /// Adds a line to the latest node.
    pub fn extend_last(&mut self, line: Phrase) {
        if let Some(last) = self.nodes.last_mut() {
            last.lines.push(line);
        }
    }

    pub fn annotate_last(&mut self, note: String) {
        if let Some(last) = self.nodes.last_mut() {
            last.note = Some(note);
        }
    }

    /// Each node's parent.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut path = Vec::new();
        let parent = |(index, node): (usize, &TreeNode)| {
            path.truncate(node.depth);
            let parent = path.last().copied();
            path.push(index);
            parent
        };
        self.nodes.iter().enumerate().map(parent).collect()
    }
}
