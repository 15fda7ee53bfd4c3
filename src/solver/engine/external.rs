//! Any solver that follows the SAT competition's rules, run as a program. Its model is not trusted.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use super::{Cdcl, Verdict};
use crate::budget::Budget;
use crate::cleanup::Temporary;
use crate::cnf::{Cnf, Lit};
use crate::error::{Error, Result};
use crate::files::{decode, read_bytes};
use crate::solver::dimacs;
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
        let is_one_path = Path::new(command).is_file();
        let words = if is_one_path { Some(vec![command.to_owned()]) } else { split(command) };
        let mut words = words.ok_or("a quote is never closed")?.into_iter();
        Ok(Self { program: words.next().ok_or("no program is named")?, arguments: words.collect() })
    }
}

/// The words of a command, as a shell cuts them, except that a backslash which escapes nothing is kept, as in `C:\bin`.
fn split(command: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = command.chars().peekable();
    while let Some(c) = characters.next() {
        match (c, quote) {
            (_, None) if c.is_whitespace() => words.extend(word.take()),
            ('"' | '\'', None) => (quote, word) = (Some(c), word.or(Some(String::new()))),
            _ if quote == Some(c) => quote = None,
            ('\\', None | Some('"')) => {
                let has_begun = word.as_ref().is_some_and(|word| !word.is_empty());
                let is_escaped = |&next: &char| {
                    matches!(next, '"' | '$') || next == '\\' && has_begun || quote.is_none() && " '()&;".contains(next)
                };
                word.get_or_insert_default().push(characters.next_if(is_escaped).unwrap_or(c));
            }
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

impl External {
    /// The start of the name of a variable that the program gets under the rest of that name.
    pub const HANDED_ON: &str = "PONENS_FOR_SOLVER_";

    pub fn name(&self) -> &str {
        &self.program
    }

    fn failure(&self, what: impl std::fmt::Display) -> Error {
        Error::solver(format!("the solver `{}` {what}", self.program))
    }

    pub fn solve(&self, cnf: &Cnf, budget: &Budget) -> Result<Verdict> {
        let (status, output, errors) = self.run(&dimacs::write(cnf, [], budget)?, budget)?;
        let verdicts: Vec<&str> = output.lines().filter_map(|line| line.strip_prefix("s ")).map(str::trim).collect();
        // clasp exits with 30 when it has found a model and searched all the rest, and with 1 when it has given up.
        match (&verdicts[..], status.code()) {
            (["SATISFIABLE"], Some(0 | 10 | 30)) => self.model(cnf, &output).map(Verdict::Satisfiable),
            // A refutation cannot be checked, but a model that is easily found shows it to be wrong.
            (["UNSATISFIABLE"], Some(0 | 20)) => match Cdcl::new(cnf, budget)?.attempt(&[], Some(500))? {
                Verdict::Satisfiable(_) => Err(self.failure("says unsatisfiable, but there is a model")),
                Verdict::Unsatisfiable | Verdict::Unknown => Ok(Verdict::Unsatisfiable),
            },
            (["UNKNOWN" | "INDETERMINATE"], Some(0 | 1)) => Ok(Verdict::Unknown),
            (_, code) if !matches!(code, Some(0 | 10 | 20 | 30)) => {
                let last_words = errors.lines().chain(output.lines()).find(|line| !line.trim().is_empty());
                Err(self.failure(format!(
                    "failed ({status}){}",
                    last_words.map_or(String::new(), |line| format!(": {}", clipped(line)))
                )))
            }
            ([], _) => Err(self
                .failure("printed no `s` line")
                .with_hint("it must print `s SATISFIABLE` and `v` lines, or `s UNSATISFIABLE`")),
            ([verdict @ ("SATISFIABLE" | "UNSATISFIABLE" | "UNKNOWN")], Some(code)) => {
                Err(self.failure(format!("printed `s {verdict}`, which its exit code {code} contradicts")))
            }
            ([other], _) => Err(self.failure(format!("gave no verdict: `s {}`", clipped(other)))),
            (_, _) => Err(self.failure(format!("printed {} `s` lines", verdicts.len()))),
        }
    }

    /// A model or none, for a command that has no use for "unknown".
    pub fn decide(&self, cnf: &Cnf, budget: &Budget) -> Result<Option<Vec<bool>>> {
        match self.solve(cnf, budget)? {
            Verdict::Satisfiable(values) => Ok(Some(values)),
            Verdict::Unsatisfiable => Ok(None),
            Verdict::Unknown => Err(self.failure("gave no verdict: `s UNKNOWN`")),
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
            Some(_) if values.iter().all(Option::is_none) => {
                Err(self.failure("says satisfiable, but gives no model in `v` lines"))
            }
            Some(index) => {
                Err(self.failure(format!("says satisfiable, but its model does not make clause {} true", index + 1)))
            }
            None => Ok(values.into_iter().map(|value| value.unwrap_or(true)).collect()),
        }
    }

    /// The program's status, standard output and standard error. They go to files, so that no pipe can fill up.
    fn run(&self, problem: &str, budget: &Budget) -> Result<(ExitStatus, String, String)> {
        let failed = |error: std::io::Error| self.failure(format!("cannot be run: {error}"));
        let (_tracked, folder) = budget.cleanup().folder().map_err(failed)?;
        let [input, output, errors] = ["problem.cnf", "output", "errors"].map(|name| folder.path().join(name));
        File::create(&input).and_then(|mut file| file.write_all(problem.as_bytes())).map_err(failed)?;
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).arg(&input).stdin(File::open(&input).map_err(failed)?);
        command.stdout(File::create(&output).map_err(failed)?).stderr(File::create(&errors).map_err(failed)?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        for (name, value) in std::env::vars_os() {
            command.envs(name.to_str().and_then(|name| Some((name.strip_prefix(Self::HANDED_ON)?, value))));
        }
        let spawn = || command.spawn().map(Running);
        let (_tracked, mut child) = budget.cleanup().track(spawn, Running::group).map_err(failed)?;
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
        let read = |path| read_bytes(path, path, budget).map(|bytes| decode(bytes).text);
        Ok((status, read(&output)?, read(&errors)?))
    }
}

/// Kills the solver when dropped, with all that a launcher has started.
struct Running(Child);

impl Running {
    fn group(&self) -> Temporary {
        Temporary::ProcessGroup(self.0.id())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if matches!(self.0.try_wait(), Ok(None)) {
            self.group().remove();
            self.0.kill().ok();
            self.0.wait().ok();
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_backslash_stays_unless_it_escapes_something() {
        for (command, words) in [
            (r"C:\tools\new.exe -q", &[r"C:\tools\new.exe", "-q"][..]),
            (r#""C:\Program Files\s.exe" ''"#, &[r"C:\Program Files\s.exe", ""]),
            (r"\\server\s a\\b", &[r"\\server\s", r"a\b"]),
            (r#"my\ solver 'a\' "\"""#, &["my solver", r"a\", "\""]),
        ] {
            assert_eq!(super::split(command).unwrap(), words);
        }
        assert_eq!(super::split("'open"), None);
    }
}
