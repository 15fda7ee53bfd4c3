//! Tasks whose answer is a Karnaugh map in Gray order, with a minimal form below it.

use itertools::Itertools;

use super::formula::in_digits;
use super::{Finding, FormulaTask, Outcome, Place, ReadAs, Report, Step, Work};
use crate::error::{Error, Result};
use crate::formats::{Row, Table, Value, read_begun_map};
use crate::formula::{Atom, Id, Model};
use crate::logic::{Circuit, Form};
use crate::syntax::Context;
use crate::words::{clipped, counted, is_among_ignoring_case, listed};

/// The task of the minimal form has the function and its atoms.
pub struct MapTask(pub FormulaTask);

/// A student's map. The reader gives it as a table with a row for each cell.
struct Map<'t> {
    /// The atoms of the rows' headings, and then those of the columns'.
    atoms: Vec<Atom>,
    /// The cells, row by row.
    rows: Vec<&'t [Row]>,
    /// How many of the atoms head the rows.
    row_atoms: usize,
    header_line: usize,
}

impl MapTask {
    pub(super) fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        work.check_size()?;
        let Some(table) = read_begun_map(work.source(), context.budget, context.notes)? else {
            return self.without_rows(context, work);
        };
        let map = self.read(context, &table)?;
        let absent = (1 << map.row_atoms) - map.rows.len();
        let below = self.lines_of_form(&work.only_lines(|line| line > *table.lines.end()));
        let has_question_mark = work.only_lines(|line| table.lines.contains(&line)).contains('?');
        let mut findings = map.order_findings(absent == 0);
        let blanks = self.check_cells(context, &map, table.below.is_some(), has_question_mark, &mut findings);
        let mut hint = self.cell_hint(context, &findings, blanks.first());
        let mut missing = Vec::from_iter((absent > 0).then(|| format!("the map lacks {}", counted(absent, "row"))));
        missing.extend((!blanks.is_empty()).then(|| format!("the map has {}", counted(blanks.len(), "empty cell"))));
        if absent > 0 {
            hint = hint.or(Some("add the next row, whose heading differs from the last in one digit".into()));
        }
        let mut read_as = ReadAs::Grid { awaits_rows: absent > 0 && blanks.is_empty() };
        if let Some(first_below) = table.below {
            let mut report = self.0.check_below_map(context, Work { text: &below, ..work }, first_below)?;
            if let (Outcome::Unreadable(_), false) = (report.outcome(), missing.is_empty()) {
                return Err(Error::file(format!("line {first_below} is no row of the map"))
                    .with_hint("a row has its heading, and then a value for each column"));
            }
            hint = hint.or(report.hint.take());
            if matches!(report.outcome(), Outcome::Wrong) {
                std::mem::swap(&mut read_as, &mut report.read_as);
            }
            findings.extend(report.into_findings());
        } else if missing.is_empty() {
            missing.push(format!("write a minimal {} below the map", self.form().name()));
        }
        if hint.is_none() && work.wants_hint {
            hint = Some(self.0.first_hint(context)?);
        }
        let steps = map.rows.iter().zip(1..).map(|(cells, number)| Step { file_line: cells[0].line, number }).collect();
        let missing = (!missing.is_empty()).then(|| missing.join("; "));
        let mut report = Report::if_faulty(findings, missing).unwrap_or_else(Report::right);
        report.hint = hint;
        Ok(report.with_reading(read_as, steps))
    }

    /// The formula that a text such as `F = AB + C` is read as below a map, if it can be read.
    pub fn read_form(&self, context: &mut Context, text: &str) -> Result<Option<Id>> {
        let report = self.0.check_below_map(context, Work::typed(text), 1)?;
        Ok(if let ReadAs::Formula { formula, .. } = report.read_as { Some(formula) } else { None })
    }

    /// What stands below the map, without a spreadsheet's empty fields, and without a line for the other kind of form, as
    /// `POS: ...` is where a DNF is asked for.
    fn lines_of_form(&self, below: &str) -> String {
        let other = if self.form() == Form::Dnf { "pos cnf" } else { "sop dnf" };
        let is_other = |line: &str| {
            line.split_once(':')
                .is_some_and(|(label, _)| label.split(' ').any(|word| is_among_ignoring_case(other, word)))
        };
        let has_own = below.lines().any(|line| !line.trim().is_empty() && !is_other(line));
        below
            .lines()
            .map(|line| if has_own && is_other(line) { "" } else { line.trim_end_matches([',', ';']) })
            .join("\n")
    }

    fn form(&self) -> Form {
        self.0.form().unwrap_or(Form::Dnf)
    }

    /// The report on work in which the reader finds no map. A line of headings such as `A\BC 00 01 11 10` is the start of
    /// one, and is checked as if a row of empty cells stood below it.
    fn without_rows(&self, context: &mut Context, work: Work) -> Result<Report> {
        let last_line = work.text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or("");
        let is_heading = |word: &&str| word.chars().all(|c| "01".contains(c));
        let words = last_line.rsplit([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty());
        let columns = words.take_while(is_heading).count();
        let row_atoms = self.0.atoms.len().saturating_sub(columns.checked_ilog2().unwrap_or(0) as usize);
        let text = format!("{}\n{}{}", work.text.trim_end(), "0".repeat(row_atoms), " ?".repeat(columns));
        let table = read_begun_map(Work { text: &text, ..work }.source(), context.budget, &mut Vec::new())?;
        let Some(table) = table else {
            let error = Error::file(format!("there is no Karnaugh map in {}", work.title()));
            return Err(error.with_hint(self.first_hint(context)));
        };
        let findings = self.read(context, &table)?.order_findings(false);
        let hint = self.cell_hint(context, &findings, None);
        let mut report =
            Report::if_faulty(findings, None).unwrap_or_else(|| Report::unfinished("the map has no row yet"));
        report.hint = hint.or(Some("add the first row: its heading, and then a value for each column".into()));
        Ok(report.with_reading(ReadAs::Grid { awaits_rows: true }, Vec::new()))
    }

    pub(super) fn first_hint(&self, context: &Context) -> String {
        let (rows, columns) = self.0.atoms.split_at(self.0.atoms.len() / 2);
        let [left, top] = [rows, columns].map(|side| side.iter().map(|&atom| context.formulas.name(atom)).join(" "));
        let [first, second] = [0, 1].map(|number| format!("{number:00$b}", columns.len()));
        let rest = if columns.len() > 1 { " ..." } else { "" };
        format!(
            "start with a line such as `{left} \\ {top}  {first}  {second}{rest}`, and start each row with its heading"
        )
    }

    fn read<'t>(&self, context: &Context, table: &'t Table) -> Result<Map<'t>> {
        let name = |atom: Atom| context.formulas.name(atom);
        let titles = table.columns[..table.columns.len() - 1].iter().map(|column| &*column.title).collect_vec();
        let atoms = titles.iter().filter_map(|title| self.0.atoms.iter().copied().find(|&atom| name(atom) == *title));
        let atoms = atoms.unique().collect_vec();
        if atoms.len() != titles.len() || atoms.len() != self.0.atoms.len() {
            let (written, wanted) = (listed(titles, "and"), listed(self.0.atoms.iter().map(|&atom| name(atom)), "and"));
            return Err(Error::file(format!("the map is of {}, but the exercise has {wanted}", clipped(&written))));
        }
        // The cells of the rows' atoms are read from the row's heading, which has the first position.
        let row_atoms =
            table.rows.first().map_or(0, |first| first.cells.iter().filter(|cell| cell.position == 1).count());
        let rows = table.rows.chunks(1 << (atoms.len() - row_atoms)).collect();
        Ok(Map { atoms, rows, row_atoms, header_line: *table.lines.start() })
    }

    /// Adds a finding for each wrong cell, and gives the valuations of the cells that are still to be filled in.
    ///
    /// A map may show only its ones, or only its zeros. Once a form stands below such a map, its empty cells count as
    /// the other value, unless some are marked with `?`.
    fn check_cells(
        &self,
        context: &Context,
        map: &Map,
        has_form: bool,
        has_question_mark: bool,
        findings: &mut Vec<Finding>,
    ) -> Vec<Model> {
        let function = self.0.function;
        let mut circuit = Circuit::new(context.formulas, &[function.formula, function.dont_cares], &map.atoms);
        let cells = || map.rows.iter().flat_map(|cells| cells.iter());
        let is_shown = |value| cells().any(|cell| content(cell) == Value::Truth(value));
        let usual = self.form() == Form::Cnf;
        let left_out = [usual, !usual].into_iter().find(|&value| !is_shown(value) && !has_question_mark);
        let mut blanks = Vec::new();
        for (cell, index) in cells().zip(0..) {
            let valuation = Model::new(&map.atoms, heading_values(cell));
            circuit.holds(valuation.values());
            let Some((holds, is_free)) = circuit.outputs().map(|word| word & 1 == 1).next_tuple() else { continue };
            let actual = if is_free { Value::DontCare } else { Value::Truth(holds) };
            match (content(cell), left_out) {
                (written, _) if written == actual => continue,
                (Value::Blank, Some(value)) if actual == Value::Truth(value) => continue,
                (Value::Blank, _) if left_out.is_none() || !has_form => {
                    blanks.push(valuation);
                    continue;
                }
                _ => {}
            }
            let what = if is_free {
                "is a don't-care, x"
            } else if holds {
                "is 1"
            } else {
                "is 0"
            };
            let column = cell.cells.last().map_or(0, |own| own.position as usize);
            let place = Place::Cell { row: 1 + index / map.rows[0].len(), column };
            findings.push(
                Finding::new(
                    place,
                    cell.line,
                    format!("where {}, the function {what}", in_digits(context, &valuation)),
                )
                .with_slip("a cell of the map is wrong"),
            );
        }
        blanks
    }

    fn cell_hint(&self, context: &Context, findings: &[Finding], blank: Option<&Model>) -> Option<String> {
        match findings.first().map(|first| first.place) {
            Some(Place::Cell { row, column }) => Some(format!(
                "mend row {row}, column {column} first: put the digits of its two headings into the function"
            )),
            Some(_) => Some(
                "reorder the headings so that each differs from the next in one digit, and the last from the first"
                    .into(),
            ),
            None => blank.map(|cell| format!("work out the function where {}", in_digits(context, cell))),
        }
    }
}

