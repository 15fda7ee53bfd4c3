//! Formulas: an arena of shared nodes, kept as typed, and their printing.

mod arena;
mod atoms;
mod dialect;
mod hash;
mod names;
mod node;
mod notation;
mod partial;
mod print;
mod rows;
#[cfg(test)]
pub mod samples;
mod walk;

pub use arena::{Formulas, Mark};
pub use atoms::{Atom, Literal, Model};
pub use dialect::{Atoms, CourseSign, CourseSigns, Dialect};
pub use names::{first_letter, is_name, is_word, natural_order, plain_name, quoted, spelling, under_bar};
pub use node::{Bound, Id, Op, View};
pub use notation::{Brackets, Notation, Sign, Style};
pub use partial::PartialFunction;
pub use print::{Piece, Printer};
pub use rows::RowNumber;
pub use walk::{IdMap, Position};
