//! What people write when they are done: `□`, `QED` or a tick, after the last formula or on a line of its own.

use super::labels::whole_label;
use super::line::{Kind, Line};
use crate::grammar::{Rule, is_exactly, split_last_connective};
use crate::syntax::is_incomplete;

/// These marks close the work, and no formula has them.
const MARKS: [&str; 12] = ["∎", "■", "▢", "◻", "☐", "✓", "✔", "✅", "QED", "Q.E.D.", "Q.E.D", "\\checkmark"];

/// A box closes the work only where no formula is awaited, since it is also the empty clause.
const BOXES: [&str; 2] = ["□", "\\Box"];

/// A line may end in several marks, as in `✓ QED ∎`.
const MOST_MARKS: usize = 4;

/// These phrases close the work only when they fill a line.
const PHRASES: [&str; 4] = ["qed", "q.e.d", "hence proved", "hence proven"];

/// These phrases may also follow the last formula, as in `≡ p, as required.`
const ENDINGS: [&str; 2] = ["as required", "as desired"];

/// Whether a line only says that the work is done: one of the usual phrases, or a sentence such as
/// `This completes the proof.` or `The proof is complete.`
fn is_closing_phrase(line: &str) -> bool {
    let phrase = line.trim_matches([' ', '.', '!', '(', ')']).to_lowercase();
    let is_sentence = phrase.split(' ').all(|word| !word.is_empty() && word.chars().all(char::is_alphabetic));
    PHRASES.contains(&&*phrase) || ENDINGS.contains(&&*phrase) || is_sentence && phrase.contains("the proof")
}

/// Whether a formula has to come next, as it does after `p ∨`, `≡`, `Conclusion:` or `3.`. A last `v` may be a
/// factor of a product, so it awaits nothing.
fn awaits_formula(text: &str) -> bool {
    let last = text.split_whitespace().last().unwrap_or("");
    is_incomplete(last, &mut 0)
        || split_last_connective(text.trim_end()).is_some_and(|(_, connective)| !is_exactly(Rule::vee, connective))
        || is_exactly(Rule::link, last)
        || whole_label(text.trim()).is_some()
        || text.trim().parse::<usize>().is_ok()
}

/// A line without the closing mark at its end, if it has one: `≡ p` for `≡ p ∎`. `above` is the line before. A mark
/// with no work before it closes nothing, and stays.
fn without_mark<'l>(line: &'l str, above: Option<&Line>) -> Option<&'l str> {
    let line = line.trim_end();
    if is_closing_phrase(line) {
        return above.map(|_| "");
    }
    let before_mark = |mark: &&str| {
        line.strip_suffix(mark).filter(|before| !mark.starts_with('Q') || !before.ends_with(char::is_alphanumeric))
    };
    if let Some(before) = ENDINGS.iter().find_map(|words| line.trim_end_matches('.').strip_suffix(words)) {
        return Some(before.trim_end_matches([' ', ',']));
    }
    let before_box = BOXES.iter().find_map(before_mark).filter(|before| match before.trim() {
        "" => above.is_some_and(|above| above.kind != Kind::Ruling && !awaits_formula(&above.text)),
        before => !awaits_formula(before),
    });
    MARKS.iter().find_map(before_mark).or(before_box).filter(|before| above.is_some() || !before.trim().is_empty())
}

/// Takes the closing marks off the end of the work, and any ruling under it.
pub fn remove(lines: &mut [Line]) {
    let mut written = lines.iter_mut().rev().filter(|line| matches!(line.kind, Kind::Text | Kind::Ruling)).peekable();
    while let Some(last) = written.next() {
        let above = written.peek().map(|above| &**above);
        for _ in 0..MOST_MARKS {
            let Some(rest) = without_mark(&last.text, above).filter(|_| last.is_text()) else { break };
            last.rewrite(rest.to_owned());
        }
        if last.is_text() || above.is_none() {
            return;
        }
        last.erase();
    }
}
