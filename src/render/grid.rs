//! A table of anything, as text. On a screen its cells are broken to fit, or else its columns are shown in bands.

use std::ops::Range;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::tables::{Head, Padding, check_width, ruled};
use super::{Page, wrap};
use crate::answer::Grid;
use crate::error::Result;

/// A word that is longer than this may be broken.
const LONGEST_WORD: usize = 20;

/// Ranges of the columns after the first `fixed`, each of which fits beside those. A range has at least one.
pub(super) fn bands(widths: &[usize], fixed: usize, fits: impl Fn(&[usize]) -> bool) -> Vec<Range<usize>> {
    let mut bands = Vec::<Range<usize>>::new();
    for column in fixed..widths.len() {
        match bands.last_mut() {
            Some(band) if fits(&[&widths[..fixed], &widths[band.start..=column]].concat()) => band.end += 1,
            _ => bands.push(column..column + 1),
        }
    }
    bands
}

/// The greatest of each column's cells by some measure.
fn widest(rows: &[Vec<String>], measure: impl Fn(&str) -> usize) -> Vec<usize> {
    let column = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| measure(cell)).max();
    (0..rows[0].len()).map(|index| column(index).unwrap_or(0).max(1)).collect()
}

impl Page<'_> {
    pub(super) fn grid(&mut self, grid: &Grid) -> Result<()> {
        let mut rows = Vec::new();
        for row in std::iter::once(&grid.header).chain(grid.rows.iter().take(self.limit)) {
            rows.push(row.iter().map(|cell| self.plain(cell)).collect::<Result<Vec<_>>>()?);
            check_width(&rows[rows.len() - 1])?;
        }
        let widths = widest(&rows, str::width);
        match (self.screen.filter(|screen| Padding::Spaced.total(&widths) > screen.columns), &grid.narrower) {
            (None, _) => self.ruled_rows(rows)?,
            (Some(_), Some(narrower)) => return self.grid(narrower),
            (Some(screen), None) => self.narrowed_rows(&rows, &widths, screen.columns)?,
        }
        if grid.rows.len() > self.limit { self.more("rows") } else { Ok(()) }
    }

    fn narrowed_rows(&mut self, rows: &[Vec<String>], widths: &[usize], room: usize) -> Result<()> {
        let least = widest(rows, |cell| cell.split(' ').map(str::width).max().unwrap_or(0).min(LONGEST_WORD));
        let fits = |widths: &[usize]| Padding::Spaced.total(widths) <= room;
        for band in bands(&least, 1, fits) {
            let columns = std::iter::once(0).chain(band).collect_vec();
            let capped = |cap: usize| columns.iter().map(|&at| widths[at].min(cap.max(least[at]))).collect_vec();
            let rooms = (1..room).rev().map(capped).find(|rooms| fits(rooms)).unwrap_or(vec![room / 2 - 3; 2]);
            let cell = |row: &[String], (&column, &room): (&usize, &usize)| {
                let cell = row.get(column).map_or("", String::as_str);
                wrap::parts(cell, room, room).into_iter().map(|part| &cell[part]).join("\n")
            };
            let row = |row: &Vec<String>| columns.iter().zip(&rooms).map(|column| cell(row, column)).collect();
            self.ruled_rows(rows.iter().map(row).collect())?;
        }
        Ok(())
    }

    /// Writes rows, of which the first has the titles.
    fn ruled_rows(&mut self, mut rows: Vec<Vec<String>>) -> Result<()> {
        let header = rows.remove(0);
        let heights = rows.iter().map(|row| row.iter().map(|cell| cell.lines().count()).fold(1, usize::max));
        let heights = heights.collect_vec();
        let mut table = ruled(&header)?;
        table.add_rows(rows);
        let mut lines = table.lines();
        let mut head = Head::taken_from(&mut lines, &header, self.screen, Some(heights.iter().sum()));
        if heights.is_empty() {
            return head.before(self, 0);
        }
        for height in heights {
            head.before(self, height)?;
            self.lines(lines.by_ref().take(height))?;
        }
        Ok(())
    }
}
