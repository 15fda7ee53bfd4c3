//! Tasks whose answer is a number, as those of `count` and `chromatic` are.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigUint;

use super::work::without_labels;
use super::{Report, Work};
use crate::error::{Error, Result};
use crate::syntax::Context;
use crate::words::{is_among_ignoring_case, is_natural};
use crate::written::{Kind, Label, Line, check_line_lengths, label};

const NUMBER_WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve";

/// The words that may stand before the number. `at least` and `not` are left out, since they change its meaning.
const LEAD_INS: &str = "the there it its it's is are has have we need needs in exactly only just answer count \
                        chromatic number of models rows colours colors formula graph true";

/// After the number any words may follow but these, which take it back.
const HEDGES: &str = "or not false more less fewer least most about roughly hundred thousand million";

pub struct NumberTask(pub BigUint);

impl NumberTask {
    pub(super) fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        let lines = work.lines(context)?;
        check_line_lengths(lines.iter().map(|line| (&*line.text, line.file_line)), context.budget)?;
        let (number, file_line) = read(&lines)?;
        if lines.iter().filter(|line| line.is_text()).count() > 1 {
            context.notes.push(format!("only the number on line {file_line} is marked"));
        }
        Ok(match number.cmp(&self.0) {
            Ordering::Equal => Report::right(),
            Ordering::Less => Report::wrong(file_line, "it is more than that", None),
            Ordering::Greater => Report::wrong(file_line, "it is less than that", None),
        })
    }
}

/// The number that the work gives, and its line. It is the one after `Answer:`, or else the one that stands in a line or
/// a sentence of its own, or else the end of the last equation, as in `4 - 1 = 3`.
fn read(lines: &[Line]) -> Result<(BigUint, usize)> {
    let mut written = lines.iter().filter(|line| line.is_text()).collect_vec();
    if written.is_empty() {
        // The front end takes a lone `3.` for a question's label.
        written.extend(lines.iter().rfind(|line| line.kind == Kind::Title));
    }
    let is_labelled = |line: &&Line| matches!(label(line.trimmed()), Some((Label::Answer, _)));
    if written.iter().any(is_labelled) {
        written.retain(is_labelled);
    }
    let stated = written.iter().filter_map(|line| Some((in_sentence(without_labels(&line.text))?, line.file_line)));
    let computed =
        || written.iter().rev().find_map(|line| Some((in_sentence(line.text.rsplit_once('=')?.1)?, line.file_line)));
    match stated.unique_by(|(number, _)| number.clone()).at_most_one() {
        Ok(only) => only.or_else(computed).ok_or_else(|| Error::file("the answer here is a number, such as 12")),
        Err(_) => Err(Error::file("the answer here is one number, but there are several")),
    }
}

/// The number in a text such as `1,024`, `three`, `There are 3 models.`, `3 of the 4 rows` or `no models`.
fn in_sentence(text: &str) -> Option<BigUint> {
    let text = text.trim().trim_end_matches(['.', '!']);
    // A list of the rows may follow in brackets, and the number of all rows may come first.
    let text = text.split_once(" (").filter(|(_, rows)| !rows.starts_with("or ")).map_or(text, |(before, _)| before);
    let has_total_first = ["of ", "out of "].iter().any(|words| text.to_lowercase().starts_with(words));
    let words = text.split_once(", ").filter(|_| has_total_first).map_or(text, |(_, after)| after).split_whitespace();
    let mut words = words.skip_while(|word| is_among_ignoring_case(LEAD_INS, word.trim_end_matches(':')));
    let (first, rest) = (words.next()?, words.collect_vec());
    let is_no_models =
        first.eq_ignore_ascii_case("no") && matches!(rest[..], ["models" | "model" | "rows" | "solutions"]);
    let number = if is_no_models { BigUint::ZERO } else { as_number(first)? };
    let has_total = matches!(rest[..], ["of", ..] | ["out", "of", ..]);
    let is_harmless = |word: &&str| match as_number(word) {
        Some(_) => has_total,
        None => word.chars().all(char::is_alphabetic) && !is_among_ignoring_case(HEDGES, word),
    };
    rest.iter().all(is_harmless).then_some(number)
}

/// The number that a word such as `12`, `1,024` or `twelve` is. `3,4` is none.
fn as_number(word: &str) -> Option<BigUint> {
    if word.eq_ignore_ascii_case("none") {
        return Some(BigUint::ZERO);
    }
    if let Some(number) = NUMBER_WORDS.split(' ').position(|name| name.eq_ignore_ascii_case(word)) {
        return Some(number.into());
    }
    let groups = word.split([',', '_']).collect_vec();
    let is_grouped = groups.len() == 1 || groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    (is_grouped && groups.iter().all(|group| is_natural(group))).then(|| groups.concat().parse().ok())?
}
