//! DIMACS CNF, read as it is found in the wild.

use itertools::Itertools;

use super::fields::without_decimals;
use super::foreign::Foreign;
use super::{Source, SourceLine, is_space};
use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{Error, Result};
use crate::solver::dimacs::NAME_LABEL;
use crate::words::{clipped, counted, grouped, is_natural};

pub struct Dimacs {
    pub cnf: Cnf,
    /// The names that comments give to variables.
    pub names: Vec<(Var, String)>,
    /// The variables that models are counted over, if `c p show` or `c ind` lists them.
    pub shown: Option<Vec<Var>>,
    pub has_weights: bool,
}

#[derive(Clone, Copy)]
struct Header {
    variables: usize,
    clauses: usize,
}

/// A line that ends in a literal, and not in the `0` that closes a clause.
#[derive(Clone, Copy)]
struct OpenLine {
    file_line: usize,
    /// The number of literals in the file up to the end of this line.
    end: usize,
}

/// The numbers of a file, before it is known where its clauses end.
#[derive(Default)]
struct ClauseBody {
    header: Option<Header>,
    literals: Vec<Lit>,
    /// For each `0`, the number of literals before it.
    zeros: Vec<usize>,
    open_lines: Vec<OpenLine>,
    /// Whether the `%` of SATLIB's trailer has been met.
    in_trailer: bool,
    names: Vec<(Var, String)>,
    shown: Option<Vec<Var>>,
    has_weights: bool,
}

/// The words of a line. A spreadsheet leaves commas, semicolons and quotes between the numbers, as in `"1";-2;0`.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| matches!(c, ',' | ';' | '"') || is_space(c)).filter(|word| !word.is_empty())
}

/// The number in a word such as `-3`, `−3` or `3.0`.
fn integer(word: &str) -> Option<i32> {
    let typeset = || word.strip_prefix(['−', '–'])?.parse::<i32>().ok()?.checked_neg();
    word.parse().ok().or_else(typeset).or_else(|| without_decimals(word).parse().ok())
}

/// Whether a line starts as the header `p cnf 3 2` does.
pub(super) fn is_header(line: &str) -> bool {
    words(line).next_tuple().is_some_and(|(p, kind)| p.eq_ignore_ascii_case("p") && kind.eq_ignore_ascii_case("cnf"))
        && words(line).nth(2).is_none_or(is_natural)
}

/// Whether a line starts with numbers, as the clause `1 -2 0` does.
pub(super) fn is_clause(line: &str) -> bool {
    let mut start = words(line).take(3).take_while(|word| !word.starts_with('#')).peekable();
    start.peek().is_some() && start.all(|word| integer(word).is_some() || is_natural(word))
}

pub fn read_clauses(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Dimacs> {
    let (mut body, name) = (ClauseBody::default(), source.name);
    for line in source.lines() {
        body.read_line(line, budget).map_err(|error| source.error_at(line.number, error))?;
    }
    if body.header.is_none() && body.literals.is_empty() && body.zeros.is_empty() {
        return Err(Error::file(format!("{name} has no `p cnf` line and no clause")));
    }
    body.find_bare_header(source, notes);
    let ends = body.clause_ends(source, notes);
    let used = variables_in(&body.literals);
    if let Some(Header { variables, clauses }) = body.header {
        if used > variables {
            notes.push(format!("{name} declares {} but uses {used}", plain_count(variables, "variable")));
        }
        if ends.len() != clauses {
            notes.push(format!("{name} declares {} but has {}", plain_count(clauses, "clause"), ends.len()));
        }
    }
    let ClauseBody { header, literals, mut names, shown, has_weights, .. } = body;
    let shown_up_to = shown.iter().flatten().map(|var| var.index() + 1).max().unwrap_or(0);
    let variables = used.max(header.map_or(0, |header| header.variables));
    if header.is_some() && shown_up_to > variables {
        notes.push(format!("{name} has {} but shows variable {shown_up_to}", plain_count(variables, "variable")));
    }
    let variables = variables.max(shown_up_to);
    names.retain(|(var, _)| var.index() < variables);
    Ok(Dimacs { cnf: Cnf::from_parts(variables, literals, ends), names, shown, has_weights })
}

fn variables_in(literals: &[Lit]) -> usize {
    literals.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0)
}

