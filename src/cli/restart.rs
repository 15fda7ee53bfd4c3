//! No safe call changes the environment of a running process, so the program starts again where it needs another.
//!
//! CaDiCaL takes options from variables, and some of them change answers, write files or abort the process. And glibc
//! reserves 64 MB of addresses for each thread's heap; under a cap on memory it tries and fails at every allocation.

use std::process::{Command, ExitCode};

use crate::solver::{External, steering_variables};

const HEAPS: &str = "MALLOC_ARENA_MAX";

/// Runs the program anew if its environment would harm it, and gives its exit code.
pub fn in_a_better_environment() -> Option<ExitCode> {
    let variables = steering_variables();
    let needs_one_heap = is_capped() && std::env::var_os(HEAPS).is_none();
    if variables.is_empty() && !needs_one_heap {
        return None;
    }
    let mut command = Command::new(std::env::current_exe().ok()?);
    command.args(std::env::args_os().skip(1));
    for (name, value) in variables {
        command.env(format!("{}{name}", External::HANDED_ON), value).env_remove(name);
    }
    command.envs(needs_one_heap.then_some((HEAPS, "1")));
    replace_with(command)
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn is_capped() -> bool {
    use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
    getrlimit(Resource::RLIMIT_AS).is_ok_and(|(cap, _)| cap != RLIM_INFINITY)
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn is_capped() -> bool {
    false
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
