//! Options: how they are declared, those that many commands share, and checking those that a line gives.

use crate::answer::Format;
use crate::error::{Error, Result, Span};
use crate::syntax::is_blank;
use crate::words::{clipped, listed, nearest};

pub struct Opt {
    pub name: &'static str,
    pub takes: Takes,
    pub help: &'static str,
}

pub enum Takes {
    Nothing,
    OneOf(&'static [&'static str]),
    /// A value, as help shows it.
    Value(&'static str),
    /// One of the command's formats.
    Format,
    /// A file's name.
    File,
}

impl Takes {
    /// The words that the value can be, if they are few.
    pub fn choices(&self) -> &'static [&'static str] {
        match self {
            Takes::OneOf(choices) => choices,
            Takes::Format => &Format::NAMES,
            Takes::Nothing | Takes::Value(_) | Takes::File => &[],
        }
    }

    /// The value, as help shows it.
    pub fn placeholder(&self) -> &'static str {
        match self {
            Takes::Nothing => "",
            Takes::Value(value) => value,
            Takes::OneOf(_) | Takes::Format => "NAME",
            Takes::File => "\"file\"",
        }
    }
}

pub const LIMIT: Opt = Opt { name: "limit", takes: Takes::Value("N"), help: "show up to N, in place of 256" };
pub const ORDER: Opt = Opt { name: "order", takes: Takes::Value("c, a, b"), help: "take these atoms, in this order" };
pub(super) const FORMAT: Opt = Opt { name: "format", takes: Takes::Format, help: "write the answer in this format" };
pub(super) const OUT: Opt =
    Opt { name: "out", takes: Takes::File, help: "write it to a file, in the format of its extension" };

pub(super) const WHOLE: Opt =
    Opt { name: "whole", takes: Takes::Nothing, help: "export every row, a map's key, and an argument's ∴" };

/// The options that a line gives, each with the span of its value.
pub(super) type Given = Vec<(&'static str, Span)>;

/// Checks each of `written`, the spans of an option's name and value, against the options of `command`.
pub(super) fn check(command: &str, options: &[&Opt], source: &str, written: &[(Span, Span)]) -> Result<Given> {
    let mut given = Given::new();
    for &(name, value) in written {
        let (word, span) = (&source[name.range()], Span::new(name.start() - 2, name.end()));
        let Some(option) = options.iter().find(|option| option.name.eq_ignore_ascii_case(word)) else {
            return Err(unknown(command, options, word).at(span));
        };
        let error = match (&option.takes, is_blank(&source[value.range()])) {
            _ if given.iter().any(|(earlier, _)| *earlier == option.name) => {
                Error::usage(format!("--{word} is given twice"))
            }
            (Takes::Nothing, false) => {
                Error::usage(format!("--{word} takes no value")).with_hint("options come last, after the arguments")
            }
            (Takes::Value(_) | Takes::File, true) => Error::usage(format!("--{word} needs a value"))
                .with_hint(format!("write --{word} {}", option.takes.placeholder())),
            (Takes::OneOf(_) | Takes::Format, true) => Error::usage(format!("--{word} needs a value"))
                .with_hint(format!("write {}", listed(option.takes.choices(), "or"))),
            _ => {
                given.push((option.name, value));
                continue;
            }
        };
        return Err(error.at(span));
    }
    Ok(given)
}

fn unknown(command: &str, options: &[&Opt], word: &str) -> Error {
    let names = || options.iter().map(|option| option.name);
    let fix = match nearest(word, names()) {
        Some(name) => format!("did you mean --{name}? For"),
        None if names().next().is_none() => "it takes none; for".to_owned(),
        None => format!("it has {}; for", listed(names().map(|name| format!("--{name}")), "and")),
    };
    Error::usage(format!("`{command}` has no option --{}", clipped(word)))
        .with_hint(format!("{fix} a double negation write `~~`"))
}

/// The index of `word` among `choices`.
pub fn choose(what: &str, word: &str, choices: &[&str]) -> Result<usize> {
    choices.iter().position(|choice| choice.eq_ignore_ascii_case(word)).ok_or_else(|| {
        let fix = match nearest(word, choices.iter().copied()) {
            Some(choice) => format!("did you mean `{choice}`?"),
            None => format!("write {}", listed(choices, "or")),
        };
        Error::usage(format!("there is no {what} `{}`", clipped(word))).with_hint(fix)
    })
}
