//! The spelling and the order of atoms' names.

use std::borrow::Cow;
use std::cmp::Ordering;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::grammar::{Rule, is_exactly};
use crate::words::sanitized;

/// Whether the grammar reads `text` as one name.
pub fn is_name(text: &str) -> bool {
    is_exactly(Rule::name, text)
}

/// The Greek letters from α on, as LaTeX names them.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma \
                     sigma tau upsilon phi chi psi omega";

/// The name that LaTeX's `\phi_{1}` or a slide's `𝑝` stands for. Any other name is itself.
pub fn plain_name(name: &str) -> Cow<'_, str> {
    let is_styled = |c: char| matches!(c, '\u{1d400}'..='\u{1d7ff}' | 'ℎ');
    if !name.contains(|c| matches!(c, '\\' | '{') || is_styled(c)) {
        return name.into();
    }
    let (command, rest) = split_command(name);
    let lower = command.trim_start_matches("var").to_ascii_lowercase();
    let first = if command.contains(char::is_uppercase) { 'Α' } else { 'α' };
    let greek = GREEK.split_whitespace().zip(first..).find(|&(name, _)| name == lower).map(|(_, letter)| letter);
    let mut plain = String::from_iter(greek);
    // Any other command is a bar above the letter in the braces.
    let rest = if greek.is_none() && !command.is_empty() { rest.replacen('}', "\u{305}", 1) } else { rest.to_owned() };
    for c in rest.chars() {
        match c {
            '\\' | '{' | '}' => {}
            ',' => plain.push('_'),
            _ if is_styled(c) => plain.extend(std::iter::once(c).nfkc()),
            _ => plain.push(c),
        }
    }
    plain.into()
}

/// The word of the LaTeX command that starts a name, if one does, and the rest.
fn split_command(name: &str) -> (&str, &str) {
    let Some(word) = name.strip_prefix('\\') else { return ("", name) };
    word.split_at(word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(word.len()))
}

/// The first atom of a name where atoms are letters: `x1` of `x1x2`, and all of `C_in`, since `_` starts an index.
pub fn first_letter(name: &str) -> Option<&str> {
    let after_letter = match split_command(name) {
        ("", _) if name.starts_with('_') => name,
        ("", _) => name.strip_prefix(char::is_alphabetic)?,
        (_, rest) if rest.starts_with('{') => rest.split_once('}')?.1,
        (_, rest) => rest,
    };
    let is_part = |c: char| c.is_numeric() || is_combining_mark(c);
    let mut rest = after_letter.trim_start_matches(is_part);
    if let Some(index) = rest.strip_prefix('_').or(rest.strip_prefix("\\_")) {
        rest = match index.chars().next() {
            Some('{') => index.split_once('}')?.1,
            Some(c) if is_part(c) => index.trim_start_matches(is_part),
            _ => index.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_'),
        };
    }
    Some(&name[..name.len() - rest.len()])
}

/// Whether letters look like a word, as `Cin` and `rain` do, and `ABC`, `abcd` and `zyx` do not.
pub fn is_word(name: &str) -> bool {
    let letters = name.chars().collect_vec();
    let [first, rest @ ..] = &letters[..] else { return false };
    let are_near =
        letters.iter().map(|&c| u32::from(c)).minmax().into_option().is_some_and(|(low, high)| high - low < 8);
    rest.len() > 1
        && rest.iter().all(char::is_ascii_lowercase)
        && (first.is_uppercase() || !are_near && !letters.is_sorted())
}

/// The name that stands under a bar, which negates it: a barred letter with any digits, or a wholly barred word.
pub fn under_bar(name: &str) -> Option<String> {
    if name.is_ascii() {
        return None;
    }
    let is_bar = |c: char| matches!(c, '\u{304}' | '\u{305}');
    let parts: Vec<char> = name.nfd().collect();
    let bars = parts.iter().filter(|&&c| is_bar(c)).count();
    let plain: String = parts.iter().copied().filter(|&c| !is_bar(c)).nfc().collect();
    let letters = plain.chars().filter(|c| c.is_alphabetic()).count();
    let is_word = letters > 2 && bars == plain.chars().count() && plain.contains(char::is_lowercase);
    let is_doubled = parts.windows(2).any(|pair| pair.iter().all(|&c| is_bar(c)));
    match plain.chars().next() {
        // Under the upper bar stands the barred name.
        Some(first) if letters == 1 && is_doubled && bars == 2 => {
            Some(format!("{first}\u{305}{}", &plain[first.len_utf8()..]))
        }
        _ => (bars > 0 && !is_doubled && (letters == 1 || is_word)).then_some(plain),
    }
}

/// How the atom with this text is printed: bare if the grammar reads that as a name or an indexed one, else in quotes.
pub fn spelling(text: &str) -> String {
    let is_index = |index: &str| {
        index.parse::<i64>().is_ok_and(|number| number.to_string() == index) || is_exactly(Rule::variable, index)
    };
    let is_plain = |name: &str| is_name(name) && under_bar(name).is_none() && plain_name(name) == name;
    let bare = match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, indices)) => is_plain(name) && indices.split(',').all(is_index),
        None => is_plain(text),
    };
    if bare { text.to_owned() } else { quoted(text) }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", sanitized(text).replace('"', "\"\""))
}

/// Orders names so that runs of digits compare as numbers: `P2` before `P10`.
pub fn natural_order(left: &str, right: &str) -> Ordering {
    fn run(text: &[u8], digits: bool) -> (&[u8], &[u8]) {
        text.split_at(text.iter().position(|byte| byte.is_ascii_digit() != digits).unwrap_or(text.len()))
    }
    fn number(digits: &[u8]) -> (usize, &[u8]) {
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        (digits.len(), digits)
    }
    let (mut a, mut b) = (left.as_bytes(), right.as_bytes());
    while !a.is_empty() || !b.is_empty() {
        let ((a_word, a_rest), (b_word, b_rest)) = (run(a, false), run(b, false));
        let ((a_digits, a_rest), (b_digits, b_rest)) = (run(a_rest, true), run(b_rest, true));
        let order = a_word.cmp(b_word).then_with(|| number(a_digits).cmp(&number(b_digits)));
        if order.is_ne() {
            return order;
        }
        (a, b) = (a_rest, b_rest);
    }
    left.cmp(right)
}
