//! Tasks whose answer is a verdict, such as "valid", and perhaps a valuation that shows it.

mod question;
mod statement;
pub(super) mod valuation;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::question::Classes;
pub use self::question::Question;
use super::work::without_labels;
use super::{Outcome, Report, Work};
use crate::error::{Error, Result};
use crate::formula::{Id, Literal};
use crate::logic::Circuit;
use crate::solver::{Problem, first_model};
use crate::syntax::Context;
use crate::words::{clipped, listed};
use crate::written::{Kind, Line, check_line_lengths};

#[derive(Clone)]
pub struct VerdictTask {
    pub question: Question,
    /// Whether a verdict that a valuation can show has to come with one.
    pub needs_valuation: bool,
}

/// The verdict that a student gives.
struct Given {
    verdict: Classes,
    file_line: usize,
    /// All the other text of the work: first what follows the verdict, and then what stands above it.
    other_text: [String; 2],
}

impl VerdictTask {
    pub fn new(question: Question) -> Self {
        Self { question, needs_valuation: false }
    }

    /// Whether a wrong verdict leaves only one other.
    pub fn is_yes_or_no(&self) -> bool {
        self.question.yes().is_some() && !self.needs_valuation
    }

    /// Whether a text is a verdict on this question and nothing more, as `no` and `It is valid.` are.
    pub fn is_bare_verdict(&self, text: &str) -> bool {
        let text = text.trim();
        let found = statement::in_words(&self.question, text).or_else(|| statement::in_short(&self.question, text));
        found.is_some_and(|statement| statement.rest.trim_matches(['.', '!', ' ']).is_empty())
    }

