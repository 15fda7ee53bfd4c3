//! Telling prose under a command from its old output. A line is prose unless something shows that it is output.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::expected::{ANY_LINES, ANY_TEXT, canonical, line_matches};

/// How many lines are compared each with each.
const MOST_COMPARED: usize = 500;

/// The places of the lines of `expected` that are prose, now that the command's output is `actual`.
pub fn prose(expected: &[&str], actual: &[&str]) -> Vec<usize> {
    let [old, new] = [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect_vec());
    let [old_lines, new_lines] = [&old, &new].map(|lines| lines.iter().collect::<FxHashSet<_>>());
    let patterns = old.iter().filter(|line| line.contains(ANY_TEXT)).take(MOST_COMPARED).collect_vec();
    let is_expected = |line: &String| old_lines.contains(line) || patterns.iter().any(|old| line_matches(old, line));
    // Only a new line can have an earlier wording.
    let changed = new.iter().filter(|line| !is_expected(line)).take(MOST_COMPARED).collect_vec();
    let (mut prose, mut in_stray, mut in_error, mut has_answer) = (Vec::<usize>::new(), false, false, false);
    for (index, line) in old.iter().enumerate() {
        let is_current = new_lines.contains(line) || line == ANY_LINES || line.contains(ANY_TEXT);
        // A command that lacks its space keeps its own output.
        in_stray |= line.starts_with('>') && !is_current;
        let is_message = !has_answer
            && (line.starts_with("error: ") || line.starts_with("note: ") && index + 1 < old.len())
            || in_error && (line.starts_with("  ") || line.starts_with("hint: "));
        let follows_prose = prose.last().is_some_and(|last| last + 1 == index);
        let is_stale = || {
            let may_be = !changed.is_empty() && !is_sentence(line) && !follows_prose;
            let is_first = !has_answer && new.first().is_some_and(|first| !is_expected(first));
            !changed.iter().any(|new| has_remark(line, new))
                && (changed.iter().any(|new| resembles(line, new)) || may_be && (is_first || is_set_out(line)))
        };
        if in_stray || !(is_current || is_message || is_answer(line) || is_stale()) {
            prose.push(index);
        } else {
            in_error = line.starts_with("error: ") || in_error && is_message;
            has_answer |= !line.starts_with("note: ");
        }
    }
    prose
}

/// Whether the line is, from end to end, an answer or a part of a table.
fn is_answer(line: &str) -> bool {
    const VERDICTS: &str = "tautology|not a tautology|satisfiable|unsatisfiable|contingent|equivalent|not equivalent|\
                            valid|not valid|true|false|the solution is unique|the solution is not unique";
    VERDICTS.split('|').contains(&line)
        || line.bytes().all(|byte| byte.is_ascii_digit())
        || ["model: ", "counterexample: "].iter().any(|start| line.starts_with(start) && line.contains('='))
        || line.contains(|c| ('\u{2500}'..='\u{257f}').contains(&c))
}

/// Whether the line is a formula, or is in columns as steps and proofs are.
fn is_set_out(line: &str) -> bool {
    line.trim_start().contains("  ") || !is_wordy(line) && has_connective(line) && !line.contains(['.', '*', '?'])
}

fn has_connective(line: &str) -> bool {
    line.contains(['&', '|', '∧', '∨', '→', '↔', '='])
}

/// Whether the line is the output `new` with a remark beside it.
fn has_remark(line: &str, new: &str) -> bool {
    line.strip_prefix(new).is_some_and(|rest| ["  ", "\t", " #", " //", " <- "].iter().any(|gap| rest.starts_with(gap)))
}

fn resembles(line: &str, new: &str) -> bool {
    let starts_alike =
        line.split_once(' ').is_some_and(|(first, _)| first.len() > 5 && new.starts_with(&format!("{first} ")));
    starts_alike && !is_sentence(line)
        || line.len().max(new.len()) < 500 && strsim::normalized_levenshtein(line, new) > 0.6
}

fn is_word(token: &str) -> bool {
    let word = token.trim_matches(|c: char| !c.is_alphanumeric());
    word.chars().count() > 1 && word.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
}

fn is_wordy(line: &str) -> bool {
    let words = line.split_whitespace().filter(|token| is_word(token)).count();
    words >= 2 && 2 * words > line.split_whitespace().count()
}

/// Whether the line is written as ponens writes no answer: with a capital or a full stop, or as a comment.
fn is_sentence(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("");
    let is_capitalised = is_word(first) && line.starts_with(char::is_uppercase) && first.contains(char::is_lowercase);
    let has_stop =
        line.strip_suffix(['.', '!', '?', '。']).is_some_and(|text| !text.ends_with(['.', '?']) && !text.is_empty());
    let has_no_case = line.chars().filter(|&c| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase()).count() > 3;
    let is_formula = !is_wordy(line) && has_connective(line);
    line.starts_with('#') || line.starts_with("//") || has_stop || (is_capitalised || has_no_case) && !is_formula
}
