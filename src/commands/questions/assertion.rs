//! Making a question a test.

use crate::answer::{Answer, Data};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::interpreter::{Call, Command, Operand};
use crate::syntax::{Lexeme, is_blank, lexemes};

const NOT: &str = "not";

pub const COMMANDS: &[Command] = &[Command {
    name: "assert",
    usage: "[not] QUESTION",
    grammar: None,
    operand: Operand::Command { after: NOT },
    summary: "Asks a question, and fails unless the answer is yes (with `not`: no).",
    example: "assert taut? p | ~p\nassert not sat? p & ~p",
    run: assert,
    ..Command::PLAIN
}];

fn assert(call: &mut Call) -> Result<Answer> {
    let (source, rest) = (call.source, call.rest);
    let text = &source[rest.range()];
    let first_word =
        |text: &str| lexemes(text).next().filter(|(lexeme, _)| *lexeme == Lexeme::Word).map(|(_, word)| word);
    let not = first_word(text).filter(|word| text[word.clone()].eq_ignore_ascii_case(NOT));
    let question = Span::new(rest.start() + not.as_ref().map_or(0, |word| word.end), rest.end());
    let no_question = || {
        Error::usage("`assert` needs a question with a yes or no for its answer")
            .at(rest)
            .with_hint("as in `assert taut? p | ~p`")
    };
    let command = call.table.recognise(source, question)?.map(|(command, _)| command);
    let is_nested = command.is_some_and(|command| matches!(command.operand, Operand::Command { .. }));
    if is_nested || is_blank(&source[question.range()]) {
        return Err(no_question());
    }
    let (Command { name, .. }, mut answer) = call.dispatch(question)?;
    let Data::Bool(yes) = answer.data else { return Err(no_question()) };
    if not.is_some() && command.is_none() && call.turnstile.is_some_and(|premises| premises > 0) {
        let note = "`not` denies the whole argument here; write `~` to negate a premise, or `assert not entails?`";
        call.context.notes.push(note.into());
    }
    if yes == not.is_some() {
        let message = format!("the assertion failed: the answer to `{name}` is {}", if yes { "yes" } else { "no" });
        answer.failure = Some(Error::new(ErrorKind::Assertion, message));
    }
    Ok(Answer { data: true.into(), ..answer })
}
