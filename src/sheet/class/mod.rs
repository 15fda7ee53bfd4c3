//! A whole class: from the files that a course site gives, to the gradebook that it takes back.
//!
//! ```text
//! archive ─► Upload ─► Submission ─► Outcome ─┬─► tables, summary
//!            a file    one student's          ├─► feedback, Gradescope's results
//!                                             └─► Gradebook
//! ```

mod feedback;
mod gradebook;
mod outcome;
mod site;
mod submission;
mod summary;
mod tables;
mod upload;

pub use feedback::{feedback_archive, feedback_files, gradescope_results, is_feedback};
pub use gradebook::Gradebook;
pub use outcome::{Class, Outcome};
pub use submission::{Submission, submissions};
pub use upload::{Upload, is_clutter, uploads_in};
