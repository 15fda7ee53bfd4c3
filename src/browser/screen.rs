//! The page as a screen, and what becomes of output when lines run again.

use std::io;

use super::protocol::{Cause, Event, Halt, Pieces, Port};
use crate::answer::Format;
use crate::budget::Signals;
use crate::error::Error;
use crate::formula::Atoms;
use crate::render::{Cells, Heading, Origin, ScreenSize, error_text, folded, note_text};
use crate::session::{Pause, ReaderPrompt, RichScreen, Screen, Stream};
use crate::syntax::Input;
use crate::text::Text;

/// The bytes of events that one line may show, since the page has to lay them out between two keys.
const MOST_SHOWN: usize = 1 << 20;

/// The bytes of an answer that is copied or downloaded.
const MOST_EXPORTED: usize = 64 << 20;

impl Cause {
    /// What is said in place of "interrupted".
    fn report(self) -> Option<Text> {
        let (message, hint) = match self {
            Cause::Stop => return None,
            Cause::Stack => ("this goes too deep for a browser's stack", "try fewer brackets or atoms"),
            Cause::Memory => ("this needs more memory than the page has", "try a smaller size"),
            Cause::Fault => ("ponens has failed on this line", "please report the line"),
        };
        let instead = if matches!(self, Cause::Fault) { "" } else { ", or the ponens program" };
        let error = Error::limit(message).with_hint(format!("{hint}{instead}; your definitions are kept"));
        Some(error_text(&error, Origin { input: &Input::alone(""), file: None }, None))
    }
}

/// What becomes of the output.
pub enum Purpose<'a> {
    Show(Shown<'a>),
    /// Nothing.
    Restore,
    Export(&'a mut Export),
}

pub struct Shown<'a> {
    port: &'a Port,
    columns: usize,
    /// What is shown in place of the first error.
    stand_in: Option<Text>,
    /// Whether an earlier try has shown this part of the output.
    is_repeat: bool,
    /// The running statement's answer, as a transcript has it.
    record: String,
    sent: usize,
}

impl<'a> Shown<'a> {
    pub fn new(port: &'a Port, columns: usize) -> Self {
        Self { port, columns, stand_in: None, is_repeat: false, record: String::new(), sent: 0 }
    }

    /// Sends output, up to the first that is too much.
    fn send(&mut self, event: &Event) {
        if self.sent <= MOST_SHOWN && !self.is_repeat {
            self.sent += event.send(self.port, &[]);
            if self.sent > MOST_SHOWN {
                self.say(&note_text("the page shows no more of one line's output; `--out \"file\"` writes it all"));
            }
        }
    }

    fn say(&self, text: &Text) {
        Event::Text { pieces: Pieces::from(&folded(text, self.columns)) }.send(self.port, &[]);
    }

    fn show(&mut self, stream: Stream, text: &Text) {
        match stream {
            _ if text.as_str().is_empty() || self.is_repeat => {}
            Stream::Record => self.record.push_str(text.as_str()),
            Stream::Json => {}
            Stream::Messages if let Some(stand_in) = self.stand_in.take() => self.say(&stand_in),
            // An error is shown however much came before it.
            Stream::Messages if self.sent > MOST_SHOWN && text.as_str().starts_with("error:") => self.say(text),
            _ if self.sent > MOST_SHOWN => {}
            Stream::Fitted => self.send(&Event::Text { pieces: text.into() }),
            Stream::Output | Stream::Messages => {
                self.send(&Event::Text { pieces: (&folded(text, self.columns)).into() })
            }
        }
    }
}

pub struct Export {
    statement: usize,
    format: Format,
    /// To stop the statements after it.
    signals: Signals,
    output: String,
    messages: String,
    is_whole: bool,
}

impl Export {
    pub fn new(statement: usize, format: Format, signals: Signals) -> Self {
        Self { statement, format, signals, output: String::new(), messages: String::new(), is_whole: false }
    }

    /// The answer in its format, or why there is none.
    pub fn finish(self) -> Result<String, String> {
        if self.is_whole { Ok(self.output) } else { Err(self.messages) }
    }

    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        if self.output.len() > MOST_EXPORTED && stream != Stream::Messages {
            return Err(io::Error::other(format!("the page's limit for it is {} MiB", MOST_EXPORTED >> 20)));
        }
        (if stream == Stream::Messages { &mut self.messages } else { &mut self.output }).push_str(text.as_str());
        Ok(())
    }
}

