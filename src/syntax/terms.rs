//! From pest pairs to the trees of indices, conditions and binders.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::ast::{Arithmetic, Binder, Comparison, Expr, Kind};
use super::fold::{Token, TreeBuilder};
use crate::error::{Error, Result, Span};
use crate::formula::Op;
use crate::grammar::Rule;

#[derive(Clone, Copy)]
enum Operator {
    Logic(Op),
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

const COMPARISON: u8 = 3;
const PREFIX: u8 = 6;

/// An operator of terms and conditions, with how tightly it binds.
fn operator(rule: Rule) -> Option<(Operator, u8)> {
    let compare = |comparison| (Operator::Compare(comparison), COMPARISON);
    Some(match rule {
        Rule::or | Rule::vee => (Operator::Logic(Op::Or), 1),
        Rule::and => (Operator::Logic(Op::And), 2),
        Rule::equal => compare(Comparison::Equal),
        Rule::unequal => compare(Comparison::Unequal),
        Rule::less => compare(Comparison::Less),
        Rule::less_equal => compare(Comparison::AtMost),
        Rule::greater => compare(Comparison::Greater),
        Rule::greater_equal => compare(Comparison::AtLeast),
        Rule::plus => (Operator::Arithmetic(Arithmetic::Add), 4),
        Rule::minus => (Operator::Arithmetic(Arithmetic::Subtract), 4),
        Rule::times => (Operator::Arithmetic(Arithmetic::Multiply), 5),
        Rule::divide => (Operator::Arithmetic(Arithmetic::Divide), 5),
        Rule::remainder => (Operator::Arithmetic(Arithmetic::Remainder), 5),
        _ => return None,
    })
}

type Tokens<'t> = Peekable<Pairs<'t, Rule>>;

impl TreeBuilder<'_> {
    /// A term or a condition.
    pub fn term(&mut self, token: Token) -> Result<Expr> {
        self.nested(|this| this.climb(&mut token.into_inner().peekable(), 0))
    }

    /// Reads a term such as `i + 2 * j` by precedence climbing. It stops before an operator that binds more loosely
    /// than `loosest`.
    fn climb(&mut self, tokens: &mut Tokens, loosest: u8) -> Result<Expr> {
        let mut left = self.term_operand(tokens)?;
        let mut compared = None;
        while let Some((op, level)) =
            tokens.peek().and_then(|token| operator(token.as_rule())).filter(|(_, level)| *level >= loosest)
        {
            tokens.next();
            let right = self.climb(tokens, level + 1)?;
            let span = self.ast.span(left).to(self.ast.span(right));
            let kind = match (op, compared) {
                (Operator::Logic(op), _) => Kind::Chain(op, self.ast.add_row(&[left, right])),
                (Operator::Arithmetic(op), _) => Kind::Arithmetic(op, left, right),
                (Operator::Compare(op), None) => Kind::Compare(op, left, right),
                // `a < b < c` is `a < b & b < c`.
                (Operator::Compare(op), Some(middle)) => {
                    let second = self.ast.add(Kind::Compare(op, middle, right), span);
                    Kind::Chain(Op::And, self.ast.add_row(&[left, second]))
                }
            };
            compared = (level == COMPARISON).then_some(right);
            left = self.ast.add(kind, span);
        }
        Ok(left)
    }

    fn term_operand(&mut self, tokens: &mut Tokens) -> Result<Expr> {
        let token = tokens.next().ok_or_else(|| Error::syntax("expected a number"))?;
        let span = self.span(&token);
        let (wrap, inner): (fn(Expr) -> Kind, _) = match token.as_rule() {
            Rule::minus => (Kind::Negative, self.nested(|this| this.climb(tokens, PREFIX))?),
            Rule::not => (Kind::Not, self.nested(|this| this.climb(tokens, COMPARISON))?),
            Rule::absolute => {
                let inner = self.term(token)?;
                return Ok(self.ast.add(Kind::Absolute(inner), span));
            }
            _ => return self.operand(token),
        };
        let span = span.to(self.ast.span(inner));
        Ok(self.ast.add(wrap(inner), span))
    }

    /// One binder for each variable or pair in a text such as `i, j in 1..n where i < j:`. The last one gets the
    /// condition.
    pub fn binders(&mut self, token: Token) -> Result<Vec<Binder>> {
        let mut binders = Vec::new();
        for binder in token.into_inner().filter(|part| part.as_rule() == Rule::binder) {
            let mut parts = binder.into_inner();
            let mut variables: Vec<(Span, Option<Span>)> = Vec::new();
            for part in parts.by_ref().take_while(|part| part.as_rule() != Rule::within) {
                match part.as_rule() {
                    Rule::variable => variables.push((self.span(&part), None)),
                    Rule::pair => {
                        let mut names = part.into_inner().map(|name| self.span(&name));
                        variables.extend(names.next().map(|first| (first, names.next_back())));
                    }
                    _ => {}
                }
            }
            let domains = self.members(parts.by_ref().take_while(|part| part.as_rule() != Rule::such_that))?;
            let condition = parts.next().map(|part| self.term(part)).transpose()?;
            for domain in domains {
                binders.extend(variables.iter().map(|&(variable, second)| Binder {
                    variable,
                    second,
                    domain,
                    condition: None,
                }));
            }
            if let Some(last) = binders.last_mut() {
                last.condition = condition;
            }
        }
        Ok(binders)
    }

    /// Reads values and ranges with commas between them, such as `1, 3..5`.
    fn members<'t>(&mut self, mut tokens: impl Iterator<Item = Token<'t>>) -> Result<Vec<Expr>> {
        let mut members = Vec::new();
        while let Some(token) = tokens.next() {
            let span = self.span(&token);
            match token.as_rule() {
                Rule::comma => {}
                Rule::dots => {
                    if let (Some(first), Some(last)) = (members.pop(), tokens.next()) {
                        let last = self.term(last)?;
                        let span = self.ast.span(first).to(self.ast.span(last));
                        members.push(self.ast.add(Kind::Range(first, last), span));
                    }
                }
                Rule::set => {
                    let inner = self.members(token.into_inner())?;
                    let row = self.ast.add_row(&inner);
                    members.push(self.ast.add(Kind::Set(row), span));
                }
                _ => members.push(self.operand(token)?),
            }
        }
        Ok(members)
    }
}
