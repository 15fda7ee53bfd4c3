//! What stands beside a step of a chain, and the laws that it names.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::names::plain;
use super::written::sides;
use crate::words::{clipped, listed};

pub enum Justification {
    None,
    /// For each name, the laws that it may mean.
    Laws(Vec<Vec<LawId>>),
    /// As `Laws`, but a name is misspelt. The text is the note that says so.
    Misspelt(Vec<Vec<LawId>>, String),
    /// A text that is meant as a law's name, but names no law.
    Unknown(String),
    /// A reason that cannot be checked: a theorem's number, or an equation.
    Remark(String),
}

/// A list of names in lower case, with a comma for each separator: `a,b,c` for `A) (B and C`.
fn with_commas(names: &str) -> String {
    const SEPARATORS: [&str; 8] = [" and ", " or ", " then ", " with ", " followed by ", ") (", ")(", "] ["];
    let separated = SEPARATORS.iter().fold(names.to_lowercase(), |text, separator| text.replace(separator, ","));
    // A full stop after a short word, as in `def. of →`, only marks an abbreviation.
    let ends_name = |piece: &str| piece.ends_with(". ") && piece.trim_end().rsplit(' ').next().unwrap_or("").len() > 6;
    separated.split_inclusive(". ").flat_map(|piece| [piece, if ends_name(piece) { "," } else { "" }]).collect()
}

impl Justification {
    /// Reads one name, or several with commas or "and" between them: `(by De Morgan and double negation)`.
    pub fn read(book: &Lawbook, text: &str) -> Self {
        let written = text.trim();
        let text = text.trim_matches(|c: char| c.is_whitespace() || "()[]{}<>⟨⟩#%:;,.$&\\-–—/".contains(c));
        if !book.called(text).is_empty() {
            return Self::Laws(vec![book.named(text)]);
        }
        let separated = with_commas(text);
        let (mut meant, mut is_misspelt) = (Vec::new(), false);
        for name in separated.split([',', ';', '&', '+', '/']).filter(|name| !plain(name).is_empty()) {
            let exact = book.named(name);
            let laws = if exact.is_empty() { book.misspelt(name) } else { exact.clone() };
            is_misspelt |= exact != laws;
            meant.push(laws);
        }
        match meant.first() {
            None => return Self::None,
            Some(first) if first.is_empty() && (text.contains(char::is_numeric) || sides(text).len() > 1) => {
                return Self::Remark(written.to_owned());
            }
            Some(first) if first.is_empty() => return Self::Unknown(text.to_owned()),
            // What follows a name may say more about it, as in "distribution of and over or".
            Some(_) => meant.retain(|laws| !laws.is_empty()),
        }
        if !is_misspelt {
            return Self::Laws(meant);
        }
        let names = listed(meant.iter().map(|laws| book.name(laws[0])).unique(), "and");
        Self::Misspelt(meant, format!("`{}` is taken for {names}", clipped(text)))
    }

    /// For each name, the laws that it may mean.
    pub fn laws(&self) -> Option<&[Vec<LawId>]> {
        if let Self::Laws(named) | Self::Misspelt(named, _) = self { Some(named) } else { None }
    }

    /// The number of different laws that it names, leaving out those that change only order or grouping.
    pub fn count_beside_regrouping(&self, book: &Lawbook) -> usize {
        let regroups = |laws: &&Vec<LawId>| laws.iter().any(|&law| book.law(law).regroups());
        self.laws().unwrap_or_default().iter().filter(|laws| !regroups(laws)).unique().count()
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }
}
