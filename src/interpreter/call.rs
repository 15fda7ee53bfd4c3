//! What a handler is given: its arguments and options, and the session's state.

use std::path::PathBuf;
use std::rc::Rc;

use itertools::Itertools;

use super::options::{FORMAT, Given, LIMIT, OUT, Opt, choose};
use super::state::Memory;
use super::table::{Command, CommandTable};
use crate::answer::{Delivery, Format};
use crate::error::{Error, Result, Span};
use crate::files::{Packing, extension};
use crate::formula::{Atom, Id, Literal, Op};
use crate::solver::Problem;
use crate::syntax::{Argument, Context, Expander, Grammar, Reading, Statement, Value};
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
    /// What follows `with`.
    pub bindings: Vec<(Argument, Option<Argument>)>,
    pub(super) options: Given,
    pub delivery: Delivery,
}

/// Premises and what is said to follow from them.
pub struct Sequent {
    pub premises: Vec<Id>,
    pub conclusion: Id,
}

impl Call<'_> {
    pub fn formula(&mut self, index: usize) -> Result<Id> {
        self.arguments[index].formula(&mut self.context)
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

    pub fn problem_of(&self, root: Id) -> Problem {
        Problem { root, atoms: self.atoms(&[root]) }
    }

    /// The first argument, as something to solve.
    pub fn problem(&mut self) -> Result<Problem> {
        self.formula(0).map(|root| self.problem_of(root))
    }

    /// The argument in a file, if that file is all that is given from `first` on.
    pub fn sequent_in_file(&mut self, first: usize) -> Result<Option<Sequent>> {
        let (Some([Argument { value: Value::File(file), span }]), None) = (self.arguments.get(first..), self.turnstile)
        else {
            return Ok(None);
        };
        let Reading { value, conclusion } = file.reading(&mut self.context).map_err(|error| error.at(*span))?;
        let Some(conclusion) = conclusion else { return Ok(None) };
        Ok(Some(Sequent { premises: value.formulas(&mut self.context)?, conclusion }))
    }

    /// The arguments from `first` on, as `F1, F2 |- G` or just `G`.
    pub fn sequent(&mut self, first: usize) -> Result<Sequent> {
        if let Some(sequent) = self.sequent_in_file(first)? {
            return Ok(sequent);
        }
        let last = self.arguments.len().saturating_sub(1);
        if self.arguments.len() <= first || self.turnstile.unwrap_or(first) != last {
            let problem = if self.turnstile.is_none() {
                "a turnstile before its conclusion"
            } else {
                "one conclusion, after the turnstile"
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
        let premises = (first..last).map(|index| self.members(index)).flatten_ok().collect::<Result<_>>()?;
        Ok(Sequent { premises, conclusion: self.formula(last)? })
    }

    /// An argument that must be a literal.
    pub fn literal(&mut self, argument: &Argument) -> Result<Literal> {
        let id = argument.formula(&mut self.context)?;
        let error = || Error::usage(format!("expected an atom, but this is {}", self.context.brief(id)));
        self.context.formulas.as_literal(id).ok_or_else(|| error().at(argument.span))
    }

    fn value_of(&self, option: &Opt) -> Option<Span> {
        self.options.iter().find(|(name, _)| *name == option.name).map(|&(_, value)| value)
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
        let statement = self.parse_option(option, grammar)?;
        statement
            .map(|statement| Expander::new(&mut self.context, &self.memory.definitions).arguments(&statement))
            .transpose()
    }

    /// An option's value as distinct atoms of `problem`, in the order written.
    pub fn option_atoms(&mut self, option: &Opt, problem: &Problem) -> Result<Option<Vec<Atom>>> {
        let Some(arguments) = self.option_arguments(option, Grammar::Formulas)? else { return Ok(None) };
        let known: rustc_hash::FxHashSet<Atom> = problem.atoms.iter().copied().collect();
        let mut atoms = Vec::new();
        for argument in arguments {
            let members = argument.formulas(&mut self.context)?;
            let formulas = &*self.context.formulas;
            for id in members.into_iter().flat_map(|member| formulas.operands_of(Op::And, member)) {
                let atom = formulas.as_literal(id).filter(|literal| literal.value && known.contains(&literal.atom));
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
            .map(|place| Some(values[place]))
            .map_err(|error| error.at(span))
    }

    /// Reads `--format`, `--out` and `--limit`.
    pub(super) fn plan_delivery(&mut self, command: &Command) -> Result<()> {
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
        let medium = self.delivery.medium;
        let is_glance = medium.has_text() && file.is_none() && !self.has(&FORMAT);
        let limit = limit.unwrap_or(if is_glance { self.context.budget.limits.shown } else { usize::MAX });
        self.delivery = Delivery { medium, format, file, limit };
        Ok(())
    }
}
