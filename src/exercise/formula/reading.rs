//! Finding the one formula that a student gives as their answer.

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::exercise::Work;
use crate::exercise::verdict::valuation;
use crate::exercise::work::without_labels;
use crate::formats::{formula_lines, is_table};
use crate::formula::{Atom, Atoms, Id, Op, is_name};
use crate::grammar::{Rule, is_exactly};
use crate::proof::laws::{ChainLine, Lawbook, chain_lines, sides, splits};
use crate::syntax::{Assembler, Context};
use crate::written::{Label, Line, check_line_lengths, label};

pub struct Reader<'r> {
    /// The atoms of the exercise.
    pub atoms: &'r [Atom],
    /// The laws whose names may stand beside a line of working.
    pub laws: &'r Lawbook,
    /// Whether the answer may be a biconditional, so that a `≡` inside a line is that and no step.
    pub allows_biconditional: bool,
}

impl Reader<'_> {
    /// The answer, and its line. It is the only formula of the work, or else the one that the working ends in.
    pub fn read(&self, context: &mut Context, work: Work) -> Result<(Id, usize)> {
        if is_table(work.source(), context.budget)? {
            return Err(Error::file("this is a table, but the answer here is a formula"));
        }
        let lines = work.lines(context)?;
        check_line_lengths(lines.iter().map(|line| (&*line.text, line.file_line)), context.budget)?;
        let chain = chain_lines(&lines, context.budget)?;
        if let Some(last) = chain.last().filter(|_| chain.iter().any(|line| line.is_linked)) {
            note_working(context, last.file_line);
            return Ok((self.last_step(context, last)?, last.file_line));
        }
        let (text, file_line) = match labelled_answer(&lines) {
            Some(line) => {
                note_working(context, line.file_line);
                (without_labels(&line.text).to_owned(), line.file_line)
            }
            None => only_statement(context, work)?,
        };
        Ok((self.line(context, text.trim(), file_line)?, file_line))
    }

    /// The formula in a line of working such as `¬p ∨ q   De Morgan`.
    fn last_step(&self, context: &mut Context, step: &ChainLine) -> Result<Id> {
        let mut first_error = None;
        for (text, _) in splits(self.laws, &step.text) {
            match self.line(context, text, step.file_line) {
                Ok(formula) => return Ok(formula),
                Err(error) => drop(first_error.get_or_insert(error)),
            }
        }
        context.budget.check()?;
        Err(first_error.unwrap_or_else(no_formula))
    }

    /// The answer in one line: a formula, the last side of an equation such as `F = AB + AB' = A`, or a conjunction that
    /// is written as a list such as `p, ¬q`, as clauses such as `{p, q}, {r}`, or as values such as `p := true, q := false`.
    fn line(&self, context: &mut Context, text: &str, file_line: usize) -> Result<Id> {
        if text.contains(['=', '≔'])
            && let Ok(Some(values)) = valuation::read(context, text, self.atoms)
            && !values.has_other_text
        {
            return Ok(context.formulas.join_literals(Op::And, values.literals));
        }
        let text = self.answer_in_equation(context, without_name(text), file_line);
        let reason = match context.written_formula(text)? {
            Ok(formula) => return Ok(formula),
            Err(reason) => reason,
        };
        let as_list = if text.starts_with('{') { format!("{{{text}\n}}") } else { format!("[{text}\n]") };
        let conjunction = context.written_formula(&as_list)?.ok().filter(|_| text.contains(','));
        let conjunction = conjunction.ok_or_else(|| Error::file(reason))?;
        context.notes.push("several formulas count as their conjunction".into());
        Ok(conjunction)
    }

    /// The last side of an equation that is no mere name, or else the whole text.
    fn answer_in_equation<'t>(&self, context: &mut Context, text: &'t str, file_line: usize) -> &'t str {
        let mut parts = sides(text);
        let is_biconditional = self.allows_biconditional && parts.iter().any(|part| part.is_doubtful);
        // The parser reads `F(A,B) = Σm(1)` itself, since the heading says what the rows range over.
        let has_inputs = context.dialect.atoms == Atoms::Letters
            && matches!(&parts[..], [heading, _] if heading.text.contains('(') && is_exactly(Rule::signature, heading.text));
        if parts.len() < 2 || is_biconditional || has_inputs {
            return text;
        }
        let has_atom = |name: &str| self.atoms.iter().any(|&atom| name.contains(context.formulas.name(atom)));
        let is_mere_name = |name: &str| is_name(name) && context.dialect.constant(name).is_none() && !has_atom(name);
        if !is_mere_name(parts[0].text) && parts.pop_if(|last| is_mere_name(last.text)).is_none() || parts.len() > 2 {
            note_working(context, file_line);
        }
        parts.last().map_or(text, |last| last.text)
    }
}

fn no_formula() -> Error {
    Error::file("there is no formula")
}

fn note_working(context: &mut Context, file_line: usize) {
    context.notes.push(format!("only the last formula, on line {file_line}, is marked"));
}

/// The text after a name that it is given, as in `answer := p | q`.
fn without_name(text: &str) -> &str {
    text.split_once(":=").filter(|(name, _)| is_name(name.trim())).map_or(text, |(_, formula)| formula.trim())
}

/// The last line, if it stands under some working and is the only one with a label such as `Answer:` or `minimal DNF:`.
fn labelled_answer<'l, 't>(lines: &'l [Line<'t>]) -> Option<&'l Line<'t>> {
    let is_labelled = |line: &Line| matches!(label(line.trimmed()), Some((Label::Answer, _)));
    let written = lines.iter().filter(|line| line.is_text()).collect_vec();
    let (last, working) = written.split_last()?;
    (is_labelled(last) && !working.is_empty() && !working.iter().any(|line| is_labelled(line))).then_some(last)
}

/// The text of the work's one statement, which may go on over several lines, and its first line. Two formulas are
/// refused, since their conjunction might be right by chance.
fn only_statement(context: &mut Context, work: Work) -> Result<(String, usize)> {
    let lines = formula_lines(work.source(), context.dialect, context.budget, context.notes)?;
    let mut assembler = Assembler::default();
    let statements = lines.iter().map(|line| &*line.text).chain([""]).filter_map(|line| assembler.push(line));
    let mut statements = statements.map(|input| (input.text.to_string(), lines[input.line - 1].file_line));
    let first = statements.next().ok_or_else(no_formula)?;
    match statements.next() {
        None => Ok(first),
        Some((_, second)) => Err(Error::file(format!("the answer here is one formula, but line {second} has another"))
            .with_hint("join them with a connective, or write `Answer:` before the last")),
    }
}