/// A count as the file spells it, without commas.
fn plain_count(count: usize, noun: &str) -> String {
    counted(count, noun).replace(',', "")
}

impl ClauseBody {
    fn read_line(&mut self, line: SourceLine, budget: &Budget) -> Result<()> {
        let before = self.literals.len();
        let mut words = words(self.read_plain_numbers(line.text, budget)?);
        while let Some(word) = words.next() {
            budget.tick()?;
            match (integer(word), word.as_bytes()[0]) {
                (Some(0), _) => self.close_clause(budget)?,
                (Some(number), _) if number.unsigned_abs() as usize <= budget.limits.nodes => {
                    self.literals.push(Lit::from_dimacs(number));
                }
                (_, b'c' | b'C' | b'#' | b'%') => {
                    self.in_trailer |= word == "%";
                    self.read_comment(line.text, budget)?;
                    break;
                }
                _ if word == "w" && line.text.starts_with('w') => {
                    self.has_weights = true;
                    break;
                }
                _ if word.eq_ignore_ascii_case("p") => return self.read_header(words.collect(), budget),
                _ if is_natural(word.trim_start_matches('-')) => return Err(too_many(word, "variables", budget)),
                _ if let Some(foreign) = Foreign::of_clause(line.text) => return Err(foreign.refusal()),
                _ => {
                    let message = format!("expected a whole number, but found `{}`", clipped(word));
                    return Err(Error::file(message)
                        .with_hint("DIMACS has a line `p cnf VARIABLES CLAUSES`, and then clauses such as `1 -2 0`"));
                }
            }
        }
        if self.literals.len() > before && self.zeros.last() != Some(&self.literals.len()) {
            self.open_lines.push(OpenLine { file_line: line.number, end: self.literals.len() });
        }
        Ok(())
    }

