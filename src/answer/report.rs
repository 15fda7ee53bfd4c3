//! A report on a student's work as an answer. Every place that checks work shows this.

use itertools::Itertools;

use super::{Answer, Block, Data, Part, Phrase, Role, phrase};
use crate::exercise::{Outcome, ReadAs, Report};
use crate::formula::{Formulas, Id, Op};
use crate::proof::Sequent;
use crate::proof::feedback::Mistake;
use crate::words::{counted, listed};

impl Answer {
    /// The JSON has every mistake, and the text up to `limit` of them.
    pub fn of_report(report: &Report, formulas: &Formulas, limit: usize) -> Self {
        let mistakes = report.mistakes();
        let mut answer = Answer::new(report.is_right());
        answer.fields.extend(mistakes.first().into_iter().flat_map(fields));
        answer.blocks.extend(mistakes.iter().take(limit).map(|mistake| explained(report, mistake)));
        answer.blocks.extend((mistakes.len() > limit).then_some(Block::More("wrong lines")));
        let unfinished = report.missing().map(|missing| phrase![Role::Marked.says("not finished"), ": ", missing]);
        let answer = answer
            .field("errors", Data::list(mistakes.iter().map(|mistake| Data::object(fields(mistake)))))
            .field("finished", !matches!(report.outcome(), Outcome::Unfinished))
            .field("score", Data::decimal(report.score()))
            .lines(unfinished);
        let answer = report.missing().into_iter().fold(answer, |answer, missing| answer.field("missing", missing));
        with_reading(answer, report, formulas)
    }
}

fn fields(Mistake { line, reason, model, .. }: &Mistake) -> Vec<(&'static str, Data)> {
    let model = model.clone().map(|model| ("model", model.into()));
    [("line", Data::from(*line)), ("reason", reason.as_str().into())].into_iter().chain(model).collect()
}

fn explained(report: &Report, Mistake { line, file_line, reason, model }: &Mistake) -> Block {
    let lead = if report.steps.is_empty() { "wrong".to_owned() } else { format!("line {line} is wrong") };
    let counterexample = model.clone().map(|model| Block::Model { label: "  counterexample", model });
    let blocks = [Block::Line(phrase![Role::No.says(lead), ": ", reason.as_str()])].into_iter().chain(counterexample);
    Block::About { file_line: *file_line, blocks: blocks.collect() }
}

/// Adds how the work was read, and the word "correct" if it is.
fn with_reading(answer: Answer, report: &Report, formulas: &Formulas) -> Answer {
    let correct = report.is_right().then(|| Role::Yes.says("correct"));
    match &report.read_as {
        ReadAs::ShortAnswer | ReadAs::Proof { proved: None, .. } => answer.lines(correct),
        &ReadAs::Formula { formula, .. } => {
            let line = correct.unwrap_or_else(|| phrase![Role::Faint.says("it is read as "), Part::Brief(formula)]);
            answer.line(line).field("formula", formula)
        }
        ReadAs::Proof { proved: Some(Sequent { premises, conclusion }), .. } => {
            let lead = match (correct, report.outcome()) {
                (Some(correct), _) => correct.and(": it proves "),
                (None, Outcome::Unfinished) => "so far it proves ".into(),
                (None, _) => "the file proves ".into(),
            };
            let given = Phrase::joined(premises.iter().copied(), ", ").and(if premises.is_empty() { "" } else { " " });
            let answer = answer.line(phrase![lead, given, Part::Turnstile, " ", *conclusion]);
            answer.field("premises", Data::list(premises.iter().copied())).field("conclusion", *conclusion)
        }
        &ReadAs::Chain { ends: [from, to], ref unnamed } => {
            let shows = correct.zip(from.zip(to)).map(|(correct, (from, to))| {
                phrase![correct, ": it shows ", side(formulas, from), " ", Part::Link, " ", side(formulas, to)]
            });
            answer.lines(shows).lines(on_unnamed_steps(unnamed)).field("from", from).field("to", to)
        }
    }
}

/// One side of an equivalence. A biconditional gets brackets, since its sign may look like the link.
fn side(formulas: &Formulas, id: Id) -> Phrase {
    if formulas.op(id) == Some(Op::Iff) { phrase!["(", Part::Brief(id), ")"] } else { Part::Brief(id).into() }
}

/// A remark on the steps that have no reason beside them, which a lecturer may not want to pass.
fn on_unnamed_steps(lines: &[usize]) -> Option<Phrase> {
    const MOST_LISTED: usize = 6;
    let which = match lines.iter().at_most_one() {
        Ok(only) => format!("line {}", only?),
        Err(_) if lines.len() > MOST_LISTED => counted(lines.len(), "line"),
        Err(_) => format!("lines {}", listed(lines, "and")),
    };
    Some(Role::Faint.says(format!("a step names no law in {which}")))
}
