//! What follows a command's word: arguments, a turnstile, a valuation and options.

use std::rc::Rc;

use super::ast::{Ast, Expr, Kind};
use super::context::{Context, Function};
use super::doubtful_shapes;
use super::fold::{Stacks, Token, TreeBuilder};
use super::parse::parse;
use crate::grammar::Rule;

use crate::error::{Error, Result, Span};

/// The ways in which a command's arguments are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// Formulas, with commas between them.
    Formulas,
    /// Formulas, among which a turnstile can stand.
    Sequent,
    /// The same in a file, where `|-` with no space after it is `| ~`.
    SequentInFile,
    /// A formula, `with`, and what to put for its atoms.
    Valuation,
    /// Integer expressions.
    Numbers,
    /// Words and quoted text, taken as they are.
    Words,
    /// `NAME := FORMULA`.
    Definition,
    /// `NAME := INTEGER EXPRESSION`.
    Arithmetic,
}

/// The parsed arguments and options of one command.
pub struct Statement {
    pub(super) ast: Rc<Ast>,
    pub(super) arguments: Vec<Expr>,
    /// How many arguments stand before the turnstile, if there is one.
    pub turnstile: Option<usize>,
    /// After `with`: `A := F` has both sides, a literal only the first.
    pub(super) bindings: Vec<(Expr, Option<Expr>)>,
    /// The name that is defined, then its parameters.
    pub(super) signature: Vec<Span>,
    /// Each option's name and unparsed value.
    pub options: Vec<(Span, Span)>,
    pub notes: Vec<String>,
}

impl Statement {
    /// Parses `source[part]`.
    pub fn parse(grammar: Grammar, source: &Rc<str>, part: Span, context: &Context) -> Result<Self> {
        let Context { budget, functions, .. } = *context;
        let rule = match grammar {
            Grammar::Formulas | Grammar::Sequent | Grammar::SequentInFile | Grammar::Valuation => Rule::arguments,
            Grammar::Numbers => Rule::terms,
            Grammar::Words => Rule::words,
            Grammar::Definition => Rule::definition,
            Grammar::Arithmetic => Rule::arithmetic,
        };
        let (mut ast, mut notes) = (Ast::new(source.clone()), Vec::new());
        let mut builder = TreeBuilder { ast: &mut ast, notes: &mut notes, budget, offset: part.start(), depth: 0 };
        let mut stacks = Stacks::default();
        let part = if rule == Rule::arguments {
            fold_stretches(&mut builder, &mut stacks, source, part, functions)?
        } else {
            part
        };
        let tokens = parse(rule, source, part, functions)?;
        let (mut arguments, mut bindings, mut signature, mut options) = (vec![], vec![], vec![], vec![]);
        let mut turnstile = None;
        let turnstile_at = find_turnstile(grammar, &builder, tokens.clone());
        for token in tokens {
            let span = builder.span(&token);
            match token.as_rule() {
                Rule::turnstile | Rule::bar_dash if Some(span.start()) == turnstile_at => {
                    arguments.extend(builder.finish(&mut stacks));
                    turnstile = Some(arguments.len());
                    if token.as_rule() == Rule::bar_dash && source[span.end()..].starts_with('-') {
                        builder
                            .notes
                            .push("|-- is read as |- and a negation here; a space after it makes it one sign".into());
                    }
                }
                rule @ (Rule::turnstile | Rule::bar_dash) if rule == Rule::turnstile || stacks.is_empty() => {
                    let error = Error::syntax("a turnstile cannot stand here").at(span);
                    return Err(error.with_hint("an argument has one, as in `entails? p, p ==> q |= q`"));
                }
                Rule::no_comma => {
                    builder.check_missing_comma(&token, &stacks, false)?;
                    arguments.extend(builder.finish(&mut stacks));
                }
                Rule::comma => arguments.extend(builder.finish(&mut stacks)),
                Rule::word => arguments.push(builder.ast.add(Kind::Name, span)),
                Rule::quoted | Rule::term if rule != Rule::arguments && rule != Rule::definition => {
                    arguments.push(builder.operand(token)?);
                }
                Rule::signature => {
                    let names = token.into_inner().filter(|name| name.as_rule() == Rule::name);
                    signature.extend(names.map(|name| builder.span(&name)));
                }
                Rule::valuation if grammar == Grammar::Valuation => bindings = valuation(&mut builder, token)?,
                Rule::valuation => return Err(Error::syntax("`with` belongs to `eval` and `subst`").at(span)),
                Rule::option => {
                    let mut parts = token.into_inner().map(|part| builder.span(&part));
                    options.extend(parts.next().zip(parts.next()));
                }
                Rule::assign | Rule::EOI => {}
                _ => builder.push(&mut stacks, token)?,
            }
        }
        arguments.extend(builder.finish(&mut stacks));
        if !matches!(grammar, Grammar::Words | Grammar::Numbers) {
            notes.extend(doubtful_shapes::notes(&ast, &arguments));
        }
        Ok(Self { ast: Rc::new(ast), arguments, turnstile, bindings, signature, options, notes })
    }

