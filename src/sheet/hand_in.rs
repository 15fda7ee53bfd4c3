//! Reading a hand-in, such as this one:
//!
//! ```text
//! Student: 1001
//! Sheet: Week 3 [3fa9]
//!
//! ## 1
//! #: Symbolize: it is wet if it rains.
//! R → W
//!
//! ## 2
//! no: P = F, Q = T
//! ```

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::numbering::{ExerciseNumber, NumberLabel};
use super::stamp::Stamp;
use crate::error::{Error, Result};
use crate::syntax::without_ignorables;
use crate::variant::StudentId;
use crate::words::clipped;
use crate::written::{has_sign, typed_lines};

/// What starts each line of a question. No checker sees such a line.
pub const COMMENT: &str = "#:";

/// What the line `Variant:` says of the variant that is nobody's.
pub const COMMON: &str = "(common)";

/// No student's ID is longer, in characters.
const LONGEST_ID: usize = 100;

/// Whose questions a hand-in was handed out with.
#[derive(PartialEq)]
pub enum VariantLine {
    Common,
    Of(StudentId),
}

#[derive(Default)]
pub struct HandIn {
    pub student: Option<StudentId>,
    pub(super) stamp: Option<Stamp>,
    pub(super) variant: Option<VariantLine>,
    /// What stands under each heading, unless that is nothing.
    pub(super) answers: BTreeMap<ExerciseNumber, String>,
    /// For each heading, the first run of lines under it that start with [`COMMENT`]. That is its question.
    pub(super) comments: BTreeMap<ExerciseNumber, Vec<String>>,
    /// What the lecturer should know of how it was read.
    pub(super) notes: Vec<String>,
}

/// A line, and its number in the file.
type NumberedLine<'t> = (&'t str, usize);

/// A line that starts an answer.
struct Heading<'t> {
    /// Its index among the lines.
    index: usize,
    number: ExerciseNumber,
    /// What follows the number.
    rest: &'t str,
    /// Whether it starts with `##`, as the format says, and not as in `# 3` or `Exercise 3`.
    is_strict: bool,
}

impl<'t> Heading<'t> {
    fn of(index: usize, line: &'t str) -> Option<Self> {
        let line = line.trim().trim_start_matches('\\');
        let label = NumberLabel::starting(line.trim_start_matches(['#', '\\']))?;
        let is_strict = line.starts_with("##") || line.starts_with("#\\#");
        // A bare number starts many a line of an answer, and a comment or a title may start with any label.
        let is_loose = (line.starts_with('#') || label.is_worded && line.len() > 3) && label.rest.is_empty();
        (is_strict || is_loose).then_some(Self { index, number: label.number, rest: label.rest, is_strict })
    }
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(COMMENT)
}

/// The headings among these lines. A line such as `Exercise 3` is one only if the file has no `## 3`. It is none if it is
/// the first line under another heading such as `## 1`, since the student has then copied the exercise's number in a book.
fn headings<'t>(lines: &[NumberedLine<'t>]) -> Vec<Heading<'t>> {
    let all = lines.iter().enumerate().filter_map(|(index, (line, _))| Heading::of(index, line)).collect_vec();
    let strict = || all.iter().filter(|heading| heading.is_strict);
    let numbers: BTreeSet<ExerciseNumber> = strict().map(|heading| heading.number).collect();
    let first_under = |heading: &Heading| {
        let is_blank = |(line, _): &&NumberedLine| line.trim().is_empty();
        heading.index + 1 + lines[heading.index + 1..].iter().take_while(is_blank).count()
    };
    let titles: BTreeSet<usize> = strict().filter(|heading| heading.rest.is_empty()).map(first_under).collect();
    let counts =
        |heading: &Heading| heading.is_strict || !numbers.contains(&heading.number) && !titles.contains(&heading.index);
    all.into_iter().filter(counts).collect()
}

/// The key in lower case and the value of a line such as `Student: 1001` or `**Student ID:** 1001`.
fn field(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once([':', '：'])?;
    let key = key.trim_matches(['#', '*', '_', '-', ' ', '\t']).to_lowercase();
    let is_words = key.len() > 1 && key.chars().all(|c| c.is_alphabetic() || " -.".contains(c));
    is_words.then(|| (key, value.trim_matches(['*', '`']).trim().trim_matches(['*', '`'])))
}

fn is_student_key(key: &str) -> bool {
    ["student", "student id", "student number", "student no", "student no.", "id"].contains(&key)
}