    /// Reads the start of a line for as long as it is written as programs write it, like `1 -2 0` with single spaces,
    /// and gives the rest. This is quicker than cutting the line into words.
    fn read_plain_numbers<'t>(&mut self, line: &'t str, budget: &Budget) -> Result<&'t str> {
        let (bytes, mut start) = (line.as_bytes(), 0);
        while start < bytes.len() {
            budget.tick()?;
            let is_positive = bytes[start] != b'-';
            let first = start + usize::from(!is_positive);
            let (mut end, mut number) = (first, 0);
            while let Some(digit @ b'0'..=b'9') = bytes.get(end).filter(|_| end < first + 9) {
                (end, number) = (end + 1, 10 * number + usize::from(digit - b'0'));
            }
            if end == first || number > budget.limits.nodes || bytes.get(end).is_some_and(|&next| next != b' ') {
                return Ok(&line[start..]);
            }
            match number.checked_sub(1) {
                Some(index) => self.literals.push(Var::new(index).is(is_positive)),
                None => self.close_clause(budget)?,
            }
            start = end + 1;
        }
        Ok("")
    }

    /// Takes from a comment what it may hold: a variable's name, a weight, or variables to count over, as in
    /// `c p show 1 2 0`.
    fn read_comment(&mut self, line: &str, budget: &Budget) -> Result<()> {
        let variable = |number: &str| Some(Var::new(number.parse::<u32>().ok()?.checked_sub(1)? as usize));
        match words(line).collect_vec()[..] {
            ["c", "p", "weight", ..] => self.has_weights = true,
            ["c", "p", "show", ref numbers @ ..] | ["c", "ind", ref numbers @ ..]
                if !numbers.is_empty() && numbers.iter().all(|number| is_natural(number)) =>
            {
                let is_too_large =
                    |number: &&&str| !number.parse().is_ok_and(|size: usize| size <= budget.limits.nodes);
                if let Some(number) = numbers.iter().find(is_too_large) {
                    return Err(too_many(number, "variables", budget));
                }
                self.shown.get_or_insert_default().extend(numbers.iter().filter_map(|number| variable(number)));
            }
            ["c", NAME_LABEL, number, _, ..] => {
                let name = line.split_once(number).map(|(_, name)| name.trim_matches(is_space).to_owned());
                self.names.extend(variable(number).zip(name));
            }
            _ => {}
        }
        Ok(())
    }

    /// Ends a clause at a `0`. A lone `0` after all the clauses, as SATLIB's files have, is no empty clause.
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
                if kind.eq_ignore_ascii_case("cnf") && is_natural(variables) && is_natural(clauses) =>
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

    /// The number of clauses, if they end at the zeros and at the end of the file.
    fn clauses_by_zeros(&self) -> usize {
        self.zeros.len() + usize::from(self.zeros.last().copied().unwrap_or(0) < self.literals.len())
    }

    /// Takes a first line such as `3 2` for the header. That line must lack the closing `0` that the others have, and
    /// its numbers must fit the rest of the file.
    fn find_bare_header(&mut self, source: Source, notes: &mut Vec<String>) {
        let (None, Some(&OpenLine { file_line, end: 2 })) = (self.header, self.open_lines.first()) else { return };
        let [variables, clauses] = [0, 1].map(|index| usize::try_from(self.literals[index].dimacs()).unwrap_or(0));
        let found = if self.zeros.is_empty() { self.open_lines.len() - 1 } else { self.clauses_by_zeros() };
        let fits = clauses > 0 && clauses == found && variables >= variables_in(&self.literals[2..]);
        if !fits || self.zeros.first().is_some_and(|&zero| zero < 2) {
            return;
        }
        let line_name = source.line_name(file_line);
        if self.zeros.is_empty() {
            notes.push(format!("{line_name}: this is read as a clause; if it is a header, write `p cnf` before it"));
            return;
        }
        notes.push(format!("{line_name}: this is read as the header `p cnf {variables} {clauses}`"));
        self.header = Some(Header { variables, clauses });
        self.literals.drain(..2);
        self.open_lines.remove(0);
        for end in self.zeros.iter_mut().chain(self.open_lines.iter_mut().map(|line| &mut line.end)) {
            *end -= 2;
        }
    }

    /// For each clause, the number of literals up to its end.
    ///
    /// Clauses end at the zeros. They also end with their lines if the file has no zero, or if only that gives the
    /// number of clauses that the header declares.
    fn clause_ends(&mut self, source: Source, notes: &mut Vec<String>) -> Vec<usize> {
        let (name, by_zeros) = (source.name, self.clauses_by_zeros());
        let declared = self.header.map(|header| header.clauses);
        let runs_on = self.open_lines.first().is_some_and(|line| line.end < self.literals.len());
        if runs_on && declared != Some(by_zeros) {
            let open_ends = self.open_lines.iter().map(|line| line.end);
            let by_line = self.zeros.iter().copied().merge(open_ends).collect_vec();
            if declared == Some(by_line.len()) {
                notes.push(format!(
                    "{name} lacks closing zeros; it is read as one clause a line, which gives the {} that it declares",
                    by_line.len()
                ));
                return by_line;
            }
            if self.zeros.is_empty() {
                notes.push(format!("{name} has no closing zeros, so it is read as one clause a line"));
                return by_line;
            }
            // A 0 may stand on a line of its own.
            let doubt = self
                .open_lines
                .iter()
                .find(|line| line.end < self.literals.len() && self.zeros.binary_search(&line.end).is_err());
            notes.extend(doubt.map(|line| {
                format!(
                    "{}: there is no closing 0, so this clause goes on in the next line",
                    source.line_name(line.file_line)
                )
            }));
        }
        let mut ends = std::mem::take(&mut self.zeros);
        ends.resize(by_zeros, self.literals.len());
        ends
    }
}

fn too_many(number: &str, what: &str, budget: &Budget) -> Error {
    let message = format!("{} is past the limit of {} {what}", clipped(number), grouped(budget.limits.nodes));
    Error::limit(message).with_hint("check the file; `set max-nodes N` raises the limit")
}
