//! The user's definitions. Each takes its meaning when it is made.

use std::rc::Rc;

use super::ast::{Ast, Expr};
use super::file::{Author, Declaration};
use super::value::Value;
use crate::budget::deeper;
use crate::error::{Error, Span};
use crate::formula::{Atom, Id, PartialFunction};

/// Definitions by name. Copies share their structure, so a checkpoint costs nothing however many there are.
pub type Definitions = rpds::RedBlackTreeMap<Rc<str>, Rc<Definition>>;

pub struct Definition {
    /// What followed `define`, as typed.
    pub text: Rc<str>,
    pub meaning: Meaning,
}

impl Definition {
    pub fn of_function(text: &str, function: PartialFunction, declared: &[Rc<Declaration>]) -> Self {
        Self { text: text.trim().into(), meaning: Meaning::Value(function.into(), declared.to_vec()) }
    }

    /// A definition that could not be made. Each use of its name fails with this error.
    pub fn failed(name: &str, error: Error) -> Self {
        Self { text: name.into(), meaning: Meaning::Failed(error) }
    }

    pub fn formula(&self) -> Option<Id> {
        self.function().map(|function| function.formula)
    }

    pub fn function(&self) -> Option<PartialFunction> {
        self.meaning.function()
    }
}

pub enum Meaning {
    /// A value, and what its files declare.
    Value(Value, Vec<Rc<Declaration>>),
    Template(Template),
    Failed(Error),
}

/// A definition with parameters.
pub struct Template {
    pub(super) ast: Rc<Ast>,
    pub(super) parameters: Vec<Span>,
    pub(super) body: Expr,
    /// What the names in the body meant when the definition was made.
    pub(super) captured: Definitions,
}

impl Drop for Template {
    /// Each template may hold the one before it, in a chain of any length.
    fn drop(&mut self) {
        deeper(|| drop(std::mem::take(&mut self.captured)));
    }
}

impl Meaning {
    pub fn function(&self) -> Option<PartialFunction> {
        match *self {
            Meaning::Value(Value::Formula(formula), _) => Some(formula.into()),
            Meaning::Value(Value::Partial(function, Author::User), _) => Some(function),
            Meaning::Value(Value::Partial(function, Author::Student), _) => Some(function.formula.into()),
            _ => None,
        }
    }

    /// What a value's files and functions declare.
    pub fn declarations(&self) -> &[Rc<Declaration>] {
        if let Meaning::Value(_, declared) = self { declared } else { &[] }
    }

    /// The inputs, in order, of a function such as `F(A,B,C) = AB`.
    pub fn inputs(&self) -> Option<&[Atom]> {
        self.declarations().iter().map(|declared| &declared.order[..]).find(|order| !order.is_empty())
    }
}
