//! A rough cut of any text into words, brackets, quotes and comments, for text that may not parse.

use std::ops::Range;

use crate::grammar::{Rule, is_exactly};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Word,
    Open,
    Close,
    Quoted {
        closed: bool,
    },
    Comment,
    /// A run of other signs.
    Symbol,
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

/// The lexemes of `text`, without the spaces between them.
pub fn lexemes(text: &str) -> impl Iterator<Item = (Lexeme, Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        start += text[start..].find(|c| !is_space(c))?;
        let first = text[start..].chars().next()?;
        let rest = &text[start + first.len_utf8()..];
        let until = |stop: &dyn Fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
        let (lexeme, length) = match first {
            '(' | '[' | '{' => (Lexeme::Open, 0),
            ')' | ']' | '}' => (Lexeme::Close, 0),
            '#' => (Lexeme::Comment, until(&|c| c == '\n')),
            _ if is_quote(first) => {
                let end = until(&|c| c == '\n' || c == '"' || first != '"' && is_quote(c));
                let close = rest[end..].chars().next().filter(|&c| c != '\n');
                (Lexeme::Quoted { closed: close.is_some() }, end + close.map_or(0, char::len_utf8))
            }
            '\\' if rest.starts_with(is_word) => (Lexeme::Word, until(&|c| !c.is_ascii_alphabetic())),
            _ if is_word(first) => {
                let inner_hyphen =
                    |at: usize| rest[at..].strip_prefix('-').is_some_and(|after| after.starts_with(is_word));
                let end = rest.char_indices().find(|&(at, c)| !is_word(c) && !inner_hyphen(at));
                (Lexeme::Word, end.map_or(rest.len(), |(at, _)| at))
            }
            _ => (Lexeme::Symbol, until(&|c| is_space(c) || is_word(c) || is_quote(c) || "()[]{}#".contains(c))),
        };
        let range = start..start + first.len_utf8() + length;
        start = range.end;
        Some((lexeme, range))
    })
}

/// Whether `text` holds nothing but spaces and comments.
pub fn is_blank(text: &str) -> bool {
    lexemes(text).all(|(lexeme, _)| lexeme == Lexeme::Comment)
}

/// Whether a statement goes on in the next line: a bracket is open, or it ends in a connective, comma or colon.
/// `open` is the number of brackets open before `line`, and is updated.
pub fn is_incomplete(line: &str, open: &mut isize) -> bool {
    let mut last = None;
    // Where there is no quote or comment, brackets can be counted without cutting the text into lexemes.
    let plain = line.bytes().position(|byte| !byte.is_ascii() || byte == b'"' || byte == b'#').unwrap_or(line.len());
    let (counted, line) = line.split_at(line[..plain].rfind(['(', '[', '{', ')', ']', '}']).unwrap_or(0));
    for byte in counted.bytes() {
        *open += isize::from(matches!(byte, b'(' | b'[' | b'{')) - isize::from(matches!(byte, b')' | b']' | b'}'));
        if *open < 0 {
            return false;
        }
    }
    for (lexeme, range) in lexemes(line) {
        match lexeme {
            Lexeme::Open => *open += 1,
            Lexeme::Close if *open == 0 => return false,
            Lexeme::Close => *open -= 1,
            Lexeme::Quoted { closed: false } => return false,
            _ => {}
        }
        if lexeme != Lexeme::Comment {
            last = Some((lexeme, range));
        }
    }
    let continues = |sign: &str| {
        use Rule::*;
        let rules = [and, nand, xor, or, nor, implies, implied_by, iff, not, bar_dash, turnstile, comma, colon, assign];
        rules.into_iter().any(|rule| is_exactly(rule, sign))
    };
    *open > 0
        || match last {
            // The line is only comment, so the one before it decides.
            None => true,
            Some((Lexeme::Word, range)) => continues(&line[range]),
            // `m-` is a command.
            Some((Lexeme::Symbol, range)) if &line[range.clone()] == "-" => !line[..range.start].ends_with(is_word),
            // So is `m+`, and a full stop ends a sentence.
            Some((Lexeme::Symbol, range)) if matches!(&line[range.clone()], "+" | "^" | "·") => {
                line[..range.start].ends_with(' ')
            }
            Some((Lexeme::Symbol, range)) => {
                let run = &line[range];
                run.char_indices().rev().take(4).any(|(at, _)| continues(&run[at..]))
            }
            Some(_) => false,
        }
}

/// The offset of the partner of the bracket at `offset`.
pub fn matching_bracket(text: &str, offset: usize) -> Option<usize> {
    let mut open = Vec::new();
    for (lexeme, Range { start, .. }) in lexemes(text) {
        match lexeme {
            Lexeme::Open => open.push(start),
            Lexeme::Close => match open.pop() {
                Some(partner) if partner == offset => return Some(start),
                partner if start == offset => return partner,
                _ => {}
            },
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::pairs;

    #[test]
    fn spaces_and_quotes_are_the_grammars() {
        for c in ('\0'..='\u{3100}').chain(['\u{feff}']) {
            assert!(is_space(c) || pairs(Rule::space, &c.to_string()).is_err(), "{c:?}");
            assert_eq!(is_quote(c), is_exactly(Rule::quoted, &format!("{c}a\"")), "{c:?}");
        }
    }
}
