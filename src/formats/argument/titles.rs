//! The titles in a file of formulas, where a word may as well be an atom.
//!
//! ```text
//! Ada
//! My answer to the first question
//! P → Q
//! ```
//!
//! The first two lines are titles, since they have no connective and the formulas use none of their words.

use itertools::Itertools;

use super::{CONCLUSION, PREMISES, unlabelled};
use crate::formula::{Atoms, is_name, is_word};
use crate::grammar::is_keyword;
use crate::words::clipped;
use crate::written::{Line, has_sign, is_prose, taken_for};

/// Titles are looked for only in this many lines, and only in a file that is short enough to be a student's.
const MOST_TITLES: usize = 20;
const MOST_FORMULAS: usize = 10_000;

/// The index of the first line that is no title. Each title gets a note, and so does a lone name that is kept.
pub fn first_formula(lines: &[Line], atoms: Atoms, notes: &mut Vec<String>) -> usize {
    let (indices, written): (Vec<usize>, Vec<&Line>) =
        lines.iter().enumerate().filter(|(_, line)| line.is_text()).take(MOST_FORMULAS).unzip();
    if !(2..MOST_FORMULAS).contains(&written.len()) {
        return 0;
    }
    let titles = &written[..count_titles(&written, atoms)];
    if titles.is_empty() {
        notes.extend(lone_name_note(written[0], &written[1..], atoms));
        return 0;
    }
    notes.extend(titles.iter().map(|title| taken_for("a title", title.file_line, title.trimmed())));
    indices[titles.len()]
}

/// How many of the first lines are titles: they are in words, and the formulas below use none of those words. The last
/// line never is a title.
fn count_titles(lines: &[&Line], atoms: Atoms) -> usize {
    let may_be_title = |(index, line): &(usize, &&Line)| {
        is_sentence(line.trimmed(), atoms) || is_key(line.trimmed(), &lines[index + 1..])
    };
    let sentences = lines.iter().enumerate().take(MOST_TITLES).take_while(may_be_title).count();
    let (candidates, formulas) = lines.split_at(sentences.min(lines.len() - 1));
    let is_title = |line: &&&Line| {
        let text = line.trimmed();
        // In a list of bare names, each is an atom.
        let is_atom = is_name(text) && (sentences == lines.len() || has_atom_like(formulas, text));
        let shares_word = atoms == Atoms::Names && long_words(text).any(|word| is_used(word, formulas));
        !is_atom && !shares_word
    };
    candidates.iter().take_while(is_title).count()
}

/// The note on a first line that is a name which no other line uses, and which is read as an atom all the same.
fn lone_name_note(first: &Line, below: &[&Line], atoms: Atoms) -> Option<String> {
    let name = first.trimmed();
    let is_in_product = atoms == Atoms::Letters && below.iter().any(|line| line.text.contains(name));
    let is_lone = is_name(name) && !PREMISES.contains(&name) && !is_used(name, below) && !is_in_product;
    is_lone.then(|| {
        format!("{} on line {} is read as a formula; if it is a title, put # before it", clipped(name), first.file_line)
    })
}

/// Whether a line is in words and has no connective, as `Ada` and `My answer to question 1` are.
fn is_sentence(text: &str, atoms: Atoms) -> bool {
    let is_heading = PREMISES.iter().chain(&CONCLUSION).contains(&text.trim_end_matches(':'));
    if is_heading || has_sign(text.trim_end_matches('!')) || text.contains('"') || is_formula_in_words(text) {
        return false;
    }
    // Where each letter is an atom, `ABC` is a product and no word.
    let has_word = long_words(text).any(|word| atoms == Atoms::Names || is_word(word));
    let is_labelled_atom = unlabelled(text).is_some_and(|rest| !is_prose(&rest) || !rest.trim().contains(' '));
    is_prose(text) && has_word && !is_labelled_atom
}

/// Whether a line such as `p: rain` says what an atom of the lines below stands for.
fn is_key(text: &str, below: &[&Line]) -> bool {
    let Some((letter, word)) = text.split_once(": ") else { return false };
    let is_in_formula = |line: &&Line| !line.text.contains(':') && words(&line.text).contains(&letter);
    letter.len() == 1 && word.len() > 2 && word.chars().all(char::is_alphabetic) && below.iter().any(is_in_formula)
}

/// Whether a line of words alone is a formula, as `rain or not snow` is: no two of its other words touch.
fn is_formula_in_words(text: &str) -> bool {
    let touch = |(first, second): (&str, &str)| !is_keyword(first) && !is_keyword(second) && !first.ends_with(',');
    text.contains(' ') && !text.split_whitespace().tuple_windows().any(touch)
}

/// Whether the formulas have a word of this name's style, as `Rain → Wet` has for `Cold`.
fn has_atom_like(formulas: &[&Line], name: &str) -> bool {
    let is_capitalised = |word: &str| word.starts_with(char::is_uppercase);
    formulas.iter().flat_map(|line| long_words(&line.text)).any(|word| is_capitalised(word) == is_capitalised(name))
}

fn is_used(word: &str, lines: &[&Line]) -> bool {
    lines.iter().any(|line| line.text.contains(word) && words(&line.text).contains(&word))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_-\\".contains(c)).filter(|word| word.contains(char::is_alphabetic))
}

/// The words that are long enough to be a person's name or a word of a sentence, and are no connectives.
fn long_words(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(|word| word.chars().take_while(|c| c.is_alphabetic()).count() > 2 && !is_keyword(word))
}
