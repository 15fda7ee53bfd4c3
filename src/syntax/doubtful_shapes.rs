//! Notes on formulas that parse, but perhaps not as their author meant. One pass over the tree finds them.

use itertools::Itertools;

use super::ast::{Ast, Expr, Kind};

use crate::formula::{Notation, Op};
use crate::grammar::{Rule, is_exactly, pairs};
use crate::words::clipped;

/// The notes on the formulas `arguments` and on all their parts.
pub fn notes(ast: &Ast, arguments: &[Expr], notation: Notation) -> Vec<String> {
    let note = |expr: Expr| match *ast.kind(expr) {
        Kind::Chain(op @ (Op::Implies | Op::Iff), row) => Chain { ast, op, operands: ast.row(row), notation }.note(),
        Kind::List(row) if ast.row(row).iter().all(|&member| literals(ast, member).is_some()) => None,
        Kind::List(row) => missing_comma(ast, ast.row(row)).or_else(|| loose_clause(ast, ast.row(row))),
        Kind::Call(row) => missing_comma(ast, &ast.row(row)[1..]),
        _ => None,
    };
    ast.expressions()
        .filter_map(note)
        .chain(missing_comma(ast, arguments))
        .chain(loose_clause(ast, arguments))
        .take(20)
        .collect()
}

/// The text between two neighbours, which has the brackets around each.
fn between(ast: &Ast, left: Expr, right: Expr) -> &str {
    ast.source().get(ast.span(left).end()..ast.span(right).start()).unwrap_or("")
}

/// A note on the first two items that touch with no comma, as in `a[0]` and `(p|q)(~p|r)`. Two lists may touch.
pub fn missing_comma(ast: &Ast, items: &[Expr]) -> Option<String> {
    let is_list = |expr| matches!(ast.kind(expr), Kind::List(_));
    let is_formula =
        |expr| matches!(ast.kind(expr), Kind::Name | Kind::Not(_) | Kind::Chain(..) | Kind::Call(_) | Kind::List(_));
    let (&left, &right) = items.iter().tuple_windows().find(|&(&left, &right)| {
        between(ast, left, right).bytes().all(|byte| matches!(byte, b'(' | b')'))
            && !(is_list(left) && is_list(right))
            && is_formula(left)
            && is_formula(right)
    })?;
    let (first, second) = (ast.text(left), ast.text(right));
    let name = &first[first.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
    let index = second.strip_prefix('[').and_then(|rest| rest.split_once(']')).map(|(index, _)| clipped(index));
    if let Some(index) = index.filter(|_| !name.is_empty() && between(ast, left, right).is_empty()) {
        let name = clipped(name);
        return Some(format!("{name}[{index}] is two items; an indexed atom is written {name}({index})"));
    }
    // Only the brackets that were typed are shown. More would change what "and" joins, as in `(p|q)(~p|r) -> s`.
    let as_typed = |item: &str, bracket: char| {
        if between(ast, left, right).contains(bracket) { format!("({})", clipped(item)) } else { clipped(item).into() }
    };
    let (first, second) = (as_typed(first, ')'), as_typed(second, '('));
    Some(format!("{first}{second} is two items; if you mean \"and\", write {first} & {second}"))
}

/// The members of `expr`, if it is a list of literals such as `[p, ~q]`.
fn literals(ast: &Ast, expr: Expr) -> Option<&[Expr]> {
    let is_atom = |expr| matches!(ast.kind(expr), Kind::Name | Kind::Call(_) | Kind::Quoted | Kind::Integer(_));
    let is_literal = |&expr: &Expr| is_atom(expr) || matches!(*ast.kind(expr), Kind::Not(atom) if is_atom(atom));
    let Kind::List(row) = *ast.kind(expr) else { return None };
    ast.row(row).iter().all(is_literal).then(|| ast.row(row))
}

/// A note on `{p, q}` beside another set, where it looks like a clause but is in no set of clauses.
fn loose_clause(ast: &Ast, items: &[Expr]) -> Option<String> {
    let is_set = |&&item: &&Expr| matches!(ast.kind(item), Kind::List(_)) && ast.text(item).ends_with('}');
    let is_in_set =
        items.last().is_some_and(|&last| ast.source()[ast.span(last).end()..].trim_start().starts_with('}'));
    let mut sets = items.iter().filter(is_set);
    let clause = sets.clone().find(|&&set| literals(ast, set).is_some_and(|members| members.len() > 1))?;
    (is_in_set && items.len() > 1 || sets.nth(1).is_some()).then(|| {
        format!(
            "{} is read as an \"and\" here; clauses stand in one set, as in {{{{p, q}}, {{~p}}}}",
            clipped(ast.text(*clause))
        )
    })
}

/// What stands between two operands of a chain, such as `) -> (`: the sign, and whether brackets close before it and
/// open after it.
struct Gap<'a> {
    closes: bool,
    sign: &'a str,
    opens: bool,
}

