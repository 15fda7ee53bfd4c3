//! What was typed, as a flat tree in which every node knows its span.

use std::rc::Rc;

use crate::error::Span;
use crate::formula::{Bound, Op, RowNumber};

/// A node of an [`Ast`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expr(u32);

/// A row of nodes of an [`Ast`].
#[derive(Clone, Copy, Debug)]
pub struct Row {
    start: u32,
    end: u32,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// A name, whose text is the node's span.
    Name,
    /// Quoted text, whose span includes the quotes.
    Quoted,
    Integer(i64),
    Decimal(f64),
    Constant(bool),
    Not(Expr),
    /// Operands with the same connective between each two.
    Chain(Op, Row),
    List(Row),
    /// Formulas that are said to be equivalent, as in `F ≡ G ≡ H`.
    Links(Row),
    /// `F(A,B,C) = body`: the name, its inputs if they are listed, and the body.
    Named(Row),
    Rows(Box<RowList>),
    /// The name, then the arguments.
    Call(Row),
    /// The bound, and the list it counts in.
    Count(Bound, Expr, Expr),
    /// The list of a body's values under binders.
    Each(Box<Comprehension>),
    /// `And` or `Or` over a list.
    Big(Op, Expr),
    /// Members and ranges in braces.
    Set(Row),
    Range(Expr, Expr),
    Negative(Expr),
    Absolute(Expr),
    Arithmetic(Arithmetic, Expr, Expr),
    Compare(Comparison, Expr, Expr),
}

#[derive(Clone, Debug)]
pub struct Comprehension {
    pub binders: Vec<Binder>,
    pub body: Expr,
}

/// `Σm(1,3) + d(2)`, `ΠM(0,2)` or `d(2)`.
#[derive(Clone, Debug)]
pub struct RowList {
    /// `Or` for a sum of minterms, `And` for a product of maxterms, and `None` for don't-cares alone.
    pub outer: Option<Op>,
    pub rows: Vec<RowNumber>,
    pub dont_care: Vec<RowNumber>,
}

/// `i in 1..n where i != 2`, or `(a, b) in edges`.
#[derive(Clone, Copy, Debug)]
pub struct Binder {
    pub variable: Span,
    pub second: Option<Span>,
    pub domain: Expr,
    pub condition: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// The expressions of one statement, with its text.
pub struct Ast {
    source: Rc<str>,
    nodes: Vec<(Kind, Span)>,
    rows: Vec<Expr>,
    /// The fewest atoms that hold the numbers of all its row lists, if it has any.
    pub row_width: Option<usize>,
}

impl Ast {
    pub fn new(source: Rc<str>) -> Self {
        Self { source, nodes: Vec::new(), rows: Vec::new(), row_width: None }
    }

    pub fn add(&mut self, kind: Kind, span: Span) -> Expr {
        self.nodes.push((kind, span));
        Expr(self.nodes.len() as u32 - 1)
    }

    pub fn add_row(&mut self, row: &[Expr]) -> Row {
        let start = self.rows.len() as u32;
        self.rows.extend_from_slice(row);
        Row { start, end: self.rows.len() as u32 }
    }

    pub fn kind(&self, expr: Expr) -> &Kind {
        &self.nodes[expr.0 as usize].0
    }

    pub fn span(&self, expr: Expr) -> Span {
        self.nodes[expr.0 as usize].1
    }

    pub fn row(&self, row: Row) -> &[Expr] {
        &self.rows[row.start as usize..row.end as usize]
    }

    pub fn source(&self) -> &Rc<str> {
        &self.source
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    pub fn text(&self, expr: Expr) -> &str {
        self.slice(self.span(expr))
    }

    pub fn expressions(&self) -> impl Iterator<Item = Expr> + use<> {
        (0..self.nodes.len() as u32).map(Expr)
    }

    /// Every name that occurs, bound or not.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.nodes.iter().filter(|(kind, _)| matches!(kind, Kind::Name)).map(|&(_, span)| self.slice(span))
    }
}

/// The text between a pair of quotes.
pub fn unquote(quoted: &str) -> String {
    if let Some(text) = quoted.strip_prefix("``").and_then(|rest| rest.strip_suffix("''")) {
        return text.to_owned();
    }
    let mut characters = quoted.chars();
    let straight = characters.next() == Some('"');
    characters.next_back();
    if straight { characters.as_str().replace("\"\"", "\"") } else { characters.as_str().to_owned() }
}
