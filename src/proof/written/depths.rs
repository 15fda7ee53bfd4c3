//! How many subproofs each line is inside. Bars in the margin decide this, or else the indentation, or else the
//! subproofs that are cited.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rows::Margin;
use crate::proof::rules::System;
use crate::proof::{Citation, Line};

/// One way to nest the lines.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reading {
    pub depths: Vec<usize>,
    /// Whether the depths come from the citations, although the indentation shows well-formed subproofs.
    pub overrules_indentation: bool,
}

impl From<Vec<usize>> for Reading {
    fn from(depths: Vec<usize>) -> Self {
        Self { depths, overrules_indentation: false }
    }
}

/// The readings that the margins allow, the likeliest first. There is at least one, and the caller takes the one with
/// the fewest faults. Bars and indentation both give the depths 0, 1, 1, 0 here:
///
/// ```text
/// 1. q            1. q
/// 2. | p          2.     p
/// 3. | q          3.     q
/// 4. p -> q       4. p -> q
/// ```
pub fn readings(lines: &[Line], margins: &[Margin], system: System) -> Vec<Reading> {
    let opens = lines.iter().map(|line| line.rule.is_assumption()).collect_vec();
    let starts_inside = opens.first() == Some(&true);
    // Some books draw a bar beside the whole proof, so the first line shows how many bars stand for depth 0.
    let outermost = margins[0].bars.saturating_sub(starts_inside.into());
    let by_bars = || margins.iter().map(|margin| margin.bars.saturating_sub(outermost)).collect_vec();
    if !margins.iter().map(|margin| margin.bars).all_equal() {
        return vec![by_bars().into()];
    }
    // Here every line has the same number of bars. Under the standard rules those are only a margin, unless the first
    // line is an assumption.
    let bars_show_depth = margins[0].bars > 0 && (starts_inside || system == System::Own);
    let ignoring_indentation = || if bars_show_depth { by_bars() } else { by_citations(lines) };
    // Numbers may be padded to one width, or a longer number may push its formula to the right. Both are tried.
    let columns =
        [0, 1].map(|pushed| margins.iter().map(|margin| margin.column - pushed * margin.digits).collect_vec());
    let is_numbered = margins.iter().any(|margin| margin.number.is_some());
    let mut readings = Vec::new();
    for columns in columns.iter().dedup() {
        let Some(indent) = indent_width(columns, &opens) else {
            readings.extend((columns.iter().all_equal() || readings.is_empty()).then(|| ignoring_indentation().into()));
            continue;
        };
        let depths = by_indentation(columns, &opens, indent);
        let may_be_accident = indent == 1 && is_numbered;
        let overrules_indentation = !may_be_accident && is_nested(&depths, &opens);
        readings.push(depths.into());
        if may_be_accident || system == System::Standard {
            readings.push(Reading { depths: ignoring_indentation(), overrules_indentation });
        }
    }
    readings.into_iter().unique().collect()
}

/// The width of one level of indentation: the least by which an assumption is further in than the line before it.
/// `None` if no assumption is indented. `opens` tells for each line whether it is an assumption.
fn indent_width(columns: &[usize], opens: &[bool]) -> Option<usize> {
    let before = columns.iter().min().into_iter().chain(columns);
    let indents = columns.iter().zip(before).zip(opens).filter(|(_, opens)| **opens);
    let indents = indents.filter_map(|((column, before), _)| column.checked_sub(*before)).filter(|&indent| indent > 0);
    // One column may be only the extra digit of a longer number, so any wider indent is preferred.
    indents.min_by_key(|&indent| (indent == 1, indent))
}

/// The depths that the formulas' columns show. Columns may be a little uneven: with an indent of 4, the columns 0, 4,
/// 5, 0 give the depths 0, 1, 1, 0.
fn by_indentation(columns: &[usize], opens: &[bool], indent: usize) -> Vec<usize> {
    let slack = (indent.min(5) - 1) / 2;
    // The column of depth 0. There is none if the proof starts with an assumption and no line is left of that.
    let outermost = match columns.iter().copied().min() {
        Some(least) if opens[0] && least + slack >= columns[0] => None,
        least if opens[0] => least,
        _ => Some(columns[0]),
    };
    // The column of each subproof that is open.
    let mut open: Vec<usize> = Vec::new();
    let depth = |(&column, &opens): (&usize, &bool)| {
        let mut last_closed = None;
        while let Some(inner) = open.pop_if(|inner| *inner > column + slack) {
            last_closed = Some(inner);
        }
        let current = open.last().copied().or(outermost);
        let is_further_in = current.is_none_or(|current| column > current + slack);
        // A line between two levels belongs to the nearer.
        let is_nearer_to_closed = last_closed
            .zip(current)
            .is_none_or(|(last_closed, current)| last_closed - column < column.saturating_sub(current));
        if is_further_in && (opens || is_nearer_to_closed) {
            open.push(column);
        }
        open.len()
    };
    columns.iter().zip(opens).map(depth).collect()
}

/// Whether the depths are well formed: every assumption is inside a subproof, and only an assumption goes deeper than
/// the line before it, by one level.
fn is_nested(depths: &[usize], opens: &[bool]) -> bool {
    let before = std::iter::once(&0).chain(depths);
    let fits = |((&depth, &before), &opens)| depth <= before + usize::from(opens) && depth >= usize::from(opens);
    depths.iter().zip(before).zip(opens).all(fits)
}

/// The depths that the citations show. Each assumption opens a subproof, and a citation such as `->I 2-4` tells where
/// it ends. One that is never cited stays open.
fn by_citations(lines: &[Line]) -> Vec<usize> {
    let mut ends = FxHashMap::default();
    for (line, number) in lines.iter().zip(1..) {
        let is_assumption = |first: usize| (1..number).contains(&first) && lines[first - 1].rule.is_assumption();
        if let Some([first, last]) = subproof_cited_as_lines(line)
            && is_assumption(first)
        {
            ends.entry(first).or_insert(last);
        }
        for &citation in &line.from {
            if let Citation::Subproof(first, last) = citation {
                ends.insert(first, last.min(number - 1));
            }
        }
    }
    let mut open = Vec::new();
    let depth = |(line, number): (&Line, usize)| {
        while open.pop_if(|first| ends.get(first).is_some_and(|&last| last < number)).is_some() {}
        if line.rule.is_assumption() {
            open.push(number);
        }
        open.len()
    };
    lines.iter().zip(1..).map(depth).collect()
}

/// The ends of the subproof that a line means, if its rule needs a subproof but it cites lines. `→I 2, 3` is wrong, but
/// it still shows that a subproof runs from 2 to 3.
fn subproof_cited_as_lines(line: &Line) -> Option<[usize; 2]> {
    let schemas = &line.rule.schemas;
    if schemas.is_empty() || schemas.iter().any(|schema| schema.form.subproofs.is_empty()) {
        return None;
    }
    match line.from[..] {
        [.., Citation::Line(a), Citation::Line(b)] => Some([a.min(b), a.max(b)]),
        [Citation::Line(only)] => Some([only, only]),
        _ => None,
    }
}
