//! Sudokus as people have them: on one line, as a grid with rules and titles, or from a spreadsheet.

use itertools::Itertools;

use super::Sudoku;
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::files::lines;
use crate::words::counted;

/// The cells on one line of the text.
struct Row {
    line: usize,
    cells: Vec<Option<u8>>,
}

enum Line {
    Cells(Vec<Option<u8>>),
    Title,
    /// A rule, a comment or nothing.
    Decoration,
}

fn is_bar(c: char) -> bool {
    c.is_whitespace() || "|+-=*:!,;\"'[]\x1a".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

/// A digit or a blank.
fn cell(word: &str) -> Option<Option<u8>> {
    match word {
        "" | "." | "_" | "0" | "·" => Some(None),
        _ => u8::from_str_radix(word, if word.len() == 1 { 17 } else { 10 })
            .ok()
            .filter(|digit| (1..=16).contains(digit))
            .map(Some),
    }
}

fn symbol(c: char) -> Option<Option<u8>> {
    cell(c.encode_utf8(&mut [0; 4]))
}

/// Whether quoted text is meant as a puzzle, and not as a file's name.
pub fn is_inline(text: &str) -> bool {
    let symbols = text.chars().filter(|&c| !is_bar(c)).collect_vec();
    let cells = symbols.iter().filter(|&&c| symbol(c).is_some()).count();
    cells == symbols.len() && !text.contains(char::is_lowercase) || cells > 40 && cells + 2 >= symbols.len()
}

/// The cells of a spreadsheet's row, in which a blank may be an empty field.
fn fields(line: &str) -> Option<Vec<Option<u8>>> {
    let separator = [',', ';', '\t'].into_iter().find(|&separator| line.matches(separator).count() >= 3)?;
    let mut cells: Vec<_> = line
        .split(separator)
        .map(|field| cell(field.trim().trim_matches(['"', '“', '”']).trim()))
        .collect::<Option<_>>()?;
    if [5, 10, 17].contains(&cells.len()) {
        cells.pop_if(|last| last.is_none());
    }
    // Tabs may also be mere spacing.
    (separator != '\t' || [4, 9, 16].contains(&cells.len())).then_some(cells)
}

fn read_line(line: &str) -> Result<Line> {
    let line = line.split('#').next().unwrap_or("");
    if let Some(cells) = fields(line) {
        return Ok(Line::Cells(cells));
    }
    let words = line.split(is_bar).filter(|word| !word.is_empty()).collect_vec();
    let is_rule = line.contains("--") || line.contains("==") || line.contains(['─', '━', '═']);
    if words.is_empty() || is_rule && !line.contains(char::is_alphanumeric) {
        return Ok(Line::Decoration);
    }
    if let Some(cells) = words.iter().map(|word| cell(word)).collect::<Option<Vec<_>>>().filter(|cells| cells.len() > 9)
    {
        return Ok(Line::Cells(cells));
    }
    // A whole puzzle may be followed by its name or its solution.
    let symbols = if [81, 256].contains(&words[0].chars().count()) {
        words[0].chars().collect_vec()
    } else {
        words.concat().chars().collect()
    };
    let strangers = symbols.iter().filter(|&&c| symbol(c).is_none()).collect_vec();
    let letters = symbols.iter().filter(|c| c.is_alphabetic()).count();
    match strangers[..] {
        [] if symbols.len() > 2 && (letters == 0 || symbols.len() > 12) => {
            Ok(Line::Cells(symbols.into_iter().filter_map(symbol).collect()))
        }
        [stranger, ..] if symbols.len() >= 9 && 4 * letters.max(strangers.len()) < symbols.len() => {
            Err(Error::file(format!("`{stranger}` is neither a digit nor a blank"))
                .hint("a blank is written . or 0 or _"))
        }
        _ => Ok(Line::Title),
    }
}

/// The puzzles in the text of the file `name`, or of no file.
pub fn read_sudokus(text: &str, name: Option<&str>, budget: &Budget) -> Result<Vec<Sudoku>> {
    let at = |line: usize, error: Error| match name {
        Some(name) => error.within(&format!("{name}:{line}")),
        None => error.of_kind(ErrorKind::Usage),
    };
    let (mut sections, mut cells) = (vec![Vec::new()], 0);
    for ((text, _), line) in lines(text).zip(1..) {
        cells += text.len();
        budget.allow_nodes(cells / 16).and_then(|()| budget.spend(text.len()))?;
        match (read_line(text).map_err(|error| at(line, error))?, sections.last_mut()) {
            (Line::Cells(cells), Some(section)) => section.push(Row { line, cells }),
            (Line::Title, _) => sections.push(Vec::new()),
            _ => {}
        }
    }
    let mut puzzles = Vec::new();
    for mut rows in sections.iter().map(Vec::as_slice) {
        while !rows.is_empty() {
            let (puzzle, used) = next_puzzle(rows).map_err(|(line, error)| at(line, error))?;
            puzzles.push(puzzle);
            rows = &rows[used..];
        }
    }
    if puzzles.is_empty() {
        return Err(at(1, Error::file("there is no Sudoku here").hint("write 81 cells, with . for a blank")));
    }
    Ok(puzzles)
}

/// The puzzle that `rows` start with, and how many rows it takes; or else the line that is wrong, and why.
fn next_puzzle(rows: &[Row]) -> std::result::Result<(Sudoku, usize), (usize, Error)> {
    let has_large_digit = || rows.iter().take(16).flat_map(|row| &row.cells).any(|&cell| cell > Some(4));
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
        Some((_, row)) if width == size * size => return Err((row.line, Error::file(format!("this puzzle {has}")))),
        Some((index, row)) => {
            let total = if cells.len() == size * size { String::new() } else { format!(", so the grid {has}") };
            return Err((
                row.line,
                Error::file(format!("row {} has {}{total}", index + 1, counted(row.cells.len(), "cell"))),
            ));
        }
        None if cells.len() != size * size => {
            return Err((rows[rows.len() - 1].line, Error::file(format!("the grid that ends here {has}"))));
        }
        None => {}
    }
    if let Some(place) = cells.iter().position(|&cell| cell > Some(size as u8)) {
        let message = format!(
            "{} in row {}, column {} is too large for a grid of {size} by {size}",
            Sudoku::symbol(cells[place]),
            place / size + 1,
            place % size + 1
        );
        return Err((rows[place / width].line, Error::file(message)));
    }
    Ok((Sudoku { size, cells }, rows.len()))
}
