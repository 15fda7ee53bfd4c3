//! A sign of life from a command that takes a while.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::budget::Signals;

/// Shows the elapsed time and the progress from half a second on, and clears its line when dropped.
pub struct Spinner {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Spinner {
    pub fn start(signals: Signals, columns: usize) -> Option<Self> {
        let (stop, stopped) = mpsc::channel();
        let started = Instant::now();
        let spin = move || {
            let runs_for = |milliseconds| {
                stopped.recv_timeout(Duration::from_millis(milliseconds)) == Err(RecvTimeoutError::Timeout)
            };
            if !runs_for(400) {
                return;
            }
            // The line stops short of the edge, or the echo of Ctrl-C would wrap it out of reach.
            let draw = |text: &str| write!(io::stderr(), "\r{text:.0$}\x1b[K", columns - 3).ok();
            for frame in "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏".chars().cycle().take_while(|_| runs_for(100)) {
                let progress = Some(signals.progress())
                    .filter(|text| !text.is_empty())
                    .map_or(String::new(), |text| format!(", {text}"));
                draw(&format!("{frame} {:.1} s{progress} (Ctrl-C stops)", started.elapsed().as_secs_f64()));
            }
            draw("");
        };
        std::thread::Builder::new().spawn(spin).ok().map(|thread| Self { stop, thread: Some(thread) })
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.stop.send(()).ok();
        self.thread.take().map(JoinHandle::join);
    }
}
