//! The words and signs of a valuation: `¬p := true` is a negation, an atom, an equals sign and a value.

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::formula::{Atom, Atoms, plain_name, spelling};
use crate::grammar::{Rule, is_exactly, prefix};
use crate::syntax::{Context, Lexeme, lexemes, matching_bracket, unquote};
use crate::words::is_among_ignoring_case;

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'t> {
    /// An atom of the exercise. If it is called `T` or `F`, it may also be this value.
    Atom(Atom, Option<bool>),
    Value(bool),
    Not,
    Prime,
    /// `=`, `:=` or `↦`.
    Equals,
    /// `is`, `are` or a colon.
    Is,
    /// A comma, the word "and", or a bracket.
    Gap,
    LineEnd,
    /// The sign of a conjunction, which may join two literals or two values.
    And,
    /// "or" or a slash, which may offer a second value.
    Or,
    /// Any other sign or connective.
    Sign,
    Word(&'t str),
}

fn value_of(word: &str) -> Option<bool> {
    if is_among_ignoring_case("t true 1", word) || is_exactly(Rule::truth, word) {
        return Some(true);
    }
    (is_among_ignoring_case("f false 0", word) || is_exactly(Rule::falsity, word)).then_some(false)
}

/// The tokens of a text, in which only these atoms count as atoms. Any other name is a word.
pub fn tokens<'t>(context: &Context, text: &'t str, atoms: &[Atom]) -> Result<Vec<Token<'t>>> {
    let by_name: FxHashMap<&str, Atom> = atoms.iter().map(|&atom| (context.formulas.name(atom), atom)).collect();
    let atom = |name: &str| by_name.get(&*plain_name(name)).copied();
    let (mut found, mut done) = (Vec::new(), 0);
    for (lexeme, range) in lexemes(text) {
        context.budget.spend(16)?;
        if range.start < done {
            continue;
        }
        found.extend(text[done..range.start].contains('\n').then_some(Token::LineEnd));
        // In `p=\top`, the backslash belongs to the word after it.
        let start = range.start - usize::from(lexeme == Lexeme::Word && text[..range.start].ends_with('\\'));
        let (piece, after) = (&text[start..range.end], &text[range.end..]);
        done = range.end;
        let indices = &after[..after.floor_char_boundary(64)];
        let indices = indices
            .starts_with('(')
            .then(|| matching_bracket(indices, 0))
            .flatten()
            .and_then(|close| after.get(..=close));
        match lexeme {
            Lexeme::Word
                if let Some(indexed) =
                    indices.and_then(|indices| atom(&format!("{piece}{indices}").replace(' ', ""))) =>
            {
                found.push(Token::Atom(indexed, None));
                done += indices.map_or(0, str::len);
            }
            // In `v(p) = 1`, `v` is the valuation itself.
            Lexeme::Word if indices.is_some() && piece.chars().count() == 1 => {}
            Lexeme::Word if let Some(atom) = atom(piece) => found.push(Token::Atom(atom, value_of(piece))),
            Lexeme::Word if let Some(letters) = product(context, piece, atom) => found.extend(letters),
            // `p-T` is one word to the scanner.
            Lexeme::Word
                if let Some((name, value)) = piece.rsplit_once('-')
                    && let Some((atom, value)) = atom(name).zip(value_of(value)) =>
            {
                found.extend([Token::Atom(atom, None), Token::Equals, Token::Value(value)]);
            }
            Lexeme::Word => found.push(word(piece)),
            Lexeme::Quoted { .. } => {
                found.push(atom(&spelling(&unquote(piece))).map_or(Token::Word(piece), |atom| Token::Atom(atom, None)));
            }
            Lexeme::Open | Lexeme::Close | Lexeme::Comment => found.push(Token::Gap),
            Lexeme::Symbol => {
                add_signs(piece.trim_end_matches(|c| c == '\\' && after.starts_with(char::is_alphabetic)), &mut found)
            }
        }
    }
    Ok(found)
}

/// The atoms of a word such as `ABC`, under a course in which each letter is one.
fn product(context: &Context, word: &str, atom: impl Fn(&str) -> Option<Atom>) -> Option<Vec<Token<'static>>> {
    let letters = word.split_inclusive(|_| true).map(|letter| Some(Token::Atom(atom(letter)?, None)));
    (context.dialect.atoms == Atoms::Letters && value_of(word).is_none()).then(|| letters.collect())?
}

fn word(word: &str) -> Token<'_> {
    match value_of(word) {
        Some(value) => Token::Value(value),
        None if is_among_ignoring_case("is are be both all", word) => Token::Is,
        None if word == "\\mapsto" => Token::Equals,
        None if word.eq_ignore_ascii_case("and") => Token::Gap,
        None if word.eq_ignore_ascii_case("or") => Token::Or,
        None if is_exactly(Rule::and, word) => Token::And,
        None if is_exactly(Rule::binary_connective, word) => Token::Sign,
        None if is_exactly(Rule::not, word) => Token::Not,
        None => Token::Word(word),
    }
}

/// Adds the tokens of a run of signs, such as `,¬` or `:=⊤`.
fn add_signs(mut signs: &str, found: &mut Vec<Token>) {
    let meanings = [
        (Rule::assign, Token::Equals),
        (Rule::longer_sign, Token::Sign),
        (Rule::equals, Token::Equals),
        (Rule::truth, Token::Value(true)),
        (Rule::falsity, Token::Value(false)),
        (Rule::not, Token::Not),
        (Rule::prime, Token::Prime),
        (Rule::and, Token::And),
        (Rule::colon, Token::Is),
    ];
    while let Some(first) = signs.chars().next() {
        let known = meanings.iter().find_map(|&(rule, token)| Some((token, prefix(rule, signs)?.len())));
        let (token, length) = match first {
            ',' | ';' | '.' | '⟦' | '⟧' => (Token::Gap, first.len_utf8()),
            '/' if !signs.starts_with("/\\") => (Token::Or, 1),
            '↦' => (Token::Equals, first.len_utf8()),
            _ => known.unwrap_or((Token::Sign, first.len_utf8())),
        };
        found.push(token);
        signs = &signs[length..];
    }
}
