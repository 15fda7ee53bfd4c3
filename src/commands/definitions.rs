//! Making, listing and removing definitions.

use std::rc::Rc;

use itertools::Itertools;

use crate::answer::{Answer, Block, Data};
use crate::error::{Error, Result};
use crate::interpreter::Operand;
use crate::interpreter::{Call, Command};
use crate::syntax::{Defined, Expander, Lexeme, lexemes};
use crate::words::{clipped, nearest};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "define",
        synonyms: &["let"],
        usage: "NAME := F",
        grammar: None,
        summary: "Names a formula, a list, a number or a graph. A name may have parameters.\n\
                  It takes its meaning now, so `define f := f & g` builds on the earlier f.",
        example: "define f := p ==> q\ndefine both(a, b) := a & b\ntaut? both(f, p) ==> q",
        run: define,
        ..Command::PLAIN
    },
    Command {
        name: "defs",
        summary: "Lists the definitions.",
        example: "define n := 8\ndefs",
        run: defs,
        ..Command::BARE
    },
    Command {
        name: "undefine",
        usage: "NAME",
        operand: Operand::Words(|memory, _| memory.defined_names().collect()),
        arity: 1..=usize::MAX,
        summary: "Forgets a definition. Those that were built on it keep their meaning.",
        example: "define f := p & q\nundefine f\natoms f",
        run: undefine,
        ..Command::BARE
    },
];

fn define(call: &mut Call) -> Result<Answer> {
    let defined = Expander::new(&mut call.context, &call.memory.definitions).define(call.source, call.rest)?;
    if let Some(&(option, _)) = defined.options.first() {
        return Err(Error::usage("`define` has no options").at(option).with_hint("for a double negation write `~~`"));
    }
    Ok(keep_definition(call, defined))
}

pub(super) fn keep_definition(call: &mut Call, Defined { name, definition, .. }: Defined) -> Answer {
    if call.table.find(&name).is_some_and(|command| !command.is_also_atom) {
        call.context.notes.push(format!("at the start of a line, `{name}` is still the command"));
    }
    call.memory.definitions.insert_mut(name.clone(), Rc::new(definition));
    Answer::new(&*name)
}

fn defs(call: &mut Call) -> Result<Answer> {
    let definitions = &call.memory.definitions;
    let one_line = |text: &str| {
        let comments = lexemes(text).filter(|(lexeme, _)| *lexeme == Lexeme::Comment).map(|(_, comment)| comment);
        let mut text = text.to_owned();
        for comment in comments.collect_vec().into_iter().rev() {
            text.replace_range(comment, "");
        }
        text.lines().map(str::trim).join(" ")
    };
    let texts = definitions.values().map(|definition| one_line(&definition.text)).collect_vec();
    let data =
        Data::object(definitions.keys().zip(&texts).map(|(name, text)| (name.to_string(), text.as_str().into())));
    let shortened = |text: &String| if text.len() > 400 { clipped(text).into_owned() } else { text.clone() };
    let answer = Answer::new(data).prepend(texts.iter().map(|text| Block::Line(shortened(text).into())));
    Ok(answer.lines(texts.is_empty().then_some("no definitions")))
}

fn undefine(call: &mut Call) -> Result<Answer> {
    let definitions = &mut call.memory.definitions;
    for (name, span) in &call.words {
        if !definitions.remove_mut(name.as_str()) {
            let similar = nearest(name, definitions.keys().map(|name| &**name));
            let fix =
                similar.map_or("`defs` lists the definitions".to_owned(), |name| format!("did you mean `{name}`?"));
            return Err(Error::usage(format!("`{}` is not defined", clipped(name))).at(*span).with_hint(fix));
        }
    }
    Ok(Answer::default())
}
