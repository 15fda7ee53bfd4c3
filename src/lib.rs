//! Propositional logic: the library behind the `ponens` prompt. Start at [`Formula`].

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod answer;
mod api;
mod budget;
mod cleanup;
mod cli;
mod cnf;
mod commands;
mod error;
mod files;
mod formats;
mod formula;
mod graph;
mod logic;
mod minimal;
mod proof;
mod puzzles;
mod random;
mod render;
mod repl;
mod session;
mod solver;
mod syntax;
mod transcript;
mod words;

pub use api::Formula;
#[doc(hidden)]
pub use cli::main;
pub use error::{Error, ErrorKind};
