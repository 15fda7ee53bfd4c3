//! The program as other programs see it: flags, exit codes, streams and files.

mod calls;
mod files;
mod formats;
mod help;
mod limits;
mod program;
#[cfg(unix)]
mod solvers;
mod sudokus;
#[cfg(unix)]
mod system;
mod transcripts;
