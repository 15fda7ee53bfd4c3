//! Any solver that follows the SAT competition's rules, run as a program. Its model is not trusted.

use std::fs::File;
use std::io::Write;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use super::cadical::Industrial;
use super::{Cnf, Lit, dimacs};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::files::read_text;
use crate::words::clipped;

/// A program and its arguments. The name of a DIMACS file is added as the last.
#[derive(Clone, Debug)]
pub struct External {
    program: String,
    arguments: Vec<String>,
}

impl std::str::FromStr for External {
    type Err = String;

    /// Splits at spaces and honours quotes, but starts no shell.
    fn from_str(command: &str) -> std::result::Result<Self, String> {
        let mut words = shlex::split(command).ok_or("a quote is never closed")?.into_iter();
        Ok(Self { program: words.next().ok_or("no program is named")?, arguments: words.collect() })
    }
}

impl External {
    pub fn name(&self) -> &str {
        &self.program
    }

    fn failure(&self, what: impl std::fmt::Display) -> Error {
        Error::solver(format!("the solver `{}` {what}", self.program))
    }

    pub fn solve(&self, cnf: &Cnf, budget: &Budget) -> Result<Option<Vec<bool>>> {
        let (status, output, errors) = self.run(&dimacs::write(cnf, [], budget)?, budget)?;
        let verdict = output.lines().find_map(|line| line.strip_prefix("s ")).map(str::trim);
        match verdict {
            _ if !matches!(status.code(), Some(0 | 10 | 20)) => {
                let last_words = errors.lines().chain(output.lines()).find(|line| !line.trim().is_empty());
                Err(self.failure(format!(
                    "failed ({status}){}",
                    last_words.map_or(String::new(), |line| format!(": {}", clipped(line)))
                )))
            }
            Some("SATISFIABLE") => self.model(cnf, &output).map(Some),
            // A refutation cannot be checked, but a model that is easily found shows it to be wrong.
            Some("UNSATISFIABLE") => match Industrial::new(cnf, budget)?.solve_within(500, &[])? {
                Some(Some(_)) => Err(self.failure("says unsatisfiable, but there is a model")),
                _ => Ok(None),
            },
            Some(other) => Err(self.failure(format!("gave no verdict: `s {}`", clipped(other)))),
            None => Err(self
                .failure("printed no `s` line")
                .hint("it must print `s SATISFIABLE` and `v` lines, or `s UNSATISFIABLE`")),
        }
    }

    fn model(&self, cnf: &Cnf, output: &str) -> Result<Vec<bool>> {
        let mut values = vec![None; cnf.variables()];
        for word in output
            .lines()
            .filter_map(|line| line.strip_prefix('v'))
            .flat_map(str::split_whitespace)
            .filter(|&word| word != "0")
        {
            let number = word
                .parse::<i32>()
                .ok()
                .filter(|number| (1..=values.len()).contains(&(number.unsigned_abs() as usize)));
            let lit = Lit::from_dimacs(
                number.ok_or_else(|| self.failure(format!("gave `{}`, which is no literal", clipped(word))))?,
            );
            if values[lit.var().index()].replace(lit.value()) == Some(!lit.value()) {
                return Err(self.failure(format!("gave both {lit} and {}", !lit)));
            }
        }
        let is_true = |lit: &Lit| values[lit.var().index()] == Some(lit.value());
        match cnf.clauses().position(|clause| !clause.iter().any(is_true)) {
            Some(index) => {
                Err(self.failure(format!("says satisfiable, but its model does not make clause {} true", index + 1)))
            }
            None => Ok(values.into_iter().map(|value| value.unwrap_or(true)).collect()),
        }
    }

    /// The program's status, standard output and standard error. They go to files, so that no pipe can fill up.
    fn run(&self, problem: &str, budget: &Budget) -> Result<(ExitStatus, String, String)> {
        let failed = |error: std::io::Error| self.failure(format!("cannot be run: {error}"));
        let folder = tempfile::tempdir().map_err(failed)?;
        let [input, output, errors] = ["problem.cnf", "output", "errors"].map(|name| folder.path().join(name));
        File::create(&input).and_then(|mut file| file.write_all(problem.as_bytes())).map_err(failed)?;
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).arg(&input).stdin(File::open(&input).map_err(failed)?);
        command.stdout(File::create(&output).map_err(failed)?).stderr(File::create(&errors).map_err(failed)?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = Running(command.spawn().map_err(failed)?);
        let mut pause = Duration::from_micros(200);
        let status = loop {
            if let Some(status) = child.0.try_wait().map_err(failed)? {
                break status;
            }
            budget.check()?;
            if [&output, &errors]
                .iter()
                .any(|path| path.metadata().is_ok_and(|file| file.len() > budget.limits.file as u64))
            {
                return Err(self.failure("prints without end"));
            }
            std::thread::sleep(pause);
            pause = (2 * pause).min(Duration::from_millis(20));
        };
        let read = |path| read_text(path, path, budget);
        Ok((status, read(&output)?, read(&errors)?))
    }
}

/// Kills the solver when dropped, with all that a launcher has started.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        if matches!(self.0.try_wait(), Ok(None)) {
            #[cfg(unix)]
            nix::sys::signal::killpg(nix::unistd::Pid::from_raw(self.0.id() as i32), nix::sys::signal::SIGKILL).ok();
            self.0.kill().ok();
            self.0.wait().ok();
        }
    }
}
