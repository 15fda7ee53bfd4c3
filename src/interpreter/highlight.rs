//! How a line looks while it is typed.

use super::state::Memory;
use super::table::CommandTable;
use crate::grammar::starts_with_connective;
use crate::syntax::{Lexeme, lexemes, matching_bracket};
use crate::text::{Role, Text};

/// Longer lines are shown plain, since each key redraws them.
pub const LONGEST_HIGHLIGHTED: usize = 4000;

impl CommandTable {
    /// What may follow, if the line is a command's name alone.
    pub fn usage_after(&self, line: &str) -> Option<String> {
        Some(format!("{}{}", if line.ends_with(' ') { "" } else { " " }, self.find(line.trim())?.usage))
    }

    /// The line with roles. A bracket beside the cursor is marked, with its partner.
    pub fn highlighted(&self, memory: &Memory, line: &str, cursor: Option<usize>) -> Text {
        if line.len() > LONGEST_HIGHLIGHTED {
            return line.into();
        }
        let near_cursor = [cursor, cursor.and_then(|cursor| cursor.checked_sub(1))].into_iter().flatten();
        let pair = near_cursor.filter_map(|bracket| Some([bracket, matching_bracket(line, bracket)?])).next();
        let first_word = line.split_whitespace().next().filter(|word| self.find(word).is_some());
        let command_end = first_word.map_or(0, |word| line.len() - line.trim_start().len() + word.len());
        let dialect = memory.settings.notation.dialect();
        let is_formula = first_word.and_then(|word| self.find(word)).is_none_or(|command| command.operand.is_formula());
        let (mut styled, mut done, mut depth) = (Text::default(), 0, 0usize);
        for (lexeme, range) in lexemes(line) {
            let text = &line[range.clone()];
            let role = match lexeme {
                _ if range.end <= command_end => Role::Heading,
                Lexeme::Open | Lexeme::Close if pair.is_some_and(|pair| pair.contains(&range.start)) => Role::Yes,
                Lexeme::Close if depth == 0 => Role::Error,
                Lexeme::Comment => Role::Faint,
                Lexeme::Quoted { .. } => Role::Note,
                Lexeme::Symbol if is_formula && dialect.refuses(text) => Role::Error,
                Lexeme::Word if is_formula && dialect.constant(text).is_some() => Role::Marked,
                Lexeme::Symbol if text != "," => Role::Marked,
                Lexeme::Word if text.len() > 1 && starts_with_connective(text) => Role::Marked,
                _ => Role::Plain,
            };
            depth = (depth + usize::from(lexeme == Lexeme::Open)).saturating_sub(usize::from(lexeme == Lexeme::Close));
            styled.push_str(&line[done..range.start]);
            styled.push(role, text);
            done = range.end;
        }
        styled.and(&line[done..])
    }
}
