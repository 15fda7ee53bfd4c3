//! Errors and notes as text, with a caret under the place.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::ScreenSize;
use super::page::WIDTH;
use crate::answer::Role;
use crate::error::Error;
use crate::syntax::Input;
use crate::text::{Text, text};
use crate::words::sanitized;

/// Where a statement came from.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub input: &'a Input,
    pub file: Option<&'a str>,
}

/// The columns of a quoted line that its margin and its dots take.
const FRAME: usize = 8;

/// Of a long line, as much is shown around the place as fits the screen.
pub fn error_text(error: &Error, origin: Origin, screen: Option<ScreenSize>) -> Text {
    let (line, column) = origin.input.line_and_column(error);
    let location = origin.file.map_or(String::new(), |file| format!("{}:{line}:{column}: ", sanitized(file)));
    let mut text = text![Role::Error.on("error:"), " ", location, sanitized(&error.to_string()), "\n"];
    if let Some((span, (before, after))) =
        error.source_span().and_then(|span| Some((span, origin.input.text.split_at_checked(span.start())?)))
    {
        let (before, after) = (before.rsplit('\n').next().unwrap_or(""), after.split('\n').next().unwrap_or(""));
        let is_wide = screen.is_some() && before.chars().chain(after.chars()).any(|c| c.width() > Some(1));
        let window = (screen.map_or(WIDTH, ScreenSize::columns) - FRAME) / if is_wide { 4 } else { 2 };
        let shown_beside = |other: &str| 2 * window - other.chars().take(window).count();
        let start = before.char_indices().rev().nth(shown_beside(after) - 1).map_or(0, |(at, _)| at);
        let end = after.char_indices().nth(shown_beside(before)).map_or(after.len(), |(at, _)| at);
        let dots = |cut: bool| if cut { "..." } else { "" };
        let lead = format!("  {}{}", dots(start > 0), sanitized(&before[start..]));
        let marked = sanitized(after.get(..span.range().len().min(end)).unwrap_or("")).width();
        text.push_str(format!("{lead}{}{}", sanitized(&after[..end]), dots(end < after.len())).trim_end());
        text = text![text, "\n", " ".repeat(lead.width()), Role::Error.on(&"^".repeat(marked.max(1))), "\n"];
    }
    if let Some(hint) = error.hint() {
        text = text![text, Role::Marked.on("hint:"), " ", sanitized(hint), "\n"];
    }
    text
}

pub fn note_text(note: &str) -> Text {
    text![Role::Note.on("note:"), " ", sanitized(note), "\n"]
}
