//! The history file: one entry a line, in rustyline's format, appended to so that two prompts keep both histories.

use std::fs;
use std::path::PathBuf;

use rustyline::history::{FileHistory, History};

use super::home::own_file;
use crate::budget::Budget;
use crate::files::{Access, Existing, write_file};

/// `$PONENS_HISTORY`, or else `ponens/history` in the user's state folder.
pub fn path() -> Option<PathBuf> {
    own_file("PONENS_HISTORY", "XDG_STATE_HOME", ".local/state", "history")
}

/// Reads the history. Bytes that are not text would hide all that follows them, so they are replaced first.
pub fn load(history: &mut FileHistory, path: &PathBuf) -> anyhow::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(()),
        bytes => bytes?,
    };
    if let std::borrow::Cow::Owned(mended) = String::from_utf8_lossy(&bytes) {
        write_file(path, path, Existing::Replace, &Budget::default(), |out| {
            out.write_all(mended.as_bytes()).map_err(|error| Access::Write.failure(path, &error))
        })?;
    }
    Ok(history.load(path)?)
}
