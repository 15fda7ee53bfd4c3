//! `ponens check`: replaying transcripts as tests.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use similar::{ChangeTag, TextDiff};

use crate::answer::OutputMode;
use crate::error::{Error, ErrorKind, Result};
use crate::files::{self, Charset, Existing, Packing};
use crate::interpreter::Executed;
use crate::render::note_text;
use crate::repl::Terminal;
use crate::session::{Capture, Runner, Screen, Stream};
use crate::text::{Role, Text, text};
use crate::transcript::{self, Difference, Exchange, NewLine, Splice, Transcript, Update};
use crate::words::clipped;

/// What is done about output that is not as expected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnMismatch {
    /// A transcript passes if it differs only in its notes, which are advice, or in which of several right answers it has.
    FailIfAnswerDiffers,
    Fail,
    Update,
}

impl OnMismatch {
    pub fn of(update: bool, exact: bool) -> Self {
        match (update, exact) {
            (true, _) => Self::Update,
            (false, true) => Self::Fail,
            (false, false) => Self::FailIfAnswerDiffers,
        }
    }
}

/// Replays all transcripts under `paths`. Gives whether all passed.
pub fn check(paths: &[PathBuf], on_mismatch: OnMismatch, host: &Runner, terminal: &mut Terminal) -> io::Result<bool> {
    let (mut passed, mut failed) = (0, 0);
    for path in paths {
        let mut results = Vec::new();
        for file in files_under(path) {
            terminal.working(Some(&host.signals));
            let result = check_file(&file, file == *path, on_mismatch, host).transpose();
            terminal.working(None);
            match result {
                Some(Err(error)) if error.kind() == ErrorKind::Interrupted => {
                    return Ok(super::report(&error, host.mode, terminal));
                }
                Some(result) => {
                    results.push(show(&file, result, on_mismatch == OnMismatch::Update, host.mode, terminal)?)
                }
                None => {}
            }
        }
        if results.is_empty() {
            let error = Error::file(format!("there is no transcript in \"{}\"", path.display()))
                .with_hint("a command starts with `> `; in a .md file it stands in a block fenced as `ponens`");
            results.push(super::report(&error, host.mode, terminal));
        }
        passed += results.iter().filter(|&&result| result).count();
        failed += results.iter().filter(|&&result| !result).count();
    }
    if host.mode.has_json() {
        let summary = serde_json::json!({"ok": failed == 0, "passed": passed, "failed": failed});
        terminal.show(Stream::Json, &format!("{summary}\n").into())?;
    } else {
        let role = if failed == 0 { Role::Yes } else { Role::No };
        terminal.show(Stream::Output, &role.line(&format!("{passed} passed, {failed} failed")))?;
    }
    Ok(failed == 0)
}

/// What replaying one file showed.
struct Findings {
    differences: Text,
    /// Lines that were meant as commands and are not run. Updating cannot mend these.
    slips: Text,
    notes: Vec<String>,
}

/// Shows the findings in one file. Gives whether it passed.
fn show(
    file: &Path,
    result: Result<Findings>,
    update: bool,
    mode: OutputMode,
    terminal: &mut Terminal,
) -> io::Result<bool> {
    let Findings { differences, slips, notes } = match result {
        Ok(findings) => findings,
        Err(error) => return Ok(super::report(&error, mode, terminal)),
    };
    let differs = !differences.as_str().is_empty();
    let passed = slips.as_str().is_empty() && (update || !differs);
    let mut diff = slips.and(differences);
    if mode.has_json() {
        let mut reply = serde_json::json!({"ok": passed, "file": file.to_string_lossy(), "diff": diff.as_str()});
        if !notes.is_empty() {
            reply["notes"] = notes.into();
        }
        terminal.show(Stream::Json, &format!("{reply}\n").into())?;
        return Ok(passed);
    }
    terminal.show(Stream::Messages, &notes.iter().map(|note| note_text(note)).collect())?;
    if update && differs {
        diff.append(&Role::Plain.line(&format!("updated {}", file.to_string_lossy())));
    }
    terminal.show(Stream::Output, &diff)?;
    Ok(passed)
}

/// `path` itself, or the files in that folder and those below it, hidden ones apart.
fn files_under(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(path) else { return vec![path.to_owned()] };
    let wanted = |entry: &std::fs::DirEntry| {
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        !entry.file_name().to_string_lossy().starts_with('.') && (is_folder || entry.path().is_file())
    };
    let mut paths: Vec<PathBuf> = entries.flatten().filter(wanted).map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().flat_map(|path| files_under(path)).collect()
}

