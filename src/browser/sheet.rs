//! The sheet that a student works on.
//!
//! web/page/sheet/protocol.ts has the same types.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Serialize;

use super::feedback::Disclosure;
use super::forms::Forms;
use super::protocol::{CourseScript, Port, Reply};
use super::queries::{Asked, Query, or_unchecked};
use super::screen::{PageScreen, Purpose, Shown};
use crate::budget::Signals;
use crate::error::{Error, Result};
use crate::files::{decode, unpack};
use crate::render::{Typeset, typeset_prose};
use crate::sheet::{
    Answers, ExerciseNumber, HandIn, PackedSheet, PageKind, Part, Points, PosedExercise, PosedSheet, Poser, Recovered,
    check_id,
};
use crate::syntax::Input;
use crate::text::Text;
use crate::variant::StudentId;

pub struct OpenSheet {
    poser: Poser,
    kind: PageKind,
}

/// What is the same for all students.
#[derive(Serialize)]
pub struct Cover {
    kind: PageKind,
    student: Option<String>,
    stamp: String,
    /// The name of the lecturer's file, without its extension.
    name: String,
    title: Typeset,
    byline: Vec<String>,
    points: f64,
    varies: bool,
    pictures: BTreeMap<String, String>,
    /// The course that is in force at the sheet's first exercise.
    course: CourseScript,
}

/// One student's variant.
#[derive(Serialize)]
pub struct Variant {
    /// The one spelling of all those that mean their ID.
    student: String,
    parts: Vec<ShownPart>,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum ShownPart {
    Prose {
        prose: Typeset,
    },
    /// Its answer comes by a request of its own, which names the part.
    Example {
        part: usize,
        line: String,
    },
    Exercise {
        part: usize,
        number: ExerciseNumber,
        points: f64,
        is_drawn: bool,
        prose: Typeset,
        question: Typeset,
        hints: Vec<Typeset>,
        forms: Forms,
    },
}

impl OpenSheet {
    /// Runs the sheet that a page holds as this text.
    pub fn open(text: &[u8], signals: Signals) -> Result<(Self, Cover)> {
        let packed = PackedSheet::decode(text)?;
        let mut poser = packed.poser(signals)?;
        let (title, course) = poser.with_variant(None, |sheet| {
            sheet.go_to(sheet.exercises().first().map_or(0, |first| first.part));
            // A title such as `3. Proofs` is no list.
            let title = typeset_prose(&format!("# {}", sheet.file.title), sheet.prose_notation(0).for_screens());
            Ok((title, CourseScript::of(sheet.runner)))
        })?;
        let PackedSheet { kind, student, pictures, .. } = packed;
        let cover = Cover {
            kind,
            student,
            stamp: poser.stamp(),
            name: poser.file.name.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            title,
            byline: poser.file.byline.clone(),
            points: poser.points().into_iter().sum::<Points>().value(),
            varies: poser.varies(),
            pictures,
            course,
        };
        Ok((Self { poser, kind }, cover))
    }

    pub fn variant(&mut self, student: &str) -> Result<Variant> {
        let student = StudentId::new(student);
        student.as_ref().map_or(Ok(()), check_id)?;
        let parts = self.poser.with_variant(student.as_ref(), |sheet| {
            (0..sheet.file.parts.len()).filter_map(|index| shown_part(sheet, index).transpose()).collect()
        })?;
        Ok(Variant { student: student.as_ref().map_or(String::new(), StudentId::canonical), parts })
    }

    /// Answers a query about the exercise that is the part with this index.
    pub fn query(&mut self, student: &str, part: usize, query: &Query, text: &str) -> Result<Reply> {
        let disclosure = if self.kind == PageKind::Exam { Disclosure::OnlyReading } else { Disclosure::Everything };
        let reply = self.poser.with_variant(StudentId::new(student).as_ref(), |sheet| {
            let posed = exercise(sheet, part)?;
            sheet.go_to(part + 1);
            let (blank, text) = (posed.exercise.blank.as_ref(), &sheet.without_blank(&posed, text)?);
            Asked { runner: sheet.runner, assignment: posed.assignment(), blank, disclosure }.answer(query, text)
        });
        or_unchecked(reply.map_err(Error::without_span), query, &Input::alone(""))
    }

