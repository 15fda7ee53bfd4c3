//! DIMACS CNF, read as it is found in the wild.

use std::fmt::Write;

use itertools::Itertools;

use super::{Cnf, Lit, Var};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::files::lines;
use crate::words::{clipped, counted, grouped};

/// The start of a comment that gives a variable's name.
const NAME_COMMENT: &str = "c atom ";

pub struct Dimacs {
    pub cnf: Cnf,
    /// The names that comments give to variables.
    pub names: Vec<(Var, String)>,
}

#[derive(Clone, Copy)]
struct Header {
    variables: usize,
    clauses: usize,
}

/// The numbers of a file, before it is known where its clauses end.
#[derive(Default)]
struct Body {
    header: Option<Header>,
    literals: Vec<Lit>,
    /// For each `0`, the number of literals before it.
    zeros: Vec<usize>,
    /// The same for each line that ends in a literal.
    open_lines: Vec<usize>,
    /// Whether the `%` of SATLIB's trailer has been met.
    in_trailer: bool,
    names: Vec<(Var, String)>,
}

impl Dimacs {
    /// Reads the text of the file `name`.
    pub fn parse(text: &str, name: &str, budget: &Budget, notes: &mut Vec<String>) -> Result<Self> {
        let mut body = Body::default();
        for ((line, _), number) in lines(text).zip(1..) {
            body.read_line(line, budget).map_err(|error| error.within(&format!("{name}:{number}")))?;
        }
        if body.header.is_none() && body.literals.is_empty() && body.zeros.is_empty() {
            return Err(Error::file(format!("{name} has no `p cnf` line and no clause")));
        }
        let ends = body.clause_ends(name, notes);
        let used = body.literals.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0);
        if let Some(Header { variables, clauses }) = body.header {
            if used > variables {
                notes.push(format!("{name} declares {} but uses {used}", plain_count(variables, "variable")));
            }
            if ends.len() != clauses {
                notes.push(format!("{name} declares {} but has {}", plain_count(clauses, "clause"), ends.len()));
            }
        }
        let variables = used.max(body.header.map_or(0, |header| header.variables));
        body.names.retain(|(var, _)| var.index() < variables);
        Ok(Self { cnf: Cnf::from_parts(variables, body.literals, ends), names: body.names })
    }
}

/// A count as the file spells it, without commas.
fn plain_count(count: usize, noun: &str) -> String {
    counted(count, noun).replace(',', "")
}

impl Body {
    fn read_line(&mut self, line: &str, budget: &Budget) -> Result<()> {
        // DOS editors end a file with Ctrl-Z.
        let mut words =
            line.split(|c: char| c.is_whitespace() || matches!(c, '\x1a' | '\u{feff}')).filter(|word| !word.is_empty());
        let before = self.literals.len();
        while let Some(word) = words.next() {
            budget.tick()?;
            match (word.parse::<i32>(), word.as_bytes()[0]) {
                (Ok(0), _) => self.close_clause(budget)?,
                (Ok(number), _) if number.unsigned_abs() as usize <= budget.limits.nodes => {
                    self.literals.push(Lit::from_dimacs(number))
                }
                (_, b'c' | b'C' | b'#' | b'%') => {
                    self.in_trailer |= word == "%";
                    let named = line.strip_prefix(NAME_COMMENT).and_then(|rest| rest.split_once(' '));
                    let named =
                        named.and_then(|(number, name)| Some((number.parse::<u32>().ok()?.checked_sub(1)?, name)));
                    self.names.extend(named.map(|(index, name)| (Var::new(index as usize), name.trim().to_owned())));
                    break;
                }
                _ if word.eq_ignore_ascii_case("p") => return self.read_header(words.collect(), budget),
                _ if is_number(word.trim_start_matches('-')) => return Err(too_many(word, "variables", budget)),
                _ => {
                    let message = format!("expected a whole number, but found `{}`", clipped(word));
                    return Err(Error::file(message)
                        .hint("DIMACS has a line `p cnf VARIABLES CLAUSES`, and then clauses such as `1 -2 0`"));
                }
            }
        }
        if self.literals.len() > before && self.zeros.last() != Some(&self.literals.len()) {
            self.open_lines.push(self.literals.len());
        }
        Ok(())
    }

    fn close_clause(&mut self, budget: &Budget) -> Result<()> {
        let is_empty = self.zeros.last().copied().unwrap_or(0) == self.literals.len();
        let all_read = self.in_trailer || self.header.is_some_and(|header| self.zeros.len() >= header.clauses);
        if !(is_empty && all_read) {
            self.zeros.push(self.literals.len());
        }
        budget.allow_nodes(self.zeros.len())
    }

    fn read_header(&mut self, words: Vec<&str>, budget: &Budget) -> Result<()> {
        let (variables, clauses) = match words[..] {
            _ if self.header.is_some() => return Err(Error::file("this is a second `p` line")),
            [kind, variables, clauses, ..]
                if kind.eq_ignore_ascii_case("cnf") && is_number(variables) && is_number(clauses) =>
            {
                (variables, clauses)
            }
            _ => {
                return Err(Error::file(format!(
                    "expected `p cnf VARIABLES CLAUSES`, but found `p {}`",
                    clipped(&words.join(" "))
                )));
            }
        };
        let size = |word: &str, what| {
            word.parse().ok().filter(|&size| size <= budget.limits.nodes).ok_or_else(|| too_many(word, what, budget))
        };
        self.header = Some(Header { variables: size(variables, "variables")?, clauses: size(clauses, "clauses")? });
        Ok(())
    }

    /// Where the clauses end: at the zeros, unless only one clause a line gives the header's number.
    fn clause_ends(&mut self, name: &str, notes: &mut Vec<String>) -> Vec<usize> {
        let mut ends = std::mem::take(&mut self.zeros);
        let unclosed = ends.last().copied().unwrap_or(0) < self.literals.len();
        let declared = self.header.map(|header| header.clauses);
        if declared != Some(ends.len() + usize::from(unclosed)) {
            let by_line = ends.iter().merge(&self.open_lines).copied().dedup().collect_vec();
            if declared == Some(by_line.len()) && by_line.len() > ends.len() {
                notes.push(format!(
                    "{name} lacks closing zeros; it is read as one clause a line, which gives the {} that it declares",
                    by_line.len()
                ));
                return by_line;
            }
        }
        ends.extend(unclosed.then_some(self.literals.len()));
        ends
    }
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn too_many(number: &str, what: &str, budget: &Budget) -> Error {
    let message = format!("{} is past the limit of {} {what}", clipped(number), grouped(budget.limits.nodes));
    Error::limit(message).hint("check the file; `set max-nodes N` raises the limit")
}

/// `cnf` as DIMACS, with a comment for each name.
pub fn write<'a>(cnf: &Cnf, names: impl IntoIterator<Item = &'a str>, budget: &Budget) -> Result<String> {
    let mut text = String::new();
    for (name, number) in names.into_iter().zip(1..).filter(|(name, number)| *name != format!("x{number}")) {
        writeln!(text, "{NAME_COMMENT}{number} {name}").ok();
    }
    writeln!(text, "p cnf {} {}", cnf.variables(), cnf.len()).ok();
    for clause in cnf.clauses() {
        budget.spend(clause.len())?;
        clause.iter().try_for_each(|lit| write!(text, "{lit} ")).ok();
        text.push_str("0\n");
    }
    Ok(text)
}
