//! Encodings, and the engines that decide, list and count.

mod counting;
mod cubes;
mod decide;
mod encode;
mod engine;
mod enumerate;
mod incremental;
mod listing;
mod lists;
#[cfg(test)]
mod oracle;
mod problem;
mod propagate;
mod teaching;

pub use counting::count_models;
pub use cubes::cubes;
pub use decide::{Engine, any_solution, first_model, first_solution, is_ordered};
pub use encode::{ClauseForm, Encoding, Route, Translation, dimacs};
pub use engine::{BUILT_IN_SOLVER, External, Verdict, steering_variables};
pub use incremental::Incremental;
pub use listing::Listing;
pub use problem::Problem;
pub use teaching::{dpll, split};
