//! What the page and its session say to each other. web/page/protocol.ts and requests.ts have the same types.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::feedback::Feedback;
use super::forms::Forms;
use super::lecturer::{FileKind, Product};
use super::provenance::Uses;
use super::queries::Query;
use super::sheet::{Cover, Variant};
use super::typing::Sign;
use crate::session::{Entry, Runner};
use crate::sheet::{ExerciseNumber, PageKind};
use crate::text::{Role, Text};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Request {
    About,
    /// Lines as they are typed, of which only the last may end a statement. The halts are of earlier tries at them.
    Enter {
        lines: Vec<String>,
        columns: usize,
        halts: Vec<Halt>,
        manner: Manner,
    },
    /// Forgets a statement that has begun.
    Abandon,
    /// Has again the effect of lines that were entered in an earlier worker, and shows nothing.
    Restore {
        lines: Vec<String>,
        memo: Memo,
    },
    /// Enters lines for the answer of one statement among all that they run, in a format.
    Export {
        lines: Vec<String>,
        statement: usize,
        format: String,
    },
    /// The bytes beside the request are a file. The user's own may be other than commands have read before.
    File {
        name: String,
        is_users: bool,
    },
    /// The bytes beside the request are text in any encoding.
    Decode,
    /// A line is being typed, with the cursor between these.
    Typing {
        before: String,
        after: String,
    },
    Transcript,
    /// A question about an exercise, to which `text` is the answer so far.
    Query {
        subject: Subject,
        text: String,
        query: Query,
    },
    /// What kind of file the bytes beside the request are.
    Identify {
        name: String,
    },
    /// The bytes beside the request are the sheet that a page holds.
    OpenSheet,
    Variant {
        student: String,
    },
    /// The answer of a worked example, or on a key that of an exercise.
    Show {
        student: String,
        part: usize,
        columns: usize,
    },
    HandIn {
        student: String,
        answers: Vec<(ExerciseNumber, String)>,
    },
    /// The bytes beside the request are a hand-in.
    Recover,
    /// Where the exercises of the sheets with these stamps are on the open one.
    Versions {
        stamps: Vec<String>,
    },
    /// The bytes beside the request are the built page, if a page is to be made.
    Make {
        sheet: String,
        product: Product,
        kind: PageKind,
        student: String,
    },
    #[cfg(feature = "class")]
    Mark {
        sheet: String,
        files: Vec<String>,
        column: Option<String>,
        columns: usize,
    },
}

/// The exercise that a query is about.
#[derive(Deserialize)]
#[serde(tag = "of", rename_all = "snake_case")]
pub enum Subject {
    Sheet { student: String, part: usize },
    Practice,
    Editor { goal: String, course: Vec<String> },
}

/// How lines are entered. A memo of format version 1 has none of this.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Manner {
    /// Whether the lines are one whole answer to a practice's exercise, as a widget gives it.
    pub is_answer: bool,
    /// What a practice draws from, if these lines start one.
    pub seed: u32,
}

/// The end of the worker in which a line ran.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Halt {
    /// Which of the line's tasks was under way, from 0. Only in a replay is a line more than one task.
    pub task: usize,
    pub cause: Cause,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    Stop,
    Stack,
    Memory,
    Fault,
}

/// What it takes to restore lines. The page keeps it over a reload, so the names of the fields are a stored format.
#[derive(Serialize, Deserialize)]
pub struct Memo {
    pub effect: Effect,
    pub halts: Vec<Halt>,
    pub uses: Uses,
    /// What the transcript has of lines with no effect, which need not run again.
    pub entry: Option<Entry>,
    #[serde(default)]
    pub manner: Manner,
    /// The names that the lines have defined, if they changed no setting. Share needs them only if others use those.
    #[serde(default)]
    pub defines: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    None,
    /// On definitions, settings or the proof by hand.
    Memory,
    /// On a lesson or replay alone, so that nothing is left of it when that is over.
    Replay,
}

