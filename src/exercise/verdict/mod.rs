//! Tasks whose answer is a verdict, such as "valid", and perhaps a valuation that shows it.

mod conclusion;
mod question;
mod statement;
mod tokens;
pub(super) mod valuation;

use itertools::Itertools;
use rustc_hash::FxHashMap;

pub use self::conclusion::Conclusion;
pub(super) use self::conclusion::Said;
use self::question::Classes;
pub use self::question::Question;
use self::statement::StatementReader;
use super::work::without_labels;
use super::{Finding, Place, Report, Work};
use crate::error::{Error, Result};
use crate::formula::{Atom, Id, Literal};
use crate::logic::Circuit;
use crate::proof::laws::are_alike;
use crate::solver::{Problem, first_model};
use crate::syntax::Context;
use crate::words::{clipped, listed};
use crate::written::{self, Kind, Line, check_line_lengths, is_title};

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
    /// The work from the verdict's line on, without the verdict.
    below: String,
    /// The lines above the verdict's.
    above: String,
}

/// Why a text gives no verdict.
enum NoVerdict {
    Absent,
    Disagreeing { file_line: usize },
}

impl NoVerdict {
    const DISAGREEING: &str = "this gives two verdicts, which disagree";
}

/// Why a valuation does not show a verdict.
enum Fault {
    /// It would with some values of these atoms, and not with others.
    Open(String),
    Fails(String),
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
        let in_words = StatementReader::new(&self.question, &mut |_| false).in_words(text.trim());
        let found = in_words.or_else(|| statement::in_short(&self.question, text.trim()));
        found.is_some_and(|statement| !statement.rest.contains(char::is_alphanumeric))
    }

    /// How to find the verdict. It is the same whatever the verdict is.
    pub(super) fn method(&self, context: &Context) -> String {
        match &self.question {
            Question::Tautology(formula) => format!(
                "look for a row in which {} is false, starting from its main connective",
                context.brief(*formula)
            ),
            Question::Satisfiable(_) => {
                "look for one row in which everything is true; start with the values that are forced".into()
            }
            Question::Class(_) => {
                "look for a row in which the formula is true, and for one in which it is false".into()
            }
            Question::Valid(argument) => format!(
                "look for a row in which {} is false and every premise is true",
                context.brief(argument.conclusion)
            ),
            Question::Equivalent(_) => "look for a row in which one formula is true and another is false".into(),
            Question::InForm { form, .. } => format!(
                "see which connectives may stand inside which in a {}, and what a negation may stand before",
                form.name()
            ),
            Question::Called { method, .. } => (*method).to_owned(),
        }
    }

    /// Checks work that gives a verdict on this claim where a proof or a chain, called `working`, is asked for.
    ///
    /// "No" is checked as a verdict that needs a valuation. A lone "yes" is not finished. If a proof or a chain follows a
    /// "yes", that line becomes a title. The result is `None` whenever there is a proof or a chain still to check.
    pub(super) fn check_in_place_of(
        &self,
        working: &str,
        context: &mut Context,
        work: Work,
        lines: &mut [Line],
    ) -> Result<Option<Report>> {
        // The front end takes a line such as `Invalid:` for a title.
        let first_text = lines.iter().position(Line::is_text).unwrap_or(lines.len());
        let mut never = |_: &str| false;
        let mut reader = StatementReader::new(&self.question, &mut never);
        let candidates = lines
            .iter()
            .enumerate()
            .take(first_text + 1)
            .filter(|(_, line)| matches!(line.kind, Kind::Text | Kind::Title));
        let mut statements =
            candidates.filter_map(|(index, line)| Some((index, reader.in_words(without_labels(&line.text))?)));
        let Some((index, statement)) = statements.find(|(_, statement)| statement.starts_line) else { return Ok(None) };
        let is_denial = self.question.shown_by(statement.verdict).is_some();
        if !is_denial && lines[index + 1..].iter().any(Line::is_text) {
            if !statement.rest.contains(char::is_alphanumeric) {
                lines[index].kind = Kind::Title;
            }
            return Ok(None);
        }
        let report = Self { needs_valuation: true, ..self.clone() }.check(context, work)?;
        let lacks_working = !is_denial && report.is_right();
        Ok(Some(if lacks_working {
            Report::unfinished(format!("the verdict is right, and needs {working}"))
        } else {
            report
        }))
    }

    pub(super) fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        // Titles are kept, since a line such as `Invalid:` looks like one.
        let lines = written::lines(work.text, context.budget, context.notes)?;
        check_line_lengths(lines.iter().map(|line| (&*line.text, line.file_line)), context.budget)?;
        let given = self.read(context, &lines)?.map_err(|none| match none {
            NoVerdict::Absent => Error::file(format!("the answer here is {}", self.question.choices())),
            NoVerdict::Disagreeing { .. } => Error::file(NoVerdict::DISAGREEING),
        })?;
        let subject = self.question.subject(context.formulas);
        if !given.verdict.include(context.formulas, context.budget, subject)? {
            let finding = Finding::new(Place::Whole, given.file_line, self.why_wrong(context, given.verdict, subject)?);
            return Ok(Report::with_finding(finding.with_slip("the verdict is wrong")));
        }
        if let Some(value) = self.question.shown_by(given.verdict).filter(|_| self.needs_valuation) {
            return match self.check_valuations(context, &given, subject, value) {
                Err(error) if Report::is_about_reading(&error) => {
                    Ok(Report::unreadable_valuation(given.file_line, error))
                }
                report => report,
            };
        }
        if [&given.below, &given.above].iter().any(|text| text.contains(char::is_alphanumeric)) {
            context.notes.push("only the verdict is marked".into());
        }
        Ok(Report::right())
    }

    /// The verdict in the work. If several lines give one, they have to agree.
    fn read(&self, context: &mut Context, lines: &[Line]) -> Result<std::result::Result<Given, NoVerdict>> {
        let (written, budget) = (lines.iter().filter(|line| line.is_text()).collect_vec(), context.budget);
        let mut is_subject = |text: &str| {
            let notes = context.notes.len();
            let named = context.written_formula(text).ok().and_then(|read| read.ok());
            context.notes.truncate(notes);
            named
                .zip(self.question.only_formula())
                .is_some_and(|(named, own)| are_alike(context.formulas, budget, [named, own]))
        };
        let mut reader = StatementReader::new(&self.question, &mut is_subject);
        let in_words =
            |line: &&Line| budget.spend(64 + 8 * line.text.len()).map(|()| reader.in_words(without_labels(&line.text)));
        let mut statements: Vec<_> = written.iter().map(in_words).try_collect()?;
        if statements.iter().all(Option::is_none)
            && let Some(first) = written.iter().position(|line| written.len() == 1 || !is_title(line.trimmed()))
        {
            statements[first] = statement::in_short(&self.question, without_labels(&written[first].text));
        }
        let verdict = statements.iter().flatten().fold(Classes::ALL, |all, statement| all.and(statement.verdict));
        let first = match statements.iter().position(Option::is_some) {
            Some(first) if verdict == Classes::NONE => {
                return Ok(Err(NoVerdict::Disagreeing { file_line: written[first].file_line }));
            }
            Some(first) if self.question.is_answered_by(verdict) => first,
            _ => return Ok(Err(NoVerdict::Absent)),
        };
        let rest = |index: usize| match &statements[index] {
            Some(statement) => &*statement.rest,
            None if is_title(written[index].trimmed()) => "",
            None => written[index].trimmed(),
        };
        let [below, above] = [first..written.len(), 0..first].map(|indices| indices.map(rest).join("\n"));
        Ok(Ok(Given { verdict, file_line: written[first].file_line, below, above }))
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

    /// Each valuation that the student gives has to show the verdict, so that listing several is no way to guess.
    fn check_valuations(&self, context: &mut Context, given: &Given, subject: Id, value: bool) -> Result<Report> {
        let atoms: Vec<Atom> = context.formulas.atoms(&[subject]);
        let mut valuations = valuation::read(context, &given.below, &atoms)?;
        // What stands above the verdict may be working, such as the decisions of DPLL, so it counts only for want of another.
        if valuations.is_empty() {
            valuations = valuation::read(context, &given.above, &atoms)?;
        }
        if valuations.is_empty() && !atoms.is_empty() {
            return Ok(Report::unfinished("the verdict is right, and needs a valuation that shows it"));
        }
        let which = if valuations.len() > 1 { "one of the valuations" } else { "the valuation" };
        for literals in &valuations {
            match self.fault(context, literals, subject, value)? {
                Some(Fault::Open(names)) => {
                    return Ok(Report::unfinished(format!("{which} gives no value to {names}")));
                }
                Some(Fault::Fails(why)) => {
                    let reason = format!("the verdict is right, but {which} does not show it: {why}");
                    let finding = Finding::new(Place::Whole, given.file_line, reason);
                    return Ok(Report::with_finding(finding.with_slip("the valuation does not show the verdict")));
                }
                None => {}
            }
        }
        Ok(Report::right())
    }

    /// A valuation has to give the subject this value, whatever values the atoms that it leaves out have.
    fn fault(&self, context: &mut Context, literals: &[Literal], subject: Id, value: bool) -> Result<Option<Fault>> {
        let values: FxHashMap<Id, Id> =
            literals.iter().map(|pair| (context.formulas.atom_node(pair.atom), Id::constant(pair.value))).collect();
        let (formulas, budget) = (&mut *context.formulas, context.budget);
        let left = formulas.replace(subject, |id| values.get(&id).copied());
        let denial = formulas.not(left);
        let [shows, fails] = if value { [left, denial] } else { [denial, left] };
        if first_model(formulas, budget, &Problem::new(formulas, fails))?.is_none() {
            return Ok(None);
        }
        let open = Problem::new(formulas, shows);
        let names = clipped(&listed(open.atoms.iter().map(|&atom| formulas.name(atom)), "and")).into_owned();
        Ok(Some(match first_model(formulas, budget, &open)? {
            Some(_) => Fault::Open(names),
            None if open.atoms.is_empty() => Fault::Fails(self.why_not_shown(context, literals)),
            None => Fault::Fails(format!("it fails whatever {names} may be")),
        }))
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
