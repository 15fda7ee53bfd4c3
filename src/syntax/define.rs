//! Reading what follows `define`.

use std::rc::Rc;

use super::ast::{Ast, Expr, Kind};
use super::definitions::{Definition, Definitions, Meaning, Template};
use super::expand::Expander;
use super::statement::{Grammar, Statement};
use super::value::Value;
use crate::error::{Error, Result, Span};
use crate::formula::plain_name;

pub struct Defined {
    pub name: Rc<str>,
    pub definition: Definition,
    /// The name and the unparsed value of each option that follows.
    pub options: Vec<(Span, Span)>,
}

impl Expander<'_, '_> {
    /// Reads `source[part]`, which is a text such as `f := p & q`, `both(a, b) := a & b` or `n := 2 * 4`.
    pub fn define(&mut self, source: &Rc<str>, part: Span) -> Result<Defined> {
        let is_number = |name: &str| {
            matches!(self.definitions.get(name).map(|found| &found.meaning), Some(Meaning::Value(Value::Integer(_), _)))
        };
        // `n - 1` is arithmetic where `n` is a number, and `it-rains` a formula where `it` is not.
        let arithmetic = Statement::parse(Grammar::Arithmetic, source, part, self.context, self.definitions).ok();
        let statement = match arithmetic {
            Some(statement) if statement.ast.names().any(is_number) || statement.ast.names().next().is_none() => {
                statement
            }
            _ => Statement::parse(Grammar::Definition, source, part, self.context, self.definitions)?,
        };
        let Statement { ast, signature, arguments, options, notes, .. } = statement;
        let (Some((&name, parameters)), [body]) = (signature.split_first(), &arguments[..]) else {
            return Err(Error::syntax("expected a name, `:=` and a formula").at(part));
        };
        let name: Rc<str> = plain_name(ast.slice(name)).into();
        self.context.defining = Some(name.clone());
        self.context.notes.extend(notes);
        if self.context.dialect.constant(&name).is_some() {
            self.context.notes.push(format!("{name} is no longer read as a constant, although it is printed for one"));
        }
        let meaning = if parameters.is_empty() {
            let value = match self.evaluate(&ast, *body)? {
                Value::File(file) => file.settle(self.context).map_err(|error| error.at(ast.span(*body)))?,
                value => value,
            };
            Meaning::Value(value, self.context.declared.clone())
        } else {
            Meaning::Template(self.template(&name, parameters, ast, *body)?)
        };
        let end = options.first().map_or(part.end(), |(name, _)| name.start() - "--".len());
        Ok(Defined { name, definition: Definition { text: source[part.start()..end].trim().into(), meaning }, options })
    }

    fn template(&self, name: &str, parameters: &[Span], ast: Rc<Ast>, body: Expr) -> Result<Template> {
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(&twice) = parameters.iter().find(|&&parameter| !seen.insert(ast.slice(parameter))) {
            return Err(Error::usage("two parameters have this name").at(twice));
        }
        let captured: Definitions = ast
            .names()
            .filter_map(|name| self.definitions.get_key_value(&*plain_name(name)))
            .map(|(name, definition)| (name.clone(), definition.clone()))
            .collect();
        let has_earlier = matches!(captured.get(name).map(|found| &found.meaning), Some(Meaning::Template(_)));
        let calls_itself =
            |&expr: &Expr| matches!(ast.kind(expr), &Kind::Call(row) if ast.text(ast.row(row)[0]) == name);
        match ast.expressions().find(calls_itself) {
            Some(call) if !has_earlier && !self.context.functions.iter().any(|function| function.name == name) => {
                let error = Error::usage(format!("`{name}` cannot call itself")).at(ast.span(call));
                Err(error.with_hint("repeat with `forall` or `exists`, or give the atom another name"))
            }
            _ => Ok(Template { parameters: parameters.to_vec(), ast, body, captured }),
        }
    }
}
