//! What Tab offers for a file's name. It is written as ponens reads it, in quotes and with no shell escapes.

use std::path::Path;

use rustyline::completion::Pair;

use crate::commands::TABLE;
use crate::files::Folder;
use crate::syntax::{Lexeme, lexemes};
use crate::words::sanitized;

/// Where the name before the cursor starts and what it could become, if a file's name is being typed.
pub fn candidates(before: &str) -> Option<(usize, Vec<Pair>)> {
    let (start, typed) = typed_name(before)?;
    let (folder, stem) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
    let entries = Folder::default().resolve(&Path::new(folder).join(".")).read_dir().into_iter().flatten().flatten();
    let pair = |entry: std::fs::DirEntry| {
        let name =
            entry.file_name().into_string().ok().filter(|name| name.starts_with(stem) && sanitized(name) == **name)?;
        let is_folder = entry.path().is_dir();
        // Whoever opens a quote closes it.
        let end = if is_folder {
            "/"
        } else if start + typed.len() == before.len() {
            "\""
        } else {
            ""
        };
        let replacement = format!("\"{}{end}", format!("{folder}{name}").replace('"', "\"\""));
        let is_hidden = name.starts_with('.') && stem.is_empty();
        (!is_hidden).then(|| Pair { display: if is_folder { name + "/" } else { name }, replacement })
    };
    let mut pairs: Vec<Pair> = entries.filter_map(pair).collect();
    pairs.sort_by(|a, b| a.display.cmp(&b.display));
    Some((start, pairs))
}

/// The start of the name with its quote, and the name so far.
fn typed_name(before: &str) -> Option<(usize, String)> {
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
    let wants_file = TABLE.wants_file_after(&before[..=earlier.len()]);
    (wants_file && !word.starts_with("--") && !word.contains('"')).then(|| (earlier.len() + 1, word.to_owned()))
}
