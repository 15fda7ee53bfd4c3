//! The interactive prompt, and the terminal that every mode writes to.

mod colour;
mod editing;
mod history;
mod home;
mod pager;
mod prompt;
mod spinner;
mod startup;
mod terminal;

pub use prompt::prompt;
pub use terminal::{Terminal, is_working};
