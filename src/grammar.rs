//! The parser that pest makes of `grammar/ponens.pest`. Whoever needs to know a spelling asks here.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::Pairs;
use rustc_hash::FxHashMap;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/ponens.pest"]
struct Ponens;

const BIG_OPERATORS: [Rule; 5] = [Rule::forall, Rule::exists, Rule::exactly, Rule::atmost, Rule::atleast];

/// No sign or keyword has more bytes.
const LONGEST_SIGN: usize = 24;

pub fn pairs(rule: Rule, text: &str) -> Result<Pairs<'_, Rule>, pest::error::Error<Rule>> {
    Ponens::parse(rule, text)
}

/// Whether all of `text` is one `rule`.
pub fn is_exactly(rule: Rule, text: &str) -> bool {
    pairs(rule, text).is_ok_and(|pairs| pairs.as_str().len() == text.len())
}

/// Whether a character that is no letter or digit is one `rule`.
///
/// pest is asked only once for each character, so this is fast enough for every character of a large file.
pub fn is_sign(rule: Rule, c: char) -> bool {
    thread_local! {
        static ANSWERS: RefCell<FxHashMap<(Rule, char), bool>> = RefCell::default();
    }
    let ask = || is_exactly(rule, c.encode_utf8(&mut [0; 4]));
    !c.is_alphanumeric() && ANSWERS.with_borrow_mut(|answers| *answers.entry((rule, c)).or_insert_with(ask))
}

/// Whether `text` has a sign of `rule`, whose signs must be one character long.
pub fn has_character(rule: Rule, text: &str) -> bool {
    text.contains(|c| is_sign(rule, c))
}

/// Whether `text` has a sign of `rule`, whose signs may be longer, as `->` is, but must not start with a letter or digit.
///
/// This asks pest at each sign and space of the text, so make any cheaper test first.
pub fn contains(rule: Rule, text: &str) -> bool {
    text.char_indices().any(|(start, c)| !c.is_alphanumeric() && prefix(rule, &text[start..]).is_some())
}

/// The sign that `text` starts with, if it is one `rule`: `->` for `-> q`.
pub fn prefix(rule: Rule, text: &str) -> Option<&str> {
    // A failed parse copies its line, which may be megabytes long.
    pairs(rule, &text[..text.floor_char_boundary(LONGEST_SIGN)]).ok().map(|pairs| pairs.as_str())
}

/// The word or the longest sign that `text` ends in, if it is one `rule`: `<->` for `p <->`, but not `or` for `door`.
pub fn suffix(rule: Rule, text: &str) -> Option<&str> {
    let is_match = |sign: &&str| is_exactly(rule, sign);
    let word = last_word(text);
    if !word.is_empty() {
        return Some(word).filter(is_match);
    }
    let tail = &text[text.floor_char_boundary(text.len().saturating_sub(LONGEST_SIGN))..];
    if tail.ends_with('}') {
        return Some(&tail[tail.rfind('{')?..]).filter(is_match);
    }
    let signs = tail.char_indices().rev().take_while(|&(_, c)| !c.is_alphanumeric() && !" )]".contains(c));
    signs.take(4).map(|(start, _)| &tail[start..]).filter(is_match).last()
}

/// The name, number or LaTeX command that `text` ends in, such as `x1`, `not-guilty` or `\lor`. It is empty after a sign.
pub fn last_word(text: &str) -> &str {
    if text.ends_with('-') {
        return "";
    }
    let run = &text[text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '-').len()..];
    let (before, word) = text.split_at(text.len() - run.trim_start_matches('-').len());
    let is_command = !word.is_empty() && before.ends_with('\\') && !before.ends_with("/\\");
    &text[before.len() - usize::from(is_command)..]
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

/// The text before the binary connective that `text` ends in, and that connective: `p` and `v` for `p v`.
///
/// An operand has to stand before the connective, so there is none in `u & v` or in `p v v`.
pub fn split_last_connective(text: &str) -> Option<(&str, &str)> {
    let connective = suffix(Rule::binary_connective, text)?;
    let before = text[..text.len() - connective.len()].trim_end();
    ends_in_operand(before).then_some((before, connective))
}

/// Whether `text` ends in an operand, as `p & q`, `(p)` and `p v v` do.
fn ends_in_operand(mut text: &str) -> bool {
    // In a row of words such as `v`, atoms and connectives take turns.
    let mut is_reversed = false;
    loop {
        // Braces may hold an operand or only a sign, as in `{\sim}`, so what is inside them decides.
        text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '}');
        let Some(word) = suffix(Rule::atom_or_connective, text) else { break };
        (text, is_reversed) = (&text[..text.len() - word.len()], !is_reversed);
    }
    (text.ends_with([')', ']']) || suffix(Rule::operand_end, text).is_some()) != is_reversed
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
