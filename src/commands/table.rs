//! The one table that dispatch, help, completion, suggestions and the reference page all read.

use std::ops::RangeInclusive;

use super::call::Call;
use super::options::{FORMAT, OUT, Opt};
use super::{
    by_hand, clauses, colouring, defining, forms, help, inspecting, lessons, minimal, models, pictures, prompt, proofs,
    queens, questions, reasons, refutations, solvers, sudoku,
};
use crate::answer::{Answer, Format};
use crate::error::Result;
use crate::syntax::Grammar;

pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// The arguments, as help shows them.
    pub usage: &'static str,
    /// `None` leaves the rest of the line to the handler.
    pub(super) grammar: Option<Grammar>,
    pub(super) arity: RangeInclusive<usize>,
    pub(super) options: &'static [Opt],
    /// The formats that it can be written in. With any, text is one too.
    pub formats: &'static [Format],
    /// The first line says what the command does, and any others give details.
    pub summary: &'static str,
    /// Lines that help shows, with what they print.
    pub example: &'static str,
    pub(super) run: fn(&mut Call) -> Result<Answer>,
}

impl Command {
    /// What an entry has unless it says otherwise: one formula and no options.
    pub(super) const PLAIN: Command = Command {
        name: "",
        aliases: &[],
        usage: "F",
        grammar: Some(Grammar::Formulas),
        arity: 1..=1,
        options: &[],
        formats: &[],
        summary: "",
        example: "",
        run: |_| Ok(Answer::default()),
    };

    /// The same for a command whose text can be written to a file.
    pub(super) const WRITTEN: Command = Command { formats: &[Format::Text], ..Self::PLAIN };

    /// The same for a command with no arguments.
    pub(super) const BARE: Command = Command { usage: "", grammar: Some(Grammar::Words), arity: 0..=0, ..Self::PLAIN };

    pub fn options(&self) -> impl Iterator<Item = &'static Opt> + use<> {
        let exports: &[Opt] = if self.formats.is_empty() { &[] } else { &[FORMAT, OUT] };
        self.options.iter().chain(exports)
    }

    pub fn format_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let others = self.formats.iter().filter(|&&format| format != Format::Text);
        std::iter::once(&Format::Text).chain(others).map(|format| format.name())
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }

    /// `taut? F`.
    pub fn synopsis(&self) -> String {
        format!("{} {}", self.name, self.usage).trim_end().to_owned()
    }
}

/// The formats of an answer that is a formula.
pub(super) const FORMULA_FORMATS: &[Format] = &[Format::Markdown, Format::Latex];
/// The formats of an answer that is a table.
pub(super) const TABLE_FORMATS: &[Format] = &[Format::Csv, Format::Markdown, Format::Latex];

/// The formats of an answer that is a board or a map.
pub(super) const BOARD_FORMATS: &[Format] = &[Format::Csv, Format::Markdown, Format::Latex, Format::Svg];
/// The formats of an answer that is a tree or a graph.
pub(super) const GRAPH_FORMATS: &[Format] = &[Format::Dot, Format::Svg];

/// The commands, grouped by purpose.
pub(super) const GROUPS: &[(&str, &[&[Command]])] = &[
    ("Questions", &[questions::COMMANDS]),
    ("Models", &[models::COMMANDS, reasons::COMMANDS]),
    ("Formulas", &[inspecting::COMMANDS, pictures::COMMANDS]),
    ("Normal forms", &[forms::COMMANDS]),
    ("Minimal forms", &[forms::SIMPLIFY, minimal::COMMANDS]),
    ("Clauses", &[clauses::COMMANDS]),
    ("Solvers", &[solvers::COMMANDS]),
    ("Puzzles", &[queens::COMMANDS, sudoku::COMMANDS, colouring::COMMANDS]),
    ("Proofs", &[proofs::COMMANDS, refutations::COMMANDS]),
    ("Proofs by hand", &[by_hand::COMMANDS]),
    ("Definitions", &[defining::COMMANDS]),
    ("The prompt", &[help::COMMANDS, lessons::COMMANDS, prompt::COMMANDS]),
];

pub fn commands() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, parts)| parts.iter().copied().flatten())
}

pub fn find_command(word: &str) -> Option<&'static Command> {
    commands().find(|command| command.names().any(|name| name.eq_ignore_ascii_case(word)))
}
