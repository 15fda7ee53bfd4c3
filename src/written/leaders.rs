//! The dashes or dots that lead the eye from a formula to its reason, as in `p → q ------ Premise`.

use super::line::Line;
use crate::grammar::{Rule, is_keyword, is_sign};

/// The line with a gap in place of its leader, if it has one: `p  Premise` for `p ---- Premise`. The dashes in
/// `p or ---q` are negations, and stay.
fn without_leader(text: &str) -> Option<String> {
    let start = ["---", "....", "……"].iter().filter_map(|leader| text.find(leader)).min()?;
    let (before, after) = (text[..start].trim_end(), text[start..].trim_start_matches(['-', '.', '…', ' ']));
    let last_word = before.rsplit(' ').next()?;
    let is_connective = is_keyword(last_word) || last_word.starts_with('\\');
    let is_constant = |c: char| is_sign(Rule::any_constant, c);
    let has_formula = before.contains(|c: char| c.is_alphabetic() || is_constant(c));
    let ends_in_operand = before.ends_with(|c: char| c.is_alphanumeric() || ")]'".contains(c) || is_constant(c));
    let ends_formula = has_formula && ends_in_operand && !is_connective;
    let starts_reason = after.starts_with(|c: char| c.is_alphanumeric() || "([".contains(c));
    (ends_formula && starts_reason && !before.contains('"')).then(|| format!("{before}  {after}"))
}

/// Puts a gap in place of the leader in each line of text.
pub fn remove(lines: &mut [Line]) {
    for line in lines.iter_mut().filter(|line| line.is_text() && line.cells.is_none()) {
        if let Some(text) = without_leader(&line.text) {
            line.rewrite(text);
        }
    }
}
