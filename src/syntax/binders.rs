//! Running the body of a big operator for each value of its variables.

use super::ast::{Ast, Binder, Comprehension, Expr, Kind};
use super::expand::{Expander, Scope};
use super::value::Value;
use crate::error::{Error, Result};
use crate::graph::Graph;

/// The values that one variable takes.
enum Domain {
    Range(i64, i64),
    Members(Vec<Value>),
}

impl Domain {
    fn len(&self) -> usize {
        match self {
            Domain::Range(first, last) => {
                usize::try_from((i128::from(*last) - i128::from(*first) + 1).max(0)).unwrap_or(usize::MAX)
            }
            Domain::Members(members) => members.len(),
        }
    }

    fn values(self) -> impl Iterator<Item = Value> {
        match self {
            Domain::Range(first, last) => itertools::Either::Left((first..=last).map(Value::Integer)),
            Domain::Members(members) => itertools::Either::Right(members.into_iter()),
        }
    }
}

/// A lower bound on the number of nodes that expanding `expr` once makes. It looks at most `levels` levels down.
fn least_size(ast: &Ast, expr: Expr, levels: usize) -> usize {
    let below = |part| levels.checked_sub(1).map_or(0, |levels| least_size(ast, part, levels));
    match *ast.kind(expr) {
        Kind::Name => 0,
        Kind::Not(operand) => 1 + below(operand),
        Kind::Chain(_, row) => 1 + ast.row(row).iter().map(|&operand| below(operand)).sum::<usize>(),
        _ => 1,
    }
}

type Body<'b, X> = &'b mut dyn FnMut(&mut X, &mut Scope) -> Result<()>;

impl Expander<'_, '_> {
    pub(super) fn for_each(&mut self, scope: &mut Scope, each: &Comprehension, body: Body<Self>) -> Result<()> {
        if scope.variables.is_empty() {
            // A dry run refuses a huge expansion before it has taken any memory.
            let turns = self.turns;
            self.dry_run(scope, each)?;
            self.turns = turns;
        }
        self.bind(scope, &each.binders, body)
    }

    /// Counts how often the body of these binders would be expanded, without expanding it, and fails if that is too
    /// often. A big operator that is the whole body is counted too.
    fn dry_run(&mut self, scope: &mut Scope, each: &Comprehension) -> Result<()> {
        let ast = scope.ast;
        if let Kind::Big(_, list) | Kind::Count(_, _, list) = *ast.kind(each.body)
            && let Kind::Each(inner) = ast.kind(list)
        {
            return self.bind(scope, &each.binders, &mut |this, scope| this.dry_run(scope, inner));
        }
        let Some((last, outer)) = each.binders.split_last() else { return Ok(()) };
        let weight = if last.condition.is_none() { least_size(ast, each.body, 4).max(1) } else { 1 };
        self.bind(scope, outer, &mut |this, scope| {
            this.turns = this.domain(scope, last)?.len().saturating_mul(weight).saturating_add(this.turns);
            this.context.budget.allow_nodes(this.turns)
        })
    }

    fn bind(&mut self, scope: &mut Scope, binders: &[Binder], body: Body<Self>) -> Result<()> {
        let Some((binder, inner)) = binders.split_first() else {
            return body(self, scope);
        };
        let (ast, outer) = (scope.ast, scope.variables.len());
        let domain = self.domain(scope, binder)?;
        self.context.budget.allow_nodes(domain.len()).map_err(|error| error.at(ast.span(binder.domain)))?;
        for value in domain.values() {
            self.turns += 1;
            self.context.budget.allow_nodes(self.turns)?;
            match (binder.second, value.as_list().map(|pair| &pair.members[..])) {
                (None, _) => scope.variables.push((ast.slice(binder.variable), value)),
                (Some(second), Some([a, b])) => {
                    scope.variables.extend([(ast.slice(binder.variable), a.clone()), (ast.slice(second), b.clone())]);
                }
                (Some(_), _) => {
                    return Err(Error::usage("expected a list of pairs, or a graph").at(ast.span(binder.domain)));
                }
            }
            if binder.condition.map_or(Ok(true), |condition| self.holds(scope, condition))? {
                self.nested(ast.span(binder.domain), |this| this.bind(scope, inner, body))?;
            }
            scope.variables.truncate(outer);
        }
        Ok(())
    }

    fn domain(&mut self, scope: &mut Scope, binder: &Binder) -> Result<Domain> {
        let span = scope.ast.span(binder.domain);
        let members = match *scope.ast.kind(binder.domain) {
            Kind::Range(first, last) => return self.range(scope, first, last),
            Kind::Set(row) => self.set(scope, scope.ast.row(row))?,
            _ => match self.collection(scope, binder)? {
                Value::List(list) => list.members.clone(),
                Value::Graph(graph) => self.graph_members(&graph, binder.second.is_some())?,
                other => {
                    let message = format!("expected a range, a set or a list, but this is {}", other.describe());
                    return Err(Error::usage(message).at(span).with_hint("write 1..n, or {red, green}"));
                }
            },
        };
        Ok(Domain::Members(members))
    }

    fn collection(&mut self, scope: &mut Scope, binder: &Binder) -> Result<Value> {
        let opened = match self.value(scope, binder.domain)? {
            Value::File(file) if binder.second.is_some() => file.graph(self.context).map(Value::Graph),
            Value::File(file) => file.either(self.context),
            value => Ok(value),
        };
        opened.map_err(|error| error.at(scope.ast.span(binder.domain)))
    }

    fn range(&mut self, scope: &Scope, first: Expr, last: Expr) -> Result<Domain> {
        Ok(Domain::Range(self.integer(scope, first)?, self.integer(scope, last)?))
    }

    fn set(&mut self, scope: &Scope, members: &[Expr]) -> Result<Vec<Value>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut values = Vec::new();
        for &member in members {
            let part = match *scope.ast.kind(member) {
                Kind::Range(first, last) => self.range(scope, first, last)?,
                _ => Domain::Members(vec![self.index(scope, member)?]),
            };
            self.context.budget.allow_nodes(part.len().saturating_add(values.len()))?;
            for value in part.values() {
                self.context.budget.tick()?;
                if value.label().map_or(true, |label| seen.insert(label)) {
                    values.push(value);
                }
            }
        }
        Ok(values)
    }

    /// The values that a graph gives: its edges if a pair of variables ranges over it, and otherwise its nodes.
    fn graph_members(&self, graph: &Graph, edges: bool) -> Result<Vec<Value>> {
        let node =
            |node| graph.name(node).parse().map_or_else(|_| Value::Text(graph.name(node).into()), Value::Integer);
        if !edges {
            return Ok(graph.nodes().map(node).collect());
        }
        graph.edges().iter().map(|&(a, b)| Value::list(vec![node(a), node(b)], self.context.budget)).collect()
    }
}
