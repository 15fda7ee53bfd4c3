//! The command line.

mod check;
mod flags;
mod interrupt;
mod pipe;
mod solve;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Context;
use clap::{CommandFactory, Parser};

use self::flags::{Flags, Mode};
use crate::budget::Budget;
use crate::commands::Settings;
use crate::error::Error;
use crate::files::{Folder, decode, read_text, unpack};
use crate::render::Origin;
use crate::repl::{self, Terminal};
use crate::session::{Outcome, Session, show_error};
use crate::syntax::{Input, statements};

/// Runs the `ponens` program on the process's arguments, and gives its exit code.
pub fn main() -> ExitCode {
    let flags = Flags::parse();
    if flags.mode.is_some() && !flags.execute.is_empty() {
        Flags::command().error(clap::error::ErrorKind::ArgumentConflict, "-e cannot be used with a subcommand").exit();
    }
    match run(flags) {
        Ok(code) => code,
        Err(error)
            if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            writeln!(io::stderr(), "error: {error:#}").ok();
            ExitCode::FAILURE
        }
    }
}

fn run(flags: Flags) -> anyhow::Result<ExitCode> {
    let mut terminal = Terminal::new(flags.color);
    let settings = Settings { timeout: flags.timeout.flatten(), solver: flags.solver, ..Settings::default() };
    let mut session = Session::new(settings, Folder::default(), Default::default());
    session.json = flags.json;
    let interactive = flags.mode.is_none() && flags.execute.is_empty() && io::stdin().is_terminal();
    interrupt::install(session.signals.clone(), interactive);
    let succeeded = match flags.mode {
        Some(Mode::Run { scripts }) => run_scripts(&scripts, &mut session, &mut terminal),
        Some(Mode::Check { update, paths }) => check::check(&paths, update, &session, &mut terminal)?,
        Some(Mode::Solve { file }) => return Ok(solve::solve(&file, &session, &mut terminal)?),
        Some(Mode::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Flags::command(), "ponens", &mut script);
            io::stdout().write_all(&script).map(|()| true)?
        }
        Some(Mode::Man) => flags::manual(&mut io::stdout()).map(|()| true)?,
        None if interactive => {
            repl::prompt(&mut session, terminal).context("the prompt cannot use this terminal").map(|()| true)?
        }
        None if flags.execute.is_empty() => run_each(pipe::inputs(), &mut session, &mut terminal)?,
        None => run_each(flags.execute.iter().flat_map(|line| statements(line)).map(Ok), &mut session, &mut terminal)?,
    };
    // Freeing a large arena takes longer than ending the process does.
    std::mem::forget(session);
    Ok(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Runs statements, going on after errors. Gives whether all ran.
fn run_each(
    inputs: impl Iterator<Item = io::Result<Input>>,
    session: &mut Session,
    terminal: &mut Terminal,
) -> anyhow::Result<bool> {
    let mut succeeded = true;
    for input in inputs {
        match session.run(&input.context("cannot read standard input")?, None, terminal) {
            Outcome::Done => {}
            Outcome::Failed(_) => succeeded = false,
            Outcome::Quit => break,
        }
    }
    Ok(succeeded)
}

/// Runs scripts in one session, up to the first error. Gives whether there was none.
fn run_scripts(scripts: &[PathBuf], session: &mut Session, terminal: &mut Terminal) -> bool {
    for path in scripts {
        let script = match read_file_or_input(path, &session.budget()) {
            Ok(script) => script,
            Err(error) => return report(&error, session.json, terminal),
        };
        session.folder = Folder::default().beside(path);
        for input in statements(&script) {
            match session.run(&input, Some(&path.to_string_lossy()), terminal) {
                Outcome::Done => {}
                outcome => return outcome == Outcome::Quit,
            }
        }
    }
    true
}

/// The text of a file, or of standard input for `-`.
fn read_file_or_input(path: &Path, budget: &Budget) -> Result<String, Error> {
    if path == Path::new("-") {
        return Ok(decode(unpack(io::stdin(), path, budget)?).0);
    }
    read_text(path, path, budget)
}

/// Shows an error that belongs to no statement. Gives false, for failure.
fn report(error: &Error, json: bool, terminal: &mut Terminal) -> bool {
    let origin = Origin { input: &Input { text: "".into(), line: 1 }, file: None };
    show_error(terminal, error, origin, json);
    false
}
