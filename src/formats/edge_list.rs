//! Plain lists of edges, as people type them and as spreadsheets and graph libraries write them.
//!
//! A list is some opening rows (titles, column names, counts), and then rows of two nodes. After the first edge,
//! every row has to be an edge or a single node.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::Source;
use super::edge_rows::{EdgeRow, hyphenated, is_scrap, is_word, number, rows};
use super::fields::{Separator, is_spreadsheet_error, without_decimals};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::graph::{Graph, GraphBuilder};
use crate::words::{clipped, is_natural};

/// The columns of an edge's two ends, if this row is a header that names them, as `source,target,weight` does.
fn named_columns(row: &EdgeRow) -> Option<[usize; 2]> {
    const NAMES: &str = "source target,from to,src dst,src dest,source destination,origin destination,start end,\
                         tail head,node1 node2,nodea nodeb,vertex1 vertex2,fromnodeid tonodeid,id1 id2";
    let column = |name: &str| row.fields.iter().position(|field| field.to_lowercase().replace([' ', '_'], "") == name);
    NAMES.split(',').filter_map(|pair| pair.split_once(' ')).find_map(|(from, to)| Some([column(from)?, column(to)?]))
}

/// Whether the first column under a header such as `id,a,b` holds no nodes. It numbers the rows, as pandas and R do, or
/// it is empty.
fn has_index(header: &EdgeRow, rest: &[EdgeRow]) -> bool {
    let [first, from, to, ..] = &header.fields[..] else { return false };
    let indices = || rest.iter().map(|row| row.fields[0].parse::<u64>().ok());
    ["", "id", "index", "no", "no.", "nr", "edge", "row"].contains(&&*first.to_lowercase())
        && !from.is_empty()
        && !to.is_empty()
        && rest.iter().all(|row| row.fields.len() > 2)
        && (rest.iter().all(|row| row.fields[0].is_empty())
            || indices().all(|index| index.is_some()) && indices().is_sorted_by(|a, b| a < b))
}

/// Whether all rows, from the first on, are an edge and a label, as `Ada,Bob,friend` is.
fn are_labelled(rows: &[EdgeRow]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let nodes: FxHashSet<&str> = rest.iter().flat_map(EdgeRow::nodes).collect();
    let is_label = |row: &EdgeRow| row.fields.get(2).is_some_and(|label| !nodes.contains(&**label));
    let is_repeated = rest.iter().any(|row| row.fields.get(2) == first.fields.get(2));
    !first.is_edge()
        && rows.iter().all(|row| !row.is_hub && is_label(row))
        && (is_repeated || first.nodes().any(|node| nodes.contains(node)))
}

struct EdgeReader<'a> {
    source: Source<'a>,
    notes: &'a mut Vec<String>,
    /// The columns of the two ends, once a row has named them. Any text may then stand in the others.
    columns: Option<[usize; 2]>,
    /// Whether the first column only numbers the rows.
    has_index: bool,
    /// The number of nodes, once a row has given it.
    size: Option<usize>,
}

