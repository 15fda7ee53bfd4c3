//! Trees and diagrams with their words spelled out, ready to be laid out.

use super::canvas::{Canvas, INK, LINE, Point, ink, text_width};
use crate::answer::{Diagram, Phrase, Role, Tree};
use crate::error::Result;
use crate::render::Page;

pub struct Network {
    pub nodes: Vec<Label>,
    pub links: Vec<Link>,
}

pub struct Label {
    pub layer: usize,
    pub lines: Vec<(String, Role)>,
}

pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub dashed: bool,
}

impl Page<'_> {
    fn label(&mut self, layer: usize, lines: &[Phrase]) -> Result<Label> {
        let line = |line: &Phrase| {
            Ok((self.plain(line)?.trim().to_owned(), line.0.first().map_or(Role::Plain, |&(role, _)| role)))
        };
        Ok(Label { layer, lines: lines.iter().map(line).collect::<Result<_>>()? })
    }

    pub(super) fn tree_network(&mut self, tree: &Tree) -> Result<Network> {
        let mut network = Network { nodes: Vec::new(), links: Vec::new() };
        for (to, (node, parent)) in tree.nodes.iter().zip(tree.parents()).enumerate() {
            self.budget().tick()?;
            let mut label = self.label(node.depth, &node.lines)?;
            label.lines.extend(node.note.clone().map(|note| (note, Role::Faint)));
            network.nodes.push(label);
            let label = self.plain(&node.edge)?;
            network.links.extend(parent.map(|from| Link { from, to, label, dashed: false }));
        }
        Ok(network)
    }

    pub(super) fn diagram_network(&mut self, diagram: &Diagram) -> Result<Network> {
        let nodes = diagram
            .nodes
            .iter()
            .map(|(layer, label)| self.label(*layer, std::slice::from_ref(label)))
            .collect::<Result<_>>()?;
        let links = diagram.arrows.iter().map(|arrow| Link {
            from: arrow.from,
            to: arrow.to,
            label: String::new(),
            dashed: arrow.dashed,
        });
        Ok(Network { nodes, links: links.collect() })
    }
}

impl Label {
    pub fn size(&self) -> Point {
        if self.lines.is_empty() {
            return Point(10.0, 10.0);
        }
        let widest = self.lines.iter().map(|(line, _)| text_width(line)).fold(12.0, f64::max);
        Point(widest + 16.0, self.lines.len() as f64 * LINE + 10.0)
    }

    /// Draws the box with the middle of its top edge here.
    pub fn draw(&self, canvas: &mut Canvas, Point(x, top): Point) {
        let size = self.size();
        canvas.rectangle(Point(x - size.0 / 2.0, top), size, &format!(r##"rx="6" fill="#f5f7fa" stroke="{INK}""##));
        for (index, (line, role)) in self.lines.iter().enumerate() {
            canvas.text(Point(x, top + 5.0 + (index as f64 + 0.5) * LINE), line, &ink(*role));
        }
    }
}

impl Link {
    pub fn style(&self) -> String {
        format!(r#"stroke="{INK}"{}"#, if self.dashed { r#" stroke-dasharray="5 4""# } else { "" })
    }
}
