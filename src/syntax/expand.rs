//! From a tree as typed to a value: names are looked up, and calls and big operators expanded.

use rustc_hash::FxHashSet;

use super::ast::{Ast, Expr, Kind, unquote};
use super::context::{Context, Function, atom_name};
use super::definitions::{Definitions, Meaning, Template};
use super::nesting::{DEEPEST, too_deep};
use super::statement::Statement;
use super::value::{Argument, Look, Value};
use crate::budget::deeper;
use crate::error::{Error, Result, Span};
use crate::formula::{Id, Op, PartialFunction, is_name, plain_name, under_bar};
use crate::grammar::{self, Rule};
use crate::words::{clipped, counted, nearest};

/// The tree being expanded, and what its names mean.
pub(super) struct Scope<'a> {
    pub ast: &'a Ast,
    pub definitions: &'a Definitions,
    pub variables: Vec<(&'a str, Value)>,
}

impl<'a> Scope<'a> {
    pub fn variable(&self, name: &str) -> Option<&Value> {
        self.variables
            .iter()
            .rev()
            .find(|(bound, _)| *bound == name || !bound.is_ascii() && plain_name(bound) == name)
            .map(|(_, value)| value)
    }

    pub fn meaning(&self, name: &str) -> Option<&'a Meaning> {
        self.definitions.get(name).map(|definition| &definition.meaning)
    }

    /// Whether an expression is a list, or the name of one.
    fn is_list(&self, expr: Expr) -> bool {
        let name = self.ast.text(expr);
        match (self.ast.kind(expr), self.variable(name), self.meaning(name)) {
            (Kind::Name, Some(value), _) | (Kind::Name, None, Some(Meaning::Value(value, _))) => {
                value.as_list().is_some()
            }
            (kind, ..) => matches!(kind, Kind::List(_)),
        }
    }
}

/// Expands the arguments of one line.
pub struct Expander<'e, 'a> {
    pub(super) context: &'e mut Context<'a>,
    pub(super) definitions: &'e Definitions,
    /// The number of nodes that have been expanded, counting a shared one each time.
    steps: usize,
    /// The number of values that the variables of big operators have taken.
    pub(super) turns: usize,
    depth: usize,
    /// What a row list ranges over: the inputs of `F(A,B,C) =`, or the arguments of the definition that it is in.
    pub(super) inputs: Option<Vec<Value>>,
    /// The indexed atoms' names that have been compared with the functions' names.
    checked_names: FxHashSet<String>,
    /// Whether the error that is being returned already says in which definition it arose. Only the innermost is named.
    has_named_definition: bool,
}

impl<'e, 'a> Expander<'e, 'a> {
    pub fn new(context: &'e mut Context<'a>, definitions: &'e Definitions) -> Self {
        Self {
            context,
            definitions,
            steps: 0,
            depth: 0,
            turns: 0,
            inputs: None,
            checked_names: FxHashSet::default(),
            has_named_definition: false,
        }
    }

    pub fn arguments(&mut self, statement: &Statement) -> Result<Vec<Argument>> {
        statement.arguments.iter().map(|&expr| self.argument(&statement.ast, expr)).collect()
    }

    /// What follows `with`: each left side, and its right side if it has one.
    pub fn bindings(&mut self, statement: &Statement) -> Result<Vec<(Argument, Option<Argument>)>> {
        let ast = &statement.ast;
        let binding = |&(left, right): &(Expr, Option<Expr>)| {
            Ok((self.argument(ast, left)?, right.map(|right| self.argument(ast, right)).transpose()?))
        };
        statement.bindings.iter().map(binding).collect()
    }

    fn argument(&mut self, ast: &Ast, expr: Expr) -> Result<Argument> {
        Ok(Argument { value: self.evaluate(ast, expr)?, span: ast.span(expr) })
    }

    pub(super) fn evaluate(&mut self, ast: &Ast, expr: Expr) -> Result<Value> {
        self.value(&mut Scope { ast, definitions: self.definitions, variables: Vec::new() }, expr)
    }

