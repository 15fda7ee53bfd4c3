//! Telling a student's remarks from their formulas. A remark has a word that the exercise has no use for.

use crate::formula::{Atom, Atoms};
use crate::grammar::is_keyword;
use crate::syntax::{Context, is_incomplete};
use crate::written::{has_sign, is_prose};

/// The names of an exercise's atoms.
pub struct Vocabulary {
    names: Vec<String>,
    /// Whether atoms may stand side by side, so that `abc` is three of them.
    has_products: bool,
}

impl Vocabulary {
    pub fn new(context: &Context, atoms: &[Atom]) -> Self {
        let mut names: Vec<String> = atoms.iter().map(|&atom| context.formulas.name(atom).to_owned()).collect();
        names.sort();
        Self { names, has_products: context.dialect.atoms == Atoms::Letters }
    }

    /// Whether a word is an atom, the start of one as `Q` is of `Q(1,2)`, or a product of such letters.
    pub fn has_atom(&self, word: &str) -> bool {
        let starts_name = |start: &str| {
            let next = self.names.get(self.names.partition_point(|name| **name < *start));
            next.and_then(|name| name.strip_prefix(start)).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        };
        let mut letters = word.split_inclusive(|_| true).filter(|letter| letter.starts_with(char::is_alphabetic));
        starts_name(word) || self.has_products && letters.all(starts_name)
    }

    /// Whether a text has a word of three or more letters that is no atom, no connective and no command of LaTeX.
    pub fn has_foreign_word(&self, text: &str) -> bool {
        let is_word = |word: &str| {
            word.chars().count() > 2 && word.chars().all(char::is_alphabetic) && word.contains(char::is_lowercase)
        };
        let mut words = text
            .split('"')
            .step_by(2)
            .flat_map(|part| part.split(|c: char| !c.is_alphanumeric() && !"_\\-".contains(c)));
        words.any(|word| is_word(word) && !is_keyword(word) && !self.has_atom(word))
    }

    /// Whether a whole line is a remark: a sentence such as `Let p be "it rains"`, or a line such as `Groups: (1,3)`.
    /// `rian → wet` is a formula with a slip, and no remark.
    pub fn is_remark(&self, line: &str) -> bool {
        let line = self.without_remark(line);
        let heading = line.split_once(": ").map(|(heading, _)| heading).filter(|heading| !has_sign(heading));
        heading.is_some_and(|heading| self.has_foreign_word(heading)) || is_prose(line) && self.has_foreign_word(line)
    }

    /// A formula without the remark in brackets at its end: `AB + C` for `AB + C (two terms)`.
    pub fn without_remark<'t>(&self, text: &'t str) -> &'t str {
        let Some((formula, remark)) = text.strip_suffix(')').and_then(|text| text.rsplit_once(" (")) else {
            return text;
        };
        let is_whole = !formula.trim().is_empty() && !is_incomplete(formula, &mut 0) && !formula.ends_with(" v");
        if is_whole && !has_sign(remark) && self.has_foreign_word(remark) { formula.trim_end() } else { text }
    }
}
