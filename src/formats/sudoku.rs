//! Sudokus as people have them: one a line in a collection, as grids with rules and titles, or from a spreadsheet.

use itertools::Itertools;

use super::Source;
use super::sudoku_line::{Cell, Content, WIDTHS, is_date, read_line};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::files::lines;
use crate::puzzles::{Digits, Sudoku};
use crate::words::{counted, is_natural};

/// The cells on one line of the text.
#[derive(Clone)]
struct GridRow {
    file_line: usize,
    cells: Vec<Cell>,
    /// Whether commas or the like stand between the cells.
    has_fields: bool,
    doubt: Option<Doubt>,
}

impl GridRow {
    fn is_spacer(&self) -> bool {
        self.doubt == Some(Doubt::Spacer)
    }
}

/// What else a row could be. The rows around it decide.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Doubt {
    /// A rule, or a spreadsheet's empty row.
    Spacer,
    /// A count or a date above a puzzle.
    Heading,
}

/// An error, and the line that it is in.
struct Misprint(usize, Error);

/// The puzzles in a text. Its name is empty if it was typed in quotes.
pub fn read_sudokus(source: Source, budget: &Budget) -> Result<Vec<Sudoku>> {
    let in_source = |Misprint(file_line, error)| match source.name {
        "" if error.kind() == ErrorKind::File => error.of_kind(ErrorKind::Usage),
        "" => error,
        _ => source.error_at(file_line, error),
    };
    let mut puzzles = Vec::new();
    for mut rows in sections(source.text, budget).map_err(in_source)? {
        drop_spacers(&mut rows).map_err(in_source)?;
        drop_margins(&mut rows);
        let mut rows = &rows[..];
        while !rows.is_empty() {
            budget.tick()?;
            let (puzzle, used) = next_puzzle_after_heading(rows).map_err(in_source)?;
            puzzles.extend(puzzle);
            rows = &rows[used..];
        }
    }
    if puzzles.is_empty() {
        return Err(in_source(Misprint(
            1,
            Error::file("there is no Sudoku here").with_hint("write 81 cells, with . for a blank"),
        )));
    }
    Ok(puzzles)
}

/// The rows between each two titles. A puzzle on one line is a section of its own.
fn sections(text: &str, budget: &Budget) -> std::result::Result<Vec<Vec<GridRow>>, Misprint> {
    let (mut sections, mut rows, mut size) = (Vec::new(), Vec::new(), 0);
    // The number of fields on the last line of a collection, which a title does not have by chance.
    let mut fields = None;
    let fields_of = |text: &str| Some(text.matches([',', ';', '\t']).count()).filter(|&count| count > 0);
    for ((text, _), file_line) in lines(text).zip(1..) {
        size += text.len();
        let row = |cells, doubt| GridRow { file_line, cells, has_fields: fields_of(text).is_some(), doubt };
        let content =
            budget.allow_nodes(size / 16).and_then(|()| budget.spend(text.len())).and_then(|()| read_line(text));
        match content.map_err(|error| Misprint(file_line, error))? {
            Content::Cells(cells) => {
                let is_heading =
                    is_date(text) || cells.len() <= 10 && is_natural(text.trim_matches([' ', ',', ';', '\t']));
                rows.push(row(cells, is_heading.then_some(Doubt::Heading)));
            }
            Content::BlanksOrNothing(width) => rows.push(row(vec![Cell::Blank; width], Some(Doubt::Spacer))),
            Content::Puzzles(puzzles) => {
                if rows.len() < 4 {
                    rows.retain(|row| row.doubt.is_none());
                }
                sections.push(std::mem::take(&mut rows));
                sections.extend(puzzles.into_iter().map(|cells| vec![row(cells, None)]));
                fields = fields_of(text);
            }
            Content::Title
                if fields.is_some() && fields == fields_of(text) && text.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                return Err(Misprint(file_line, Error::file("this line of the collection has no puzzle")));
            }
            Content::Title => sections.push(std::mem::take(&mut rows)),
            Content::Nothing => {}
        }
    }
    sections.push(rows);
    Ok(sections)
}

