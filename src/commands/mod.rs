//! The command table, its handlers, and the user's definitions and settings.

mod by_hand;
mod call;
mod clauses;
mod colouring;
mod defining;
mod dispatch;
mod forms;
mod functions;
mod help;
mod inspecting;
mod lessons;
mod minimal;
mod models;
mod narration;
mod options;
mod pictures;
mod prompt;
mod proofs;
mod queens;
mod questions;
mod reading;
mod reasons;
mod recognise;
mod refutations;
mod settings;
mod solvers;
mod state;
mod sudoku;
mod table;

pub use dispatch::Executed;
pub use functions::FUNCTIONS;
pub use lessons::LESSONS;
pub use options::Takes;
pub use settings::{SETTINGS, Settings, seconds};
pub use state::State;
pub use table::{Command, commands, find_command};
