//! Proofs as students type them.
//!
//! Every line of the file is accounted for: it is a line of the proof, a title above it, a comment or a ruling, or it
//! gets a note. A line that cannot be read keeps its place, so that the others can be checked. Nothing here decides that
//! a proof is right: whatever is read goes to the checker.

mod depths;
mod entries;
mod justification;
mod reader;
mod rows;
mod signs;
mod steps;

use std::rc::Rc;

pub use reader::read;
pub use steps::{Names, OtherCourses};

use super::rules::Rule;
use super::{Citation, Line};
use crate::formula::{Id, Notation};

pub struct WrittenProof {
    /// Their citations are of places in this list.
    pub lines: Vec<Line>,
    /// For each line, how it was written.
    pub sources: Vec<Source>,
    pub is_numbered: bool,
    /// What follows a `/` or `∴`.
    pub claim: Option<Id>,
    /// The course's notation, with the student's signs.
    pub notation: Notation,
}

pub struct Source {
    /// What the student calls the line.
    pub number: usize,
    /// Its number in the file, from 1.
    pub file_line: usize,
    pub cited: Vec<Citation>,
    /// Why its formula or its citations cannot be read. The line then has a stand-in.
    pub unreadable: Option<String>,
    pub ruleless: Option<Ruleless>,
    /// The number that it should have had.
    pub misnumbered: Option<usize>,
}

/// Why a line has no rule.
#[derive(Clone)]
pub enum Ruleless {
    Absent,
    Unknown(String),
    /// The name, and the courses that have it.
    Foreign(String, Vec<&'static str>),
    Derived(Rc<Rule>),
}
