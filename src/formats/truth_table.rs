//! Truth tables from a spreadsheet, from Markdown or as typed: a column for each atom, and the formula's column last.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::is_clause;
use super::fields::{Separator, is_comment, is_rule, truth_value, unmarked};
use super::truth_labels::rewritten;
use super::{Source, SourceLine, is_space};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::spelling;
use crate::grammar::{Rule, is_exactly};
use crate::syntax::unquote;
use crate::words::{clipped, counted, is_natural, listed};

/// The last column of a truth table.
pub struct Column {
    /// The atoms' names, as they are spelled in a formula.
    pub atoms: Vec<String>,
    /// The atoms' values in each row where the column is true.
    pub true_rows: Vec<Vec<bool>>,
}

const BARS: [char; 5] = ['|', '│', '┆', '║', '‖'];

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| matches!(c, ',' | ';' | '"') || BARS.contains(&c) || is_space(c)).filter(|cell| !cell.is_empty())
}

/// Whether the line is truth values, perhaps after the row's number.
fn is_row(line: &str) -> bool {
    let mut cells = cells(line).peekable();
    cells.next().is_some_and(|first| truth_value(first).is_some() || is_natural(first))
        && cells.peek().is_some()
        && cells.all(|cell| truth_value(cell).is_some())
}

/// Whether the line is a row but for a cell or so, as one with `X` for "don't care" is.
fn is_nearly_row(line: &str, is_value: impl Fn(&str) -> bool) -> bool {
    2 * cells(line).filter(|cell| is_value(cell)).count() > cells(line).count()
}

/// The lines that say something, and the place of the first row among them.
fn layout(source: Source<'_>) -> Option<(impl Iterator<Item = SourceLine<'_>>, usize)> {
    let lines = move || source.lines().filter(|line| !is_rule(line.text) && cells(line.text).next().is_some());
    let opening = lines().take(40).map(|line| line.text).collect_vec();
    let mut first = opening.iter().position(|line| is_row(line))?;
    // The later rows show how values are spelled, so that `v,w,f` can be a header and `0,0,X` a damaged row.
    let later = opening[first + 1..].iter().filter(|line| is_row(line));
    let values: FxHashSet<&str> = later.flat_map(|line| cells(line)).collect();
    let is_value = |cell: &str| if values.len() > 1 { values.contains(cell) } else { truth_value(cell).is_some() };
    let fits = |line| is_nearly_row(line, is_value);
    let has_names = |line| cells(line).all_unique() && cells(line).all(|cell| cell.starts_with(char::is_alphabetic));
    if values.len() > 1 && has_names(opening[first]) && !fits(opening[first]) {
        first += 1;
    }
    while first > 0 && fits(opening[first - 1]) {
        first -= 1;
    }
    Some((lines(), first))
}

pub(super) fn is_truth_table(source: Source) -> bool {
    match rewritten(source, 200) {
        Some(plain) => is_plain_table(Source { text: &plain.text, ..source }),
        None => is_plain_table(source),
    }
}

/// `1 0` is also a clause and `T, F` two formulas, so rows alone make a table only if they are all there.
fn is_plain_table(source: Source) -> bool {
    let Some((lines, first)) = layout(source) else { return false };
    let lines = lines.take(first + 64).map(|line| line.text).collect_vec();
    let rows = lines[first..].iter().filter(|line| is_row(line)).collect_vec();
    let width = cells(rows[0]).count();
    let has_header = first.checked_sub(1).is_some_and(|above| {
        let is_remark = ["# ", "%", "c "].iter().any(|start| lines[above].starts_with(start));
        !is_remark && lines[above].contains(char::is_alphabetic) && cells(lines[above]).count() + 1 >= width
    });
    let inputs = || rows.iter().map(|row| cells(row).take(width - 1).collect_vec()).unique();
    let is_whole = rows.len() == 1 << (width - 1).min(6) && inputs().count() == rows.len();
    let is_numbered =
        rows.len() > 2 && rows.iter().zip(0..).all(|(row, index)| cells(row).next() == Some(&index.to_string()));
    let has_values_only = rows.iter().all(|row| cells(row).all(|cell| truth_value(cell).is_some()));
    let is_like_row = |line: &&&str| is_row(line) || is_nearly_row(line, |cell| truth_value(cell).is_some());
    let are_clauses = rows.iter().all(|row| is_clause(row) && row.ends_with(" 0") && !row.contains([',', ';', '|']));
    2 * lines[first..].iter().filter(is_like_row).count() > lines.len() - first
        && !are_atoms(&rows)
        && (!are_clauses || is_whole && has_values_only)
        && (has_header || is_whole && has_values_only || is_numbered && first > 0)
}

