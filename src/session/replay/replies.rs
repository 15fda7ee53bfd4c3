//! Reading a reply to an exercise, as people type it.

use itertools::Itertools;

use crate::answer::{Answer, Block, Part, Phrase, Role};
use crate::words::is_natural;

/// The words for yes and for no that belong to the question of this answer, and so to no other.
pub fn verdict_words(answer: &Answer) -> [&'static str; 2] {
    const WORDS: [[&str; 2]; 4] = [
        ["valid", "invalid"],
        ["tautology", ""],
        ["equivalent", ""],
        ["satisfiable sat consistent", "unsatisfiable unsat inconsistent contradiction"],
    ];
    let said = answer.blocks.iter().filter_map(|block| match block {
        Block::Line(Phrase(parts)) if let [(Role::Yes | Role::No, Part::Text(text))] = &parts[..] => {
            Some(text.trim_start_matches("not ").trim_start_matches("a "))
        }
        _ => None,
    });
    let found =
        said.cartesian_product(WORDS).find(|(said, words)| words.iter().any(|words| words.split(' ').contains(said)));
    found.map_or([""; 2], |(_, words)| words)
}

pub fn verdict(reply: &str, [yes, no]: [&str; 2]) -> Option<bool> {
    let is_among = |words: &str| words.split_whitespace().contains(&reply.trim_start_matches("a "));
    match reply.strip_prefix("not ") {
        Some(denied) => verdict(denied, [yes, no]).map(|holds| !holds),
        None if is_among("yes y true t 1") || is_among(yes) => Some(true),
        None => (is_among("no n false f 0") || is_among(no)).then_some(false),
    }
}

/// What a reply that is not one formula may stand for: a valuation, a set of clauses, or several formulas.
pub fn as_one_formula(reply: &str) -> String {
    let literal = |pair: &str| {
        let (atom, value) = pair.split_once(":=")?;
        Some(format!("{}({atom})", if verdict(&value.trim().to_lowercase(), [""; 2])? { "" } else { "~" }))
    };
    match reply.split(',').map(literal).collect::<Option<Vec<_>>>() {
        Some(literals) => format!("[{}]", literals.join(", ")),
        None if reply.starts_with('{') => format!("{{{reply}\n}}"),
        None => format!("[{reply}\n]"),
    }
}

/// The digits of a reply such as `1,024`, `three` or `3 rows`.
pub fn number(reply: &str) -> Option<String> {
    const WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve";
    let (first, rest) = reply.split_once(' ').unwrap_or((reply, ""));
    let digits =
        WORDS.split(' ').position(|word| word == first).map_or(first.replace([',', '_'], ""), |at| at.to_string());
    (is_natural(&digits) && rest.chars().all(char::is_alphabetic))
        .then(|| format!("{:0>1}", digits.trim_start_matches('0')))
}

pub fn class(reply: &str) -> Option<String> {
    let class = match reply.trim_start_matches("a ") {
        "contradiction" | "contradictory" | "inconsistent" | "unsat" | "unsatisfiable" => "unsatisfiable",
        "tautology" | "tautological" | "valid" => "tautology",
        "contingent" | "contingency" => "contingent",
        _ => return None,
    };
    Some(class.to_owned())
}
