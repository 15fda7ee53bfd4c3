//! The built-in functions, which give formulas and graphs.

mod list;
mod reading;
mod rows;

pub use list::FUNCTIONS;
