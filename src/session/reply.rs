//! What a session gives back to a program.

use std::fmt;

use super::runner::Outcome;
use super::screen::Capture;
use crate::error::Error;
use crate::text::{Role, Text};

/// What came of [`Session::run`](crate::Session::run). It displays as the text that the prompt would show.
///
/// A line that fails has a reply too: its text is the error with its carets, and its JSON has `"ok":false`.
///
/// ```
/// use ponens::{Role, Session};
///
/// let reply = Session::new().run("taut? p ==> q");
/// assert_eq!(reply.to_string(), "not a tautology\ncounterexample: p := true, q := false");
/// assert_eq!(reply.json(), r#"{"ok":true,"command":"taut?","answer":false,"model":{"p":true,"q":false}}"#);
/// assert_eq!(reply.pieces().next(), Some((Role::No, "not a tautology")));
///
/// let error = Session::new().run("taut? p ^ q").into_result().unwrap_err();
/// assert_eq!(error.span(), Some(8..9));
/// assert!(error.hint().unwrap().starts_with("write `&` for and, or `xor` for exclusive or"));
/// ```
#[derive(Clone, Debug)]
#[must_use = "a reply may be an error"]
pub struct Reply {
    text: Text,
    json: String,
    outcome: Outcome,
}

impl Reply {
    pub(super) fn new(Capture { mut text, mut json }: Capture, outcome: Outcome) -> Self {
        text.trim_end();
        json.truncate(json.trim_end().len());
        Self { text, json, outcome }
    }

    /// The text, with its notes and any error, and with no line end after the last line.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The same text in pieces, each with what it is for, so that it can be coloured.
    pub fn pieces(&self) -> impl Iterator<Item = (Role, &str)> {
        self.text.pieces()
    }

    /// A line of JSON for each statement that ran, with the fields that `ponens --json` gives.
    ///
    /// Where the text stops at 256 rows, models or steps, the JSON may stop there too, and has `"more":true`.
    /// `--limit N` after the command and `set max-shown N` give more of both. A reply that is too large for JSON
    /// alone has the text, and an error of kind `limit` here.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// Why the last statement failed, if it did. Its span counts from the start of the text that was run.
    pub fn error(&self) -> Option<&Error> {
        if let Outcome::Failed(error) = &self.outcome { Some(error) } else { None }
    }

    /// Whether the last statement was `quit`. The session can go on all the same.
    pub fn is_quit(&self) -> bool {
        matches!(self.outcome, Outcome::Quit)
    }

    /// The reply, or its error, for use with `?`.
    pub fn into_result(self) -> Result<Reply, Error> {
        if let Outcome::Failed(error) = self.outcome { Err(error) } else { Ok(self) }
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.text.fmt(out)
    }
}
