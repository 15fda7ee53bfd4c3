//! From text to values: parsing, hints for wrong input, and the expansion of definitions and big operators.

mod ast;
mod binders;
mod context;
mod course_signs;
mod define;
mod definitions;
mod doubtful_names;
mod doubtful_shapes;
mod expand;
mod file;
mod fold;
mod functions_of_rows;
mod hints;
mod index;
mod input;
mod letters;
mod nesting;
mod operands;
mod parse;
mod paths;
mod scan;
mod statement;
mod terms;
mod value;

pub use ast::unquote;
pub use context::{Context, Function, atom_name};
pub use definitions::{Definition, Definitions};
pub use doubtful_names::TypedNames;
pub use expand::Expander;
pub use file::{Declaration, DontCare, File, Reader, Reading};
pub use input::{Assembler, Input, statements};
pub use paths::looks_like_file;

pub use scan::{Lexeme, is_blank, lexemes, matching_bracket};
pub use statement::{Grammar, Statement};
pub use value::{Argument, Value};
