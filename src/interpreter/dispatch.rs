//! From a statement to an answer.

use std::rc::Rc;

use itertools::Itertools;

use super::call::Call;
use super::table::{Command, CommandTable, Operand};
use super::{Memory, State, options};
use crate::answer::{Answer, OutputMode, OutputOptions};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::files::Folder;
use crate::formula::Atoms;
use crate::grammar::{Rule, is_keyword, is_sign};
use crate::logic::RowOrder;
use crate::solver::{Problem, is_ordered};
use crate::syntax::{
    Context, Declaration, DontCareLine, Expander, Function, Grammar, Statement, TypedNames, is_blank, looks_like_file,
};
use crate::words::{clipped, counted};

/// What one statement is run with.
pub struct Interpreter<'a> {
    pub table: &'static CommandTable,
    pub state: &'a mut State,
    pub budget: &'a Budget,
    pub folder: &'a Folder,
}

pub struct Executed {
    pub command: &'static str,
    pub answer: Answer,
    pub options: OutputOptions,
    pub notes: Vec<String>,
    /// Whether another solver or release may give another answer that is just as right, such as another proof.
    pub is_one_of_several: bool,
}

impl<'a> Interpreter<'a> {
    pub fn execute(self, source: &Rc<str>, mode: OutputMode) -> Result<Executed> {
        let (executed, notes) = self.with_call(source, |call| {
            call.output.mode = mode;
            let (command, answer) = call.dispatch(Span::new(0, source.len()))?;
            call.check_after_failed_load(command, &answer)?;
            call.context.notes.extend(call.context.draws.iter().map(|drawn| format!("this variant has {drawn}")));
            let is_one_of_several = call.context.declared.iter().any(|declared| declared.is_one_of_several)
                || answer.models().any(|model| !is_ordered(model.0.len()));
            Ok(Executed {
                command: command.name,
                answer,
                options: call.output.clone(),
                notes: Vec::new(),
                is_one_of_several,
            })
        })?;
        Ok(Executed { notes, ..executed })
    }

    /// Does work that needs what a handler has, such as checking a student's answer. Gives its result and its notes.
    pub fn with_call<T>(self, source: &Rc<str>, work: impl FnOnce(&mut Call) -> Result<T>) -> Result<(T, Vec<String>)> {
        const MOST_NOTES: usize = 20;
        let mut notes = Vec::new();
        let mut call = self.call(source, &mut notes);
        let done = work(&mut call);
        let done = done.map_err(|error| call.respelled(error).leaving_undefined(call.context.defining.as_deref()))?;
        (call.memory.knows_t_and_f, call.memory.variant) = (call.context.knows_t_and_f, call.context.variant);
        call.context.typed.add_notes(call.context.formulas, call.context.notation, call.context.notes);
        Ok((done, notes.into_iter().unique().take(MOST_NOTES).collect()))
    }

    /// Reads a text that is one formula.
    pub fn parse_formula(self, source: &Rc<str>) -> Result<Problem> {
        let mut notes = Vec::new();
        let (mut call, whole) = (self.call(source, &mut notes), Span::new(0, source.len()));
        let statement = Statement::parse(Grammar::Formulas, source, whole, &call.context, &call.memory.definitions)?;
        if let Some(&(option, _)) = statement.options.first() {
            return Err(Error::usage("a formula has no options")
                .at(option)
                .with_hint("for a double negation write `~~`"));
        }
        if let Some(second) = statement.argument_spans().nth(1) {
            let hint = statement.missing_comma().unwrap_or("join them with a connective, or list them in [ ]".into());
            return Err(Error::usage("expected one formula, but a second starts here").at(second).with_hint(hint));
        }
        call.arguments = Expander::new(&mut call.context, &call.memory.definitions).arguments(&statement)?;
        if call.arguments.is_empty() {
            return Err(Error::usage("expected a formula").at(whole));
        }
        call.problem()
    }