    /// What to say if two of the arguments look like one.
    pub fn missing_comma(&self) -> Option<String> {
        doubtful_shapes::missing_comma(&self.ast, &self.arguments)
    }

    pub fn argument_spans(&self) -> impl Iterator<Item = Span> {
        self.arguments.iter().map(|&argument| self.ast.span(argument))
    }

    /// The arguments as text, without their quotes.
    pub fn words(&self) -> impl Iterator<Item = (String, Span)> {
        self.arguments.iter().map(|&word| match self.ast.kind(word) {
            Kind::Quoted => (super::ast::unquote(self.ast.text(word)), self.ast.span(word)),
            _ => (self.ast.text(word).to_owned(), self.ast.span(word)),
        })
    }
}

/// Where the turnstile starts. `|-` is the turnstile if no other sign is, and then only the last one with a space
/// before it, or else the last.
fn find_turnstile<'t>(
    grammar: Grammar,
    builder: &TreeBuilder,
    tokens: impl Iterator<Item = Token<'t>>,
) -> Option<usize> {
    if !matches!(grammar, Grammar::Sequent | Grammar::SequentInFile) {
        return None;
    }
    let (source, mut best) = (builder.ast.source(), None);
    for token in tokens.filter(|token| matches!(token.as_rule(), Rule::turnstile | Rule::bar_dash)) {
        let (span, is_sure) = (builder.span(&token), token.as_rule() == Rule::turnstile);
        let (before, after) = (&source[..span.start()], &source[span.end()..]);
        let stands_apart = after.starts_with(char::is_whitespace) || before.trim_start().is_empty();
        if is_sure || stands_apart || grammar == Grammar::Sequent {
            best = best.max(Some((is_sure, before.ends_with(char::is_whitespace), span.start())));
        }
    }
    best.map(|(.., start)| start)
}

/// Reads the start of a very long formula a stretch at a time, and gives the part that is left.
///
/// pest keeps 80 bytes for each token. In stretches they stay in the processor's cache, and the budget gets polled.
fn fold_stretches(
    builder: &mut TreeBuilder,
    stacks: &mut Stacks,
    source: &str,
    mut part: Span,
    functions: &[Function],
) -> Result<Span> {
    const STRETCH: usize = 1 << 15;
    while part.range().len() > STRETCH {
        let window = Span::new(part.start(), source.floor_char_boundary(part.start() + STRETCH));
        let Some(stretch) = parse(Rule::stretch, source, window, functions)?.next() else { break };
        let (length, tokens) = (stretch.as_str().len(), stretch.into_inner());
        if tokens.peek().is_none() {
            break;
        }
        for token in tokens {
            builder.push(stacks, token)?;
        }
        part = Span::new(part.start() + length, part.end());
        builder.offset = part.start();
    }
    Ok(part)
}

fn valuation(builder: &mut TreeBuilder, token: Token) -> Result<Vec<(Expr, Option<Expr>)>> {
    let mut bindings = Vec::new();
    for binding in token.into_inner().filter(|part| part.as_rule() == Rule::binding) {
        let mut tokens = binding.into_inner();
        let left = builder.formulas(tokens.by_ref().take_while(|token| token.as_rule() != Rule::assign), false)?;
        let right = builder.formulas(tokens, false)?;
        bindings.extend(left.first().map(|&left| (left, right.first().copied())));
    }
    Ok(bindings)
}
