//! The program as other programs see it: flags, exit codes, streams and files.

mod calls;
mod certificates;
mod chains;
mod files;
mod formats;
mod help;
mod layouts;
mod limits;
mod marking;
mod program;
mod rules;
#[cfg(unix)]
mod solvers;
mod sudokus;
#[cfg(unix)]
mod system;
mod tables;
mod tasks;
mod transcripts;