/// What happens while a request is served.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Event<'a> {
    Text {
        pieces: Pieces,
    },
    Table {
        headings: Vec<(&'a str, bool)>,
        rows: Vec<Vec<Pieces>>,
        has_values: bool,
    },
    Picture {
        svg: &'a str,
        pieces: Pieces,
    },
    /// An answer has ended. Its statement counts among those of the request, from 0.
    Offer {
        statement: usize,
        text: &'a str,
        formats: Vec<&'static str>,
    },
    /// A command has written the bytes beside the event.
    File {
        name: &'a str,
    },
    Clear,
    /// A task after the first has begun.
    Task {
        task: usize,
    },
    /// The last event of each request.
    Done {
        reply: &'a Reply,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Reply {
    About {
        lessons: Vec<Choice>,
        courses: Vec<Choice>,
    },
    /// There is no memo while a statement goes on.
    Entered {
        status: Status,
        memo: Option<Memo>,
    },
    Status(Status),
    Text(String),
    Typing {
        pieces: Pieces,
        usage: Option<String>,
        word: String,
        completions: Vec<(String, String)>,
    },
    Texts(Vec<String>),
    Renumberings(Vec<Vec<[ExerciseNumber; 2]>>),
    Forms(Forms),
    Feedback(Feedback),
    Kind(FileKind),
    Cover(Cover),
    Variant(Variant),
    HandIn {
        text: String,
        /// The exercises whose answers would not be read back from it as they are.
        misread: Vec<ExerciseNumber>,
    },
    Recovered {
        student: Option<String>,
        answers: Vec<(ExerciseNumber, String)>,
        notes: Vec<String>,
    },
    Made {
        text: String,
        warnings: Vec<String>,
        /// The names of the files that the sheet reads or shows, whether or not they have been given.
        own_files: Vec<String>,
    },
    Marked {
        notes: Vec<String>,
        /// Why the gradebook could not be filled in.
        gradebook_fault: Option<String>,
    },
    Nothing,
    Help(Pieces),
    Failure {
        failure: String,
    },
}

#[derive(Serialize)]
pub struct Choice {
    pub name: &'static str,
    pub title: &'static str,
}

/// What the next line will meet.
#[derive(Serialize)]
pub struct Status {
    pub prompt: &'static str,
    /// What the reader of a lesson or replay can do. There is none outside one.
    pub reminder: Option<&'static str>,
    /// The user's own, which a lesson neither uses nor changes.
    pub course: String,
    /// That which the next line is read in, be it a lesson's.
    pub in_force: CourseScript,
    pub signs: Vec<Sign>,
    /// What sets the exercise that waits apart from all others, if it is one of a practice: that one's seed, and its number.
    pub practice: Option<(u64, usize)>,
}

/// A course, with the statements that set it up in a fresh session. The editor keeps one with each text.
#[derive(Serialize)]
pub struct CourseScript {
    name: Rc<str>,
    script: Vec<Rc<str>>,
}

impl CourseScript {
    pub fn of(runner: &Runner) -> Self {
        let course = &runner.state.memory.settings.course;
        Self { name: course.name.clone(), script: course.script() }
    }
}

/// Text, with the name of each piece's role.
#[derive(Default, Serialize)]
pub struct Pieces(Vec<(&'static str, String)>);

impl From<&Text> for Pieces {
    fn from(text: &Text) -> Self {
        Self(text.pieces().map(|(role, piece)| (name_of(role), piece.to_owned())).collect())
    }
}

fn name_of(role: Role) -> &'static str {
    const COLOURS: [&str; 6] = ["red", "green", "blue", "yellow", "magenta", "cyan"];
    match role {
        Role::Plain => "",
        Role::Yes => "yes",
        Role::No => "no",
        Role::Value(true) => "true",
        Role::Value(false) => "false",
        Role::Heading => "heading",
        Role::Marked => "marked",
        Role::Faint => "faint",
        Role::Struck => "struck",
        Role::Colour(number) => COLOURS[number % COLOURS.len()],
        Role::Error => "error",
        Role::Note => "note",
    }
}

/// Takes an event as JSON, and the bytes beside it.
pub type Port = dyn Fn(&str, &[u8]);

impl Event<'_> {
    /// Gives how long it is.
    pub fn send(&self, port: &Port, bytes: &[u8]) -> usize {
        let json = serde_json::to_string(self).expect("an event has no map, and so no key that JSON lacks");
        port(&json, bytes);
        json.len()
    }
}
