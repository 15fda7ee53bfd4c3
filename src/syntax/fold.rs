//! From a flat row of pest pairs to a tree, by precedence and with a stack of our own.

use pest::iterators::Pair;

use super::ast::{Ast, Binder, Comprehension, Expr, Kind};
use super::nesting::{DEEPEST, too_deep};
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result, Span};
use crate::formula::{Bound, Notation, Op};
use crate::grammar::Rule;

pub type Token<'a> = Pair<'a, Rule>;

/// Builds the tree of one parsed part of a statement.
pub struct TreeBuilder<'a> {
    pub ast: &'a mut Ast,
    pub notes: &'a mut Vec<String>,
    pub budget: &'a Budget,
    /// Where the parsed part starts in the statement.
    pub offset: usize,
    pub depth: usize,
}

/// An operator that waits for the end of its last operand.
enum Pending {
    Not(Span),
    /// `exactly k of`, before a list.
    Count(Bound, Expr, Span),
    /// A big operator, whose body reaches as far right as it can.
    Big(Head, Vec<Binder>, Span),
    /// A connective, and the place of its first operand on the stack.
    Chain(Op, usize),
}

enum Head {
    Join(Op),
    Count(Bound, Expr),
}

/// One formula while it is being read. Each operand's span includes its brackets.
#[derive(Default)]
pub struct Stacks {
    pending: Vec<Pending>,
    operands: Vec<(Expr, Span)>,
}

impl Stacks {
    pub fn is_empty(&self) -> bool {
        self.operands.is_empty()
    }
}

