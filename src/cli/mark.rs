//! `ponens mark`: one script, run in each student's folder.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;
use serde_json::json;

use super::{read_file_or_input, report};
use crate::answer::{Block, Delivery, Format, Grid, Phrase, Role, phrase};
use crate::error::{Error, Result};
use crate::files::{Folder, extension};
use crate::render::note_text;
use crate::repl::Terminal;
use crate::session::{Marks, Runner, Screen, Sheet, Stream};
use crate::text::Text;
use crate::words::{counted, grouped};

/// For each command, unless `--timeout` or the script says otherwise.
pub const TIMEOUT: Duration = Duration::from_secs(10);

/// For each file, unless the script says otherwise. The parser cannot be stopped inside a pair of brackets.
const LARGEST_FILE: usize = 8 << 20;

struct Class {
    titles: Vec<String>,
    students: Vec<(String, Marks)>,
}

/// Marks each folder. Gives whether all were marked.
pub fn mark(
    script: &Path,
    folders: &[PathBuf],
    out: Option<&Path>,
    host: &mut Runner,
    terminal: &mut Terminal,
) -> io::Result<bool> {
    let prepared = format_of(out, script).and_then(|format| Ok((format, read_file_or_input(script, &host.budget())?)));
    let (format, text) = match prepared {
        Ok(prepared) => prepared,
        Err(error) => return Ok(report(&error, host.medium, terminal)),
    };
    let (sheet, mut notes) = (Sheet::new(&text.text), Vec::from_iter(text.doubt(script.display())));
    let mut class = Class { titles: sheet.titles(), students: Vec::new() };
    if class.titles.is_empty() {
        let error = Error::usage(format!("\"{}\" has no `assert`, so there is nothing to mark", script.display()))
            .with_hint("the script comes first, with lines such as `assert verify \"1.txt\", p & q |- q`");
        return Ok(report(&error, host.medium, terminal));
    }
    (host.folder, host.state.memory.settings.limits.file) = (Folder::default().beside(script), LARGEST_FILE);
    terminal.working(Some(&host.signals));
    let mut outcome = Ok(());
    for (done, folder) in folders.iter().enumerate() {
        host.signals.set_progress(progress_bar(done, folders.len()));
        match sheet.mark(host, folder) {
            Ok(marks) => class.students.push((folder.to_string_lossy().into_owned(), marks)),
            Err(error) => {
                outcome = Err(error.with_hint(format!("{done} of {} are marked", counted(folders.len(), "folder"))));
                break;
            }
        }
    }
    terminal.working(None);
    host.signals.reset();
    // No limit for one command's answer is one for a class's marks.
    let settings = &mut host.state.memory.settings;
    (host.folder, settings.timeout, settings.limits.characters) = (Folder::default(), None, usize::MAX);
    let delivery = |format| Delivery { format, limit: usize::MAX, ..Delivery::default() };
    // The file comes first, since nobody may read the output to its end.
    if let Some(file) = out.filter(|_| outcome.is_ok()) {
        let blocks = if format == Format::Text { class.report() } else { vec![Block::Grid(class.table())] };
        outcome = host.write_to_file(&blocks, &delivery(format), file, &host.budget());
    }
    if host.medium.has_json() {
        terminal.show(Stream::Json, &class.json().into())?;
    } else {
        let mut text = Text::default();
        let size = terminal.size(Stream::Output);
        let written = host.write(&class.report(), &delivery(Format::Text), size, &host.budget(), &mut |more| {
            text.append(more);
            Ok(())
        });
        outcome = outcome.and(written.map(drop));
        terminal.show(Stream::Output, &text)?;
    }
    notes.extend(class.common_errors());
    terminal.show(Stream::Messages, &notes.iter().map(|note| note_text(note)).collect())?;
    Ok(outcome.map_or_else(|error| report(&error, host.medium, terminal), |()| true))
}

