//! Sheets: from a lecturer's Markdown file to what is handed out, and from what is handed in to the marks.
//!
//! ```text
//! week3.md ─► SheetFile ─► Poser ─► PosedSheet ─┬─► handout, print, review
//!                            ▲                  └─► Marks ─► class: summary, gradebook, feedback
//!              HandIn ── the student's ID
//!
//! SheetFile ─► exam ─► PackedSheet ─► week3.html ─► Poser ─► desk ─► HandIn
//! ```
//!
//! Nothing here judges an answer. Each is checked by its task, as it is for `verify`.

#[cfg(feature = "class")]
pub mod class;
mod desk;
mod doubts;
mod exam;
mod file;
mod hand_in;
mod handout;
mod marking;
mod marks;
mod numbering;
mod packed;
mod posed;
mod print;
mod prose;
mod review;
mod stamp;

pub use desk::{Answers, Recovered, check_id};
pub use file::{Part, SheetFile};
pub use hand_in::HandIn;
pub use handout::{Edition, holds_work, how_to_type};
pub use marks::{Mark, Marks, Points};
pub use numbering::ExerciseNumber;
pub use packed::{PackedSheet, PageKind, is_sheet_page, picture_file};
pub use posed::{PosedExercise, PosedSheet, Poser, marking_runner};
pub use print::is_printed_sheet;
