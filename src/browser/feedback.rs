//! A report as the page shows it, with each finding set apart so that it can stand beside its line or cell.
//!
//! web/page/answer/feedback.ts has the same types.

use serde::Serialize;

use super::protocol::Pieces;
use crate::answer::{Answer, Block, OutputOptions, explained};
use crate::error::Result;
use crate::exercise::{Finding, MapTask, Outcome, Place, ReadAs, Report, Task, UNREADABLE_VALUATION, Work};
use crate::formula::{Brackets, Id, Style};
use crate::proof::feedback::{NO_RULE, UNREADABLE_LINE};
use crate::render::note_text;
use crate::session::{Assessment, Assignment, Runner};
use crate::text::{Role, Text, text};

/// No more findings are sent, since the page has to lay them out between two keys.
const MOST_FINDINGS: usize = 200;

/// The most characters of a formula that are shown as its reading.
const LONGEST_READING: usize = 1000;

/// How much a student is told of their answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Disclosure {
    Everything,
    /// Nothing that depends on whether it is right.
    OnlyReading,
}

#[derive(Clone, Copy, Default, Serialize)]
#[serde(rename_all = "snake_case")]
enum State {
    Right,
    Unfinished,
    Wrong,
    Unreadable,
    /// It can be read, and no more is said.
    Read,
    /// There is no verdict, as after a time-out.
    #[default]
    Unchecked,
}

#[derive(Default, Serialize)]
pub struct Feedback {
    state: State,
    /// The share of the points that it earns.
    score: f64,
    remarks: Vec<Remark>,
    /// What is said of the whole.
    summary: Pieces,
    /// The formula that the answer was read as, with all its brackets.
    reading: Option<String>,
    hint: Option<String>,
    /// For each line of the text that has no number of its own, its place and the number that reasons call it by.
    numbers: Vec<(usize, usize)>,
}

/// What is said of one line of the text, or of one cell in that line. Lines, rows and columns count from 1.
#[derive(Serialize)]
struct Remark {
    line: usize,
    cell: Option<[usize; 2]>,
    is_follow_on: bool,
    said: Pieces,
}

impl Feedback {
    pub fn unchecked(why: &Text) -> Self {
        Self { summary: why.into(), ..Self::default() }
    }

    /// Checks an answer. Its reasons are in the signs that the page sets exercises in.
    pub fn on(runner: &mut Runner, assignment: Assignment, work: Work, disclosure: Disclosure) -> Result<Self> {
        let notation = &mut runner.state.memory.settings.notation;
        *notation = notation.for_screens();
        let assessment = runner.assess(assignment, work)?;
        let formula = match (assignment.task, &assessment.report.read_as) {
            (Task::Map(task), _) => formula_below_map(runner, task, work.text)?,
            (_, &ReadAs::Formula { formula, .. }) => Some(formula),
            _ => None,
        };
        let feedback = match disclosure {
            Disclosure::Everything => Self::in_full(runner, assessment)?,
            Disclosure::OnlyReading => Self::of_reading(assignment.task, assessment),
        };
        Ok(Self { reading: formula.map(|formula| with_all_brackets(runner, formula)), ..feedback })
    }

