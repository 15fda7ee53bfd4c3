//! Telling prose under a command from its old output. A line is prose unless something shows that it is output.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::expected::{ANY_LINES, ANY_TEXT, canonical, line_matches};

/// How many lines are compared each with each.
const MOST_COMPARED: usize = 500;

/// The places of the lines of `expected` that are prose, now that the command's output is `actual`.
pub fn prose(expected: &[&str], actual: &[&str]) -> Vec<usize> {
    let [old, new] = [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect_vec());
    let new = NewOutput::new(&new, &old);
    // A command that lacks its space keeps its own output.
    let stray = old.iter().position(|line| line.starts_with('>') && !new.has(line)).unwrap_or(old.len());
    let is_sure = old[..stray].iter().map(|line| new.has(line) || new.had(line)).collect_vec();
    let last_sure = is_sure.iter().rposition(|&is_sure| is_sure).unwrap_or(0);
    let (mut prose, mut in_error, mut has_answer) = (Vec::<usize>::new(), false, false);
    for (index, line) in old[..stray].iter().enumerate() {
        // Notes come before the answer, and an error has the line and a hint under it.
        let is_message = line.starts_with("error: ") && (!has_answer || new.has_changed())
            || line.starts_with("note: ") && !has_answer && index + 1 < old.len()
            || in_error && (line.starts_with("  ") || line.starts_with("hint: "));
        let follows_prose = prose.last().is_some_and(|last| last + 1 == index);
        let is_likely = match has_answer {
            _ if follows_prose || is_sentence(line) && !new.is_labelled_as(line) || new.has_with_remark(line) => false,
            false if new.has_changed() => !is_phrase(line) || index < last_sure,
            false => is_numbers(line),
            true if index < last_sure => new.has_changed() || !is_phrase(line),
            true => new.has_changed() && (is_numbers(line) || is_set_out(line) && is_set_out(&old[index - 1])),
        };
        if is_message || is_likely || is_sure[index] && (!follows_prose || new.has(line) || new.has_changed()) {
            in_error = line.starts_with("error: ") || in_error && is_message;
            has_answer |= !line.starts_with("note: ");
        } else {
            prose.push(index);
        }
    }
    prose.into_iter().chain(stray..old.len()).collect()
}

/// A command's new output.
struct NewOutput<'a> {
    lines: &'a [String],
    all: FxHashSet<&'a str>,
    /// The first of the lines that were not expected.
    changed: Vec<&'a str>,
}

impl<'a> NewOutput<'a> {
    fn new(lines: &'a [String], old: &[String]) -> Self {
        let expected: FxHashSet<&str> = old.iter().map(String::as_str).collect();
        let patterns = old.iter().filter(|line| line.contains(ANY_TEXT)).take(MOST_COMPARED).collect_vec();
        let is_new = |line: &&str| !expected.contains(line) && !patterns.iter().any(|old| line_matches(old, line));
        let all = || lines.iter().map(String::as_str);
        Self { lines, all: all().collect(), changed: all().filter(is_new).take(MOST_COMPARED).collect() }
    }

    /// Whether it has a line that the old output lacks.
    fn has_changed(&self) -> bool {
        !self.changed.is_empty()
    }

    fn first(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().take(MOST_COMPARED).map(String::as_str)
    }

    fn has(&self, line: &str) -> bool {
        self.all.contains(line)
            || line == ANY_LINES
            || line.contains(ANY_TEXT) && (!is_sentence(line) || self.first().any(|new| line_matches(line, new)))
    }

    /// Whether the line is an answer, an earlier wording of a new line, or one more row like those that are left.
    fn had(&self, line: &str) -> bool {
        let is_row = self.lines.len() > 1 && !is_sentence(line) && !is_phrase(line);
        let has_shape_of_rows = || {
            shape(line).any(|c| !"a ".contains(c)) && self.first().filter(|new| shape(line).eq(shape(new))).count() > 1
        };
        !self.has_with_remark(line)
            && (is_answer(line)
                || self.changed.iter().any(|new| resembles(line, new))
                || is_row && (self.first().any(|new| resembles(line, new)) || has_shape_of_rows()))
    }

