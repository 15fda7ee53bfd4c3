//! Lines that look like commands, but that a replay does not run.

use std::path::Path;

use super::markdown::Language;
use crate::commands::TABLE;
use crate::grammar::{self, Rule};

/// The prose that `save` writes above a command that it leaves out on purpose.
pub const STOPPED: &str = "This was stopped, so it is not replayed:";

/// What the page writes above a command that failed without the file that is now there.
pub const LACKS_FILE: &str = "A file was missing or has been replaced, so this is not replayed:";

/// What the page writes above an answer that it does not ask to be compared.
pub const LOCAL: &str = "With other files this may differ, so it is not compared. It was:";

const NO_PROMPT: &str = "this is not run, since a command starts with `>` and a space";

/// A line that looks like a command but is not run, such as `>taut? p` without its space.
pub struct Stray {
    /// Its line in the file, from 1.
    file_line: usize,
    reason: &'static str,
    /// Whether it is surely a slip, and not an example in the prose.
    pub is_slip: bool,
}

/// What follows anything that could be meant as a prompt: ` sat? p` for `ponens> sat? p`.
fn after_prompt(line: &str) -> Option<&str> {
    ["ponens>", ">>", ">", "&gt;", "＞", "›"].iter().find_map(|prompt| line.trim_start().strip_prefix(prompt))
}

fn starts_with_command(text: &str) -> bool {
    text.split_whitespace().next().is_some_and(|word| TABLE.find(word).is_some())
}

/// Whether a text is surely a command, as `sat? p` and `table p & q` are. Many commands are English words too, so
/// `count the rows` is not.
fn is_plainly_command(text: &str) -> bool {
    let is_question = text.split_whitespace().next().is_some_and(|word| word.ends_with('?'));
    starts_with_command(text) && (is_question || grammar::contains(Rule::sign_among_prose, text))
}

impl Stray {
    /// The message about this line, which is in the file `name`.
    pub fn report(&self, name: &Path) -> String {
        format!("{}:{}: {}", name.display(), self.file_line, self.reason)
    }

    /// The stray command in a line that stands where commands can, but whose prompt is faulty, as in `>sat? p`. In a
    /// fenced block any such line counts, since prose there has no reason to start with a prompt.
    pub(super) fn among_commands(file_line: usize, text: &str, is_fenced: bool) -> Option<Self> {
        let command = after_prompt(text).filter(|command| !command.trim().is_empty())?;
        let is_example = !is_fenced && text.starts_with("    ");
        let is_indented = text.starts_with(char::is_whitespace);
        let reason = if is_indented {
            "this is not run, since a command starts at the left edge"
        } else if text.starts_with(">>") {
            "this is not run, since `>> ` continues a command just above it"
        } else {
            NO_PROMPT
        };
        let is_command = is_fenced
            || starts_with_command(command)
            || !is_indented && grammar::has_character(Rule::sign_after_prompt, command);
        is_command.then_some(Self { file_line, reason, is_slip: !is_example })
    }

    /// The stray command in a line such as `> sat? p` that stands in Markdown outside all blocks fenced as `ponens`.
    pub(super) fn outside(file_line: usize, text: &str, language: Language) -> Option<Self> {
        let command = after_prompt(text)?;
        let is_slip = language == Language::NearlyPonens;
        let is_command =
            is_slip || language == Language::Untagged && is_plainly_command(command.trim_start_matches([' ', '>']));
        is_command.then_some(Self {
            file_line,
            reason: "this is not run, since it is in no block fenced as `ponens`",
            is_slip,
        })
    }

    /// The stray command in a line such as `sat? p` that stands in a fenced block but has no prompt.
    pub(super) fn unprompted(file_line: usize, text: &str) -> Option<Self> {
        is_plainly_command(text).then_some(Self { file_line, reason: NO_PROMPT, is_slip: false })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Atoms;
    use crate::interpreter::Operand;
    use crate::syntax::{Assembler, Grammar};

    /// The grammar cannot ask the table, so it has its own lists of the commands that are followed by no formula.
    #[test]
    fn the_grammar_knows_the_commands_that_take_no_formula() {
        for command in TABLE.commands() {
            let takes_words = matches!(command.grammar, Some(Grammar::Words | Grammar::Numbers));
            let takes_command = matches!(command.operand, Operand::Command { .. });
            for name in command.names().filter(|_| *command.arity.end() > 0) {
                assert_eq!(grammar::is_exactly(Rule::command_of_words, name), takes_words, "{name}");
                assert_eq!(grammar::is_exactly(Rule::command_prefix, name), takes_command, "{name}");
                assert!(Assembler::default().push(&format!("{name} v"), Atoms::Names).is_some(), "{name}");
            }
        }
    }
}
