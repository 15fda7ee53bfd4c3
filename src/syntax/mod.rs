//! From text to values: parsing, hints for wrong input, and the expansion of definitions and big operators.

mod ast;
mod binders;
mod definitions;
mod doubtful_names;
mod doubtful_shapes;
mod expand;
mod file;
mod fold;
mod hints;
mod index;
mod input;
mod parse;
mod scan;
mod statement;
mod terms;
mod value;

pub use ast::unquote;
pub use definitions::Definitions;
pub use doubtful_names::TypedNames;
pub use expand::{Context, Expander};
pub use file::{Declaration, File, Reader, Reading};
pub use input::{Assembler, Input, statements};
pub use parse::starts_with_connective;
pub use scan::{Lexeme, is_blank, lexemes, matching_bracket};
pub use statement::{Grammar, Statement};
pub use value::{Argument, Value};
