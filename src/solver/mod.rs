//! Clauses, encodings, and the engines that decide, list and count.

mod cadical;
mod cnf;
mod components;
mod count;
mod counter;
mod cubes;
mod decide;
mod encode;
mod enumerate;
mod learning;
mod listing;
mod problem;
mod propagate;
mod race;
mod read_once;

pub use cnf::{Cnf, Lit, Var};
pub use count::count_models;
pub use cubes::cubes;
pub use decide::first_model;
pub use encode::{Definitions, Encoding};
pub use listing::Listing;
pub use problem::Problem;
