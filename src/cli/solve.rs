//! `ponens solve`: a DIMACS solver by the SAT competition's rules.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use itertools::Itertools;

use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::render::note_text;
use crate::repl::Terminal;
use crate::session::{Screen, Session, Stream};
use crate::solver::dimacs::Dimacs;
use crate::solver::{External, Var, any_solution};

pub fn solve(path: &Path, session: &Session, terminal: &mut Terminal) -> io::Result<ExitCode> {
    let mut notes = Vec::new();
    terminal.working(Some(&session.signals));
    let result = decide(path, session.state.memory.settings.solver.as_ref(), &session.budget(), &mut notes);
    terminal.working(None);
    let (code, verdict) = match &result {
        Ok(Some(_)) => (10, "SATISFIABLE"),
        Ok(None) => (20, "UNSATISFIABLE"),
        Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Interrupted) => (0, "UNKNOWN"),
        Err(_) => (1, ""),
    };
    if let Err(error) = &result {
        super::report(error, session.json, terminal);
    }
    let values = result.iter().flatten().flatten().copied();
    if session.json && result.is_ok() {
        let model: serde_json::Map<_, _> =
            values.zip(1..).map(|(value, number)| (format!("x{number}"), value.into())).collect();
        let mut reply =
            serde_json::json!({"ok": true, "command": "solve", "answer": code == 10, "model": model, "notes": notes});
        reply.as_object_mut().into_iter().for_each(|reply| {
            reply.retain(|key, _| !(key == "model" && code != 10 || key == "notes" && notes.is_empty()))
        });
        terminal.show(Stream::Output, &format!("{reply}\n"))?;
    } else if !session.json && code != 1 {
        notes.iter().try_for_each(|note| terminal.show(Stream::Messages, &note_text(note)))?;
        let numbers = values
            .enumerate()
            .map(|(index, value)| Var::new(index).is(value).dimacs())
            .chain((code == 10).then_some(0));
        let lines: String = numbers.chunks(10).into_iter().map(|mut line| format!("v {}\n", line.join(" "))).collect();
        terminal.show(Stream::Output, &format!("s {verdict}\n{lines}"))?;
    }
    Ok(ExitCode::from(code))
}

fn decide(
    path: &Path,
    external: Option<&External>,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Option<Vec<bool>>> {
    let cnf = Dimacs::parse(&super::read_file_or_input(path, budget)?, &path.to_string_lossy(), budget, notes)?.cnf;
    let values = match external {
        Some(external) => external.solve(&cnf, budget)?,
        None => any_solution(&cnf, budget)?,
    };
    if values.as_ref().is_some_and(|values| !cnf.is_true_in(values)) {
        Err(Error::unchecked("a model"))
    } else {
        Ok(values)
    }
}
