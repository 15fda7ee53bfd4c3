//! From the pest pair of one operand to its tree.

use super::ast::{Expr, Kind};
use super::fold::{Stacks, Token, TreeBuilder, usual_connective};
use crate::error::{Error, Result};
use crate::formula::{CourseSign, Op};
use crate::grammar::Rule;

impl TreeBuilder<'_> {
    pub fn operand(&mut self, token: Token) -> Result<Expr> {
        let span = self.span(&token);
        let too_large =
            || Error::syntax("this number is too large").at(span).with_hint("numbers go up to about 9 * 10^18");
        let kind = match token.as_rule() {
            Rule::quoted => Kind::Quoted,
            Rule::truth => Kind::Constant(true),
            Rule::falsity => Kind::Constant(false),
            Rule::absurd => self.require(CourseSign::Absurd, span).map(|()| Kind::Constant(false))?,
            Rule::prefix_form => return self.prefix_form(token),
            Rule::row_list => self.row_list(token)?,
            Rule::integer => Kind::Integer(token.as_str().parse().map_err(|_| too_large())?),
            Rule::decimal => Kind::Decimal(token.as_str().parse().map_err(|_| too_large())?),
            Rule::term | Rule::condition => return self.term(token),
            Rule::group => {
                let inner = self.nested(|this| this.formulas(token.into_inner(), false))?;
                return inner.first().copied().ok_or_else(|| Error::syntax("expected a formula").at(span));
            }
            Rule::list => {
                let members = self.nested(|this| this.formulas(token.into_inner(), true))?;
                Kind::List(self.ast.add_row(&members))
            }
            Rule::spaced_call => {
                let parts = token.into_inner().filter(|part| part.as_rule() != Rule::comma);
                let row = parts.map(|part| self.operand(part)).collect::<Result<Vec<_>>>()?;
                Kind::Call(self.ast.add_row(&row))
            }
            Rule::call => {
                let mut parts = token.into_inner();
                let mut row = Vec::from_iter(parts.next().map(|callee| self.ast.add(Kind::Name, self.span(&callee))));
                row.extend(self.nested(|this| this.formulas(parts, false))?);
                Kind::Call(self.ast.add_row(&row))
            }
            _ => Kind::Name,
        };
        Ok(self.ast.add(kind, span))
    }

    /// Reads a prefix form such as `(and A B C)`. The token is what stands inside the brackets.
    fn prefix_form(&mut self, token: Token) -> Result<Expr> {
        let (span, mut parts) = (self.span(&token), token.into_inner());
        let head = parts.next().and_then(|head| Some((usual_connective(head.as_rule())?, head.as_str())));
        let (op, word) = head.ok_or_else(|| Error::syntax("expected a connective").at(span))?;
        let (mut operands, mut stacks) = (Vec::new(), Stacks::default());
        for part in parts.filter(|part| part.as_rule() != Rule::comma) {
            self.push(&mut stacks, part)?;
            if !stacks.is_empty() {
                operands.extend(self.finish(&mut stacks));
            }
        }
        let is_word = word.starts_with(char::is_alphabetic);
        let kind = match (op, &operands[..]) {
            (Op::And | Op::Or, []) if is_word => Kind::Constant(op == Op::And),
            (Op::And | Op::Or | Op::Xor, &[only]) if is_word => return Ok(only),
            (Op::And | Op::Or | Op::Xor, [_, _, ..]) | (_, [_, _]) => Kind::Chain(op, self.ast.add_row(&operands)),
            _ => {
                let error = Error::syntax(format!("`{word}` takes two formulas, but has {} here", operands.len()));
                let sign = self.context.notation.connective(op);
                return Err(error.at(span).with_hint(format!("write `(p {sign} q)`, or `({word} p q)`")));
            }
        };
        Ok(self.ast.add(kind, span))
    }
}
