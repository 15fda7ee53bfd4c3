//! Reading files as people save them: packed or not, in any ordinary encoding, with any line ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::failure;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::words::grouped;

/// How a file's text was stored, so that it can be written back the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8 { mark: bool },
    Utf16 { big_endian: bool, mark: bool },
    Windows1252,
}

impl Encoding {
    /// The bytes of `text`, or `None` if this encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = |mark| if mark { format!("\u{feff}{text}") } else { text.to_owned() };
        match self {
            Self::Utf8 { mark } => Some(marked(mark).into_bytes()),
            Self::Utf16 { big_endian, mark } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Some(marked(mark).encode_utf16().flat_map(bytes).collect())
            }
            Self::Windows1252 => {
                let (bytes, _, lossy) = WINDOWS_1252.encode(text);
                (!lossy).then(|| bytes.into_owned())
            }
        }
    }
}

/// The text of the file at `path`, which messages call `name`.
pub fn read_text(path: &Path, name: &Path, budget: &Budget) -> Result<String> {
    Ok(decode(read_bytes(path, name, budget)?).0)
}

/// The unpacked bytes of the file at `path`, which messages call `name`.
fn read_bytes(path: &Path, name: &Path, budget: &Budget) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(|error| failure("read", name, &error))?;
    unpack(file, name, budget)
}

/// All that `source` holds, unpacked if it starts as gzip or xz does.
pub fn unpack(source: impl Read, name: &Path, budget: &Budget) -> Result<Vec<u8>> {
    let failed = |error: io::Error| failure("read", name, &error);
    let mut source = BufReader::new(source);
    let mut source: Box<dyn Read + '_> = match source.fill_buf().map_err(failed)? {
        [0x1f, 0x8b, ..] => Box::new(flate2::bufread::MultiGzDecoder::new(source)),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Box::new(lzma_rust2::XzReader::new(source, true)),
        [b'P', b'K', 3, 4, ..] => {
            let message = format!("\"{}\" is a zip archive or an office document", name.display());
            return Err(Error::file(message).hint("unpack it, or save it as plain text or CSV"));
        }
        _ => Box::new(source),
    };
    let mut bytes = Vec::new();
    while source.by_ref().take(1 << 22).read_to_end(&mut bytes).map_err(failed)? > 0 {
        budget.check()?;
        if bytes.len() > budget.limits.file {
            let (name, most) = (name.display(), grouped(budget.limits.file));
            return Err(Error::limit(format!("\"{name}\" is larger than the limit of {most} bytes"))
                .hint("use a smaller file; `set max-file BYTES` changes the limit"));
        }
    }
    Ok(bytes)
}

/// Text from bytes, by their byte-order mark or else by what they look like.
pub fn decode(bytes: Vec<u8>) -> (String, Encoding) {
    let utf16 = |bytes: &[u8], big_endian, mark| {
        let encoding = if big_endian { UTF_16BE } else { UTF_16LE };
        let text = encoding.decode_with_bom_removal(bytes).0.into_owned();
        (text, Encoding::Utf16 { big_endian, mark })
    };
    // Without a mark, UTF-16 shows in the zero half of its ASCII characters.
    let zeros = |from| bytes.iter().take(400).skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    let many = bytes.len().min(400) / 4;
    match bytes[..] {
        [0xff, 0xfe, ..] => utf16(&bytes, false, true),
        [0xfe, 0xff, ..] => utf16(&bytes, true, true),
        _ if zeros(1) > many => utf16(&bytes, false, false),
        _ if zeros(0) > many => utf16(&bytes, true, false),
        _ => decode_narrow(bytes),
    }
}

/// The same for bytes that are known not to be UTF-16.
pub fn decode_narrow(mut bytes: Vec<u8>) -> (String, Encoding) {
    let mark = bytes.starts_with(b"\xef\xbb\xbf");
    if mark {
        bytes.drain(..3);
    }
    match String::from_utf8(bytes) {
        Ok(text) => (text, Encoding::Utf8 { mark }),
        Err(error) if is_mostly_utf8(error.as_bytes()) => {
            (String::from_utf8_lossy(error.as_bytes()).into_owned(), Encoding::Utf8 { mark })
        }
        Err(error) => {
            let text = WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0;
            (text.into_owned(), Encoding::Windows1252)
        }
    }
}

/// Whether the bytes are UTF-8 with a stray byte or two, and not Windows-1252, which is hardly ever valid by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// Each line with its own line end: LF, CRLF, a lone CR, or nothing at the end of the text.
pub fn lines(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let length = text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len());
        let (line, rest) = text.split_at(length);
        let (end, rest) = rest.split_at(if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) });
        text = rest;
        Some((line, end))
    })
}
