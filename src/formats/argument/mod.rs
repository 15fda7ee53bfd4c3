//! The lines of a file of formulas, without the labels and words that a written argument has around them.

mod titles;

use std::borrow::Cow;

use super::Source;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Dialect, is_name};
use crate::grammar::{is_keyword, starts_with_turnstile};
use crate::syntax::is_incomplete;
use crate::written::{self, Kind, Label, Line, after_therefore, label};

/// What stands in for a line or a word that marks the conclusion.
const TURNSTILE: &str = "|=";

/// A line may have several labels, as `2. (b) Answer: p` has.
const MOST_LABELS: usize = 4;

/// Headings that may stand on a line of their own.
const PREMISES: [&str; 2] = ["Premises", "Premisses"];
const CONCLUSION: [&str; 2] = ["Conclusion", "Therefore"];

/// A line as the parser is to read it. What follows a label keeps its column.
pub struct FormulaLine<'a> {
    /// Its number in the file, from 1.
    pub file_line: usize,
    pub text: Cow<'a, str>,
}

pub fn formula_lines<'a>(
    source: Source<'a>,
    dialect: Dialect,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Vec<FormulaLine<'a>>> {
    let mut lines = written::work(source.text, budget, notes)?;
    lines.retain(|line| line.kind != Kind::Comment);
    refuse_lone_header(source, &lines)?;
    refuse_second_answer(source, &lines)?;
    // A heading that a formula also has is an atom.
    let is_atom = |word: &&str| source.text.matches(word).nth(1).is_some();
    let atoms: Vec<&str> = CONCLUSION.into_iter().chain(PREMISES).filter(is_atom).collect();
    let start = titles::first_formula(&lines, dialect.atoms, notes);
    let plain = |line: Line<'a>| FormulaLine {
        file_line: line.file_line,
        text: match line.kind {
            Kind::Ruling => TURNSTILE.into(),
            Kind::Text if atoms.contains(&line.trimmed()) => line.text,
            Kind::Text => unlabelled(&line.text).map_or(line.text, Cow::from),
            Kind::Blank | Kind::Comment | Kind::Title => "".into(),
        },
    };
    lines.into_iter().skip(start).map(|line| budget.spend(16).map(|()| plain(line))).collect()
}

/// `rain,wet,result` would be three formulas, but in a spreadsheet's file it is a table that lacks its rows.
fn refuse_lone_header(source: Source, lines: &[Line]) -> Result<()> {
    let mut lines = lines.iter().filter(|line| line.is_text() && !line.trimmed().trim_matches([',', ';']).is_empty());
    match (&*source.extension(), lines.next(), lines.next()) {
        ("csv" | "tsv", Some(only), None)
            if only.text.contains(',') && is_name(only.trimmed().split(',').next().unwrap_or("")) =>
        {
            let error = Error::file("this is the header of a table, but no row follows");
            Err(source.error_at(only.file_line, error.with_hint("a file of formulas has a name that ends in .txt")))
        }
        _ => Ok(()),
    }
}

/// Two lines such as `Answer: p ∨ q` and `Answer: p ∧ q` are no list, whose conjunction might be right by chance.
fn refuse_second_answer(source: Source, lines: &[Line]) -> Result<()> {
    let is_answer = |line: &&Line| line.is_text() && matches!(label(line.trimmed()), Some((Label::Answer, _)));
    let Some(second) = lines.iter().filter(is_answer).nth(1) else { return Ok(()) };
    let error = Error::file("this is a second answer").with_hint("leave one, and put # before the others");
    Err(source.error_at(second.file_line, error))
}

/// What a line says at its end of its part in an argument, as `p → q   (premise)` does, and what stands before that.
fn trailing_label(text: &str) -> Option<(Label, &str)> {
    let (formula, name) =
        text.rsplit_once(" (").or_else(|| text.rsplit_once("  ")).or_else(|| text.rsplit_once('\t'))?;
    let word = name.trim().trim_end_matches(|c: char| c.is_ascii_digit() || " )".contains(c)).to_lowercase();
    let found = match &*word {
        "premise" | "premiss" | "given" | "hypothesis" => Label::Premise(None),
        "conclusion" => Label::Conclusion,
        _ => return None,
    };
    let last = formula.split_whitespace().last()?;
    (!is_incomplete(last, &mut 0)
        && !is_keyword(last)
        && label(&format!("{} p", formula.trim())).is_none_or(|(_, rest)| rest != "p"))
    .then_some((found, formula.trim_end()))
}

/// A line such as `Conclusion: q` or `1. p   (premise)` without its labels, if it has any.
fn unlabelled(line: &str) -> Option<String> {
    let text = line.trim();
    let heading = text.trim_end_matches(':');
    if CONCLUSION.contains(&heading) {
        return Some(TURNSTILE.into());
    } else if PREMISES.contains(&heading) {
        return Some(String::new());
    }
    let (mut rest, mut is_conclusion) = (text, false);
    for _ in 0..MOST_LABELS {
        let therefore = || after_therefore(rest).map(|after| (Label::Conclusion, after));
        let Some((found, after)) = label(rest).or_else(therefore) else { break };
        (rest, is_conclusion) = (after, is_conclusion || found == Label::Conclusion);
    }
    let column = (line.trim_end().chars().count() - rest.chars().count()).min(u16::MAX.into());
    if let Some((found, before)) = trailing_label(rest) {
        (rest, is_conclusion) = (before, is_conclusion || found == Label::Conclusion);
    }
    let mark = if is_conclusion && !starts_with_turnstile(rest) { TURNSTILE } else { "" };
    (rest.len() < text.len()).then(|| format!("{mark:column$}{rest}"))
}
