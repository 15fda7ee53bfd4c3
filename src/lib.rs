//! Propositional logic: the library behind the `ponens` prompt.

mod answer;
mod budget;
mod cli;
mod commands;
mod error;
mod files;
mod formula;
mod graph;
mod logic;
mod minimal;
mod proof;
mod puzzles;
mod render;
mod repl;
mod session;
mod solver;
mod syntax;
mod transcript;
mod words;

pub use cli::main;
