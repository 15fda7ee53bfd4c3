//! Clauses, encodings, and the engines that decide, list and count.

mod cadical;
mod clause_form;
mod cnf;
mod components;
mod count;
mod counter;
mod decide;
pub mod dimacs;
pub mod dpll;
mod encode;
mod enumerate;
mod external;
mod incremental;
mod learning;
mod listing;
mod problem;
mod propagate;
mod race;
mod read_once;
mod splitting;

pub use cadical::steering_variables;
pub use clause_form::{ClauseForm, Route};
pub use cnf::{Cnf, Lit, Var};
pub use count::count_models;
pub use decide::{Engine, any_solution, first_model, first_solution, is_ordered};
pub use encode::{Definitions, Encoding};
pub use external::{External, Verdict};
pub use incremental::Incremental;
pub use listing::Listing;
pub use problem::Problem;
pub use splitting::{cubes, split};
