//! Running the pest grammar over a part of a statement.

use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pairs;

use super::context::Context;
use super::hints;
use super::nesting::too_deep;
use crate::budget::deeper;
use crate::error::{Error, Result, Span};
use crate::grammar::{self, Rule};

/// The sizes of stack with which deeply nested brackets are parsed again, in turn. The last is enough for the deepest
/// nesting that is read.
const STACKS: [usize; 2] = [32 << 20, 256 << 20];

/// The pairs of `source[part]`, whose offsets count from the start of `part`.
pub fn parse<'s>(rule: Rule, source: &'s str, part: Span, context: &Context) -> Result<Pairs<'s, Rule>> {
    let text = &source[part.range()];
    let run = || grammar::pairs(rule, text);
    let mut parsed = deeper(run);
    for size in STACKS {
        // pest stops with a custom error when its stack runs out.
        let ran_out = parsed.as_ref().is_err_and(|error| matches!(error.variant, ErrorVariant::CustomError { .. }));
        if !ran_out {
            break;
        }
        // `stacker` panics if it cannot map a stack, so an allocation that can fail gently first tests for room.
        if std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(2 * size).is_err() {
            return Err(Error::limit("this is nested too deeply for the memory that ponens is allowed")
                .with_hint("name a part with `define`, or raise the cap on memory"));
        }
        parsed = stacker::grow(size, run);
    }
    parsed.map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        match error.variant {
            ErrorVariant::ParsingError { positives, .. } => {
                hints::explain(source, part, part.start() + offset, &positives, context)
            }
            ErrorVariant::CustomError { .. } => too_deep(),
        }
    })
}
