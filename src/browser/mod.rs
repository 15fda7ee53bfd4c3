//! A [`Session`](crate::Session) as the page sees it: requests come in and events go out, both as JSON.
//!
//! The page is built with it from the same source, so it is no part of the library's interface.

mod feedback;
mod forms;
mod lecturer;
#[cfg(feature = "class")]
mod marks;
mod protocol;
mod provenance;
mod queries;
mod screen;
mod sheet;
mod tab;
mod typing;

pub use tab::Tab;
