//! The lines of a file without their markup, and what stands in the margin of each.

use std::borrow::Cow;

use itertools::Itertools;

use crate::budget::Budget;
use crate::error::Result;
use crate::files::lines;
use crate::syntax::{Lexeme, lexemes};

pub struct Row<'t> {
    /// Its number in the file, from 1.
    pub place: usize,
    /// Whether a ruling stands between it and the row before.
    pub is_under_ruling: bool,
    line: Cow<'t, str>,
}

#[derive(Clone, Copy, Default)]
pub struct Margin {
    pub number: Option<usize>,
    pub bars: usize,
    /// The column of the formula, and how many of the columns before it are digits.
    pub column: usize,
    pub digits: usize,
}

fn is_bar(c: char) -> bool {
    "|│┃║¦∣｜┌└├╭╰⎡⎢⎣".contains(c)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// Whether a line only draws: the bar under the premises, Carnap's `--`, or the side of a box.
fn is_ruling(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || is_bar(c) || ('─'..='╿').contains(&c) || "-–—_=+:.*‾¯".contains(c))
        && !line.contains("_|_")
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_matches(is_blank);
    ["```", "~~~ ", "%", "<!--"].iter().any(|start| line.starts_with(start))
        || ["~~~", "∎", "□", "■", "qed", "q.e.d."].iter().any(|end| line.eq_ignore_ascii_case(end))
}

/// A row of a Markdown table, with two spaces between its cells.
fn cells(line: &str) -> String {
    let mut text = String::new();
    let mut rest = line.trim().chars().peekable();
    while let Some(c) = rest.next() {
        match c {
            '\\' if let Some(escaped) = rest.next_if(|&next| next.is_ascii_punctuation() && next != '/') => {
                text.push(escaped)
            }
            '|' => text.push('\n'),
            _ => text.push(c),
        }
    }
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&nbsp;", " "), ("&emsp;", "    "), ("&amp;", "&")];
    let text = text.split('\n').map(str::trim).filter(|cell| !cell.is_empty()).join("  ");
    entities.iter().fold(text, |text, (entity, sign)| text.replace(entity, sign))
}

/// Whether a line is the `| --- | --- |` under the titles of a Markdown table.
fn is_table_ruling(line: &str) -> bool {
    let cells = line.trim().trim_matches('|').split('|').map(|cell| cell.trim().trim_matches(':')).collect_vec();
    cells.len() > 1 && cells.iter().all(|cell| !cell.is_empty() && cell.chars().all(|c| c == '-'))
}

pub fn rows<'t>(text: &'t str, budget: &Budget) -> Result<Vec<Row<'t>>> {
    let (mut rows, mut is_under_ruling, mut is_in_table) = (Vec::<Row>::new(), false, false);
    for ((line, _), place) in lines(text).zip(1..) {
        budget.spend(16 + line.len() / 8)?;
        budget.allow_nodes(16 * rows.len())?;
        is_in_table &= line.contains('|');
        let is_title =
            |row: &mut Row| row.place + 1 == place && row.line.contains('|') && !row.line.contains(char::is_numeric);
        if is_table_ruling(line) && rows.pop_if(is_title).is_some() {
            is_in_table = true;
            continue;
        }
        let comment =
            line.contains('#').then(|| lexemes(line).find(|(lexeme, _)| *lexeme == Lexeme::Comment)).flatten();
        let line = &line[..comment.map_or(line.len(), |(_, comment)| comment.start)];
        let line: Cow<str> = if is_in_table { cells(line).into() } else { line.into() };
        if is_ruling(&line) {
            is_under_ruling |= line.contains(['-', '–', '—', '_', '─', '━', '=']);
        } else if !is_comment(&line) {
            let line = if line.contains('`') && !line.contains(['"', '“', '\'']) {
                line.replace('`', "").into()
            } else {
                line
            };
            rows.push(Row { place, is_under_ruling: std::mem::take(&mut is_under_ruling), line });
        }
    }
    Ok(rows)
}

impl<'t> Row<'t> {
    /// This row, with another's text at its end.
    pub fn and(&self, next: &Row) -> Row<'t> {
        Row { line: format!("{} {}", self.line.trim_end(), next.parts(false).1).into(), ..*self }
    }

    pub fn text(&self) -> &str {
        self.line.trim_matches(is_blank)
    }

    /// The margin and what follows it. Where lines have no numbers, digits are left to the formula.
    pub fn parts(&self, may_be_numbered: bool) -> (Margin, &str) {
        let is_margin = |c: char| is_blank(c) || is_bar(c) || c == '─';
        let start = self.line.trim_start_matches(is_margin);
        let numbered = start.trim_start_matches(['(', '[']);
        let after = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &numbered[..numbered.len() - after.len()];
        let number = digits.parse().ok().filter(|_| may_be_numbered);
        let rest = if number.is_some() {
            after.trim_start_matches(['.', ')', ']', ':']).trim_start_matches(is_margin)
        } else {
            start
        };
        // `|_ p` underlines an assumption.
        let rest =
            Some(rest.trim_start_matches('_')).filter(|rest| rest.starts_with(' ')).map_or(rest, str::trim_start);
        let margin = &self.line[..self.line.len() - rest.len()];
        let advance = |column: usize, c| match c {
            '\t' => column / 8 * 8 + 8,
            '\u{200b}' | '\u{feff}' => column,
            _ => column + 1,
        };
        let margin = Margin {
            number,
            bars: margin.chars().filter(|&c| is_bar(c)).count(),
            column: margin.chars().fold(0, advance),
            digits: number.map_or(0, |_| digits.len()),
        };
        let rest = rest.trim_end_matches(|c: char| is_margin(c) || "┐┘┤╮╯∎✓".contains(c));
        (margin, if rest.ends_with("___") { rest.trim_end_matches(['_', ' ']) } else { rest })
    }
}
