//! What a student gets back: a file, a comment in Moodle, or the results that Gradescope shows.

use std::io::{Cursor, Write};

use itertools::Itertools;
use rustc_hash::FxHashSet;
use serde_json::json;
use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

use super::outcome::{Class, Outcome};
use super::site::{Account, Sender};
use crate::error::{Error, Result};
use crate::sheet::{Mark, Marks};
use crate::words::sanitized;

/// The words that every file of feedback starts with.
const START: &str = "Feedback on ";

/// No more of an answer is quoted, in lines and in the bytes of each.
const MOST_QUOTED: usize = 100;
const LONGEST_QUOTED: usize = 300;

/// The most bytes that a student's name or ID adds to a file's name.
const LONGEST_NAME: usize = 80;

/// Whether a text is feedback that an earlier run has written.
pub fn is_feedback(text: &str) -> bool {
    text.starts_with(START)
}

fn score_line(mark: &Mark) -> String {
    format!("Exercise {}: {} of {}", mark.exercise, mark.earned, mark.possible)
}

/// The reason and the notes.
fn explanation(mark: &Mark) -> impl Iterator<Item = String> {
    let reason = mark.reason.iter().flat_map(|reason| reason.lines()).map(String::from);
    reason.chain(mark.notes.iter().map(|note| format!("note: {note}")))
}

/// An exercise with its question, the answer and what is wrong with that. Of a right one, only the score is said.
fn in_full(mark: &Mark) -> String {
    let is_wrong = mark.reason.is_some();
    let quoted = |line: &str| format!("  > {}", sanitized(&line[..line.floor_char_boundary(LONGEST_QUOTED)]));
    let question = mark.question.lines().filter(|_| is_wrong).map(|line| format!("  {}", sanitized(line)));
    let answer = mark.answer.lines().filter(|_| is_wrong).take(MOST_QUOTED).map(quoted);
    let lines = question.chain(answer).chain(explanation(mark).map(|line| format!("  {line}")));
    let lines: String = lines.map(|line| format!("{}\n", line.trim_end())).collect();
    format!("{}\n{lines}", score_line(mark))
}

impl Class {
    pub fn feedback(&self, outcome: &Outcome, marks: &Marks) -> String {
        let total = format!("{} of {}", marks.earned(), marks.possible().in_words());
        let head = format!("{START}{} for {}: {total}\n", sanitized(&self.title), outcome.label());
        let notes = marks.notes.iter().map(|note| format!("note: {}\n", sanitized(note))).join("");
        format!("{head}{notes}\n{}", marks.results.iter().map(in_full).join("\n"))
    }
}

/// A name that leads out of no folder, and that every system allows.
fn harmless(name: &str) -> String {
    let name: String = name.chars().map(|c| if c.is_alphanumeric() || " -_.@".contains(c) { c } else { '-' }).collect();
    name[..name.floor_char_boundary(LONGEST_NAME)].trim_start_matches(['.', '-', ' ']).to_owned()
}

/// The name and the text of each student's file. Canvas and Moodle take the files back under these names.
pub fn feedback_files(class: &Class) -> Vec<(String, String)> {
    let mut taken = FxHashSet::default();
    let file = |outcome: &Outcome| {
        let start = match &outcome.sender {
            Some(Sender { account: Account::Canvas { name, user }, upload, .. }) => {
                format!("{}_{}_{upload}", harmless(name), harmless(user))
            }
            Some(Sender { account: Account::Moodle { name, participant }, .. }) => {
                format!("{}_{}_assignsubmission_file", harmless(name).replace('_', " "), harmless(participant))
            }
            Some(Sender { account, .. }) => harmless(account.name()),
            None => harmless(&outcome.label()),
        };
        let numbered = |copy: usize| {
            if copy == 1 { format!("{start}_feedback.txt") } else { format!("{start}_feedback-{copy}.txt") }
        };
        let text = class.feedback(outcome, outcome.marks.as_ref().ok()?);
        // Some systems take names that differ only in their case for one.
        (1..).map(numbered).find(|name| taken.insert(name.to_lowercase())).map(|name| (name, text))
    };
    class.outcomes.iter().filter_map(file).collect()
}

/// The same files as one archive, which Canvas and Moodle take as it is.
pub fn feedback_archive(class: &Class) -> Result<Vec<u8>> {
    let pack = || -> ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in feedback_files(class) {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().map_err(|error| Error::file(format!("the feedback cannot be packed: {error}")))
}

/// Text that stays text in HTML. A spreadsheet may also split a cell at the `;` of an entity, so no sign that starts its
/// formulas is left after one.
fn html(text: &str) -> String {
    let mut out = String::new();
    for c in sanitized(text).chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '=' | '+' | '-' | '@' if out.trim_end().ends_with(';') => out += &format!("&#{};", u32::from(c)),
            _ => out.push(c),
        }
    }
    out
}

/// The comment for Moodle, which is HTML.
pub(super) fn moodle_comment(marks: &Marks) -> String {
    let paragraph = |mark: &Mark| {
        let lines: String = explanation(mark).map(|line| format!("<br>{}", html(line.trim()))).collect();
        format!("<p><b>{}</b>{lines}</p>", score_line(mark))
    };
    let remarkable = marks.results.iter().filter(|mark| explanation(mark).next().is_some());
    format!("<p>{} of {}</p>{}", marks.earned(), marks.possible().in_words(), remarkable.map(paragraph).join(""))
}

/// Gradescope's `results.json` for a class that is one student, with a test for each exercise. It gives `None` if there
/// are several hand-ins.
///
/// Gradescope takes no results without a score. So a file that gets no mark has 0 there, and the student is told why.
pub fn gradescope_results(class: &Class) -> Option<String> {
    let test = |mark: &Mark| {
        json!({
            "number": mark.exercise.to_string(),
            "name": format!("Exercise {}", mark.exercise),
            "score": mark.earned.json(),
            "max_score": mark.possible.json(),
            "status": if mark.reason.is_none() { "passed" } else { "failed" },
            "output": explanation(mark).join("\n"),
        })
    };
    let marks = class.marks().at_most_one().ok()?;
    let results = json!({
        "score": marks.map(Marks::earned).unwrap_or_default().json(),
        "output": class.notes().join("\n"),
        // The usual format would take a student's text for HTML.
        "output_format": "text",
        "test_output_format": "text",
        "tests": marks.iter().flat_map(|marks| &marks.results).map(test).collect_vec(),
    });
    Some(format!("{results:#}\n"))
}
