//! New expected output, which keeps the wildcards and the prose of the old.

use itertools::Itertools;

use super::expected::{ANY_LINES, canonical, line_matches, without_times};

pub struct Update {
    pub output: Vec<String>,
    /// The old lines that are prose, by their places. They go below the output, after a blank line.
    pub prose: Vec<usize>,
}

impl Update {
    pub fn new(expected: &[&str], actual: &[&str]) -> Self {
        let (mut prose, mut in_stray) = (Vec::<usize>::new(), false);
        for (index, line) in expected.iter().enumerate() {
            let goes_on = prose.last().is_some_and(|last| last + 1 == index);
            let stands_for_output = index == 0 && !actual.is_empty();
            let is_prose = is_sentence(line)
                || goes_on && !starts_as_answer(line)
                || !stands_for_output && is_wordy(line) && !is_like_output(line);
            // A command that lacks its space keeps its own output.
            in_stray |= line.starts_with('>') && !resembles_any(line, actual);
            if in_stray || is_prose && !resembles_any(line, actual) {
                prose.push(index);
            }
        }
        let rest = expected.iter().enumerate().filter(|(index, _)| prose.binary_search(index).is_err());
        Self { output: aligned(&rest.map(|(_, &line)| line).collect_vec(), actual), prose }
    }
}

fn is_word(token: &str) -> bool {
    let word = token.trim_matches(|c: char| !c.is_alphanumeric());
    word.chars().count() > 1 && word.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
}

fn is_wordy(line: &str) -> bool {
    let (words, tokens) =
        (line.split_whitespace().filter(|token| is_word(token)).count(), line.split_whitespace().count());
    words >= 2 && 2 * words > tokens
}

/// Whether the line is written as ponens writes no answer: with a capital or a full stop, or as a comment.
fn is_sentence(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("");
    let is_capitalised = is_word(first) && line.starts_with(char::is_uppercase) && first.contains(char::is_lowercase);
    let has_stop = line.trim_end().strip_suffix(['.', '!', '。']).is_some_and(|text| !text.ends_with('.'));
    let has_no_case = line.chars().filter(|&c| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase()).count() > 3;
    let is_formula = !is_wordy(line) && line.contains(['&', '|', '∧', '∨', '=']);
    line.starts_with('#')
        || line.starts_with("//")
        || !is_like_output(line) && (has_stop || (is_capitalised || has_no_case) && !is_formula)
}

/// Whether the line starts as some of ponens's answers do.
fn starts_as_answer(line: &str) -> bool {
    const STARTS: &str = "note:|error:|hint:|model:|counterexample:|tautology|not a |not valid|not equivalent|not in |\
                          satisfiable|unsatisfiable|contingent|equivalent|valid|there the first |the solution is |\
                          no solution|there are more |correct:|wrote |conversion |colour |...";
    STARTS.split('|').any(|start| line.starts_with(start))
        || line.starts_with(|c| ('\u{2500}'..='\u{257f}').contains(&c))
}

/// The same, or as a row of a table, a step or a numbered line does.
fn is_like_output(line: &str) -> bool {
    let is_set_out = line.starts_with("  ") || line.starts_with(|c: char| c.is_ascii_digit());
    starts_as_answer(line) || is_set_out && !line.trim_end().ends_with('.')
}

/// Whether the line matches one of the output's, or is an earlier wording of one.
fn resembles_any(line: &str, actual: &[&str]) -> bool {
    let line = canonical(line);
    actual.iter().take(500).map(|other| canonical(other)).any(|other| {
        line_matches(&line, &other)
            || line.len().max(other.len()) < 500 && strsim::normalized_levenshtein(&line, &other) > 0.6
    })
}

/// Expected output that matches `actual`, and keeps as much of `expected` as an alignment with fewest edits can.
fn aligned(expected: &[&str], actual: &[&str]) -> Vec<String> {
    if expected.len().saturating_mul(actual.len()) > 4_000_000 {
        return actual.iter().map(|line| without_times(line)).collect();
    }
    let [patterns, lines] =
        [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect::<Vec<_>>());
    // The moves from a place, best first among equals: what each costs, and how many patterns and lines it takes.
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
