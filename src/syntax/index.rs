//! The values of indices and conditions.

use super::ast::{Arithmetic, Comparison, Expr, Kind, unquote};
use super::definitions::Meaning;
use super::expand::{Expander, Scope};
use super::value::Value;
use crate::error::{Error, Result};
use crate::formula::{Op, natural_order};
use crate::words::clipped;

impl Expander<'_, '_> {
    /// The value of an index such as `i + 1` or `red`, which is a number or a name. A name that is defined as a formula
    /// stays a name here.
    pub(super) fn index(&mut self, scope: &Scope, expr: Expr) -> Result<Value> {
        let text = scope.ast.text(expr);
        match *scope.ast.kind(expr) {
            Kind::Integer(number) => Ok(Value::Integer(number)),
            Kind::Quoted => Ok(Value::Text(unquote(text).into())),
            Kind::Name => match (scope.variable(text), scope.meaning(text)) {
                (Some(value), _) | (None, Some(Meaning::Value(value @ Value::Integer(_), _))) => Ok(value.clone()),
                (None, Some(Meaning::Failed(error))) => Err(error.clone()),
                _ => Ok(Value::Name(text.into())),
            },
            _ => self.nested(scope.ast.span(expr), |this| this.arithmetic(scope, expr)).map(Value::Integer),
        }
    }

    pub(super) fn integer(&mut self, scope: &Scope, expr: Expr) -> Result<i64> {
        let number = match self.index(scope, expr)? {
            Value::Name(name) => {
                let name = clipped(&name);
                Err(Error::usage(format!("`{name}` is not a number, because nothing binds it"))
                    .with_hint(format!("bind it with `forall {name} in 1..3: ...` or `define {name} := 3`")))
            }
            other => other.integer(),
        };
        number.map_err(|error| error.at(scope.ast.span(expr)))
    }

    /// Whether a term starts with something that has a number for its value.
    pub(super) fn is_number(&mut self, scope: &Scope, mut expr: Expr) -> bool {
        while let Kind::Negative(first) | Kind::Arithmetic(_, first, _) = *scope.ast.kind(expr) {
            expr = first;
        }
        !matches!(scope.ast.kind(expr), Kind::Name | Kind::Quoted)
            || matches!(self.index(scope, expr), Ok(Value::Integer(_)))
    }

    fn arithmetic(&mut self, scope: &Scope, expr: Expr) -> Result<i64> {
        self.context.budget.tick()?;
        let result = match *scope.ast.kind(expr) {
            Kind::Negative(operand) => self.integer(scope, operand)?.checked_neg(),
            Kind::Absolute(operand) => self.integer(scope, operand)?.checked_abs(),
            Kind::Arithmetic(op, left, right) => match (op, self.integer(scope, left)?, self.integer(scope, right)?) {
                (Arithmetic::Add, a, b) => a.checked_add(b),
                (Arithmetic::Subtract, a, b) => a.checked_sub(b),
                (Arithmetic::Multiply, a, b) => a.checked_mul(b),
                (_, _, 0) => return Err(Error::usage("this divides by zero")),
                (Arithmetic::Divide, a, b) => a.checked_div_euclid(b),
                (Arithmetic::Remainder, a, b) => a.checked_rem_euclid(b),
            },
            _ => {
                let error = Error::syntax("an index is a whole number or a name");
                let before = &scope.ast.source()[..scope.ast.span(expr).start()];
                let head = before.trim_end_matches('(').rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
                if let Some(left) = head.strip_suffix(['v', 'V']).filter(|left| left.chars().count() == 1) {
                    return Err(error.with_hint(format!("for \"or\" put spaces around v, as in `{left} v (...)`")));
                }
                return Err(
                    error.with_hint("to use formulas as arguments, define the name first: `define f(a, b) := ...`")
                );
            }
        };
        result.ok_or_else(|| Error::usage("this arithmetic overflows").with_hint("numbers go up to about 9 * 10^18"))
    }

    pub(super) fn holds(&mut self, scope: &Scope, condition: Expr) -> Result<bool> {
        self.nested(scope.ast.span(condition), |this| match *scope.ast.kind(condition) {
            Kind::Not(operand) => Ok(!this.holds(scope, operand)?),
            Kind::Chain(op, row) => {
                for &operand in scope.ast.row(row) {
                    if this.holds(scope, operand)? == (op == Op::Or) {
                        return Ok(op == Op::Or);
                    }
                }
                Ok(op == Op::And)
            }
            Kind::Compare(comparison, left, right) => this.compare(scope, comparison, left, right),
            _ => Err(Error::syntax("expected a comparison, such as i < j or i != j")),
        })
    }

    fn compare(&mut self, scope: &Scope, comparison: Comparison, left: Expr, right: Expr) -> Result<bool> {
        let is_bound = |expr| scope.variable(scope.ast.text(expr)).is_some();
        let order = match (self.index(scope, left)?, self.index(scope, right)?) {
            (Value::Integer(a), Value::Integer(b)) => a.cmp(&b),
            (Value::Name(a) | Value::Text(a), Value::Name(b) | Value::Text(b)) if is_bound(left) || is_bound(right) => {
                natural_order(&a, &b)
            }
            (a, b) if is_bound(left) && is_bound(right) => natural_order(&a.label()?, &b.label()?),
            _ => self.integer(scope, left)?.cmp(&self.integer(scope, right)?),
        };
        Ok(match comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        })
    }
}
