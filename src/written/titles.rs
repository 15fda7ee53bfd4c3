//! The titles above a piece of work: a question's label, the student's name, or a sentence.

use itertools::Itertools;

use super::labels::{Label, label, whole_label, worded};
use super::line::{Kind, Line};
use crate::grammar::{Rule, has_character, is_keyword};
use crate::words::clipped;

/// Whether a text has a sign that only a formula has.
pub fn has_sign(text: &str) -> bool {
    has_character(Rule::math_sign, text)
}

/// Whether a line is words alone, or has two words in a row, as no formula has.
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
    let is_operand = line.starts_with('(') && !line[1..].starts_with(|c| matches!(c, 'a'..='j' | '1'..='9'));
    let is_sentence =
        line.len() == 2 && line.ends_with('.') && !line.starts_with(|c| matches!(c, 'a'..='j' | '1'..='9'));
    let found = whole_label(line).or_else(|| worded(line));
    matches!(found, Some(Label::Question | Label::Answer | Label::Number(_))) && !is_operand && !is_sentence
}

/// Whether a line cannot be anything but a title: a label alone, `Exercise 3: show that ...` or `Name: Ada Lovelace`.
pub fn is_title(line: &str) -> bool {
    let has_words = |text: &str| {
        let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic) && !is_keyword(word);
        text.split_whitespace().take(2).filter(|word| is_word(word)).count() == 2
    };
    let is_field = || {
        let Some((key, value)) = line.split_once(": ").or(line.strip_suffix(':').zip(Some(""))) else { return false };
        let is_key = key.len() > 1
            && key.starts_with(char::is_uppercase)
            && key.chars().all(|c| c.is_alphabetic() || " .#-".contains(c));
        // `Rain: premise` is a line of a proof, and `Conclusion:` belongs to an argument.
        let is_known =
            ["name", "student", "id", "date", "course", "class", "section", "mail", "author", "group", "number"]
                .iter()
                .any(|field| key.to_lowercase().split([' ', '-']).contains(field));
        is_key && (is_known && !has_sign(value) || value.is_empty() && whole_label(line).is_none())
    };
    match label(line) {
        Some((Label::Question, rest)) if line.starts_with(char::is_uppercase) => {
            has_words(rest) || is_question_label(rest)
        }
        _ => is_question_label(line) || is_field(),
    }
}

/// The note on a line that a reader leaves out, although it might have been a part of the work.
pub fn taken_for(kind: &str, file_line: usize, text: &str) -> String {
    format!("line {file_line} of the file is taken for {kind}: {}", clipped(text))
}

/// Marks the titles at the top as such, and erases any rulings around them, and the titles of a table's columns.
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
