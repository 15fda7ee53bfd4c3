//! What `ponens solve` does with a refutation.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::sync::Arc;

use same_file::Handle;

use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::{Error, Result};
use crate::files::{Access, Existing, Folder, extension};
use crate::solver::{Evidence, Finding, ProofFormat, Verdict, solve};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assurance<'a> {
    Trusted,
    Checked,
    /// Checked, and written to this file.
    Written(&'a Path),
}

impl Assurance<'_> {
    /// Fails if the proof would take the place of any clauses, or of the verdict.
    pub fn allow(self, input: &Path) -> Result<()> {
        let Assurance::Written(out) = self else { return Ok(()) };
        if out == Path::new("-") {
            return Err(Error::usage("--proof needs a file").with_hint("standard output has the verdict"));
        }
        if holds_clauses(&Folder::default().resolve(out), input) {
            return Err(Error::usage(format!("the proof would overwrite the clauses in \"{}\"", out.display()))
                .with_hint("write `ponens solve FILE --proof OUT`, where OUT is a name such as proof.lrat"));
        }
        Ok(())
    }

    /// The comment lines that go with "unsatisfiable".
    pub fn comments(self) -> String {
        let accepted = "c a separate checker accepted the refutation\n";
        match self {
            Assurance::Trusted => String::new(),
            Assurance::Checked => accepted.into(),
            Assurance::Written(out) if format_of(out) == ProofFormat::Drat => {
                format!("{accepted}c it is written as DRAT\n")
            }
            Assurance::Written(_) => format!("{accepted}c it is written as LRAT\n"),
        }
    }

    /// The verdict of the built-in searches.
    pub fn decide(self, cnf: &Arc<Cnf>, budget: &Budget, notes: &mut Vec<String>) -> Result<Verdict> {
        let Assurance::Written(out) = self else {
            let evidence = (self == Assurance::Checked).then_some(Evidence { given: cnf, draft: None });
            return Ok(match solve(cnf, evidence, budget)? {
                Finding::Model(values) => Verdict::Satisfiable(values),
                Finding::Refuted(_) => Verdict::Unsatisfiable,
            });
        };
        let (format, path) = (format_of(out), Folder::default().resolve(out));
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let evidence = Evidence { given: cnf, draft: Some((format, folder)) };
        // The file is opened first, so that a wrong name is reported before a long search. An error leaves it as it was.
        let mut model = None;
        let written = Folder::default().write(out, Existing::Replace, budget, &mut |file: &mut dyn Write| {
            match solve(cnf, Some(evidence), budget)? {
                Finding::Refuted(Some(draft)) => return copy(draft, file, out, budget),
                Finding::Refuted(None) => {}
                Finding::Model(values) => model = Some(values),
            }
            Err(Error::unchecked("the refutation"))
        });
        let Some(values) = model else { return written.map(|()| Verdict::Unsatisfiable) };
        let fate = if path.is_file() { "is left as it was" } else { "is not written" };
        notes.push(format!("a model is its own proof, so {} {fate}", out.display()));
        Ok(Verdict::Satisfiable(values))
    }
}

fn format_of(out: &Path) -> ProofFormat {
    if extension(out) == "drat" { ProofFormat::Drat } else { ProofFormat::Lrat }
}

/// Whether a file is the input under any name, or has the ending or the header of DIMACS.
fn holds_clauses(file: &Path, input: &Path) -> bool {
    let is_input = || {
        // Opening a named pipe would wait for its writer.
        let input = if input == Path::new("-") {
            Some(Handle::stdin())
        } else {
            input.is_file().then(|| Handle::from_path(input))
        };
        matches!((input, Handle::from_path(file)), (Some(Ok(input)), Ok(file)) if input == file)
    };
    let has_header = || {
        let start =
            File::open(file).map(|file| BufReader::new(file.take(1 << 20)).split(b'\n').map_while(io::Result::ok));
        start.is_ok_and(|mut lines| lines.any(|line| line.trim_ascii_start().starts_with(b"p cnf")))
    };
    file.is_file() && (extension(file) == "cnf" || is_input() || has_header())
}

fn copy(draft: File, file: &mut dyn Write, name: &Path, budget: &Budget) -> Result<()> {
    let failed = |error| Access::Write.failure(name, &error);
    while io::copy(&mut (&draft).take(1 << 18), file).map_err(failed)? > 0 {
        budget.check()?;
    }
    Ok(())
}
