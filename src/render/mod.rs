//! Answers as text, JSON and the export formats.
//!
//! Text is always painted with terminal colours; a screen that wants none strips them.

mod boards;
mod errors;
mod export;
mod fitch;
mod json;
mod kmap;
mod marks;
mod models;
mod outline;
mod page;
mod paint;
mod picture;
mod steps;
mod tables;
mod tabular;
mod text;

pub use errors::{Origin, error_text, note_text};
pub use export::can_export;
pub use json::{Reply, error_json};
pub use page::Page;
pub use paint::{paint, unpainted};
