//! A formula with marks under some of its parts.

use unicode_width::UnicodeWidthStr;

use super::{Page, wrap};
use crate::answer::Underline;
use crate::error::Result;
use crate::formula::Id;
use crate::text::{Text, text};

/// A label such as `pn` may be this much longer than the atom above it.
const LABEL_OVERHANG: usize = 1;

/// A line that goes on inside brackets is indented by one column for each, up to this.
const DEEPEST_INDENT: usize = 3;

impl Page<'_> {
    /// Writes a formula after `lead`, with each of its lines over its marks. Those are in order and do not overlap.
    pub(super) fn marked(&mut self, mut lead: Text, formula: Id, marks: &[Underline]) -> Result<()> {
        let [above, below] = self.with_marks(formula, marks)?;
        let (margin, plain) = (lead.width(), above.as_str());
        let room = self.screen.map_or(usize::MAX, |screen| screen.columns.saturating_sub(margin + LABEL_OVERHANG));
        let parts = if self.fits(margin + above.width().max(below.width())) {
            Vec::from_iter(Some(0..plain.len()))
        } else {
            wrap::parts(plain, room, room.saturating_sub(DEEPEST_INDENT))
        };
        // The marks are ASCII, so that their bytes are the formula's columns.
        let (mut column, mut depth, length) = (0, 0usize, below.as_str().len());
        for (index, part) in parts.iter().enumerate() {
            let next = parts.get(index + 1).map(|next| column + plain[part.start..next.start].width());
            let end = next.map_or(length, |_| column + plain[part.clone()].width() + LABEL_OVERHANG);
            let mut under = below.slice(column.min(length)..end.min(length));
            if next.is_some() && under.as_str().ends_with(['^', '-']) {
                under.truncate(plain[part.clone()].width());
            }
            let indent = " ".repeat(depth.min(DEEPEST_INDENT));
            self.line(text![
                std::mem::replace(&mut lead, " ".repeat(margin).into()),
                &indent,
                above.slice(part.clone())
            ])?;
            let count = |bracket: char| plain[part.clone()].matches(bracket).count();
            depth = (depth + count('(')).saturating_sub(count(')'));
            if !under.as_str().trim().is_empty() {
                self.line(text![" ".repeat(margin), indent, under])?;
            }
            column = next.unwrap_or(0);
        }
        Ok(())
    }

    /// The formula's line and the line under it.
    fn with_marks(&mut self, formula: Id, marks: &[Underline]) -> Result<[Text; 2]> {
        let text = self.formula(formula)?;
        let spans = self.printer.spans(formula, &Vec::from_iter(marks.iter().map(|mark| &mark.position)))?;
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
