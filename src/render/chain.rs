//! A chain of equivalences as text: a formula a line, with its law on the right. `verify` reads it back.

use unicode_width::UnicodeWidthStr;

use super::Page;
use super::page::GAP;
use crate::answer::{Chain, Role};
use crate::error::Result;
use crate::text::Text;

impl Page<'_> {
    pub(super) fn chain(&mut self, chain: &Chain) -> Result<()> {
        let sign = self.printer.notation.link();
        let margin = sign.width() + 1;
        let mut rows = Vec::new();
        for (formula, law) in chain.links.iter().take(self.limit) {
            rows.push((self.formula(*formula)?, self.styled(law)?));
        }
        let laws = GAP + rows.iter().map(|(_, law)| law.width()).max().unwrap_or(0);
        let laws = if self.fits(2 * laws) { laws } else { self.width() / 2 };
        let hang = Text::from(" ".repeat(margin + 2));
        let longest = rows.iter().map(|(formula, _)| margin + formula.width());
        let column = self.remark_column(longest, self.width().saturating_sub(laws));
        let start = self.formula(chain.start)?.into();
        self.hanging(" ".repeat(margin).into(), &hang, &start, 0).and_then(|last| self.line(last))?;
        for (formula, law) in rows {
            let last = self.hanging(Role::Faint.on(sign).and(" "), &hang, &formula.into(), laws)?;
            self.remarked(last, column, law)?;
        }
        if chain.links.len() > self.limit { self.more("steps") } else { Ok(()) }
    }
}
