//! Invisible characters that come along with pasted text and mean nothing.

use std::borrow::Cow;

use itertools::Itertools;
use pest::unicode::DEFAULT_IGNORABLE_CODE_POINT;

use super::scan::{Lexeme, lexemes};

/// The offsets of the characters that Unicode calls ignorable, such as a soft hyphen or the selector in `↔\u{fe0f}`.
///
/// Quoted text keeps them, since a file's name may need one. A space of no width still parts two words.
fn ignorables(text: &str) -> Vec<(usize, char)> {
    if text.is_ascii() || !text.contains(DEFAULT_IGNORABLE_CODE_POINT) {
        return Vec::new();
    }
    let quoted = lexemes(text).filter(|(lexeme, _)| matches!(lexeme, Lexeme::Quoted { .. })).collect_vec();
    let is_quoted = |at: usize| {
        quoted.get(quoted.partition_point(|(_, text)| text.end <= at)).is_some_and(|(_, text)| text.start < at)
    };
    let parts_words = |at: usize, c: char| {
        matches!(c, '\u{200b}' | '\u{feff}')
            && text[..at].ends_with(char::is_alphanumeric)
            && text[at + c.len_utf8()..].starts_with(char::is_alphanumeric)
    };
    text.char_indices()
        .filter(|&(at, c)| DEFAULT_IGNORABLE_CODE_POINT(c) && !is_quoted(at) && !parts_words(at, c))
        .collect()
}

pub fn without_ignorables(text: &str) -> Cow<'_, str> {
    let mut ignorables = ignorables(text).into_iter().peekable();
    if ignorables.peek().is_none() {
        return text.into();
    }
    text.char_indices().filter(|kept| ignorables.next_if_eq(kept).is_none()).map(|(_, c)| c).collect()
}

/// Turns an offset in `without_ignorables(text)` into the offset of the same character in `text`.
pub fn offset_with_ignorables(text: &str, offset: usize) -> usize {
    ignorables(text)
        .into_iter()
        .fold(offset, |offset, (at, c)| if at < offset { offset + c.len_utf8() } else { offset })
}
