//! A file of formulas, one a line, which may end in a conclusion.

use std::rc::Rc;

use super::{FormulaLine, Source, formula_lines};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Id, PartialFunction};
use crate::grammar::starts_with_turnstile;
use crate::solver::{Problem, first_model};
use crate::syntax::{
    Assembler, Author, Context, Declaration, Definitions, Expander, Grammar, Input, Reading, Statement, Value,
};

/// Reads lines such as `p → q`, `¬q` and `∴ ¬p`, with any labels and titles.
pub fn read_formulas(context: &mut Context, source: Source, author: Author) -> Result<Reading> {
    let lines = formula_lines(source, context.dialect, context.budget, context.notes)?;
    let was_in_file = std::mem::replace(&mut context.is_in_file, true);
    context.has_shorthand = false;
    let mut file = Contents { author, premises: Vec::new(), conclusion: None };
    let (mut assembler, atoms) = (Assembler::default(), context.dialect.atoms);
    let read = (lines.iter().map(|line| &*line.text).chain([""]))
        .filter_map(|line| assembler.push(line, atoms))
        .try_for_each(|input| file.add(context, &input).map_err(|error| in_file(error, source.name, &lines, &input)));
    context.is_in_file = was_in_file;
    read?;
    if file.premises.is_empty() && file.conclusion.is_none() {
        return Err(Error::file(format!("there is no formula in \"{}\"", source.name)));
    }
    if author == Author::Student && context.has_shorthand {
        context.declared.push(Declaration { is_abbreviated: true, ..Declaration::default() }.into());
    }
    let premises = file.premises.into_iter().map(|function| Value::function_of(function, author)).collect();
    Ok(Reading { value: Value::list(premises, context.budget)?, conclusion: file.conclusion })
}

/// The function with the don't-cares that a line of their own lists, as `d(5)` does under `F(A,B,C) = Σm(1,3)`.
/// `None` if the function lists one of these rows as a term. `declared` is what its own line declared.
pub fn with_listed_dont_cares(
    context: &mut Context,
    function: PartialFunction,
    declared: &[Rc<Declaration>],
    rows: Id,
) -> Result<Option<PartialFunction>> {
    let formulas = &mut *context.formulas;
    let has_maxterms = declared.iter().any(|declared| declared.has_maxterms);
    let listed = if has_maxterms { formulas.not(function.formula) } else { function.formula };
    let in_both = formulas.and(&[listed, rows]);
    let overlap = first_model(formulas, context.budget, &Problem::new(formulas, in_both))?;
    Ok(overlap.is_none().then(|| function.with_dont_cares(formulas, rows)))
}

fn in_file(error: Error, name: &str, lines: &[FormulaLine], input: &Input) -> Error {
    let (line, column) = input.line_and_column(&error);
    let position = format!("{name}:{}:{column}", lines.get(line - 1).map_or(line, |line| line.file_line));
    match error.kind() {
        ErrorKind::Limit => error.without_span(),
        ErrorKind::Syntax | ErrorKind::Usage => error.within(&position).of_kind(ErrorKind::File),
        _ => error.within(&position),
    }
}

struct Contents {
    author: Author,
    premises: Vec<PartialFunction>,
    conclusion: Option<Id>,
}

impl Contents {
    fn add(&mut self, context: &mut Context, input: &Input) -> Result<()> {
        // A ruling has become `|=`, and a `∴` under it marks the same conclusion.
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
        if let (Some(_), &[function], None) = (statement.dont_care_line(), &self.premises[..], self.conclusion) {
            return self.add_dont_cares(context, function, &statement);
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
            if statement.turnstile == Some(index) {
                self.conclusion = Some(argument.formula(context)?);
            } else {
                self.premises.push(argument.function(context)?);
            }
        }
        Ok(())
    }

    /// Gives the file's one function the don't-cares of a line such as `d(A,B,C) = Σm(5)`.
    fn add_dont_cares(&mut self, context: &mut Context, function: PartialFunction, line: &Statement) -> Result<()> {
        let declared = context.declared.clone();
        for argument in Expander::new(context, &Definitions::new()).arguments(line)? {
            let rows = argument.formula(context)?;
            let both = || Error::usage("a row is listed as a term and as a don't-care").at(argument.span);
            self.premises = vec![with_listed_dont_cares(context, function, &declared, rows)?.ok_or_else(both)?];
        }
        Ok(())
    }
}
