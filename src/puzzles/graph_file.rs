//! Graphs from DIMACS `.col` files, and from plain lists of edges.

use itertools::Itertools;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::files::lines;
use crate::graph::{Graph, GraphBuilder};
use crate::words::clipped;

/// Reads the text of the file `name`.
pub fn read_graph(text: &str, name: &str, budget: &Budget, notes: &mut Vec<String>) -> Result<Graph> {
    let mut builder = GraphBuilder::default();
    let (mut declared, mut listed) = (None, 0);
    for ((line, _), number) in lines(text).zip(1..) {
        let at_line = |error: Error| error.within(&format!("{name}:{number}"));
        budget.allow_nodes(listed).map_err(at_line)?;
        let words = line
            .split(|c: char| c.is_whitespace() || matches!(c, ',' | '\x1a'))
            .filter(|word| !word.is_empty())
            .take(5)
            .collect_vec();
        let numbers = words.iter().skip(1).filter_map(|word| word.parse::<u128>().ok()).collect_vec();
        match (&words[..], &numbers[..]) {
            ([] | ["c" | "C" | "n", ..], _) => {}
            ([first, ..], _) if first.starts_with(['#', '%']) || first.starts_with('c') && words.len() != 2 => {}
            (["p" | "P", "edge" | "edges" | "col", _, _], &[nodes, edges]) if declared.is_none() => {
                let [nodes, edges] = [nodes, edges].map(|count| usize::try_from(count).unwrap_or(usize::MAX));
                budget.allow_nodes(nodes.max(edges)).map_err(at_line)?;
                declared = Some((nodes, edges));
            }
            (["e" | "E", _, _, ..], &[from, to, ..]) => {
                builder.add_edge(&from.to_string(), &to.to_string());
                listed += 1;
            }
            (&[from, to], _) if declared.is_none() && !["e", "p"].contains(&from) => {
                builder.add_edge(from, to);
                listed += 1;
            }
            _ => {
                let message =
                    format!("expected `p edge NODES EDGES` or `e NODE NODE`, but found `{}`", clipped(line.trim()));
                return Err(at_line(Error::file(message)));
            }
        }
    }
    let Some((nodes, edges)) = declared else {
        return if listed > 0 {
            Ok(builder.finish(notes))
        } else {
            Err(Error::file(format!("{name} has no `p edge` line and no edge")))
        };
    };
    // Nodes count from 1, except in the files that have a node 0.
    let first = usize::from(!builder.has_node("0"));
    for node in first..first + nodes {
        budget.tick()?;
        builder.add_node(&node.to_string());
    }
    let graph = builder.finish(notes);
    if graph.nodes().len() != nodes {
        notes.push(format!("{name} declares {nodes} nodes but has {}", graph.nodes().len()));
    }
    if ![listed, graph.edges().len(), 2 * listed].contains(&edges) {
        notes.push(format!("{name} declares {edges} edges but has {listed}"));
    }
    Ok(graph)
}
