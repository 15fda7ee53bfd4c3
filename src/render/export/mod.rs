//! Answers as CSV, Markdown and LaTeX, and the choice of what each format shows.

mod escape;
mod proof;
mod sheet;
mod tabular;
mod tex;

use self::sheet::Sheet;
pub(super) use self::tabular::Tabular;
use super::Page;
use crate::answer::{Block, Format};
use crate::error::Result;

/// The blocks that have a form in `format`, which is not text.
fn exported(blocks: &[Block], format: Format) -> impl Iterator<Item = &Block> {
    let is_sheet = matches!(format, Format::Csv | Format::Markdown | Format::Latex);
    let shown = blocks.iter().map(|block| if let Block::ExportOnly(inner) = block { inner } else { block });
    shown.filter(move |block| match block {
        Block::Formula(_) | Block::Formulas(_) | Block::Steps { .. } | Block::Proof(_) => is_sheet,
        Block::Grid(_) | Block::Table(_) | Block::Models(_) | Block::Cubes { .. } => is_sheet,
        Block::Board(_) | Block::Kmap(_) => format != Format::Dot,
        Block::Tree(_) | Block::Diagram(_) | Block::Painted(_) => !is_sheet,
        _ => false,
    })
}

/// Whether any of the blocks can be written in `format`.
pub fn can_export(blocks: &[Block], format: Format) -> bool {
    exported(blocks, format).next().is_some()
}

impl Page<'_> {
    pub fn write(&mut self, blocks: &[Block], format: Format) -> Result<()> {
        let sheet = match format {
            Format::Text => return self.text(blocks),
            Format::Dot | Format::Svg => return self.picture(&exported(blocks, format).collect::<Vec<_>>(), format),
            Format::Csv => Sheet::Csv,
            Format::Markdown => Sheet::Markdown,
            Format::Latex => Sheet::Latex,
        };
        for (index, block) in exported(blocks, format).enumerate() {
            // Output has no blank lines, so something else has to keep two blocks apart.
            self.lines(
                ["", "<!-- -->", "\\par\\medskip"].get(sheet as usize).filter(|gap| index > 0 && !gap.is_empty()),
            )?;
            self.sheet_block(sheet, block)?;
        }
        Ok(())
    }
}
