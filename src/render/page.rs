//! The page that one answer is written on.

use unicode_width::UnicodeWidthStr;

use super::tabular::Tabular;
use super::wrap;
use crate::answer::{Part, Phrase, Role, Values};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Brackets, Id, Printer};
use crate::text::{Text, text};
use crate::words::sanitized;

/// Away from a screen, lists are wrapped here, so that transcripts are the same everywhere.
pub const WIDTH: usize = 80;

/// The spaces before a remark, such as a line's rule or law.
pub(super) const GAP: usize = 3;

/// The characters that a screen holds across and down.
#[derive(Clone, Copy)]
pub struct ScreenSize {
    pub(super) columns: usize,
    pub(super) rows: usize,
}

impl ScreenSize {
    /// A screen that is narrower than any layout counts as 20 columns wide.
    pub fn new(columns: usize, rows: usize) -> Self {
        Self { columns: columns.max(20), rows }
    }

    pub fn columns(self) -> usize {
        self.columns
    }

    pub fn rows(self) -> usize {
        self.rows
    }

    /// What is left beside a margin.
    pub fn without(self, margin: usize) -> Self {
        Self::new(self.columns.saturating_sub(margin), self.rows)
    }
}

/// Collects output and passes it on in large pieces, so that a short answer is shown whole or not at all.
pub struct Page<'a> {
    pub printer: Printer<'a>,
    pub values: Values,
    /// The most rows, models or items to write.
    pub limit: usize,
    /// The screen that text has to fit. With none, it is laid out as pipes and transcripts have it.
    pub(super) screen: Option<ScreenSize>,
    pub(super) buffer: Text,
    pub(super) tabular: Option<Tabular>,
    sink: &'a mut dyn FnMut(&Text) -> Result<()>,
    /// The characters of all formulas printed so far.
    printed: usize,
    /// Whether it has said that there is more than it shows.
    pub is_cut: bool,
    /// Whether an export has a map's key and an argument's `∴`.
    pub is_whole: bool,
}

impl<'a> Page<'a> {
    pub fn new(
        printer: Printer<'a>,
        values: Values,
        limit: usize,
        screen: Option<ScreenSize>,
        sink: &'a mut dyn FnMut(&Text) -> Result<()>,
    ) -> Self {
        let buffer = Text::default();
        Self { printer, values, limit, screen, buffer, tabular: None, sink, printed: 0, is_cut: false, is_whole: false }
    }

    /// All that `write` writes on a page that is on no screen.
    pub fn collected(
        printer: Printer,
        values: Values,
        limit: usize,
        write: impl FnOnce(&mut Page) -> Result<()>,
    ) -> Result<String> {
        let mut all = String::new();
        let mut keep = |text: &Text| {
            all += text.as_str();
            Ok(())
        };
        let mut page = Page::new(printer, values, limit, None, &mut keep);
        write(&mut page)?;
        page.flush()?;
        Ok(all)
    }

    pub(super) fn budget(&self) -> &'a Budget {
        self.printer.budget
    }

    /// The width to fill.
    pub(super) fn width(&self) -> usize {
        self.screen.map_or(WIDTH, ScreenSize::columns)
    }

    /// Whether a line of this width can stay whole, as any can away from a screen.
    pub(super) fn fits(&self, width: usize) -> bool {
        self.screen.is_none_or(|screen| width <= screen.columns)
    }

    pub(super) fn line(&mut self, line: impl Into<Text>) -> Result<()> {
        let mut line = line.into();
        line.trim_end();
        line.push_str("\n");
        self.buffer.append(&if self.screen.is_some() { wrap::folded(&line, self.width()) } else { line });
        self.spill()
    }

    /// The lines that `body` takes if `margins` columns of the first and of the others are not for it.
    pub(super) fn broken(&self, body: &Text, margins: [usize; 2]) -> Vec<Text> {
        let Some(screen) = self.screen else { return vec![body.clone()] };
        let [first, rest] = margins.map(|margin| screen.columns.saturating_sub(margin).max(screen.columns / 4));
        wrap::broken(body, first, rest)
    }

    /// Writes `body` after `lead`, going on after `hang` and keeping `reserved` columns free. The last line is
    /// not written but given, for what belongs in those columns.
    pub(super) fn hanging(&mut self, lead: Text, hang: &Text, body: &Text, reserved: usize) -> Result<Text> {
        let mut parts = self.broken(body, [lead.width() + reserved, hang.width() + reserved]).into_iter();
        let mut line = lead.and(parts.next().unwrap_or_default());
        for part in parts {
            self.line(std::mem::replace(&mut line, text![hang.clone(), part]))?;
        }
        Ok(line)
    }

    /// Where lines of these widths end, so that what stands after them is in a column. Those wider than `room` are
    /// broken on a screen, and elsewhere do not push the remarks of the others to the right.
    pub(super) fn remark_column(&self, widths: impl Iterator<Item = usize>, room: usize) -> usize {
        widths.filter(|&width| width <= room || self.screen.is_some()).max().unwrap_or(0).min(room)
    }

    /// Writes a line, and a remark after `column`, or further left if it would not fit there.
    pub(super) fn remarked(&mut self, line: Text, column: usize, remark: Text) -> Result<()> {
        let latest = self.screen.map_or(column, |screen| screen.columns.saturating_sub(GAP + remark.width()));
        let gap = " ".repeat(column.min(latest).saturating_sub(line.width()) + GAP);
        self.line(text![line, gap, remark])
    }

    /// The bars on the left of something nested. If they would take half a screen, the outer ones become their number.
    pub(super) fn rails(&mut self, rails: &[&str]) -> Result<Text> {
        let most =
            self.screen.map_or(usize::MAX, |screen| screen.columns / 2 / rails.first().map_or(1, |rail| rail.width()));
        let rails = match rails.len() > most {
            true => {
                format!("{:<6}{}", format!("+{}", rails.len() - most / 2), rails[rails.len() - most / 2..].concat())
            }
            false => rails.concat(),
        };
        Ok(Role::Faint.on(&self.charge(rails)?))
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
        let width = self.screen.map_or(WIDTH.max(indent + WIDTH / 2), ScreenSize::columns);
        for (index, item) in items.into_iter().map(Into::into).enumerate() {
            let length = item.width();
            if index > 0 {
                line.push_str(separator);
                used += separator.len();
                if used + length >= width {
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
