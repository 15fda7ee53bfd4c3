//! The parser that pest makes of `grammar/ponens.pest`. Whoever needs to know a spelling asks here.

use pest::Parser;
use pest::iterators::Pairs;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/ponens.pest"]
struct Ponens;

const BIG_OPERATORS: [Rule; 5] = [Rule::forall, Rule::exists, Rule::exactly, Rule::atmost, Rule::atleast];

pub fn pairs(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, pest::error::Error<Rule>> {
    Ponens::parse(rule, text)
}

/// Whether all of `text` is one `rule`.
pub fn is_exactly(rule: Rule, text: &str) -> bool {
    pairs(rule, text).is_ok_and(|pairs| pairs.as_str().len() == text.len())
}

/// The sign that `text` starts with, if it is one `rule`.
pub fn prefix(rule: Rule, text: &str) -> Option<&str> {
    // A failed parse copies its line, which may be megabytes long.
    pairs(rule, &text[..text.floor_char_boundary(24)]).ok().map(|pairs| pairs.as_str())
}

/// Whether `text` starts with a sign or a keyword, after any spaces.
pub fn starts_with(rule: Rule, text: &str) -> bool {
    prefix(rule, text.trim_start()).is_some()
}

/// Whether `text` starts with a binary connective other than `v`.
pub fn starts_with_connective(text: &str) -> bool {
    starts_with(Rule::infix, text)
}

pub fn starts_with_turnstile(text: &str) -> bool {
    starts_with(Rule::turnstile, text) || starts_with(Rule::bar_dash, text)
}

/// Whether a word is one such as `forall` or `exactly`.
pub fn is_big_operator(word: &str) -> bool {
    BIG_OPERATORS.into_iter().any(|rule| is_exactly(rule, word))
}

/// Whether a word is a connective, a constant or another word that is not read as atoms.
pub fn is_keyword(word: &str) -> bool {
    is_exactly(Rule::keyword, word)
}

pub fn big_operator_words() -> [String; 5] {
    BIG_OPERATORS.map(|rule| format!("{rule:?}"))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use pest::error::ErrorVariant;

    use super::*;
    use crate::random::Random;

    /// Each shape is repeated to this many bytes, and may take this many of pest's steps for each.
    const LENGTH: usize = 1500;
    const STEPS_PER_BYTE: usize = 400;

    /// Pieces that open something, or that two rules can read.
    const PIECES: &str = "(;[;{;);];,;f(;abs(;x ;v ;v;v(;1 ;-1 ;-;~;& ;|-;+;..;: ;a-;forall ;exactly ;of ;in ;where ;with ;\"a\"; ;\
         };\\{;';(and ;(if ;m(;A;=;/;.;\\bar;$";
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
        let known = [
            "[x v(",
            "(if(",
            "x(x (",
            "x + abs(",
            "[forall v in ",
            "[exists v in f(",
            "[(x)v ~(",
            "abs(-(a-",
            "[forall v in [",
            "[forall v in -(",
            "[forall v in a, x in ",
            "[exactly 1 of v in ",
        ];
        stacker::grow(32 << 20, || {
            for shape in short.map(|shape| shape.iter().join("")).chain(long).chain(known.map(String::from)) {
                for start in STARTS {
                    assert_linear(Rule::arguments, start, &shape, "?");
                    assert_linear(Rule::lettered_arguments, start, &shape, "?");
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

    #[test]
    fn a_keyword_is_an_atom_where_it_cannot_be_a_keyword() {
        for text in ["forall v in & p", "exactly -> of", "nnf(abs(abs(1)) & q)", "v v v"] {
            assert!(pairs(Rule::arguments, text).is_ok(), "{text}");
        }
    }

    #[test]
    fn a_big_operator_is_spelled_as_its_rule_is_named() {
        for (rule, word) in BIG_OPERATORS.into_iter().zip(big_operator_words()) {
            assert!(is_exactly(rule, &word), "{word}");
        }
    }
}
