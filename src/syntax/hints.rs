//! Why a line did not parse, in a student's words, with the fix.

use std::ops::Range;

use super::context::{Context, Function};
use super::course_signs::{SLASH_FOR_NOT, unread};
use super::paths::looks_like_file;
use super::scan::{Lexeme, lexemes};
use crate::error::{Error, Span};
use crate::formula::CourseSign;
use crate::grammar::{Rule, starts_with, starts_with_connective};
use crate::words::clipped;

/// The error for a parse of `source[part]` that got as far as `offset` and wanted one of `expected` there.
pub fn explain(source: &str, part: Span, offset: usize, expected: &[Rule], context: &Context) -> Error {
    let functions = context.functions;
    let in_source = |start: usize| {
        move |(lexeme, range): (Lexeme, Range<usize>)| (lexeme, Span::new(start + range.start, start + range.end))
    };
    let is_no_comment = |(lexeme, _): &(Lexeme, _)| *lexeme != Lexeme::Comment;
    let next = lexemes(&source[offset..part.end()]).find(is_no_comment).map(in_source(offset));
    let mut open = Vec::new();
    let mut recent = [None; 3];
    for (lexeme, span) in lexemes(&source[part.start()..offset]).filter(is_no_comment).map(in_source(part.start())) {
        match lexeme {
            Lexeme::Open => open.push(span),
            Lexeme::Close => drop(open.pop()),
            _ => {}
        }
        recent = [Some(span), recent[0], recent[1]];
    }
    let failure = ParseFailure { source, recent, open: open.pop(), expected, functions };
    if let Some(error) = unquoted_file(source, part, offset, functions) {
        return error;
    }
    let is_prime = |&span: &Span| starts_with(Rule::prime, &source[span.range()]);
    if let Some(prime) = recent[0].filter(is_prime).filter(|_| !context.dialect.reads(CourseSign::Prime)) {
        return unread(Some(CourseSign::Prime), source, prime);
    }
    let has_primes = context.dialect.reads(CourseSign::Prime);
    match next {
        Some((lexeme, span)) if has_primes && source[span.range()].starts_with('/') => {
            failure.before(lexeme, span).at(span).with_hint(SLASH_FOR_NOT)
        }
        Some((lexeme, span))
            if !context.is_in_file && [":=", "≔"].iter().any(|sign| source[span.range()].starts_with(sign)) =>
        {
            failure
                .before(lexeme, span)
                .at(span)
                .with_hint("to name a formula, start the line with `define`, as in `define F := p & q`")
        }
        Some((lexeme, span)) => failure.before(lexeme, span).at(span),
        None => failure.at_end(offset),
    }
}

/// The error for a file's name with no quotes, as in `sat? hole6.cnf`, if the parser stopped inside one.
pub fn unquoted_file(source: &str, part: Span, offset: usize, functions: &[Function]) -> Option<Error> {
    let is_in_name = |c: char| !c.is_whitespace() && !"(),\"“”".contains(c);
    let start = part.start() + source[part.start()..offset].trim_end_matches(is_in_name).len();
    let end = part.end() - source[offset..part.end()].trim_start_matches(is_in_name).len();
    let name = Some(source[start..end].trim_matches(['\'', '‘', '’'])).filter(|name| looks_like_file(name))?;
    let before = source[..start].trim_end();
    let fix = if before.ends_with(['"', '“']) {
        return None;
    } else if Function::wants_file_after(functions, before) {
        format!("write \"{}\"", clipped(name))
    } else if before.is_empty() {
        format!("ask about its formulas as in `sat? read(\"{0}\")`, or run it with `load \"{0}\"`", clipped(name))
    } else {
        format!("write read(\"{}\")", clipped(name))
    };
    Some(Error::syntax("a file's name stands in double quotes").at(Span::new(start, end)).with_hint(fix))
}

/// Where the parser stopped.
struct ParseFailure<'a> {
    source: &'a str,
    /// The last three lexemes before the failure, nearest first.
    recent: [Option<Span>; 3],
    /// The innermost bracket still open.
    open: Option<Span>,
    expected: &'a [Rule],
    functions: &'a [Function],
}

fn closer(opener: &str) -> char {
    match opener {
        "(" => ')',
        "[" => ']',
        _ => '}',
    }
}

