//! `--without`, which bars rules from a proof.

use std::rc::Rc;

use crate::error::{Error, Result};
use crate::grammar::{Rule as Token, is_exactly};
use crate::interpreter::{Call, Opt, Takes};
use crate::proof::rules::{Kind, Rule, Rulebook};
use crate::syntax::unquote;
use crate::words::clipped;

pub const WITHOUT: Opt = Opt { name: "without", takes: Takes::Value("MT, DS"), help: "do without these rules" };

/// The rules in force, but for those that the line bars, as `--without MT, modus ponens` does.
pub fn allowed_rules(call: &Call) -> Result<Rulebook> {
    let book = call.rulebook()?;
    let Some(span) = call.value_of(&WITHOUT) else { return Ok(book) };
    let (names, mut barred) = (call.source[span.range()].split(" #").next().unwrap_or(""), Vec::new());
    for name in names.split(',').map(str::trim) {
        let name = if is_exactly(Token::quoted, name) { unquote(name) } else { name.to_owned() };
        barred.push(rule_named(&book, &name).ok_or_else(|| {
            Error::usage(format!("this course has no rule of inference `{}`", clipped(&name)))
                .at(span)
                .with_hint("`help rules` lists them; put commas between several")
        })?);
    }
    Ok(book.without(barred))
}

/// A derived rule that `set rules basic` has taken away may be barred too.
fn rule_named(book: &Rulebook, name: &str) -> Option<Rc<Rule>> {
    let withheld = || book.withheld().iter().find(|rule| rule.is_called(name)).cloned();
    book.named(name).or_else(withheld).filter(|rule| rule.kind == Kind::Inference)
}
