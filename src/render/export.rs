//! Which blocks have which export formats.

use super::Page;
use crate::answer::{Block, Format};
use crate::error::Result;

/// Whether any of the blocks can be written in `format`.
pub fn can_export(_: &[Block], _: Format) -> bool {
    false
}

impl Page<'_> {
    pub fn write(&mut self, blocks: &[Block], _: Format) -> Result<()> {
        self.text(blocks)
    }
}
