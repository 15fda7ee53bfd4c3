//! Marking by a script of `assert` lines, which is run in each student's folder.

use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use same_file::is_same_file;
use serde_json::json;

use super::{format_of, progress_bar};
use crate::answer::{Block, Format, Grid, OutputOptions, Phrase, Role, phrase};
use crate::cli::{report, write_bytes};
use crate::error::{Error, Result};
use crate::files::{Decoded, Folder};
use crate::render::{StudentMarks, latex_marks, note_text};
use crate::repl::Terminal;
use crate::session::{LARGEST_WORK, MarkingScript, Marks, Runner, Screen, Stream, Verdict};
use crate::text::Text;
use crate::words::counted;

/// The titles of the first column and the last.
const FOLDER: &str = "folder";
const PASSED: &str = "passed";

struct Class {
    titles: Vec<String>,
    students: Vec<(String, Marks)>,
}

/// Marks each folder. Gives whether all were marked.
pub fn mark(
    text: &Decoded,
    script: &Path,
    folders: &[PathBuf],
    out: Option<&Path>,
    host: &mut Runner,
    terminal: &mut Terminal,
) -> io::Result<bool> {
    let prepared = format_of(out).and_then(|format| {
        let marking = MarkingScript::new(&text.text);
        out.map_or(Ok(()), |out| check_out(out, script, &marking, folders))?;
        Ok((format, marking, Vec::from_iter(text.doubt(script.display()))))
    });
    let (format, marking, mut notes) = match prepared {
        Ok(prepared) => prepared,
        Err(error) => return Ok(report(&error, host.mode, terminal)),
    };
    let mut class = Class { titles: marking.titles(), students: Vec::new() };
    if class.titles.is_empty() {
        let error = Error::usage(format!("\"{}\" has no `assert`, so there is nothing to mark", script.display()))
            .with_hint(
                "the sheet comes first, with lines such as `> ask cnf p <-> q`, or a script with `assert` lines",
            );
        return Ok(report(&error, host.mode, terminal));
    }
    (host.folder, host.state.memory.settings.limits.file) = (Folder::default().beside(script), LARGEST_WORK);
    terminal.working(Some(&host.signals));
    let mut outcome = Ok(());
    for (done, folder) in folders.iter().enumerate() {
        host.signals.set_progress(progress_bar(done, folders.len()));
        match marking.mark(host, folder) {
            Ok(marks) => class.students.push((folder.to_string_lossy().into_owned(), marks)),
            Err(error) => {
                outcome = Err(error.with_hint(format!("{done} of {} are marked", counted(folders.len(), "folder"))));
                break;
            }
        }
    }
    terminal.working(None);
    host.signals.reset();
    // The limits on time and length are lifted, so that the marks of a large class are written in full.
    let settings = &mut host.state.memory.settings;
    (host.folder, settings.timeout, settings.limits.characters) = (Folder::default(), None, usize::MAX);
    let options = |format| OutputOptions { format, limit: usize::MAX, ..OutputOptions::default() };
    // The file comes first, since nobody may read the output to its end.
    if let Some(file) = out.filter(|_| outcome.is_ok()) {
        outcome = match format {
            Format::Text => host.write_to_file(&class.report(), &options(format), file, &host.budget()),
            Format::Latex => write_bytes(file, class.latex().as_bytes(), host),
            _ => host.write_to_file(&[Block::Grid(class.table())], &options(format), file, &host.budget()),
        };
    }
    if host.mode.has_json() {
        terminal.show(Stream::Json, &class.json().into())?;
    } else {
        let mut text = Text::default();
        let size = terminal.size(Stream::Output);
        let written = host.write(&class.report(), &options(Format::Text), size, &host.budget(), &mut |more| {
            text.append(more);
            Ok(())
        });
        outcome = outcome.and(written.map(drop));
        terminal.show(Stream::Output, &text)?;
    }
    notes.extend(class.misnamed().chain(class.common_errors()));
    terminal.show(Stream::Messages, &notes.iter().map(|note| note_text(note)).collect())?;
    Ok(outcome.map_or_else(|error| report(&error, host.mode, terminal), |()| true))
}

