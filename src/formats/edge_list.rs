//! Plain lists of edges, as people type them and as spreadsheets and graph libraries write them.
//!
//! A list is some opening rows (titles, column names, counts), and then rows of two nodes. After the first edge,
//! every row has to be an edge or a single node.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::fields::{Separator, is_comment, is_natural, is_rule, is_spreadsheet_error, without_decimals};
use super::{Line, Source};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::graph::{Graph, GraphBuilder};
use crate::words::clipped;

struct Row<'a> {
    line: Line<'a>,
    fields: Vec<Cow<'a, str>>,
    /// Whether `{...}` with something in it stood at the end.
    has_attributes: bool,
}

fn is_number(field: &str) -> bool {
    field.contains(|c: char| c.is_ascii_digit()) && field.replace(',', ".").parse::<f64>().is_ok()
}

/// A name that is longer than `7`, `b` or `v12`.
fn is_word(field: &str) -> bool {
    field.chars().filter(|c| c.is_alphabetic()).count() > 2
}

impl<'a> Row<'a> {
    fn new(line: Line<'a>, text: &'a str, separator: Separator) -> Self {
        let attributes = text.strip_suffix('}').and_then(|text| text.split_once('{'));
        let (text, attributes) = attributes.unwrap_or((text, ""));
        let mut fields = separator.split(text).collect_vec();
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        if fields.len() > 2 && ["-", "--", "–", "—", "->", "<->", "→", "↔"].contains(&&*fields[1]) {
            fields.remove(1);
        }
        if let [Cow::Borrowed(only)] = fields[..] {
            let is_short = |&(from, to): &(&str, &str)| !is_word(from) && !is_word(to);
            let joined = ["<->", "->", "--", "–"].iter().find_map(|sign| only.split_once(sign));
            let ends = joined.or_else(|| only.split_once('-').filter(is_short));
            if let Some((from, to)) = ends.filter(|(from, to)| !from.is_empty() && !to.is_empty()) {
                fields = vec![from.trim().into(), to.trim().into()];
            }
        }
        Self { line, fields, has_attributes: !attributes.trim().is_empty() }
    }

    /// Its first two fields, or its only one.
    fn nodes(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().take(2).map(|field| without_decimals(field))
    }

    fn has_two_nodes(&self) -> bool {
        self.nodes().filter(|node| !node.is_empty()).count() == 2
    }

    fn is_edge(&self) -> bool {
        self.has_two_nodes() && self.fields[2..].iter().all(|weight| weight.is_empty() || is_number(weight))
    }

    /// The node of a row such as `a: b c d`.
    fn hub(&self) -> Option<&str> {
        self.fields.first()?.strip_suffix(':').filter(|node| !node.is_empty())
    }

    fn numbers(&self) -> Option<Vec<usize>> {
        self.fields.iter().map(|field| field.parse().ok()).collect()
    }

    /// The columns of the two ends, if this row names them.
    fn named_columns(&self) -> Option<[usize; 2]> {
        const NAMES: &str = "source target,from to,src dst,src dest,source destination,origin destination,start end,\
                             tail head,node1 node2,nodea nodeb,vertex1 vertex2,fromnodeid tonodeid,id1 id2";
        let plain = |field: &Cow<str>| field.to_lowercase().replace([' ', '_'], "");
        let column = |name: &str| self.fields.iter().position(|field| plain(field) == name);
        NAMES
            .split(',')
            .filter_map(|pair| pair.split_once(' '))
            .find_map(|(from, to)| Some([column(from)?, column(to)?]))
    }
}

/// The parts of a line that are a row each: itself, or each pair in `[(1, 2), (2, 3)]`.
fn parts(line: &str) -> Vec<&str> {
    let line = line.split_once(" #").map_or(line, |(data, _)| data.trim_end());
    if !line.starts_with(['(', '[', '{', ']']) {
        return vec![line];
    }
    let parts = line.split(['(', ')', '[', ']', '{', '}']).map(str::trim);
    parts.filter(|part| part.contains(char::is_alphanumeric)).collect()
}

/// A sign that parts most lines. Spaces serve wherever they give nothing but edges, since some files mix the two.
fn separator(lines: &[Line], is_csv: bool) -> Separator {
    let sample =
        || lines.iter().rev().take(200).flat_map(|&line| parts(line.text).into_iter().map(move |text| (line, text)));
    let is_plain = |(line, text)| Some(Row::new(line, text, Separator::Loose)).is_some_and(|row| row.fields.len() <= 2);
    let parts_most = |&sign: &char| {
        let edges = sample().filter(|&(line, text)| Row::new(line, text, Separator::Sign(sign)).fields.len() > 1);
        2 * edges.count() > sample().count()
    };
    let is_spacing =
        |sign| sign == '\t' && sample().all(|(line, text)| Row::new(line, text, Separator::Loose).is_edge());
    let has_hub = sample().any(|(line, text)| Row::new(line, text, Separator::Loose).hub().is_some());
    let sign = [';', '\t', ',', '|'].into_iter().find(parts_most);
    let needed = sign.filter(|&sign| is_csv || sign == '|' || !has_hub && !is_spacing(sign) && !sample().all(is_plain));
    needed.map_or(Separator::Loose, Separator::Sign)
}

