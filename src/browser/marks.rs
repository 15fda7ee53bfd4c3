//! What `ponens mark` does, for a lecturer who has dropped a class's files on the page.

use std::io::Cursor;
use std::path::Path;

use super::lecturer::Lecturer;
use super::protocol::{Event, Port, Reply};
use super::screen::{PageScreen, Purpose, Shown};
use crate::answer::{Block, Format, OutputOptions};
use crate::error::{Error, Result};
use crate::files::{Folder, extension};
use crate::sheet::class::{Class, Gradebook, Outcome, feedback_archive, submissions, uploads_in};
use crate::sheet::marking_runner;

/// Whether a file is taken for a site's export. Blackboard calls its text with tabs `.xls`.
fn is_gradebook(name: &str) -> bool {
    matches!(&*extension(Path::new(name)), "csv" | "tsv" | "xls" | "xlsx" | "ods")
}

impl Lecturer<'_> {
    /// Marks the files with these names. The marks and the files to download are sent to `port`.
    /// `column` is the gradebook's, if the lecturer has named one.
    pub fn mark(&self, names: &[String], column: Option<&str>, columns: usize, port: &Port) -> Result<Reply> {
        let (mut poser, files) = (self.poser()?, self.files.borrow().clone());
        let (gradebooks, sent): (Vec<&String>, Vec<&String>) = names.iter().partition(|name| is_gradebook(name));
        let content = |name: &str| files.get(Path::new(name)).unwrap_or_default();
        let mut uploads = Vec::new();
        for name in sent {
            uploads.extend(uploads_in(name, Ok(Cursor::new(content(name))), &|| poser.budget())?);
        }
        if uploads.is_empty() {
            return Err(Error::file("there is nothing to mark yet").with_hint("drop the site's archive, or hand-ins"));
        }
        let (submissions, mut outcomes) = (submissions(uploads), Vec::new());
        for submission in &submissions {
            self.signals.set_progress(format!("{} of {}", outcomes.len(), submissions.len()));
            outcomes.push(Outcome::of(submission, &mut poser)?);
        }
        let mut class = Class::new(&poser, outcomes);
        let (mut notes, mut gradebook_fault, mut lines) = (poser.warnings.clone(), None, Vec::new());
        let mut downloads = Vec::new();
        if let Some((name, others)) = gradebooks.split_last() {
            notes.extend(others.iter().map(|other| format!("{other} is not used, since {name} came after it")));
            match Gradebook::read(content(name).into(), column, &class.title).and_then(|book| book.fill(&mut class)) {
                Ok(filled) => {
                    let file = format!("import.{}", extension(Path::new(name)));
                    lines.push(Block::Line(format!("{file}: {}", filled.summary).into()));
                    notes.extend(filled.notes);
                    downloads.push((file, filled.bytes));
                }
                Err(error) => gradebook_fault = Some(error.within(name).in_one_sentence()),
            }
        }
        // The limits on time and length are lifted, so that the marks of a large class are written in full.
        let mut runner = marking_runner(Folder::in_memory(Default::default()), self.signals.clone());
        let settings = &mut runner.state.memory.settings;
        (settings.timeout, settings.limits.characters, settings.limits.shown) = (None, usize::MAX, usize::MAX);
        let options = OutputOptions { format: Format::Csv, limit: usize::MAX, ..OutputOptions::default() };
        let table = runner.written(&[Block::Grid(class.table())], &options, None, &runner.budget())?;
        // Excel needs a byte-order mark to take CSV for UTF-8.
        let mark = if table.as_str().is_ascii() { "" } else { "\u{feff}" };
        downloads.push(("marks.csv".into(), format!("{mark}{table}").into_bytes()));
        downloads.push(("feedback.zip".into(), feedback_archive(&class)?));
        for (name, bytes) in &downloads {
            Event::File { name }.send(port, bytes);
        }
        let grid = Some(class.grid()).filter(|grid| !grid.rows.is_empty()).map(Block::Grid);
        let blocks: Vec<Block> = lines.into_iter().chain(class.summary()).chain(grid).collect();
        runner.show_on(&blocks, &mut PageScreen::new(Purpose::Show(Shown::new(port, columns)), &[], false))?;
        notes.extend(class.notes());
        Ok(Reply::Marked { notes, gradebook_fault })
    }
}
