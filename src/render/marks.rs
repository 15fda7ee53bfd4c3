//! A formula with marks under some of its parts.

use unicode_width::UnicodeWidthStr;

use super::Page;
use crate::answer::Underline;
use crate::error::Result;
use crate::formula::Id;
use crate::text::Text;

impl Page<'_> {
    /// The formula's line and the line under it. The marks are in order and do not overlap.
    pub(super) fn marked(&mut self, formula: Id, marks: &[Underline]) -> Result<[Text; 2]> {
        let text = self.formula(formula)?;
        let spans = self.printer.spans(formula, marks.iter().map(|mark| &mark.position));
        let (mut above, mut below) = (Text::default(), Text::default());
        // The bytes of the text that are done, and the columns by which the marks have run ahead of it.
        let (mut done, mut ahead) = (0, 0);
        for (mark, span) in marks.iter().zip(spans) {
            let (gap, part) = (&text[done..span.start], &text[span.clone()]);
            above.push_str(gap);
            above.push(mark.role, part);
            below.push_str(&" ".repeat(gap.width().saturating_sub(ahead)));
            let sign = match mark.label {
                None => "^".repeat(part.width()),
                Some(label) => format!("{label:-<0$}", part.width()),
            };
            ahead = sign.len() - part.width().min(sign.len());
            below.push(mark.role, &sign);
            done = span.end;
        }
        above.push_str(&text[done..]);
        Ok([above, below])
    }
}