/// Leaves out the empty rows, such as `,,,,,,,,`, that only stand between puzzles or between bands of boxes. An empty
/// row stays if a puzzle needs it to be whole, and it is an error if that is not clear.
fn drop_spacers(rows: &mut Vec<GridRow>) -> std::result::Result<(), Misprint> {
    let Some(spacer) = rows.iter().find(|row| row.is_spacer()).map(|row| row.file_line) else { return Ok(()) };
    let width = rows.iter().rfind(|row| !row.is_spacer()).unwrap_or(&rows[0]).cells.len();
    let size = [16, 9].into_iter().find(|&size| width >= size).unwrap_or(4);
    rows.retain(|row| !row.is_spacer() || row.cells.len().abs_diff(width) <= 1);
    // The rows with digits come in runs, with empty rows between them.
    let runs = rows.split(GridRow::is_spacer).map(<[GridRow]>::len).filter(|&run| run > 0).collect_vec();
    let runs_fill = |part: usize| {
        runs.iter().all(|run| run.is_multiple_of(part)) && runs.iter().sum::<usize>().is_multiple_of(size)
    };
    let are_all_needed =
        rows.len().is_multiple_of(size) && if runs.is_empty() { width == size } else { !runs_fill(size) };
    if are_all_needed || rows.len() < size && !runs.is_empty() {
        return Ok(());
    }
    if runs_fill(size.isqrt()) {
        // They stand between whole puzzles, or between bands of boxes.
        rows.retain(|row| !row.is_spacer());
        return Ok(());
    }
    let (mut kept, mut rest) = (Vec::new(), &rows[..]);
    while let Some(first) = rest.iter().position(|row| !row.is_spacer()) {
        let last = rest.iter().take(first + size).rposition(|row| !row.is_spacer()).unwrap_or(first);
        // Each of these starts gives a grid that holds the rows from the first to the last.
        let starts = ((last + 1).saturating_sub(size)..=first).filter(|start| start + size <= rest.len());
        let start = starts.exactly_one().map_err(|_| unclear(spacer))?;
        kept.extend_from_slice(&rest[start..start + size]);
        rest = &rest[start + size..];
    }
    *rows = kept;
    Ok(())
}

fn unclear(file_line: usize) -> Misprint {
    Misprint(
        file_line,
        Error::file("it is not clear whether this empty row is part of a puzzle")
            .with_hint("write 0 for each of its blanks, or remove it"),
    )
}

/// Leaves out what a spreadsheet has around a grid: numbers of columns and rows, and empty columns.
fn drop_margins(rows: &mut Vec<GridRow>) {
    let counts_up = |cells: &mut dyn Iterator<Item = Cell>| {
        cells.tuple_windows().all(|pair| matches!(pair, (Cell::Number(a), Cell::Number(b)) if b == a + 1))
    };
    if [5, 10, 17].contains(&rows.len()) && rows[0].cells.len() + 1 >= rows.len() {
        let labels = &rows[0].cells[usize::from(rows[0].cells[0] == Cell::Blank)..];
        if counts_up(&mut labels.iter().copied()) {
            rows.remove(0);
        }
    }
    while rows.len() >= 4
        && rows[0].has_fields
        && let Ok(width) = rows.iter().map(|row| row.cells.len()).all_equal_value()
        && width > 4
        && (!WIDTHS.contains(&width) || rows.len() == 9 && width == 16)
    {
        let column = |index: usize| rows.iter().map(move |row| row.cells[index]);
        let is_empty = |index| column(index).all(|cell| cell == Cell::Blank);
        let margin = match (counts_up(&mut column(0)), is_empty(width - 1), is_empty(0)) {
            (true, ..) | (_, false, true) => 0,
            (_, true, _) => width - 1,
            _ => break,
        };
        for row in rows.iter_mut() {
            row.cells.remove(margin);
        }
    }
    // A comma at the end of only some rows has given each of them one blank too many.
    for row in rows.iter_mut().filter(|row| row.has_fields && [5, 10, 17].contains(&row.cells.len())) {
        row.cells.pop_if(|last| *last == Cell::Blank);
    }
}

