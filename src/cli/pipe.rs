//! Statements from standard input, each as soon as it is whole, so that a program can hold a conversation.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};

use crate::files::{Charset, decode, lines};
use crate::formula::Atoms;
use crate::render::note_text;
use crate::syntax::{Assembler, Input};

#[derive(Default)]
pub struct Pipe {
    assembler: Assembler,
    /// The lines that have come in, and that the assembler has not seen.
    unread: VecDeque<String>,
    has_started: bool,
    has_ended: bool,
    /// The code page that an earlier line was taken to be in. One line is too little to guess anew each time.
    guess: Option<Charset>,
}

impl Pipe {
    pub fn next_statement(&mut self, atoms: Atoms) -> io::Result<Option<Input>> {
        while !self.has_ended {
            while let Some(line) = self.unread.pop_front() {
                if let Some(input) = self.assembler.push(&line, atoms) {
                    return Ok(Some(input));
                }
            }
            let text = self.read_piece()?;
            self.has_ended = text.is_empty();
            self.unread.extend(lines(&text).map(|(line, _)| line.to_owned()));
        }
        Ok(self.assembler.finish())
    }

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
