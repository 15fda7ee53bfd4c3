//! Laws as data, and the chains of equivalences that are made of them.
//!
//! A law is proved when it is defined. One matcher applies it, up to the order and grouping of `&` and `|`, and one
//! search links two formulas: with a few named laws to check a student's step, and with all to derive a chain.

mod beside;
mod book;
mod consensus;
mod derive;
mod direction;
mod equivalence;
mod graph;
mod justification;
mod law;
mod link;
mod matcher;
mod measure;
mod names;
mod neighbours;
mod normal_form;
mod search;
mod term;
mod written;

pub use beside::{law_in_title, name_first, names_law, splits, steps};
pub use book::{Borrowing, LawId, Lawbook, Laws};
pub use derive::derive;
pub use equivalence::{Equivalence, are_alike};
pub use justification::Justification;
pub use law::{Equation, Law, Standing, difference};
pub use link::Judge;
pub use written::{ChainLine, EquationSide, LinePart, chain_lines, find_line, is_chain, sides};