impl TreeBuilder<'_> {
    pub fn span(&self, token: &Token) -> Span {
        let span = token.as_span();
        Span::new(self.offset + span.start(), self.offset + span.start() + span.as_str().trim_end().len())
    }

    /// Runs `fold` one level of nesting down.
    pub fn nested<T>(&mut self, fold: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let folded = if self.depth > DEEPEST { Err(too_deep()) } else { deeper(|| fold(self)) };
        self.depth -= 1;
        folded
    }

    /// The formulas in a row of tokens, which separators divide.
    pub fn formulas<'t>(&mut self, tokens: impl Iterator<Item = Token<'t>>, in_list: bool) -> Result<Vec<Expr>> {
        let mut found = Vec::new();
        let mut stacks = Stacks::default();
        for token in tokens {
            match token.as_rule() {
                Rule::comma => {}
                Rule::no_comma | Rule::after_bracket => self.check_missing_comma(&token, &stacks, in_list)?,
                _ => {
                    self.push(&mut stacks, token)?;
                    continue;
                }
            }
            found.extend(self.finish(&mut stacks));
        }
        found.extend(self.finish(&mut stacks));
        Ok(found)
    }

    /// Fails unless a comma may be left out at `token`.
    pub fn check_missing_comma(&self, token: &Token, stacks: &Stacks, in_list: bool) -> Result<()> {
        let start = self.span(token).start();
        let (before, after) = self.ast.source().split_at(start);
        let after_integer =
            stacks.operands.last().is_some_and(|&(last, _)| matches!(self.ast.kind(last), Kind::Integer(_)));
        let before_integer = token.as_rule() == Rule::no_comma && before.ends_with(char::is_whitespace);
        if after.starts_with(['(', '['])
            || in_list && before.trim_end().ends_with([')', ']'])
            || after_integer && before_integer
        {
            return Ok(());
        }
        let error = if after_integer && after.starts_with('-') {
            Error::syntax("there is no arithmetic here").with_hint("put a comma or a space between two numbers")
        } else {
            Error::syntax("expected a connective or a comma here")
        };
        Err(error.at(Span::new(start, start)))
    }

    /// Takes the next operand or operator of a formula.
    pub fn push(&mut self, stacks: &mut Stacks, token: Token) -> Result<()> {
        self.budget.tick()?;
        let span = self.span(&token);
        let op = match token.as_rule() {
            Rule::and => Op::And,
            Rule::or | Rule::vee => Op::Or,
            Rule::xor => Op::Xor,
            Rule::nand => Op::Nand,
            Rule::nor => Op::Nor,
            Rule::implies => Op::Implies,
            Rule::iff => Op::Iff,
            Rule::bar_dash => {
                if self.ast.source()[span.end()..].starts_with(' ') {
                    self.notes.push("|- is read as | ~ here; `entails?` and `prove` test an argument".into());
                }
                self.connective(stacks, Op::Or, span)?;
                stacks.pending.push(Pending::Not(Span::new(span.start() + 1, span.end())));
                return Ok(());
            }
            Rule::not | Rule::quantifier | Rule::counter => {
                stacks.pending.push(self.prefix(token, span)?);
                return Ok(());
            }
            _ => {
                stacks.operands.push((self.operand(token)?, span));
                return Ok(());
            }
        };
        self.connective(stacks, op, span)
    }

    /// The formula read so far, if any.
    pub fn finish(&mut self, stacks: &mut Stacks) -> Option<Expr> {
        while !stacks.pending.is_empty() {
            self.reduce(stacks);
        }
        stacks.operands.pop().map(|(expr, _)| expr)
    }

    fn connective(&mut self, stacks: &mut Stacks, op: Op, span: Span) -> Result<()> {
        loop {
            match stacks.pending.last() {
                Some(Pending::Not(_) | Pending::Count(..)) => self.reduce(stacks),
                Some(&Pending::Chain(earlier, _)) if earlier.level() > op.level() => self.reduce(stacks),
                Some(&Pending::Chain(earlier, _)) if earlier.level() == op.level() => {
                    if earlier == op && !matches!(op, Op::Nand | Op::Nor) {
                        return Ok(());
                    }
                    let [first, second] = [earlier, op].map(|op| Notation::Ascii.connective(op));
                    let message = format!("`{first}` beside `{second}` is grouped differently in different courses");
                    let fix = format!("add brackets: `(p {first} q) {second} r` or `p {first} (q {second} r)`");
                    return Err(Error::syntax(message).at(span).with_hint(fix));
                }
                _ => {
                    stacks.pending.push(Pending::Chain(op, stacks.operands.len().saturating_sub(1)));
                    return Ok(());
                }
            }
        }
    }

    fn reduce(&mut self, stacks: &mut Stacks) {
        let (Some(pending), Some(&(last, end))) = (stacks.pending.pop(), stacks.operands.last()) else {
            return;
        };
        let (kind, start) = match pending {
            Pending::Not(start) => (Kind::Not(last), start),
            Pending::Count(bound, k, start) => (Kind::Count(bound, k, last), start),
            Pending::Big(head, binders, start) => {
                let each = self.ast.add(Kind::Each(Box::new(Comprehension { binders, body: last })), start.to(end));
                match head {
                    Head::Join(op) => (Kind::Big(op, each), start),
                    Head::Count(bound, k) => (Kind::Count(bound, k, each), start),
                }
            }
            Pending::Chain(op, first) => {
                let row: Vec<Expr> = stacks.operands[first..].iter().map(|&(expr, _)| expr).collect();
                stacks.operands.truncate(first + 1);
                (Kind::Chain(op, self.ast.add_row(&row)), stacks.operands[first].1)
            }
        };
        stacks.operands.pop();
        stacks.operands.push((self.ast.add(kind, start.to(end)), start.to(end)));
    }

    fn prefix(&mut self, token: Token, span: Span) -> Result<Pending> {
        let (mut op, mut bound, mut k, mut binders) = (Op::And, Bound::Exactly, None, None);
        for part in token.into_inner() {
            match part.as_rule() {
                Rule::exists => op = Op::Or,
                Rule::atmost => bound = Bound::AtMost,
                Rule::atleast => bound = Bound::AtLeast,
                Rule::term => k = Some(self.term(part)?),
                Rule::binders => binders = Some(self.binders(part)?),
                _ => {}
            }
        }
        Ok(match (k, binders) {
            (None, None) => Pending::Not(span),
            (None, Some(binders)) => Pending::Big(Head::Join(op), binders, span),
            (Some(k), None) => Pending::Count(bound, k, span),
            (Some(k), Some(binders)) => Pending::Big(Head::Count(bound, k), binders, span),
        })
    }

    pub fn operand(&mut self, token: Token) -> Result<Expr> {
        let span = self.span(&token);
        let too_large =
            || Error::syntax("this number is too large").at(span).with_hint("numbers go up to about 9 * 10^18");
        let kind = match token.as_rule() {
            Rule::quoted => Kind::Quoted,
            Rule::truth => Kind::Constant(true),
            Rule::falsity => Kind::Constant(false),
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
}