struct Reader<'a> {
    source: Source<'a>,
    notes: &'a mut Vec<String>,
    /// The columns of the two ends, once a row has named them. Any text may then stand in the others.
    columns: Option<[usize; 2]>,
    /// The number of nodes, once a row has given it.
    size: Option<usize>,
}

pub fn read_edge_list(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Graph> {
    let is_remark = |text: &str| {
        is_comment(text) || text.starts_with('%') || text.starts_with("//") || text == "sep=;" || is_rule(text)
    };
    let lines = source.lines().filter(|line| !is_remark(line.text)).collect_vec();
    let (separator, mut rows) = (separator(&lines, source.extension() == "csv"), Vec::new());
    for line in lines {
        let texts = parts(line.text).into_iter().map(|text| text.trim_matches('|'));
        rows.extend(texts.map(|text| Row::new(line, text, separator)).filter(|row| !row.fields.is_empty()));
        budget.allow_nodes(rows.len())?;
    }
    // A comment as DIMACS has it, which cannot be an edge from `c`.
    let has_names = rows.iter().any(|row| row.fields[0] != "c" && row.is_edge() && !row.nodes().all(is_natural));
    let has_numbers = rows.iter().any(|row| row.is_edge() && row.nodes().all(is_natural));
    rows.retain(|row| {
        let is_prose = row.fields.len() > 2 && !row.is_edge() || has_numbers && !has_names && row.nodes().any(is_word);
        !(row.fields[0] == "c"
            && is_prose
            && separator == Separator::Loose
            && row.fields[1..].iter().any(|field| is_word(field)))
    });
    let mut reader = Reader { source, notes, columns: None, size: None };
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
    if rows.iter().any(|row| row.has_attributes || row.fields.len() > 2 && row.hub().is_none()) {
        notes.push(format!("{} has weights or other columns, which are ignored", source.name));
    }
    let graph = builder.finish(notes);
    notes.extend(doubt_about_names(&graph));
    Ok(graph)
}

/// A note for two nodes that are probably one, such as `Bern` and `bern`.
fn doubt_about_names(graph: &Graph) -> Option<String> {
    let mut seen = FxHashMap::default();
    graph.nodes().map(|node| graph.name(node)).filter(|name| is_word(name)).find_map(|name| {
        let plain: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let other = seen.insert(plain, name)?;
        Some(format!("`{}` and `{}` are two nodes; spell them alike if they are one", clipped(other), clipped(name)))
    })
}

impl Reader<'_> {
    fn note(&mut self, row: &Row, reading: &str) {
        self.notes.push(format!(
            "{}: `{}` is read as {reading}",
            self.source.place(row.line.number),
            clipped(row.line.text)
        ));
    }

    /// Reads the rows that come before the data, and gives their number.
    fn opening(&mut self, rows: &[Row], separator: Separator) -> usize {
        const MOST: usize = 20;
        for (index, row) in rows.iter().enumerate().take(MOST) {
            let rest = &rows[index + 1..];
            let nodes: FxHashSet<&str> = rest.iter().flat_map(Row::nodes).collect();
            let is_apart = !row.fields.iter().any(|field| nodes.contains(without_decimals(field)));
            let named =
                row.named_columns().filter(|columns| columns.iter().all(|&at| !nodes.contains(&*row.fields[at])));
            if let (Some(columns), false) = (named, rest.is_empty()) {
                self.columns = Some(columns);
                return index + 1;
            }
            if !rest.iter().any(Row::has_two_nodes) || row.hub().is_some() && !is_apart {
                return index;
            }
            if is_apart && rest.iter().take(2).any(|row| row.named_columns().is_some()) {
                self.note(row, "a title");
            } else if let Some(counts) = row.numbers() {
                let Some(what) = self.counts(&counts, rest) else { return index };
                self.note(row, &format!("{what}; if that is wrong, move the line down"));
            } else if !self.is_title(row, rest, is_apart) {
                let joins_others = rest.iter().flat_map(Row::nodes).count() > nodes.len();
                if is_apart && joins_others && row.nodes().all(is_word) && row.line.text.contains([',', ';']) {
                    self.note(row, "an edge; if it is a header, start it with #");
                }
                return index;
            } else if separator != Separator::Loose && row.fields.len() > 2 && rest[0].fields.len() == row.fields.len()
            {
                self.note(row, "a header, with the two ends in the first columns");
                self.columns = Some([0, 1]);
                return index + 1;
            } else {
                self.note(row, "a title");
            }
        }
        rows.len().min(MOST)
    }

    /// What a row of numbers says about the rest, if it fits as counts.
    fn counts(&mut self, counts: &[usize], rest: &[Row]) -> Option<&'static str> {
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

    fn is_title(&self, row: &Row, rest: &[Row], is_apart: bool) -> bool {
        let nodes = || rest.iter().filter(|row| row.is_edge()).flat_map(Row::nodes);
        let is_named = |field: &str| nodes().any(|node| node == field);
        match row.fields.len() {
            _ if row.hub().is_some() => !rest.iter().all(|row| row.hub().is_some()),
            // Among numbers any name stands out, and among short names a word does.
            _ if row.is_edge() || row.fields.len() == 1 => {
                // More titles may follow.
                let titles = rest.iter().take(3).take_while(|row| row.nodes().any(is_word)).count().min(rest.len() - 1);
                let nodes = || rest[titles..].iter().filter(|row| row.is_edge()).flat_map(Row::nodes);
                let among_numbers = nodes().all(is_natural) && !row.nodes().all(is_natural);
                let among_letters = row.nodes().any(is_word) && !nodes().any(is_word);
                let is_heading = row.fields.len() == 1 && row.nodes().any(is_word);
                let words_apart = row.nodes().filter(|node| !is_natural(node)).all(|node| !is_named(node));
                (is_apart || words_apart && row.nodes().any(is_word)) && (among_numbers || among_letters || is_heading)
            }
            // Most of its words are nodes if it is a row of an adjacency list.
            length => 2 * row.fields.iter().take(50).filter(|field| is_named(field)).count() < length.min(50),
        }
    }

    /// Refuses the other layouts of numbers, whose rows could pass for edges with weights.
    fn check_shape(&self, rows: &[Row]) -> Result<()> {
        let name = self.source.name;
        if !rows.iter().any(|row| row.fields.len() > 1) {
            return Err(Error::file(format!("{name} has no `p edge` line and no edge")));
        }
        let wide = || rows.iter().filter(|row| row.fields.len() > 1);
        let is_whole = |field: &Cow<str>| field.parse::<i64>().is_ok();
        if self.columns.is_some()
            || wide().all(|row| row.fields.len() == 2)
            || !wide().all(|row| row.fields.iter().all(is_whole))
        {
            return Ok(());
        }
        let is_bit = |field: &Cow<str>| field == "0" || field == "1";
        let is_square = rows.iter().all(|row| row.fields.len() == rows.len());
        let has_empty_diagonal = || rows.iter().enumerate().all(|(index, row)| row.fields[index] == "0");
        let what = if is_square && (has_empty_diagonal() || rows.iter().all(|row| row.fields.iter().all(is_bit))) {
            "an adjacency matrix"
        } else if wide().all(|row| row.fields.last().is_some_and(|last| last == "0")) {
            "a list of clauses"
        } else if !wide().map(|row| row.fields.len()).all_equal() {
            "an adjacency list"
        } else {
            return Ok(());
        };
        Err(Error::file(format!("{name} looks like {what}, and not like a list of edges")).hint(HINT))
    }

    fn add(&mut self, row: &Row, builder: &mut GraphBuilder) -> Result<()> {
        let field =
            |column: usize| row.fields.get(column).map(|field| without_decimals(field)).filter(|node| !node.is_empty());
        let [from, to] = self.columns.unwrap_or([0, 1]).map(field);
        if let Some(error) = [from, to].into_iter().flatten().find(|node| is_spreadsheet_error(node)) {
            return Err(Error::file(format!("`{}` is a spreadsheet's error, and not a node", clipped(error))));
        }
        match (row.hub(), from, to) {
            (Some(hub), ..) => {
                builder.add_node(hub);
                row.fields[1..].iter().for_each(|neighbour| builder.add_edge(hub, neighbour));
            }
            (_, Some(from), Some(to)) if self.columns.is_some() || row.is_edge() => builder.add_edge(from, to),
            (_, Some(alone), None) if !alone.contains(char::is_whitespace) || builder.has_node(alone) => {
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
                .hint(HINT));
            }
        }
        Ok(())
    }
}

const HINT: &str = "write two nodes a line, or a node and its neighbours as in `a: b c`";

/// A large file may have any number of rows that deserve one.
const MOST_NOTES: usize = 10;