fn format_of(out: Option<&Path>, script: &Path) -> Result<Format> {
    if out
        .and_then(|out| out.canonicalize().ok())
        .is_some_and(|out| script.canonicalize().is_ok_and(|script| script == out))
    {
        return Err(
            Error::usage("--out names the script, which the marks would replace").with_hint("write --out marks.csv")
        );
    }
    let extension = out.map(extension).unwrap_or_default();
    match (Format::of_extension(&extension), &*extension) {
        (format @ (Format::Csv | Format::Markdown | Format::Latex), _) | (format, "" | "txt") => Ok(format),
        _ => Err(Error::usage(format!("marks are not written as .{extension} files"))
            .with_hint("write .csv, .md, .tex or .txt")),
    }
}

fn progress_bar(done: usize, total: usize) -> String {
    const WIDTH: usize = 24;
    let full = WIDTH * done / total;
    format!("{}{} {} of {}", "█".repeat(full), "░".repeat(WIDTH - full), grouped(done), grouped(total))
}

fn passed(marks: &Marks) -> usize {
    marks.verdicts.iter().filter(|verdict| verdict.reason.is_none()).count()
}

impl Class {
    fn grid(&self, cell: impl Fn(bool) -> Phrase) -> Grid {
        let header = ["folder"].into_iter().chain(self.titles.iter().map(String::as_str)).chain(["passed"]);
        let row = |(folder, marks): &(String, Marks)| {
            let cells = marks.verdicts.iter().map(|verdict| cell(verdict.reason.is_none()));
            [folder.as_str().into()].into_iter().chain(cells).chain([passed(marks).into()]).collect()
        };
        Grid { header: header.map_into().collect(), rows: self.students.iter().map(row).collect(), narrower: None }
    }

    /// For a spreadsheet: 1 or 0 for each assertion, their sum, and the reasons.
    fn table(&self) -> Grid {
        let mut grid = self.grid(|has_passed| usize::from(has_passed).into());
        grid.header.push("reasons".into());
        for (row, (_, marks)) in grid.rows.iter_mut().zip(&self.students) {
            row.push(
                self.reasons(marks)
                    .map(|(title, reason)| format!("{title}: {}.", reason.lines().join("; ")))
                    .join(" ")
                    .into(),
            );
        }
        grid
    }

    fn reasons<'c>(&'c self, marks: &'c Marks) -> impl Iterator<Item = (&'c str, &'c str)> {
        self.titles
            .iter()
            .zip(&marks.verdicts)
            .filter_map(|(title, verdict)| Some((&**title, verdict.reason.as_deref()?)))
    }

    /// For people: each student's reasons, and then the table.
    fn report(&self) -> Vec<Block> {
        let mut lines = Vec::new();
        for (folder, marks) in self.students.iter().filter(|(_, marks)| passed(marks) < self.titles.len()) {
            lines.push(Role::Heading.says(folder.as_str()));
            for (title, reason) in self.reasons(marks) {
                lines.push(phrase!["  ", Role::No.says(title)]);
                lines.extend(reason.lines().map(|line| phrase!["    ", line]));
            }
        }
        let grid = self.grid(|has_passed| if has_passed { Role::Yes.says("✓") } else { Role::No.says("✗") });
        lines.into_iter().map(Block::Line).chain([Block::Grid(grid)]).collect()
    }

    fn json(&self) -> String {
        let line = |(folder, marks): &(String, Marks)| {
            let results = marks
                .verdicts
                .iter()
                .map(|verdict| json!({"line": verdict.line, "ok": verdict.reason.is_none(), "reason": verdict.reason}));
            let (passed, results) = (passed(marks), results.collect_vec());
            format!(
                "{}\n",
                json!({"folder": folder, "passed": passed, "failed": results.len() - passed, "results": results})
            )
        };
        self.students.iter().map(line).collect()
    }

    /// An error that every student has is likely to be the script's.
    fn common_errors(&self) -> impl Iterator<Item = String> {
        let errors = self.students.first().into_iter().flat_map(|(_, marks)| &marks.errors);
        let common = errors.filter(|error| self.students.iter().all(|(_, marks)| marks.errors.contains(error)));
        common.map(|(line, error)| format!("line {line} of the script fails in every folder: {error}"))
    }
}
