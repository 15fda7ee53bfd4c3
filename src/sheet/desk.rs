//! A student's answers on the page: written out as a hand-in, and taken from one again.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::hand_in::{HandIn, VariantLine};
use super::numbering::ExerciseNumber;
use super::posed::Poser;
use super::stamp::Stamp;
use crate::error::{Error, Result};
use crate::syntax::without_ignorables;
use crate::variant::StudentId;

pub type Answers = BTreeMap<ExerciseNumber, String>;

/// What a hand-in brings back.
pub struct Recovered {
    pub student: Option<StudentId>,
    pub answers: Answers,
    pub notes: Vec<String>,
}

/// Fails if a hand-in could not name this student, since it would then be marked by another variant than theirs.
pub fn check_id(student: &StudentId) -> Result<()> {
    let read = HandIn::read(&format!("Student: {student}\nVariant: {student}\n## 1"))?;
    if read.variant == Some(VariantLine::Of(student.clone())) && read.student.as_ref() == Some(student) {
        return Ok(());
    }
    Err(Error::usage("a hand-in cannot have this ID").with_hint("write it with no signs around it"))
}

impl Poser {
    /// What follows `Sheet:` in a hand-in.
    pub fn stamp(&self) -> String {
        self.stamp.to_string()
    }

    /// For each exercise of the sheet with this stamp that is still here, its number there and here. There are none
    /// unless this is a version of that sheet with few changes.
    pub fn renumbering(&self, stamp: &str) -> Vec<[ExerciseNumber; 2]> {
        Stamp::read(stamp).renumbering_to(&self.stamp)
    }

    /// The text of a student's hand-in, and the exercises whose answers would not be read back from it as they are.
    /// That happens if an answer has a line such as `## 2`.
    pub fn hand_in(&mut self, student: &StudentId, answers: &Answers) -> Result<(String, Vec<ExerciseNumber>)> {
        let stamp = self.stamp();
        let text = self.with_variant(Some(student), |sheet| {
            let mut text = sheet.head_lines(&stamp);
            for posed in sheet.exercises() {
                let answer = answers.get(&posed.text.number).map_or("", |answer| answer.trim_end());
                text += format!("\n## {}\n{}{answer}", posed.text.number, sheet.question_comments(&posed)?).trim_end();
                text.push('\n');
            }
            Ok(text)
        })?;
        let read = HandIn::read(&text)?.answers;
        let words = |answers: &Answers, number| {
            answers.get(&number).map_or(String::new(), |answer| without_ignorables(answer).split_whitespace().join(" "))
        };
        let numbers = self.file.exercises().map(|exercise| exercise.number);
        Ok((text, numbers.filter(|&number| words(answers, number) != words(&read, number)).collect()))
    }

    /// The answers in a hand-in. It fails if that is for another sheet.
    pub fn recover(&mut self, hand_in: &HandIn) -> Result<Recovered> {
        let mut notes = self.check_stamp(hand_in)?;
        let is_common = hand_in.variant == Some(VariantLine::Common);
        if self.varies() && (is_common || hand_in.other_owner().is_some()) {
            notes.push("it was handed out with another variant, so its generated exercises were other ones".into());
        }
        let owner = hand_in.student.as_ref().filter(|_| !is_common);
        let answers = self.with_variant(owner, |sheet| {
            let mut answers = Answers::new();
            for posed in sheet.exercises() {
                let Some(answer) = hand_in.answers.get(&posed.text.number) else { continue };
                sheet.go_to(posed.part);
                answers.insert(posed.text.number, sheet.without_blank(&posed, answer)?.trim_matches('\n').into());
            }
            Ok(answers)
        })?;
        let unknown = hand_in.answers.keys().filter(|number| !answers.contains_key(number));
        notes.extend(unknown.take(5).map(|number| format!("this sheet has no exercise {number}")));
        Ok(Recovered { student: hand_in.student.clone(), answers, notes })
    }
}
