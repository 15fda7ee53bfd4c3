//! Cutting one line of a table into fields.
//!
//! A CSV parser would not do: these tables are as often typed as exported, with spaces around quotes, curly quotes,
//! or nothing but spaces between the fields.

use std::borrow::Cow;

use super::is_space;
use crate::words::is_natural;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces, commas and semicolons parts two fields, so no field is empty.
    Loose,
    /// Each occurrence of this sign parts two fields, so a field may be empty.
    Sign(char),
}

impl Separator {
    fn matches(self, c: char) -> bool {
        match self {
            Self::Loose => is_space(c) || matches!(c, ',' | ';'),
            Self::Sign(sign) => c == sign,
        }
    }

    /// The fields of a line, without their quotes and the spaces around them: `a` and `b, c` for `a, "b, c"`.
    pub fn split(self, line: &str) -> impl Iterator<Item = Cow<'_, str>> {
        let mut rest = Some(line);
        let all = std::iter::from_fn(move || {
            let text = rest?.trim_start_matches(|c| is_space(c) && !self.matches(c));
            let quoted = quoted_length(text).unwrap_or(0);
            let (field, after) = match text[quoted..].split_once(|c| self.matches(c)) {
                Some((tail, after)) => (&text[..quoted + tail.len()], Some(after)),
                None => (text, None),
            };
            rest = after;
            let field = field.trim_end_matches(is_space);
            Some(if quoted > 0 && quoted == field.len() {
                crate::syntax::unquote(field).into()
            } else {
                Cow::from(field)
            })
        });
        all.filter(move |field| self != Self::Loose || !field.is_empty())
    }
}

/// The length of the quoted text that `text` starts with, with its quotes: 3 for `"a", b`.
fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().peekable();
    let (_, first) = characters.next().filter(|(_, c)| matches!(c, '"' | '“' | '„'))?;
    while let Some((at, c)) = characters.next() {
        let is_doubled = c == '"' && characters.next_if(|&(_, next)| next == '"').is_some();
        if !is_doubled && (c == '"' || first != '"' && matches!(c, '”' | '“')) {
            return Some(at + c.len_utf8());
        }
    }
    None
}

/// `word` without the `.0`, `,00` or `.0e+00` that a spreadsheet or NumPy may put after a whole number.
pub fn without_decimals(word: &str) -> &str {
    let number = word.strip_suffix("e+00").or(word.strip_suffix("E+00")).unwrap_or(word);
    let (whole, zeros) = number.split_once(['.', ',']).unwrap_or((number, "0"));
    let is_whole = !zeros.is_empty() && zeros.bytes().all(|byte| byte == b'0');
    if is_whole && is_natural(whole.trim_start_matches('-')) { whole } else { word }
}

/// Whether the text starts with a spreadsheet's error, which only looks like a comment.
pub fn is_spreadsheet_error(text: &str) -> bool {
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"].iter().any(|error| text.starts_with(error))
}

pub fn is_comment(text: &str) -> bool {
    text.starts_with('#') && !is_spreadsheet_error(text)
}

/// Whether the line is only a rule, such as `---+---` or `|:-:|:-:|`.
pub fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '—' | '\u{2500}'..='\u{257f}');
    line.contains(is_stroke) && line.chars().all(|c| is_stroke(c) || is_space(c) || "+|:*".contains(c))
}
