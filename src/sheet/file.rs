//! A sheet as its file has it: prose, commands and exercises, in order. Nothing is run here.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::numbering::ExerciseNumber;
use super::prose::{ExerciseProse, take_head, visible_text};
use crate::error::{Error, Result};
use crate::render::{doubtful_tildes, picture_names, with_plain_math};
use crate::transcript::{HintedProse, Transcript, leading_assertions};

#[derive(Clone, Serialize, Deserialize)]
pub struct SheetFile {
    pub name: PathBuf,
    /// It is Markdown, as all the prose is.
    pub title: String,
    pub byline: Vec<String>,
    pub parts: Vec<Part>,
    /// What may not be as the lecturer means it.
    pub warnings: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Part {
    Prose(String),
    /// A line that is no exercise. It is a worked example if it shows an answer, and no `ask` is in its block.
    Command {
        statement: Statement,
        may_be_example: bool,
    },
    Exercise(ExerciseText),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Statement {
    pub text: String,
    /// Its line in the file, from 1.
    pub line: usize,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ExerciseText {
    pub number: ExerciseNumber,
    pub prose: String,
    pub hints: Vec<String>,
    /// Its `ask` line.
    pub statement: Statement,
    /// The `assert` lines straight below that.
    pub assertions: Vec<String>,
}

impl Part {
    /// The Markdown that is handed out of it.
    pub fn prose(&self) -> &str {
        match self {
            Self::Prose(prose) | Self::Exercise(ExerciseText { prose, .. }) => prose,
            Self::Command { .. } => "",
        }
    }

    pub(super) fn statement_mut(&mut self) -> Option<&mut Statement> {
        match self {
            Self::Command { statement, .. } | Self::Exercise(ExerciseText { statement, .. }) => Some(statement),
            Self::Prose(_) => None,
        }
    }
}

impl SheetFile {
    /// Whether a file is a transcript with an exercise, and not a script.
    pub fn is_sheet(text: &str, name: &Path) -> bool {
        Transcript::parse(text, name).exchanges.iter().any(|exchange| exchange.is_exercise())
    }

    /// Reads a transcript with `ask` lines, such as this one:
    ///
    /// ````text
    /// # Week 3
    ///
    /// Is this valid?
    ///
    /// ```ponens
    /// > ask P → Q, Q ⊨ P --why
    /// ```
    /// ````
    pub fn parse(text: &str, name: &Path) -> Result<Self> {
        let transcript = Transcript::parse(text, name);
        // A lost exercise would change the numbers of all below it.
        if let Some(slip) = transcript.strays.iter().find(|stray| stray.is_slip) {
            return Err(Error::file(slip.report(name)));
        }
        let title = name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let warnings = transcript.strays.iter().map(|stray| stray.report(name)).collect();
        let mut sheet = Self { name: name.to_owned(), title, byline: Vec::new(), parts: Vec::new(), warnings };
        let mut is_in_comment = false;
        let run_starts = (0..transcript.exchanges.len()).filter(|&index| !transcript.is_in_run(index));
        // After the last run of commands comes an empty one, which has the closing prose above it.
        for (start, end) in run_starts.chain([transcript.exchanges.len(); 2]).tuple_windows() {
            let prose = visible_text(&transcript.markdown_before(start), &mut is_in_comment);
            sheet.add_run(&transcript, start..end, &prose);
            if let Some(first) = transcript.exchanges.get(start).filter(|_| is_in_comment) {
                let error =
                    Error::file(sheet.about(first.start + 1, "this block is in a comment, but would still be run"));
                return Err(error.with_hint("to leave it out, fence it as `text` in place of `ponens`"));
            }
        }
        if sheet.exercises().next().is_none() {
            return Err(Error::file(format!("there is no exercise in \"{}\"", name.display())).with_hint(
                "an exercise is a line such as `> ask table P -> Q`; in a .md file it stands in a block fenced as `ponens`",
            ));
        }
        Ok(sheet)
    }

    /// Adds the exchanges with these indices, which stand straight below one another, and the prose above them.
    fn add_run(&mut self, transcript: &Transcript, run: std::ops::Range<usize>, prose: &str) {
        let HintedProse { lines, mut hints } = HintedProse::of(prose.lines());
        let (mut general, mut own) = (lines.join("\n"), String::new());
        let first_line = transcript.exchanges[..run.start].last().map_or(1, |above| above.output.end + 1);
        let doubts = doubtful_tildes(prose).iter().map(|doubt| self.about(first_line, doubt)).collect_vec();
        self.warnings.extend(doubts);
        if run.start == 0 {
            let head = take_head(&mut general);
            (self.title, self.byline) = (head.title.unwrap_or(std::mem::take(&mut self.title)), head.byline);
        }
        let first_exercise = transcript.exchanges[run.clone()].iter().find(|exchange| exchange.is_exercise());
        if let Some(exchange) = first_exercise {
            let number = self.next_number();
            let prose = ExerciseProse::of(&general, number, run.start == 0);
            (general, own) = (prose.general, prose.own);
            self.warnings.extend(prose.other_number.map(|other| {
                let warning = format!("the text calls this exercise {other}, but it is handed in under `## {number}`");
                self.about(exchange.start + 1, &warning)
            }));
        } else if !hints.is_empty() {
            self.warnings
                .push(self.about(first_line, "a hint below this line is left out; a hint stands above its `ask`"));
        }
        self.parts.extend((!general.trim().is_empty()).then(|| Part::Prose(general.trim().to_owned())));
        for index in run {
            let exchange = &transcript.exchanges[index];
            let statement = Statement { text: exchange.statement(), line: exchange.start + 1 };
            self.parts.push(match exchange.is_exercise() {
                true => Part::Exercise(ExerciseText {
                    number: self.next_number(),
                    prose: std::mem::take(&mut own),
                    hints: std::mem::take(&mut hints),
                    statement,
                    assertions: leading_assertions(&transcript.exchanges[index + 1..]),
                }),
                false => Part::Command { statement, may_be_example: first_exercise.is_none() },
            });
        }
    }

    fn next_number(&self) -> ExerciseNumber {
        ExerciseNumber(self.exercises().next_back().map_or(0, |last| last.number.0) + 1)
    }

    pub fn exercises(&self) -> impl DoubleEndedIterator<Item = &ExerciseText> {
        self.parts.iter().filter_map(|part| if let Part::Exercise(exercise) = part { Some(exercise) } else { None })
    }

    /// The names of the pictures in its prose and its hints.
    pub fn pictures(&self) -> impl Iterator<Item = String> {
        let hints = self.exercises().flat_map(|exercise| &exercise.hints).map(String::as_str);
        self.parts.iter().map(Part::prose).chain(hints).flat_map(picture_names).unique()
    }

    /// The title for a text file or a message.
    pub fn plain_title(&self) -> String {
        with_plain_math(&self.title)
    }

    /// A message about a line of the file: `week3.md:12: ...`.
    pub fn about(&self, line: usize, message: &str) -> String {
        format!("{}:{line}: {message}", self.name.display())
    }
}
