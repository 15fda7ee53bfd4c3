//! Looking into a formula.

pub mod inspecting;
pub mod pictures;
pub mod polarities;
