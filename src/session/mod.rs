//! A line goes in, and a reply comes out. A session knows no terminal: it writes text with roles on a [`Screen`].

mod actions;
mod answers;
mod assertions;
mod assessment;
mod library;
mod log;
mod marking;
mod output;
mod replay;
mod reply;
mod rich_screen;
mod runner;
mod screen;

pub use assessment::{Assessment, Assignment};
pub use library::{CancelHandle, Session};
pub use log::{Entry, Fidelity};
pub use marking::{LARGEST_WORK, MARKING_TIMEOUT, MarkingScript, Marks, Verdict};
pub use reply::Reply;
pub use rich_screen::RichScreen;
pub use runner::{Outcome, Runner};
pub use screen::{Capture, Pause, ReaderPrompt, Screen, Stream, echo, show_error};
