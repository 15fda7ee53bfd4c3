//! A file of formulas, one a line, which may end in a conclusion.

use crate::error::{Error, ErrorKind, Result, Span};
use crate::formats::{Source, formula_lines};
use crate::formula::Id;
use crate::grammar::starts_with_turnstile;
use crate::syntax::{Assembler, Context, Definitions, Expander, Grammar, Input, Reading, Statement, Value};

pub fn read_formulas(context: &mut Context, source: Source) -> Result<Reading> {
    let outside = std::mem::replace(&mut context.is_in_file, true);
    let mut file = Contents::default();
    let mut assembler = Assembler::default();
    let read = formula_lines(source, context.notes)
        .chain(["".into()])
        .filter_map(|line| assembler.push(&line))
        .try_for_each(|input| file.add(context, &input).map_err(|error| in_file(error, source.name, &input)));
    context.is_in_file = outside;
    read?;
    if file.premises.is_empty() && file.conclusion.is_none() {
        return Err(Error::file(format!("there is no formula in \"{}\"", source.name)));
    }
    Ok(Reading { value: Value::list(file.premises, context.budget)?, conclusion: file.conclusion })
}

fn in_file(error: Error, name: &str, input: &Input) -> Error {
    let (line, column) = input.line_and_column(&error);
    let place = format!("{name}:{line}:{column}");
    match error.kind() {
        ErrorKind::Limit => error.unplaced(),
        ErrorKind::Syntax | ErrorKind::Usage => error.within(&place).of_kind(ErrorKind::File),
        _ => error.within(&place),
    }
}

#[derive(Default)]
struct Contents {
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
