//! The command line.

mod check;
mod flags;
mod mark;
mod pipe;
mod refutation;
mod restart;
mod sheet;
mod signals;
mod solve;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Context;
use clap::{CommandFactory, Parser};

use self::flags::{Flags, Mode};
use self::refutation::Assurance;
use crate::answer::OutputMode;
use crate::budget::{Budget, Host, Signals};
use crate::error::Error;
use crate::files::{Access, Decoded, Existing, Folder, decode, read_bytes, read_input};
use crate::formula::Atoms;
use crate::interpreter::Settings;
use crate::render::{Origin, note_text};
use crate::repl::{self, Terminal};
use crate::session::{MARKING_TIMEOUT, Outcome, Runner, Screen, Stream, show_error};
use crate::syntax::{Assembler, Input};

/// How a run ended, as its exit code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Success = 0,
    Failure = 1,
    Satisfiable = 10,
    Unsatisfiable = 20,
    /// Nobody read the output, so the rest was not run. A shell reports the same for SIGPIPE.
    Closed = 141,
}

impl Exit {
    fn of(succeeded: bool) -> Self {
        if succeeded { Self::Success } else { Self::Failure }
    }
}

/// Runs the `ponens` program on the process's arguments, and gives its exit code.
pub fn main() -> ExitCode {
    if let Some(code) = restart::in_a_better_environment() {
        return code;
    }
    let flags = Flags::parse();
    if flags.mode.is_some() && !flags.execute.is_empty() {
        Flags::command().error(clap::error::ErrorKind::ArgumentConflict, "-e cannot be used with a subcommand").exit();
    }
    let exit = run(flags).unwrap_or_else(|error| {
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            return Exit::Closed;
        }
        writeln!(io::stderr(), "error: {error:#}").ok();
        Exit::Failure
    });
    ExitCode::from(exit as u8)
}

fn run(flags: Flags) -> anyhow::Result<Exit> {
    let mut terminal = Terminal::new(flags.color);
    let usual = matches!(flags.mode, Some(Mode::Mark(_) | Mode::Sheet(_))).then_some(MARKING_TIMEOUT);
    let settings = Settings { timeout: flags.timeout.unwrap_or(usual), solver: flags.solver, ..Settings::default() };
    let mut runner =
        Runner::new(settings, Folder::default(), if flags.json { OutputMode::Json } else { OutputMode::Text });
    runner.signals = Signals::on(Host { threads: flags.threads, ..Host::default() });
    let interactive = flags.mode.is_none() && flags.execute.is_empty() && io::stdin().is_terminal();
    signals::install(&runner.signals, interactive);
    let exit = match flags.mode {
        Some(Mode::Run { scripts }) => run_scripts(&scripts, &mut runner, &mut terminal)?,
        Some(Mode::Check { update, exact, paths }) => {
            Exit::of(check::check(&paths, check::OnMismatch::of(update, exact), &runner, &mut terminal)?)
        }
        Some(Mode::Sheet(flags)) => Exit::of(sheet::sheet(&flags, &runner, &mut terminal)?),
        Some(Mode::Mark(flags)) => Exit::of(mark::mark(&flags, &mut runner, &mut terminal)?),
        Some(Mode::Solve { file, certify, proof }) => {
            let assurance = match &proof {
                Some(out) => Assurance::Written(out),
                None if certify => Assurance::Checked,
                None => Assurance::Trusted,
            };
            solve::solve(&file, assurance, &runner, &mut terminal)?
        }
        Some(Mode::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Flags::command(), "ponens", &mut script);
            io::stdout().write_all(&script).map(|()| Exit::Success)?
        }
        Some(Mode::Man) => flags::manual(&mut io::stdout()).map(|()| Exit::Success)?,
        Some(Mode::Licences) => {
            io::stdout().write_all(include_bytes!(concat!(env!("OUT_DIR"), "/notices.txt"))).map(|()| Exit::Success)?
        }
        None if interactive => {
            repl::prompt(&mut runner, terminal).context("the prompt cannot use this terminal")?;
            Exit::Success
        }
        None if flags.execute.is_empty() => {
            let mut pipe = pipe::Pipe::default();
            run_each(|atoms| pipe.next_statement(atoms), &mut runner, &mut terminal)?
        }
        None => run_each(statements_of_flags(&flags.execute), &mut runner, &mut terminal)?,
    };
    // Freeing a large arena takes longer than ending the process does.
    std::mem::forget(runner);
    Ok(exit)
}

