//! Reading a list of terms, such as `A'B, BC`, `A'B + BC`, or one term on each line.

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::exercise::work::without_labels;
use crate::formula::{Id, Literal, Op};
use crate::syntax::{Context, Lexeme, lexemes, matching_bracket};
use crate::words::is_among_ignoring_case;
use crate::written::Line;

pub struct ListedTerm {
    pub formula: Id,
    pub file_line: usize,
}

/// The literals of a conjunction of literals, sorted and each once. `None` for any other formula.
pub fn literals(context: &Context, term: Id) -> Option<Vec<Literal>> {
    let operands = context.formulas.operands_of(Op::And, term).into_iter().filter(|&operand| operand != Id::TRUE);
    let literals: Vec<Literal> = operands.map(|operand| context.formulas.as_literal(operand)).collect::<Option<_>>()?;
    Some(literals.into_iter().sorted_by_key(|literal| (literal.atom, literal.value)).dedup().collect())
}

pub fn read(context: &mut Context, lines: &[&Line]) -> Result<Vec<ListedTerm>> {
    let mut terms = Vec::new();
    for line in lines {
        for text in members(without_heading(without_labels(&line.text))) {
            (context.missing_brackets, context.has_shorthand) = (None, false);
            let formula = context.written_formula(text)?.map_err(Error::file)?;
            if let Some(missing) = context.missing_brackets.take() {
                return Err(Error::file(missing));
            }
            if context.has_shorthand {
                return Err(Error::file("each term has to be written out, literal by literal"));
            }
            let summands = context.formulas.operands_of(Op::Or, formula);
            terms.extend(summands.into_iter().map(|formula| ListedTerm { formula, file_line: line.file_line }));
        }
    }
    Ok(terms)
}

/// The list after words such as `Prime implicants:`. It is empty if the line says that there is none.
fn without_heading(line: &str) -> &str {
    const WORDS: &str = "the prime primes implicant implicants pi pis minterms are there is no none ∅";
    let is_words =
        |text: &str| text.split_whitespace().all(|word| is_among_ignoring_case(WORDS, word.trim_end_matches('.')));
    let list = line.split_once(':').filter(|(heading, _)| is_words(heading)).map_or(line, |(_, list)| list.trim());
    if is_words(list) { "" } else { list }
}

/// The parts of a list between its commas, without any braces around the whole. `Q(1,2)` is one part.
fn members(list: &str) -> Vec<&str> {
    let list = list.trim_end_matches('.');
    let is_in_braces = list.starts_with(['{', '[']) && matching_bracket(list, 0) == Some(list.len() - 1);
    let list = if is_in_braces { &list[1..list.len() - 1] } else { list };
    let (mut depth, mut start, mut found) = (0usize, 0, Vec::new());
    for (lexeme, range) in lexemes(list) {
        depth = (depth + usize::from(lexeme == Lexeme::Open)).saturating_sub(usize::from(lexeme == Lexeme::Close));
        if let Some(offset) = list[range.clone()].find([',', ';']).filter(|_| lexeme == Lexeme::Symbol && depth == 0) {
            found.push(&list[start..range.start + offset]);
            start = range.start + offset + 1;
        }
    }
    found.push(&list[start..]);
    found.into_iter().map(str::trim).filter(|member| !member.is_empty()).collect()
}
