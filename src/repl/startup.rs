//! The start-up script: a course that the interactive prompt begins in. Nothing else reads it.

use std::path::{Path, PathBuf};

use super::home::own_file;
use crate::commands::TABLE;
use crate::error::Result;
use crate::interpreter::CourseReader;
use crate::session::Runner;
use crate::syntax::Input;

/// `$PONENS_STARTUP`, or else `ponens/startup.txt` in the user's configuration folder if it is there.
pub fn path() -> Option<PathBuf> {
    let path = own_file("PONENS_STARTUP", "XDG_CONFIG_HOME", ".config", "startup.txt")?;
    (path.exists() || std::env::var_os("PONENS_STARTUP").is_some_and(|chosen| !chosen.is_empty())).then_some(path)
}

/// The statements that do what the script does. They need no file, so a saved transcript replays anywhere.
pub fn statements(runner: &Runner, path: &Path, notes: &mut Vec<String>) -> Result<Vec<Input>> {
    let reader = CourseReader { table: &TABLE, budget: &runner.budget(), folder: &runner.folder, notes, depth: 0 };
    let settings = reader.read(path, runner.state.memory.settings.clone())?;
    Ok(settings.course.lines.iter().map(|text| Input::alone(text.clone())).collect())
}
