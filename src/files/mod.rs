//! The one reader that decodes every file, and the one writer that replaces every file.

mod folder;
mod read;
mod write;

pub use folder::Folder;
pub use read::{Encoding, decode, decode_narrow, lines, read_text, unpack};
pub use write::{Existing, write_file};

use std::io;
use std::path::Path;

use crate::error::Error;

/// Why a file could not be used, in words that are the same on every system.
pub fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound if verb == "read" => "there is no such file".into(),
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        io::ErrorKind::PermissionDenied => "permission is denied".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        _ => error.to_string(),
    };
    Error::file(format!("cannot {verb} \"{}\": {cause}", path.display()))
}
