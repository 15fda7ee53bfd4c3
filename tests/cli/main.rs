//! The program as other programs see it: flags, exit codes, streams and files.

mod calls;
mod certificates;
mod chains;
mod classes;
mod files;
mod formats;
mod gradebooks;
mod hand_ins;
mod help;
mod layouts;
mod limits;
mod marking;
mod pages;
mod program;
mod rules;
mod sheets;
#[cfg(unix)]
mod solvers;
mod sudokus;
#[cfg(unix)]
mod system;
mod tables;
mod tasks;
mod transcripts;
mod variants;