/// Fails if the marks would take the place of the script, or of a student's work.
fn check_out(out: &Path, script: &Path, marking: &MarkingScript, folders: &[PathBuf]) -> Result<()> {
    let refusal = |what: &str| {
        Err(Error::usage(format!("--out names {what}, which the marks would replace"))
            .with_hint("write --out marks.csv"))
    };
    if out.is_file() && script.is_file() && is_same_file(out, script).unwrap_or(false) {
        return refusal("the script");
    }
    let is_in_folder = folders.iter().any(|folder| is_inside(out, folder));
    let is_asked_for = marking.file_names().iter().any(|name| out.ends_with(name));
    // A file in a marked folder may still be replaced if it holds the marks of an earlier run, as `marks.csv` does
    // after `ponens mark sheet.txt . --out marks.csv`.
    if is_in_folder && is_asked_for || (is_in_folder || is_asked_for) && has_other_text_than_marks(out) {
        return refusal("a student's file");
    }
    Ok(())
}

/// Whether a file, which need not exist yet, is in a folder once all links are followed.
fn is_inside(file: &Path, folder: &Path) -> bool {
    let parent = file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let real = file.canonicalize().or_else(|_| parent.canonicalize());
    matches!((real, folder.canonicalize()), (Ok(real), Ok(folder)) if real.starts_with(&folder))
}

fn has_other_text_than_marks(file: &Path) -> bool {
    let bytes = if file.is_file() { std::fs::read(file).unwrap_or_default() } else { Vec::new() };
    let text = String::from_utf8_lossy(&bytes);
    !text.is_empty() && ![FOLDER, PASSED].iter().all(|title| text.contains(title))
}

fn passed(marks: &Marks) -> usize {
    marks.verdicts.iter().filter(|verdict| verdict.reason.is_none()).count()
}

fn notes(verdict: &Verdict) -> impl Iterator<Item = &str> {
    verdict.misnamed.iter().chain(&verdict.notes).map(String::as_str)
}

impl Class {
    fn header(&self) -> impl Iterator<Item = &str> {
        [FOLDER].into_iter().chain(self.titles.iter().map(String::as_str)).chain([PASSED])
    }

    fn grid(&self, cell: impl Fn(bool) -> Phrase) -> Grid {
        let row = |(folder, marks): &(String, Marks)| {
            let cells = marks.verdicts.iter().map(|verdict| cell(verdict.reason.is_none()));
            [folder.as_str().into()].into_iter().chain(cells).chain([passed(marks).into()]).collect()
        };
        Grid {
            header: self.header().map_into().collect(),
            rows: self.students.iter().map(row).collect(),
            narrower: None,
        }
    }

    /// For a spreadsheet: 1 or 0 for each assertion, their sum, and the reasons.
    fn table(&self) -> Grid {
        let mut grid = self.grid(|has_passed| usize::from(has_passed).into());
        grid.header.push("reasons".into());
        for (row, (_, marks)) in grid.rows.iter_mut().zip(&self.students) {
            row.push(self.remarks(marks).join(" ").into());
        }
        grid
    }

    fn latex(&self) -> String {
        let student = |(folder, marks): &(String, Marks)| {
            let points =
                marks.verdicts.iter().map(|verdict| usize::from(verdict.reason.is_none())).chain([passed(marks)]);
            let cells = [folder.clone()].into_iter().chain(points.map(|points| points.to_string())).collect();
            StudentMarks { cells, reasons: self.remarks(marks) }
        };
        latex_marks(&self.header().map(String::from).collect_vec(), &self.students.iter().map(student).collect_vec())
    }

    /// A sentence to hand back for each assertion that failed or has a note.
    fn remarks(&self, marks: &Marks) -> Vec<String> {
        let remark = |(title, verdict): (&String, &Verdict)| {
            let said = verdict.reason.iter().flat_map(|reason| reason.lines()).chain(notes(verdict)).join("; ");
            (!said.is_empty()).then(|| format!("{title}: {said}."))
        };
        self.titles.iter().zip(&marks.verdicts).filter_map(remark).collect()
    }

    fn misnamed(&self) -> impl Iterator<Item = String> {
        self.students.iter().flat_map(|(folder, marks)| {
            marks.verdicts.iter().flat_map(|verdict| &verdict.misnamed).map(move |note| format!("{folder}: {note}"))
        })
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
            let results = marks.verdicts.iter().map(|verdict| {
                let mut result =
                    json!({"line": verdict.line, "ok": verdict.reason.is_none(), "reason": verdict.reason});
                if notes(verdict).next().is_some() {
                    result["notes"] = json!(notes(verdict).collect_vec());
                }
                result
            });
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
