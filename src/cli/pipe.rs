//! Statements from standard input, each as soon as it is whole, so that a program can hold a conversation.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use crate::files::{decode, decode_narrow, lines};
use crate::syntax::{Assembler, Input};

pub fn inputs() -> impl Iterator<Item = io::Result<Input>> {
    let (mut assembler, mut ready, mut ended) = (Assembler::default(), VecDeque::new(), false);
    let mut first = true;
    std::iter::from_fn(move || {
        while ready.is_empty() && !ended {
            match read_piece(std::mem::take(&mut first)) {
                Ok(text) if !text.is_empty() => ready.extend(lines(&text).filter_map(|(line, _)| assembler.push(line))),
                end => {
                    ended = true;
                    if let Err(error) = end {
                        return Some(Err(error));
                    }
                    ready.extend(assembler.finish());
                }
            }
        }
        ready.pop_front().map(Ok)
    })
}

/// The next line, or the whole input if the first line shows it to be UTF-16, which cannot be cut at single bytes.
fn read_piece(first: bool) -> io::Result<String> {
    const LONGEST: u64 = 1 << 30;
    let (mut input, mut bytes) = (io::stdin().lock().take(LONGEST), Vec::new());
    input.read_until(b'\n', &mut bytes)?;
    let is_wide = first
        && matches!(
            bytes[..],
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..]
        );
    if is_wide {
        input.read_to_end(&mut bytes)?;
    }
    if input.limit() == 0 {
        return Err(io::Error::other("a line is longer than the limit of 1 GiB"));
    }
    Ok(if is_wide { decode(bytes) } else { decode_narrow(bytes) }.0)
}
