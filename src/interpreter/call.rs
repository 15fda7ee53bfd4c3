//! What a handler is given: its arguments and options, and the session's state.

use std::path::PathBuf;
use std::rc::Rc;

use itertools::Itertools;

use super::options::{FORMAT, Given, LIMIT, ORDER, OUT, Opt, WHOLE, choose};
use super::state::Memory;
use super::table::{Command, CommandTable};
use crate::answer::{Format, OutputOptions};
use crate::error::{Error, Result, Span};
use crate::files::{Packing, extension};
use crate::formula::{Atom, Id, Literal, Op, PartialFunction};
use crate::proof::Sequent;
use crate::solver::Problem;
use crate::syntax::{Argument, Context, Declaration, DontCareLine, Expander, Grammar, Reading, Statement, Value};
use crate::words::listed;

pub struct Call<'a> {
    pub context: Context<'a>,
    pub memory: &'a mut Memory,
    pub source: &'a Rc<str>,
    pub table: &'static CommandTable,
    /// What follows the command's word.
    pub rest: Span,
    pub arguments: Vec<Argument>,
    /// The arguments of a command that takes words.
    pub words: Vec<(String, Span)>,
    /// How many arguments stand before the turnstile, if there is one.
    pub turnstile: Option<usize>,
    /// The name before the `=` of a line such as `F(A,B) = AB`.
    pub heading: Option<Rc<str>>,
    /// The line may be one such as `d(5,7)`, which lists the don't-cares of a function above it.
    pub dont_care_line: Option<DontCareLine>,
    /// What follows `with`.
    pub bindings: Vec<(Argument, Option<Argument>)>,
    pub(super) options: Given,
    /// The options of a command such as `ask`, which stand among those of the command that it runs.
    pub outer_options: &'static [Opt],
    pub output: OutputOptions,
}

