//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::failure;
use crate::error::{Error, Result};

/// What to do when the file is already there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Replace,
    Keep,
}

/// Fills a new file beside `path` and then renames it, so a failure leaves the old file as it was.
pub fn write_file(
    path: &Path,
    name: &Path,
    existing: Existing,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let failed = |error: io::Error| failure("write", name, &error);
    // Following links keeps a link a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(failed(io::ErrorKind::IsADirectory.into())),
        Some(_) if existing == Existing::Keep => {
            let message = format!("\"{}\" already exists", name.display());
            return Err(Error::file(message).hint("add --force to overwrite it"));
        }
        Some(old) if old.permissions().readonly() => {
            return Err(failed(io::ErrorKind::PermissionDenied.into()));
        }
        // A device or a pipe must not be replaced by a file.
        Some(old) if !old.is_file() => {
            let mut device = fs::File::options().write(true).open(&target).map_err(failed)?;
            return fill(&mut device);
        }
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let create = |path: &Path| fs::File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".ponens-").make_in(folder.unwrap_or(Path::new(".")), create);
    let draft = draft.map_err(failed)?;
    let mut writer = BufWriter::with_capacity(1 << 16, draft.as_file());
    fill(&mut writer)?;
    writer.flush().map_err(failed)?;
    drop(writer);
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions()).map_err(failed)?;
    }
    draft.as_file().sync_all().map_err(failed)?;
    let kept = match existing {
        Existing::Replace => draft.persist(&target),
        Existing::Keep => draft.persist_noclobber(&target),
    };
    kept.map(drop).map_err(|error| failed(error.error))
}
