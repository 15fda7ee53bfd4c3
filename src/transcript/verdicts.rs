//! Comparing a saved answer with a new one where several answers are right, as for `sat? queens(9)` and `prove`.
//!
//! The two have to state the same verdict. The rest, such as the model or the proof, may be any other.

use super::expected::{ANY_LINES, canonical, line_matches};
use crate::words::is_natural;

/// The starts of the lines that state a verdict, and then give a detail that may differ.
const WITH_DETAIL: [&str; 7] =
    ["unsatisfiable because of", "no solution", "coloured with", "certified", "wrong", "not finished", "try apply"];

/// The other lines that state a verdict. `[..]` stands for any text.
const WHOLE: [&str; 21] = [
    "satisfiable[..]",
    "unsatisfiable",
    "tautology",
    "contingent",
    "valid",
    "equivalent",
    "not [..]",
    "true",
    "false",
    "correct[..]",
    "in [..]NF[..]",
    "proved",
    "the proof is finished",
    "this goal cannot be proved[..]",
    "goal [..] of [..]",
    "the solution is [..]",
    "[..] too few",
    "so there is no [..]",
    "puzzle [..]",
    "wrote [..]",
    "error: [..]",
];

/// No comparison takes more steps than this. A larger one fails.
const MOST_STEPS: usize = 100_000_000;

/// A line of new output.
#[derive(Clone, Copy)]
pub struct NewLine<'l> {
    pub text: &'l str,
    /// Whether it belongs to an answer that is one of several right ones.
    pub is_one_of_several: bool,
}

/// What a saved output has to have in the place of some new lines.
#[derive(PartialEq)]
enum Wanted {
    Line(String),
    /// A line that starts so.
    Start(&'static str),
    /// One or more lines, none of which states a verdict.
    Details,
}

/// What has to stand in the place of this line, if it states a verdict.
fn verdict_in(line: &str) -> Option<Wanted> {
    if let Some(start) = WITH_DETAIL.into_iter().find(|start| line.starts_with(start)) {
        return Some(Wanted::Start(start));
    }
    let is_verdict = is_natural(line) || WHOLE.iter().any(|pattern| line_matches(pattern, line));
    is_verdict.then(|| Wanted::Line(line.to_owned()))
}

/// Whether the saved lines match the new ones, but for the details of answers that are one of several.
pub fn has_same_verdicts(saved: &[&str], new: &[NewLine]) -> bool {
    let wanted_for = |line: &NewLine| match canonical(line.text) {
        text if line.is_one_of_several => verdict_in(&text).unwrap_or(Wanted::Details),
        text => Wanted::Line(text),
    };
    let mut wanted: Vec<Wanted> = new.iter().map(wanted_for).collect();
    wanted.dedup_by(|second, first| *first == Wanted::Details && first == second);
    if saved.len().saturating_mul(wanted.len()) > MOST_STEPS {
        return false;
    }
    // `reached[n]` says whether the saved lines so far can stand for the first n of `wanted`.
    let mut reached = vec![false; wanted.len() + 1];
    reached[0] = true;
    for line in saved.iter().map(|line| canonical(line)) {
        if line == ANY_LINES {
            let first = reached.iter().position(|&is_reached| is_reached).unwrap_or(reached.len());
            reached[first..].fill(true);
            continue;
        }
        let is_detail = verdict_in(&line).is_none();
        for (index, part) in wanted.iter().enumerate().rev() {
            reached[index + 1] = match part {
                Wanted::Line(text) => reached[index] && line_matches(&line, text),
                Wanted::Start(start) => reached[index] && (line.starts_with(start) || line_matches(&line, start)),
                Wanted::Details => (reached[index] || reached[index + 1]) && is_detail,
            };
        }
        reached[0] = false;
    }
    reached[wanted.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_details_of_one_of_several_answers_may_differ() {
        // A `*` marks a line of an answer that is one of several.
        for (saved, new, is_same) in [
            ("satisfiable;model: b;  c", "*satisfiable;*model: a", true),
            ("satisfiable;model: b", "satisfiable;model: a", false),
            ("unsatisfiable", "*satisfiable;*model: a", false),
            ("satisfiable", "*satisfiable;*model: a", false),
            ("satisfiable;...", "*satisfiable;*model: a", true),
            ("no solution", "*│ Q │", false),
            ("error: there is no command", "*1 │ p", false),
            ("not valid, so there is no proof;counterexample: p := true", "*1 │ p", false),
            ("coloured with 3 colours;colour 1: a", "*coloured with 4 colours;*colour 1: b", true),
            ("3;colour 1: a", "*4;*colour 1: a", false),
            ("2;1 │ q;p & q", "2;*1 │ p;p & q", true),
            ("2;1 │ q;p | q", "2;*1 │ p;p & q", false),
        ] {
            let line =
                |text| NewLine { text: str::trim_start_matches(text, '*'), is_one_of_several: text.starts_with('*') };
            let [saved_lines, new_lines] = [saved, new].map(|text| text.split(';').collect::<Vec<_>>());
            let new_lines: Vec<NewLine> = new_lines.into_iter().map(line).collect();
            assert_eq!(has_same_verdicts(&saved_lines, &new_lines), is_same, "{saved} against {new}");
        }
    }
}
