//! The time and peak memory of a whole process.
//!
//! The system reports the peak over all children so far, so each run has a parent of its own: this program
//! again, as a stopwatch.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{Signal, kill};

const STOPWATCH: &str = "--stopwatch";
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Run {
    pub seconds: f64,
    pub megabytes: u64,
    pub code: Option<i32>,
    /// The start and the end of what it printed, and how many lines that was.
    pub output: String,
    pub lines: usize,
}

/// The run with the median time. `None` if the program is not installed or takes too long.
pub fn measure(command: &[String], runs: usize) -> Option<Run> {
    let mut all: Vec<Run> = (0..runs).map(|_| once(command)).collect::<Option<_>>()?;
    all.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Some(all.swap_remove(runs / 2))
}

fn once(command: &[String]) -> Option<Run> {
    let file = tempfile::NamedTempFile::new().ok()?;
    let mut stopwatch = Command::new(std::env::current_exe().ok()?);
    let done = stopwatch.arg(STOPWATCH).args(command).stdout(file.reopen().ok()?).output().ok()?;
    let (seconds, kilobytes, code): (f64, u64, Option<i32>) = serde_json::from_slice(&done.stderr).ok()?;
    let bytes = std::fs::read(file.path()).ok()?;
    let ends = [&bytes[..bytes.len().min(4000)], &bytes[bytes.len().saturating_sub(4000)..]].join(&b'\n');
    let lines = bytes.iter().filter(|&&byte| byte == b'\n').count();
    code.and(Some(Run {
        seconds,
        megabytes: kilobytes.div_ceil(1024),
        code,
        output: String::from_utf8_lossy(&ends).into(),
        lines,
    }))
}

/// If these are a stopwatch's arguments, runs the command and reports on standard error.
pub fn run_as_stopwatch(arguments: &[String]) -> bool {
    let [flag, program, arguments @ ..] = arguments else { return false };
    let started = Instant::now();
    if flag == STOPWATCH
        && let Ok(mut child) = Command::new(program).args(arguments).stderr(Stdio::null()).spawn()
    {
        let id = nix::unistd::Pid::from_raw(child.id() as i32);
        std::thread::spawn(move || {
            std::thread::sleep(PATIENCE);
            kill(id, Signal::SIGKILL)
        });
        let (code, seconds) = (child.wait().ok().and_then(|status| status.code()), started.elapsed().as_secs_f64());
        let peak = getrusage(UsageWho::RUSAGE_CHILDREN).map_or(0, |usage| usage.max_rss());
        eprint!("{}", serde_json::json!([seconds, if cfg!(target_os = "macos") { peak / 1024 } else { peak }, code]));
    }
    flag == STOPWATCH
}
