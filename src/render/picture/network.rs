//! Trees and diagrams with their words spelled out, ready to be laid out.

use super::Point;
use super::canvas::{Canvas, INK, LINE, ink, text_width};
use crate::answer::{Diagram, Phrase, Role, Tree};
use crate::error::Result;
use crate::render::Page;

pub struct Network {
    pub nodes: Vec<Label>,
    pub links: Vec<Link>,
}

pub struct Label {
    pub layer: usize,
    pub lines: Vec<LabelLine>,
}

pub struct LabelLine {
    pub text: String,
    pub role: Role,
    /// What stands apart on the right, such as a justification.
    pub remark: String,
}

/// The space between a line and its remark.
const APART: f64 = 26.0;

pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub dashed: bool,
}

impl Page<'_> {
    fn label(&mut self, layer: usize, lines: &[Phrase]) -> Result<Label> {
        let line = |line: &Phrase| {
            let role = line.0.first().map_or(Role::Plain, |&(role, _)| role);
            let end = line.0.iter().rposition(|&(role, _)| role != Role::Faint).map_or(line.0.len(), |last| last + 1);
            let [text, remark] = [&line.0[..end], &line.0[end..]].map(|parts| self.plain(&Phrase(parts.to_vec())));
            Ok(LabelLine { text: text?.trim().to_owned(), role, remark: remark?.trim().to_owned() })
        };
        Ok(Label { layer, lines: lines.iter().map(line).collect::<Result<_>>()? })
    }

    pub(super) fn tree_network(&mut self, tree: &Tree) -> Result<Network> {
        let mut network = Network { nodes: Vec::new(), links: Vec::new() };
        for (to, (node, parent)) in tree.nodes.iter().zip(tree.parents()).enumerate() {
            self.budget().tick()?;
            let mut label = self.label(node.depth, &node.lines)?;
            label.lines.extend(node.note.clone().map(|text| LabelLine {
                text,
                role: Role::Faint,
                remark: String::new(),
            }));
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
        let widest = |remarked: bool, part: fn(&LabelLine) -> &str| {
            let lines = self.lines.iter().filter(|line| remarked != line.remark.is_empty());
            lines.map(|line| text_width(part(line))).fold(0.0, f64::max)
        };
        let remarks = widest(true, |line| &line.remark);
        let beside = if remarks > 0.0 { widest(true, |line| &line.text) + APART + remarks } else { 12.0 };
        let widest = widest(false, |line| &line.text).max(beside);
        Point(widest + 16.0, self.lines.len() as f64 * LINE + 10.0)
    }

    /// Draws the box with the middle of its top edge here.
    pub fn draw(&self, canvas: &mut Canvas, Point(x, top): Point) {
        let size = self.size();
        canvas.rectangle(Point(x - size.0 / 2.0, top), size, &format!(r##"rx="6" fill="#f5f7fa" stroke="{INK}""##));
        let remarks = self.lines.iter().map(|line| text_width(&line.remark)).fold(0.0, f64::max);
        for (index, LabelLine { text, role, remark }) in self.lines.iter().enumerate() {
            let y = top + 5.0 + (index as f64 + 0.5) * LINE;
            if remarks == 0.0 {
                canvas.text(Point(x, y), text, &ink(*role));
                continue;
            }
            canvas.text_from(Point(x - size.0 / 2.0 + 8.0, y), text, &ink(*role));
            if !remark.is_empty() {
                canvas.text_from(Point(x + size.0 / 2.0 - 8.0 - remarks, y), remark, &ink(Role::Faint));
            }
        }
    }
}

impl Link {
    pub fn style(&self) -> String {
        format!(r#"stroke="{INK}"{}"#, if self.dashed { r#" stroke-dasharray="5 4""# } else { "" })
    }
}
