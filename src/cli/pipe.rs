//! Statements from standard input, each as soon as it is whole, so that a program can hold a conversation.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};

use crate::files::{Charset, decode, lines};
use crate::render::note_text;
use crate::syntax::{Assembler, Input};

#[derive(Default)]
pub struct Pipe {
    assembler: Assembler,
    ready: VecDeque<Input>,
    has_started: bool,
    has_ended: bool,
    /// The code page that an earlier line was taken to be in. One line is too little to guess anew each time.
    guess: Option<Charset>,
}

impl Iterator for Pipe {
    type Item = io::Result<Input>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.has_ended {
            match self.read_piece() {
                Ok(text) if !text.is_empty() => {
                    self.ready.extend(lines(&text).filter_map(|(line, _)| self.assembler.push(line)));
                }
                end => {
                    self.has_ended = true;
                    if let Err(error) = end {
                        return Some(Err(error));
                    }
                    self.ready.extend(self.assembler.finish());
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl Pipe {
    /// The next line, or the whole input if it starts as UTF-16 does, which cannot be cut at single bytes.
    fn read_piece(&mut self) -> io::Result<String> {
        const LONGEST: u64 = 1 << 30;
        let (mut input, mut bytes) = (io::stdin().lock().take(LONGEST), Vec::new());
        let is_first = !std::mem::replace(&mut self.has_started, true);
        let is_wide = |start: &[u8]| start.len() >= 4 && Charset::wide(start).is_some();
        let starts_wide = is_first && is_wide(input.fill_buf()?);
        input.read_until(b'\n', &mut bytes)?;
        let is_whole = starts_wide || is_first && is_wide(&bytes);
        if is_whole {
            input.read_to_end(&mut bytes)?;
        }
        if input.limit() == 0 {
            return Err(io::Error::other("a line is longer than the limit of 1 GiB"));
        }
        let decoded = match self.guess {
            Some(page) if !bytes.is_ascii() => return Ok(page.decode(&bytes)),
            _ if !is_whole && bytes.contains(&0) => return Ok(Charset::Utf8.decode(&bytes)),
            _ => decode(bytes),
        };
        if let Some(doubt) = decoded.doubt("the input") {
            self.guess = Some(decoded.encoding);
            io::stderr().write_all(note_text(&doubt).as_str().as_bytes())?;
        }
        Ok(decoded.text)
    }
}
