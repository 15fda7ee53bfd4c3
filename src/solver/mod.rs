//! Encodings, and the engines that decide, list and count.

mod certificate;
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
mod portfolio;
mod problem;
mod propagate;
mod race;
mod reduction;
mod teaching;

pub use certificate::{Evidence, ProofFormat};
pub use counting::count_models;
pub use cubes::cubes;
pub use decide::{Engine, any_solution, first_model, first_solution, is_certainly_unsatisfiable, is_ordered};
pub use encode::{ClauseForm, Encoding, Route, Translation, dimacs};
pub use engine::{BUILT_IN_SOLVER, External, Verdict, steering_variables};
pub use incremental::Incremental;
pub use listing::Listing;
pub use portfolio::{Finding, solve};
pub use problem::Problem;
pub use teaching::{dpll, split};
