//! Packed files, and files that hold no text at all.

use std::io::{self, BufRead, Read, Write};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzReader, XzWriter};

use super::Access;
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    Plain,
    Gzip,
    Xz,
}

fn last_extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The extension that tells what a file holds, in lower case: `cnf` for `a.CNF.gz`.
pub fn extension(name: &Path) -> String {
    match &*last_extension(name) {
        "gz" | "xz" => last_extension(&name.with_extension("")),
        last => last.to_owned(),
    }
}

impl Packing {
    /// The packing that a new file's name promises.
    pub fn of_name(name: &Path) -> Result<Self> {
        match &*last_extension(name) {
            "gz" => Ok(Self::Gzip),
            "xz" => Ok(Self::Xz),
            other @ ("bz2" | "zst" | "zip" | "7z" | "lzma" | "lz4" | "tgz" | "tar") => {
                Err(Error::usage(format!("ponens writes no .{other} files")).with_hint("it packs as .gz and .xz"))
            }
            _ => Ok(Self::Plain),
        }
    }

    /// The packing of a file that starts with these bytes.
    pub fn of_content(start: &[u8]) -> Self {
        match start {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Self::Xz,
            _ => Self::Plain,
        }
    }

    pub(super) fn unpack<'a>(self, source: impl BufRead + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::Plain => Box::new(source),
            Self::Gzip => Box::new(MultiGzDecoder::new(source)),
            Self::Xz => Box::new(XzReader::new(source, true)),
        }
    }

    /// Packs what `fill` writes into `out`, the file `name`.
    pub fn pack(self, out: &mut dyn Write, name: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let failed = |error: io::Error| Access::Write.failure(name, &error);
        match self {
            Self::Plain => fill(out),
            Self::Gzip => {
                let mut packer = GzEncoder::new(out, flate2::Compression::default());
                fill(&mut packer)?;
                packer.finish().map(drop).map_err(failed)
            }
            Self::Xz => {
                let mut packer = XzWriter::new(out, XzOptions::with_preset(3)).map_err(failed)?;
                fill(&mut packer)?;
                packer.finish().map(drop).map_err(failed)
            }
        }
    }
}

/// Fails, and says what the file is, if it starts as a known kind of file that is not text.
pub(super) fn check_is_text(start: &[u8], name: &Path) -> Result<()> {
    const REPACK: &str = "unpack it first; ponens unpacks gzip and xz";
    const RESAVE: &str = "save it as plain text or CSV";
    let (what, hint) = match start {
        [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, b'A' | 0x72, ..] => ("packed with bzip2", REPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("packed with zstd", REPACK),
        [0x04, 0x22, 0x4d, 0x18, ..] => ("packed with lz4", REPACK),
        [0x5d, 0, 0, _, 0..=4, _, _, _, _, ..] if start[3] != 0 || start[4] != 0 => ("packed with lzma", REPACK),
        [0x1f, 0x9d, ..] => ("packed with compress", REPACK),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7z archive", REPACK),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => ("a RAR archive", REPACK),
        _ if matches!(start.get(257..263), Some(b"ustar\0" | b"ustar ")) && start[99] == 0 => ("a tar archive", REPACK),
        _ if Packing::of_content(start) != Packing::Plain => ("packed twice", REPACK),
        [b'P', b'K', 3, 4, ..] => ("a zip archive or an office document", "unpack it, or save it as plain text or CSV"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an office document", RESAVE),
        [b'{', b'\\', b'r', b't', b'f', ..] => ("rich text (RTF)", RESAVE),
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF document", RESAVE),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => ("a picture", "ponens reads only text"),
        _ => return Ok(()),
    };
    Err(Error::file(format!("\"{}\" is {what}", name.display())).with_hint(hint))
}