impl ParseFailure<'_> {
    fn text(&self, span: Option<Span>) -> &str {
        span.map_or("", |span| &self.source[span.range()])
    }

    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn wants_formula(&self) -> bool {
        self.expects(Rule::simple_name) || self.expects(Rule::group)
    }

    fn wants_connective(&self) -> bool {
        !self.wants_formula() && self.most_wanted().is_some_and(|(rule, _)| rule == Rule::and)
    }

    fn wanted(&self) -> &'static str {
        if self.wants_formula() {
            "a formula"
        } else {
            self.most_wanted().map_or("the end of the line", |(_, words)| words)
        }
    }

    /// The most telling of the expected rules, and what to call it.
    fn most_wanted(&self) -> Option<(Rule, &'static str)> {
        let wants = [
            (Rule::colon, "`:` and then the formula"),
            (Rule::within, "`in` and a range such as 1..n"),
            (Rule::of, "`of` and a list such as [a, b, c]"),
            (Rule::set, "a range such as 1..n, or a set such as {red, green}"),
            (Rule::and, "a connective"),
            (Rule::assign, "`:=`"),
            (Rule::signature, "a name to define"),
            (Rule::term, "a number"),
            (Rule::condition, "a condition such as i < j"),
            (Rule::integer, "a number"),
            (Rule::variable, "a name"),
            (Rule::name, "a name"),
        ];
        wants.into_iter().find(|&(rule, _)| self.expects(rule))
    }

    /// The error for a text that ends too early, as `(p &` does.
    fn at_end(&self, offset: usize) -> Error {
        let end = self.recent[0].map_or(offset, Span::end);
        let last = clipped(self.text(self.recent[0]));
        match self.open {
            Some(open) if !self.wants_formula() || self.recent[0] == self.open => {
                let opener = self.text(Some(open));
                Error::syntax(format!("this `{opener}` is never closed"))
                    .at(open)
                    .with_hint(format!("add `{}` where the bracket ends", closer(opener)))
            }
            _ if last.is_empty() => Error::syntax(format!("expected {}", self.wanted())).at(Span::new(end, end)),
            _ => Error::syntax(format!("expected {} after `{last}`", self.wanted())).at(Span::new(end, end)),
        }
    }

    /// The error for a lexeme that cannot stand where it does, as the `q` in `p q` cannot.
    fn before(&self, lexeme: Lexeme, span: Span) -> Error {
        let found = clipped(&self.source[span.range()]);
        let rest = &self.source[span.start()..];
        let unexpected = Error::syntax(format!("expected {}, but found `{found}`", self.wanted()));

        match (lexeme, self.open) {
            (Lexeme::Quoted { closed: false }, _) => {
                Error::syntax("this quote is never closed").with_hint("add `\"` where the text ends")
            }
            (Lexeme::Close, None) => Error::syntax(format!("this `{found}` closes no bracket"))
                .with_hint("remove it, or add the opening bracket"),
            (Lexeme::Close, open) if !found.starts_with(closer(self.text(open))) => {
                let opener = self.text(open);
                Error::syntax(format!("this `{found}` cannot close `{opener}`"))
                    .with_hint(format!("write `{}`", closer(opener)))
            }
            _ if rest.strip_prefix("--").is_some_and(|word| word.starts_with(char::is_alphabetic)) => {
                Error::usage("a space and `--` start an option, and an option cannot stand here")
                    .with_hint("options come last; for a double negation write `~~`")
            }
            _ if self.wants_formula() && starts_with_connective(rest) => match self.recent[0] {
                last if starts_with_connective(self.text(last)) => {
                    unexpected.with_hint("two connectives need a formula between them")
                }
                _ => unexpected.with_hint(format!("`{found}` stands between two formulas, as in `p {found} q`")),
            },
            (Lexeme::Word, _) if found.starts_with(|c: char| c.is_ascii_digit()) && found.parse::<i64>().is_err() => {
                Error::syntax("a name cannot start with a digit")
                    .with_hint(format!("start it with a letter, or quote it: \"{found}\""))
            }
            (Lexeme::Word, _) if found.starts_with('\\') => {
                Error::syntax(format!("`{found}` is not a connective here"))
                    .with_hint("`help syntax` lists the spellings")
            }
            _ if let Some(fix) = self.likely_intent(&found, rest) => unexpected.with_hint(fix),
            _ if self.wants_connective() && self.starts_operand(lexeme, rest) => self.missing_connective(&found),
            _ if found.starts_with("<=") => {
                unexpected.with_hint("write `<==` for \"is implied by\", or `<=>` for \"iff\"")
            }
            _ if self.expects(Rule::assign) && found.starts_with('=') => {
                unexpected.with_hint("write `:=` to give a value")
            }
            _ if found.starts_with('=') => {
                unexpected.with_hint("write `<==>` for \"if and only if\", or `==>` for \"implies\"")
            }
            _ if found.starts_with('?') => {
                unexpected.with_hint("only a question such as `taut?` has a `?`, with no space before it")
            }
            (Lexeme::Symbol, _) if found.starts_with(',') => unexpected.with_hint("a list of formulas stands in [ ]"),
            (Lexeme::Symbol, _) => {
                unexpected.with_hint("`help syntax` lists the connectives; other text can be an atom in \"quotes\"")
            }
            _ => unexpected,
        }
    }

    /// The fix for a slip that students often make, such as `therefore` for `|=`, or `-steps` for `--steps`.
    fn likely_intent(&self, found: &str, rest: &str) -> Option<String> {
        let fix = if ["therefore", "so", "hence", "thus"].iter().any(|word| word.eq_ignore_ascii_case(found)) {
            "write `|=` before the conclusion"
        } else if rest.trim_start_matches('-').trim_end() == "steps" {
            "an option has two hyphens: `--steps`"
        } else {
            let function = Function::find(self.functions, self.text(self.recent[0])).filter(|_| found != "(")?;
            return Some(format!("write it with brackets, as in {}", function.synopsis()));
        };
        Some(fix.to_owned())
    }

    fn starts_operand(&self, lexeme: Lexeme, rest: &str) -> bool {
        matches!(lexeme, Lexeme::Word | Lexeme::Quoted { .. })
            || rest.starts_with(['(', '['])
            || starts_with(Rule::not, rest)
    }

    fn missing_connective(&self, found: &str) -> Error {
        let last = clipped(self.text(self.recent[0]));
        let error = Error::syntax(format!("expected a connective between `{last}` and `{found}`"));
        let prefix_form = |word: &str| ["if", "iff"].contains(&&*word.to_lowercase());
        if self.recent.iter().any(|&span| prefix_form(self.text(span))) || found.eq_ignore_ascii_case("then") {
            error.with_hint("a connective stands between its operands: write `p ==> q` for \"if p then q\"")
        } else if last == ")" && found.len() <= 3 {
            error.with_hint("write a connective such as `&` there; `set course digital` reads this as a product")
        } else if self.open.is_some() {
            error.with_hint("write a connective such as `&` there; an indexed atom has no space, as in `P(i)`")
        } else {
            error.with_hint("write a connective such as `&` there, or a comma between two arguments")
        }
    }
}