impl Call<'_> {
    pub fn formula(&mut self, index: usize) -> Result<Id> {
        self.arguments[index].formula(&mut self.context)
    }

    /// An argument with its don't-cares, for a command that heeds them.
    pub fn function(&mut self, index: usize) -> Result<PartialFunction> {
        self.arguments[index].function(&mut self.context)
    }

    /// Each argument as one formula.
    pub fn formulas(&mut self) -> Result<Vec<Id>> {
        (0..self.arguments.len()).map(|index| self.formula(index)).collect()
    }

    /// The members of an argument that is a list, or else its one formula.
    pub fn members(&mut self, index: usize) -> Result<Vec<Id>> {
        self.arguments[index].formulas(&mut self.context)
    }

    /// The atoms of `roots`, and those that the line's files declare, in natural order.
    pub fn atoms(&self, roots: &[Id]) -> Vec<Atom> {
        let formulas = &*self.context.formulas;
        let declared = self
            .context
            .declared
            .iter()
            .flat_map(|declaration| &declaration.atoms)
            .map(|&atom| formulas.atom_node(atom));
        formulas.atoms(&declared.chain(roots.iter().copied()).collect_vec())
    }

    /// [`Self::atoms`] with those of `--order`, which come first. Without it, a function's inputs keep their order.
    pub fn ordered_atoms(&mut self, roots: &[Id]) -> Result<Vec<Atom>> {
        let chosen = self.option_atoms(&ORDER, None)?.unwrap_or_default();
        let inputs = self.context.declared.iter().flat_map(|declared| declared.order.iter().copied());
        Ok(chosen.into_iter().chain(inputs).chain(self.atoms(roots)).unique().collect())
    }

    /// Makes these atoms count for the rest of the line.
    pub fn declare(&mut self, atoms: Vec<Atom>) {
        self.context.declared.push(Rc::new(Declaration { atoms, ..Declaration::default() }));
    }

    pub fn problem_of(&self, root: Id) -> Problem {
        Problem { root, atoms: self.atoms(&[root]) }
    }

    /// The first argument, as something to solve.
    pub fn problem(&mut self) -> Result<Problem> {
        self.formula(0).map(|root| self.problem_of(root))
    }

    /// The argument in a file or a generated one, if that is all that is given from `first` on.
    pub fn sequent_as_one_value(&mut self, first: usize) -> Result<Option<Sequent>> {
        let (file, span) = match self.arguments.get(first..).filter(|_| self.turnstile.is_none()) {
            Some([Argument { value: Value::File(file), span }]) => (file, span),
            Some([Argument { value: Value::Sequent(premises, conclusion), .. }]) => {
                return Ok(Some(Sequent { premises: premises.to_vec(), conclusion: *conclusion }));
            }
            _ => return Ok(None),
        };
        let Reading { value, conclusion } = file.reading(&mut self.context).map_err(|error| error.at(*span))?;
        let Some(conclusion) = conclusion else { return Ok(None) };
        Ok(Some(Sequent { premises: value.formulas(&mut self.context)?, conclusion }))
    }

    /// The argument that the line is, if it has a turnstile or one value that is an argument.
    pub fn sequent_if_any(&mut self) -> Result<Option<Sequent>> {
        if self.turnstile.is_some() { self.sequent(0).map(Some) } else { self.sequent_as_one_value(0) }
    }

    /// The arguments from `first` on, as `F1, F2 |- G` or just `G`. Several conclusions stand for their disjunction.
    pub fn sequent(&mut self, first: usize) -> Result<Sequent> {
        if let Some(sequent) = self.sequent_as_one_value(first)? {
            return Ok(sequent);
        }
        let (last, turnstile) = (self.arguments.len().saturating_sub(1), self.turnstile.unwrap_or(first));
        if !(first..self.arguments.len()).contains(&turnstile) || self.turnstile.is_none() && first != last {
            let problem = if self.turnstile.is_none() {
                "a turnstile before its conclusion"
            } else {
                "a conclusion, after the turnstile"
            };
            return Err(Error::usage(format!("an argument has {problem}"))
                .at(self.rest)
                .with_hint("write it as in `p, p ==> q |- q`"));
        }
        if let (None, Value::File(_)) = (self.turnstile, &self.arguments[last].value)
            && self.members(last)?.len() > 1
        {
            let note = "the file marks no conclusion, so all its formulas together are one; write `∴` before the last";
            self.context.notes.push(note.into());
        }
        let premises = (first..turnstile).map(|index| self.members(index)).flatten_ok().collect::<Result<_>>()?;
        let conclusions: Vec<Id> = (turnstile..=last).map(|index| self.formula(index)).try_collect()?;
        if conclusions.len() > 1 {
            self.context.notes.push("several conclusions are read as \"at least one of these\"".into());
        }
        Ok(Sequent { premises, conclusion: self.context.formulas.or(&conclusions) })
    }

    /// An argument that must be a literal.
    pub fn literal(&mut self, argument: &Argument) -> Result<Literal> {
        let id = argument.formula(&mut self.context)?;
        let error = || Error::usage(format!("expected an atom, but this is {}", self.context.brief(id)));
        self.context.formulas.as_literal(id).ok_or_else(|| error().at(argument.span))
    }

    /// The span of an option's value, if the line has that option.
    pub fn value_of(&self, option: &Opt) -> Option<Span> {
        self.options.iter().find(|(name, _)| *name == option.name).map(|&(_, value)| value)
    }

    /// The text of a part of the line, without one option and its value.
    pub fn text_without(&self, part: Span, option: &Opt) -> String {
        let Some(value) = self.value_of(option) else { return self.source[part.range()].trim().to_owned() };
        let before = &self.source[part.start()..value.start()];
        let before = before.rsplit_once("--").map_or(before, |(before, _)| before.trim_end());
        format!("{before}{}", &self.source[value.end()..part.end()]).trim().to_owned()
    }

    pub fn has(&self, option: &Opt) -> bool {
        self.value_of(option).is_some()
    }

    fn parse_option(&self, option: &Opt, grammar: Grammar) -> Result<Option<Statement>> {
        self.value_of(option)
            .map(|value| Statement::parse(grammar, self.source, value, &self.context, &self.memory.definitions))
            .transpose()
    }

    /// The expanded value of an option.
    pub fn option_arguments(&mut self, option: &Opt, grammar: Grammar) -> Result<Option<Vec<Argument>>> {
        let (statement, variant) = (self.parse_option(option, grammar)?, self.context.variant);
        let arguments =
            statement.map(|statement| Expander::new(&mut self.context, &self.memory.definitions).arguments(&statement));
        // An option may be expanded several times, and a generator in it has to draw the same each time.
        self.context.variant = variant;
        arguments.transpose()
    }

    /// An option's value as distinct atoms, in the order written. With a problem, they have to be among its own.
    pub fn option_atoms(&mut self, option: &Opt, problem: Option<&Problem>) -> Result<Option<Vec<Atom>>> {
        let Some(arguments) = self.option_arguments(option, Grammar::Formulas)? else { return Ok(None) };
        let known: Option<rustc_hash::FxHashSet<Atom>> = problem.map(|problem| problem.atoms.iter().copied().collect());
        let is_known = |atom: &Atom| known.as_ref().is_none_or(|known| known.contains(atom));
        let mut atoms = Vec::new();
        for argument in arguments {
            let members = argument.formulas(&mut self.context)?;
            let formulas = &*self.context.formulas;
            for id in members.into_iter().flat_map(|member| formulas.operands_of(Op::And, member)) {
                let atom = formulas.as_literal(id).filter(|literal| literal.value && is_known(&literal.atom));
                let error = || Error::usage(format!("{} is not an atom of the formula", self.context.brief(id)));
                atoms.push(atom.ok_or_else(|| error().at(argument.span))?.atom);
            }
        }
        Ok(Some(atoms.into_iter().unique().collect()))
    }

    pub fn option_words(&self, option: &Opt) -> Result<Option<Vec<(String, Span)>>> {
        Ok(self.parse_option(option, Grammar::Words)?.map(|statement| statement.words().collect()))
    }

    fn only<T>(&self, option: &Opt, values: Option<Vec<T>>) -> Result<Option<T>> {
        let error = || {
            Error::usage(format!("--{} takes one value", option.name))
                .with_hint("options come last, after the arguments")
        };
        let only = |values: Vec<T>| {
            values.into_iter().exactly_one().map_err(|_| error().at(self.value_of(option).unwrap_or_default()))
        };
        values.map(only).transpose()
    }

    /// The one of `values` that stands where the option's value does among its choices.
    pub fn choice<T: Copy>(&self, option: &Opt, values: &[T]) -> Result<Option<T>> {
        let Some((word, span)) = self.only(option, self.option_words(option)?)? else {
            return Ok(None);
        };
        choose(option.name, &word, option.takes.choices())
            .map(|index| Some(values[index]))
            .map_err(|error| error.at(span))
    }

    /// Reads `--format`, `--out` and `--limit`.
    pub(super) fn read_output_options(&mut self, command: &Command) -> Result<()> {
        let file = self.only(&OUT, self.option_words(&OUT)?)?.map(|(name, _)| PathBuf::from(name));
        if let Some(file) = &file {
            Packing::of_name(file)?;
        }
        let extension = file.as_deref().map(extension);
        let extension = extension.as_deref();
        let format = self.choice(&FORMAT, &Format::ALL)?.or(extension.map(Format::of_extension)).unwrap_or_default();
        if format != Format::Text && !command.formats.contains(&format) {
            let formats = listed(command.format_names(), "and");
            return Err(Error::usage(format!("`{}` has no {} format", command.name, format.name()))
                .with_hint(format!("it has {formats}")));
        }
        if let (Some(picture @ ("png" | "pdf" | "jpg" | "jpeg" | "xlsx" | "docx")), false) =
            (extension, self.has(&FORMAT))
        {
            return Err(Error::usage(format!("ponens writes no .{picture} files"))
                .with_hint("it writes .txt, .csv, .md, .tex, .dot and .svg"));
        }
        let limit = self.option_arguments(&LIMIT, Grammar::Numbers)?;
        let limit = self.only(&LIMIT, limit)?.map(|limit| limit.size(0)).transpose()?;
        let mode = self.output.mode;
        let is_glance = mode.has_text() && file.is_none() && !self.has(&FORMAT);
        let limit = limit.unwrap_or(if is_glance { self.context.budget.limits.shown } else { usize::MAX });
        let is_whole = self.has(&WHOLE);
        let limit = if is_whole { usize::MAX } else { limit };
        self.output = OutputOptions { mode, format, formats: command.formats, file, limit, is_whole };
        Ok(())
    }
}
