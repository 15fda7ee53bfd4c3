//! The manual's pictures are what the program shows.

use std::fmt::Write;

use itertools::Itertools;
use vt100::Color;

use crate::window::{Window, is_stored};

const COLUMNS: u16 = 80;
/// The size of a character.
const ACROSS: f64 = 8.4;
const DOWN: f64 = 16.3;

/// The rows of a screen from `first` to the cursor, as SVG.
fn photograph(screen: &vt100::Screen, first: u16) -> String {
    let rows = first..screen.cursor_position().0;
    let (width, height) = (f64::from(COLUMNS + 2) * ACROSS, (rows.len() + 1) as f64 * DOWN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" font-size=\"14\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#1c1f24\"/>\n"
    );
    for row in rows {
        let cells = (0..COLUMNS).map(|column| (column, screen.cell(row, column).unwrap()));
        let look = |(_, cell): &(u16, &vt100::Cell)| {
            let fill = match cell.fgcolor() {
                Color::Idx(index) => {
                    ["", "#ff7b72", "#7ee787", "#e3b341", "#79c0ff", "#d2a8ff", "#56d4dd"][index as usize]
                }
                _ if cell.dim() => "#8b949e",
                _ => "#e6edf3",
            };
            (!cell.contents().trim().is_empty())
                .then_some((fill, if cell.bold() { " font-weight=\"bold\"" } else { "" }))
        };
        // Each word is put in its place, since fonts differ in width.
        for (look, word) in &cells.chunk_by(look) {
            let (Some((fill, weight)), word) = (look, word.collect_vec()) else { continue };
            let text = word.iter().map(|(_, cell)| cell.contents()).join("").replace('&', "&amp;").replace('<', "&lt;");
            let (x, y) = (f64::from(word[0].0 + 1) * ACROSS, (f64::from(row - first) + 1.3) * DOWN);
            writeln!(svg, "<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{fill}\"{weight}>{text}</text>").unwrap();
        }
    }
    svg + "</svg>\n"
}

#[test]
fn the_picture_of_the_prompt() {
    let mut window = Window::prompt(COLUMNS);
    std::fs::write(window.folder.path().join("homework.txt"), "1  P -> Q   PR\n2  Q        PR\n3  P        ->E 1,2\n")
        .unwrap();
    for line in ["set course forallx", "verify \"homework.txt\"", "tableau P -> Q, Q |= P"] {
        window.enter(line);
    }
    is_stored("docs/prompt.svg", &photograph(window.screen(), 1));
}

#[test]
fn the_picture_of_a_map() {
    let window = Window::after(COLUMNS, &["kmap ~b & ~d | a & b | a & c --out \"kmap.svg\""]);
    is_stored("docs/kmap.svg", &std::fs::read_to_string(window.folder.path().join("kmap.svg")).unwrap());
}
