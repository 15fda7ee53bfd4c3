//! CaDiCaL takes options from the environment, and some of them change answers, write files or abort the process.
//! No safe call removes a variable from a running process, so the program starts again without them.

use std::process::{Command, ExitCode};

use crate::solver::{External, steering_variables};

/// Runs the program anew if CaDiCaL would heed a variable, and gives its exit code.
pub fn without_solver_variables() -> Option<ExitCode> {
    let variables = steering_variables();
    if variables.is_empty() {
        return None;
    }
    let mut command = Command::new(std::env::current_exe().ok()?);
    command.args(std::env::args_os().skip(1));
    for (name, value) in variables {
        command.env(format!("{}{name}", External::HANDED_ON), value).env_remove(name);
    }
    replace_with(command)
}

#[cfg(unix)]
fn replace_with(mut command: Command) -> Option<ExitCode> {
    // It returns only if it has failed. The solver then refuses to start, and says why.
    let _ = std::os::unix::process::CommandExt::exec(&mut command);
    None
}

#[cfg(not(unix))]
fn replace_with(mut command: Command) -> Option<ExitCode> {
    ctrlc::set_handler(|| {}).ok();
    let code = command.status().ok()?.code().and_then(|code| u8::try_from(code).ok());
    Some(code.map_or(ExitCode::FAILURE, ExitCode::from))
}