    fn in_full(runner: &Runner, Assessment { mut report, notes, objection }: Assessment) -> Result<Self> {
        let (budget, options) = (runner.budget(), OutputOptions { limit: MOST_FINDINGS, ..OutputOptions::default() });
        let written = |blocks: &[Block]| runner.written(blocks, &options, None, &budget);
        let mut remarks = Vec::new();
        for finding in report.findings().iter().take(MOST_FINDINGS) {
            let is_unread = matches!(report.outcome(), Outcome::Unreadable(_));
            let said = if is_unread { unread(finding) } else { written(&[explained(finding)])? };
            remarks.push(Remark::on(finding, &said));
        }
        let (state, score) = match report.outcome() {
            _ if objection.is_some() => (State::Wrong, 0.0),
            Outcome::Right => (State::Right, report.score()),
            Outcome::Unfinished => (State::Unfinished, report.score()),
            Outcome::Wrong => (State::Wrong, report.score()),
            Outcome::Unreadable(_) => (State::Unreadable, report.score()),
        };
        let (hint, numbers) = (report.hint.take(), numbers(&report));
        // The page shows how a formula was read in a place of its own.
        if matches!(report.read_as, ReadAs::Formula { .. }) {
            report.read_as = ReadAs::ShortAnswer;
        }
        let mut blocks =
            objection.unwrap_or_else(|| Answer::of_report(&report, &runner.state.formulas, usize::MAX).blocks);
        blocks.retain(|block| !matches!(block, Block::Finding(_)));
        let summary = written(&blocks)?.and(notes.iter().map(|note| note_text(note)).collect::<Text>());
        Ok(Self { state, score, remarks, summary: Pieces::from(&summary), reading: None, hint, numbers })
    }

    fn of_reading(task: &Task, Assessment { report, notes, .. }: Assessment) -> Self {
        let remark = |finding: &Finding| {
            let said = match (report.outcome(), finding.slip.as_deref()) {
                (_, Some(UNREADABLE_VALUATION)) => return None,
                (Outcome::Unreadable(_), _) => return Some(Remark::on(finding, &unread(finding))),
                // The reason for such a line goes on to say which rule would do, or what else is wrong with the line.
                (_, Some(UNREADABLE_LINE)) => format!("line {} cannot be read", finding.line()),
                (_, Some(NO_RULE)) => format!("line {} names no rule of the course", finding.line()),
                _ => return None,
            };
            Some(Remark::on(finding, &Role::Plain.line(&said)))
        };
        let remarks: Vec<Remark> = report.findings().iter().filter_map(remark).take(MOST_FINDINGS).collect();
        // The notes on other answers may tell of their marks, as "only the verdict is marked" does.
        let notes = notes.iter().filter(|_| matches!(task, Task::Formula(_))).map(|note| note_text(note));
        Self {
            state: if remarks.is_empty() { State::Read } else { State::Unreadable },
            remarks,
            summary: Pieces::from(&notes.collect::<Text>()),
            numbers: numbers(&report),
            ..Self::default()
        }
    }
}

impl Remark {
    fn on(finding: &Finding, said: &Text) -> Self {
        let cell = if let Place::Cell { row, column } = finding.place { Some([row, column]) } else { None };
        Self { line: finding.file_line, cell, is_follow_on: finding.is_follow_on, said: said.into() }
    }
}

/// What is said of an answer that cannot be read. It is not called wrong, since it may only be half typed.
fn unread(finding: &Finding) -> Text {
    text![Role::Note.on("it cannot be read"), ": ", Role::Plain.line(&finding.reason)]
}

fn numbers(report: &Report) -> Vec<(usize, usize)> {
    let has_own =
        matches!(report.read_as, ReadAs::Proof { is_numbered: true, .. } | ReadAs::Lines { is_numbered: true });
    report.steps.iter().filter(|_| !has_own).map(|step| (step.file_line, step.number)).collect()
}

/// The formula after the last blank line of an answer, which is where the page writes a map's minimal form. The report
/// has it only if it is wrong.
fn formula_below_map(runner: &mut Runner, task: &MapTask, text: &str) -> Result<Option<Id>> {
    let Some((_, below)) = text.trim_end().rsplit_once("\n\n") else { return Ok(None) };
    Ok(runner.with_statement("", |call| task.read_form(&mut call.context, below))?.0)
}

/// A sum of products is left as it is, since nobody writes one with brackets.
fn with_all_brackets(runner: &Runner, formula: Id) -> String {
    let mut notation = runner.state.memory.settings.notation;
    if notation.style() != Style::Algebra && notation.brackets == Brackets::Few {
        notation.brackets = Brackets::All;
    }
    runner.state.formulas.abridged(formula, notation, LONGEST_READING)
}
