//! A formula with marks under some of its parts.

use super::Page;
use super::paint::{paint, width};
use crate::answer::Underline;
use crate::error::Result;
use crate::formula::Id;

impl Page<'_> {
    /// The formula's line and the line under it. The marks are in order and do not overlap.
    pub(super) fn marked(&mut self, formula: Id, marks: &[Underline]) -> Result<[String; 2]> {
        let text = self.formula(formula)?;
        let spans = self.printer.spans(formula, marks.iter().map(|mark| &mark.position));
        let (mut above, mut below) = (String::new(), String::new());
        // The bytes of the text that are done, and the columns by which the marks have run ahead of it.
        let (mut done, mut ahead) = (0, 0);
        for (mark, span) in marks.iter().zip(spans) {
            let (gap, part) = (&text[done..span.start], &text[span.clone()]);
            above.push_str(gap);
            above.push_str(&paint(mark.role, part));
            below.push_str(&" ".repeat(width(gap).saturating_sub(ahead)));
            let sign = match mark.sign {
                "^" => "^".repeat(width(part)),
                label => format!("{label:-<0$}", width(part)),
            };
            ahead = sign.len() - width(part).min(sign.len());
            below.push_str(&paint(mark.role, &sign));
            done = span.end;
        }
        above.push_str(&text[done..]);
        Ok([above, below])
    }
}
