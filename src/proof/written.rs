//! Proofs as students write them: a number, bars, a formula, a rule and what it cites.

use itertools::Itertools;

use super::rules::RULES;
use super::{Citation, Fault, Line, Proof, Rule};
use crate::budget::Budget;
use crate::error::Result;
use crate::files::lines;
use crate::formula::{Formulas, Id, Notation, Op};
use crate::grammar;
use crate::syntax::{Lexeme, lexemes};
use crate::words::{clipped, nearest};

/// A line whose formula is `F`: first its text, and then what that stands for.
pub struct WrittenLine<F> {
    pub formula: F,
    bars: usize,
    rule: Rule,
    from: Vec<Citation>,
}

impl<F> WrittenLine<F> {
    pub fn with<G>(self, formula: G) -> WrittenLine<G> {
        WrittenLine { formula, bars: self.bars, rule: self.rule, from: self.from }
    }
}

fn is_bar(c: char) -> bool {
    matches!(c, '|' | '│' | '┃' | '║' | '¦')
}

/// The rule that a word names. Its connective may be any sign that a formula can have.
fn rule_named(word: &str) -> Option<Rule> {
    const SYNONYMS: [(Rule, &[&str]); 5] = [
        (Rule::Assume, &["assumption", "hyp"]),
        (Rule::Premise, &["premiss", "pr"]),
        (Rule::Reit, &["reiteration", "r"]),
        (Rule::ImpliesE, &["mp"]),
        (Rule::DoubleNegation, &["dne", "~~e", "¬¬e"]),
    ];
    let word = word.to_lowercase().replace("intro", "i").replace("elim", "e");
    if let Some(&(rule, _)) = SYNONYMS.iter().find(|(_, synonyms)| synonyms.contains(&&*word)) {
        return Some(rule);
    }
    let (sign, letter) = word.split_at(word.floor_char_boundary(word.len().saturating_sub(1)));
    let name = format!("{}{letter}", usual_sign(sign).unwrap_or(sign));
    RULES.iter().find(|(_, usual, _)| usual.eq_ignore_ascii_case(&name)).map(|&(rule, ..)| rule)
}

/// How a connective or a constant is printed. Words are left out, or a title that ends in `note` would have a rule.
fn usual_sign(sign: &str) -> Option<&'static str> {
    use grammar::Rule::*;
    if sign.len() > 1 && sign.starts_with(char::is_alphabetic) {
        return None;
    }
    let connectives =
        [(iff, Op::Iff), (implies, Op::Implies), (and, Op::And), (or, Op::Or), (vee, Op::Or), (not, Op::Not)];
    let connectives = connectives.map(|(rule, op)| (rule, Notation::ASCII.connective(op)));
    let constants = [(truth, true), (falsity, false)].map(|(rule, value)| (rule, Notation::ASCII.constant(value)));
    connectives.into_iter().chain(constants).find(|&(rule, _)| grammar::is_exactly(rule, sign)).map(|(_, usual)| usual)
}

/// The numbered lines of a proof, or why one cannot be read. Rules between lines, titles and comments are skipped.
pub fn split_lines(text: &str) -> impl Iterator<Item = std::result::Result<WrittenLine<&str>, String>> {
    let mut expected = 0usize;
    lines(text).filter_map(move |(line, _)| {
        let comment = lexemes(line).find(|(lexeme, _)| *lexeme == Lexeme::Comment);
        let line = &line[..comment.map_or(line.len(), |(_, comment)| comment.start)];
        let is_margin = |c: char| c.is_whitespace() || is_bar(c);
        let numbered = line.trim_start_matches(|c| is_margin(c) || c == '(');
        let after_number = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
        let rest = after_number.trim_start_matches(['.', ')', ':']).trim_start_matches(is_margin);
        let (number, parts) = (&numbered[..numbered.len() - after_number.len()], split_justification(rest));
        if number.is_empty() && parts.is_err() {
            return None;
        }
        expected += 1;
        let bars = line[..line.len() - rest.len()].chars().filter(|&c| is_bar(c)).count();
        Some(match number.parse() == Ok(expected) {
            true => parts.map(|(formula, rule, from)| WrittenLine { formula, bars, rule, from }),
            false => Err(format!(
                "lines are numbered 1, 2, 3 and so on, so `{}` should start with {expected}",
                clipped(line.trim())
            )),
        })
    })
}

