//! What Tab offers for a file's name. It is written as ponens reads it, in quotes and with no shell escapes.

use std::path::Path;

use super::table::CommandTable;
use crate::files::Folder;
use crate::syntax::{Lexeme, lexemes};
use crate::words::sanitized;

pub struct Completion {
    /// What a list of them shows.
    pub shown: String,
    pub replacement: String,
}

impl CommandTable {
    /// Where the name before the cursor starts and what it could become, if a file's name is being typed.
    pub(super) fn file_names(&self, files: &Folder, before: &str) -> Option<(usize, Vec<Completion>)> {
        let (start, typed) = self.typed_name(before)?;
        let (folder, stem) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
        let names = files.list_all(&Path::new(folder).join(".")).unwrap_or_default();
        let completion = |name: String| {
            // Whoever opens a quote closes it.
            let end = if !name.ends_with('/') && start + typed.len() == before.len() { "\"" } else { "" };
            Completion {
                replacement: format!("\"{}{end}", format!("{folder}{name}").replace('"', "\"\"")),
                shown: name,
            }
        };
        let fits = |name: &String| {
            let is_hidden = name.starts_with('.') && stem.is_empty();
            name.starts_with(stem)
                && !is_hidden
                && sanitized(name) == **name
                && !name.contains(char::REPLACEMENT_CHARACTER)
        };
        Some((start, names.into_iter().filter(fits).map(completion).collect()))
    }

    /// The start of the name with its quote, and the name so far.
    fn typed_name(&self, before: &str) -> Option<(usize, String)> {
        let mut pieces: Vec<_> = lexemes(before).collect();
        if let Some((Lexeme::Quoted { closed: false }, mut range)) = pieces.pop() {
            // Two quotes in a row stand for one.
            while let Some((_, earlier)) =
                pieces.pop_if(|(lexeme, earlier)| matches!(lexeme, Lexeme::Quoted { .. }) && earlier.end == range.start)
            {
                range.start = earlier.start;
            }
            return Some((range.start, before[range].chars().skip(1).collect::<String>().replace("\"\"", "\"")));
        }
        let (earlier, word) = before.rsplit_once([' ', '('])?;
        let wants_file = self.wants_file_after(&before[..=earlier.len()]);
        (wants_file && !word.starts_with("--") && !word.contains('"')).then(|| (earlier.len() + 1, word.to_owned()))
    }
}
