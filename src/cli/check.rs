//! `ponens check`: replaying transcripts as tests.

use std::io;
use std::path::{Path, PathBuf};

use similar::{ChangeTag, TextDiff};

use crate::answer::Role;
use crate::error::{Error, ErrorKind, Result};
use crate::files::{self, Encoding, Existing};
use crate::render::{paint, unpainted};
use crate::repl::Terminal;
use crate::session::{Capture, Outcome, Screen, Session, Stream};
use crate::transcript::{self, Exchange, Transcript};
use crate::words::{clipped, harmless};

/// Replays all transcripts under `paths`. Gives whether all passed.
pub fn check(paths: &[PathBuf], update: bool, host: &Session, terminal: &mut Terminal) -> io::Result<bool> {
    let (mut passed, mut failed) = (0, 0);
    for path in paths {
        let mut results = Vec::new();
        for file in files_under(path) {
            terminal.working(Some(&host.signals));
            let result = check_file(&file, update, host).transpose();
            terminal.working(None);
            match result {
                Some(Err(error)) if error.kind() == ErrorKind::Interrupted => {
                    return Ok(super::report(&error, host.json, terminal));
                }
                Some(result) => results.push(show(&file, result, update, host.json, terminal)?),
                None => {}
            }
        }
        if results.is_empty() {
            let error = Error::file(format!("there is no transcript in \"{}\"", path.display()))
                .hint("a command starts with `> `; in a .md file it stands in a block fenced as `ponens`");
            results.push(super::report(&error, host.json, terminal));
        }
        passed += results.iter().filter(|&&result| result).count();
        failed += results.iter().filter(|&&result| !result).count();
    }
    let summary = match host.json {
        true => serde_json::json!({"ok": failed == 0, "passed": passed, "failed": failed}).to_string(),
        false => paint(if failed == 0 { Role::Yes } else { Role::No }, &format!("{passed} passed, {failed} failed")),
    };
    terminal.show(Stream::Output, &(summary + "\n"))?;
    Ok(failed == 0)
}

/// Shows the differences in one file. Gives whether it passed.
fn show(file: &Path, result: Result<String>, update: bool, json: bool, terminal: &mut Terminal) -> io::Result<bool> {
    let differences = match result {
        Ok(differences) => differences,
        Err(error) => return Ok(super::report(&error, json, terminal)),
    };
    let passed = update || differences.is_empty();
    let text = match (json, update && !differences.is_empty()) {
        (true, _) => format!(
            "{}\n",
            serde_json::json!({"ok": passed, "file": file.to_string_lossy(), "diff": unpainted(&differences)})
        ),
        (false, true) => format!("{differences}updated {}\n", harmless(&file.to_string_lossy())),
        (false, false) => differences,
    };
    terminal.show(Stream::Output, &text).map(|()| passed)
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

/// The differences between a transcript and its replay, or `None` if the file holds no transcript.
fn check_file(path: &Path, update: bool, host: &Session) -> Result<Option<String>> {
    if path.metadata().is_ok_and(|file| !file.is_file() || file.len() > host.budget().limits.file as u64) {
        return Ok(None);
    }
    let stored = std::fs::read(path).map_err(|error| files::failure("read", path, &error))?;
    let (text, encoding) = files::decode(stored);
    let transcript = Transcript::parse(&text, path);
    let is_binary = text.contains("\0\0");
    if transcript.exchanges.is_empty() || is_binary {
        return Ok(None);
    }
    let mut session = host.guest(host.folder.beside(path))?;
    let (mut differences, mut outputs) = (String::new(), Vec::new());
    for exchange in &transcript.exchanges {
        let mut screen = Capture::default();
        if session.run_all(&exchange.input.join("\n"), &mut screen) == Outcome::Failed(ErrorKind::Interrupted) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        let shown = screen.plain();
        let (expected, actual) = (transcript.expected(exchange), shown.lines().collect::<Vec<_>>());
        if !transcript::matches(&expected, &actual) {
            let output = transcript::updated(&expected, &actual);
            differences += &difference(path, exchange, &expected, &output);
            outputs.push((exchange, output));
        }
    }
    if update && !outputs.is_empty() {
        let text = transcript.with_outputs(&outputs);
        // Output that the old encoding cannot hold is kept whole in UTF-8.
        let bytes = encoding.encode(&text).or_else(|| Encoding::Utf8 { mark: true }.encode(&text)).unwrap_or_default();
        files::write_file(path, path, Existing::Replace, |out| {
            out.write_all(&bytes).map_err(|error| files::failure("write", path, &error))
        })?;
    }
    Ok(Some(differences))
}

fn difference(path: &Path, exchange: &Exchange, expected: &[&str], output: &[String]) -> String {
    let title = format!("{}:{}: > {}", path.display(), exchange.start + 1, clipped(&exchange.input[0]));
    let output: Vec<&str> = output.iter().map(String::as_str).collect();
    let diff = TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_slices(expected, &output);
    let mut text = paint(Role::Heading, &harmless(&title)) + "\n";
    for change in diff.grouped_ops(3).iter().flatten().flat_map(|op| diff.iter_changes(op)) {
        let role = match change.tag() {
            ChangeTag::Delete => Role::No,
            ChangeTag::Insert => Role::Yes,
            ChangeTag::Equal => Role::Plain,
        };
        text += &(paint(role, &format!("{}{}", change.tag(), harmless(change.value()))) + "\n");
    }
    text
}
