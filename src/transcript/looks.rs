//! What a line of a transcript looks like: like ponens's own output, or like a person's prose.

use itertools::Itertools;

use super::expected::{ANY_TEXT, line_matches};
use super::own_lines::OWN_LINES;
use crate::grammar::{self, Rule};

/// Whether the line is one that ponens prints: a sentence of an answer, or a part of a table, a tree or an export.
pub fn is_own_line(line: &str) -> bool {
    let numbered = line.trim_start().split(' ').map(|word| if is_number(word) { "N" } else { word }).join(" ");
    OWN_LINES.iter().any(|pattern| line_matches(pattern, &numbered))
        || line.contains(['│', '┼', '├', '└', '┌', '╌'])
        || line.starts_with(' ') && line.trim_start().starts_with('^')
}

/// Whether a word is a number as answers write it: `12`, `1,024`, `3:` or, for a time, `[..]`.
fn is_number(word: &str) -> bool {
    let word = word.trim_end_matches([':', ',']);
    word == ANY_TEXT
        || !word.is_empty() && word.chars().all(|c| c.is_ascii_digit() || ",.".contains(c)) && !word.ends_with('.')
}

/// Whether the line is a count, or a clause of DIMACS such as `1 -2 0`.
pub fn is_numbers(line: &str) -> bool {
    line.split(' ').all(|word| word.ends_with(|c: char| c.is_ascii_digit()) && shape(word).eq(['0']))
}

/// The line with each word as `a` and each number as `0`, so that two rows of a list are alike: `a := 0` for `n := 12`.
pub fn shape(line: &str) -> impl Iterator<Item = char> {
    let class = |c: char| match c {
        '0'..='9' | '-' => '0',
        _ if c.is_alphabetic() => 'a',
        _ => c,
    };
    line.chars().map(class).dedup()
}

/// Whether the line is a formula or markup, or is in columns as steps, proofs and CSV are.
pub fn is_set_out(line: &str) -> bool {
    line.contains("  ")
        || line.starts_with(['\\', '<', '{', '}', '$', '|', '%', ' '])
        || !is_wordy(line) && has_connective(line)
        || is_list(line)
}

/// Whether the line is a row of CSV, or names with commas between them such as `Cout, IN, x1`.
fn is_list(line: &str) -> bool {
    line.contains(',') && line.split(", ").all(|item| !item.contains(' '))
}

fn has_connective(line: &str) -> bool {
    grammar::contains(Rule::sign_in_output, line)
}

/// Whether the line is three or more words of running text, such as `see the next page`, with no columns, list or
/// colon.
pub fn is_phrase(line: &str) -> bool {
    is_wordy(line) && line.split(' ').count() > 2 && !is_list(line) && !line.contains("  ") && !line.contains(": ")
}

fn is_word(token: &str) -> bool {
    let word = token.trim_matches(|c: char| !c.is_alphanumeric());
    word.chars().count() > 1 && word.chars().all(|c| c.is_alphabetic() || "'’-".contains(c))
}

/// Whether the line is mostly words and has at least two, as `p is not needed` has.
pub fn is_wordy(line: &str) -> bool {
    let words = line.split_whitespace().filter(|token| is_word(token)).count();
    words >= 2 && 2 * words > line.split_whitespace().count()
}

/// Whether the line is written as a person writes and ponens does not. It starts with a capital, a label or the sign of
/// a comment, or it ends in a full stop, as `See page 12.` does.
pub fn is_sentence(line: &str) -> bool {
    let first = line.split(' ').next().unwrap_or("");
    let is_capitalised = is_word(first) && line.starts_with(char::is_uppercase) && line.contains(' ');
    let has_stop = line.strip_suffix(['.', '!', '?', '。']).is_some_and(|text| !text.ends_with(['.', '?']));
    let has_no_case = line.chars().filter(|&c| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase()).count() > 3;
    let starts_as_formula = line.split_whitespace().nth(1).is_some_and(has_connective);
    ["#", "//", "- ", "* ", "===", "── "].iter().any(|start| line.starts_with(start))
        || has_stop
        || has_label(line)
        || (is_capitalised || has_no_case) && !starts_as_formula && !is_list(line)
}

/// Whether the line starts like `1.`, `a)` or `Q2:`.
pub fn has_label(line: &str) -> bool {
    let first = line.split(' ').next().unwrap_or("");
    first.strip_suffix([')', '.']).is_some_and(|label| label.len() < 4 && !label.contains('('))
        || first.ends_with(':') && first.starts_with(char::is_uppercase)
}
