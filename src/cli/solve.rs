//! `ponens solve`: a DIMACS solver by the SAT competition's rules.

use std::io;
use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::Exit;
use super::refutation::Assurance;
use crate::budget::Budget;
use crate::cnf::Var;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::{FileKind, Source, declared_kind, likeliest_kind, read_clauses};
use crate::render::note_text;
use crate::repl::Terminal;
use crate::session::{Runner, Screen, Stream};
use crate::solver::{External, Verdict};
use crate::text::Text;

pub fn solve(path: &Path, assurance: Assurance, runner: &Runner, terminal: &mut Terminal) -> io::Result<Exit> {
    let mut notes = Vec::new();
    terminal.working(Some(&runner.signals));
    let result = decide(path, assurance, runner.state.memory.settings.solver.as_ref(), &runner.budget(), &mut notes);
    terminal.working(None);
    let verdict = match result {
        Ok(verdict) => verdict,
        Err(error) => {
            let was_stopped = matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Interrupted);
            super::report(&with_usable_hint(error), runner.mode, terminal);
            if !was_stopped || runner.mode.has_json() {
                return Ok(Exit::of(was_stopped));
            }
            Verdict::Unknown
        }
    };
    let is_certified = assurance != Assurance::Trusted && verdict != Verdict::Unknown;
    let shown = if runner.mode.has_json() {
        terminal.show(Stream::Json, &reply(&verdict, is_certified, notes).into())
    } else {
        let notes: Text = notes.iter().map(|note| note_text(note)).collect();
        terminal
            .show(Stream::Messages, &notes)
            .and_then(|()| terminal.show(Stream::Fitted, &lines(&verdict, assurance).into()))
    };
    match (shown, verdict) {
        (Err(error), _) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        (_, Verdict::Satisfiable(_)) => Ok(Exit::Satisfiable),
        (_, Verdict::Unsatisfiable) => Ok(Exit::Unsatisfiable),
        (shown, Verdict::Unknown) => shown.map(|()| Exit::Success),
    }
}

/// There is no `set` here.
fn with_usable_hint(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Timeout => error.with_hint("`--timeout SECONDS` allows longer"),
        ErrorKind::Limit => {
            error.with_hint("at the prompt, `set` raises the limits and `sat-solve read(\"FILE\")` solves a file")
        }
        _ => error,
    }
}

fn reply(verdict: &Verdict, is_certified: bool, notes: Vec<String>) -> String {
    let answer = match verdict {
        Verdict::Satisfiable(_) => Some(true),
        Verdict::Unsatisfiable => Some(false),
        Verdict::Unknown => None,
    };
    let mut reply = serde_json::json!({"ok": true, "command": "solve", "answer": answer});
    if let Verdict::Satisfiable(values) = verdict {
        reply["model"] = values.iter().zip(1..).map(|(&value, number)| (format!("x{number}"), value)).collect();
    }
    if is_certified {
        reply["certified"] = true.into();
    }
    if !notes.is_empty() {
        reply["notes"] = notes.into();
    }
    format!("{reply}\n")
}

fn lines(verdict: &Verdict, assurance: Assurance) -> String {
    match verdict {
        Verdict::Satisfiable(values) => {
            let numbers =
                values.iter().enumerate().map(|(index, &value)| Var::new(index).is(value).dimacs()).chain([0]);
            let model: String =
                numbers.chunks(10).into_iter().map(|mut line| format!("v {}\n", line.join(" "))).collect();
            format!("s SATISFIABLE\n{model}")
        }
        Verdict::Unsatisfiable => format!("{}s UNSATISFIABLE\n", assurance.comments()),
        Verdict::Unknown => "s UNKNOWN\n".into(),
    }
}

fn decide(
    path: &Path,
    assurance: Assurance,
    external: Option<&External>,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Verdict> {
    if external.is_some() && assurance != Assurance::Trusted {
        return Err(
            Error::usage("only the built-in solver's refutations can be checked").with_hint("leave out --solver")
        );
    }
    assurance.allow(path)?;
    let (name, file) = (path.to_string_lossy(), super::read_file_or_input(path, budget)?);
    let source = Source { name: &name, text: &file.text };
    match declared_kind(source)?.map_or_else(|| likeliest_kind(source, budget), Ok)? {
        FileKind::Graph => return Err(not_clauses(&name, "a graph", "chromatic")),
        FileKind::TruthTable => return Err(not_clauses(&name, "a truth table", "sat?")),
        FileKind::Clauses | FileKind::Formulas => {}
    }
    let cnf = Arc::new(read_clauses(source, budget, notes)?.cnf);
    drop(file);
    let verdict = match external {
        Some(external) => external.solve(&cnf, budget)?,
        None => assurance.decide(&cnf, budget, notes)?,
    };
    match verdict {
        Verdict::Satisfiable(values) if !cnf.is_true_in(&values) => Err(Error::unchecked("a model")),
        verdict => Ok(verdict),
    }
}

fn not_clauses(name: &str, what: &str, command: &str) -> Error {
    Error::file(format!("{name} holds {what}, and `solve` takes DIMACS clauses"))
        .with_hint(format!("try ponens -e '{command} read(\"{name}\")'"))
}
