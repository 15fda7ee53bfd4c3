//! Telling the formulas in a line of a chain from the names of laws and the remarks beside them.

use itertools::Itertools;

use super::book::Lawbook;
use super::justification::Justification;
use super::written::{ChainLine, goes_on, leading_link, sides};
use crate::budget::Budget;
use crate::error::Result;
use crate::grammar::{Rule, is_exactly, starts_with_connective};
use crate::written::{Kind, Line};

/// A name is looked for this far from the end of a line, in bytes.
const LONGEST_NAME: usize = 200;

/// Splits a text such as `~p | ~q  (De Morgan)` into its formula and its law's name, if it has both.
fn formula_and_name<'t>(book: &Lawbook, text: &'t str) -> Option<(&'t str, &'t str)> {
    let (formula, name) = splits(book, text).into_iter().next()?;
    (!formula.is_empty() && name.laws().is_some()).then(|| (formula, text[formula.len()..].trim()))
}

/// The name that a line starts with and what follows it, as in `De Morgan   ~p | ~q` or `{De Morgan} ~p | ~q`.
pub fn name_first<'t>(book: &Lawbook, line: &'t str) -> Option<(Justification, &'t str)> {
    let end = match line.strip_prefix(['(', '[', '{']) {
        Some(inside) => inside.find([')', ']', '}'])? + 2,
        None => ["  ", "\t", ": "].into_iter().filter_map(|gap| line.find(gap)).min()?,
    };
    let (name, rest) = line.split_at(end);
    let rest = rest.trim_start_matches([':', ' ', '\t']);
    let is_words = name.chars().all(|c| c.is_alphanumeric() || " ,.'’-()[]{}".contains(c));
    let name = is_words.then(|| Justification::read(book, name)).filter(|name| name.laws().is_some())?;
    Some((name, leading_link(rest).unwrap_or(rest))).filter(|(_, rest)| !rest.is_empty())
}

/// Whether a line has the name of a law: alone, before its formula or after it.
pub fn names_law(book: &Lawbook, line: &str) -> bool {
    name_first(book, line).is_some() || splits(book, line).first().is_some_and(|(_, name)| name.laws().is_some())
}

/// Whether a name ends here, as `(identity)` does. `identity, since p & true` does not: it goes on to quote an
/// equation.
fn is_complete_name(name: &str) -> bool {
    let is_word = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_alphabetic() || "'’.,-".contains(c));
    let mut words = name.trim_start_matches([',', ';', ':']).split_whitespace();
    name.starts_with(['(', '[', '{']) && name.ends_with([')', ']', '}'])
        || !name.ends_with(" of") && words.all(|word| is_word(word) && !["since", "because", "as"].contains(&word))
}

/// Cuts a line into parts that each end in their laws' names: `F ≡ G (De Morgan) ≡ H` gives `F ≡ G (De Morgan)` and
/// `H`.
///
/// A name may also stand before the rest of a formula that was broken over lines. It is then moved to the end.
pub fn steps(book: &Lawbook, budget: &Budget, line: &str) -> Result<Vec<String>> {
    let (mut formula, mut names) = (String::new(), Vec::new());
    let breaks = line.match_indices(['\n', ')', ']']).map(|(at, sign)| (at + 1, sign == "\n"));
    let mut start = 0;
    for (end, is_line) in breaks.filter(|&(end, is_line)| is_line || goes_on(line[end..].trim_start_matches(' '))) {
        let piece = line[start..end].trim();
        budget.spend(LONGEST_NAME)?;
        let is_apart =
            |before: &str, name: &str| name.starts_with(['(', '[']) && piece[before.len()..].starts_with(' ');
        match has_word_near_end(piece).then(|| formula_and_name(book, piece)).flatten() {
            Some((before, name)) if ends_in_operand(before) && (is_line || is_apart(before, name)) => {
                formula += &format!("{before} ");
                names.push(name);
            }
            _ if is_line => formula += &format!("{piece} "),
            _ => continue,
        }
        start = end;
    }
    formula += line[start..].trim();
    let line = std::iter::once(&*formula).chain(names).join("  , ");
    let (mut found, mut start) = (Vec::new(), 0);
    for (side, next) in sides(&line).iter().tuple_windows().filter(|(side, _)| has_word_near_end(side.text)) {
        budget.spend(LONGEST_NAME)?;
        if formula_and_name(book, side.text).is_some_and(|(_, name)| is_complete_name(name)) && !next.text.is_empty() {
            found.push(line[start..side.start + side.text.len()].to_owned());
            start = next.start;
        }
    }
    found.push(line[start..].to_owned());
    Ok(found)
}

/// Whether a text ends as a whole formula does: `p & q` does, and `p &` and `p and` do not.
fn ends_in_operand(text: &str) -> bool {
    let last = text.rsplit(|c: char| !c.is_alphanumeric() && c != '\\').next().unwrap_or("");
    let is_sign = starts_with_connective(last) || [Rule::not, Rule::vee].into_iter().any(|rule| is_exactly(rule, last));
    text.ends_with(|c: char| c.is_alphanumeric() || ")]}'’′⊤⊥\"".contains(c)) && !is_sign
}

