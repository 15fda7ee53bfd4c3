//! The lines of a file of formulas, without the labels and words that a written argument has around them.

use std::borrow::Cow;

use super::Source;
use crate::files::lines;
use crate::grammar::{starts_with_connective, starts_with_turnstile};
use crate::words::is_natural;

/// What stands in for a line or a word that marks the conclusion.
const TURNSTILE: &str = "|=";

/// Headings that may stand on a line of their own.
const PREMISES: [&str; 2] = ["Premises", "Premisses"];
const CONCLUSION: [&str; 2] = ["Conclusion", "Therefore"];

/// Each line as the parser is to read it. What follows a label keeps its column.
pub fn formula_lines<'a>(source: Source<'a>, notes: &mut Vec<String>) -> impl Iterator<Item = Cow<'a, str>> + use<'a> {
    let formulas =
        || source.lines().map(|line| line.text).filter(|line| plain(line) == *line && !line.starts_with('#'));
    if formulas().nth(1).is_some() && formulas().all(|line| line.starts_with("- ")) {
        notes.push(format!(
            "the `-` before each line of {} is read as \"not\"; remove it if it is a bullet",
            source.name
        ));
    }
    // A heading that a formula also has is an atom.
    let is_atom = |word: &&str| source.text.matches(word).nth(1).is_some();
    let atoms: Vec<&str> = CONCLUSION.into_iter().chain(PREMISES).filter(is_atom).collect();
    lines(source.text).map(move |(line, _)| if atoms.contains(&line.trim()) { line.into() } else { plain(line) })
}

fn plain(line: &str) -> Cow<'_, str> {
    let text = line.trim();
    let heading = text.trim_end_matches(':');
    if text.chars().nth(1).is_some() && text.chars().all(|c| "-_=—─".contains(c)) && !["==", "__"].contains(&text)
        || CONCLUSION.contains(&heading)
    {
        return TURNSTILE.into();
    }
    if PREMISES.contains(&heading) || text.starts_with("```") {
        return "".into();
    }
    let (unlabelled, is_conclusion) = match label(text) {
        Some((label, rest)) => (rest, ["c", "conclusion"].contains(&&*label)),
        None => (text, false),
    };
    let (rest, mark) = match after_therefore(unlabelled) {
        Some(rest) => (rest, TURNSTILE),
        None => (unlabelled, if is_conclusion { TURNSTILE } else { "" }),
    };
    if rest.len() == text.len() {
        return line.into();
    }
    let column = line.trim_end().chars().count() - rest.chars().count();
    format!("{mark:column$}{rest}", column = column.min(u16::MAX.into())).into()
}

fn starts_formula(text: &str) -> bool {
    let is_vee = text.strip_prefix("v ").is_some_and(|rest| !starts_with_connective(rest.trim_start()));
    !text.is_empty() && !text.starts_with([',', ')', ']', '#']) && !starts_with_connective(text) && !is_vee
}

/// A label such as `1.`, `(2)`, `P3:` or `Conclusion:`, in lower case and with no number, and what follows it.
fn label(text: &str) -> Option<(String, &str)> {
    let (label, rest) = text.split_at(text.bytes().take(14).position(|byte| b".):".contains(&byte))?);
    let word = label.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ').to_lowercase();
    let is_label = is_natural(label.trim_start_matches('('))
        || rest.starts_with(':') && ["p", "h", "c", "premise", "premises", "conclusion"].contains(&&*word);
    let rest = rest[1..].strip_prefix([' ', '\t'])?.trim_start();
    (is_label && (starts_formula(rest) || starts_with_turnstile(rest))).then_some((word, rest))
}

fn after_therefore(text: &str) -> Option<&str> {
    let (word, rest) = text.split_once([' ', '\t'])?;
    let is_therefore = ["therefore", "so", "hence", "thus", ":.", ".:", "/∴"].iter().any(|known| {
        known.eq_ignore_ascii_case(word.trim_end_matches(',')) || known.eq_ignore_ascii_case(word.trim_end_matches(':'))
    });
    Some(rest.trim_start()).filter(|rest| is_therefore && starts_formula(rest))
}
