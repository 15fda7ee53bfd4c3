//! Exact model counting.

mod backbone;
mod cache;
mod components;
mod count;
mod counter;
mod definition;
mod elimination;
mod learning;
mod read_once;

pub use count::count_models;
