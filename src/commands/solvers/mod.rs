//! The solvers that can be watched, and the fast one.

pub mod fast;
mod narration;
pub mod watched;
