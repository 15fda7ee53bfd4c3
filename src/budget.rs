//! What one command may spend. Every long loop polls a [`Budget`].

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::cleanup::Cleanup;
use crate::error::{Error, ErrorKind, Result};
use crate::words::grouped;

/// The sizes past which a command refuses. `set` changes them.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Nodes of a formula, and variables or clauses of a DIMACS file.
    pub nodes: usize,
    /// Bytes of an input file, unpacked.
    pub file: usize,
    /// Clauses of a CNF, or terms of a DNF.
    pub clauses: usize,
    /// Characters of printed formulas.
    pub characters: usize,
    /// Atoms of a truth table.
    pub table: usize,
    /// Rows, models or steps shown as text.
    pub shown: usize,
    /// Values in one JSON reply.
    pub json: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nodes: 20_000_000,
            file: 1 << 30,
            clauses: 100_000,
            characters: 10_000_000,
            table: 26,
            shown: 256,
            json: 20_000_000,
        }
    }
}

/// What a running command shares with the threads that watch it.
#[derive(Clone, Debug, Default)]
pub struct Signals {
    interrupted: Arc<AtomicBool>,
    progress: Arc<Mutex<String>>,
    pub cleanup: Cleanup,
}

impl Signals {
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Forgets an interrupt.
    pub fn reset(&self) {
        self.interrupted.store(false, Ordering::Relaxed);
    }

    /// The same interrupt, for work whose progress is not to be shown.
    pub fn with_own_progress(&self) -> Self {
        Self { progress: Arc::default(), ..self.clone() }
    }

    pub fn progress(&self) -> String {
        self.progress.lock().map(|text| text.clone()).unwrap_or_default()
    }

    pub fn set_progress(&self, text: String) {
        if let Ok(mut progress) = self.progress.lock() {
            *progress = text;
        }
    }
}

/// The interrupt flag, the deadline and the size limits of one command.
#[derive(Clone, Debug)]
pub struct Budget {
    pub limits: Limits,
    signals: Signals,
    started: Instant,
    timeout: Option<Duration>,
    unpolled: Cell<usize>,
    /// Set when a rival method has found the answer.
    cancelled: Arc<AtomicBool>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default(), None, Signals::default())
    }
}

impl Budget {
    /// How many small steps may pass between two looks at the clock.
    const STRIDE: usize = 2048;

    pub fn new(limits: Limits, timeout: Option<Duration>, signals: Signals) -> Self {
        Self { limits, signals, started: Instant::now(), timeout, unpolled: Cell::new(0), cancelled: Arc::default() }
    }

    /// The same budget, for work that [`Self::cancel`] can stop without stopping the command.
    pub fn cancellable(&self) -> Self {
        Self { cancelled: Arc::default(), ..self.clone() }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails if the command has to stop.
    pub fn check(&self) -> Result<()> {
        if self.signals.is_interrupted() || self.cancelled.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        match self.timeout {
            Some(timeout) if self.started.elapsed() >= timeout => {
                let message = format!("no answer within the time-out of {} s", timeout.as_secs_f64());
                Err(Error::new(ErrorKind::Timeout, message)
                    .with_hint("`set timeout SECONDS` allows longer, and `set timeout off` has no end"))
            }
            _ => Ok(()),
        }
    }

    /// [`Self::check`] for a loop whose every turn is one small step.
    #[inline]
    pub fn tick(&self) -> Result<()> {
        self.spend(1)
    }

    /// [`Self::check`] for a loop that has just taken this many small steps.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<()> {
        let unpolled = self.unpolled.get().saturating_add(steps);
        if unpolled < Self::STRIDE {
            self.unpolled.set(unpolled);
            return Ok(());
        }
        self.unpolled.set(0);
        self.check()
    }

    /// Fails if a formula or clause set of this size is too large.
    #[inline]
    pub fn allow_nodes(&self, nodes: usize) -> Result<()> {
        if nodes <= self.limits.nodes {
            return self.tick();
        }
        let most = grouped(self.limits.nodes);
        Err(Error::limit(format!("this would grow past the limit of {most} nodes"))
            .with_hint("try a smaller size, or raise the limit with `set max-nodes N`"))
    }

    /// Fails if this much text is too much to print.
    pub fn allow_characters(&self, characters: usize) -> Result<()> {
        if characters <= self.limits.characters {
            return Ok(());
        }
        let most = grouped(self.limits.characters);
        Err(Error::limit(format!("printing this would pass the limit of {most} characters"))
            .with_hint("`sat?`, `count` and `cnf-core` need not print it; `set max-characters N` raises the limit"))
    }

    pub fn cleanup(&self) -> &Cleanup {
        &self.signals.cleanup
    }

    /// Tells whoever watches how far the work is.
    pub fn report(&self, progress: String) {
        self.signals.set_progress(progress);
    }
}

/// Runs one level of a recursion whose depth the input decides, on a stack that grows as needed.
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}
