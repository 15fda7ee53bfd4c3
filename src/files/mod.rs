//! The one reader that decodes every file, and the one writer that replaces every file.

mod encoding;
mod folder;
mod guess;
mod interruptible;
mod packing;
mod read;
mod write;

pub use encoding::{Charset, Decoded, decode};
pub use folder::Folder;
pub use packing::{Packing, extension};
pub use read::{lines, read_bytes, read_input};
pub use write::{Existing, write_file};

use std::io;
use std::path::Path;

use crate::error::Error;

/// Why a file could not be used, in words that are the same on every system.
pub fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    if let Some(ours) = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) {
        return ours.clone();
    }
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
