//! Which kind of file a text is.

use itertools::Itertools;

use super::foreign::{Foreign, WCNF};
use super::{Source, SourceLine, clauses, graph, table};
use crate::budget::Budget;
use crate::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    Clauses,
    Graph,
    TruthTable,
    Formulas,
}

/// The first lines of a file, without those that some format takes for comments.
fn opening(source: Source<'_>) -> impl Iterator<Item = SourceLine<'_>> {
    let is_comment = |line: &str| line.starts_with(['#', '%', 'c', 'C']) && !line.starts_with("cnf(");
    source.lines().filter(move |line| !is_comment(line.text)).take(20)
}

/// The kind that a file says it is, by a header such as `p cnf 3 2` or else by its extension. A foreign format is
/// refused by name.
pub fn declared_kind(source: Source) -> Result<Option<FileKind>> {
    for SourceLine { number, text } in opening(source) {
        if let Some(foreign) = Foreign::of_line(text) {
            return Err(source.error_at(number, foreign.refusal()));
        }
        if graph::is_header(text) {
            return Ok(Some(FileKind::Graph));
        }
        if clauses::is_header(text) {
            return Ok(Some(FileKind::Clauses));
        }
    }
    Ok(match &*source.extension() {
        "wcnf" => return Err(WCNF.refusal().within(source.name)),
        "cnf" => Some(FileKind::Clauses),
        "col" | "edges" => Some(FileKind::Graph),
        _ => opening(source).next().filter(|line| graph::is_edge_line(line.text)).map(|_| FileKind::Graph),
    })
}

/// The kind that a file is taken for where formulas are wanted, if it declares none.
pub fn likeliest_kind(source: Source, budget: &Budget) -> Result<FileKind> {
    if table::is_table(source, budget)? {
        return Ok(FileKind::TruthTable);
    }
    let lines = opening(source).map(|line| line.text).collect_vec();
    let starts_as_clauses = match lines.first() {
        // A line with nothing but 1 or 0 is also a formula.
        Some(first) if clauses::is_clause(first) => {
            lines.iter().take_while(|line| clauses::is_clause(line)).any(|line| !["0", "1", "-1"].contains(line))
        }
        Some(first) => Foreign::of_clause(first).is_some(),
        None => false,
    };
    if starts_as_clauses || source.extension() == "dimacs" { Ok(FileKind::Clauses) } else { Ok(FileKind::Formulas) }
}
