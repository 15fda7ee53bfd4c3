//! Running the pest grammar over a part of a statement.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pairs;

use super::hints;
use crate::budget::deeper;
use crate::error::{Error, Result, Span};
use crate::words::grouped;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/ponens.pest"]
struct Ponens;

/// The deepest nesting of brackets or operators that is read.
pub const DEEPEST: usize = 100_000;

/// Enough for pest to follow [`DEEPEST`] brackets. Only the pages that are used cost memory.
const STACK: usize = 256 << 20;

pub fn too_deep() -> Error {
    Error::limit(format!("this is nested too deeply; the limit is {} levels", grouped(DEEPEST)))
        .hint("name a part with `define`, or write a chain of one connective without brackets")
}

/// The pairs of `source[part]`, whose offsets count from the start of `part`.
pub fn parse(rule: Rule, source: &str, part: Span) -> Result<Pairs<'_, Rule>> {
    let text = &source[part.range()];
    let run = || Ponens::parse(rule, text);
    let parsed = if text.len() > 200 { stacker::grow(STACK, run) } else { deeper(run) };
    parsed.map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        match error.variant {
            ErrorVariant::ParsingError { positives, .. } => {
                hints::explain(source, part, part.start() + offset, &positives)
            }
            ErrorVariant::CustomError { .. } => too_deep(),
        }
    })
}

/// Whether `text` starts with a binary connective other than `v`.
pub fn starts_with_connective(text: &str) -> bool {
    // A failed parse copies its line, which may be megabytes long.
    let start = &text.trim_start()[..text.trim_start().floor_char_boundary(24)];
    Ponens::parse(Rule::infix, start).is_ok()
}

/// Whether all of `text` is one `rule`.
pub fn is_exactly(rule: Rule, text: &str) -> bool {
    Ponens::parse(rule, text).is_ok_and(|pairs| pairs.as_str().len() == text.len())
}
