//! Propositional logic: the library behind the `ponens` prompt.
//!
//! A [`Session`] runs any line that the prompt does, and gives a [`Reply`] as text, as text with roles and as JSON.
//! A [`Formula`] is a value to build, take apart and ask about. A [`Sheet`] of exercises marks a student's hand-in.
//!
//! ```
//! use ponens::{Formula, Session};
//!
//! assert_eq!(Session::new().run("count queens(8)").to_string(), "92");
//!
//! let (p, q) = (Formula::atom("p"), Formula::atom("q"));
//! assert!((!(&p & &q)).is_equivalent(&(!p | !q))?);
//! # Ok::<(), ponens::Error>(())
//! ```
//!
//! # Features
//!
//! | feature | on by default | gives |
//! |---|---|---|
//! | `cli` | yes | the `ponens` program |
//! | `class` | with `cli` | nothing for other programs; the `ponens` program and its page read archives and gradebooks with it |
//! | `cadical` | yes | CaDiCaL as the solver, which needs a C++ compiler; without it, and with MSVC, BatSat serves |

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Some of the core serves only the program. The build with the program finds what is really dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod answer;
mod api;
mod browser;
mod budget;
mod cleanup;
#[cfg(feature = "cli")]
mod cli;
mod cnf;
mod commands;
mod error;
mod exercise;
mod files;
mod formats;
mod formula;
mod grammar;
mod graph;
mod interpreter;
mod logic;
mod minimal;
mod proof;
mod puzzles;
mod random;
mod render;
#[cfg(feature = "cli")]
mod repl;
mod session;
mod sheet;
mod solver;
mod syntax;
mod text;
mod transcript;
mod variant;
mod words;
mod written;

pub use api::{Formula, Models, Sheet, View};
#[doc(hidden)]
pub use browser::Tab;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use error::{Error, ErrorKind};
pub use session::{CancelHandle, Reply, Session};
pub use sheet::{Mark, Marks};
pub use text::Role;

/// The manual's examples in Rust are tests too.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