/// Replays a transcript. Gives `None` if the file holds none. A file that was not named is not unpacked unless
/// its name promises text.
fn check_file(path: &Path, is_named: bool, on_mismatch: OnMismatch, host: &Runner) -> Result<Option<Findings>> {
    let (budget, promises_text) = (host.budget(), matches!(&*files::extension(path), "txt" | "md" | "markdown"));
    let stored = if is_named || promises_text {
        files::read_bytes(path, path, &budget)?
    } else if path.metadata().is_ok_and(|file| file.len() > budget.limits.file as u64) {
        return Ok(None);
    } else {
        std::fs::read(path).map_err(|error| files::Access::Read.failure(path, &error))?
    };
    let decoded = files::decode(stored.clone());
    let transcript = Transcript::parse(&decoded.text, path);
    let (mut slips, mut notes) = (Text::default(), Vec::from_iter(decoded.doubt(path.display())));
    for stray in &transcript.strays {
        let text = stray.report(path);
        if stray.is_slip { slips.append(&Role::No.line(&text)) } else { notes.push(text) }
    }
    let is_binary = decoded.text.contains("\0\0") || Packing::of_content(&stored) != Packing::Plain;
    if transcript.exchanges.is_empty() && (slips.as_str().is_empty() || !promises_text && !is_named) || is_binary {
        return Ok(None);
    }
    let mut updates = Vec::new();
    let mut runner = host.guest(host.folder.beside(path))?;
    for exchange in &transcript.exchanges {
        let mut screen = Recorder::default();
        if runner.run_all(&exchange.input.join("\n"), &mut screen).is_interrupted() {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        let (expected, lines) = (transcript.expected(exchange), screen.lines());
        let actual: Vec<&str> = lines.iter().map(|line| line.text).collect();
        if transcript::matches(&expected, &actual) {
            continue;
        }
        let at = format!("{}:{}", path.display(), exchange.start + 1);
        match (on_mismatch == OnMismatch::FailIfAnswerDiffers).then(|| transcript::difference(&expected, &lines)) {
            Some(Difference::Notes) => notes.push(format!("{at}: the answer is the same, but not every line; --exact shows which")),
            Some(Difference::Choice) => notes.push(format!(
                "{at}: the verdict is the same, but the answer differs, as another of several right ones may; --exact shows it"
            )),
            Some(Difference::Answer) | None => updates.push((exchange, Update::new(&expected, &actual))),
        }
    }
    let differences =
        updates.iter().map(|(exchange, update)| diff(path, exchange, &transcript.expected(exchange), update)).collect();
    if on_mismatch == OnMismatch::Update && !updates.is_empty() {
        let bytes = spliced(&transcript.with_updates(&updates), &stored, decoded.encoding);
        host.folder.write(path, Existing::Replace, &host.budget(), |out| {
            out.write_all(&bytes).map_err(|error| files::Access::Write.failure(path, &error))
        })?;
    }
    Ok(Some(Findings { differences, slips, notes }))
}

/// A screen that keeps what it is shown, and which of it belongs to an answer that is one of several right ones.
#[derive(Default)]
struct Recorder {
    shown: Capture,
    /// For each answer, the offset in the text at which it starts, and whether it is one of several.
    answers: Vec<(usize, bool)>,
}

impl Recorder {
    fn lines(&self) -> Vec<NewLine<'_>> {
        let text = self.shown.text.as_str();
        let starts = [(0, false)].into_iter().chain(self.answers.iter().copied()).chain([(text.len(), false)]);
        let lines = starts.tuple_windows().flat_map(|((start, is_one_of_several), (end, _))| {
            text[start..end].lines().map(move |text| NewLine { text, is_one_of_several })
        });
        lines.collect()
    }
}

impl Screen for Recorder {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        self.shown.show(stream, text)
    }

    fn begin_answer(&mut self, executed: &Executed) {
        self.answers.push((self.shown.text.as_str().len(), executed.is_one_of_several));
    }
}

/// The bytes of an updated transcript. Only if the old encoding cannot hold the new output does it all become UTF-8.
fn spliced(pieces: &[Splice], stored: &[u8], encoding: Charset) -> Vec<u8> {
    let lines = encoding.stored_lines(stored);
    let kept = |range: &Range<usize>| lines.get(range.clone()).unwrap_or_default().concat();
    let as_stored = |piece: &Splice| match piece {
        Splice::Kept(range) => Some(kept(range)),
        Splice::New(text) => encoding.encode(text),
    };
    let as_text = |piece: &Splice| match piece {
        Splice::Kept(range) => encoding.decode(&kept(range)),
        Splice::New(text) => text.clone(),
    };
    match pieces.iter().map(as_stored).collect::<Option<Vec<_>>>() {
        Some(parts) => parts.concat(),
        None => format!("\u{feff}{}", pieces.iter().map(as_text).collect::<String>()).into_bytes(),
    }
}

fn diff(path: &Path, exchange: &Exchange, expected: &[&str], update: &Update) -> Text {
    let title = format!("{}:{}: > {}", path.display(), exchange.start + 1, clipped(&exchange.input[0]));
    let prose = update.prose.iter().map(|&index| expected[index]);
    let gap = (!update.prose.is_empty()).then_some("");
    let output: Vec<&str> = update.output.iter().map(String::as_str).chain(gap).chain(prose).collect();
    let diff = TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_slices(expected, &output);
    let mut text = Role::Heading.line(&title);
    for change in diff.grouped_ops(3).iter().flatten().flat_map(|op| diff.iter_changes(op)) {
        let role = match change.tag() {
            ChangeTag::Delete => Role::No,
            ChangeTag::Insert => Role::Yes,
            ChangeTag::Equal => Role::Plain,
        };
        text.append(&role.line(&format!("{}{}", change.tag(), change.value())));
    }
    if gap.is_some() {
        text = text![text, Role::Marked.on("hint:"), " prose needs a blank line between it and the output\n"];
    }
    text
}
