//! Sending an answer where it is to go: to a file, to the screen as text, or to the screen as JSON.

use std::path::Path;

use super::log::MOST_OF_ONE;
use super::output::Output;
use super::rich_screen::other_formats;
use super::runner::Runner;
use super::screen::{Screen, Stream};
use crate::answer::{Answer, Block, Data, Format, OutputMode, OutputOptions};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::files::{Access, Existing};
use crate::formula::Printer;
use crate::interpreter::Executed;
use crate::render::{Origin, Page, ScreenSize, can_export, error_json, left_out, note_text, reply_json};
use crate::syntax::Input;
use crate::text::Text;

impl Runner {
    pub(super) fn show_answer(
        &self,
        executed: &mut Executed,
        input: &Input,
        budget: &Budget,
        output: &mut Output,
    ) -> Result<()> {
        output.begin_answer(executed);
        let Executed { command, answer, options, notes, .. } = executed;
        if options.format != Format::Text && !can_export(&answer.blocks, options.format) {
            notes.push(format!("this answer has nothing to write as {}", options.format.name()));
            (options.format, options.file, options.limit) = (Format::Text, None, budget.limits.shown);
        }
        notes.extend(left_out(&answer.blocks, options, budget)?.map(String::from));
        if let Some(file) = options.file.take() {
            self.write_to_file(&answer.blocks, options, &file, budget)?;
            answer.written_to(&file.display().to_string());
            options.format = Format::Text;
        } else if self.mode.has_json() && options.format != Format::Text {
            let mut export = String::new();
            self.write(&answer.blocks, options, None, budget, &mut |text| {
                export.push_str(text.as_str());
                budget.allow_characters(export.len() / 10)
            })?;
            answer.fields.push(("output", Data::Text(export)));
        }
        self.show_notes(notes, output)?;
        if self.mode.has_text() {
            if self.show_blocks(answer, options, budget, output)? {
                answer.fields.push(("more", true.into()));
            }
            if let Some(rich) = output.as_rich().filter(|_| !answer.blocks.is_empty()) {
                rich.offer(other_formats(&answer.blocks, options));
            }
        } else if let Some(entry) = &mut output.entry {
            // A transcript is text, and no text has been made.
            entry.omit_output();
        }
        if !self.mode.has_json() || answer.failure.is_some() {
            return Ok(());
        }
        answer.add_notes(std::mem::take(notes));
        let json = match reply_json(command, answer, &self.state.formulas, budget, options.limit) {
            // The text has been shown, and stands.
            Err(error) if self.mode == OutputMode::Both && error.kind() == ErrorKind::Limit => {
                error_json(&error, Origin { input, file: None })
            }
            json => json?,
        };
        output.put(Stream::Json, &json.into())
    }

    /// Shows an answer as text. Gives whether it was cut short.
    pub(super) fn show_blocks(
        &self,
        answer: &Answer,
        options: &OutputOptions,
        budget: &Budget,
        output: &mut Output,
    ) -> Result<bool> {
        let Some(size) = output.size(Stream::Output) else {
            return self.write(&answer.blocks, options, None, budget, &mut |text| output.put(Stream::Output, text));
        };
        // The transcript's layout comes first, so that an error in it is the same everywhere. It ends where the log does.
        let mut recorded = 0;
        let record = self.write(&answer.blocks, options, None, budget, &mut |text| {
            output.put(Stream::Record, text)?;
            recorded += text.as_str().len();
            if recorded > MOST_OF_ONE { Err(Error::limit("the log is full")) } else { Ok(()) }
        });
        if recorded <= MOST_OF_ONE {
            record?;
        }
        let mut show = |blocks| match output.as_rich() {
            Some(_) if options.format == Format::Text => self.show_rich(blocks, options, size, budget, output),
            _ => self.write(blocks, options, Some(size), budget, &mut |text| output.put(Stream::Fitted, text)),
        };
        show(&answer.aside)?;
        let is_cut = show(&answer.blocks)?;
        show(&answer.footnote).map(|_| is_cut)
    }

    /// Shows notes as text, if text is wanted. JSON has them in its reply.
    pub(super) fn show_notes(&self, notes: &[String], output: &mut Output) -> Result<()> {
        if self.mode.has_text() {
            for note in notes {
                output.put(Stream::Messages, &note_text(note))?;
            }
        }
        Ok(())
    }

    pub(super) fn page<'a>(
        &'a self,
        options: &OutputOptions,
        screen: Option<ScreenSize>,
        budget: &'a Budget,
        sink: &'a mut dyn FnMut(&Text) -> Result<()>,
    ) -> Page<'a> {
        let settings = &self.state.memory.settings;
        let printer = Printer { formulas: &self.state.formulas, notation: settings.notation, budget };
        let mut page = Page::new(printer, settings.values, options.limit, screen, sink);
        page.is_whole = options.is_whole;
        page
    }

    /// Lays blocks out in a format. Gives whether they were cut short.
    pub fn write(
        &self,
        blocks: &[Block],
        options: &OutputOptions,
        screen: Option<ScreenSize>,
        budget: &Budget,
        sink: &mut dyn FnMut(&Text) -> Result<()>,
    ) -> Result<bool> {
        let mut page = self.page(options, screen, budget, sink);
        page.write(blocks, options.format)?;
        page.flush()?;
        Ok(page.is_cut)
    }

    /// The same as one text.
    pub fn written(
        &self,
        blocks: &[Block],
        options: &OutputOptions,
        screen: Option<ScreenSize>,
        budget: &Budget,
    ) -> Result<Text> {
        let mut all = Text::default();
        self.write(blocks, options, screen, budget, &mut |text| {
            all.append(text);
            Ok(())
        })?;
        Ok(all)
    }

    pub fn write_to_file(&self, blocks: &[Block], options: &OutputOptions, file: &Path, budget: &Budget) -> Result<()> {
        self.folder.write(file, Existing::Replace, budget, |out| {
            let mut is_first = true;
            self.write(blocks, options, None, budget, &mut |text| {
                // Excel needs a byte-order mark to take CSV for UTF-8. The header shows whether that matters.
                let is_marked =
                    std::mem::take(&mut is_first) && options.format == Format::Csv && !text.as_str().is_ascii();
                write!(out, "{}{text}", if is_marked { "\u{feff}" } else { "" })
                    .map_err(|error| Access::Write.failure(file, &error))
            })?;
            Ok(())
        })
    }
}