    /// Runs `expand` one level of nesting down, and points its errors at `span`.
    pub(super) fn nested<T>(&mut self, span: Span, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let expanded = if self.depth > 4 * DEEPEST { Err(too_deep()) } else { deeper(|| expand(self)) };
        self.depth -= 1;
        expanded.map_err(|error| error.at(span))
    }

    fn step(&mut self) -> Result<()> {
        self.steps += 1;
        self.context.budget.allow_nodes(self.steps.max(self.context.formulas.size()))
    }

    /// The atom that an expression is, if it is a plain name that nothing defines. Most expressions are such names,
    /// and need not be made into a [`Value`] first.
    fn plain_atom(&mut self, scope: &Scope, expr: Expr) -> Option<Id> {
        let name = scope.ast.text(expr);
        let is_plain = || name.bytes().all(|byte| byte.is_ascii() && byte != b'\\' && byte != b'{');
        let is_atom = || is_plain() && scope.variable(name).is_none() && scope.meaning(name).is_none();
        (matches!(scope.ast.kind(expr), Kind::Name) && is_atom()).then(|| self.context.named_atom(name))
    }

    pub(super) fn formula(&mut self, scope: &mut Scope, expr: Expr) -> Result<Id> {
        match self.plain_atom(scope, expr) {
            Some(atom) => Ok(atom),
            None => self.value(scope, expr)?.formula(self.context).map_err(|error| error.at(scope.ast.span(expr))),
        }
    }

    /// The same as [`Self::formula`], but any don't-cares are kept.
    pub(super) fn function(&mut self, scope: &mut Scope, expr: Expr) -> Result<PartialFunction> {
        match self.plain_atom(scope, expr) {
            Some(atom) => Ok(atom.into()),
            None => self.value(scope, expr)?.function(self.context).map_err(|error| error.at(scope.ast.span(expr))),
        }
    }

    pub(super) fn value(&mut self, scope: &mut Scope, expr: Expr) -> Result<Value> {
        self.nested(scope.ast.span(expr), |this| this.step().and_then(|()| this.node(scope, expr)))
    }

