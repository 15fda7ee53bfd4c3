//! How deep each line is: by its bars, or else by its indentation, or else by the subproofs that are cited.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rows::Margin;
use crate::proof::rules::System;
use crate::proof::{Citation, Line};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reading {
    pub depths: Vec<usize>,
    /// Whether it sets aside an indentation that nests.
    pub overrules_indentation: bool,
}

impl From<Vec<usize>> for Reading {
    fn from(depths: Vec<usize>) -> Self {
        Self { depths, overrules_indentation: false }
    }
}

/// The readings that the margins allow, the likeliest first. There is at least one.
pub fn readings(lines: &[Line], margins: &[Margin], system: System) -> Vec<Reading> {
    let opens = lines.iter().map(|line| line.rule.is_assumption()).collect_vec();
    let starts_inside = opens.first() == Some(&true);
    // The outermost bar may be there or not.
    let outermost = margins[0].bars.saturating_sub(starts_inside.into());
    let by_bars = || margins.iter().map(|margin| margin.bars.saturating_sub(outermost)).collect_vec();
    if !margins.iter().map(|margin| margin.bars).all_equal() {
        return vec![by_bars().into()];
    }
    // The standard rules take a bar beside every line for a margin, unless it starts at an assumption.
    let heeds_bars = margins[0].bars > 0 && (starts_inside || system == System::Own);
    let flat = || if heeds_bars { by_bars() } else { by_citations(lines) };
    // Numbers may be padded to one width, or push their lines along.
    let columns =
        [0, 1].map(|pushed| margins.iter().map(|margin| margin.column - pushed * margin.digits).collect_vec());
    let is_numbered = margins.iter().any(|margin| margin.number.is_some());
    let mut readings = Vec::new();
    for columns in columns.iter().dedup() {
        let Some(step) = step(columns, &opens) else {
            readings.extend((columns.iter().all_equal() || readings.is_empty()).then(|| flat().into()));
            continue;
        };
        let (depths, is_slight) = (by_indentation(columns, &opens, step), step == 1 && is_numbered);
        let overrules_indentation = !is_slight && is_nested(&depths, &opens);
        readings.push(depths.into());
        if is_slight || system == System::Standard {
            readings.push(Reading { depths: flat(), overrules_indentation });
        }
    }
    readings.into_iter().unique().collect()
}

/// The least by which an assumption is further in than the line before it, if any is.
fn step(columns: &[usize], opens: &[bool]) -> Option<usize> {
    let before = columns.iter().min().into_iter().chain(columns);
    let steps = columns.iter().zip(before).zip(opens).filter(|(_, opens)| **opens);
    let steps = steps.filter_map(|((column, before), _)| column.checked_sub(*before)).filter(|&step| step > 0);
    // A step of one column may be a longer number's.
    steps.min_by_key(|&step| (step == 1, step))
}

fn by_indentation(columns: &[usize], opens: &[bool], step: usize) -> Vec<usize> {
    let slack = (step.min(5) - 1) / 2;
    let outermost = match columns.iter().copied().min() {
        Some(least) if opens[0] && least + slack >= columns[0] => None,
        least if opens[0] => least,
        _ => Some(columns[0]),
    };
    // The column of each subproof that is open.
    let mut open: Vec<usize> = Vec::new();
    let depth = |(&column, &opens): (&usize, &bool)| {
        let mut left = None;
        while let Some(inner) = open.pop_if(|inner| *inner > column + slack) {
            left = Some(inner);
        }
        let current = open.last().copied().or(outermost);
        let is_further_in = current.is_none_or(|current| column > current + slack);
        // A line between two levels belongs to the nearer.
        let is_nearer_left =
            left.zip(current).is_none_or(|(left, current)| left - column < column.saturating_sub(current));
        if is_further_in && (opens || is_nearer_left) {
            open.push(column);
        }
        open.len()
    };
    columns.iter().zip(opens).map(depth).collect()
}

/// Whether each assumption is one level in, and no other line goes in.
fn is_nested(depths: &[usize], opens: &[bool]) -> bool {
    let before = std::iter::once(&0).chain(depths);
    let fits = |((&depth, &before), &opens)| depth <= before + usize::from(opens) && depth >= usize::from(opens);
    depths.iter().zip(before).zip(opens).all(fits)
}

fn by_citations(lines: &[Line]) -> Vec<usize> {
    let mut ends = FxHashMap::default();
    for (line, number) in lines.iter().zip(1..) {
        let is_assumption = |first: usize| (1..number).contains(&first) && lines[first - 1].rule.is_assumption();
        // `→I 2, 3` is wrong, but it shows where the subproof ends.
        let wants_subproofs = line.rule.schemas.iter().all(|schema| !schema.form.subproofs.is_empty());
        if let (&[.., Citation::Line(first), Citation::Line(last)] | &[Citation::Line(first @ last)], true) =
            (&line.from[..], wants_subproofs && !line.rule.schemas.is_empty())
            && is_assumption(first.min(last))
        {
            ends.entry(first.min(last)).or_insert(first.max(last));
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