    /// Sends the answer of a worked example, or on a key that of an exercise, as a command's answer is sent.
    pub fn show(&mut self, student: &str, part: usize, columns: usize, port: &Port) -> Result<()> {
        let kind = self.kind;
        self.poser.with_variant(StudentId::new(student).as_ref(), |sheet| {
            let blocks = match sheet.file.parts.get(part) {
                Some(Part::Exercise(_)) if kind == PageKind::Key => {
                    sheet.model_answer(&exercise(sheet, part)?)?.0.blocks
                }
                Some(Part::Command { .. }) => sheet.example(part).map_or(Vec::new(), |(_, blocks)| blocks),
                _ => Vec::new(),
            };
            let notation = &mut sheet.runner.state.memory.settings.notation;
            *notation = notation.for_screens().for_handouts();
            sheet.runner.show_on(&blocks, &mut PageScreen::new(Purpose::Show(Shown::new(port, columns)), &[], false))
        })
    }

    pub fn hand_in(&mut self, student: &str, answers: Vec<(ExerciseNumber, String)>) -> Result<Reply> {
        let student = StudentId::new(student).ok_or_else(|| Error::usage("a hand-in needs your ID"))?;
        let (text, misread) = self.poser.hand_in(&student, &Answers::from_iter(answers))?;
        Ok(Reply::HandIn { text, misread })
    }

    pub fn recover(&mut self, hand_in: &[u8]) -> Result<Reply> {
        let bytes = unpack(Ok(hand_in), Path::new("this file"), &self.poser.budget())?;
        let Recovered { student, answers, notes } = self.poser.recover(&HandIn::read(&decode(bytes).text)?)?;
        let student = student.as_ref().map(ToString::to_string);
        Ok(Reply::Recovered { student, answers: answers.into_iter().collect(), notes })
    }

    /// For each of these stamps, the numbers that the exercises of its sheet have there and here.
    pub fn renumberings(&self, stamps: &[String]) -> Vec<Vec<[ExerciseNumber; 2]>> {
        stamps.iter().map(|stamp| self.poser.renumbering(stamp)).collect()
    }
}

fn exercise<'p>(sheet: &PosedSheet<'p>, part: usize) -> Result<PosedExercise<'p>> {
    let found = sheet.exercises().into_iter().find(|posed| posed.part == part);
    found.ok_or_else(|| Error::usage("the sheet has no such exercise"))
}

/// What the page shows of the part with this index, if anything.
fn shown_part(sheet: &mut PosedSheet, part: usize) -> Result<Option<ShownPart>> {
    let notation = sheet.prose_notation(part).for_screens();
    let prose = typeset_prose(sheet.file.parts[part].prose(), notation);
    if matches!(sheet.file.parts[part], Part::Prose(_)) {
        return Ok(Some(ShownPart::Prose { prose }));
    }
    let Some(posed) = sheet.exercise(part) else {
        return Ok(sheet.example(part).map(|(line, _)| ShownPart::Example { part, line: line.to_owned() }));
    };
    sheet.go_to(part);
    let PosedExercise { text, exercise, .. } = &posed;
    let forms = Forms::of(sheet.runner, &exercise.task, exercise.blank.as_ref())?;
    let (budget, mut sink) = (sheet.runner.budget(), |_: &Text| Ok(()));
    let mut page = sheet.runner.handout_page(&budget, &mut sink);
    page.printer.notation = page.printer.notation.for_screens();
    Ok(Some(ShownPart::Exercise {
        part,
        number: text.number,
        points: posed.points().value(),
        is_drawn: exercise.is_drawn,
        prose,
        question: page.typeset_question(&exercise.wording, !text.prose.is_empty())?,
        hints: text.hints.iter().map(|hint| typeset_prose(hint, notation)).collect(),
        forms,
    }))
}
