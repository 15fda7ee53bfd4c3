//! Normal and minimal forms.

pub mod minimal;
pub mod normal;
pub mod recognising;
mod tabulation;
