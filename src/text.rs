//! Text whose pieces have roles. How a role looks is for the front end to decide.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::words::sanitized;

/// What a piece of text is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Nothing in particular.
    Plain,
    /// A verdict that is a yes.
    Yes,
    /// A verdict that is a no.
    No,
    /// A truth value in a table.
    Value(bool),
    /// A title, or the head of a column.
    Heading,
    /// What the eye should go to.
    Marked,
    /// What the eye may skip.
    Faint,
    /// What has been struck out.
    Struck,
    /// One of several things that are told apart by colour. The first six are red, green, blue, yellow, magenta and
    /// cyan, which matters where a user has named a graph's colours so.
    Colour(usize),
    /// The start of an error, and its carets.
    Error,
    /// The start of a note, or a lesson's prose.
    Note,
}

/// Plain text, with the roles of its pieces beside it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    plain: String,
    /// The pieces that are not plain, in order. None is empty.
    roles: Vec<(Role, Range<usize>)>,
}

/// A text of anything that converts to one, end to end.
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        $crate::text::Text::default()$(.and($part))*
    };
}
pub(crate) use text;

impl Role {
    pub(crate) fn on(self, piece: &str) -> Text {
        let mut text = Text::default();
        text.push(self, piece);
        text
    }

    /// A whole line of text that may come from a user.
    pub(crate) fn line(self, content: &str) -> Text {
        self.on(&sanitized(content)).and("\n")
    }
}

impl Text {
    pub fn as_str(&self) -> &str {
        &self.plain
    }

    /// The columns that it takes.
    pub fn width(&self) -> usize {
        self.plain.width()
    }

    pub fn push_str(&mut self, piece: &str) {
        self.plain.push_str(piece);
    }

    pub fn push(&mut self, role: Role, piece: &str) {
        if role != Role::Plain && !piece.is_empty() {
            self.roles.push((role, self.plain.len()..self.plain.len() + piece.len()));
        }
        self.push_str(piece);
    }

    pub fn append(&mut self, more: &Text) {
        for (role, piece) in more.pieces() {
            self.push(role, piece);
        }
    }

    pub fn and(mut self, more: impl Into<Text>) -> Text {
        self.append(&more.into());
        self
    }

    pub fn truncate(&mut self, length: usize) {
        self.plain.truncate(length);
        while self.roles.pop_if(|(_, range)| range.start >= length).is_some() {}
        if let Some((_, range)) = self.roles.last_mut() {
            range.end = range.end.min(length);
        }
    }

    pub fn trim_end(&mut self) {
        self.truncate(self.plain.trim_end().len());
    }

    /// All of the text, in pieces of which none is empty.
    pub fn pieces(&self) -> impl Iterator<Item = (Role, &str)> {
        let end = self.plain.len();
        let mut done = 0;
        let pieces = self.roles.iter().cloned().chain([(Role::Plain, end..end)]).flat_map(move |(role, range)| {
            let gap = std::mem::replace(&mut done, range.end)..range.start;
            [(Role::Plain, &self.plain[gap]), (role, &self.plain[range])]
        });
        pieces.filter(|(_, piece)| !piece.is_empty())
    }

    /// The part between two bytes.
    pub fn slice(&self, part: Range<usize>) -> Text {
        let first = self.roles.partition_point(|(_, range)| range.end <= part.start);
        let inside = self.roles[first..].iter().take_while(|(_, range)| range.start < part.end && !part.is_empty());
        let moved = |at: usize| at.clamp(part.start, part.end) - part.start;
        let roles = inside.map(|(role, range)| (*role, moved(range.start)..moved(range.end))).collect();
        Text { plain: self.plain[part].to_owned(), roles }
    }

    /// The lines, without their ends.
    pub fn lines(&self) -> impl Iterator<Item = Text> {
        let mut end = 0;
        self.plain.split_terminator('\n').map(move |line| {
            let start = end;
            end += line.len() + 1;
            self.slice(start..start + line.len())
        })
    }

    /// The text with `margin` before each line.
    pub fn indented(&self, margin: &str) -> Text {
        let mut indented = Text::default();
        for (role, piece) in self.pieces() {
            for part in piece.split_inclusive('\n') {
                if indented.plain.is_empty() || indented.plain.ends_with('\n') {
                    indented.push_str(margin);
                }
                indented.push(role, part);
            }
        }
        indented
    }
}

impl<S: Into<String>> From<S> for Text {
    fn from(plain: S) -> Text {
        Text { plain: plain.into(), roles: Vec::new() }
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(parts: I) -> Text {
        parts.into_iter().fold(Text::default(), Text::and)
    }
}

impl Extend<Text> for Text {
    fn extend<I: IntoIterator<Item = Text>>(&mut self, parts: I) {
        for part in parts {
            self.append(&part);
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.plain.fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roles_stay_with_their_pieces() {
        let mut text = text!["a ", Role::Yes.on("é\nb "), Role::No.on(""), Role::Faint.on(" ")].indented("> ");
        text.trim_end();
        let pieces: Vec<_> = text.pieces().collect();
        assert_eq!(pieces, [(Role::Plain, "> a "), (Role::Yes, "é\n"), (Role::Plain, "> "), (Role::Yes, "b")]);
        assert_eq!(text.as_str(), "> a é\n> b");
    }
}
