//! The user's pager, for an answer that is longer than the screen.

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// A running pager. Dropping it waits until the user has left it.
pub struct Pager(Child);

impl Pager {
    /// Starts `$PONENS_PAGER`, or else `$PAGER`: a program, and any arguments after spaces. There is no default.
    pub fn start() -> Option<Self> {
        let chosen = std::env::var("PONENS_PAGER").or_else(|_| std::env::var("PAGER")).ok()?;
        let mut words = chosen.split_whitespace();
        let mut command = Command::new(words.next()?);
        // `less` is to show colours, to leave the text on the screen, and to tell a newcomer how to get out.
        let less = std::env::var("LESS").map_or("-RX -PsSpace for more, q to stop".into(), |own| format!("-RX {own}"));
        command.args(words).env("LESS", less).stdin(Stdio::piped()).spawn().ok().map(Self)
    }

    /// What comes after the user has left is dropped.
    pub fn show(&mut self, text: &str) {
        if let Some(input) = &mut self.0.stdin {
            input.write_all(text.as_bytes()).ok();
        }
    }
}

impl Drop for Pager {
    fn drop(&mut self) {
        self.0.wait().ok();
    }
}
