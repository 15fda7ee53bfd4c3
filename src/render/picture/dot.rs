//! Graphviz's DOT.

use itertools::Itertools;

use super::canvas::hue;
use super::network::{LabelLine, Network};
use crate::answer::ColouredGraph;
use crate::words::sanitized;

/// Text for a quoted label, in which Graphviz would otherwise read escapes and entities.
fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    if text.contains(';') { text.replace('&', "&amp;") } else { text }
}

pub fn directed(Network { nodes, links }: &Network) -> impl Iterator<Item = String> {
    let nodes = nodes.iter().enumerate().map(|(index, node)| {
        let line = |LabelLine { text, remark, .. }: &LabelLine| {
            escaped(&if remark.is_empty() { text.clone() } else { format!("{text}    [{remark}]") })
        };
        format!("  n{index} [label=\"{}\"];", node.lines.iter().map(line).join("\\n"))
    });
    let links = links.iter().map(|link| {
        let label = (!link.label.is_empty()).then(|| format!(" [label=\"{}\"]", escaped(&link.label)));
        format!(
            "  n{} -> n{}{}{};",
            link.from,
            link.to,
            label.unwrap_or_default(),
            if link.dashed { " [style=dashed]" } else { "" }
        )
    });
    ["digraph {", "  ordering=out; node [shape=box, style=rounded];"]
        .map(String::from)
        .into_iter()
        .chain(nodes)
        .chain(links)
        .chain(["}".into()])
}

pub fn coloured(coloured: &ColouredGraph) -> impl Iterator<Item = String> {
    let ColouredGraph { graph, colours, names } = coloured;
    let nodes = graph.nodes().zip(colours).map(|(node, &colour)| {
        let (label, name, fill) =
            (escaped(graph.name(node)), escaped(&sanitized(&names[colour])), hue(coloured.hue(colour)));
        format!("  n{} [label=\"{label}\", tooltip=\"{name}\", fillcolor=\"{fill}80\"];", node.index())
    });
    let edges = graph.edges().iter().map(|(a, b)| format!("  n{} -- n{};", a.index(), b.index()));
    ["graph {", "  node [style=filled];"].map(String::from).into_iter().chain(nodes).chain(edges).chain(["}".into()])
}
