//! What one command may spend. Every long loop polls a [`Budget`].

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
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
    /// Bytes of one line of a written proof or chain.
    pub line: usize,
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
            line: 100_000,
            clauses: 100_000,
            characters: 10_000_000,
            table: 26,
            shown: 256,
            json: 20_000_000,
        }
    }
}

/// What work needs of the place where it runs. WebAssembly has no clock of its own, and no thread to watch progress.
#[derive(Clone, Copy, Debug)]
pub struct Host {
    /// The time since some fixed moment.
    pub now: fn() -> Duration,
    /// Is told how far the work is.
    pub on_progress: fn(&str),
    /// The most threads that may work at once, if the user or the place bounds them.
    pub threads: Option<NonZeroUsize>,
}

impl Default for Host {
    fn default() -> Self {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        Self { now: || START.elapsed(), on_progress: |_| {}, threads: None }
    }
}

/// What a running command shares with those who watch it.
#[derive(Clone, Debug, Default)]
pub struct Signals {
    interrupted: Arc<AtomicBool>,
    progress: Arc<Mutex<String>>,
    host: Host,
    pub cleanup: Cleanup,
}

impl Signals {
    pub fn on(host: Host) -> Self {
        Self { host, ..Self::default() }
    }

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
        (self.host.on_progress)(&text);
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
    timeout: Option<Duration>,
    /// By the host's clock, when the time-out passes and when a rival method gets its turn.
    deadline: Option<Duration>,
    end_of_turn: Option<Duration>,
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
        let deadline = timeout.map(|timeout| (signals.host.now)().saturating_add(timeout));
        let (unpolled, cancelled) = Default::default();
        Self { limits, signals, timeout, deadline, end_of_turn: None, unpolled, cancelled }
    }

    pub fn now(&self) -> Duration {
        (self.signals.host.now)()
    }

    #[cfg(test)]
    pub fn on_threads(threads: usize) -> Self {
        Self::new(Limits::default(), None, Signals::on(Host { threads: NonZeroUsize::new(threads), ..Host::default() }))
    }

    /// Whether this many threads may work at once, even if they have to share a core.
    pub fn allows_threads(&self, threads: usize) -> bool {
        self.signals.host.threads.is_none_or(|most| threads <= most.get())
    }

    /// How many threads are worth starting.
    pub fn threads(&self) -> NonZeroUsize {
        static CORES: LazyLock<NonZeroUsize> =
            LazyLock::new(|| std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN));
        self.signals.host.threads.unwrap_or_else(|| *CORES)
    }

    /// The same budget, for work that is interrupted after this long.
    pub fn for_a_turn(&self, length: Duration) -> Self {
        Self { end_of_turn: Some(self.now().saturating_add(length)), ..self.clone() }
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
        let is_past = |moment: Option<Duration>| moment.is_some_and(|moment| self.now() >= moment);
        if self.signals.is_interrupted() || self.cancelled.load(Ordering::Relaxed) || is_past(self.end_of_turn) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        match self.timeout {
            Some(timeout) if is_past(self.deadline) => {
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
