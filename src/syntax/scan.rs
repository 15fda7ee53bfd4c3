//! A rough cut of any text into words, brackets, quotes and comments, for text that may not parse.

use std::ops::Range;

use crate::grammar::{Rule, is_exactly, suffix};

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

/// The lexemes of `text`, without the spaces between them: `f`, `(`, `p`, `&~`, `q` and `)` for `f(p &~q)`.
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

/// What the end of a line says about the statement that the line belongs to.
#[derive(PartialEq, Eq)]
pub enum Ending<'l> {
    /// The statement goes on in the next line, whatever its command is.
    Open,
    /// The line has a stray closing bracket or an unclosed quote, which no later line can mend.
    Broken,
    /// The line may be the last. This is its text, without any comment.
    Other(&'l str),
}

/// Whether a text cannot be whole: a bracket is open, or it ends in a sign that needs more, as `p &` and `p,` do.
/// `open` is the number of brackets open before `line`, and is updated.
pub fn is_incomplete(line: &str, open: &mut isize) -> bool {
    ending(line, open) == Ending::Open
}

/// How a line ends. `open` is the number of brackets open before `line`, and is updated.
pub fn ending<'l>(line: &'l str, open: &mut isize) -> Ending<'l> {
    // Where there is no quote or comment, brackets can be counted without cutting the text into lexemes.
    let plain = line.bytes().position(|byte| !byte.is_ascii() || byte == b'"' || byte == b'#').unwrap_or(line.len());
    let (counted, rest) = line.split_at(line[..plain].rfind(['(', '[', '{', ')', ']', '}']).unwrap_or(0));
    for byte in counted.bytes() {
        *open += isize::from(matches!(byte, b'(' | b'[' | b'{')) - isize::from(matches!(byte, b')' | b']' | b'}'));
        if *open < 0 {
            return Ending::Broken;
        }
    }
    let mut last = None;
    for (lexeme, range) in lexemes(rest) {
        match lexeme {
            Lexeme::Open => *open += 1,
            Lexeme::Close if *open == 0 => return Ending::Broken,
            Lexeme::Close => *open -= 1,
            Lexeme::Quoted { closed: false } => return Ending::Broken,
            _ => {}
        }
        if lexeme != Lexeme::Comment {
            last = Some((lexeme, range));
        }
    }
    // A line with nothing but a comment does not end a statement.
    let Some((lexeme, range)) = last else { return Ending::Open };
    if *open > 0 || is_open_end(lexeme, &rest[..range.start], &rest[range.clone()]) {
        return Ending::Open;
    }
    Ending::Other(&line[..counted.len() + range.end])
}

/// Whether something has to follow `last`, which is the last lexeme of a line and comes after `before`.
fn is_open_end(lexeme: Lexeme, before: &str, last: &str) -> bool {
    match lexeme {
        Lexeme::Word => is_exactly(Rule::open_end, last),
        // The commands `m-` and `m+` end in a sign too.
        Lexeme::Symbol if last == "-" => !before.ends_with(is_word),
        Lexeme::Symbol if is_exactly(Rule::spaced_open_end, last) => before.ends_with(' '),
        Lexeme::Symbol => suffix(Rule::open_end, last).is_some(),
        _ => false,
    }
}

/// Whether an option starts in this line, as one does in `table p --over p, q`.
pub fn has_option(line: &str) -> bool {
    let starts_option = |(lexeme, range): (Lexeme, Range<usize>)| {
        let is_dashes = lexeme == Lexeme::Symbol && &line[range.clone()] == "--";
        let follows_space = line[..range.start].chars().next_back().is_none_or(is_space);
        is_dashes && follows_space && line[range.end..].starts_with(|c: char| c.is_ascii_alphabetic())
    };
    line.contains("--") && lexemes(line).any(starts_option)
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
