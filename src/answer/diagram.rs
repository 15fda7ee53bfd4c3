//! A directed graph in layers, such as a decision diagram.

use super::Phrase;

#[derive(Default)]
pub struct Diagram {
    /// Each node's layer, from the top, and its label.
    pub nodes: Vec<(usize, Phrase)>,
    pub arrows: Vec<Arrow>,
}

/// From a node to one in a lower layer.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub dashed: bool,
}
