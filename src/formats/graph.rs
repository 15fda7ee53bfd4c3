//! Graphs: DIMACS `.col` files, and the choice between those and plain lists of edges.

use itertools::Itertools;

use super::edge_list::read_edge_list;
use super::fields::Separator;
use super::{Source, SourceLine};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::graph::{Graph, GraphBuilder};
use crate::words::{clipped, is_natural};

/// A line of a DIMACS graph.
enum GraphLine {
    /// A comment, or a node's weight.
    Remark,
    Header {
        nodes: usize,
        edges: usize,
    },
    /// `e 1 2`.
    Edge([String; 2]),
    /// `1 2`, as the PACE challenge writes it.
    BareEdge([String; 2]),
    Unknown,
}

/// What a line such as `p edge 3 2` or `e 1 2` is in a DIMACS graph.
fn entry(line: &str) -> GraphLine {
    let words = Separator::Loose.split(line).take(5).collect_vec();
    let size = |word: &str| word.parse().unwrap_or(usize::MAX);
    let node = |word: &str| word.parse::<u128>().map_or_else(|_| word.to_owned(), |number| number.to_string());
    match words.iter().map(|word| &**word).collect_vec()[..] {
        ["p" | "P", kind, nodes, edges] if is_graph_word(kind) && is_natural(nodes) && is_natural(edges) => {
            GraphLine::Header { nodes: size(nodes), edges: size(edges) }
        }
        ["e" | "E", from, to, ..] if is_natural(from) == is_natural(to) && !from.starts_with(['=', ':']) => {
            GraphLine::Edge([from, to].map(node))
        }
        [from, to] if is_natural(from) && is_natural(to) => GraphLine::BareEdge([from, to].map(node)),
        ["n", node, ..] if is_natural(node) => GraphLine::Remark,
        [] => GraphLine::Remark,
        [first, ..] if first.starts_with(['c', 'C', '#', '%']) => GraphLine::Remark,
        _ => GraphLine::Unknown,
    }
}

fn is_graph_word(word: &str) -> bool {
    ["edge", "edges", "col", "graph", "tw", "td", "ds", "cep"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub(super) fn is_header(line: &str) -> bool {
    line.starts_with(['p', 'P']) && matches!(entry(line), GraphLine::Header { .. })
}

/// Whether the line is `e` and two numbers.
pub(super) fn is_edge_line(line: &str) -> bool {
    line.starts_with(['e', 'E']) && matches!(entry(line), GraphLine::Edge([from, _]) if is_natural(&from))
}

/// Reads a graph as DIMACS or as a plain list of edges.
///
/// `c`, `n`, `e` and `p` are also ordinary names of nodes. So a file is DIMACS only if it has a header, or if its first
/// line that is no remark is an edge such as `e 1 2`.
pub fn read_graph(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Graph> {
    let first = source.lines().map(|line| entry(line.text)).find(|entry| !matches!(entry, GraphLine::Remark));
    let is_dimacs = matches!(first, Some(GraphLine::Edge(_))) || source.lines().any(|line| is_header(line.text));
    if is_dimacs { read_dimacs(source, budget, notes) } else { read_edge_list(source, budget, notes) }
}

fn read_dimacs(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Graph> {
    let (mut builder, name) = (GraphBuilder::default(), source.name);
    let (mut declared, mut listed) = (None, 0);
    for SourceLine { number, text } in source.lines() {
        let at_line = |error| source.error_at(number, error);
        budget.allow_nodes(listed).map_err(at_line)?;
        match entry(text) {
            GraphLine::Remark => {}
            GraphLine::Header { nodes, edges } if declared.is_none() => {
                budget.allow_nodes(nodes.max(edges)).map_err(at_line)?;
                declared = Some((nodes, edges));
            }
            GraphLine::Edge([from, to]) | GraphLine::BareEdge([from, to]) => {
                builder.add_edge(&from, &to);
                listed += 1;
            }
            GraphLine::Header { .. } | GraphLine::Unknown => {
                let message = format!("expected `p edge NODES EDGES` or `e NODE NODE`, but found `{}`", clipped(text));
                return Err(at_line(Error::file(message)));
            }
        }
    }
    let Some((nodes, edges)) = declared else { return Ok(builder.finish(notes)) };
    builder.add_numbered_nodes(nodes, budget)?;
    let graph = builder.finish(notes);
    if graph.nodes().len() != nodes {
        notes.push(format!("{name} declares {nodes} nodes but has {}", graph.nodes().len()));
    }
    if ![listed, graph.edges().len(), 2 * listed].contains(&edges) {
        notes.push(format!("{name} declares {edges} edges but has {listed}"));
    }
    Ok(graph)
}
