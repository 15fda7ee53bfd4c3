//! The number of an exercise, where a lecturer or a student has written one.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::words::is_among_ignoring_case;

/// The place of an exercise on its sheet, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ExerciseNumber(pub usize);

impl fmt::Display for ExerciseNumber {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// The start of a text such as `3. Prove it`, `Q3` or `**Exercise 3:** Prove it`.
pub struct NumberLabel<'t> {
    pub number: ExerciseNumber,
    /// Whether a word such as `Exercise` stands before the number.
    pub is_worded: bool,
    /// Whether `.`, `:` or `)` stands after it.
    pub is_closed: bool,
    pub rest: &'t str,
}

const WORDS: &str = "exercise ex question q problem task answer aufgabe exercice ejercicio";
const EMPHASIS: [char; 2] = ['*', '_'];

impl<'t> NumberLabel<'t> {
    pub fn starting(text: &'t str) -> Option<Self> {
        let (emphasis, text) = text.trim_start().split_at(text.trim_start().find(|c| !EMPHASIS.contains(&c))?);
        let (word, text) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
        if !word.is_empty() && !is_among_ignoring_case(WORDS, word) {
            return None;
        }
        let text = if word.is_empty() { text } else { text.trim_start_matches(['.', ' ', '#']) };
        let (digits, after) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let after = after.strip_prefix(emphasis).unwrap_or(after);
        let closed = after.strip_prefix(['.', ':', ')']);
        let rest = closed.map_or(after, |rest| rest.strip_prefix(emphasis).unwrap_or(rest));
        // `2a` and `1.5` are no numbers of exercises.
        let is_whole =
            rest.chars().next().is_none_or(|next| next.is_whitespace() || closed.is_some() && !next.is_ascii_digit());
        let number = ExerciseNumber(digits.parse().ok().filter(|_| is_whole)?);
        Some(Self { number, is_worded: !word.is_empty(), is_closed: closed.is_some(), rest: rest.trim_start() })
    }
}
