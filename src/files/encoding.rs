//! Between bytes and text.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::guess::{code_page, is_western};
use super::lines;

/// How a file's text was stored, so that it can be written back the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Utf8,
    Utf16 { big_endian: bool },
    Utf32 { big_endian: bool },
    CodePage(&'static encoding_rs::Encoding),
}

pub struct Decoded {
    /// It has no byte-order mark.
    pub text: String,
    pub encoding: Charset,
    /// Whether the encoding is a guess on which more than comments depend.
    is_doubtful: bool,
}

impl Decoded {
    /// What to say if the file `name` may have been decoded wrongly.
    pub fn doubt(&self, name: impl std::fmt::Display) -> Option<String> {
        match self.encoding {
            Charset::CodePage(page) if self.is_doubtful => {
                Some(format!("{name} is read as {}; if that is wrong, save it as UTF-8", page.name()))
            }
            _ => None,
        }
    }

    /// The text of the file `name`, with a note if it may have been decoded wrongly.
    pub fn noted(self, name: impl std::fmt::Display, notes: &mut Vec<String>) -> String {
        notes.extend(self.doubt(name));
        self.text
    }
}

/// Text from bytes, by their byte-order mark or else by what they look like.
pub fn decode(bytes: Vec<u8>) -> Decoded {
    let (text, encoding) = match Charset::wide(&bytes) {
        Some(encoding) => (encoding.decode(&bytes), encoding),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, Charset::Utf8),
            Err(error) => {
                let bytes = error.as_bytes();
                let encoding = if is_mostly_utf8(bytes) { Charset::Utf8 } else { Charset::CodePage(code_page(bytes)) };
                (encoding.decode(bytes), encoding)
            }
        },
    };
    let is_comment = |line: &str| line.starts_with("c ") || line.starts_with('%');
    let matters = |line: &str| !is_comment(line) && !line.split('#').next().unwrap_or("").is_ascii();
    let is_doubtful = matches!(encoding, Charset::CodePage(page) if page != WINDOWS_1252 || !is_western(&text))
        && lines(&text).any(|(line, _)| matters(line));
    Decoded { text: without_mark(text), encoding, is_doubtful }
}

fn without_mark(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    text
}

/// Whether the bytes are UTF-8 with a stray byte or two. Text in a code page is seldom valid by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    bytes.starts_with("\u{feff}".as_bytes())
        || valid > bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

impl Charset {
    /// UTF-16 or UTF-32, if a text that starts with these bytes is in one of them.
    pub fn wide(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => return Some(Self::Utf32 { big_endian: false }),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => return Some(Self::Utf32 { big_endian: true }),
            [0xff, 0xfe, ..] => return Some(Self::Utf16 { big_endian: false }),
            [0xfe, 0xff, ..] => return Some(Self::Utf16 { big_endian: true }),
            _ => {}
        }
        // With no mark, UTF-16 shows in the zero half of its ASCII characters, which are few in a Chinese text.
        let start = &bytes[..bytes.len().min(1 << 13)];
        let units = start.as_chunks::<2>().0;
        let little = units.iter().filter(|unit| matches!(unit, [1..=127, 0])).count();
        let big = units.iter().filter(|unit| matches!(unit, [0, 1..=127])).count();
        let could_be_utf8 = str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none());
        let strays = if could_be_utf8 { units.len() / 8 } else { 1 };
        (little.max(big) > strays).then_some(Self::Utf16 { big_endian: big > little })
    }

    /// The text, with its byte-order mark if it has one. A stray byte in UTF-8 is taken as Windows-1252.
    pub fn decode(self, bytes: &[u8]) -> String {
        let by = |page: &'static encoding_rs::Encoding, bytes| page.decode_without_bom_handling(bytes).0;
        match self {
            Self::Utf8 => bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), by(WINDOWS_1252, chunk.invalid())])
                .collect(),
            Self::Utf16 { big_endian } => by(if big_endian { UTF_16BE } else { UTF_16LE }, bytes).into_owned(),
            Self::Utf32 { big_endian } => {
                let number = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                let character = |unit: &[u8]| char::from_u32(number(unit.try_into().ok()?));
                bytes.chunks(4).map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
            }
            Self::CodePage(page) => by(page, bytes).into_owned(),
        }
    }

    /// The bytes of `text`, or `None` if this encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(text.into()),
            Self::Utf16 { big_endian } => Some(
                text.encode_utf16().flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect(),
            ),
            Self::Utf32 { big_endian } => Some(
                text.chars()
                    .map(u32::from)
                    .flat_map(if big_endian { u32::to_be_bytes } else { u32::to_le_bytes })
                    .collect(),
            ),
            Self::CodePage(page) => {
                let (bytes, _, lossy) = page.encode(text);
                (!lossy).then(|| bytes.into_owned())
            }
        }
    }

    /// The stored bytes of each of the text's [`lines`], with its line end.
    pub fn stored_lines(self, bytes: &[u8]) -> Vec<&[u8]> {
        let [cr, lf] = ["\r", "\n"].map(|end| self.encode(end).unwrap_or_else(|| end.into()));
        let (mut found, mut start) = (Vec::new(), 0);
        for (unit, end) in bytes.chunks_exact(lf.len()).zip((lf.len()..).step_by(lf.len())) {
            if unit == lf || unit == cr && !bytes[end..].starts_with(&lf) {
                found.push(&bytes[start..end]);
                start = end;
            }
        }
        if start < bytes.len() {
            found.push(&bytes[start..]);
        }
        found
    }
}
