//! Ctrl-C, and the signals that end the program.

use std::time::{Duration, Instant};

use crate::budget::Signals;
use crate::repl::is_working;

/// Without a handler a signal ends the program, so a failure here is no reason not to start.
pub fn install(signals: &Signals, interactive: bool) {
    on_interrupt(signals.clone(), interactive).ok();
    #[cfg(unix)]
    unix::on_termination(signals.cleanup.clone(), interactive).ok();
}

/// Makes Ctrl-C stop the running command. Away from the prompt it ends the program too,
/// if no command heeds it or if it is pressed twice.
fn on_interrupt(signals: Signals, interactive: bool) -> Result<(), ctrlc::Error> {
    const MOMENT: Duration = Duration::from_secs(1);
    let mut last: Option<Instant> = None;
    ctrlc::set_handler(move || {
        let was_working = is_working();
        signals.interrupt();
        if interactive {
            return;
        }
        let twice = last.replace(Instant::now()).is_some_and(|last| last.elapsed() < MOMENT);
        if twice || !was_working {
            signals.cleanup.sweep();
            std::process::exit(130);
        }
    })
}

#[cfg(unix)]
mod unix {
    use std::io::{self, IsTerminal, Write};

    use nix::sys::termios::{SetArg, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGXFSZ};

    use crate::cleanup::Cleanup;

    /// Makes SIGTERM and its kin stop an external solver, remove temporary files and restore the terminal first.
    pub fn on_termination(cleanup: Cleanup, interactive: bool) -> io::Result<()> {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mut ending = signal_hook::iterator::Signals::new(
            [SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ].into_iter().filter(|&signal| !is_ignored(signal, &status)),
        )?;
        let mode = interactive.then(|| tcgetattr(io::stdin()).ok()).flatten();
        let wait = move || {
            let Some(signal) = ending.forever().next() else { return };
            cleanup.sweep();
            if let Some(mode) = mode {
                tcsetattr(io::stdin(), SetArg::TCSANOW, &mode).ok();
                // The line editor has asked for pastes to be bracketed.
                std::fs::File::options()
                    .write(true)
                    .open("/dev/tty")
                    .and_then(|mut tty| tty.write_all(b"\x1b[?2004l"))
                    .ok();
            }
            signal_hook::low_level::emulate_default_handler(signal).ok();
        };
        std::thread::Builder::new().spawn(wait).map(drop)
    }

    /// Whether the program was started with this signal ignored, as by `nohup`.
    fn is_ignored(signal: i32, status: &str) -> bool {
        let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        // Where the system does not tell, `nohup` shows in that it leads the messages away from the terminal.
        mask.map_or(signal == SIGHUP && !io::stderr().is_terminal(), |mask| mask >> (signal - 1) & 1 == 1)
    }
}
