//! Telling prose under a command from its old output, so that `check --update` drops the one and keeps the other.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::expected::{ANY_LINES, ANY_TEXT, canonical, line_matches};
use super::looks::{has_label, is_numbers, is_own_line, is_phrase, is_sentence, is_set_out, is_wordy, shape};

/// At most this many old lines are compared with this many new ones, since that takes quadratic time.
const MOST_COMPARED: usize = 500;

/// The indices of the lines of `expected` that are prose, now that the command's output is `actual`.
///
/// Under `> taut? p | ~p`, of the lines `not a tautology`, `counterexample: p := false` and `See page 12.`, only the
/// last is prose.
pub fn prose(expected: &[&str], actual: &[&str]) -> Vec<usize> {
    let [old, new] = [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect_vec());
    let new = NewOutput::new(&new, &old);
    // From a command that lacks its space on, as in `>sat? p`, all lines are kept. They are that command and its
    // output.
    let stray = old.iter().position(|line| line.starts_with('>') && !new.has(line)).unwrap_or(old.len());
    let last_known = old[..stray].iter().rposition(|line| new.has(line) || new.is_like_output(line)).unwrap_or(0);
    let (mut prose, mut above) = (Vec::new(), Above::Notes);
    let mut has_answer = false;
    for (index, line) in old[..stray].iter().enumerate() {
        let around = Surroundings { above, has_answer, is_last: index + 1 == old.len(), is_inside: index < last_known };
        if is_output(line, around, &new) {
            has_answer |= !line.starts_with("note: ");
            above = above.then(line);
        } else {
            prose.push(index);
            above = Above::Prose;
        }
    }
    prose.into_iter().chain(stray..old.len()).collect()
}

/// What stands right above a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Above {
    /// There is nothing but the command and its notes.
    Notes,
    Error,
    Answer,
    Prose,
}

impl Above {
    /// What stands above the line after this line of output.
    fn then(self, line: &str) -> Self {
        match self {
            _ if line.starts_with("error: ") => Self::Error,
            Self::Error if goes_on_with_error(line) => Self::Error,
            Self::Notes if line.starts_with("note: ") => Self::Notes,
            _ => Self::Answer,
        }
    }
}

/// Whether a line is one of those under an error's message: the faulty line, the mark under it, or the hint.
fn goes_on_with_error(line: &str) -> bool {
    line.starts_with("  ") || line.starts_with("hint: ")
}

/// What stands above and below one of the old lines.
#[derive(Clone, Copy)]
struct Surroundings {
    above: Above,
    /// Whether some line above it is output, and more than a note.
    has_answer: bool,
    is_last: bool,
    /// Whether some line below it is known to be output.
    is_inside: bool,
}

/// Whether an old line is output, and not prose. A line that may be either is output only if the output has changed.
fn is_output(line: &str, around: Surroundings, new: &NewOutput) -> bool {
    if new.has(line) || around.above == Above::Error && goes_on_with_error(line) {
        return true;
    }
    if line.starts_with("error: ") && (!around.has_answer || new.has_changed()) {
        return true;
    }
    // Notes come before the answer.
    if line.starts_with("note: ") && !around.has_answer && !around.is_last {
        return true;
    }
    if new.is_like_output(line) {
        return around.above != Above::Prose || new.has_changed();
    }
    if around.above == Above::Prose || new.has_with_remark(line) {
        return false;
    }
    if around.is_inside && (is_set_out(line) || has_label(line) && !is_wordy(line)) {
        return true;
    }
    if is_sentence(line) && !new.is_labelled_as(line) {
        return false;
    }
    match (around.has_answer, new.has_changed()) {
        // This line stands where the answer belongs.
        (false, false) => is_numbers(line),
        (false, true) => around.is_inside || !is_phrase(line),
        // This line stands under the answer, where prose is likelier.
        (true, false) => around.is_inside && !is_phrase(line),
        (true, true) => around.is_inside || is_numbers(line) || is_set_out(line) && around.above != Above::Error,
    }
}

/// A command's new output.
struct NewOutput<'a> {
    lines: &'a [String],
    all: FxHashSet<&'a str>,
    /// The new lines that the old output lacks, up to `MOST_COMPARED` of them.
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

    /// Whether an old line is still in the output, or is a pattern such as `[..] models` that may match it.
    fn has(&self, line: &str) -> bool {
        self.all.contains(line)
            || line == ANY_LINES
            || line.contains(ANY_TEXT) && (!is_sentence(line) || self.first().any(|new| line_matches(line, new)))
    }

    /// Whether an old line looks like output: it is a sentence that ponens prints, an earlier wording of a new line, or
    /// a row like those of the new output.
    fn is_like_output(&self, line: &str) -> bool {
        let is_row = self.lines.len() > 1 && !is_sentence(line) && !is_phrase(line);
        let has_shape_of_rows = || {
            shape(line).any(|c| !"a ".contains(c)) && self.first().filter(|new| shape(line).eq(shape(new))).count() > 1
        };
        if self.has_with_remark(line) {
            return false;
        }
        if is_own_line(line) || self.changed.iter().any(|new| resembles(line, new)) {
            return true;
        }
        is_row && (self.first().any(|new| resembles(line, new)) || has_shape_of_rows())
    }

    /// Whether an old line starts with a label such as `1.` or `A:` as some new line does. Tableaux and maps have such
    /// labels.
    fn is_labelled_as(&self, line: &str) -> bool {
        let label = |line: &str| line.split_once(['.', ':']).map(|(label, _)| shape(label).collect::<String>());
        let is_short = line.find(['.', ':']).is_some_and(|end| end <= 2);
        is_short && !is_phrase(line) && self.first().any(|new| has_label(new) && label(new) == label(line))
    }

    /// Whether an old line is a new line with a person's remark after it, as `tautology  # as expected` is.
    fn has_with_remark(&self, line: &str) -> bool {
        let starts_remark = |rest: &str| ["  ", "\t", " #", " //", " <- "].iter().any(|gap| rest.starts_with(gap));
        self.changed.iter().any(|new| !new.contains("  ") && line.strip_prefix(new).is_some_and(starts_remark))
    }
}

/// Whether an old line starts with the same long word as a new one, or differs from it in few characters.
fn resembles(line: &str, new: &str) -> bool {
    let starts_alike =
        line.split_once(' ').is_some_and(|(first, _)| first.len() > 5 && new.starts_with(&format!("{first} ")));
    starts_alike && !is_sentence(line)
        || line.len().max(new.len()) < 500 && strsim::normalized_levenshtein(line, new) > 0.6
}