    fn node(&mut self, scope: &mut Scope, expr: Expr) -> Result<Value> {
        let ast = scope.ast;
        let formula = match *ast.kind(expr) {
            Kind::Name => {
                let name = self.context.plain_name(ast.text(expr));
                return self.lookup(scope, &name);
            }
            Kind::Quoted => return Ok(Value::Text(unquote(ast.text(expr)).into())),
            Kind::Decimal(number) => return Ok(Value::Decimal(number)),
            Kind::Constant(value) => Id::constant(value),
            Kind::Not(operand) => match *ast.kind(operand) {
                Kind::Integer(number @ 1..) if grammar::starts_with(Rule::minus, ast.text(expr)) => {
                    return Ok(Value::Integer(-number));
                }
                _ => return self.negation(scope, operand),
            },
            Kind::Negative(operand) if !self.is_number(scope, operand) => return self.negation(scope, operand),
            // An argument of a call is parsed as an index if it can be, but `it-rains` may be meant as a name.
            Kind::Arithmetic(..) if !self.is_number(scope, expr) && is_name(ast.text(expr).trim_start_matches('-')) => {
                let name = ast.text(expr).trim_start_matches('-');
                let mut value = self.lookup(scope, name)?;
                for _ in name.len()..ast.text(expr).len() {
                    value = self.complement(value)?;
                }
                return Ok(value);
            }
            Kind::Chain(op, row) if let Some(function) = self.with_dont_cares(scope, op, ast.row(row))? => {
                return Ok(function.into());
            }
            Kind::Chain(op, row) => {
                let operands: Result<Vec<Id>> =
                    ast.row(row).iter().map(|&operand| self.formula(scope, operand)).collect();
                let (operands, formulas) = (operands?, &mut *self.context.formulas);
                if matches!(op, Op::Implies | Op::Iff) {
                    operands
                        .into_iter()
                        .rev()
                        .reduce(|right, left| formulas.apply(op, &[left, right]))
                        .unwrap_or(Id::TRUE)
                } else {
                    formulas.apply(op, &operands)
                }
            }
            Kind::List(row) => {
                let member = |&member: &Expr| match self.value(scope, member)? {
                    Value::File(file) => file.formulas(self.context).map_err(|error| error.at(ast.span(member))),
                    value => Ok(value),
                };
                let members: Result<_> = ast.row(row).iter().map(member).collect();
                return Value::written_list(members?, Look::of(ast, ast.row(row)), self.context.budget);
            }
            Kind::Call(row) => return self.call(scope, &plain_name(ast.text(ast.row(row)[0])), &ast.row(row)[1..]),
            Kind::Links(row) => {
                let sides: Vec<Id> =
                    ast.row(row).iter().map(|&side| self.formula(scope, side)).collect::<Result<_>>()?;
                let links: Vec<Id> = sides.windows(2).map(|pair| self.context.formulas.apply(Op::Iff, pair)).collect();
                self.context.formulas.and(&links)
            }
            Kind::Named(row) => return self.named(scope, &ast.row(row)[1..]),
            Kind::Rows(ref list) => return self.row_list(scope, list).map(Value::from),
            Kind::Each(ref each) => {
                self.context.has_shorthand = true;
                let mut members = Vec::new();
                self.for_each(scope, each, &mut |this, scope| {
                    members.push(Value::Formula(this.formula(scope, each.body)?));
                    Ok(())
                })?;
                return Value::list(members, self.context.budget);
            }
            Kind::Big(op, list) => {
                let operands = self.value(scope, list)?.formulas(self.context)?;
                self.context.formulas.join(op, &operands)
            }
            Kind::Count(bound, k, list) => {
                let k = Argument { value: self.index(scope, k)?, span: ast.span(k) }.size(0)?;
                let counted = self.value(scope, list)?.opened(self.context)?;
                if counted.as_list().is_none() {
                    let error =
                        Error::syntax(format!("expected a list to count in, but this is {}", counted.describe()));
                    return Err(error.at(ast.span(list)).with_hint("write `of [a, b, c]`, or `of i in 1..n: P(i)`"));
                }
                let operands = counted.formulas(self.context)?;
                self.context.formulas.apply(Op::Count(bound, u32::try_from(k).unwrap_or(u32::MAX)), &operands)
            }
            _ => return self.index(scope, expr),
        };
        Ok(Value::Formula(formula))
    }

    /// The negation of `operand`. A run of negations takes no recursion.
    fn negation(&mut self, scope: &mut Scope, mut operand: Expr) -> Result<Value> {
        let mut count = 1;
        while let Kind::Not(inner) | Kind::Negative(inner) = *scope.ast.kind(operand) {
            self.step()?;
            (operand, count) = (inner, count + 1);
        }
        let operand = self.function(scope, operand)?;
        Ok((0..count).fold(operand, |inner, _| inner.complement(self.context.formulas)).into())
    }

    fn complement(&mut self, operand: Value) -> Result<Value> {
        Ok(operand.function(self.context)?.complement(self.context.formulas).into())
    }

    fn lookup(&mut self, scope: &Scope, name: &str) -> Result<Value> {
        match (scope.variable(name), scope.meaning(name)) {
            (Some(value), _) => Ok(value.clone()),
            (None, Some(Meaning::Value(value, declared))) => {
                self.context.declare(declared);
                Ok(value.clone())
            }
            (None, Some(Meaning::Template(template))) => Err(wrong_count(name, template, 0)),
            (None, Some(Meaning::Failed(error))) => Err(error.clone()),
            (None, None) => match under_bar(name) {
                Some(operand) => self.lookup(scope, &operand).and_then(|operand| self.complement(operand)),
                None => Ok(Value::Name(name.into())),
            },
        }
    }

