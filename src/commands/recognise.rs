//! Which command a line is, and which it may have been meant to be.

use super::table::{Command, commands, find_command};
use crate::error::{Error, Result, Span};
use crate::syntax::{Grammar, Lexeme, is_blank, lexemes, matching_bracket, starts_with_connective};
use crate::words::{clipped, nearest};

/// The command that `source[part]` starts with, and what follows its word. `None` is a bare formula.
pub fn recognise(source: &str, part: Span) -> Result<Option<(&'static Command, Span)>> {
    let text = &source[part.range()];
    let mut pieces = lexemes(text).filter(|(lexeme, _)| *lexeme != Lexeme::Comment);
    let (word, end) = match (pieces.next(), pieces.next()) {
        (Some((Lexeme::Word, word)), _) => (word, text.len()),
        // `(taut? p)`
        (Some((Lexeme::Open, open)), Some((Lexeme::Word, word))) if &text[open.clone()] == "(" => {
            let may_be_command =
                find_command(&text[word.clone()]).is_some() || text[word.end..].starts_with(['?', '+', '-']);
            match may_be_command.then(|| matching_bracket(text, open.start)).flatten() {
                Some(close) if text[close..].starts_with(')') && is_blank(&text[close + 1..]) => (word, close),
                _ => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    let signed = text[word.end..].starts_with(['?', '*', '+', '-']) && !starts_with_connective(&text[word.end..]);
    for word_end in [word.end + usize::from(signed), word.end] {
        let Some(command) = find_command(&text[word.start..word_end]) else { continue };
        let rest = &text[word_end..end];
        let opens_sequent = command.grammar == Some(Grammar::Sequent) && rest.trim_start().starts_with("|-");
        let takes_any_word = matches!(command.name, "apply" | "help") && rest.split_whitespace().count() == 1;
        let is_atom = starts_with_connective(rest) && !opens_sequent && !takes_any_word && word_end == word.end;
        if !rest.starts_with('?') {
            return Ok((!is_atom).then(|| (command, Span::new(part.start() + word_end, part.start() + end))));
        }
    }
    if text[word.end..].starts_with('?') {
        let span = Span::new(part.start() + word.start, part.start() + word.end + 1);
        return Err(unknown(&source[span.range()]).at(span));
    }
    Ok(None)
}

pub fn similar_command(word: &str) -> Option<&'static str> {
    const SYNONYMS: [(&str, &str); 5] =
        [("valid", "entails?"), ("truth", "table"), ("models", "allsat"), ("solve", "sat?"), ("let", "define")];
    if let Some(&(_, name)) =
        SYNONYMS.iter().find(|(synonym, _)| word.trim_end_matches('?').eq_ignore_ascii_case(synonym))
    {
        return Some(name);
    }
    nearest(word.trim_end_matches('?'), commands().flat_map(Command::names))
        .map(|name| {
            if word.ends_with('?')
                && let Some(question) = find_command(&format!("{name}?"))
            {
                question.name
            } else {
                name
            }
        })
        .or_else(|| {
            // A longer or shorter form of a command's word, such as `tautology` or `equivalent`.
            let word = word.trim_end_matches('?').to_lowercase();
            let shares_start =
                |name: &&str| name.ends_with('?') && word.len() > 3 && word.starts_with(name.trim_end_matches('?'));
            commands().flat_map(Command::names).find(shares_start)
        })
}

pub fn unknown(word: &str) -> Error {
    let error = Error::syntax(format!("there is no command `{}`", clipped(word)));
    match similar_command(word) {
        _ if word.eq_ignore_ascii_case("read") => error.with_hint("`read` is a function, as in `sat? read(\"file\")`"),
        Some(name) if name.strip_suffix('?').is_some_and(|bare| bare.eq_ignore_ascii_case(word)) => {
            error.with_hint(format!("did you mean `{name}`, with its question mark?"))
        }
        Some(name) => error.with_hint(format!("did you mean `{name}`?")),
        None => error.with_hint("`help` lists the commands"),
    }
}

/// For a line that failed as a bare formula, the error of a mistyped command if it looks like one.
pub fn as_mistyped(source: &str, part: Span) -> Option<Error> {
    let text = &source[part.range()];
    let (Lexeme::Word, word) = lexemes(text).next()? else { return None };
    let (name, rest) = (&text[word.clone()], &text[word.end..]);
    let is_keyword = ["not", "forall", "exists", "exactly", "atmost", "atleast", "if"].contains(&&*name.to_lowercase());
    let reads_as_command =
        rest.starts_with(char::is_whitespace) && name.len() > 3 && name.chars().all(|c| c.is_alphabetic() || c == '-');
    let likely = similar_command(name).is_some() || reads_as_command;
    let span = Span::new(part.start() + word.start, part.start() + word.end);
    (likely && !is_keyword && !starts_with_connective(rest)).then(|| unknown(name).at(span))
}
