//! What the page and its session say to each other. web/page/protocol.ts has the same types.

use serde::{Deserialize, Serialize};

use super::provenance::Uses;
use crate::session::Entry;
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
    Verify {
        text: String,
        exercise: String,
    },
    /// What `help` says of a topic, without its being entered.
    Help {
        topic: String,
        columns: usize,
    },
    Transcript,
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
        reply: Reply,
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
    /// What is said of each wrong line and of the whole, and the numbers that lines go by. Places count from 1.
    Verdict {
        mistakes: Vec<(usize, Pieces)>,
        summary: Pieces,
        numbers: Vec<(usize, usize)>,
    },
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
    /// What each of the course's signs is called, and what its button types.
    pub signs: Vec<(&'static str, String)>,
}

/// Text, with the name of each piece's role.
#[derive(Serialize)]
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
