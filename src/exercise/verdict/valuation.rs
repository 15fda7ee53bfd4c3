//! Reading a valuation as people write it: `p = T, q = F`, `p := true`, `v(p) = 1`, `p and q are false`,
//! `(p, q) = (T, F)`, the literals `p, ¬q`, or a table of one row.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{Token, tokens};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Atom, Literal};
use crate::syntax::Context;
use crate::words::clipped;

/// The valuations of these atoms in a text, which may have words around them.
///
/// An atom that comes again starts another valuation, which keeps the values that it does not give anew. So
/// `p = F, q = T, and then p is false` says the same twice, while `p = F, q = T or p = T` offers two.
pub fn read(context: &Context, text: &str, atoms: &[Atom]) -> Result<Vec<Vec<Literal>>> {
    let tokens = tokens(context, text, atoms)?;
    if let Some(literals) = with_all_others(text, &tokens, atoms) {
        return Ok(vec![literals]);
    }
    for window in tokens.array_windows() {
        match window {
            [Token::Word(name), Token::Equals, Token::Value(_)] => {
                return Err(Error::file(format!("the exercise has no atom {}", clipped(name))));
            }
            [Token::Value(_), Token::Or, Token::Value(_)] => return Err(Error::file("this gives an atom two values")),
            _ => {}
        }
    }
    let lines = tokens.split(|&token| token == Token::LineEnd).collect_vec();
    let is_choice = |pair: &[Token; 2]| matches!(pair, [Token::Value(_), Token::Or]);
    let starts = tokens.array_windows().positions(is_choice).map(|index| index + 1);
    let mut valuations = Vec::new();
    // `p = F or q = F` offers two valuations, of one atom each.
    for (start, end) in [0].into_iter().chain(starts).chain([tokens.len()]).tuple_windows() {
        let literals = tokens[start..end].split(|&token| token == Token::LineEnd).flat_map(pairs);
        add_valuations(literals, &mut valuations, context.budget)?;
    }
    if valuations.is_empty() {
        let has_table = lines.iter().any(|line| values_in_row(line).is_some());
        valuations.extend(if has_table {
            in_table(&lines)
        } else {
            lines.iter().find_map(|line| literals_at_end(line))
        });
    }
    let sorted = |literals: Vec<Literal>| literals.into_iter().sorted_by_key(|literal| literal.atom).collect_vec();
    Ok(valuations.into_iter().map(sorted).unique().collect())
}

/// Adds the valuations that a run of literals makes, with a new one wherever an atom comes again.
fn add_valuations(
    literals: impl Iterator<Item = Literal>,
    valuations: &mut Vec<Vec<Literal>>,
    budget: &Budget,
) -> Result<()> {
    let (mut values, mut given_anew) = (FxHashMap::default(), FxHashSet::default());
    let as_literals =
        |values: &FxHashMap<Atom, bool>| values.iter().map(|(&atom, &value)| Literal { atom, value }).collect();
    for Literal { atom, value } in literals {
        if !given_anew.insert(atom) {
            budget.allow_nodes(valuations.len() * values.len())?;
            valuations.push(as_literals(&values));
            given_anew = FxHashSet::from_iter([atom]);
        }
        values.insert(atom, value);
    }
    valuations.extend((!values.is_empty()).then(|| as_literals(&values)));
    Ok(())
}

/// The values that a text gives, if it is nothing but pairs such as `p := true, q := false`.
pub fn only_values(context: &Context, text: &str, atoms: &[Atom]) -> Result<Option<Vec<Literal>>> {
    let tokens = tokens(context, text, atoms)?;
    let is_pair = |part: &[Token]| {
        matches!(part, [] | [Token::Atom(..), Token::Equals, Token::Value(_) | Token::Atom(_, Some(_))])
    };
    let is_all_pairs = tokens.split(|token| matches!(token, Token::Gap | Token::LineEnd)).all(is_pair);
    Ok(Some(pairs(&tokens)).filter(|literals| is_all_pairs && !literals.is_empty()))
}