pub fn read_edge_list(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Graph> {
    let (mut rows, separator) = rows(source, budget, notes)?;
    if separator == Separator::Loose {
        drop_comments(&mut rows);
    }
    let mut reader = EdgeReader { source, notes, columns: None, has_index: false, size: None };
    let opening = reader.opening(&rows, separator);
    let rows = &rows[opening..];
    reader.check_shape(rows)?;
    let mut builder = GraphBuilder::default();
    for row in rows {
        budget.tick()?;
        reader.add(row, &mut builder).map_err(|error| source.error_at(row.line.number, error))?;
    }
    if let Some(size) = reader.size {
        builder.add_numbered_nodes(size, budget)?;
    }
    if let Some(row) = name_with_a_space(rows) {
        reader.note(row, "an edge; if it is one name, quote it");
    }
    let width = if reader.has_index { 3 } else { 2 };
    if rows.iter().any(|row| row.has_attributes || row.fields.len() > width && !row.is_hub) {
        notes.push(format!("{} has weights or other columns, which are ignored", source.name));
    }
    let graph = builder.finish(notes);
    notes.extend(doubt_about_names(&graph));
    Ok(graph)
}

/// Leaves out the rows that are comments of DIMACS, such as `c my graph`, unless `c` is a node.
fn drop_comments(rows: &mut Vec<EdgeRow>) {
    let has_names = rows.iter().any(|row| row.fields[0] != "c" && row.is_edge() && !row.nodes().all(is_natural));
    let has_numbers = rows.iter().any(|row| row.is_edge() && row.nodes().all(is_natural));
    let is_comment = |row: &EdgeRow| {
        let is_prose = row.fields.len() > 2 && !row.is_edge() || has_numbers && !has_names;
        row.fields[0] == "c" && !row.is_hub && is_prose && row.fields[1..].iter().any(|field| is_word(field))
    };
    if !rows.iter().any(|row| !is_comment(row) && row.has_two_nodes() && row.nodes().any(|node| node == "c")) {
        rows.retain(|row| !is_comment(row));
    }
}

/// A row such as `San Marino` that may be one name and no edge: its words are in no other row, and most rows have a
/// sign between their ends.
fn name_with_a_space<'a>(rows: &'a [EdgeRow<'a>]) -> Option<&'a EdgeRow<'a>> {
    let is_spaced = |row: &&EdgeRow| row.fields.len() == 2 && row.line.text.split(' ').eq(row.nodes());
    if 2 * rows.iter().filter(is_spaced).count() >= rows.len() {
        return None;
    }
    let mut spaced = rows.iter().filter(is_spaced).filter(|row| row.nodes().any(is_word)).take(20);
    spaced.find(|row| rows.iter().flat_map(EdgeRow::nodes).filter(|node| row.nodes().contains(node)).count() == 2)
}

/// A note on nodes such as `a-b` that are probably edges, or on two that are probably one, such as `Bern` and `bern`.
fn doubt_about_names(graph: &Graph) -> Option<String> {
    let is_like_edge = |node| hyphenated(graph.name(node)).is_some();
    if graph.nodes().len() == 2 * graph.edges().len() && graph.nodes().all(is_like_edge) {
        let name = clipped(graph.name(graph.nodes().next()?));
        return Some(format!("`{name}` is read as a node; if it is an edge, write one a line"));
    }
    let mut seen = FxHashMap::default();
    graph.nodes().map(|node| graph.name(node)).filter(|name| is_word(name)).find_map(|name| {
        let plain: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let other = seen.insert(plain, name)?;
        Some(format!("`{}` and `{}` are two nodes; spell them alike if they are one", clipped(other), clipped(name)))
    })
}

impl EdgeReader<'_> {
    fn note(&mut self, row: &EdgeRow, reading: &str) {
        self.notes.push(format!(
            "{}: `{}` is read as {reading}",
            self.source.line_name(row.line.number),
            clipped(row.line.text)
        ));
    }

    /// Reads the rows that come before the edges, and gives their number. They may be titles such as `My graph`, a
    /// header such as `from,to`, or counts such as `5 7`.
    fn opening(&mut self, rows: &[EdgeRow], separator: Separator) -> usize {
        const MOST: usize = 20;
        for (index, row) in rows.iter().enumerate().take(MOST) {
            let rest = &rows[index + 1..];
            let nodes: FxHashSet<&str> = rest.iter().flat_map(EdgeRow::nodes).collect();
            let has_no_node = !row.fields.iter().any(|field| nodes.contains(without_decimals(field)));
            let named =
                named_columns(row).filter(|columns| columns.iter().all(|&at| !nodes.contains(&*row.fields[at])));
            if let (Some(columns), false) = (named, rest.is_empty()) {
                self.columns = Some(columns);
                return index + 1;
            }
            if !rest.iter().any(EdgeRow::has_two_nodes) || row.is_hub && !has_no_node {
                return index;
            }
            if rest.len() > 2 && is_matrix(rest, 1) && number(&rest[0].fields[0]).is_none() {
                return index + 1;
            }
            if separator != Separator::Loose && has_index(row, rest) {
                self.note(row, "a header, with the two ends in the second and third columns");
                (self.columns, self.has_index) = (Some([1, 2]), true);
                return index + 1;
            }
            if separator != Separator::Loose && are_labelled(&rows[index..]) {
                self.columns = Some([0, 1]);
                return index;
            }
            let numbers: Option<Vec<usize>> = row.fields.iter().map(|field| field.parse().ok()).collect();
            if has_no_node && rest.iter().take(2).any(|row| named_columns(row).is_some()) {
                self.note(row, "a title");
            } else if let Some(counts) = numbers.filter(|_| !row.is_hub) {
                let Some(what) = self.counts(&counts, rest) else { return index };
                self.note(row, &format!("{what}; if that is wrong, move the line down"));
            } else if !self.is_title(row, rest, has_no_node) {
                if has_no_node && self.may_be_header(row, rest, &nodes) {
                    self.note(row, "an edge; if it is a header, start it with #");
                }
                return index;
            } else if separator != Separator::Loose && row.fields.len() > 2 && rest[0].fields.len() == row.fields.len()
            {
                self.note(row, "a header, with the two ends in the first columns; `from` and `to` name others");
                self.columns = Some([0, 1]);
                return index + 1;
            } else if rest
                .iter()
                .all(|other| !other.is_edge() && !other.is_hub && other.fields.len() == row.fields.len())
            {
                // No row is an edge and all are alike, so this one is no title. The rows are refused later.
                return index;
            } else {
                self.note(row, "a title");
            }
        }
        rows.len().min(MOST)
    }

    /// Whether a first row that is read as an edge may be a header instead, as `city,neighbour` and `Town1 Town2` may.
    /// `nodes` are the nodes of the `rest` of the rows.
    fn may_be_header(&self, row: &EdgeRow, rest: &[EdgeRow], nodes: &FxHashSet<&str>) -> bool {
        let other_edges_touch = rest.iter().flat_map(EdgeRow::nodes).count() > nodes.len();
        if !other_edges_touch || !row.nodes().all(is_word) {
            return false;
        }
        let stems = || row.nodes().map(|node| node.trim_end_matches(['1', '2', 'A', 'B']));
        let is_numbered = row.has_two_nodes()
            && stems().all_equal()
            && !nodes.iter().any(|node| stems().any(|stem| node.starts_with(stem)));
        is_numbered || row.line.text.contains([',', ';']) || self.source.extension() == "tsv"
    }

    /// What a row of numbers such as `5 7` counts, if they fit the rest as the numbers of its nodes or edges.
    fn counts(&mut self, counts: &[usize], rest: &[EdgeRow]) -> Option<&'static str> {
        let edges = rest.iter().filter(|row| row.fields.len() > 1).collect_vec();
        let nodes: FxHashSet<&str> = edges.iter().flat_map(|row| row.nodes()).collect();
        let largest = nodes.iter().filter_map(|node| node.parse().ok()).max().unwrap_or(0);
        let holds_all = |size: usize| size >= nodes.len().max(largest);
        let is_narrower = edges.iter().all(|row| row.fields.len() > counts.len());
        let is_square = self.source.text.starts_with("%%MatrixMarket");
        let (size, what) = match (counts, self.size) {
            (&[size, count], None) if holds_all(size) && (count == edges.len() || is_narrower) => {
                (size, "the numbers of nodes and edges")
            }
            (&[size, same, count], None) if size == same && holds_all(size) && (count == edges.len() || is_square) => {
                (size, "the numbers of nodes and edges")
            }
            (&[size], None) if holds_all(size) && edges.len() + 1 >= rest.len() => (size, "the number of nodes"),
            (&[count], _) if count == edges.len() && count == rest.len() => return Some("the number of edges"),
            _ => return None,
        };
        self.size = Some(size);
        Some(what)
    }

    /// Whether a row such as `My graph` is a title above the `rest`. `has_no_node` says that none of its fields is a
    /// node there.
    fn is_title(&self, row: &EdgeRow, rest: &[EdgeRow], has_no_node: bool) -> bool {
        let nodes = || rest.iter().filter(|row| row.is_edge()).flat_map(EdgeRow::nodes);
        let is_named = |field: &str| nodes().any(|node| node == field);
        match row.fields.len() {
            _ if row.is_hub => !rest.iter().all(|row| row.is_hub),
            // A short row is a title if it stands out: any name does among numbers, and a word does among short names.
            _ if row.is_edge() || row.fields.len() == 1 => {
                // More titles may follow.
                let titles = rest.iter().take(3).take_while(|row| row.nodes().any(is_word)).count().min(rest.len() - 1);
                let nodes = || rest[titles..].iter().filter(|row| row.is_edge()).flat_map(EdgeRow::nodes);
                let among_numbers = nodes().all(is_natural) && !row.nodes().all(is_natural);
                let among_letters = row.nodes().any(is_word) && !nodes().any(is_word);
                let is_heading = row.fields.len() == 1 && row.nodes().any(is_word);
                let words_apart = row.nodes().filter(|node| !is_natural(node)).all(|node| !is_named(node));
                (has_no_node || words_apart && row.nodes().any(is_word))
                    && (among_numbers || among_letters || is_heading)
            }
            // A longer row is a title unless half of its words are nodes, as they are in an adjacency list.
            length => 2 * row.fields.iter().take(50).filter(|field| is_named(field)).count() < length.min(50),
        }
    }

    /// Refuses an adjacency matrix, an adjacency list or clauses, whose rows such as `1 2 0` could pass for edges with
    /// weights.
    fn check_shape(&self, rows: &[EdgeRow]) -> Result<()> {
        let name = self.source.name;
        if !rows.iter().any(|row| row.fields.len() > 1) {
            return Err(Error::file(format!("{name} has no `p edge` line and no edge")));
        }
        let wide = || rows.iter().filter(|row| row.fields.len() > 1);
        if wide().any(|row| row.is_hub) || wide().all(|row| row.fields.len() == 2) {
            return Ok(());
        }
        let are_whole = wide().all(|row| row.fields.iter().all(|field| field.parse::<i64>().is_ok()));
        let what = if self.columns.is_none() && is_matrix(rows, 0) || rows.len() > 2 && is_matrix(rows, 1) {
            "an adjacency matrix"
        } else if self.columns.is_some() || !are_whole {
            return Ok(());
        } else if wide().all(|row| row.fields.last().is_some_and(|last| last == "0")) {
            "a list of clauses"
        } else if !wide().map(|row| row.fields.len()).all_equal() || rows.len() > 3 && are_mutual(rows) {
            "an adjacency list"
        } else {
            return Ok(());
        };
        Err(Error::file(format!("{name} looks like {what}, and not like a list of edges")).with_hint(HINT))
    }

    fn add(&mut self, row: &EdgeRow, builder: &mut GraphBuilder) -> Result<()> {
        let field =
            |column: usize| row.fields.get(column).map(|field| without_decimals(field)).filter(|node| !node.is_empty());
        let [from, to] = self.columns.unwrap_or([0, 1]).map(field);
        if let Some(error) = [from, to].into_iter().flatten().find(|node| is_spreadsheet_error(node)) {
            return Err(Error::file(format!("`{}` is a spreadsheet's error, and not a node", clipped(error))));
        }
        let names = if row.is_hub { &row.fields[..] } else { &[] }.iter().map(|name| &**name).chain(from).chain(to);
        let is_quoted = |name: &str| row.line.text.contains(&format!("\"{name}\""));
        let is_clean = !names.filter(|name| !name.is_empty()).any(|name| is_scrap(name) && !is_quoted(name));
        match (row.is_hub, from, to) {
            (true, Some(hub), _) if is_clean => {
                builder.add_node(hub);
                for neighbour in &row.fields[1..] {
                    builder.add_edge(hub, without_decimals(neighbour));
                }
            }
            (_, Some(from), Some(to)) if is_clean && (self.columns.is_some() || row.is_edge()) => {
                builder.add_edge(from, to)
            }
            (_, Some(alone), None) if is_clean && (!alone.contains(char::is_whitespace) || builder.has_node(alone)) => {
                if row.fields.len() > 2 && !builder.has_node(alone) && self.notes.len() < MOST_NOTES {
                    self.note(row, "a node with no edge");
                }
                builder.add_node(alone);
            }
            _ => {
                return Err(Error::file(format!(
                    "expected the two ends of an edge, but found `{}`",
                    clipped(row.line.text)
                ))
                .with_hint(HINT));
            }
        }
        Ok(())
    }
}

