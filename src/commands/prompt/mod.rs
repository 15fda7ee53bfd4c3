//! Commands about the prompt itself.

pub mod exercises;
pub mod help;
pub mod lessons;
pub mod session;
mod topics;
