//! What one line of a file of Sudokus holds.

use itertools::Itertools;

use super::fields::{Separator, is_rule, is_spreadsheet_error, without_decimals};
use super::is_space;
use crate::error::{Error, Result};
use crate::words::is_natural;

/// A cell as it is written. Whether 0 is a blank or a digit is decided later, from the whole puzzle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    Blank,
    Number(u8),
}

pub enum Content {
    /// A row of a grid, or a whole puzzle that stands alone.
    Cells(Vec<Cell>),
    /// Whole puzzles among other fields.
    Puzzles(Vec<Vec<Cell>>),
    /// A line such as `- - - -` or `,,,`, which is either a row of this many blanks or no part of the puzzle.
    BlanksOrNothing(usize),
    Title,
    /// A rule or a comment.
    Nothing,
}

/// The numbers of cells that a line can have.
pub const WIDTHS: [usize; 6] = [4, 9, 16, 27, 81, 256];

/// These signs stand for blanks in some grids, and draw rules in others.
const STROKES: [char; 2] = ['-', '*'];

/// Whether a character may stand between cells: a space, a separator, or a part of the grid's lines.
fn is_bar(c: char) -> bool {
    is_space(c) || STROKES.contains(&c) || "|+=:!,;\"'“”[]".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c)
}

/// The cell that a word such as `5`, `12`, `A`, `.` or `NaN` stands for.
fn cell(word: &str) -> Option<Cell> {
    match without_decimals(word) {
        "" | "." | "_" | "·" | "x" | "X" | "?" | "-" | "*" | "-1" => Some(Cell::Blank),
        "nan" | "NaN" | "NA" | "N/A" | "n/a" | "null" | "NULL" | "None" => Some(Cell::Blank),
        number => {
            let number = u8::from_str_radix(number, if number.len() == 1 { 17 } else { 10 }).ok();
            number.filter(|&number| number <= 16).map(Cell::Number)
        }
    }
}

fn symbol(c: char) -> Option<Cell> {
    cell(c.encode_utf8(&mut [0; 4]))
}

/// Whether quoted text is meant as a puzzle, as `1..4 .4.. ..2. 2..3` is, and not as a file's name.
pub fn is_inline(text: &str) -> bool {
    let symbols = text.chars().filter(|&c| STROKES.contains(&c) || !is_bar(c)).collect_vec();
    let cells = symbols.iter().filter(|&&c| symbol(c).is_some()).count();
    cells == symbols.len() && !text.contains(|c: char| c.is_lowercase() && c != 'x')
        || cells > 40 && cells + 2 >= symbols.len()
}