pub struct PageScreen<'a> {
    pub purpose: Purpose<'a>,
    /// How the reader was last asked for a line.
    pub reader_prompt: Option<ReaderPrompt>,
    /// How many statements have begun.
    begun: usize,
    halts: &'a [Halt],
    /// How many tasks have begun, if the line is a reader's.
    tasks: Option<usize>,
}

impl<'a> PageScreen<'a> {
    /// Each task that has been halted is interrupted as it begins, as if by Ctrl-C.
    pub fn new(mut purpose: Purpose<'a>, halts: &'a [Halt], is_in_replay: bool) -> Self {
        if let Purpose::Show(shown) = &mut purpose {
            shown.is_repeat = halts.last().is_some_and(|last| last.task > 0);
        }
        Self { purpose, reader_prompt: None, begun: 0, halts, tasks: is_in_replay.then_some(0) }
    }

    /// The export that the running statement is for.
    fn export(&mut self) -> Option<&mut Export> {
        let Purpose::Export(export) = &mut self.purpose else { return None };
        (export.statement + 1 == self.begun && !export.is_whole).then_some(&mut **export)
    }
}

impl Screen for PageScreen<'_> {
    fn show(&mut self, stream: Stream, text: &Text) -> io::Result<()> {
        if let Purpose::Show(shown) = &mut self.purpose {
            shown.show(stream, text);
        }
        self.export().map_or(Ok(()), |export| export.show(stream, text))
    }

    /// A page scrolls, so it has no end of rows. Thus a lesson pauses at the same places whenever it is run again.
    fn size(&self, _: Stream) -> Option<ScreenSize> {
        let Purpose::Show(shown) = &self.purpose else { return None };
        Some(ScreenSize::new(shown.columns, usize::MAX))
    }

    fn as_rich(&mut self) -> Option<&mut dyn RichScreen> {
        Some(self)
    }

    fn working(&mut self, signals: Option<&Signals>) {
        let Some(signals) = signals else { return };
        let task = self.tasks.unwrap_or(0);
        self.tasks = self.tasks.map(|tasks| tasks + 1);
        if self.halts.iter().any(|halt| halt.task == task) {
            signals.interrupt();
        }
        let Purpose::Show(shown) = &mut self.purpose else { return };
        if let Some(last) = self.halts.last().filter(|last| last.task == task) {
            (shown.is_repeat, shown.stand_in) = (false, last.cause.report());
        }
        if task > 0 {
            Event::Task { task }.send(shown.port, &[]);
        }
    }

    fn can_wait(&self) -> bool {
        false
    }

    fn clear(&mut self) {
        if let Purpose::Show(shown) = &mut self.purpose {
            shown.send(&Event::Clear);
        }
    }

    fn has_reader(&self) -> bool {
        true
    }

    fn pause(&mut self, reader_prompt: ReaderPrompt, _: Atoms) -> Pause {
        self.reader_prompt = Some(reader_prompt);
        Pause::Later
    }
}

impl RichScreen for PageScreen<'_> {
    fn begin(&mut self) -> Option<Format> {
        self.begun += 1;
        if let Purpose::Show(shown) = &mut self.purpose {
            shown.record.clear();
        }
        self.export().map(|export| export.format)
    }

    fn table(&mut self, Cells { headings, rows, has_values }: &Cells) {
        if let Purpose::Show(shown) = &mut self.purpose {
            shown.send(&Event::Table {
                headings: headings.iter().map(|Heading { title, is_joined }| (&**title, *is_joined)).collect(),
                rows: rows.iter().map(|row| row.iter().map(Pieces::from).collect()).collect(),
                has_values: *has_values,
            });
        }
    }

    fn picture(&mut self, svg: &str, text: &Text) {
        if let Purpose::Show(shown) = &mut self.purpose {
            shown.send(&Event::Picture { svg, pieces: text.into() });
        }
    }

    fn offer(&mut self, formats: &[Format]) {
        if let Some(export) = self.export() {
            export.is_whole = true;
            export.signals.interrupt();
        }
        if let Purpose::Show(shown) = &mut self.purpose {
            let (text, formats) = (std::mem::take(&mut shown.record), formats.iter().map(|format| format.name()));
            shown.send(&Event::Offer { statement: self.begun - 1, text: &text, formats: formats.collect() });
        }
    }
}
