//! A file of formulas, one a line, which may end in a conclusion.

use crate::error::{Error, ErrorKind, Result, Span};
use crate::formats::{FormulaLine, Source, formula_lines};
use crate::formula::Id;
use crate::grammar::starts_with_turnstile;
use crate::syntax::{Assembler, Context, Definitions, Expander, Grammar, Input, Reading, Statement, Value};

/// Whose formulas a file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    User,
    /// The file is an answer that is being marked.
    Student,
}

pub fn read_formulas(context: &mut Context, source: Source, author: Author) -> Result<Reading> {
    let lines = formula_lines(source, context.dialect, context.budget, context.notes)?;
    let outside = std::mem::replace(&mut context.is_in_file, true);
    let mut file = Contents { author, premises: Vec::new(), conclusion: None };
    let mut assembler = Assembler::default();
    let read = (lines.iter().map(|line| &*line.text).chain([""]))
        .filter_map(|line| assembler.push(line))
        .try_for_each(|input| file.add(context, &input).map_err(|error| in_file(error, source.name, &lines, &input)));
    if author == Author::Student {
        // Rows that a student calls don't-cares would excuse any answer.
        context.declared.retain(|declared| declared.dont_care.is_none());
    }
    context.is_in_file = outside;
    read?;
    if file.premises.is_empty() && file.conclusion.is_none() {
        return Err(Error::file(format!("there is no formula in \"{}\"", source.name)));
    }
    Ok(Reading { value: Value::list(file.premises, context.budget)?, conclusion: file.conclusion })
}

fn in_file(error: Error, name: &str, lines: &[FormulaLine], input: &Input) -> Error {
    let (line, column) = input.line_and_column(&error);
    let place = format!("{name}:{}:{column}", lines.get(line - 1).map_or(line, |line| line.file_line));
    match error.kind() {
        ErrorKind::Limit => error.without_span(),
        ErrorKind::Syntax | ErrorKind::Usage => error.within(&place).of_kind(ErrorKind::File),
        _ => error.within(&place),
    }
}

struct Contents {
    author: Author,
    premises: Vec<Value>,
    conclusion: Option<Id>,
}

impl Contents {
    fn add(&mut self, context: &mut Context, input: &Input) -> Result<()> {
        // Under a line, `∴` says the same again.
        let restated = input.text.strip_prefix("|=\n").is_some_and(starts_with_turnstile);
        let part = Span::new(if restated { "|=\n".len() } else { 0 }, input.text.len());
        let mut statement =
            Statement::parse(Grammar::FormulasOrSequent, &input.text, part, context, &Definitions::new())?;
        if let Some(&(option, _)) = statement.options.first() {
            return Err(Error::syntax("an option cannot stand here")
                .at(option)
                .with_hint("for a double negation write `~~`"));
        }
        if let Some(missing) = statement.missing_brackets.take().filter(|_| self.author == Author::Student) {
            return Err(Error::syntax(missing));
        }
        context.notes.append(&mut statement.notes);
        let arguments = Expander::new(context, &Definitions::new()).arguments(&statement)?;
        if statement.turnstile == Some(arguments.len()) {
            return Err(Error::syntax("expected a conclusion after the turnstile"));
        }
        for (index, argument) in arguments.iter().enumerate() {
            if self.conclusion.is_some() {
                return Err(Error::syntax("this comes after the conclusion")
                    .at(argument.span)
                    .with_hint("a file holds one argument"));
            }
            let formula = argument.formula(context)?;
            if statement.turnstile == Some(index) {
                self.conclusion = Some(formula);
            } else {
                self.premises.push(Value::Formula(formula));
            }
        }
        Ok(())
    }
}
