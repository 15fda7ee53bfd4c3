//! What a command gives back: data for programs and blocks for people, with no layout or colour yet.

mod block;
mod data;
mod diagram;
mod exercise;
mod kmap;
mod output_options;
mod phrase;
mod report;
mod tree;

pub use block::{Block, Board, Cell, Chain, ColouredGraph, DrawnTree, Grid, Rewrite, Square, Table, Underline};
pub use data::Data;
pub use diagram::{Arrow, Diagram};
pub use exercise::{Exercise, Given, Setter, Wording};
pub use kmap::{Group, Kmap};
pub use output_options::{Format, Layout, OutputMode, OutputOptions, TableauLayout, Values};
pub(crate) use phrase::phrase;
pub use phrase::{Part, Phrase};
pub use report::{explained, hint_line};
pub use tree::Tree;

use std::path::PathBuf;

use crate::error::Error;
use crate::formula::{Id, Model};
pub use crate::text::Role;
use crate::variant::StudentId;

#[derive(Default)]
pub struct Answer {
    /// The JSON `answer`.
    pub data: Data,
    /// The other JSON fields.
    pub fields: Vec<(&'static str, Data)>,
    pub blocks: Vec<Block>,
    /// Shown before the blocks on a terminal, and nowhere else.
    pub aside: Vec<Block>,
    /// Shown after the blocks on a screen, and nowhere else.
    pub footnote: Vec<Block>,
    /// Makes the command fail once its blocks are shown, as a false `assert` does.
    pub failure: Option<Error>,
    /// Lines to show after the blocks, with what they print in a fresh session.
    pub example: Option<&'static str>,
    pub action: Option<Action>,
    /// What a replay asks its reader, if the line is an `ask`.
    pub exercise: Option<Box<Exercise>>,
}

/// What a command asks of the session that runs it.
pub enum Action {
    Quit,
    Clear,
    /// List the files in a folder.
    List(PathBuf),
    Load(PathBuf),
    Save {
        path: PathBuf,
        force: bool,
    },
    /// Step through a transcript, in this student's variant.
    Replay(PathBuf, Option<StudentId>),
    /// Step through a built-in transcript.
    Learn(&'static str),
    /// Set the exercises of a built-in sheet without end. With an ID they are the same each time.
    Practice(&'static str, Option<StudentId>),
}

impl Answer {
    pub fn new(data: impl Into<Data>) -> Self {
        Self { data: data.into(), ..Self::default() }
    }

    /// An answer that is one formula.
    pub fn formula(id: Id) -> Self {
        Self::new(id).block(Block::Formula(id))
    }

    /// A true or false answer, with the line that says it.
    pub fn verdict(holds: bool, yes: &str, no: &str) -> Self {
        Self::new(holds).line(if holds { Role::Yes.says(yes) } else { Role::No.says(no) })
    }

    pub fn action(action: Action) -> Self {
        Self { action: Some(action), ..Self::default() }
    }

    pub fn field(mut self, name: &'static str, data: impl Into<Data>) -> Self {
        self.fields.push((name, data.into()));
        self
    }

    pub fn block(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    pub fn prepend(mut self, blocks: impl IntoIterator<Item = Block>) -> Self {
        self.blocks.splice(..0, blocks);
        self
    }

    pub fn line(self, line: impl Into<Phrase>) -> Self {
        self.block(Block::Line(line.into()))
    }

    pub fn lines<P: Into<Phrase>>(self, lines: impl IntoIterator<Item = P>) -> Self {
        lines.into_iter().fold(self, Self::line)
    }

    /// The models and counterexamples that it shows.
    pub fn models(&self) -> impl Iterator<Item = &Model> {
        let blocks = self.blocks.iter().flat_map(|block| match block {
            Block::Finding(blocks) => blocks,
            other => std::slice::from_ref(other),
        });
        blocks.filter_map(|block| if let Block::Model { model, .. } = block { Some(model) } else { None })
    }

    /// Adds the `notes` field, if there are any.
    pub fn add_notes(&mut self, notes: Vec<String>) {
        if !notes.is_empty() {
            self.fields.push(("notes", Data::list(notes)));
        }
    }

    /// Leaves only the news that the answer is in a file, and data that is short.
    pub fn written_to(&mut self, file: &str) {
        if matches!(self.data, Data::Table(_) | Data::Models(_)) {
            self.data = Data::Null;
        }
        self.fields.push(("file", file.into()));
        self.blocks = vec![Block::Line(format!("wrote {file}").into())];
    }

    /// Adds the model, if there is one, as the `model` field and as a line that starts with `label`.
    pub fn model(self, label: &'static str, model: Option<Model>) -> Self {
        match model {
            Some(model) => self.field("model", model.clone()).block(Block::Model { label, model }),
            None => self,
        }
    }
}