    /// Whether it has a label such as `1.` or `A:` where this line has one, as a tableau and a map do.
    fn is_labelled_as(&self, line: &str) -> bool {
        let label = |line: &str| line.split_once(['.', ':']).map(|(label, _)| shape(label).collect::<String>());
        let is_short = line.find(['.', ':']).is_some_and(|end| end <= 2);
        is_short && !is_phrase(line) && self.first().any(|new| has_label(new) && label(new) == label(line))
    }

    fn has_with_remark(&self, line: &str) -> bool {
        let starts_remark = |rest: &str| ["  ", "\t", " #", " //", " <- "].iter().any(|gap| rest.starts_with(gap));
        self.changed.iter().any(|new| !new.contains("  ") && line.strip_prefix(new).is_some_and(starts_remark))
    }
}

/// Whether the line is, from end to end, an answer or a part of a table, a tree or an error.
fn is_answer(line: &str) -> bool {
    const VERDICTS: &str = "tautology|not a tautology|satisfiable|unsatisfiable|contingent|equivalent|not equivalent|\
                            valid|not valid|true|false|the solution is unique|the solution is not unique";
    VERDICTS.split('|').any(|verdict| verdict == line)
        || ["model: ", "counterexample: "].iter().any(|start| line.starts_with(start) && line.contains('='))
        || line.contains(['│', '┼', '├', '└', '┌'])
        || line.starts_with(' ') && line.trim_start().starts_with('^')
}

fn is_numbers(line: &str) -> bool {
    line.split(' ').all(|word| word.ends_with(|c: char| c.is_ascii_digit()) && shape(word).eq(['0']))
}

/// The line with each word as `a` and each number as `0`, so that two rows of a list are alike.
fn shape(line: &str) -> impl Iterator<Item = char> {
    let class = |c: char| match c {
        '0'..='9' | '-' => '0',
        _ if c.is_alphabetic() => 'a',
        _ => c,
    };
    line.chars().map(class).dedup()
}

/// Whether the line is a formula, or is in columns as steps, proofs and CSV are.
fn is_set_out(line: &str) -> bool {
    line.contains("  ") || !is_wordy(line) && has_connective(line) || line.contains(',') && !line.contains(' ')
}

fn has_connective(line: &str) -> bool {
    line.contains(['&', '|', '∧', '∨', '→', '↔']) || line.contains("=>") || line.contains(":=")
}

/// Whether the line is three or more words, with nothing that sets them out.
fn is_phrase(line: &str) -> bool {
    is_wordy(line) && line.split(' ').count() > 2 && !line.contains("  ") && !line.contains(": ")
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

/// Whether the line is written as ponens writes no answer: with a capital, a full stop or a label, or as a comment.
fn is_sentence(line: &str) -> bool {
    let first = line.split(' ').next().unwrap_or("");
    let is_capitalised = is_word(first) && line.starts_with(char::is_uppercase) && line.contains(' ');
    let has_stop = line.strip_suffix(['.', '!', '?', '。']).is_some_and(|text| !text.ends_with(['.', '?']));
    let has_no_case = line.chars().filter(|&c| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase()).count() > 3;
    let starts_as_formula = line.split_whitespace().nth(1).is_some_and(has_connective);
    ["#", "//", "- ", "* ", "===", "── "].iter().any(|start| line.starts_with(start))
        || has_stop
        || has_label(line)
        || (is_capitalised || has_no_case) && !starts_as_formula
}

/// Whether the line starts like `1.`, `a)` or `Q2:`.
fn has_label(line: &str) -> bool {
    let first = line.split(' ').next().unwrap_or("");
    first.strip_suffix([')', '.']).is_some_and(|label| label.len() < 4 && !label.contains('('))
        || first.ends_with(':') && first.starts_with(char::is_uppercase)
}
