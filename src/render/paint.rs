//! What each role looks like on a terminal.

use std::borrow::Cow;
use std::sync::Once;

use colored::Colorize;

use crate::answer::Role;

pub fn paint(role: Role, text: &str) -> String {
    // `colored` would decide by standard output alone; each screen decides for itself.
    static ALWAYS: Once = Once::new();
    ALWAYS.call_once(|| colored::control::set_override(true));
    let painted = match role {
        _ if text.is_empty() => return String::new(),
        Role::Plain => return text.to_owned(),
        Role::Yes => text.green().bold(),
        Role::No | Role::Error => text.red().bold(),
        Role::Heading => text.bold(),
        Role::Marked => text.cyan().bold(),
        Role::Faint => text.dimmed(),
        Role::Struck => text.dimmed().strikethrough(),
        Role::Colour(number) => {
            use colored::Color::{Blue, Cyan, Green, Magenta, Red, Yellow};
            text.color([Red, Green, Blue, Yellow, Magenta, Cyan][number % 6]).bold()
        }
        Role::Note => text.yellow(),
    };
    painted.to_string()
}

pub fn unpainted(text: &str) -> Cow<'_, str> {
    // Looking at every byte lets the compiler use vector instructions, which matters for streamed tables.
    if text.bytes().fold(false, |found, byte| found | (byte == 0x1b)) {
        console::strip_ansi_codes(text)
    } else {
        text.into()
    }
}

/// The columns that painted text takes.
pub fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(&*unpainted(text))
}