fn split_justification(text: &str) -> std::result::Result<(&str, Rule, Vec<Citation>), String> {
    let is_dash = |c: char| matches!(c, '-' | '–' | '—');
    let named =
        text.trim_end_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || is_dash(c) || ",;.()[]".contains(c));
    let (formula, word) = named
        .rsplit_once(char::is_whitespace)
        .ok_or("a line needs a formula, and after it a rule such as `premise` or `&E 1`")?;
    let word = word.trim_start_matches(['(', '[']);
    let rule = rule_named(word).ok_or_else(|| {
        let similar = nearest(word, RULES.iter().map(|&(_, name, _)| name));
        let fix = similar.map_or_else(|| "`help rules` lists them".to_owned(), |name| format!("did you mean {name}?"));
        format!("a line ends with its rule, and there is no rule `{}`; {fix}", clipped(word))
    })?;
    // Some books write `&E1 3` for the left half of line 3.
    let cited = &text[named.len()..];
    let side = cited.strip_prefix(['1', '2']).filter(|rest| {
        matches!(rule, Rule::AndE | Rule::OrI | Rule::IffE)
            && rest.contains(|c: char| c.is_ascii_digit())
            && !rest.starts_with(|c: char| c.is_ascii_digit())
    });
    let numbers = side.unwrap_or(cited).split(is_dash).map(str::trim).join("-");
    let citation = |cited: &str| match cited.split('-').map(str::parse).collect_vec()[..] {
        [Ok(line)] => Ok(Citation::Line(line)),
        [Ok(first), Ok(last)] => Ok(Citation::Subproof(first, last)),
        _ => Err(format!("`{}` is neither a line such as 3 nor a subproof such as 3-5", clipped(cited))),
    };
    let cited = numbers.split(|c: char| !c.is_ascii_digit() && c != '-').filter(|cited| !cited.is_empty());
    Ok((formula, rule, cited.map(citation).try_collect()?))
}

/// Checks lines up to the first that could not be read.
pub fn check_written(
    formulas: &mut Formulas,
    budget: &Budget,
    written: Vec<WrittenLine<Id>>,
    unreadable: Option<String>,
    notation: Notation,
) -> Result<std::result::Result<Proof, Fault>> {
    let (depths, count) = (depths(&written), written.len());
    let mut lines = written
        .into_iter()
        .zip(depths)
        .map(|(line, depth)| Line { depth, formula: line.formula, rule: line.rule, from: line.from })
        .collect_vec();
    // A line that is always right stands in for the unreadable one, so that a fault above it is found first.
    lines.extend(unreadable.as_ref().map(|_| Line {
        depth: 0,
        formula: Id::TRUE,
        rule: Rule::TrueI,
        from: Vec::new(),
    }));
    Ok(Proof::check(formulas, budget, lines, notation)?
        .and_then(|proof| unreadable.map_or(Ok(proof), |reason| Err(Fault { line: count + 1, reason }))))
}

/// How deep each line is: by its bars, or where they tell nothing, by the subproofs that are cited.
fn depths(written: &[WrittenLine<Id>]) -> Vec<usize> {
    let Some(first) = written.first().filter(|_| !written.iter().map(|line| line.bars).all_equal()) else {
        let cited = written.iter().flat_map(|line| &line.from).filter_map(|&citation| {
            if let Citation::Subproof(first, last) = citation { Some((first, last)) } else { None }
        });
        let (ends, mut open): (rustc_hash::FxHashMap<usize, usize>, _) = (cited.collect(), Vec::new());
        let depth = |(line, number): (&WrittenLine<Id>, usize)| {
            while open.pop_if(|first| ends.get(first).is_some_and(|&last| last < number)).is_some() {}
            if line.rule == Rule::Assume {
                open.push(number);
            }
            open.len()
        };
        return written.iter().zip(1..).map(depth).collect();
    };
    // The outermost bar may be there or not.
    let margin = first.bars.saturating_sub((first.rule == Rule::Assume).into());
    written.iter().map(|line| line.bars.saturating_sub(margin)).collect()
}
