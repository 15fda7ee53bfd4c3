//! `ponens sheet`: what is handed out, as a page to work on, as text to fill in or as LaTeX to print.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use same_file::is_same_file;
use serde_json::json;

use super::flags::SheetFlags;
use super::{read_file_or_input, report, write_bytes};
use crate::budget::Signals;
use crate::error::{Error, Result};
use crate::files::{Access, Decoded, Folder, MemoryFiles, decode, extension};
use crate::repl::Terminal;
use crate::session::{Runner, Screen, Stream};
use crate::sheet::{
    Edition, PackedSheet, PageKind, Points, Poser, SheetFile, holds_work, is_printed_sheet, is_sheet_page,
    marking_runner,
};
use crate::text::{Role, Text, text};
use crate::variant::StudentId;
use crate::words::counted;

/// What a sheet's session is made of. Unlike a session, it can go to another thread.
pub struct SheetSession {
    pub signals: Signals,
    timeout: Option<Duration>,
}

impl SheetSession {
    pub fn of(host: &Runner) -> Self {
        Self { signals: host.signals.clone(), timeout: host.state.memory.settings.timeout }
    }

    pub fn runner(&self, sheet: &Path) -> Runner {
        let mut runner = marking_runner(Folder::default().beside(sheet), self.signals.with_own_progress());
        runner.state.memory.settings.timeout = self.timeout;
        runner
    }
}

pub fn open_sheet(text: &Decoded, name: &Path, session: &SheetSession) -> Result<Poser> {
    let mut file = SheetFile::parse(&text.text, name)?;
    file.warnings.extend(text.doubt(name.display()));
    Poser::new(file.into(), session.runner(name))
}

/// What has been made of a sheet.
struct Made {
    text: String,
    exercises: usize,
    points: Points,
    warnings: Vec<String>,
}

/// Gives whether the sheet was made. A warning does not keep it from that.
pub fn sheet(flags: &SheetFlags, host: &Runner, terminal: &mut Terminal) -> io::Result<bool> {
    terminal.working(Some(&host.signals));
    let made = make(flags, host);
    terminal.working(None);
    let Made { text, exercises, points, warnings } = match made {
        Ok(made) => made,
        Err(error) => return Ok(report(&error, host.mode, terminal)),
    };
    if host.mode.has_json() {
        let mut reply = json!({"ok": true, "exercises": exercises, "max_score": points.json(), "warnings": warnings});
        match &flags.out {
            Some(file) => reply["file"] = json!(file.to_string_lossy()),
            None => reply["output"] = json!(text),
        }
        terminal.show(Stream::Json, &format!("{reply}\n").into())?;
    } else if let Some(file) = &flags.out {
        let line = format!("wrote {}: {}, {}", file.display(), counted(exercises, "exercise"), points.in_words());
        terminal.show(Stream::Output, &Role::Plain.line(&line))?;
    } else {
        terminal.show(Stream::Fitted, &text.into())?;
    }
    let warning = |warning: &String| text![Role::Note.on("warning:"), " ", Role::Plain.line(warning)];
    terminal.show(Stream::Messages, &warnings.iter().map(warning).collect::<Text>()).map(|()| true)
}

fn make(flags: &SheetFlags, host: &Runner) -> Result<Made> {
    let target = flags.out.as_deref().map_or(Ok(Target::Text), |out| check_out(out, &flags.sheet))?;
    let text = read_file_or_input(&flags.sheet, &host.budget())?;
    let mut poser = open_sheet(&text, &flags.sheet, &SheetSession::of(host))?;
    let student = flags.student.as_deref().and_then(StudentId::new);
    let mut warnings = [poser.warnings.clone(), poser.review(student.as_ref())?].concat();
    if poser.varies() && student.is_none() && !flags.key && target != Target::Page {
        warnings.push(
            "each student is marked by their own variant, and this is nobody's; --student ID gives theirs".into(),
        );
    }
    let edition = if flags.key { Edition::Key } else { Edition::Questions };
    let text = match target {
        Target::Text => poser.with_variant(student.as_ref(), |sheet| sheet.handout(edition))?,
        Target::Latex => poser.with_variant(student.as_ref(), |sheet| sheet.print(edition))?,
        Target::Page => page(&poser.file, flags, student.as_ref(), host, &mut warnings)?,
    };
    flags.out.as_ref().map_or(Ok(()), |out| write_bytes(out, text.as_bytes(), host))?;
    let points = poser.points();
    Ok(Made { text, exercises: points.len(), points: points.into_iter().sum(), warnings })
}

/// The built page, with the sheet in it.
fn page(
    file: &SheetFile,
    flags: &SheetFlags,
    student: Option<&StudentId>,
    host: &Runner,
    warnings: &mut Vec<String>,
) -> Result<String> {
    let named = std::env::var_os("PONENS_PAGE").filter(|name| !name.is_empty()).map(PathBuf::from);
    let built = flags.page.clone().or(named).ok_or_else(|| {
        Error::usage("a sheet's page is made of the built ponens.html")
            .with_hint("name that with --page FILE or $PONENS_PAGE; `web/build` writes it")
    })?;
    let html = std::fs::read(&built).map_err(|error| Access::Read.failure(&built, &error))?;
    let kind = match (flags.exam, flags.key) {
        (true, _) => PageKind::Exam,
        (false, true) => PageKind::Key,
        (false, false) => PageKind::Homework,
    };
    let files = Rc::<RefCell<MemoryFiles>>::default();
    files.borrow_mut().folder = Some(flags.sheet.parent().map(Path::to_owned).unwrap_or_default());
    let (packed, more) = PackedSheet::new(file, &files, &host.signals, kind, student)?;
    warnings.extend(more);
    packed.in_page(&String::from_utf8_lossy(&html)).map_err(|error| error.within(&built.to_string_lossy()))
}

/// What a sheet is written as.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Text,
    Latex,
    Page,
}

/// Fails if the file is of no kind that a sheet is written as, or holds somebody's work.
fn check_out(out: &Path, sheet: &Path) -> Result<Target> {
    let refusal = |what: &str| {
        Err(Error::usage(format!("--out names {what}, which would be replaced")).with_hint("name a new file"))
    };
    let old = || out.is_file().then(|| std::fs::read(out).ok()).flatten().map(|bytes| decode(bytes).text);
    match &*extension(out) {
        _ if out.is_file() && is_same_file(out, sheet).unwrap_or(false) => refusal("the sheet"),
        "tex" if old().is_some_and(|old| !old.is_empty() && !is_printed_sheet(&old)) => {
            refusal("a document that is no printed sheet")
        }
        "tex" => Ok(Target::Latex),
        "html" | "htm" if old().is_some_and(|old| !old.is_empty() && !is_sheet_page(&old)) => {
            refusal("a page that holds no sheet")
        }
        "html" | "htm" => Ok(Target::Page),
        "txt" | "" if old().is_some_and(|old| holds_work(&old)) => refusal("a hand-in with answers in it"),
        "txt" | "" => Ok(Target::Text),
        other => Err(Error::usage(format!("a sheet is not written as a .{other} file"))
            .with_hint("write .html for a page, .txt for a hand-in to fill in, or .tex for pdflatex")),
    }
}
