//! The one error type: a kind that programs rely on, and words that people read.

use std::ops::Range;

/// A result whose error is an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, as `--json` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The line cannot be read.
    Syntax,
    /// The line can be read, but asks for something that has no meaning.
    Usage,
    /// A file cannot be read, understood or written.
    File,
    /// The work or its result would be too large.
    Limit,
    /// The time-out passed.
    Timeout,
    /// The user pressed Ctrl-C.
    Interrupted,
    /// An `assert` did not hold.
    Assertion,
    /// A solver failed, or its answer did not pass the check.
    Solver,
}

impl ErrorKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Usage => "usage",
            Self::File => "file",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Interrupted => "interrupted",
            Self::Assertion => "assertion",
            Self::Solver => "solver",
        }
    }
}

/// A range of bytes in a statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Statements are at most 1 GiB, so offsets fit.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// Why a line failed.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    span: Option<Span>,
    /// The name that the line would have defined.
    undefined: Option<String>,
}

impl Error {
    /// Which kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the text that the error points at, if it points anywhere. An empty range is a place between two.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.map(Span::range)
    }

    /// What to do instead.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), hint: None, span: None, undefined: None }))
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message)
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub(crate) fn file(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::File, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn solver(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Solver, message)
    }

    /// An answer that failed its own check, which is a fault in ponens.
    pub(crate) fn unchecked(what: &str) -> Self {
        Self::solver(format!("{what} did not pass its check, so no answer is given"))
            .with_hint("this is a fault in ponens; please report the line that caused it")
    }

    /// Points at a span, unless the error already has a more exact one.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// The message and any hint, as one sentence.
    pub(crate) fn in_one_sentence(&self) -> String {
        self.hint().map_or(self.to_string(), |hint| format!("{self}; {hint}"))
    }

    /// Says what to do instead.
    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Carries an error out of another text, in which its span has no meaning.
    pub(crate) fn within(mut self, location: &str) -> Self {
        self.0.message = format!("{location}: {}", self.0.message);
        self.without_span()
    }

    /// Records the name that the failed line set out to define, if it had come as far as that.
    pub(crate) fn leaving_undefined(mut self, name: Option<&str>) -> Self {
        self.0.undefined = name.map(str::to_owned);
        self
    }

    pub(crate) fn undefined(&self) -> Option<&str> {
        self.0.undefined.as_deref()
    }

    pub(crate) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    pub(crate) fn without_span(mut self) -> Self {
        self.0.span = None;
        self
    }

    pub(crate) fn source_span(&self) -> Option<Span> {
        self.0.span
    }
}
