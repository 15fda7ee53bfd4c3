//! The titles above a piece of work: a question's label, the student's name, or a sentence.

use itertools::Itertools;

use super::labels::{Label, label, whole_label, worded};
use super::line::{Kind, Line};
use crate::grammar::{Rule, has_character, is_keyword};
use crate::words::clipped;

/// Whether a text has a sign that formulas have and titles do not, such as `&`, `=` or `→`.
pub fn has_sign(text: &str) -> bool {
    has_character(Rule::math_sign, text)
}

/// Whether a line may be prose: it has nothing but words, as `Ada` has, or two words in a row, as `Show that p → p`
/// has.
pub fn is_prose(line: &str) -> bool {
    let is_word = |word: &str| {
        let word = word.trim_end_matches([':', '.', ',']);
        !word.is_empty() && word.chars().all(char::is_alphanumeric) && !is_keyword(word)
    };
    let mut words = line.split_whitespace().take(100);
    words.clone().all(is_word)
        || words.by_ref().tuple_windows().any(|(first, second)| is_word(first) && is_word(second))
}

/// Whether a line is only the label of a question or an answer, such as `Q1`, `Exercise 2b`, `(a)` or `Solution:`.
fn is_question_label(line: &str) -> bool {
    // Questions are seldom lettered beyond j, so `(p)` and `p.` are formulas.
    let starts_as_numbering = |text: &str| text.starts_with(|c| matches!(c, 'a'..='j' | '1'..='9'));
    let is_operand = line.strip_prefix('(').is_some_and(|inside| !starts_as_numbering(inside));
    let is_atom_with_stop = line.len() == 2 && line.ends_with('.') && !starts_as_numbering(line);
    let found = whole_label(line).or_else(|| worded(line));
    matches!(found, Some(Label::Question | Label::Answer | Label::Number(_))) && !is_operand && !is_atom_with_stop
}

/// Whether a line cannot be anything but a title: a label alone, `Exercise 3: show that ...` or `Name: Ada Lovelace`.
pub fn is_title(line: &str) -> bool {
    let has_words = |text: &str| {
        let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic) && !is_keyword(word);
        text.split_whitespace().take(2).filter(|word| is_word(word)).count() == 2
    };
    match label(line) {
        Some((Label::Question, rest)) if line.starts_with(char::is_uppercase) => {
            has_words(rest) || is_question_label(rest)
        }
        _ => is_question_label(line) || is_field(line),
    }
}

/// Whether a line is a field of a cover sheet, such as `Name: Ada Lovelace`, or a heading such as `My answer:`.
///
/// `Rain: premise` is a line of a proof, and `Conclusion:` belongs to an argument.
fn is_field(line: &str) -> bool {
    const KEYS: [&str; 11] =
        ["name", "student", "id", "date", "course", "class", "section", "mail", "author", "group", "number"];
    let Some((key, value)) = line.split_once(": ").or(line.strip_suffix(':').zip(Some(""))) else { return false };
    let is_in_words = key.chars().all(|c| c.is_alphabetic() || " .#-".contains(c));
    if key.len() < 2 || !key.starts_with(char::is_uppercase) || !is_in_words {
        return false;
    }
    let is_known = key.to_lowercase().split([' ', '-']).any(|word| KEYS.contains(&word));
    let is_heading = value.is_empty() && whole_label(line).is_none();
    is_known && !has_sign(value) || is_heading
}

/// The note on a line that a reader leaves out, although it might have been a part of the work.
pub fn taken_for(kind: &str, file_line: usize, text: &str) -> String {
    format!("line {file_line} of the file is taken for {kind}: {}", clipped(text))
}

/// Marks the titles at the top as such, and erases the rulings under them. It also erases the header of a Markdown
/// table, such as `Step | Formula | Reason`, unless that may hold a formula.
///
/// A title such as `Q1` is an atom if it is all that the file has, or if another line uses it.
pub(super) fn remove(lines: &mut [Line]) {
    let mut has_title = false;
    for index in 0..lines.len() {
        let (line, below) = (&lines[index], &lines[index + 1..]);
        let text = line.trimmed();
        let is_atom = || {
            let uses_it =
                |other: &Line| other.is_text() && other.text.split(|c: char| !c.is_alphanumeric()).contains(&text);
            text.chars().all(char::is_alphanumeric) && (!below.iter().any(Line::is_text) || below.iter().any(uses_it))
        };
        match line.kind {
            Kind::Text if is_title(text) && !is_atom() => has_title = true,
            Kind::Text => break,
            Kind::Comment => has_title = true,
            Kind::Blank | Kind::Ruling | Kind::Title => {}
        }
        match lines[index].kind {
            Kind::Text => lines[index].kind = Kind::Title,
            Kind::Ruling if has_title => lines[index].erase(),
            _ => {}
        }
    }
    for index in 1..lines.len() {
        if lines[index - 1].is_header {
            lines[index].erase();
            let header = &mut lines[index - 1];
            if !has_sign(&header.text) && !header.text.contains(|c: char| c.is_ascii_digit() || c == '\'') {
                header.erase();
            }
        }
    }
}
