//! Why a file could not be used, in words that are the same on every system.

use std::io;
use std::path::Path;

use crate::error::Error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

impl Access {
    pub fn failure(self, path: &Path, error: &io::Error) -> Error {
        if let Some(ours) = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) {
            return ours.clone();
        }
        let cause = match error.kind() {
            io::ErrorKind::NotFound if self == Access::Read => "there is no such file".into(),
            io::ErrorKind::NotFound => "its folder does not exist".into(),
            io::ErrorKind::PermissionDenied => "permission is denied".into(),
            io::ErrorKind::IsADirectory => "it is a folder".into(),
            io::ErrorKind::StorageFull => "the disk is full".into(),
            _ => error.to_string(),
        };
        let verb = if self == Access::Read { "read" } else { "write" };
        Error::file(format!("cannot {verb} \"{}\": {cause}", path.display()))
    }
}
