//! A chain of equivalences as text: a formula a line, with its law on the right. `verify` reads it back.

use unicode_width::UnicodeWidthStr;

use super::Page;
use super::page::WIDTH;
use crate::answer::{Chain, Role};
use crate::error::Result;
use crate::text::text;

/// The spaces before a law.
const GAP: usize = 3;

impl Page<'_> {
    pub(super) fn chain(&mut self, chain: &Chain) -> Result<()> {
        let sign = self.printer.notation.link();
        let margin = sign.width() + 1;
        let mut rows = Vec::new();
        for (formula, law) in chain.links.iter().take(self.limit) {
            rows.push((self.formula(*formula)?, self.styled(law)?));
        }
        // A formula that is too long to have the laws in a column beside it does not push them all off the screen.
        let room = WIDTH.saturating_sub(margin + GAP + rows.iter().map(|(_, law)| law.width()).max().unwrap_or(0));
        let column = rows.iter().map(|(formula, _)| formula.width()).filter(|&width| width <= room).max().unwrap_or(0);
        let start = self.formula(chain.start)?;
        self.line(text![" ".repeat(margin), start])?;
        for (formula, law) in rows {
            let gap = " ".repeat(column.saturating_sub(formula.width()) + GAP);
            self.line(text![Role::Faint.on(sign), " ", formula, gap, law])?;
        }
        if chain.links.len() > self.limit { self.more("steps") } else { Ok(()) }
    }
}
