//! The built-in functions, which give formulas and graphs.

mod formula_file;
mod list;
mod reading;

pub use list::FUNCTIONS;