/// What the student has written in a cell.
fn content(cell: &Row) -> Value {
    cell.cells.last().map_or(Value::Blank, |own| own.value)
}

/// The digits of the two headings of a cell.
fn heading_values(cell: &Row) -> Vec<bool> {
    cell.cells[..cell.cells.len() - 1].iter().map(|digit| digit.value == Value::Truth(true)).collect()
}

impl Map<'_> {
    /// A finding for each axis that is not in Gray order. The last row is a neighbour of the first only in a whole map.
    fn order_findings(&self, has_all_rows: bool) -> Vec<Finding> {
        let Some(first) = self.rows.first() else { return Vec::new() };
        let mut top =
            first.iter().map(|cell| (self.header_line, heading_values(cell).split_off(self.row_atoms))).collect_vec();
        let mut left = self
            .rows
            .iter()
            .map(|cells| (cells[0].line, heading_values(&cells[0])[..self.row_atoms].to_vec()))
            .collect_vec();
        top.push(top[0].clone());
        left.extend(has_all_rows.then(|| (left[left.len() - 1].0, left[0].1.clone())));
        let finding = |(noun, headings): (&str, Vec<(usize, Vec<bool>)>)| {
            let is_leap = |[(_, one), (_, other)]: &&[(usize, Vec<bool>); 2]| {
                one.iter().zip(other).filter(|(a, b)| a != b).count() != 1
            };
            let [(_, one), (file_line, other)] = headings.array_windows().find(is_leap)?;
            let [one, other] = [one, other].map(|digits| digits.iter().map(|&digit| u8::from(digit)).join(""));
            let reason = format!(
                "the {noun} are not in Gray order: {one} and {other} are neighbours, but differ in more than one digit"
            );
            Some(Finding::new(Place::Whole, *file_line, reason).with_slip("the map is not in Gray order"))
        };
        [("columns", top), ("rows", left)].into_iter().filter_map(finding).collect()
    }
}
