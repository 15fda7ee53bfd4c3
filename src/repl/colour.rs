//! What each role looks like on a terminal.

use colored::Color::{Blue, Cyan, Green, Magenta, Red, Yellow};
use colored::{ColoredString, Colorize};

use crate::text::{Role, Text};

/// Stops `colored` from deciding by standard output alone. The terminal decides for each stream.
pub fn take_charge() {
    colored::control::set_override(true);
}

fn style(role: Role, piece: &str) -> ColoredString {
    match role {
        Role::Plain => piece.normal(),
        Role::Yes => piece.green().bold(),
        Role::No | Role::Error => piece.red().bold(),
        Role::Value(value) => piece.color(if value { Green } else { Red }),
        Role::Heading => piece.bold(),
        Role::Marked => piece.cyan().bold(),
        Role::Faint => piece.dimmed(),
        Role::Struck => piece.dimmed().strikethrough(),
        Role::Colour(number) => piece.color([Red, Green, Blue, Yellow, Magenta, Cyan][number % 6]).bold(),
        Role::Note => piece.yellow(),
    }
}

/// The text with escape codes for its roles.
pub fn coloured(text: &Text) -> String {
    text.pieces().map(|(role, piece)| style(role, piece).to_string()).collect()
}
