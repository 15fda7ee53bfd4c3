//! The crate as another program uses it. These tests need no feature.

mod formulas;
mod layers;
mod sessions;
