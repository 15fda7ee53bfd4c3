//! Formulas: an arena of shared nodes, kept as typed, and their printing.

mod arena;
mod atoms;
mod hash;
mod names;
mod node;
mod print;
#[cfg(test)]
pub mod samples;
mod walk;

pub use arena::{Formulas, Mark};
pub use atoms::{Atom, Literal, Model};
pub use names::{is_name, natural_order, quoted, spelling, under_bar};
pub use node::{Bound, Id, Op, View};
pub use print::{Notation, Piece, Printer};
pub use walk::{IdMap, Position};
