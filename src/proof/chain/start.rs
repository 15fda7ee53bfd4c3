//! Where a chain starts among the lines of a file, and what tells its lines from titles and remarks.

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::Notation;
use crate::grammar::{Rule, is_exactly, is_keyword};
use crate::proof::laws::{ChainLine, EquationSide, Lawbook, LinePart, find_line, sides, splits};
use crate::written::{has_sign, is_prose};

/// The words of a line that `other` lacks, such as `tautology`. Connectives and names of a side such as `LHS` do not
/// count.
pub fn new_words<'l>(line: &'l str, other: &str) -> impl Iterator<Item = &'l str> {
    let is_new = |word: &str| word.len() > 1 && word.chars().skip(1).all(char::is_lowercase) && !other.contains(word);
    let parts = sides(line).into_iter().filter(|part| EquationSide::named(part.text).is_none());
    let words = parts.flat_map(|part| part.text.split(|c: char| !c.is_alphabetic() && c != '\\'));
    words.filter(move |word| !word.starts_with('\\') && is_new(word) && !is_keyword(word))
}

/// Whether a line has a word that `other` lacks, and that is too long to be a product such as `xyz`.
pub fn has_new_word(line: &str, other: &str) -> bool {
    new_words(line, other).any(|word| word.len() > 3)
}

/// The sides that a line names, if the line has nothing but such names, as `LHS = RHS` has.
pub fn sides_alone(text: &str) -> Option<Vec<EquationSide>> {
    sides(text).iter().map(|part| EquationSide::named(part.text)).collect()
}

/// Whether a line is only the name of a law, as `De Morgan` is. A word that the next formula has too is an atom.
fn is_law_alone(book: &Lawbook, lines: &[ChainLine], index: usize) -> bool {
    let text = &lines[index].text;
    let is_in_next = || {
        lines
            .get(index + 1)
            .is_some_and(|next| splits(book, &next.text)[0].0.contains(text.split(' ').next().unwrap_or("")))
    };
    matches!(splits(book, text).first(), Some(("", name)) if name.laws().is_some()) && !is_in_next()
}

/// The parts of a line between its links. Where the course writes its biconditional as `≡`, `p ≡ q` is one part.
pub fn linked_parts(notation: Notation, text: &str) -> Vec<LinePart<'_>> {
    let parts = sides(text);
    let is_one_formula = notation.prints_same_sign() && parts.iter().any(|part| part.is_doubtful);
    if is_one_formula { vec![LinePart { text, start: 0, is_doubtful: false }] } else { parts }
}

/// Whether an equation goes on from the one above it, as `F = A` does from `F = AB + A`.
fn continues_equation(above: &ChainLine, below: &ChainLine) -> bool {
    let ([first, .., last], [next, _, ..]) = (&sides(&above.text)[..], &sides(&below.text)[..]) else { return false };
    last.text == next.text || first.text == next.text && is_exactly(Rule::signature, next.text)
}

/// The index of the line in which the chain starts. The lines above it are titles.
///
/// That line is the first one such as `LHS = ...`, or else the formula above the first line that starts with a link.
pub fn first_line(book: &Lawbook, notation: Notation, lines: &[ChainLine], budget: &Budget) -> Result<usize> {
    let is_side = |line: &ChainLine| {
        EquationSide::named(sides(&line.text)[0].text).is_some()
            && sides_alone(&line.text).is_none_or(|sides| sides.len() == 1)
    };
    let linked = lines.iter().position(|line| line.is_linked);
    if let Some(side) = find_line(&lines[..linked.unwrap_or(lines.len())], budget, is_side)? {
        return Ok(side);
    }
    let Some(linked) = linked else { return first_unlinked_line(book, notation, lines, budget) };
    let mut first = linked.saturating_sub(1);
    while first > 0 && is_law_alone(book, lines, first) {
        budget.spend(1024)?;
        first -= 1;
    }
    while first > 0 && continues_equation(&lines[first - 1], &lines[first]) {
        budget.spend(64 + lines[first].text.len())?;
        first -= 1;
    }
    Ok(first)
}

/// The index of the first line of a chain in which no line starts with a link.
///
/// The chain starts in its first equation. But it starts in its first formula if that equation only closes it, as
/// `∴ F ≡ G` does, or if a step with its law stands above that equation.
fn first_unlinked_line(book: &Lawbook, notation: Notation, lines: &[ChainLine], budget: &Budget) -> Result<usize> {
    let is_equation = |line: &ChainLine| match &linked_parts(notation, &line.text)[..] {
        [first, second, ..] => !has_new_word(first.text, second.text),
        _ => false,
    };
    let last = lines.last().map_or("", |last| &last.text);
    let is_formula = |line: &ChainLine| !is_prose(splits(book, &line.text)[0].0) || !has_new_word(&line.text, last);
    let is_step = |line: &ChainLine| {
        let (formula, name) = &splits(book, &line.text)[0];
        has_sign(formula) && !is_prose(formula) && name.laws().is_some()
    };
    if let Some(equation) = find_line(lines, budget, is_equation)?
        && !lines[equation].concludes
        && find_line(&lines[..equation], budget, is_step)?.is_none()
    {
        return Ok(equation);
    }
    Ok(find_line(lines, budget, is_formula)?.unwrap_or(0))
}

/// Whether the line above the chain's first one names the law of its first step, as it does here:
///
/// ```text
/// De Morgan:
/// ¬(¬a ∧ b) ≡ ¬¬a ∨ ¬b
/// Double negation:
/// ¬¬a ∨ ¬b ≡ a ∨ ¬b
/// ```
///
/// Such a line may instead be a heading that names the law to be proved. So the first step must have no law beside it,
/// and the second step, if there is one, must have its law above it too.
pub fn has_law_above(book: &Lawbook, lines: &[ChainLine], start: usize) -> bool {
    let Some(first) = lines.get(start).filter(|_| start > 0 && is_law_alone(book, lines, start - 1)) else {
        return false;
    };
    let last = lines.len() - 1;
    let is_bare_step = sides(&first.text).len() == 2 && splits(book, &first.text)[0].1.is_none();
    is_bare_step && (start == last || is_law_alone(book, lines, start + 1) && !is_law_alone(book, lines, last))
}