impl HandIn {
    /// An error says why the text is no hand-in.
    pub fn read(text: &str) -> Result<Self> {
        let text = without_ignorables(text);
        let lines = typed_lines(&text).collect_vec();
        if lines.iter().any(|(line, _)| line.starts_with("> ask ")) {
            return Err(Error::file("it is a sheet, not a hand-in"));
        }
        let (mut hand_in, headings) = (Self::default(), headings(&lines));
        let head = &lines[..headings.first().map_or(lines.len(), |first| first.index)];
        let stray = head.iter().filter(|(line, _)| !is_comment(line) && !hand_in.take_head_line(line)).collect_vec();
        let ends = headings.iter().skip(1).map(|heading| heading.index).chain([lines.len()]);
        for (heading, end) in headings.iter().zip(ends) {
            hand_in.take_answer(heading, &lines[heading.index + 1..end]);
        }
        hand_in.take_id_of_variant();
        match stray.first() {
            Some(_) if hand_in.answers.is_empty() && hand_in.student.is_some() => {
                return Err(Error::file("its answers stand under no heading such as `## 1`"));
            }
            _ if headings.is_empty() && text.trim().is_empty() => return Err(Error::file("it is empty")),
            _ if headings.is_empty() => return Err(Error::file("it has no heading such as `## 1`")),
            Some((line, number)) => hand_in
                .notes
                .push(format!("line {number} stands under no heading, and is not marked: {}", clipped(line.trim()))),
            None => {}
        }
        Ok(hand_in)
    }

    /// Whether it names a student or a sheet.
    pub fn has_head(&self) -> bool {
        self.student.is_some() || self.stamp.is_some()
    }

    /// How many answers have more than a table or a map that is still to be filled in.
    pub fn answers_begun(&self) -> usize {
        self.answers.values().filter(|answer| answer.split("\n\n").any(|paragraph| !paragraph.contains('?'))).count()
    }

    /// Takes in a line above the first heading. Gives whether it belongs there, as a field or a title does.
    fn take_head_line(&mut self, line: &str) -> bool {
        match field(line) {
            Some((key, value)) if is_student_key(&key) => self.take_student(value),
            Some((key, value)) if key == "sheet" => self.stamp = Some(Stamp::read(value)),
            Some((key, COMMON)) if key == "variant" => self.variant = Some(VariantLine::Common),
            Some((key, value)) if key == "variant" => self.variant = StudentId::new(value).map(VariantLine::Of),
            Some((key, value)) => return !has_sign(value) && !["yes", "no", "answer"].contains(&&*key),
            None => return line.trim_start().starts_with('#') || !line.contains(char::is_alphanumeric),
        }
        true
    }

    /// The ID after `Variant:`, if it is not the one after `Student:`. The file may then be a copy of a classmate's, or its
    /// student may have two IDs, such as a number and a username.
    pub(super) fn other_owner(&self) -> Option<&StudentId> {
        let Some(VariantLine::Of(owner)) = &self.variant else { return None };
        (self.student.as_ref() != Some(owner)).then_some(owner)
    }

    /// Takes the ID after `Variant:` for the student's, if the line `Student:` is empty or has another spelling of that ID,
    /// as `01002` is of `1002`.
    fn take_id_of_variant(&mut self) {
        let Some(owner) = self.other_owner().cloned() else { return };
        if self.student.is_none() {
            self.notes.push(format!("it has no ID, so it gets that of {owner}, whose variant it has"));
        }
        if self.student.as_ref().is_none_or(|student| student.stands_for(&owner)) {
            self.student = Some(owner);
        }
    }

    fn take_student(&mut self, id: &str) {
        match (&self.student, StudentId::new(&id.chars().take(LONGEST_ID).collect::<String>())) {
            (Some(first), Some(other)) if *first != other => {
                self.notes.push(format!("it names a second student, {other}, who gets no mark from it"));
            }
            (None, id) => self.student = id,
            _ => {}
        }
    }

    /// Takes in the lines under a heading. Text after its number is the answer if there is no other, and else a title.
    fn take_answer(&mut self, heading: &Heading, lines: &[NumberedLine]) {
        let comments = lines
            .iter()
            .map(|(line, _)| line.trim())
            .skip_while(|line| line.is_empty())
            .take_while(|line| is_comment(line));
        self.comments.insert(heading.number, comments.map(String::from).collect());
        let mut kept = Vec::new();
        for &(line, file_line) in lines {
            match field(line) {
                _ if is_comment(line) => {}
                Some((key, id)) if key == "student" => self.take_student(id),
                _ if is_part_heading(line) => {
                    self.notes.push(format!("line {file_line}, {}, is no heading of this sheet", clipped(line.trim())));
                    kept.push(line);
                }
                _ => kept.push(line.trim_end()),
            }
        }
        let body = kept.join("\n").trim_matches('\n').to_owned();
        let is_remark = heading.rest.to_lowercase().contains("point");
        let answer = if body.is_empty() && !is_remark { heading.rest.to_owned() } else { body };
        if !answer.is_empty() && self.answers.insert(heading.number, answer).is_some() {
            self.notes.push(format!("it has two answers under `## {}`, and the last is marked", heading.number));
        }
    }
}

/// Whether a line is a heading such as `## 2a` or `## 2.1`, which looks like that of an answer and is none.
fn is_part_heading(line: &str) -> bool {
    line.trim_start().starts_with("##") && line.trim_start_matches([' ', '#']).starts_with(|c: char| c.is_ascii_digit())
}
