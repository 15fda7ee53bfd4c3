//! Reading a valuation as people write it: `p = T, q = F`, `p := true`, `v(p) = 1`, `p and q are false`,
//! `(p, q) = (T, F)`, or the literals `p, ¬q`.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::formula::{Atom, Atoms, Literal, plain_name, spelling};
use crate::grammar::{Rule, is_exactly, prefix};
use crate::syntax::{Context, Lexeme, lexemes, matching_bracket, unquote};
use crate::words::{clipped, is_among_ignoring_case};

#[derive(Clone, Copy, PartialEq)]
enum Token<'t> {
    /// An atom of the exercise. If it is called `T` or `F`, it may also be this value.
    Atom(Atom, Option<bool>),
    Value(bool),
    Not,
    Prime,
    /// `=`, `:=` or `↦`.
    Equals,
    /// `is`, `are` or a colon.
    Is,
    /// A comma, "and", a bracket or the end of a line.
    Gap,
    Word(&'t str),
    Sign,
}

pub struct Valuation {
    pub literals: Vec<Literal>,
    /// Whether anything but punctuation stands before or after it.
    pub has_other_text: bool,
}

/// The first valuation of these atoms in a text, which may have words around it. It ends where an atom comes again.
pub fn read(context: &Context, text: &str, atoms: &[Atom]) -> Result<Option<Valuation>> {
    let tokens = tokens(context, text, atoms)?;
    if let Some(literals) = with_all_others(text, &tokens, atoms) {
        return Ok(Some(Valuation { literals, has_other_text: true }));
    }
    if let Some([Token::Word(name), ..]) = tokens.array_windows().find(|row| is_stray_pair(row)) {
        return Err(Error::file(format!("the exercise has no atom {}", clipped(name))));
    }
    let mut start = 0;
    while start < tokens.len() {
        context.budget.tick()?;
        let (literals, length) = pairs(&tokens[start..]);
        // In `p → q is true`, the value is not that of q.
        if !literals.is_empty() && tokens[..start].last() != Some(&Token::Sign) {
            let has_other_text =
                tokens[..start].iter().chain(&tokens[start + length..]).any(|&token| token != Token::Gap);
            return Ok(Some(Valuation { literals, has_other_text }));
        }
        start += length.max(1);
    }
    Ok(literals_at_end(&tokens))
}

/// Whether three tokens give a value to a name that is no atom, as `z = T` does.
fn is_stray_pair(tokens: &[Token; 3]) -> bool {
    matches!(tokens, [Token::Word(_), Token::Equals, Token::Value(_)])
}

fn value_of(word: &str) -> Option<bool> {
    if is_among_ignoring_case("t true 1", word) || is_exactly(Rule::truth, word) {
        return Some(true);
    }
    (is_among_ignoring_case("f false 0", word) || is_exactly(Rule::falsity, word)).then_some(false)
}

fn tokens<'t>(context: &Context, text: &'t str, atoms: &[Atom]) -> Result<Vec<Token<'t>>> {
    let by_name: FxHashMap<&str, Atom> = atoms.iter().map(|&atom| (context.formulas.name(atom), atom)).collect();
    let atom = |name: &str| by_name.get(&*plain_name(name)).copied();
    let (mut found, mut done) = (Vec::new(), 0);
    for (lexeme, range) in lexemes(text) {
        context.budget.spend(16)?;
        if range.start < done {
            continue;
        }
        found.extend(text[done..range.start].contains('\n').then_some(Token::Gap));
        let (piece, after) = (&text[range.clone()], &text[range.end..]);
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
            Lexeme::Word => found.push(word(piece)),
            Lexeme::Quoted { .. } => {
                found.push(atom(&spelling(&unquote(piece))).map_or(Token::Word(piece), |atom| Token::Atom(atom, None)));
            }
            Lexeme::Open | Lexeme::Close | Lexeme::Comment => found.push(Token::Gap),
            Lexeme::Symbol => add_signs(piece, &mut found),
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
        None if is_exactly(Rule::and, word) => Token::Gap,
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
        (Rule::and, Token::Gap),
        (Rule::colon, Token::Is),
    ];
    while let Some(first) = signs.chars().next() {
        let known = meanings.iter().find_map(|&(rule, token)| Some((token, prefix(rule, signs)?.len())));
        let (token, length) = match first {
            ',' | ';' | '.' => (Token::Gap, 1),
            '↦' => (Token::Equals, first.len_utf8()),
            _ => known.unwrap_or((Token::Sign, first.len_utf8())),
        };
        found.push(token);
        signs = &signs[length..];
    }
}