impl<'a> Gap<'a> {
    fn new(text: &'a str) -> Self {
        if !text.contains(['#', '$', '\\']) {
            let sign = text.trim_matches(|c: char| matches!(c, '(' | ')' | '{' | '}') || c.is_whitespace());
            return Self { closes: text.contains(')'), sign, opens: text.contains('(') };
        }
        let mut gap = Self { closes: false, sign: "", opens: false };
        for token in pairs(Rule::gap, text).into_iter().flatten() {
            match token.as_rule() {
                Rule::closing => gap.closes = true,
                Rule::opening => gap.opens = true,
                _ => gap.sign = token.as_str(),
            }
        }
        gap
    }
}

/// Operands with arrows of one kind between them, as in `p -> q -> r`.
struct Chain<'a> {
    ast: &'a Ast,
    op: Op,
    operands: &'a [Expr],
    notation: Notation,
}

impl<'a> Chain<'a> {
    /// The sign after each operand but the last, as it is spelled.
    fn signs(&self) -> impl Iterator<Item = &'a str> {
        self.operands.iter().tuple_windows().map(|(&left, &right)| Gap::new(between(self.ast, left, right)).sign)
    }

    fn is_bracketed(&self, index: usize) -> bool {
        match index {
            0 => Gap::new(between(self.ast, self.operands[0], self.operands[1])).closes,
            _ => Gap::new(between(self.ast, self.operands[index - 1], self.operands[index])).opens,
        }
    }

    /// The operand at this index, if it is an implication with no brackets around it.
    fn bare_implication(&self, index: usize) -> Option<Chain<'a>> {
        let Kind::Chain(Op::Implies, row) = *self.ast.kind(self.operands[index]) else { return None };
        (!self.is_bracketed(index)).then(|| Chain { op: Op::Implies, operands: self.ast.row(row), ..*self })
    }

    /// A note on how the chain is grouped, if books differ on that, as they do for `p → q ⇒ r` and `p → q ↔ r`.
    fn note(&self) -> Option<String> {
        let first = self.signs().next()?;
        // A word is the same in any case, but `\Rightarrow` is another sign than `\rightarrow`.
        let is_same = |sign: &str| sign == first || !first.starts_with('\\') && sign.eq_ignore_ascii_case(first);
        if let Some(other) = self.signs().skip(1).find(|sign| !is_same(sign)) {
            return Some(format!(
                "{first} and {other} are one connective, so this is read as {}; add brackets",
                self.nested()
            ));
        }
        if self.op != Op::Iff {
            return None;
        }
        if self.operands.len() > 2 && is_exactly(Rule::same_sign, first) {
            return Some(format!(
                "a chain of {first} is read as {}, and not as equal steps; `equiv?` reads it as steps, as does `set course rosen`",
                self.nested()
            ));
        }
        // A course that ranks the two arrows alike groups `p → q ↔ r` otherwise. One in which `⇒` means "it follows
        // that" also groups `p ↔ q ⇒ r` otherwise.
        let last = self.operands.len() - 1;
        let says_follows = |inner: Chain| {
            !first.contains('=')
                && !is_exactly(Rule::same_sign, first)
                && inner.signs().any(|sign| is_exactly(Rule::follows_sign, sign))
        };
        let is_doubtful = (0..last).any(|index| self.bare_implication(index).is_some())
            || self.bare_implication(last).is_some_and(says_follows);
        let [implies, iff] = [Op::Implies, Op::Iff].map(|op| self.notation.connective(op));
        is_doubtful.then(|| {
            format!("{implies} binds tighter than {iff}, so this is read as {}", self.shown().join(&format!(" {iff} ")))
        })
    }

    /// The first few operands, with brackets around each that has an arrow of its own.
    fn shown(&self) -> Vec<String> {
        let text = |(index, &operand): (usize, &Expr)| {
            let has_arrow = matches!(self.ast.kind(operand), Kind::Chain(Op::Implies, _));
            let text = clipped(self.ast.text(operand));
            if has_arrow || self.is_bracketed(index) { format!("({text})") } else { text.into_owned() }
        };
        self.operands.iter().enumerate().take(4).map(text).chain(self.operands.get(4).map(|_| "...".into())).collect()
    }

    /// The chain with the brackets that it is read with.
    fn nested(&self) -> String {
        let (shown, sign) = (self.shown(), self.notation.connective(self.op));
        let (inner, last) = shown.split_at(shown.len() - 1);
        format!("{} {sign} {}{}", inner.join(&format!(" {sign} (")), last.concat(), ")".repeat(inner.len() - 1))
    }
}