/// What a line holds, such as `5 3 . | . 7 . | . . .`, `------+------` or `Puzzle 12`.
pub fn read_line(line: &str) -> Result<Content> {
    let (line, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
    if let Some(puzzles) = puzzles_among_fields(line) {
        return Ok(Content::Puzzles(puzzles));
    }
    if is_spreadsheet_error(comment) {
        return Err(Error::file("a spreadsheet's error stands in this row"));
    }
    // The plus of NumPy's `5.0e+00` is no part of a rule.
    let line = &line.replace("0e+00", "0");
    if let Some(cells) = spreadsheet_row(line) {
        let is_empty = !line.contains(|c| !is_bar(c) || STROKES.contains(&c) && !line.contains('|'));
        return Ok(if is_empty { Content::BlanksOrNothing(cells.len()) } else { Content::Cells(cells) });
    }
    if let Some(cells) = row_with_minus_one(line) {
        return Ok(Content::Cells(cells));
    }
    let strokes = line.matches(STROKES).count();
    if line.chars().all(is_bar) {
        let could_be_row = WIDTHS[..3].contains(&strokes) && !line.contains(['+', '=']);
        return Ok(if could_be_row { Content::BlanksOrNothing(strokes) } else { Content::Nothing });
    }
    if is_rule(&line.replace(['.', '\''], "")) && line.contains("--") {
        return Ok(Content::Nothing);
    }
    // Strokes are blanks in a line that has no other blank, if they make it as long as a row.
    let [with, without] = [true, false].map(|strokes| grid_row(line, strokes));
    match with {
        Ok(Content::Cells(ref cells)) if strokes > 0 && !line.contains(['.', '_']) && WIDTHS.contains(&cells.len()) => {
            with
        }
        _ if strokes > 20 && !line.contains(' ') => with,
        _ => without,
    }
}

/// The puzzles on a line of a collection, such as `17,4.....8.5...,easy`. An identifier, a rating or a solution beside
/// them is left out.
fn puzzles_among_fields(line: &str) -> Option<Vec<Vec<Cell>>> {
    let words = line.split(|c| is_bar(c) && !STROKES.contains(&c)).filter(|word| !word.is_empty()).collect_vec();
    let grid = |word: &&str| word.chars().map(symbol).collect::<Option<Vec<_>>>().filter(|_| !word.chars().all(is_bar));
    let of_length = |lengths: &[usize]| {
        words.iter().filter(|word| lengths.contains(&word.chars().count())).filter_map(grid).collect_vec()
    };
    let mut grids = of_length(&[81, 256]);
    if grids.is_empty() && (2..8).contains(&words.len()) {
        grids = of_length(&[16]);
        grids.retain(|cells| cells.iter().all(|cell| !matches!(cell, Cell::Number(5..))));
    }
    let is_open = |cells: &Vec<Cell>| cells.iter().any(|cell| matches!(cell, Cell::Blank | Cell::Number(0)));
    let has_blank = |cells: &Vec<Cell>| cells.contains(&Cell::Blank);
    if grids.first()?.len() == 256 && grids.iter().any(has_blank) {
        grids.retain(has_blank);
    } else if grids.iter().any(is_open) {
        grids.retain(is_open);
    } else {
        grids.truncate(1);
    }
    Some(grids)
}

/// The cells of a spreadsheet's or a Markdown table's row, such as `1,,,4`, in which a blank may be an empty field.
fn spreadsheet_row(line: &str) -> Option<Vec<Cell>> {
    if let Some(row) = line.trim().strip_prefix('|').and_then(|row| row.strip_suffix('|'))
        && WIDTHS[..3].contains(&row.split('|').count())
    {
        return row.split('|').map(|field| cell(field.trim())).collect();
    }
    let sign = [';', '\t', ','].into_iter().find(|&sign| line.matches(sign).count() >= 3)?;
    let cells: Vec<_> = Separator::Sign(sign).split(line).map(|field| cell(field.trim())).collect::<Option<_>>()?;
    // Tabs may also be mere spacing.
    (sign != '\t' || [4, 5, 9, 10, 16, 17].contains(&cells.len()) || line.contains("\t\t\t")).then_some(cells)
}

/// The cells of a row such as `[1, -1, -1, 4]`, in which a program has written -1 for a blank.
fn row_with_minus_one(line: &str) -> Option<Vec<Cell>> {
    let words = line.split(|c| is_bar(c) && c != '-').filter(|word| !word.is_empty());
    let cells: Vec<Cell> = words.clone().map(cell).collect::<Option<_>>()?;
    (cells.len() >= 4 && words.into_iter().any(|word| word.starts_with("-1"))).then_some(cells)
}

/// Reads a line such as `53. .7. ...` as cells or as a title, or fails if it looks like a damaged row. `with_strokes`
/// says whether `-` and `*` are blanks.
fn grid_row(line: &str, with_strokes: bool) -> Result<Content> {
    let is_gap = |c: char| is_bar(c) && !(with_strokes && STROKES.contains(&c));
    let words = line.split(is_gap).filter(|word| !word.is_empty()).collect_vec();
    let has_decimals = words.len() >= 4
        && words.iter().all(|word| without_decimals(word) != *word || word.eq_ignore_ascii_case("nan"));
    if let Some(cells) = words.iter().map(|word| cell(word)).collect::<Option<Vec<_>>>()
        && (cells.len() > 9 || has_decimals)
    {
        return Ok(Content::Cells(cells));
    }
    if line.split([',', ';', '\t', ' ']).any(is_rounded_puzzle) {
        return Err(Error::file("a spreadsheet has rounded this puzzle as if it were a number")
            .with_hint("format its column as text, and enter it again"));
    }
    // A very long word is a damaged puzzle of a collection, and is read without the fields around it.
    let longest = words.iter().max_by_key(|word| word.len()).filter(|word| word.len() > 40);
    let symbols = longest.map_or_else(|| words.concat(), |&word| word.to_owned()).chars().collect_vec();
    let strangers = symbols.iter().filter(|&&c| symbol(c).is_none()).collect_vec();
    let letters = symbols.iter().filter(|&&c| c.is_alphabetic() && symbol(c) != Some(Cell::Blank)).count();
    // One word of the right length with some digits or dots is a puzzle, whatever else it holds.
    let is_spelled = WIDTHS[2..].contains(&symbols.len())
        && (longest.is_some() || words.len() == 1)
        && 6 * symbols.iter().filter(|c| c.is_ascii_digit() || **c == '.').count() > symbols.len()
        && (symbols.len() > 40 || line.matches('.').count() > 2);
    let has_another_blank = symbols.len() == 9
        && strangers.iter().all_equal()
        && letters <= strangers.len()
        && symbols.iter().any(char::is_ascii_digit);
    let is_damaged = symbols.len() >= 9 && 4 * letters.max(strangers.len()) < symbols.len();
    match strangers[..] {
        _ if ["4x4", "9x9", "16x16"].contains(&&*words.concat().to_lowercase()) => Ok(Content::Title),
        [] if symbols.len() > 2 && (letters == 0 || symbols.len() > 12) => {
            Ok(Content::Cells(symbols.into_iter().filter_map(symbol).collect()))
        }
        _ if is_date(line) => Ok(Content::Title),
        [stranger, ..] if is_spelled || has_another_blank || is_damaged => {
            Err(Error::file(format!("`{stranger}` is neither a digit nor a blank"))
                .with_hint("a blank is written . or 0 or _ or - or * or x"))
        }
        _ => Ok(Content::Title),
    }
}

/// Whether the field is like `4.00E+80`.
fn is_rounded_puzzle(field: &str) -> bool {
    let parts = field.trim_matches('"').split_once(['E', 'e']);
    parts.is_some_and(|(digits, power)| {
        is_natural(&digits.replace('.', ""))
            && power.starts_with('+')
            && power.parse::<u8>().is_ok_and(|power| power > 50)
    })
}

/// Whether the line starts with a date in numbers, such as `2024-03-01` or `1.3.24`.
pub fn is_date(line: &str) -> bool {
    let first = line.trim_start().split([' ', ',', ';', '\t', 'T']).next().unwrap_or("");
    let is_date_with = |sign| {
        let lengths = first.split(sign).map(|part| if is_natural(part) { part.len() } else { 0 });
        matches!(lengths.collect_tuple(), Some((4, 1..=2, 1..=2) | (1..=2, 1..=2, 2 | 4)))
    };
    ['-', '/', '.'].into_iter().any(is_date_with)
}
