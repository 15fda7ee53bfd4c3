//! A terminal of a given width, which keeps all that a user would have seen.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsFd;
use std::process::{Child, Command};

use nix::poll::{PollFd, PollFlags, poll};
use nix::pty::{Winsize, openpty};
use tempfile::TempDir;

pub const WIDTHS: [u16; 3] = [60, 80, 120];
/// The height that the program is told. Nothing scrolls away.
pub const ROWS: u16 = 24;

/// What the line editor sends when it starts to read.
const READS: &[u8] = b"\x1b[?2004h";

pub struct Window {
    terminal: File,
    emulator: vt100::Parser,
    program: Child,
    pub folder: TempDir,
}

impl Window {
    fn start(columns: u16, arguments: &[&str]) -> Self {
        let pty = openpty(&Winsize { ws_row: ROWS, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let (folder, end) = (tempfile::tempdir().unwrap(), || pty.slave.try_clone().unwrap());
        let mut command = Command::new(env!("CARGO_BIN_EXE_ponens"));
        command.args(arguments).current_dir(&folder).env_clear().env("HOME", folder.path()).env("TERM", "xterm");
        let program = command.stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        let [rows, columns] = [4000, columns].map(|count| count.try_into().unwrap());
        Self { terminal: pty.master.into(), emulator: vt100::Parser::new(rows, columns, 0), program, folder }
    }

    pub fn prompt(columns: u16) -> Self {
        let mut window = Self::start(columns, &[]);
        window.await_prompt();
        window
    }

    /// The program, once it has run these lines by `-e`.
    pub fn after(columns: u16, lines: &[&str]) -> Self {
        let mut window = Self::start(columns, &lines.iter().flat_map(|line| ["-e", line]).collect::<Vec<_>>());
        while window.program.try_wait().unwrap().is_none() {
            window.read(20);
        }
        while !window.read(0).is_empty() {}
        window
    }

    /// Shows what arrives within so many milliseconds, and gives it.
    fn read(&mut self, wait: u16) -> Vec<u8> {
        let mut bytes = vec![0; 1 << 16];
        let is_ready = poll(&mut [PollFd::new(self.terminal.as_fd(), PollFlags::POLLIN)], wait).unwrap() > 0;
        let length = if is_ready { self.terminal.read(&mut bytes).unwrap_or(0) } else { 0 };
        bytes.truncate(length);
        self.emulator.process(&bytes);
        bytes
    }

    fn await_prompt(&mut self) {
        let (mut seen, at) =
            (Vec::new(), |seen: &[u8], part: &[u8]| seen.windows(part.len()).position(|at| at == part));
        while at(&seen, READS).is_none_or(|start| at(&seen[start..], b"> ").is_none()) {
            let more = self.read(60_000);
            assert!(!more.is_empty(), "no prompt came after\n{}", self.text());
            seen.extend(more);
        }
    }

    /// Enters a line, and gives the rows from that one to the next prompt.
    pub fn enter(&mut self, line: &str) -> String {
        let first = self.screen().cursor_position().0;
        write!(self.terminal, "{line}\r").unwrap();
        self.await_prompt();
        self.rows(first..self.screen().cursor_position().0)
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    fn rows(&self, rows: std::ops::Range<u16>) -> String {
        let all = self.screen().rows(0, self.screen().size().1.into());
        all.take(rows.end.into()).skip(rows.start.into()).map(|row| format!("{}\n", row.trim_end())).collect()
    }

    /// All the rows above the cursor.
    pub fn text(&self) -> String {
        self.rows(0..self.screen().cursor_position().0)
    }

    /// The row that the cursor is in.
    pub fn current(&self) -> String {
        let row = self.screen().cursor_position().0;
        self.rows(row..row + 1)
    }

    /// The rows that the terminal itself had to wrap.
    pub fn wrapped(&self) -> Vec<String> {
        let rows = (0..self.screen().cursor_position().0).filter(|&row| self.screen().row_wrapped(row));
        rows.map(|row| self.rows(row..row + 1)).collect()
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.program.kill().ok();
        self.program.wait().ok();
    }
}

/// Compares a stored file with what it should be, or renews it if `PONENS_UPDATE` is set.
pub fn is_stored(path: &str, content: &str) {
    if std::env::var_os("PONENS_UPDATE").is_some() {
        std::fs::write(path, content).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|stored| stored == content);
    assert!(is_current, "{path} differs; run `PONENS_UPDATE=1 cargo test --test terminal`, and read the diff");
}
