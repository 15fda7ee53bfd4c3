//! What Tab offers.

use super::file_names::Completion;
use super::options::{Opt, Takes};
use super::state::Memory;
use super::table::{Command, CommandTable, Operand};
use crate::files::Folder;
use crate::formula::Notation;
use crate::grammar::big_operator_words;
use crate::syntax::Function;

/// The start of a line, up to the word that is being typed.
struct Typed<'a> {
    /// The innermost command, and the words after it.
    command: Option<&'static Command>,
    words: Vec<&'a str>,
}

impl<'a> Typed<'a> {
    fn new(table: &CommandTable, text: &'a str) -> Self {
        let mut words = text.trim_start_matches(['(', ' ']).split_whitespace().peekable();
        while let Some(command) = words.peek().and_then(|word| table.find(word)) {
            words.next();
            // In `verify "file" as TASK`, another command follows the file's name.
            let mut ahead = words.clone();
            match command.operand {
                Operand::Command { after } => drop(words.next_if_eq(&after)),
                Operand::File if ahead.next().is_some() && ahead.next() == Some("as") => words = ahead,
                _ => return Self { command: Some(command), words: words.collect() },
            }
        }
        Self { command: None, words: words.collect() }
    }

    /// The option whose value comes next.
    fn option(&self) -> Option<&'static Opt> {
        let name = self.words.last()?.strip_prefix("--")?;
        self.command?.options().find(|option| option.name == name)
    }
}

impl CommandTable {
    /// Whether the name of a file is wanted after this start of a line.
    pub fn wants_file_after(&self, text: &str) -> bool {
        let typed = Typed::new(self, text);
        typed.words.is_empty() && typed.command.is_some_and(|command| matches!(command.operand, Operand::File))
            || typed.option().is_some_and(|option| matches!(option.takes, Takes::File))
            || Function::wants_file_after(self.functions, text)
    }

    /// Where the word before the cursor starts, and the words that it could become.
    pub fn completions(&self, memory: &Memory, files: &Folder, before_cursor: &str) -> (usize, Vec<Completion>) {
        if let Some(names) = self.file_names(files, before_cursor) {
            return names;
        }
        let start = before_cursor.trim_end_matches(|c: char| c.is_alphanumeric() || "_-?*+".contains(c)).len();
        let (before, word) = before_cursor.split_at(start);
        let typed = Typed::new(self, before);
        // Most atoms are one letter, so in a formula such a word is taken to be whole.
        let is_letter = word.chars().count() == 1;
        let mut words: Vec<String> = match (typed.command, typed.option().map(|option| &option.takes)) {
            (Some(command), _) if word.starts_with("--") => {
                command.options().map(|option| format!("--{}", option.name)).collect()
            }
            (Some(command), Some(Takes::Format)) => command.format_names().map(String::from).collect(),
            (_, Some(Takes::OneOf(choices))) => choices.iter().copied().map(String::from).collect(),
            (Some(Command { operand: Operand::Word(_), .. }), _) if !typed.words.is_empty() => Vec::new(),
            (Some(Command { operand: Operand::Word(choices), .. }), _) => {
                choices(self).into_iter().map(String::from).collect()
            }
            (Some(Command { operand: Operand::Words(next), .. }), _) => next(memory, &typed.words),
            (None, _) if typed.words.is_empty() => {
                self.names().map(String::from).chain(memory.defined_names()).collect()
            }
            _ if is_letter => memory.defined_names().collect(),
            _ => {
                let calls = self.functions.iter().map(|function| format!("{}(", function.name));
                let constants = [true, false].map(|value| Notation::ASCII.constant(value).to_owned());
                memory.defined_names().chain(calls).chain(big_operator_words()).chain(constants).collect()
            }
        };
        words.retain(|candidate| candidate.starts_with(word));
        words.sort();
        words.dedup();
        (start, words.into_iter().map(|word| Completion { shown: word.clone(), replacement: word }).collect())
    }
}
