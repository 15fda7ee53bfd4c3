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

/// The sizes of stack that deep brackets get, one after another. The last is enough for [`DEEPEST`].
const STACKS: [usize; 2] = [32 << 20, 256 << 20];

pub fn too_deep() -> Error {
    Error::limit(format!("this is nested too deeply; the limit is {} levels", grouped(DEEPEST)))
        .with_hint("name a part with `define`, or write a chain of one connective without brackets")
}

/// The pairs of `source[part]`, whose offsets count from the start of `part`.
pub fn parse(rule: Rule, source: &str, part: Span) -> Result<Pairs<'_, Rule>> {
    let text = &source[part.range()];
    let run = || Ponens::parse(rule, text);
    let mut parsed = deeper(run);
    for size in STACKS {
        // pest stops with a custom error when its stack runs out.
        let ran_out = parsed.as_ref().is_err_and(|error| matches!(error.variant, ErrorVariant::CustomError { .. }));
        if !ran_out {
            break;
        }
        // A stack that cannot be mapped is a panic, while an allocation can fail gently.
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

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::random::Random;

    /// Each shape is repeated to this many bytes, and may take this many of pest's steps for each.
    const LENGTH: usize = 1500;
    const STEPS_PER_BYTE: usize = 400;

    /// Pieces that open something, or that two rules can read.
    const PIECES: &str =
        "(;[;{;);];,;f(;abs(;x ;v ;v;v(;1 ;-1 ;-;~;& ;|-;+;..;: ;a-;forall ;exactly ;of ;in ;where ;with ;\"a\"; ";
    const STARTS: [&str; 6] = ["", "[", "f(", "forall i in ", "forall i in a where ", "p with "];

    fn assert_linear(rule: Rule, start: &str, shape: &str, end: &str) {
        let text = format!("{start}{}{end}", shape.repeat(LENGTH / shape.len()));
        let variant = Ponens::parse(rule, &text).err().map(|error| error.variant);
        assert!(!matches!(variant, Some(ErrorVariant::CustomError { .. })), "`{start}` and `{shape}` again and again");
    }

    #[test]
    fn the_steps_grow_with_the_length_and_no_faster() {
        // The limit holds for the whole process. The other tests parse too little to meet it.
        pest::set_call_limit((LENGTH * STEPS_PER_BYTE).try_into().ok());
        let pieces = PIECES.split(';').collect_vec();
        let effort: usize = std::env::var("PONENS_EFFORT").map_or(1, |effort| effort.parse().unwrap());
        let mut random = Random(1);
        let mut pick = |length| (0..length).map(|_| pieces[random.below(pieces.len())]).join("");
        let long = (0..3000 * effort).map(|number| pick(3 + number % 4));
        let short =
            (1..=(1 + effort).min(3)).flat_map(|length| std::iter::repeat_n(&pieces, length).multi_cartesian_product());
        let known = ["[x v(", "[forall v in ", "[exists v in f(", "[(x)v ~(", "abs(-(a-", "[exactly 1 of v in "];
        stacker::grow(STACKS[0], || {
            for shape in short.map(|shape| shape.iter().join("")).chain(long).chain(known.map(String::from)) {
                for start in STARTS {
                    assert_linear(Rule::arguments, start, &shape, "?");
                }
                assert_linear(Rule::terms, "", &shape, "?");
                assert_linear(Rule::arithmetic, "n := ", &shape, "?");
            }
            for (opening, closing) in
                itertools::iproduct!(["abs(", "f(", "[x v(", "f((", "(", "-("], [")", "&p)", "+1)", ")]"])
            {
                let levels = LENGTH / opening.len();
                assert_linear(Rule::arguments, "f(", opening, &format!("1{}", closing.repeat(levels)));
            }
        });
    }
}
