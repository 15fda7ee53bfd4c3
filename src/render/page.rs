//! The page that one answer is written on.

use super::tabular::Tabular;
use crate::answer::{Part, Phrase, Role, Values};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Brackets, Id, Printer};
use crate::text::Text;
use crate::words::sanitized;

/// Lines are wrapped here, whatever the terminal's width, so that transcripts are the same everywhere.
pub const WIDTH: usize = 80;

/// Collects output and passes it on in large pieces, so that a short answer is shown whole or not at all.
pub struct Page<'a> {
    pub printer: Printer<'a>,
    pub values: Values,
    /// The most rows, models or items to write.
    pub limit: usize,
    pub(super) buffer: Text,
    pub(super) tabular: Option<Tabular>,
    sink: &'a mut dyn FnMut(&Text) -> Result<()>,
    /// The characters of all formulas printed so far.
    printed: usize,
    /// Whether it has said that there is more than it shows.
    pub is_cut: bool,
}

impl<'a> Page<'a> {
    pub fn new(
        printer: Printer<'a>,
        values: Values,
        limit: usize,
        sink: &'a mut dyn FnMut(&Text) -> Result<()>,
    ) -> Self {
        Self { printer, values, limit, buffer: Text::default(), tabular: None, sink, printed: 0, is_cut: false }
    }

    pub(super) fn budget(&self) -> &'a Budget {
        self.printer.budget
    }

    pub(super) fn line(&mut self, line: impl Into<Text>) -> Result<()> {
        let mut line = line.into();
        line.trim_end();
        self.buffer.append(&line);
        self.buffer.push_str("\n");
        self.spill()
    }

    pub(super) fn lines(&mut self, lines: impl IntoIterator<Item = impl Into<Text>>) -> Result<()> {
        for line in lines {
            self.line(line)?;
        }
        Ok(())
    }

    /// Passes on what has been collected, if it is much. It must end with a whole line.
    pub(super) fn spill(&mut self) -> Result<()> {
        if self.buffer.as_str().len() < 1 << 18 { Ok(()) } else { self.budget().check().and_then(|()| self.flush()) }
    }

    pub fn flush(&mut self) -> Result<()> {
        (self.sink)(&self.buffer)?;
        self.buffer.truncate(0);
        Ok(())
    }

    /// Counts text toward the limit on what one answer may print.
    pub(super) fn charge(&mut self, text: String) -> Result<String> {
        self.printed += text.chars().count();
        self.budget().allow_characters(self.printed).map(|()| text)
    }

    pub(super) fn formula(&mut self, id: Id) -> Result<String> {
        self.charge(self.printer.print(id)?)
    }

    pub(super) fn part(&mut self, part: &Part) -> Result<String> {
        Ok(match *part {
            Part::Text(ref text) => sanitized(text).into_owned(),
            Part::Formula(id) => self.formula(id)?,
            Part::Brief(id) => self.charge(self.printer.formulas.abridged(id, self.printer.notation, 200))?,
            Part::Turnstile => self.printer.notation.turnstile().to_owned(),
            Part::Link => self.printer.notation.link().to_owned(),
            Part::Value(value) => self.printer.notation.value(value).to_owned(),
            Part::Grouping(bracket) if self.printer.notation.brackets == Brackets::All => bracket.into(),
            Part::Grouping(_) => String::new(),
            Part::Literal(literal) => self.printer.literal(literal),
            Part::Connective(op) => self.printer.notation.connective(op).to_owned(),
        })
    }

    pub(super) fn styled(&mut self, phrase: &Phrase) -> Result<Text> {
        phrase.0.iter().map(|(role, part)| Ok(role.on(&self.part(part)?))).collect()
    }

    pub(super) fn plain(&mut self, phrase: &Phrase) -> Result<String> {
        phrase.0.iter().map(|(_, part)| self.part(part)).collect()
    }

    /// Writes `lead` and then the items, wrapping under a short lead and otherwise with a small indentation.
    pub(super) fn wrapped(
        &mut self,
        lead: impl Into<Text>,
        separator: &str,
        items: impl IntoIterator<Item = impl Into<Text>>,
    ) -> Result<()> {
        let mut line = lead.into();
        let mut used = line.width();
        let indent = if used <= 8 || line.as_str().trim().is_empty() { used } else { 2 };
        for (index, item) in items.into_iter().map(Into::into).enumerate() {
            let length = item.width();
            if index > 0 {
                line.push_str(separator);
                used += separator.len();
                if used + length >= WIDTH.max(indent + WIDTH / 2) {
                    self.line(std::mem::replace(&mut line, " ".repeat(indent).into()))?;
                    used = indent;
                }
            }
            line.append(&item);
            used += length;
        }
        self.line(line)
    }

    pub(super) fn more(&mut self, things: &str) -> Result<()> {
        self.is_cut = true;
        self.line(Role::Faint.on(&format!("(there are more {things}; --limit N shows up to N)")))
    }
}
