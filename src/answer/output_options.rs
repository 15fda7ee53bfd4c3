//! How an answer is to be written, and where.

use std::path::PathBuf;

use super::Cell;

/// The ways in which an answer can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Csv,
    Markdown,
    Latex,
    Dot,
    Svg,
    /// A proof as the Carnap proof checker reads it.
    Carnap,
    /// A truth tree as a student types it.
    Typed,
}

impl Format {
    pub const ALL: [Format; 8] =
        [Self::Text, Self::Csv, Self::Markdown, Self::Latex, Self::Dot, Self::Svg, Self::Carnap, Self::Typed];
    pub const NAMES: [&str; 8] = ["text", "csv", "markdown", "latex", "dot", "svg", "carnap", "typed"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The format that a file with this extension holds.
    pub fn of_extension(extension: &str) -> Format {
        match extension {
            "csv" => Self::Csv,
            "md" | "markdown" => Self::Markdown,
            "tex" => Self::Latex,
            "dot" | "gv" => Self::Dot,
            "svg" => Self::Svg,
            _ => Self::Text,
        }
    }
}

/// Whom a session answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OutputMode {
    #[default]
    Text,
    Json,
    /// The JSON then has no more rows, models or steps than the text has room for.
    Both,
}

impl OutputMode {
    pub fn has_text(self) -> bool {
        self != OutputMode::Json
    }

    pub fn has_json(self) -> bool {
        self != OutputMode::Text
    }
}

#[derive(Clone, Default)]
pub struct OutputOptions {
    pub mode: OutputMode,
    pub format: Format,
    /// All that the command has, beside text.
    pub formats: &'static [Format],
    pub file: Option<PathBuf>,
    /// The most rows, models or steps to give.
    pub limit: usize,
    /// Whether an export has a map's key and an argument's `∴`. Saved transcripts have exports without them.
    pub is_whole: bool,
}

impl OutputOptions {
    /// Whether the answer's blocks are written at all: as text, or beside JSON in a format or to a file.
    pub fn shows_blocks(&self) -> bool {
        self.mode.has_text() || self.format != Format::Text || self.file.is_some()
    }
}

/// Where a truth table has its values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// One under each formula.
    #[default]
    Columns,
    /// One under each atom and connective.
    Inline,
}

/// How a tableau is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TableauLayout {
    /// Each branch indented under the last.
    #[default]
    Outline,
    /// As a complete truth tree.
    Tree,
}

/// How truth values are shown in tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Values {
    #[default]
    Letters,
    Digits,
    Words,
}

impl Values {
    pub fn spell_cell(self, cell: Cell) -> &'static str {
        match cell {
            Cell::Truth(value) => self.spell(value),
            Cell::DontCare => "x",
            Cell::Blank => "?",
        }
    }

    /// The same for a file that is filled in, where a blank is left empty.
    pub fn spell_field(self, cell: Cell) -> &'static str {
        if cell == Cell::Blank { "" } else { self.spell_cell(cell) }
    }

    pub fn spell(self, value: bool) -> &'static str {
        (if value { ["T", "1", "true"] } else { ["F", "0", "false"] })[self as usize]
    }
}