    fn call<'c>(self, source: &'c Rc<str>, notes: &'c mut Vec<String>) -> Call<'c>
    where
        'a: 'c,
    {
        let Self { table, state: State { formulas, memory, .. }, budget, folder } = self;
        Call {
            context: Context {
                formulas,
                budget,
                folder,
                notation: memory.settings.notation.for_messages(),
                dialect: memory.settings.notation.dialect(),
                notes,
                first_value: memory.settings.rows == RowOrder::TrueFirst,
                declared: Vec::new(),
                typed: TypedNames::default(),
                knows_t_and_f: memory.knows_t_and_f,
                variant: memory.variant,
                draws: Vec::new(),
                functions: table.functions,
                is_in_file: false,
                is_in_work: false,
                missing_brackets: None,
                has_shorthand: false,
                defining: None,
            },
            memory,
            source,
            table,
            rest: Span::default(),
            arguments: Vec::new(),
            words: Vec::new(),
            turnstile: None,
            heading: None,
            dont_care_line: None,
            bindings: Vec::new(),
            options: Vec::new(),
            outer_options: &[],
            output: OutputOptions::default(),
        }
    }
}

impl Call<'_> {
    /// Runs the command in this part of the line, and gives it with its answer.
    pub fn dispatch(&mut self, part: Span) -> Result<(&'static Command, Answer)> {
        let command = self.prepare_command(part)?;
        let before = command.is_for_courses.then(|| self.memory.clone());
        let answer = (command.run)(self)?;
        let has_same_course =
            |before: &Memory| Rc::ptr_eq(&before.settings.course.lines, &self.memory.settings.course.lines);
        if before.is_some_and(|before| has_same_course(&before) && !self.memory.has_settings_of(&before)) {
            self.memory.settings.course.add_change(&self.source[part.range()]);
        }
        Ok((command, answer))
    }

    /// Finds the command in this part of the line, and reads its arguments and options.
    pub fn prepare_command(&mut self, part: Span) -> Result<&'static Command> {
        let is_defined = |&(command, rest): &(&Command, Span)| {
            command.is_also_atom
                && is_blank(&self.source[rest.range()])
                && self.memory.definitions.contains_key(command.name)
        };
        match self.table.recognise(self.source, part)?.filter(|found| !is_defined(found)) {
            Some((command, rest)) => self.prepare(command, rest).map(|()| command),
            None => self.prepare_bare(part),
        }
    }

    /// A script that failed to load may have been meant to define any name. So from then on a line counts only if it
    /// reads a file, and has no atom that this file lacks.
    fn check_after_failed_load(&self, command: &Command, answer: &Answer) -> Result<()> {
        let stands_alone = command.is_for_courses || answer.action.is_some() || self.context.typed.are_all_from_files();
        self.memory.failed_load.clone().filter(|_| !stands_alone).map_or(Ok(()), Err)
    }

    /// [`Self::prepare`] for a line with no command's word. Gives the command that it stands for.
    fn prepare_bare(&mut self, part: Span) -> Result<&'static Command> {
        let (table, source) = (self.table, self.source);
        let mistyped = |error: Error| match error.kind() {
            ErrorKind::Syntax | ErrorKind::Usage => table.as_mistyped(source, part).unwrap_or(error),
            _ => error,
        };
        let statement = self.parse(table.bare_formula, Grammar::Line, part).map_err(mistyped)?;
        // Where letters may stand side by side, a mistyped command reads as a product.
        if let Some(error) = table.as_mistyped(source, part).filter(|_| self.starts_with_stray_word(part)) {
            return Err(error);
        }
        if statement.is_chain {
            return self.expand(table.bare_chain, statement, part).map(|_| table.bare_chain);
        }
        if let Some(&(name, _)) = statement.options.iter().find(|(name, _)| &source[name.range()] == "steps") {
            return Err(Error::usage("--steps needs a command")
                .at(name)
                .with_hint("start with `table`, `taut?` or `tableau`; for a double negation write `~~`"));
        }
        self.heading = statement.heading();
        self.context.defining.clone_from(&self.heading);
        self.dont_care_line = statement.dont_care_line();
        if self.dont_care_line == Some(DontCareLine::WithoutInputs) {
            self.declare_last_inputs();
        }
        let statement = self.expand(table.bare_formula, statement, part).map_err(mistyped)?;
        if self.turnstile.is_some() || self.sequent_as_one_value(0)?.is_some() {
            return Ok(table.bare_argument);
        }
        if self.arguments.len() != 1 {
            let error = Error::syntax("a line with no command holds one formula")
                .at(self.arguments.get(1).map_or(part, |second| second.span));
            let hint = statement
                .missing_comma()
                .unwrap_or("join them with a connective, or ask `equiv? F, G` or `F, G |= H`".into());
            return Err(mistyped(error.with_hint(hint)));
        }
        if let Some(meant) = self.meant_by(source[part.range()].trim()) {
            self.context.notes.push(format!("this is read as an atom; did you mean {meant}?"));
        }
        Ok(table.bare_formula)
    }

    /// Makes the line's row lists range over the inputs of the function that was defined last.
    fn declare_last_inputs(&mut self) {
        let last = self.memory.last_function.as_ref().and_then(|name| self.memory.definitions.get(name));
        if let Some(order) = last.and_then(|definition| definition.meaning.inputs()).map(Vec::from) {
            self.context.declared.push(Declaration { order, ..Declaration::default() }.into());
        }
    }

    /// What a word that stands alone may have been meant as, if not as an atom.
    fn meant_by(&self, word: &str) -> Option<String> {
        if let Some(command) = self.table.commands().find(|command| (command.is_meant_by)(self.memory, word)) {
            return Some(format!("`{} {word}`", command.name));
        }
        let (name, is_call) = word.split_once('(').map_or((word, false), |(name, _)| (name, true));
        if self.memory.definitions.contains_key(name)
            || is_keyword(name)
            || word.find(')').is_some_and(|end| end + 1 < word.len())
        {
            return None;
        }
        // Short words, `is_valid` and `solve(x)` are ordinary atoms, and `toNNF(p)` is not.
        let meant = match self.table.commands().find(|command| command.synonyms.contains(&word)) {
            Some(command) => Some(command.name),
            None if is_call && (name.starts_with("to") || name.len() > 8) => self.table.known_as(name).first().copied(),
            None if word.len() < 4 || word.starts_with("is") || is_call && !self.table.known_as(name).is_empty() => {
                None
            }
            None => self
                .table
                .similar(word)
                .filter(|&meant| meant == word || self.table.find(meant).is_some_and(|command| !command.is_also_atom)),
        };
        meant.map(|name| format!("the command `{name}`"))
    }

    /// A syntax error, with the hint that the command's entry has for it.
    fn advised(&self, command: &Command, error: Error) -> Error {
        let Some(span) = error.source_span().filter(|_| error.kind() == ErrorKind::Syntax) else { return error };
        let found = self.source.get(span.range()).unwrap_or("");
        let name = found.trim_matches(['\'', '‘', '’']);
        if matches!(command.operand, Operand::File) && span.start() == self.rest.start() && looks_like_file(name) {
            return error.with_hint(format!("write \"{}\"", clipped(name)));
        }
        match command.slips.iter().find(|(signs, _)| signs.contains(&found)) {
            Some(&(_, hint)) => error.with_hint(hint),
            None => error,
        }
    }

    /// Whether atoms are letters, and yet a long word with no meaning comes first, and then an operand.
    fn starts_with_stray_word(&self, part: Span) -> bool {
        let Some((word, rest)) = self.source[part.range()].trim_start().split_once(' ') else { return false };
        let is_word = word.len() > 2 && word.chars().skip(1).all(|c| c.is_lowercase() || c == '-');
        let has_meaning =
            self.memory.definitions.contains_key(word) || Function::find(self.table.functions, word).is_some();
        let has_operand =
            rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || is_sign(Rule::operand_sign, c));
        self.context.dialect.atoms == Atoms::Letters && is_word && !has_meaning && has_operand
    }

    /// An error whose hint has the course's connectives.
    fn respelled(&self, error: Error) -> Error {
        match error.hint().map(|hint| self.context.notation.respelled(hint)) {
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    }

    /// Parses and expands what follows the command's word.
    fn prepare(&mut self, command: &Command, rest: Span) -> Result<()> {
        let Some(grammar) = command.grammar else {
            self.set_rest(rest);
            return self.read_output_options(command);
        };
        let statement = self.parse(command, grammar, rest)?;
        if grammar != Grammar::Words {
            return self.expand(command, statement, rest).map(drop);
        }
        self.words = statement.words().collect();
        self.check(command, &statement, rest)
    }

    /// For a command that reads its own line: takes a part of it as formulas that no definition applies to.
    pub fn prepare_schemas(&mut self, command: &Command, grammar: Grammar, part: Span) -> Result<()> {
        let definitions = std::mem::take(&mut self.memory.definitions);
        let prepared = self.prepare_part(command, grammar, part);
        self.memory.definitions = definitions;
        prepared
    }

    /// The same with the definitions.
    pub fn prepare_part(&mut self, command: &Command, grammar: Grammar, part: Span) -> Result<()> {
        self.parse(command, grammar, part).and_then(|statement| self.expand(command, statement, part)).map(drop)
    }

    fn set_rest(&mut self, rest: Span) {
        self.rest = Span::new(rest.end() - self.source[rest.range()].trim_start().len(), rest.end());
    }

    fn parse(&mut self, command: &Command, grammar: Grammar, rest: Span) -> Result<Statement> {
        self.set_rest(rest);
        Statement::parse(grammar, self.source, rest, &self.context, &self.memory.definitions)
            .map_err(|error| self.advised(command, error))
    }

    /// Takes the options after a definition, which has none but those of the command around it.
    pub fn take_options(&mut self, written: &[(Span, Span)]) -> Result<()> {
        self.options = options::check(":=", &self.outer_options.iter().collect_vec(), self.source, written)?;
        self.read_output_options(&Command::PLAIN)
    }

    fn check(&mut self, command: &Command, statement: &Statement, rest: Span) -> Result<()> {
        let known = command.options().chain(self.outer_options).unique_by(|option| option.name).collect_vec();
        self.options = options::check(command.name, &known, self.source, &statement.options)?;
        check_arity(command, statement, rest)?;
        self.read_output_options(command)
    }

    fn expand(&mut self, command: &Command, mut statement: Statement, rest: Span) -> Result<Statement> {
        self.check(command, &statement, rest)?;
        self.context.notes.append(&mut statement.notes);
        self.turnstile = statement.turnstile;
        if statement.has_row_list()
            && let Some(atoms) = self.option_atoms(&options::ORDER, None)?
        {
            self.declare(atoms);
        }
        let mut expander = Expander::new(&mut self.context, &self.memory.definitions);
        (self.arguments, self.bindings) = (expander.arguments(&statement)?, expander.bindings(&statement)?);
        Ok(statement)
    }
}

fn check_arity(command: &Command, statement: &Statement, rest: Span) -> Result<()> {
    let (given, least, most) = (statement.argument_spans().count(), *command.arity.start(), *command.arity.end());
    if command.arity.contains(&given) {
        return Ok(());
    }
    let wanted = match (least, most) {
        (_, 0) => "no arguments".to_owned(),
        _ if least == most => counted(least, "argument"),
        _ if given < least => format!("at least {}", counted(least, "argument")),
        _ => format!("at most {}", counted(most, "argument")),
    };
    let span = statement.argument_spans().nth(most).unwrap_or(Span::new(rest.end(), rest.end()));
    let error = Error::usage(format!("`{}` takes {wanted}, but has {given} here", command.name)).at(span);
    if let Some(hint) = statement.missing_comma().filter(|_| given > most) {
        return Err(error.with_hint(hint));
    }
    if most == 1 && given > 1 && command.grammar == Some(Grammar::Formulas) {
        return Err(error.with_hint("several formulas go in a list, as in [p, q]"));
    }
    Err(error.with_hint(format!("write `{}`; `help {}` has an example", command.synopsis(), command.name)))
}
