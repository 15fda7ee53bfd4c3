//! Reading where atoms are letters: products such as `AB'` and `A(B+C)`, row lists, and `F(A,B) =` before them.

use itertools::Itertools;

use super::ast::{Expr, Kind, RowList};
use super::context::Function;
use super::definitions::Meaning;
use super::fold::{Infix, Stacks, Token, TreeBuilder};
use super::parse::parse;
use super::value::Value;
use crate::error::{Error, Result, Span};
use crate::formula::{Atoms, Op, RowNumber, first_letter, is_word, plain_name, under_bar};
use crate::grammar::Rule;
use crate::words::clipped;

/// Whether a name is one that books give to a function or an output, and not to an input.
fn is_output(name: &str) -> bool {
    name.starts_with(['F', 'G', 'H', 'Y', 'Z', 'f', 'g', 'h']) || is_word(name)
}

impl TreeBuilder<'_> {
    fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.definitions.get(name).map(|definition| &definition.meaning)
    }

    fn is_among(&self, names: &[Span], name: &str) -> bool {
        names.iter().any(|&other| self.ast.slice(other) == name)
    }

    fn is_callable(&self, name: &str) -> bool {
        matches!(self.meaning(name), Some(Meaning::Template(_) | Meaning::Failed(_)))
            || Function::find(self.context.functions, name).is_some()
    }

    /// Takes a name such as `AB` as the product of its letters, unless the whole name is defined, bound or a function.
    pub fn push_letters(&mut self, stacks: &mut Stacks, span: Span) -> Result<()> {
        let source = self.ast.source().clone();
        let name = &source[span.range()];
        let names_output = stacks.is_empty() && is_word(name) && source[span.end()..].trim_start().starts_with("= ");
        let is_bound = self.is_among(&self.variables, name) || self.is_among(&self.signature, name);
        if names_output || is_bound || self.meaning(name).is_some() || self.is_callable(name) {
            stacks.operands.push((self.ast.add(Kind::Name, span), span));
            return Ok(());
        }
        let mut letters = Vec::new();
        let mut start = span.start();
        while start < span.end() {
            self.context.budget.tick()?;
            let letter = first_letter(&source[start..span.end()]).ok_or_else(|| {
                Error::syntax("an atom is a letter with any digits here")
                    .at(span)
                    .with_hint(format!("for one atom write \"{}\", with the quotes", clipped(name)))
            })?;
            let letter_span = Span::new(start, start + letter.len());
            if start > span.start() {
                self.infix(stacks, Infix::Connective(Op::And), letter_span)?;
            }
            stacks.operands.push((self.ast.add(Kind::Name, letter_span), letter_span));
            letters.push(letter);
            start = letter_span.end();
        }
        let is_barred = |letter: &str| under_bar(letter).is_some();
        let has_vee =
            letters.len() > 2 && name.contains('v') && name.replace('v', "").chars().all(|c| !c.is_lowercase());
        if let Some(letter) = letters.iter().find(|letter| self.meaning(letter).is_some() && !is_output(letter)) {
            self.notes.push(format!("the {letter} in {} is the one that is defined", clipped(name)));
        }
        let advice = if is_word(name) {
            format!("for one atom write \"{}\", with the quotes", clipped(name))
        } else if has_vee {
            "for \"or\" write +".to_owned()
        } else if letters.array_windows().any(|[a, b]| is_barred(a) && is_barred(b)) {
            "for one bar above both write (AB)'".to_owned()
        } else {
            return Ok(());
        };
        self.notes.push(format!("{} is read as {}; {advice}", clipped(name), clipped(&letters.join("·"))));
        Ok(())
    }

    /// Takes a `v` before a space as "or". It adds a note where the atom `v` may be meant, as in `uv w` and `u v w`.
    pub fn vee(&mut self, span: Span) -> Infix {
        let (before, after) = (&self.ast.source()[..span.start()], &self.ast.source()[span.end()..]);
        let (before, after) = (before.trim_end(), after.trim_start());
        if before.len() == span.start() || before.ends_with(['u', 'U']) || after.starts_with(['w', 'W']) {
            self.notes.push("v is read as \"or\" here; for the atom leave no space after it".into());
        }
        Infix::Connective(Op::Or)
    }

    /// Whether `F(A)` at `call` is a function of one input: one that is defined, or one that `=` is about to name.
    fn has_one_input(&self, stacks: &Stacks, callee: Span, call: Span) -> bool {
        let (name, source) = (self.ast.slice(callee), self.ast.source());
        let input = source[callee.end()..call.end()].trim_matches(['(', ')', ' ']);
        let is_heading = stacks.is_empty()
            && self.depth == 0
            && (is_word(name) || first_letter(name) == Some(name) && !source[call.end()..].contains(name))
            && first_letter(input) == Some(input)
            && source[call.end()..].trim_start().starts_with('=');
        let inputs = self.meaning(name).and_then(Meaning::inputs);
        is_heading || inputs.is_some_and(|inputs| inputs.len() == 1)
    }

    /// Whether the term of an argument is a number, and not a sum or a product of atoms.
    fn is_number(&self, term: &Token) -> bool {
        let mut names = term.clone().into_inner().flatten().filter(|part| part.as_rule() == Rule::variable).peekable();
        let is_number = |name: &str| matches!(self.meaning(name), Some(Meaning::Value(Value::Integer(_), _)));
        match names.peek() {
            None => {
                term.as_str().contains(|c| matches!(c, '2'..='9'))
                    || term.as_str().trim().parse::<u64>().is_ok_and(|n| n > 1)
            }
            Some(_) => names.all(|name| self.is_among(&self.variables, name.as_str()) || is_number(name.as_str())),
        }
    }

    /// Takes `A(B+C)` as a product, and `cnf(A+B)`, `P(i)` and `Q(1,2)` as calls.
    pub fn push_call_or_product(&mut self, stacks: &mut Stacks, token: Token) -> Result<()> {
        let (span, mut parts) = (self.span(&token), token.into_inner());
        let Some(callee) = parts.next().map(|callee| self.span(&callee)) else { return Ok(()) };
        let is_callable = self.is_callable(self.ast.slice(callee)) || self.has_one_input(stacks, callee, span);
        let mut arguments = Vec::new();
        let is_indexed = parts.peek().is_none()
            || parts
                .clone()
                .any(|part| part.as_rule() == Rule::comma || part.as_rule() == Rule::term && self.is_number(&part));
        let mut inner = Stacks::default();
        self.nested(|this| {
            for part in parts {
                if part.as_rule() == Rule::term && (is_callable || !is_indexed) && !this.is_number(&part) {
                    this.push_as_formula(&mut inner, this.span(&part))?;
                } else if this.take(&mut inner, part, false)? {
                    arguments.extend(this.finish(&mut inner));
                }
            }
            Ok(())
        })?;
        arguments.extend(self.finish(&mut inner));
        if let ([factor], false) = (&arguments[..], is_callable || is_indexed) {
            let brackets = Span::new(callee.end(), span.end());
            self.push_letters(stacks, callee)?;
            self.infix(stacks, Infix::Connective(Op::And), brackets)?;
            stacks.operands.push((*factor, brackets));
        } else {
            arguments.insert(0, self.ast.add(Kind::Name, callee));
            let row = self.ast.add_row(&arguments);
            stacks.operands.push((self.ast.add(Kind::Call(row), span), span));
        }
        Ok(())
    }

    /// Reads an argument such as `A+BC`, which was parsed as a term, again as a formula. A term has no call in it, so
    /// nothing is read a third time.
    fn push_as_formula(&mut self, stacks: &mut Stacks, term: Span) -> Result<()> {
        let (source, outside) = (self.ast.source().clone(), std::mem::replace(&mut self.offset, term.start()));
        for token in parse(Rule::lettered_arguments, &source, term, self.context)? {
            match token.as_rule() {
                Rule::EOI => {}
                Rule::slash | Rule::no_comma => return Err(Error::syntax("expected a formula or a number").at(term)),
                _ => self.push(stacks, token)?,
            }
        }
        self.offset = outside;
        Ok(())
    }

    /// Whether two lists touch at `token`, as in `[[A, B][C]]`. They are then two items, and no product.
    pub fn parts_lists(&self, token: &Token, stacks: &Stacks) -> bool {
        let Some(&(last, _)) = stacks.operands.last() else { return false };
        let is_clause =
            |members: &[Expr]| members.len() != 1 || matches!(self.ast.kind(members[0]), Kind::Integer(2..));
        matches!(*self.ast.kind(last), Kind::List(row) if is_clause(self.ast.row(row)))
            && self.ast.source()[self.span(token).start()..].starts_with(['[', '{'])
    }

    /// The rows of `(1, 3-5)`.
    fn row_numbers(&self, numbers: Token) -> Result<Vec<RowNumber>> {
        let mut found = Vec::new();
        for rows in numbers.into_inner().filter(|part| part.as_rule() == Rule::rows) {
            let span = self.span(&rows);
            let ends: Vec<u64> = (rows.into_inner().map(|end| end.as_str().parse()).try_collect())
                .map_err(|_| Error::syntax("this number is too large").at(span))?;
            let (Some(&first), Some(&last)) = (ends.first(), ends.last()) else { continue };
            if last < first {
                return Err(Error::syntax("a range of rows starts with its lowest").at(span));
            }
            for row in first..=last {
                self.context.budget.allow_nodes(found.len())?;
                found.push(RowNumber(row));
            }
        }
        Ok(found.into_iter().unique().collect())
    }

    pub fn row_list(&mut self, token: Token) -> Result<Kind> {
        let (mut list, mut is_free) = (RowList { outer: None, rows: Vec::new(), dont_care: Vec::new() }, false);
        for part in token.into_inner() {
            match part.as_rule() {
                Rule::sum => list.outer = Some(Op::Or),
                Rule::product => list.outer = Some(Op::And),
                Rule::dont_care => is_free = true,
                Rule::numbers if is_free => list.dont_care = self.row_numbers(part)?,
                Rule::numbers => list.rows = self.row_numbers(part)?,
                _ => {}
            }
        }
        let width = list.rows.iter().chain(&list.dont_care).map(|row| row.width()).max().unwrap_or(0).max(1);
        self.ast.row_width = self.ast.row_width.max(Some(width));
        Ok(Kind::Rows(Box::new(list)))
    }

    /// The node for formulas with `=` or `≡` between them. Where atoms are letters, the first may only be a name for
    /// the second, as in `F = A + B`.
    pub fn equation(&mut self, mut sides: Vec<Expr>) -> Kind {
        if let Some(mut named) = self.heading(&sides) {
            let name = self.ast.text(named[0]);
            if !self.may_define && named.len() == 1 && !is_output(name) {
                let (name, iff) = (clipped(name), self.context.notation.connective(Op::Iff));
                self.notes
                    .push(format!("`{name} =` only names the formula here; for an equation write `{name} {iff}`"));
            }
            named.push(sides[1]);
            let (named, span) =
                (Kind::Named(self.ast.add_row(&named)), self.ast.span(sides[0]).to(self.ast.span(sides[1])));
            if sides.len() == 2 {
                return named;
            }
            sides.splice(..2, [self.ast.add(named, span)]);
        }
        Kind::Links(self.ast.add_row(&sides))
    }

    /// The name and the inputs that the first side of an equation gives to the second, as in `F(A,B,C) = ...` and
    /// `F = ...`. It is `None` if the second side uses the name, or if the equation is a question.
    fn heading(&self, sides: &[Expr]) -> Option<Vec<Expr>> {
        let is_question = self.is_link.is_some() && sides.len() == 2;
        if self.context.dialect.atoms != Atoms::Letters || self.depth > 0 || is_question {
            return None;
        }
        let is_name = |&expr: &Expr| matches!(self.ast.kind(expr), Kind::Name);
        let heading = match *self.ast.kind(sides[0]) {
            Kind::Call(row) if self.ast.row(row).iter().all(is_name) => self.ast.row(row).to_vec(),
            Kind::Name => vec![sides[0]],
            _ => return None,
        };
        let (name, body) = (plain_name(self.ast.text(heading[0])), self.ast.span(sides[1]));
        let is_in_body = |&expr: &Expr| is_name(&expr) && body.range().contains(&self.ast.span(expr).start());
        let is_used = self.ast.expressions().filter(is_in_body).any(|expr| plain_name(self.ast.text(expr)) == name);
        let is_literal = |expr: Expr| match *self.ast.kind(expr) {
            Kind::Not(operand) => is_name(&operand),
            ref kind => matches!(kind, Kind::Name | Kind::Integer(_) | Kind::Constant(_)),
        };
        let is_compared = heading.len() == 1
            && (sides.len() > 2 && self.meaning(&name).is_some() || !self.may_define && is_literal(sides[1]));
        (!is_used && !is_compared && !self.is_callable(&name)).then_some(heading)
    }
}
