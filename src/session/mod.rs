//! A session runs statements one after another and shows their answers on a screen.

mod actions;
mod log;
mod run;
mod screen;

pub use run::{Outcome, Session};
pub use screen::{Capture, Pause, Screen, Stream, show_error};
