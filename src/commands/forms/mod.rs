//! Normal and minimal forms.

pub mod minimal;
pub mod normal;
mod tabulation;
