//! Marking one hand-in: finding its variant, and having each answer checked by its task.

use itertools::Itertools;

use super::hand_in::{HandIn, VariantLine};
use super::marks::{Mark, Marks};
use super::posed::{PosedExercise, PosedSheet, Poser};
use super::stamp::Agreement;
use crate::answer::{Answer, Block, OutputOptions};
use crate::error::{Error, ErrorKind, Result};
use crate::exercise::Work;
use crate::session::Assessment;
use crate::variant::StudentId;
use crate::words::{listed, sanitized};

/// No reason explains more wrong lines or cells, and none has more bytes.
const MOST_FINDINGS: usize = 12;
const LONGEST_REASON: usize = 4000;

/// The slip and the reason of an exercise that is left out.
pub(super) const NO_ANSWER: &str = "there is no answer";

/// The slip of an answer for which its task gave no verdict.
pub(super) const UNCHECKED: &str = "it could not be checked";

/// What came of checking one answer.
pub(super) struct Judgement {
    /// The share of the points that it earns.
    share: f64,
    pub reason: Option<String>,
    slips: Vec<String>,
    notes: Vec<String>,
}

impl Judgement {
    fn wrong(reason: String, slip: &str) -> Self {
        Self { share: 0.0, reason: Some(reason), slips: vec![slip.to_owned()], notes: Vec::new() }
    }
}

impl Poser {
    /// Fails if the hand-in's stamp says that it is for another sheet. Otherwise the result is the
    /// notes from reading the hand-in, with one more if the stamp leaves its sheet in doubt.
    pub(super) fn check_stamp(&self, hand_in: &HandIn) -> Result<Vec<String>> {
        let mut notes = hand_in.notes.clone();
        match hand_in.stamp.as_ref().map(|stamp| stamp.agreement_with(&self.stamp)) {
            Some(Agreement::Other(reason)) => return Err(Error::file(reason)),
            Some(Agreement::Doubtful(note)) => notes.push(note),
            Some(Agreement::Same) | None => {}
        }
        Ok(notes)
    }

    /// An error says why the hand-in gets no mark at all, unless it is an interrupt.
    pub fn mark(&mut self, hand_in: &HandIn) -> Result<Marks> {
        let mut notes = self.check_stamp(hand_in)?;
        let count = self.file.exercises().count();
        let unknown = hand_in.answers.keys().filter(|number| !(1..=count).contains(&number.0)).take(5).collect_vec();
        if !unknown.is_empty() {
            let headings = listed(unknown.iter().map(|number| format!("`## {number}`")), "and");
            notes.push(format!("what stands under {headings} is not marked, since the exercises are 1 to {count}; is it for another sheet?"));
        }
        let owner = if self.varies() { owner_of_variant(hand_in, &mut notes)? } else { None };
        let results = self.with_variant(owner, |sheet| {
            let exercises = sheet.exercises();
            let mark = |posed: &PosedExercise| {
                sheet.mark(posed, hand_in.answers.get(&posed.text.number).map_or("", String::as_str))
            };
            let results: Vec<Mark> = exercises.iter().map(mark).try_collect()?;
            notes.extend(sheet.doubts(hand_in, &exercises, &results)?);
            Ok(results)
        })?;
        let is_variant_in_doubt = self.varies() && hand_in.other_owner().is_some();
        Ok(Marks { student: hand_in.student.clone(), results, notes, is_variant_in_doubt })
    }
}

/// The student whose variant a hand-in is marked by, or `None` for the common variant.
fn owner_of_variant<'h>(hand_in: &'h HandIn, notes: &mut Vec<String>) -> Result<Option<&'h StudentId>> {
    if hand_in.variant == Some(VariantLine::Common) {
        let note =
            |id| format!("it was handed out with the common variant, and is marked by that, not by the one of {id}");
        notes.extend(hand_in.student.iter().map(note));
        return Ok(None);
    }
    let Some(student) = &hand_in.student else {
        return Err(Error::file("it has no line `Student: ID`, and each student has other exercises"));
    };
    if let Some(other) = hand_in.other_owner() {
        notes.push(format!(
            "it was handed out with the variant of {other}, but is marked by that of {student}; \
             if both are one student, write `Student: {other}` in it"
        ));
    }
    Ok(Some(student))
}

