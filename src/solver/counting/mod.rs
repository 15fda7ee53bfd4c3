//! Exact model counting.

mod cache;
mod components;
mod count;
mod counter;
mod learning;
mod read_once;

pub use count::count_models;
