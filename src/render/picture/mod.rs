//! Answers as DOT and SVG. The SVG is laid out here, so it needs no Graphviz.

mod canvas;
mod dot;
mod grids;
mod layers;
mod network;
mod ring;
mod tidy_tree;

use self::canvas::Canvas;
use super::Page;
use crate::answer::{Block, Format};
use crate::error::Result;

impl Page<'_> {
    /// Draws the first block, or all of them if they are boards.
    pub(super) fn picture(&mut self, blocks: &[&Block], format: Format) -> Result<()> {
        let mut canvas = Canvas::default();
        match (blocks.first(), format) {
            (Some(Block::Board(_)), _) => {
                let boards: Vec<_> = blocks
                    .iter()
                    .filter_map(|block| if let Block::Board(board) = block { Some(board) } else { None })
                    .collect();
                grids::boards(&mut canvas, &boards, self.budget())?;
            }
            (Some(Block::Kmap(map)), _) => self.draw_kmap(&mut canvas, map)?,
            (Some(Block::ColouredGraph(coloured)), Format::Dot) => return self.lines(dot::coloured(coloured)),
            (Some(Block::ColouredGraph(coloured)), _) => ring::coloured(&mut canvas, coloured, self.budget())?,
            (Some(Block::Tree(tree)), Format::Dot) => {
                return self.tree_network(tree).and_then(|network| self.lines(dot::directed(&network)));
            }
            (Some(Block::Tree(tree)), _) => tidy_tree::draw(&mut canvas, &self.tree_network(tree)?),
            (Some(Block::Diagram(diagram)), Format::Dot) => {
                return self.diagram_network(diagram).and_then(|network| self.lines(dot::directed(&network)));
            }
            (Some(Block::Diagram(diagram)), _) => {
                layers::draw(&mut canvas, &self.diagram_network(diagram)?, self.budget())?
            }
            _ => {}
        }
        self.lines(canvas.finish())
    }
}
