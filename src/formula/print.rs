//! Printing. What is printed, in any notation, parses back to the same tree.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Formulas, Id, Literal, Op, Position, View};
use crate::budget::Budget;
use crate::error::Result;

/// The symbols that formulas are printed with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Ascii,
    Unicode,
    Latex,
}

impl Notation {
    pub fn connective(self, op: Op) -> &'static str {
        let spellings = match op {
            Op::Not => ["~", "¬", "\\neg "],
            Op::And => ["&", "∧", "\\land"],
            Op::Or => ["|", "∨", "\\lor"],
            Op::Xor => ["xor", "⊕", "\\oplus"],
            Op::Nand => ["nand", "↑", "\\uparrow"],
            Op::Nor => ["nor", "↓", "\\downarrow"],
            Op::Implies => ["==>", "→", "\\to"],
            Op::Iff => ["<==>", "↔", "\\leftrightarrow"],
            Op::Count(bound, _) => [bound.word(); 3],
        };
        spellings[self as usize]
    }

    pub fn constant(self, value: bool) -> &'static str {
        (if value { ["true", "⊤", "\\top"] } else { ["false", "⊥", "\\bot"] })[self as usize]
    }

    pub fn turnstile(self) -> &'static str {
        ["|-", "⊢", "\\vdash"][self as usize]
    }
}

/// A piece of a printed formula.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// The name of an atom.
    Name(&'a str),
    /// The opening words of a cardinality constraint.
    Words(&'a str),
    Symbol(&'a str),
}

impl<'a> Piece<'a> {
    fn text(self) -> &'a str {
        let (Piece::Name(text) | Piece::Words(text) | Piece::Symbol(text)) = self;
        text
    }
}

/// Prints the formulas of an arena in one notation.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub formulas: &'a Formulas,
    pub notation: Notation,
    pub budget: &'a Budget,
}

impl Printer<'_> {
    pub fn print(&self, id: Id) -> Result<String> {
        self.print_with(id, |text, piece| text.push_str(piece.text()))
    }

    /// Prints with `push` deciding how each piece is written.
    pub fn print_with(&self, id: Id, mut push: impl FnMut(&mut String, Piece)) -> Result<String> {
        let (mut text, mut characters) = (String::new(), 0);
        for_each_piece(self.formulas, self.notation, id, |piece| {
            characters += piece.text().chars().count();
            push(&mut text, piece);
            self.budget.allow_characters(characters)?;
            self.budget.tick()
        })?;
        Ok(text)
    }

    pub fn literal(&self, literal: Literal) -> String {
        let sign = if literal.value { "" } else { self.notation.connective(Op::Not) };
        format!("{sign}{}", self.formulas.name(literal.atom))
    }

    /// Where the subformulas at `positions` stand, in bytes, in the printed `root`, which must be printable.
    pub fn spans<'p>(&self, root: Id, positions: impl IntoIterator<Item = &'p Position>) -> Vec<Range<usize>> {
        let (formulas, notation) = (self.formulas, self.notation);
        // For each node, where each child starts, and last its own length.
        let mut offsets: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
        let length = |offsets: &FxHashMap<Id, Vec<usize>>, id| offsets[&id].last().copied().unwrap_or(0);
        for id in formulas.subformulas(&[root]) {
            let (mut starts, mut end) = (Vec::new(), 0);
            for gap in 0..=formulas.children(id).len() {
                write_gap(formulas, notation, id, gap, &mut |piece| end += piece.text().len());
                starts.push(end);
                end += formulas.children(id).get(gap).map_or(0, |&child| length(&offsets, child));
            }
            offsets.insert(id, starts);
        }
        let span = |position: &Position| {
            let step =
                |(id, start), &child: &usize| (formulas.children(id)[child - 1], start + offsets[&id][child - 1]);
            let (id, start) = position.0.iter().fold((root, 0), step);
            start..start + length(&offsets, id)
        };
        positions.into_iter().map(span).collect()
    }
}

impl Formulas {
    /// The start of a formula in ASCII, for a message.
    pub fn brief(&self, id: Id) -> String {
        self.abridged(id, Notation::Ascii, 100)
    }

    /// A formula, or about its first `length` bytes and then `...`.
    pub fn abridged(&self, id: Id, notation: Notation, length: usize) -> String {
        let mut text = String::new();
        let whole = for_each_piece(self, notation, id, |piece| {
            text.push_str(piece.text());
            if text.len() > length { Err(()) } else { Ok(()) }
        });
        if whole.is_ok() { text } else { format!("{}...", text[..text.floor_char_boundary(length)].trim_end()) }
    }
}

fn for_each_piece<E>(
    formulas: &Formulas,
    notation: Notation,
    root: Id,
    mut emit: impl FnMut(Piece) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    let mut pending = vec![(root, 0)];
    let mut outcome = Ok(());
    while outcome.is_ok()
        && let Some((id, gap)) = pending.pop()
    {
        write_gap(formulas, notation, id, gap, &mut |piece| {
            if outcome.is_ok() {
                outcome = emit(piece);
            }
        });
        if let Some(&child) = formulas.children(id).get(gap) {
            pending.extend([(id, gap + 1), (child, 0)]);
        }
    }
    outcome
}

/// Writes what stands before child number `gap` of a node, counting from 0, or after its last child.
fn write_gap(formulas: &Formulas, notation: Notation, id: Id, gap: usize, emit: &mut impl FnMut(Piece)) {
    let (op, children) = match formulas.view(id) {
        View::Constant(value) => return emit(Piece::Symbol(notation.constant(value))),
        View::Atom(atom) => return emit(Piece::Name(formulas.name(atom))),
        View::Apply(op, children) => (op, children),
    };
    let bracketed = |index: usize| {
        children.get(index).and_then(|&child| formulas.op(child)).is_some_and(|inner| needs_brackets(op, index, inner))
    };
    if let (Op::Count(bound, k), 0) = (op, gap) {
        emit(Piece::Words(&format!("{} {k} of ", bound.word())));
        emit(Piece::Symbol("["));
    }
    let mut symbol = |text| emit(Piece::Symbol(text));
    if gap > 0 && bracketed(gap - 1) {
        symbol(")");
    }
    match op {
        Op::Count(..) if gap == children.len() => symbol("]"),
        Op::Not if gap == 0 => symbol(notation.connective(op)),
        _ if gap == 0 || gap == children.len() => {}
        Op::Count(..) => symbol(", "),
        _ => {
            symbol(" ");
            symbol(notation.connective(op));
            symbol(" ");
        }
    }
    if bracketed(gap) {
        symbol("(");
    }
}

fn needs_brackets(outer: Op, index: usize, inner: Op) -> bool {
    match (outer, inner) {
        (Op::Count(..), _) | (_, Op::Not | Op::Count(..)) => false,
        // The parser does not need these two, but readers do.
        (Op::Or, Op::And) | (Op::Iff, Op::Implies) => true,
        (Op::Implies, Op::Implies) | (Op::Iff, Op::Iff) => index == 0,
        _ => inner.level() <= outer.level(),
    }
}