    pub(super) fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        let lines = work.lines(context)?;
        self.check_lines(context, &lines)
    }

    /// For a task that asks to show this claim by a proof or a chain, the report on work that is only a verdict, or that
    /// denies the claim. Gives `None` for other work, and makes a title of a first line that affirms the claim.
    pub(super) fn check_in_place_of(
        &self,
        working: &str,
        context: &mut Context,
        lines: &mut [Line],
    ) -> Result<Option<Report>> {
        let mut written = lines.iter_mut().filter(|line| line.is_text());
        let Some(first) = written.next() else { return Ok(None) };
        let Some(statement) = statement::in_words(&self.question, without_labels(&first.text)) else { return Ok(None) };
        let is_denial = self.question.shown_by(statement.verdict).is_some();
        if !is_denial && written.next().is_some() {
            first.kind = Kind::Title;
            return Ok(None);
        }
        let report = Self { needs_valuation: true, ..self.clone() }.check_lines(context, lines)?;
        let lacks_working = !is_denial && matches!(report.outcome(), Outcome::Right);
        Ok(Some(if lacks_working {
            Report::unfinished(format!("the verdict is right, and needs {working}"))
        } else {
            report
        }))
    }

    fn check_lines(&self, context: &mut Context, lines: &[Line]) -> Result<Report> {
        check_line_lengths(lines.iter().map(|line| (&*line.text, line.file_line)), context.budget)?;
        let given = self.read(lines)?;
        let subject = self.question.subject(context.formulas);
        if !given.verdict.include(context.formulas, context.budget, subject)? {
            return Ok(Report::wrong(given.file_line, self.why_wrong(context, given.verdict, subject)?, None));
        }
        match self.question.shown_by(given.verdict).filter(|_| self.needs_valuation) {
            Some(value) => self.check_valuation(context, &given, subject, value),
            None => {
                if given.other_text.iter().any(|text| text.contains(char::is_alphanumeric)) {
                    context.notes.push("only the verdict is marked".into());
                }
                Ok(Report::right())
            }
        }
    }

    /// The verdict in the work. If several lines give one, they have to agree.
    fn read(&self, lines: &[Line]) -> Result<Given> {
        // The front end takes a line such as `Invalid:` for a title.
        let written = lines.iter().filter(|line| matches!(line.kind, Kind::Text | Kind::Title)).collect_vec();
        let mut statements =
            written.iter().map(|line| statement::in_words(&self.question, without_labels(&line.text))).collect_vec();
        if statements.iter().all(Option::is_none)
            && let Some(first) = written.iter().position(|line| line.is_text())
        {
            statements[first] = statement::in_short(&self.question, without_labels(&written[first].text));
        }
        let verdict = statements.iter().flatten().fold(Classes::ALL, |all, statement| all.and(statement.verdict));
        if verdict == Classes::NONE {
            return Err(Error::file("this gives two verdicts, which disagree"));
        }
        let first = statements.iter().position(Option::is_some).filter(|_| self.question.is_answered_by(verdict));
        let first = first.ok_or_else(|| Error::file(format!("the answer here is {}", self.question.choices())))?;
        let rest = |index: usize| match &statements[index] {
            Some(statement) => statement.rest,
            None if written[index].is_text() => written[index].trimmed(),
            None => "",
        };
        let other_text = [first..written.len(), 0..first].map(|indices| indices.map(rest).join("\n"));
        Ok(Given { verdict, file_line: written[first].file_line, other_text })
    }

    fn why_wrong(&self, context: &mut Context, verdict: Classes, subject: Id) -> Result<&'static str> {
        let as_yes_or_no = self.question.yes().map(|yes| if verdict.is_within(yes) { yes } else { yes.others() });
        Ok(match as_yes_or_no {
            Some(coarser) if coarser != verdict && coarser.include(context.formulas, context.budget, subject)? => {
                "that answers the question rightly, but it is not the right word for this formula"
            }
            _ => "that is not the right verdict",
        })
    }

    /// The student's valuation has to give the subject this value, whatever values the atoms that it leaves out have.
    fn check_valuation(&self, context: &mut Context, given: &Given, subject: Id, value: bool) -> Result<Report> {
        let atoms = context.formulas.atoms(&[subject]);
        let readings = given.other_text.iter().map(|text| valuation::read(context, text, &atoms));
        let literals = match readings.flatten_ok().next().transpose()? {
            Some(valuation) => valuation.literals,
            None if atoms.is_empty() => return Ok(Report::right()),
            None => return Ok(Report::unfinished("the verdict is right, and needs a valuation that shows it")),
        };
        let values: FxHashMap<Id, Id> =
            literals.iter().map(|pair| (context.formulas.atom_node(pair.atom), Id::constant(pair.value))).collect();
        let (formulas, budget) = (&mut *context.formulas, context.budget);
        let left = formulas.replace(subject, |id| values.get(&id).copied());
        let denial = formulas.not(left);
        let [shows, fails] = if value { [left, denial] } else { [denial, left] };
        if first_model(formulas, budget, &Problem::new(formulas, fails))?.is_none() {
            return Ok(Report::right());
        }
        let open = Problem::new(formulas, shows);
        if first_model(formulas, budget, &open)?.is_some() {
            let names = listed(open.atoms.iter().map(|&atom| formulas.name(atom)), "and");
            return Ok(Report::unfinished(format!("the valuation gives no value to {}", clipped(&names))));
        }
        let why = if open.atoms.is_empty() {
            self.why_not_shown(context, &literals)
        } else {
            "no values of the other atoms do".into()
        };
        Ok(Report::wrong(
            given.file_line,
            format!("the verdict is right, but the valuation does not show it: {why}"),
            None,
        ))
    }

    /// What goes wrong under a valuation of all the atoms.
    fn why_not_shown(&self, context: &Context, literals: &[Literal]) -> String {
        let atoms = literals.iter().map(|literal| literal.atom).collect_vec();
        let holds = |formula: Id| {
            Circuit::new(context.formulas, &[formula], &atoms).holds(literals.iter().map(|pair| pair.value))
        };
        let false_one =
            |all: &[Id]| all.iter().find(|&&formula| !holds(formula)).map(|&formula| context.brief(formula));
        let [no, yes] = [false, true].map(|value| context.notation.value(value));
        match &self.question {
            Question::Valid(argument) if let Some(premise) = false_one(&argument.premises) => {
                format!("there the premise {premise} is {no}")
            }
            Question::Valid(_) => format!("there the conclusion is {yes}"),
            Question::Satisfiable(all) => format!("there {} is {no}", false_one(all).unwrap_or_default()),
            Question::Equivalent(functions) if functions.iter().map(|function| holds(function.formula)).all_equal() => {
                "there the formulas have the same value".into()
            }
            Question::Equivalent(_) => "that row is a don't-care".into(),
            _ => format!("there the formula is {yes}"),
        }
    }
}