/// Whether two letters are adjacent near the end of a text, as in `p | q  DM`. Most formulas have no such pair, so this
/// is a quick way to rule out a law's name.
fn has_word_near_end(text: &str) -> bool {
    text.chars().rev().take(40).tuple_windows().any(|(a, b)| a.is_alphabetic() && b.is_alphabetic())
}

/// Whether a text is the number of a postulate or a theorem, such as `T8`, `(P2)` or `5(a)`.
fn is_reference(text: &str) -> bool {
    let number = text.trim_start_matches(['(', '[']).trim_start_matches(['T', 'P']);
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_part = |c: char| matches!(c, '(' | ')' | ']' | '\'' | 'a'..='d' | 'D');
    rest.len() < number.len() && rest.chars().all(is_part) && !matches!(text.trim_matches(['(', ')', '\'']), "0" | "1")
}

/// Whether a gap separates a whole formula from an equation that is its reason, as in `A + B   A + A' = 1`.
fn is_equation_beside(before: &str, rest: &str) -> bool {
    let has_gap = (before.ends_with("  ") || before.ends_with('\t')) && !rest.starts_with(char::is_whitespace);
    let starts_formula = || leading_link(rest).is_none() && !starts_with_connective(rest) && !goes_on(rest);
    has_gap && rest.contains('=') && ends_in_operand(before.trim_end()) && starts_formula() && sides(rest).len() == 2
}

/// The ways to take a line such as `~p | ~q   (De Morgan)` as a formula and what stands beside it, the likeliest first.
///
/// The order is: before a known law's name; before a remark that is set apart; before an equation that is set apart;
/// the whole line as a formula; before any other word. The caller takes the first whose formula can be read.
pub fn splits<'t>(book: &Lawbook, line: &'t str) -> Vec<(&'t str, Justification)> {
    let (mut known, mut set_apart, mut equations, mut other) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let earliest = line.floor_char_boundary(line.len().saturating_sub(LONGEST_NAME));
    for (start, first) in line[earliest..].char_indices().map(|(at, first)| (earliest + at, first)) {
        let (before, name) = line.split_at(start);
        let inside = name.trim_start_matches(['(', '[', '{', '<', '⟨', '#', '%', '/', ' ']);
        let is_tex = ["\\text", "\\mbox", "\\tag"].iter().any(|command| inside.starts_with(command));
        let starts_word =
            first.is_alphanumeric() && (start == 0 || before.ends_with([' ', '\t', '\u{a0}', ',', ';', ':']));
        let is_apart =
            before.ends_with("  ") || before.ends_with('\t') || before.ends_with(" :") || name.starts_with("by ");
        let opens_bracket = !first.is_alphanumeric()
            && first != ' '
            && (is_tex || inside.len() < name.len() && inside.starts_with(char::is_alphanumeric));
        if is_equation_beside(before, name) {
            let is_far = before.ends_with("   ") || before.ends_with('\t');
            let remark = (before.trim_end(), Justification::Remark(name.to_owned()));
            if is_far { equations.push(remark) } else { other.push(remark) }
        }
        let may_start_name = starts_word || opens_bracket;
        let continues_formula = || starts_with_connective(name) && !is_apart;
        if !may_start_name || continues_formula() {
            continue;
        }
        let formula = before.trim_end_matches([' ', '\t', '\u{a0}', ',', ';', ':', '-', '–', '—', '…', '.']);
        let word = inside.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        let is_word = word.len() > 2 && word.contains(char::is_lowercase) || name.starts_with("by ");
        let bracketed = inside.trim_end_matches([')', ']']);
        let is_equation_number = opens_bracket && bracketed.parse::<usize>().is_ok() && before.ends_with("  ");
        let is_theorem_number = is_reference(name) && (is_apart || opens_bracket && before.ends_with(' '));
        let is_quoted_equation = || is_apart && opens_bracket && sides(bracketed).len() > 1 && inside.contains('=');
        match Justification::read(book, name) {
            named if named.laws().is_some() => known.push((formula, named)),
            _ if matches!(first, '#' | '%') || is_equation_number => set_apart.push((formula, Justification::None)),
            unknown if is_theorem_number => set_apart.push((formula, unknown)),
            _ if is_quoted_equation() => set_apart.push((formula, Justification::Remark(name.to_owned()))),
            unknown if is_word && is_apart => set_apart.push((formula, unknown)),
            unknown if is_word || is_tex || is_apart && first.is_alphabetic() => other.push((formula, unknown)),
            _ => {}
        }
    }
    let likely = known.into_iter().chain(set_apart).chain(equations);
    likely.chain([(line, Justification::None)]).chain(other.into_iter().rev()).collect()
}

/// The last title above a chain, if it is only the name of a law, as `De Morgan:` is. It may belong to the first step.
pub fn law_in_title(book: &Lawbook, lines: &[Line]) -> Option<ChainLine> {
    let title = lines.iter().rfind(|line| line.kind == Kind::Title)?;
    Justification::read(book, &title.text).laws()?;
    Some(ChainLine { text: title.trimmed().to_owned(), is_linked: false, concludes: false, file_line: title.file_line })
}
