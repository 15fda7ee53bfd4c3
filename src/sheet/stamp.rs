//! The line that says which sheet a hand-in is for, such as `Sheet: Week 3 [3fa9c2]`.
//!
//! The code has two digits for each exercise. So a sheet is still known after the lecturer has mended one exercise or
//! changed the title. The line is part of the stored format, and how its code is made must not change.

use std::collections::BTreeSet;
use std::fmt;

use itertools::Itertools;

use super::file::{ExerciseText, Part, SheetFile};
use super::numbering::ExerciseNumber;
use crate::random::stable_hash;
use crate::words::{clipped, listed};

pub struct Stamp {
    title: String,
    /// It is empty if the line was typed by hand.
    codes: Vec<u8>,
}

/// How a hand-in's stamp compares with its sheet's.
pub enum Agreement {
    Same,
    /// It is taken for the same sheet, with this note.
    Doubtful(String),
    /// It is for another sheet, as this says.
    Other(String),
}

/// The words of a line, which include the names that it uses.
fn names(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or("")
}

/// The lines above an exercise that its formulas depend on, the nearest first. These are the definitions that it uses, and
/// the draws since the exercise before it.
fn sources<'s>(line: &'s str, above: &'s [Part]) -> Vec<&'s str> {
    let (mut used, mut counts_draws): (BTreeSet<&str>, bool) = (names(line).collect(), line.contains("random-"));
    let mut found = Vec::new();
    for part in above.iter().rev() {
        counts_draws &= !matches!(part, Part::Exercise(_));
        let Part::Command { statement, .. } = part else { continue };
        let source = without_comment(&statement.text);
        let defined = names(source).find(|&word| word != "define").filter(|_| source.contains(['=', '≔']));
        if defined.is_some_and(|name| used.remove(name)) || counts_draws && source.contains("random-") {
            used.extend(source.split_once(['=', '≔']).into_iter().flat_map(|(_, value)| names(value)));
            found.push(source);
        }
    }
    found
}

/// The code of an `ask` line and its sources, without spaces, points and comments. A translation has that of its prose,
/// since its formula is a secret, and may be mended at any time.
fn code(exercise: &ExerciseText, above: &[Part]) -> u8 {
    let line = without_comment(&exercise.statement.text);
    let is_translation = (line.contains(":=") || line.contains('≔')) && !line.contains(" with ");
    let options = line.split(" --").filter(|option| !option.starts_with("points"));
    let question = if is_translation { vec![&*exercise.prose] } else { options.chain(sources(line, above)).collect() };
    stable_hash(question.into_iter().flat_map(str::split_whitespace).collect::<String>().as_bytes()) as u8
}

impl Stamp {
    pub fn of(sheet: &SheetFile) -> Self {
        let code_at = |(index, part): (usize, &Part)| match part {
            Part::Exercise(exercise) => Some(code(exercise, &sheet.parts[..index])),
            Part::Prose(_) | Part::Command { .. } => None,
        };
        Self { title: sheet.plain_title(), codes: sheet.parts.iter().enumerate().filter_map(code_at).collect() }
    }

    /// Reads what follows `Sheet:`, such as `Week 3 [3fa9c2]`.
    pub fn read(text: &str) -> Self {
        let codes = |digits: &str| -> Option<Vec<u8>> {
            (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok()).collect()
        };
        let parts = text.trim().strip_suffix(']').and_then(|text| text.rsplit_once('['));
        let (title, codes) =
            parts.and_then(|(title, digits)| Some((title, codes(digits)?))).unwrap_or((text, Vec::new()));
        Self { title: title.trim().to_owned(), codes }
    }

    fn is_titled_like(&self, other: &Self) -> bool {
        let letters = |title: &str| title.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        letters(&self.title) == letters(&other.title)
    }

    /// For each exercise that another version of the sheet has too, its number here and there.
    ///
    /// An exercise is found by its code, even if it has moved. One that has been mended is found by its place after the
    /// exercise above it. It is another sheet if fewer than half are found by their codes.
    pub fn renumbering_to(&self, other: &Self) -> Vec<[ExerciseNumber; 2]> {
        let mut free: BTreeSet<usize> = (0..other.codes.len()).collect();
        let by_code = |(index, code): (usize, &u8)| {
            let found =
                free.iter().copied().filter(|&at| other.codes[at] == *code).min_by_key(|at| at.abs_diff(index))?;
            free.take(&found)
        };
        let mut places = self.codes.iter().enumerate().map(by_code).collect_vec();
        let is_retitled = self.codes == other.codes && self.codes.len() > 1;
        let has_half = 2 * places.iter().flatten().count() >= self.codes.len().max(other.codes.len());
        if !(is_retitled || has_half && self.is_titled_like(other)) {
            return Vec::new();
        }
        let mut next = 0;
        for place in &mut places {
            *place = place.or_else(|| free.take(&next));
            next = place.map_or(next, |at| at + 1);
        }
        places
            .into_iter()
            .zip(0..)
            .filter_map(|(there, here)| Some([here, there?].map(|at| ExerciseNumber(at + 1))))
            .collect()
    }

    pub fn agreement_with(&self, sheet: &Self) -> Agreement {
        let (is_titled_alike, title) = (self.is_titled_like(sheet), clipped(&self.title));
        let count = self.codes.len().max(sheet.codes.len());
        let changed = (0..count).filter(|&index| self.codes.get(index) != sheet.codes.get(index)).collect_vec();
        match (is_titled_alike, &changed[..]) {
            (true, _) if self.codes.is_empty() => Agreement::Same,
            (false, _) if self.codes.is_empty() => Agreement::Doubtful(format!("it says that it is for \"{title}\"")),
            (_, []) => Agreement::Same,
            (true, changed) if changed.len() <= count.div_ceil(2) => {
                let numbers = listed(changed.iter().map(|index| ExerciseNumber(index + 1)), "and");
                let noun = if changed.len() == 1 { "exercise" } else { "exercises" };
                Agreement::Doubtful(format!("it was handed out before a change to {noun} {numbers}"))
            }
            (true, _) => Agreement::Other(format!("it is for another sheet, which is also called \"{title}\"")),
            (false, _) => Agreement::Other(format!("it is for another sheet, \"{title}\"")),
        }
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} [{:02x}]", self.title, self.codes.iter().format(""))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exercise_is_followed_into_another_version_of_its_sheet() {
        for (old, new, expected) in [
            ("A [0102]", "A [01ff]", "1>1 2>2"),
            ("A [010203]", "A [ff010203]", "1>2 2>3 3>4"),
            ("A [010203]", "A [0103]", "1>1 3>2"),
            ("A [0102]", "B [0102]", "1>1 2>2"),
            ("A [0102]", "B [01ff]", ""),
            ("A [01]", "A [02]", ""),
        ] {
            let pairs = Stamp::read(old).renumbering_to(&Stamp::read(new));
            assert_eq!(pairs.iter().map(|[old, new]| format!("{old}>{new}")).join(" "), expected, "{old} {new}");
        }
    }
}