/// Whether the letters in these rows are more likely atoms, as in `H | L` alone, or where both `v` and `w` stand.
fn are_atoms(rows: &[&&str]) -> bool {
    let spelling = |cell| Some((truth_value(cell)?, unmarked(cell).chars().next()?.to_ascii_lowercase()));
    let letters =
        rows.iter().flat_map(|row| cells(row)).filter_map(spelling).filter(|(_, first)| first.is_alphabetic());
    let letters = letters.unique().collect_vec();
    let is_usual = letters.iter().all(|(_, first)| "tf".contains(*first)) && !rows[0].contains('|');
    !letters.iter().map(|(value, _)| value).all_unique() || rows.len() == 1 && !letters.is_empty() && !is_usual
}

pub fn read_truth_table(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Column> {
    let Some(plain) = rewritten(source, usize::MAX) else { return read_plain_table(source, budget, notes) };
    notes.extend(plain.note);
    read_plain_table(Source { text: &plain.text, ..source }, budget, notes)
}

fn read_plain_table(source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<Column> {
    let name = source.name;
    let (lines, first) = layout(source).ok_or_else(|| Error::file(format!("{name} has no row of truth values")))?;
    let lines = lines.enumerate().filter(|(index, line)| *index < first || !is_comment(line.text));
    let lines = lines.map(|(_, line)| line).collect_vec();
    let (above, lines) = lines.split_at(first);
    let is_remark = |line: &&SourceLine| {
        let starts_as_row = cells(line.text).next().is_some_and(|cell| is_natural(cell) || truth_value(cell).is_some());
        !starts_as_row && !is_nearly_row(line.text, |cell| truth_value(cell).is_some())
    };
    let (lines, below) = lines.split_at((lines.len() - lines.iter().rev().take_while(is_remark).count()).max(1));
    let is_numbered = lines.iter().filter_map(|line| cells(line.text).next()).any(|cell| cell == "2");
    let width = cells(lines[0].text).count() - usize::from(is_numbered);
    let mut rows = Vec::new();
    for line in lines {
        budget.allow_nodes(width * rows.len()).and_then(|()| budget.spend(width))?;
        rows.push(row(line.text, is_numbered, width).map_err(|error| source.error_at(line.number, error))?);
    }
    let header = above.last().and_then(|line| header(line.text, lines[0].text, is_numbered, width));
    if header.as_ref().is_some_and(|names| names.len() > width) && lines[0].text.ends_with([',', ';']) {
        return Err(source.error_at(lines[0].number, Error::file("this row has no value in the last column")));
    }
    if let Some(line) = above.last().filter(|line| is_inline(line.text, header.as_deref(), lines[0].text, width)) {
        let error = Error::file("this table has a value under each connective");
        return Err(
            source.error_at(line.number, error.with_hint("keep the atoms' columns, and put the main column last"))
        );
    }
    notes.extend(below.first().map(|line| format!("{}: the table ends above this line", source.place(line.number))));
    for line in above[..above.len() - usize::from(header.is_some())].iter().filter(|line| !is_comment(line.text)) {
        let why = if header.is_some() { String::new() } else { format!(", since it does not name {width} columns") };
        notes.push(format!("{}: this is read as a title{why}", source.place(line.number)));
    }
    let inputs = input_columns(&rows, header.as_deref());
    let atoms = match &header {
        Some(header) => header[..inputs].iter().map(|name| atom(name)).collect_vec(),
        None => {
            (0..inputs).map(|index| ('A'..='Z').nth(index).map_or_else(|| format!("A{index}"), String::from)).collect()
        }
    };
    if let Some(twice) = atoms.iter().duplicates().next() {
        return Err(Error::file(format!("{name} has two columns for {}", clipped(twice))));
    }
    let mut seen = FxHashMap::default();
    for (row, line) in rows.iter().zip(lines) {
        let &mut (value, earlier) = seen.entry(&row[..inputs]).or_insert((row[width - 1], line.number));
        if value != row[width - 1] {
            let error = Error::file(format!("this row has the same values as line {earlier}, but another result"));
            return Err(
                source.error_at(line.number, error.with_hint("a truth table has the formula in its last column"))
            );
        }
    }
    let over = clipped(&listed(&atoms, "and")).into_owned();
    notes.push(format!("{name} is read as a truth table: its last column, as a formula of {over}"));
    let working = header.as_ref().and_then(|names| names.get(inputs..width - 1)).unwrap_or_default();
    if !working.is_empty() && !working.iter().any(|name| is_formula(name)) {
        notes.push(format!("left out as working: {}", clipped(&listed(working, "and"))));
    }
    if u32::try_from(inputs).ok().and_then(|inputs| 1usize.checked_shl(inputs)) != Some(seen.len()) {
        notes.push(format!("{name} has only {}; the formula is false in the others", counted(seen.len(), "row")));
    }
    let true_rows = rows.iter().filter(|row| row[width - 1]).map(|row| row[..inputs].to_vec()).unique().collect();
    Ok(Column { atoms, true_rows })
}

fn row(line: &str, is_numbered: bool, width: usize) -> Result<Vec<bool>> {
    let value = |cell| {
        truth_value(cell).ok_or_else(|| {
            Error::file(format!("`{}` is not a truth value", clipped(cell))).with_hint("write T and F, or 1 and 0")
        })
    };
    let values: Vec<bool> = cells(line).skip(is_numbered.into()).map(value).try_collect()?;
    if values.len() != width {
        return Err(Error::file(format!("this row has {}, but the first has {width}", counted(values.len(), "value"))));
    }
    Ok(values)
}

/// The names of the columns, cut as `row` is. A formula's name may fall into pieces, but those come last.
fn header(line: &str, row: &str, is_numbered: bool, width: usize) -> Option<Vec<String>> {
    let sign = [';', '\t', ','].into_iter().chain(BARS).find(|&sign| row.contains(sign));
    // Markdown escapes signs with a backslash.
    let line = if row.starts_with('|') { line.replace("\\|", "∨").replace('\\', "") } else { line.to_owned() };
    let names = |separator: Separator, line: &str| {
        let mut names = separator.split(line).filter(|name| !name.is_empty()).map(String::from).collect_vec();
        if names.len() > width && (is_numbered || names[0] == "#") {
            names.remove(0);
        }
        (names.len() >= width && !names[0].starts_with('#')).then_some(names)
    };
    sign.and_then(|sign| names(Separator::Sign(sign), &line))
        .or_else(|| names(Separator::Loose, &line.replace(BARS, " ")))
}

fn is_connective(c: char) -> bool {
    "~¬!&∧|∨→↔=>⊕+⊃≡".contains(c)
}

fn is_formula(name: &str) -> bool {
    !name.starts_with('"') && name.contains(is_connective)
}

/// Whether the line above `row` is a formula that has a column for each of its signs, as in *forall x*.
fn is_inline(line: &str, names: Option<&[String]>, row: &str, width: usize) -> bool {
    let is_sign = |name: &String| name.chars().all(|c| is_connective(c) || "-<".contains(c));
    let is_vee = |names: &[String]| {
        names
            .array_windows()
            .take(100)
            .any(|[left, sign, _]| is_exactly(Rule::vee, sign) && names.iter().filter(|name| *name == left).count() > 1)
    };
    match names {
        Some(names) => names.len() == width && (names.iter().rev().skip(1).any(is_sign) || is_vee(names)),
        None => row.contains(BARS) && is_formula(&line.replace(BARS, "")),
    }
}

/// How many columns are atoms: the first ones that run through all valuations, or else those before any formula.
fn input_columns(rows: &[Vec<bool>], header: Option<&[String]>) -> usize {
    let (width, needed) = (rows[0].len(), rows.len().ilog2() as usize);
    let before_formula =
        header.and_then(|header| header.iter().position(|name| is_formula(name))).filter(|&place| place > 0);
    // A table may list only its true rows, whose first columns may then run through by chance.
    let is_selection =
        header.is_some() && before_formula.is_none() && rows.iter().map(|row| row[width - 1]).all_equal();
    let runs_through = (1..width).contains(&needed)
        && !is_selection
        && rows.len().is_power_of_two()
        && rows.iter().map(|row| &row[..needed]).collect::<FxHashSet<_>>().len() == rows.len();
    if runs_through { needed } else { before_formula.unwrap_or(width).min(width - 1).max(1) }
}

fn atom(name: &str) -> String {
    let name = unmarked(name);
    let is_quoted = name.len() > 1 && name.starts_with('"') && name.ends_with('"');
    spelling(&if is_quoted { unquote(name) } else { name.to_owned() })
}
