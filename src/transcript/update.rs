//! New expected output, which keeps the wildcards and the prose of the old.

use itertools::Itertools;

use super::expected::{ANY_LINES, canonical, line_matches, matches, without_times};
use super::prose::prose;
use super::verdicts::{NewLine, has_same_verdicts};

pub struct Update {
    pub output: Vec<String>,
    /// The old lines that are prose, by their indices. They go below the output, after a blank line.
    pub prose: Vec<usize>,
}

impl Update {
    pub fn new(expected: &[&str], actual: &[&str]) -> Self {
        let prose = prose(expected, actual);
        let rest = expected.iter().enumerate().filter(|(index, _)| prose.binary_search(index).is_err());
        let output = aligned(&rest.map(|(_, &line)| line).collect_vec(), actual);
        Self { output, prose }
    }
}

/// Lines that transcripts of format version 1 may hold, each with the line that is printed in its place.
const REPLACED: [(&str, &str); 1] = [(
    r"\begin{fitchproof} % needs \usepackage[arrayenv=tabular]{fitch}",
    r"\begin{fitchproof}[arrayenv=tabular] % needs \usepackage{fitch}",
)];

/// How a saved output differs from a new one that it does not match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Difference {
    /// It differs only in its notes, and in lines that were [`REPLACED`].
    Notes,
    /// It has the same verdict, with another of several right answers.
    Choice,
    Answer,
}

pub fn difference(saved: &[&str], new: &[NewLine]) -> Difference {
    let is_note = |line: &str| line.starts_with("note: ");
    let as_today = |line| REPLACED.iter().find(|(old, _)| *old == str::trim_end(line)).map_or(line, |(_, new)| *new);
    let saved = saved.iter().copied().filter(|line| !is_note(line)).map(as_today).collect_vec();
    let new = new.iter().copied().filter(|line| !is_note(line.text)).collect_vec();
    if matches(&saved, &new.iter().map(|line| line.text).collect_vec()) {
        return Difference::Notes;
    }
    let is_choice = new.iter().any(|line| line.is_one_of_several) && has_same_verdicts(&saved, &new);
    if is_choice { Difference::Choice } else { Difference::Answer }
}

/// Expected output that matches `actual`, and keeps as much of `expected` as an alignment with fewest edits can.
fn aligned(expected: &[&str], actual: &[&str]) -> Vec<String> {
    if expected.len().saturating_mul(actual.len()) > 4_000_000 {
        return actual.iter().map(|line| without_times(line)).collect();
    }
    let [patterns, lines] =
        [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect::<Vec<_>>());
    // `moves` gives the edits that are possible at pattern `p` and line `l`: what each costs, and how many patterns and
    // lines it takes. Of two that cost the same, the first is taken.
    let moves = |p: usize, l: usize| {
        let (pattern, line) = (patterns.get(p), lines.get(l));
        let any = pattern.is_some_and(|pattern| pattern == ANY_LINES);
        let both = pattern.zip(line).filter(|_| !any).map(|(pattern, line)| {
            let shared = pattern.bytes().zip(line.bytes()).take_while(|(a, b)| a == b).count();
            (if line_matches(pattern, line) { 0 } else { 100 - shared.min(50) }, 1, 1)
        });
        [
            both,
            line.filter(|_| any).map(|_| (0, 0, 1)),
            pattern.map(|_| (if any { 0 } else { 101 }, 1, 0)),
            line.map(|_| (101, 0, 1)),
        ]
    };
    let mut costs = vec![vec![0; lines.len() + 1]; patterns.len() + 1];
    let best = |costs: &[Vec<usize>], p, l| {
        moves(p, l).into_iter().flatten().min_by_key(|&(cost, dp, dl)| cost + costs[p + dp][l + dl])
    };
    for (p, l) in itertools::iproduct!((0..=patterns.len()).rev(), (0..=lines.len()).rev()) {
        costs[p][l] = best(&costs, p, l).map_or(0, |(cost, dp, dl)| cost + costs[p + dp][l + dl]);
    }
    let (mut result, mut p, mut l) = (Vec::new(), 0, 0);
    while let Some((cost, dp, dl)) = best(&costs, p, l) {
        match (cost, dp, dl) {
            (0, 1, _) => result.push(expected[p].to_owned()),
            (1.., _, 1) => result.push(without_times(actual[l])),
            _ => {}
        }
        (p, l) = (p + dp, l + dl);
    }
    result
}
