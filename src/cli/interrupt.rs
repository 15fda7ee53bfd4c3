//! Ctrl-C.

use std::time::{Duration, Instant};

use crate::budget::Signals;
use crate::repl::is_working;

/// Makes Ctrl-C stop the running command. Away from the prompt it ends the program too,
/// if no command heeds it or if it is pressed twice.
pub fn install(signals: Signals, interactive: bool) {
    const MOMENT: Duration = Duration::from_secs(1);
    let mut last: Option<Instant> = None;
    let handler = move || {
        signals.interrupt();
        if interactive {
            return;
        }
        let twice = last.replace(Instant::now()).is_some_and(|last| last.elapsed() < MOMENT);
        if twice || !is_working() {
            // Long enough for a command to remove its half-written file.
            std::thread::sleep(MOMENT / 5);
            std::process::exit(130);
        }
    };
    // Without a handler Ctrl-C ends the program, which is no reason not to start.
    ctrlc::set_handler(handler).ok();
}