/// Whether the rows are an adjacency matrix, once the first `labels` fields of each are left out. That is a square of
/// bits, or a square of numbers with zeros on its diagonal.
fn is_matrix(rows: &[EdgeRow], labels: usize) -> bool {
    let entries = || rows.iter().flat_map(|row| &row.fields[labels..]).map(|field| number(field));
    rows.iter().all(|row| row.fields.len() == labels + rows.len())
        && entries().all(|entry| entry.is_some())
        && (entries().step_by(rows.len() + 1).all(|entry| entry == Some(0.0))
            || entries().all(|entry| entry == Some(0.0) || entry == Some(1.0)))
}

/// Whether each row lists only nodes whose own rows list it in turn.
fn are_mutual(rows: &[EdgeRow]) -> bool {
    let pairs: FxHashSet<_> =
        rows.iter().flat_map(|row| row.fields[1..].iter().map(|other| (&row.fields[0], other))).collect();
    rows.iter().map(|row| &row.fields[0]).all_unique() && pairs.iter().all(|&(a, b)| pairs.contains(&(b, a)))
}

const HINT: &str = "write two nodes a line, or a node and its neighbours as in `a: b c`";

/// The most notes on single rows. A large file could otherwise get one for each row.
const MOST_NOTES: usize = 10;