/// The values that a line gives to atoms and to negated atoms. What it says of a larger formula, as in `p → q is true`,
/// is left out.
///
/// Literals wait until a value comes. One value is for all of them, as in `p = q = T`, and several are for one each, as
/// in `(p, q) = (T, F)`.
fn pairs(line: &[Token]) -> Vec<Literal> {
    let (mut found, mut waiting) = (Vec::new(), Vec::<Literal>::new());
    let (mut is_negated, mut is_compound, mut index) = (false, false, 0);
    while let Some(&token) = line.get(index) {
        let follows_atom = matches!(line[..index].last(), Some(Token::Atom(..) | Token::Prime));
        index += 1;
        match token {
            Token::Atom(atom, _) => waiting.push(Literal { atom, value: !std::mem::take(&mut is_negated) }),
            Token::Not if line.get(index) == Some(&Token::Gap) => is_compound = true,
            Token::Not => is_negated = !is_negated,
            Token::Prime if follows_atom && let Some(last) = waiting.last_mut() => last.value = !last.value,
            Token::Prime | Token::Sign | Token::And | Token::Or => is_compound |= !waiting.is_empty(),
            Token::Gap | Token::LineEnd => {}
            Token::Equals | Token::Is | Token::Value(_)
                if !waiting.is_empty() && (follows_atom || !matches!(token, Token::Value(_))) =>
            {
                let start = index - usize::from(matches!(token, Token::Value(_)));
                let (values, length) = values_at(&line[start..], waiting.len());
                if values.is_empty() {
                    is_compound |= line[start..start + length].contains(&Token::Not);
                    index = index.max(start + length);
                    continue;
                }
                if !is_compound && [1, waiting.len()].contains(&values.len()) {
                    let given = waiting.iter().zip(values.iter().cycle());
                    found.extend(given.map(|(literal, &value)| Literal { value: literal.value == value, ..*literal }));
                }
                (waiting, is_compound, index) = (Vec::new(), false, start + length);
            }
            Token::Equals | Token::Is | Token::Value(_) | Token::Word(_) => {
                (waiting, is_negated, is_compound) = (Vec::new(), false, false)
            }
        }
    }
    found
}

/// Up to `most` values at the start of these tokens, as in `not true` and `(T, F)`, and how many tokens they take. If there
/// is no value, that is the number of tokens that were passed over.
fn values_at(tokens: &[Token], most: usize) -> (Vec<bool>, usize) {
    let (mut values, mut is_denied, mut length) = (Vec::new(), false, 0);
    for (index, &token) in tokens.iter().enumerate() {
        match token {
            Token::Value(value) | Token::Atom(_, Some(value)) if values.len() < most => {
                values.push(value != std::mem::take(&mut is_denied));
                length = index + 1;
            }
            Token::Not if values.is_empty() => is_denied = !is_denied,
            // `not both true` gives no value.
            Token::Is if values.is_empty() && !is_denied => {}
            Token::Gap => {}
            _ => break,
        }
        length = if values.is_empty() { index + 1 } else { length };
    }
    (values, length)
}

/// The tokens of a line of a table, without its bars.
fn cells<'l, 't>(line: &'l [Token<'t>]) -> impl Iterator<Item = &'l Token<'t>> {
    line.iter().filter(|token| !matches!(token, Token::Sign | Token::Gap))
}

/// The values of a line that has nothing else, as `| F | T |` has.
fn values_in_row(line: &[Token]) -> Option<Vec<bool>> {
    let value =
        |token: &Token| if let Token::Value(value) | Token::Atom(_, Some(value)) = token { Some(*value) } else { None };
    cells(line).map(value).collect::<Option<_>>().filter(|values: &Vec<bool>| !values.is_empty())
}

/// The valuation in a table of one row, whose header starts with atoms. A table of more rows is only working.
fn in_table(lines: &[&[Token]]) -> Option<Vec<Literal>> {
    let rows = lines.array_windows().filter_map(|[above, row]| Some((above, values_in_row(row)?)));
    let (header, values) = rows.exactly_one().ok()?;
    let atoms = cells(header).map_while(|token| if let Token::Atom(atom, _) = token { Some(*atom) } else { None });
    let mut seen = FxHashSet::default();
    let literals = atoms.take_while(|&atom| seen.insert(atom)).zip(values).map(|(atom, value)| Literal { atom, value });
    Some(literals.collect_vec()).filter(|literals| !literals.is_empty())
}

/// The literals that a line ends in, if they are all that follows its start or a colon, as in `counterexample: ¬p, q`.
fn literals_at_end(tokens: &[Token]) -> Option<Vec<Literal>> {
    let is_part =
        |token: &Token| matches!(token, Token::Atom(..) | Token::Not | Token::Prime | Token::Gap | Token::And);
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
    (is_set_off && is_valuation).then_some(literals)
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
    let listed = rest.take_while(|token| matches!(token, Token::Atom(..) | Token::Gap | Token::LineEnd));
    let listed: FxHashSet<Atom> =
        listed.filter_map(|token| if let Token::Atom(atom, _) = token { Some(*atom) } else { None }).collect();
    Some(atoms.iter().map(|&atom| Literal { atom, value: usual != listed.contains(&atom) }).collect())
}