/// Gives the statements of each `-e`, one at a call. None goes on from one `-e` to the next.
fn statements_of_flags(texts: &[String]) -> impl FnMut(Atoms) -> io::Result<Option<Input>> {
    let (mut assembler, mut texts, mut rest) = (Assembler::default(), texts.iter(), "");
    move |atoms| loop {
        if let Some(input) = assembler.take_statement(&mut rest, atoms) {
            return Ok(Some(input));
        }
        let Some(text) = texts.next() else { return Ok(None) };
        assembler.restart();
        rest = text;
    }
}

/// Runs statements, going on after errors.
fn run_each(
    mut next_statement: impl FnMut(Atoms) -> io::Result<Option<Input>>,
    runner: &mut Runner,
    terminal: &mut Terminal,
) -> anyhow::Result<Exit> {
    let mut exit = Exit::Success;
    while let Some(input) = next_statement(runner.atoms()).context("cannot read standard input")? {
        match runner.run(&input, None, terminal) {
            Outcome::Done => {}
            Outcome::Failed(_) => exit = Exit::Failure,
            Outcome::Closed if exit == Exit::Success => return Ok(Exit::Closed),
            Outcome::Quit | Outcome::Closed => break,
        }
    }
    Ok(exit)
}

/// Runs scripts in one session, up to the first error.
fn run_scripts(scripts: &[PathBuf], runner: &mut Runner, terminal: &mut Terminal) -> io::Result<Exit> {
    for path in scripts {
        let script = match read_file_or_input(path, &runner.budget()) {
            Ok(script) => script,
            Err(error) => return Ok(Exit::of(report(&error, runner.mode, terminal))),
        };
        if let Some(doubt) = script.doubt(path.display()) {
            terminal.show(Stream::Messages, &note_text(&doubt))?;
        }
        runner.folder = Folder::default().beside(path);
        let (mut assembler, mut rest) = (Assembler::default(), script.text.as_str());
        while let Some(input) = assembler.take_statement(&mut rest, runner.atoms()) {
            match runner.run(&input, Some(&path.to_string_lossy()), terminal) {
                Outcome::Done => {}
                Outcome::Failed(_) => return Ok(Exit::Failure),
                Outcome::Quit => return Ok(Exit::Success),
                Outcome::Closed => return Ok(Exit::Closed),
            }
        }
    }
    Ok(Exit::Success)
}

/// The text of a file, or of standard input for `-`.
fn read_file_or_input(path: &Path, budget: &Budget) -> Result<Decoded, Error> {
    if path == Path::new("-") { read_input(path, budget) } else { read_bytes(path, path, budget) }.map(decode)
}

/// Writes a whole file, in place of any that has its name.
fn write_bytes(file: &Path, bytes: &[u8], host: &Runner) -> Result<(), Error> {
    let fill = |out: &mut dyn Write| out.write_all(bytes).map_err(|error| Access::Write.failure(file, &error));
    Folder::default().write(file, Existing::Replace, &host.budget(), fill)
}

/// Shows an error that belongs to no statement. Gives false, for failure.
fn report(error: &Error, mode: OutputMode, terminal: &mut Terminal) -> bool {
    let origin = Origin { input: &Input::alone(""), file: None };
    show_error(terminal, error, origin, mode);
    false
}