/// The values that the tokens start by giving, and how many tokens have been looked at.
///
/// Atoms wait until a value comes. One value is for all of them, as in `p = q = T`, and several are for one each.
fn pairs(tokens: &[Token]) -> (Vec<Literal>, usize) {
    let (mut literals, mut seen) = (Vec::new(), FxHashSet::default());
    let (mut waiting, mut values) = (Vec::<Atom>::new(), Vec::new());
    let (mut follows_equals, mut is_denied, mut used) = (false, false, 0);
    for (index, &token) in tokens.iter().enumerate() {
        let token = match token {
            Token::Atom(_, Some(value)) if follows_equals || !values.is_empty() && values.len() < waiting.len() => {
                Token::Value(value)
            }
            other => other,
        };
        match token {
            Token::Value(value) if values.len() < waiting.len() => {
                values.push(value != std::mem::take(&mut is_denied));
                used = index + 1;
            }
            Token::Atom(atom, _) if !is_denied => {
                if !values.is_empty() && !assign(&mut waiting, &mut values, &mut literals) {
                    return (Vec::new(), index);
                }
                if !seen.insert(atom) {
                    break;
                }
                waiting.push(atom);
            }
            Token::Not if follows_equals => is_denied = true,
            Token::Equals | Token::Is | Token::Gap if index > 0 => {}
            _ => {
                used = if used == 0 { index } else { used };
                break;
            }
        }
        follows_equals =
            matches!(token, Token::Equals | Token::Is) || follows_equals && matches!(token, Token::Gap | Token::Not);
    }
    if !values.is_empty() && !assign(&mut waiting, &mut values, &mut literals) {
        literals.clear();
    }
    (literals, if used == 0 { seen.len() } else { used })
}

/// Gives the waiting atoms their values. Returns whether there was one value for all, or one for each.
fn assign(waiting: &mut Vec<Atom>, values: &mut Vec<bool>, literals: &mut Vec<Literal>) -> bool {
    let fits = values.len() == 1 || values.len() == waiting.len();
    literals.extend(waiting.drain(..).zip(values.iter().cycle()).map(|(atom, &value)| Literal { atom, value }));
    values.clear();
    fits
}

/// The literals that a text ends in, if they are all that follows its start or a colon, as in `counterexample: ¬p, q`.
fn literals_at_end(tokens: &[Token]) -> Option<Valuation> {
    let is_part = |token: &Token| matches!(token, Token::Atom(..) | Token::Not | Token::Prime | Token::Gap);
    let (before, listed) = tokens.split_at(tokens.iter().rposition(|token| !is_part(token)).map_or(0, |last| last + 1));
    let (mut literals, mut value) = (Vec::<Literal>::new(), true);
    for (index, token) in listed.iter().enumerate() {
        match (token, listed.get(index + 1)) {
            // `¬(p ∧ q)` and `(AB)'` are no lists of literals.
            (Token::Not, Some(Token::Gap)) | (Token::Gap, Some(Token::Prime)) => return None,
            (Token::Not, _) => value = !value,
            (Token::Prime, _) => literals.last_mut()?.value ^= true,
            (&Token::Atom(atom, _), _) => literals.push(Literal { atom, value: std::mem::replace(&mut value, true) }),
            _ => {}
        }
    }
    let is_set_off = matches!(before.last(), None | Some(Token::Is));
    let is_valuation = !literals.is_empty() && literals.iter().map(|literal| literal.atom).all_unique();
    (is_set_off && is_valuation).then_some(Valuation { literals, has_other_text: true })
}

/// A valuation as ponens prints one of many atoms: `of 81 atoms, these are true and all others false`, and then those
/// atoms, or `all 81 atoms are false`.
fn with_all_others(text: &str, tokens: &[Token], atoms: &[Atom]) -> Option<Vec<Literal>> {
    let starts = |row: &[Token]| {
        matches!(
            row,
            [Token::Word("others"), Token::Value(_), ..] | [Token::Word("atoms"), Token::Is, Token::Value(_), ..]
        )
    };
    let start = (0..tokens.len()).find(|&index| starts(&tokens[index..])).filter(|_| text.contains(" atoms"))?;
    let mut rest = tokens[start..].iter();
    let usual = rest.find_map(|token| if let Token::Value(value) = token { Some(*value) } else { None })?;
    let listed = rest.take_while(|token| matches!(token, Token::Atom(..) | Token::Gap));
    let listed: FxHashSet<Atom> =
        listed.filter_map(|token| if let Token::Atom(atom, _) = token { Some(*atom) } else { None }).collect();
    Some(atoms.iter().map(|&atom| Literal { atom, value: usual != listed.contains(&atom) }).collect())
}
