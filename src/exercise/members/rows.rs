//! Reading the numbers of rows: `1, 3, 5`, `m1 + m3`, `Σm(1,3) + d(5)`, `001, 011`, or lines such as `maxterms: 0, 2`.

use itertools::Itertools;

use crate::exercise::work::without_labels;
use crate::formula::RowNumber;
use crate::grammar::{Rule, has_character, is_exactly};
use crate::words::is_among_ignoring_case;
use crate::written::{Line, has_sign};

/// The ranges of one answer, such as `0-3`, have at most this many rows together.
const MOST_IN_RANGES: u64 = 1 << 20;

/// What a row is listed as.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RowKind {
    Minterm,
    Maxterm,
    DontCare,
}

impl RowKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Minterm => "minterm",
            Self::Maxterm => "maxterm",
            Self::DontCare => "don't-care",
        }
    }

    /// The list that a word starts. `current` is the list that a sign just before the word has started, as in `Π m`.
    fn started_by(word: &str, current: Option<Self>) -> Option<Self> {
        match word {
            "m" | "M" if current.is_some() => current,
            _ if is_exactly(Rule::dont_care, word) || word.eq_ignore_ascii_case("cares") => Some(Self::DontCare),
            _ if is_exactly(Rule::sum, word) || is_among_ignoring_case("minterm minterms", word) => Some(Self::Minterm),
            _ if is_exactly(Rule::product, word) || is_among_ignoring_case("maxterm maxterms", word) => {
                Some(Self::Maxterm)
            }
            _ => None,
        }
    }
}

pub struct ListedRow {
    pub kind: RowKind,
    pub row: RowNumber,
    pub file_line: usize,
}

#[derive(Default)]
pub struct RowLists<'l> {
    pub rows: Vec<ListedRow>,
    /// The atoms that the work says its rows range over, as in `atoms: a, b` or `F(a,b) =`, and the line that says so.
    pub atoms: Option<(Vec<&'l str>, usize)>,
}

/// The rows that these lines list. `None` if they hold anything but numbers and the words for lists of rows.
/// `width` is the number of atoms.
pub fn read<'l>(lines: &[&'l Line], width: usize) -> Option<RowLists<'l>> {
    let (mut lists, mut kind) = (RowLists::default(), RowKind::Minterm);
    let mut room = MOST_IN_RANGES;
    let names = |text: &'l str| text.split([',', ' ']).filter(|name| !["", "none"].contains(name)).collect_vec();
    for line in lines {
        let mut text = without_labels(line.trimmed().trim_start_matches("- "));
        if let Some(atoms) = text.strip_prefix("atoms:") {
            lists.atoms = Some((names(atoms), line.file_line));
            continue;
        }
        // In `Minterms of F: 1, 3` only the first word matters.
        if let Some((heading, list)) = text.split_once(':')
            && let Some(listed) = heading.split_once(" of ").and_then(|(noun, _)| RowKind::started_by(noun, None))
        {
            (kind, text) = (listed, list);
        }
        if let Some((heading, list)) = text.split_once('=').filter(|(heading, _)| is_heading(heading)) {
            let (name, inputs) = heading.trim().trim_end_matches(')').split_once('(').unwrap_or((heading.trim(), ""));
            lists.atoms = lists.atoms.or((!inputs.is_empty()).then(|| (names(inputs), line.file_line)));
            (kind, text) = (RowKind::started_by(name, None).unwrap_or(RowKind::Minterm), list);
        }
        add_rows(text, width, &mut kind, &mut room, &mut |kind, row| {
            lists.rows.push(ListedRow { kind, row, file_line: line.file_line })
        })?;
    }
    Some(lists)
}

/// Whether the text before a `=` names a function, as `F` and `f(x1, x2)` do. `F'` and `m1 + m3` do not.
fn is_heading(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    !has_sign(text)
        && !has_character(Rule::prime, text)
        && words.all(|word| word.starts_with(char::is_alphabetic) && word != "not")
}

/// Hands each row of a line to `add`. `kind` is the list that is being read, which a word such as `ΠM` changes.
/// `room` is the number of rows that ranges may still have.
fn add_rows(
    text: &str,
    width: usize,
    kind: &mut RowKind,
    room: &mut u64,
    add: &mut impl FnMut(RowKind, RowNumber),
) -> Option<()> {
    let plain = |c: char| {
        ('₀'..='₉').position(|low| low == c).and_then(|digit| char::from_digit(digit as u32, 10)).unwrap_or(c)
    };
    let text: String = text.replace("..", "-").chars().map(plain).collect();
    let is_letter = |c: char| c.is_alphabetic() || "∑∏\\'’".contains(c);
    let (mut rest, mut last_number, mut just_started) = (&text[..], None, None);
    while let Some(first) = rest.chars().next() {
        let run = |is_part: &dyn Fn(char) -> bool| rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
        if first.is_ascii_digit() {
            let (digits, after) = run(&|c| c.is_ascii_digit());
            let row = number(digits, width)?;
            add(*kind, RowNumber(row));
            (rest, last_number, just_started) = (after, Some(row), None);
        } else if is_letter(first) {
            let (word, after) = run(&is_letter);
            if !is_among_ignoring_case("and none no the are rows don't don’t \\ \\emptyset", word) {
                *kind = RowKind::started_by(word, just_started)?;
                just_started = Some(*kind);
            }
            (rest, last_number) =
                (after.strip_prefix('-').filter(|after| after.starts_with(is_letter)).unwrap_or(after), None);
        } else if "-–".contains(first) {
            rest = rest[first.len_utf8()..].trim_start();
            let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
            let (start, end) = (last_number.take()?, number(digits, width)?);
            *room = room.checked_sub(end.checked_sub(start)?)?;
            for row in (start..=end).skip(1) {
                add(*kind, RowNumber(row));
            }
            rest = after;
        } else if first.is_whitespace() || ",;:.+·*=_()[]{}∅$".contains(first) {
            last_number = last_number.filter(|_| first.is_whitespace());
            rest = &rest[first.len_utf8()..];
        } else {
            return None;
        }
    }
    Some(())
}

/// A row's number in decimal, or its values in binary, one for each atom. The two cannot be confused: as a decimal,
/// a binary number of two or more digits has a leading zero or is past the last row.
fn number(digits: &str, width: usize) -> Option<u64> {
    let is_binary = digits.len() == width && digits.bytes().all(|digit| b"01".contains(&digit));
    u64::from_str_radix(digits, if is_binary { 2 } else { 10 }).ok()
}