    fn call(&mut self, scope: &mut Scope, name: &str, arguments: &[Expr]) -> Result<Value> {
        match (scope.meaning(name), Function::find(self.context.functions, name)) {
            (Some(Meaning::Failed(error)), _) => Err(error.clone()),
            (Some(Meaning::Template(template)), _) => {
                if arguments.len() != template.parameters.len() {
                    return Err(wrong_count(name, template, arguments.len()));
                }
                let Template { ast, captured, .. } = template;
                let mut inner = Scope { ast, definitions: captured, variables: Vec::new() };
                for (&parameter, &argument) in template.parameters.iter().zip(arguments) {
                    inner.variables.push((ast.slice(parameter), self.value(scope, argument)?));
                }
                let inputs = ast.row_width.map(|_| inner.variables.iter().map(|(_, value)| value.clone()).collect());
                let outside = std::mem::replace(&mut self.inputs, inputs);
                let value = self.value(&mut inner, template.body);
                self.inputs = outside;
                value.map_err(|error| {
                    if std::mem::replace(&mut self.has_named_definition, true) {
                        error.without_span()
                    } else {
                        error.within(&format!("in the definition of `{name}`"))
                    }
                })
            }
            (Some(meaning), _)
                if let Some(function) = meaning.function()
                    && meaning.inputs().is_some_and(|inputs| inputs.len() == arguments.len()) =>
            {
                self.applied(scope, function, meaning, arguments).map(Value::from)
            }
            (_, Some(function))
                if !function.yields_to_atoms || arguments.first().is_some_and(|&first| scope.is_list(first)) =>
            {
                let evaluate =
                    |&expr: &Expr| Ok(Argument { value: self.value(scope, expr)?, span: scope.ast.span(expr) });
                let arguments = arguments.iter().map(evaluate).collect::<Result<Vec<_>>>()?;
                function.call(self.context, &arguments)
            }
            _ if let Some(operand) = under_bar(name) => {
                self.call(scope, &operand, arguments).and_then(|operand| self.complement(operand))
            }
            _ => self.indexed_atom(scope, name, arguments).map(Value::Formula),
        }
    }

    fn indexed_atom(&mut self, scope: &mut Scope, name: &str, indices: &[Expr]) -> Result<Id> {
        let is_new = !self.checked_names.contains(name) && self.checked_names.insert(name.to_owned());
        let functions = self.context.functions.iter().filter(|function| !function.yields_to_atoms);
        let similar = if is_new { nearest(name, functions.map(|function| function.name)) } else { None };
        let namesake = Function::find(self.context.functions, name);
        let with_suggestion = |error: Error| match (similar, namesake) {
            (_, Some(function)) => error.with_hint(format!("for the function write {}", function.synopsis())),
            (Some(function), _) => error.with_hint(format!("did you mean the function `{function}`?")),
            _ => error,
        };
        if indices.is_empty() {
            return Err(with_suggestion(Error::syntax(format!(
                "`{}()` needs an index in its brackets",
                clipped(name)
            ))));
        }
        let (mut text, mut plain) = (name.to_owned(), true);
        for (position, &index) in indices.iter().enumerate() {
            let value = self.index(scope, index).map_err(with_suggestion)?;
            plain &= matches!(value, Value::Integer(_)) || matches!(&value, Value::Name(name) if !name.contains('-'));
            text.push(if position == 0 { '(' } else { ',' });
            text.push_str(&value.label().map_err(|error| error.at(scope.ast.span(index)))?);
        }
        text.push(')');
        if let Some(function) = similar {
            self.context.notes.push(format!("{name}(...) is an atom here; did you mean the function {function}?"));
        }
        let text = if plain { text } else { atom_name(self.context.functions, &text) };
        Ok(if is_new { self.context.typed_atom(&text) } else { self.context.formulas.atom(&text) })
    }
}

fn wrong_count(name: &str, template: &Template, given: usize) -> Error {
    let wanted = counted(template.parameters.len(), "argument");
    let parameters: Vec<&str> = template.parameters.iter().map(|&parameter| template.ast.slice(parameter)).collect();
    Error::usage(format!("`{name}` takes {wanted}, but has {given} here"))
        .with_hint(format!("write {name}({})", parameters.join(", ")))
}
