//! The formats that tables are written in.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    Csv,
    Markdown,
    Latex,
}

impl Markup {
    /// What stands before a row's first cell, between two cells, and after the last.
    pub fn punctuation(self) -> [&'static str; 3] {
        [["", ",", "\n"], ["| ", " | ", " |\n"], ["", " & ", " \\\\\n"]][self as usize]
    }
}
