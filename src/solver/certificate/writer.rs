//! A refutation as text, in the formats that other checkers read.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use super::{ClauseNumber, Hint};
use crate::cnf::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofFormat {
    /// Each clause has a number, and the numbers of those that it follows from.
    Lrat,
    /// The clauses alone.
    Drat,
}

pub struct Writer {
    file: BufWriter<File>,
    format: ProofFormat,
    line: Vec<u8>,
}

impl Writer {
    pub fn new(file: File, format: ProofFormat) -> Self {
        Self { file: BufWriter::with_capacity(1 << 16, file), format, line: Vec::new() }
    }

    pub fn add(&mut self, number: ClauseNumber, clause: &[Lit], hints: &[Hint]) -> io::Result<()> {
        if self.format == ProofFormat::Drat {
            self.literals(clause);
            return self.end_line();
        }
        self.number(number.0);
        self.literals(clause);
        self.number(0);
        for &hint in hints {
            let (Hint::Unit(number) | Hint::Case(number)) = hint;
            if hint == Hint::Case(number) {
                self.line.push(b'-');
            }
            self.number(number.0);
        }
        self.end_line()
    }

    /// In LRAT the line starts with the `last` number that was added.
    pub fn delete(&mut self, last: ClauseNumber, number: ClauseNumber, clause: &[Lit]) -> io::Result<()> {
        match self.format {
            ProofFormat::Lrat => {
                self.number(last.0);
                self.line.extend(b"d ");
                self.number(number.0);
            }
            ProofFormat::Drat => {
                self.line.extend(b"d ");
                self.literals(clause);
            }
        }
        self.end_line()
    }

    /// The file, ready to be read from its start.
    pub fn finish(self) -> io::Result<File> {
        let mut file = self.file.into_inner()?;
        file.rewind()?;
        Ok(file)
    }

    fn literals(&mut self, clause: &[Lit]) {
        for lit in clause {
            self.number(lit.dimacs());
        }
    }

    fn number(&mut self, number: impl itoa::Integer) {
        self.line.extend(itoa::Buffer::new().format(number).as_bytes());
        self.line.push(b' ');
    }

    fn end_line(&mut self) -> io::Result<()> {
        self.line.extend(b"0\n");
        let written = self.file.write_all(&self.line);
        self.line.clear();
        written
    }
}