/// Reads the next puzzle as [`next_puzzle`] does. If the first row is only a count or a date above a puzzle, this takes
/// that row and gives no puzzle.
fn next_puzzle_after_heading(rows: &[GridRow]) -> std::result::Result<(Option<Sudoku>, usize), Misprint> {
    match next_puzzle(rows) {
        Ok((puzzle, used)) => Ok((Some(puzzle), used)),
        Err(_) if rows.len() > 1 && rows[0].doubt == Some(Doubt::Heading) && next_puzzle(&rows[1..]).is_ok() => {
            Ok((None, 1))
        }
        Err(fault) => Err(fault),
    }
}

/// The puzzle that `rows` start with, and how many rows it takes.
fn next_puzzle(rows: &[GridRow]) -> std::result::Result<(Sudoku, usize), Misprint> {
    let has_large_digit =
        || rows.iter().take(16).flat_map(|row| &row.cells).any(|cell| matches!(cell, Cell::Number(5..)));
    let (size, width) = match rows[0].cells.len() {
        ..=5 => (4, 4),
        6..=12 => (9, 9),
        13..=20 if rows.len() > 1 && has_large_digit() => (16, 16),
        13..=20 => (4, 16),
        27 if rows.len() > 1 => (9, 27),
        21..=160 => (9, 81),
        _ => (16, 256),
    };
    let rows = &rows[..rows.len().min(size * size / width)];
    let cells = rows.iter().flat_map(|row| row.cells.iter().copied()).collect_vec();
    let has = format!("has {}, not {}", counted(cells.len(), "cell"), size * size);
    match rows.iter().find_position(|row| row.cells.len() != width) {
        Some((_, row)) if width == size * size => {
            return Err(Misprint(row.file_line, Error::file(format!("this puzzle {has}"))));
        }
        Some((index, row)) => {
            let total = if cells.len() == size * size { String::new() } else { format!(", so the grid {has}") };
            let message = format!("row {} has {}{total}", index + 1, counted(row.cells.len(), "cell"));
            return Err(Misprint(row.file_line, Error::file(message)));
        }
        None if cells.len() != size * size => {
            let error = Error::file(format!("the grid that ends here {has}"));
            let error = error.with_hint("a line with anything but digits and blanks is a title, and parts two grids");
            return Err(Misprint(rows[rows.len() - 1].file_line, error));
        }
        None => {}
    }
    let digits = digits(&cells, size);
    let digit = |cell: &Cell| match *cell {
        Cell::Number(0) if digits == Digits::FromZero => Some(16),
        Cell::Blank | Cell::Number(0) => None,
        Cell::Number(digit) => Some(digit),
    };
    let puzzle = Sudoku { size, cells: cells.iter().map(digit).collect(), digits };
    if let Some(index) = puzzle.cells.iter().position(|&cell| cell > Some(size as u8)) {
        let message = format!(
            "{} in row {}, column {} is too large for a grid of {size} by {size}",
            puzzle.symbol(puzzle.cells[index]),
            index / size + 1,
            index % size + 1
        );
        return Err(Misprint(rows[index / width].file_line, Error::file(message)));
    }
    Ok((puzzle, rows.len()))
}

/// Whether a grid's digits start at 0 or at 1. They start at 0 only in a grid of 16 that has no G, if its blanks are
/// written another way or every row has one 0.
fn digits(cells: &[Cell], size: usize) -> Digits {
    let zeros = || cells.chunks(size).map(|row| row.iter().filter(|&&cell| cell == Cell::Number(0)).count());
    let is_digit = if cells.contains(&Cell::Blank) {
        (1..=20).contains(&zeros().sum::<usize>())
    } else {
        zeros().all(|count| count == 1)
    };
    if size == 16 && !cells.contains(&Cell::Number(16)) && is_digit { Digits::FromZero } else { Digits::FromOne }
}
