//! Signs that mean different things in different courses: what this course makes of one, or the error for it.

use super::fold::{Infix, Token, TreeBuilder};
use super::hints::unquoted_file;
use crate::error::{Error, Result, Span};
use crate::formula::{CourseSign, Op};
use crate::grammar::{Rule, is_exactly};
use crate::words::clipped;

/// The hint for `/A`, which is how data sheets write the complement.
pub const SLASH_FOR_NOT: &str = "for the complement of A write A'; before a conclusion write `|=`";

pub fn is_same_sign(token: &Token) -> bool {
    is_exactly(Rule::same_sign, token.as_str())
}

pub fn is_triple_bar(token: &Token) -> bool {
    token.as_rule() == Rule::iff && is_exactly(Rule::triple_bar, token.as_str())
}

/// The error for a sign at `span` that the course does not read. `sign` is `None` for `^`, which has two meanings.
pub fn unread(sign: Option<CourseSign>, source: &str, span: Span) -> Error {
    let fix = match sign {
        None => "write `&` for and, or `xor` for exclusive or; `set course huth-ryan` or `rosen` reads it as and, \
                 and `set course digital` as xor"
            .into(),
        Some(CourseSign::Plus) => {
            "write `|` for or, or `xor` for exclusive or; `set course digital` reads it as or".into()
        }
        Some(CourseSign::Star) => "write `&` for and; `set course digital` reads it so".into(),
        Some(CourseSign::Dot | CourseSign::FullStop) => {
            "write `&` for and; `set course digital` or `hurley` reads it so".into()
        }
        Some(CourseSign::Greater) => "write `==>` for implies; `set course forallx` or `hurley` reads it so".into(),
        Some(CourseSign::Slash) => "write `|=` before a conclusion; `set course hurley` reads it so".into(),
        Some(CourseSign::Absurd) => "write `false`; `set course forallx` reads it so".into(),
        Some(CourseSign::Prime) => {
            let before = &source[..span.start()];
            let name = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
            let name = clipped(if name.starts_with(char::is_alphabetic) { name } else { "A" });
            format!("write `~{name}` for not, or `{name}1` for another atom; `set course digital` reads it as not")
        }
        Some(CourseSign::Equals | CourseSign::TripleBar | CourseSign::TruthLetters) => {
            "write `<==>` for \"if and only if\", or ask `equiv? F = G`; `set course digital` reads equations".into()
        }
    };
    let message = format!("`{}` means different things in different courses", &source[span.range()]);
    Error::syntax(message).at(span).with_hint(fix)
}

impl TreeBuilder<'_> {
    /// Whether an `iff` or `equals` token stands between the formulas of a chain.
    pub fn links(&mut self, token: &Token) -> bool {
        if self.has_triple_bar && is_same_sign(token) && !is_triple_bar(token) {
            self.notes.push(format!("beside ≡, {} is read as the biconditional", token.as_str()));
            return false;
        }
        self.depth == 0 && self.is_link.is_some_and(|is_link| is_link(token))
            || self.context.dialect.reads(CourseSign::TripleBar) && is_same_sign(token)
    }

    /// Fails unless the course reads this sign, and also if it is part of a file's name.
    pub fn require(&self, sign: CourseSign, span: Span) -> Result<()> {
        let (source, is_read) = (self.ast.source(), self.context.dialect.reads(sign));
        if matches!(sign, CourseSign::FullStop | CourseSign::Slash) || !is_read {
            /// How many bytes around the sign are searched. No file's name is longer, and the limit keeps a long
            /// product from being searched again at each dot.
            const REACH: usize = 300;
            let start = source.floor_char_boundary(span.start().saturating_sub(REACH)).max(self.offset);
            let near = Span::new(start, source.floor_char_boundary(span.end() + REACH));
            if let Some(error) = unquoted_file(source, near, span.start(), self.context.functions) {
                return Err(error);
            }
        }
        match sign {
            _ if is_read => Ok(()),
            CourseSign::Slash if self.context.dialect.reads(CourseSign::Prime) => {
                Err(unread(Some(sign), source, span).with_hint(SLASH_FOR_NOT))
            }
            _ => Err(unread(Some(sign), source, span)),
        }
    }

    pub fn course_infix(&self, rule: Rule, span: Span) -> Result<Infix> {
        let (sign, op) = match rule {
            Rule::plus => (CourseSign::Plus, Op::Or),
            Rule::star => (CourseSign::Star, Op::And),
            Rule::dot => (CourseSign::Dot, Op::And),
            Rule::full_stop => (CourseSign::FullStop, Op::And),
            Rule::greater => (CourseSign::Greater, Op::Implies),
            Rule::equals => return self.require(CourseSign::Equals, span).map(|()| Infix::Link),
            _ => {
                let caret = self.context.dialect.caret.map(Infix::Connective);
                return caret.ok_or_else(|| unread(None, self.ast.source(), span));
            }
        };
        self.require(sign, span).map(|()| Infix::Connective(op))
    }
}