impl PosedSheet<'_> {
    fn mark(&mut self, posed: &PosedExercise, answer: &str) -> Result<Mark> {
        self.go_to(posed.part);
        let question = self.typed(&posed.exercise.wording.lines(!posed.text.prose.is_empty()))?;
        let answer = self.without_blank(posed, answer)?.trim_matches('\n').to_owned();
        let Judgement { share, reason, slips, notes } = self.judge(posed, &answer)?;
        let (exercise, possible) = (posed.text.number, posed.points());
        Ok(Mark { exercise, earned: possible.times(share), possible, reason, notes, slips, question, answer })
    }

    /// An answer in which the table or the map to fill in has given way to empty lines, if it stands there as it was
    /// handed out. It stays if only one line stands beside it, since that is its verdict or its minimal form.
    pub fn without_blank(&self, posed: &PosedExercise, answer: &str) -> Result<String> {
        let Some(blank) = posed.exercise.blank.as_ref().filter(|_| answer.contains('?')) else {
            return Ok(answer.into());
        };
        let (blank, mut lines) = (self.typed(std::slice::from_ref(blank))?, answer.lines().collect_vec());
        let blank = blank.lines().map(str::trim).collect_vec();
        let is_blank = |window: &[&str]| window.iter().map(|line| line.trim()).eq(blank.iter().copied());
        let has_one_more = lines.iter().filter(|line| !line.trim().is_empty()).count() == blank.len() + 1;
        if let Some(start) = lines.windows(blank.len().max(1)).position(is_blank).filter(|_| !has_one_more) {
            lines[start..start + blank.len()].fill("");
        }
        Ok(lines.join("\n"))
    }

    /// Only an interrupt is an error. An answer that is too large or too slow to check earns nothing.
    pub(super) fn judge(&mut self, posed: &PosedExercise, answer: &str) -> Result<Judgement> {
        if answer.trim().is_empty() {
            return Ok(Judgement::wrong(NO_ANSWER.into(), NO_ANSWER));
        }
        self.go_to(posed.part + 1);
        let checkpoint = self.runner.state.checkpoint();
        let judgement = self.check(posed, answer);
        self.runner.state.restore(checkpoint);
        let mut judgement = match judgement {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
            Err(error) => Judgement::wrong(format!("{UNCHECKED}: {}", sanitized(&error.to_string())), UNCHECKED),
            Ok(judgement) => judgement,
        };
        if let Some(reason) = judgement.reason.as_mut().filter(|reason| reason.len() > LONGEST_REASON) {
            reason.replace_range(reason.floor_char_boundary(LONGEST_REASON).., "...");
        }
        Ok(judgement)
    }

    fn check(&mut self, posed: &PosedExercise, answer: &str) -> Result<Judgement> {
        let Assessment { report, notes, objection } = self.runner.assess(posed.assignment(), Work::typed(answer))?;
        let notes = notes.iter().map(|note| sanitized(note).into_owned()).collect();
        let (share, slips, why) = match objection {
            Some(why) => (0.0, vec!["it fails one of the exercise's assertions".to_owned()], Some(why)),
            None if report.is_right() => (report.score(), Vec::new(), None),
            None => {
                let why = Answer::of_report(&report, &self.runner.state.formulas, MOST_FINDINGS).blocks;
                (report.score(), report.slips(), Some(why))
            }
        };
        let reason = why.map(|why| self.reason(why));
        Ok(Judgement { share, reason: reason.transpose()?, slips, notes })
    }

    /// A report as the text that `verify` shows.
    fn reason(&self, mut report: Vec<Block>) -> Result<String> {
        // The usual line about more findings speaks of an option, which a student cannot give here.
        for more in report.iter_mut().filter(|block| matches!(block, Block::More(_))) {
            *more = Block::Line("(there are more mistakes)".into());
        }
        let options = OutputOptions { limit: MOST_FINDINGS, ..OutputOptions::default() };
        Ok(self.runner.written(&report, &options, None, &self.runner.budget())?.as_str().trim_end().to_owned())
    }
}
