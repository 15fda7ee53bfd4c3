//! Writing a file whole or not at all. It keeps its permissions, its owner and its links.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Access;
use super::interruptible::Interruptible;
use crate::budget::Budget;
use crate::cleanup::Temporary;
use crate::error::{Error, Result};

/// What to do when the file is already there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Replace,
    Keep,
}

impl Existing {
    pub(super) fn allow_replacing(self, name: &Path) -> Result<()> {
        match self {
            Existing::Replace => Ok(()),
            Existing::Keep => {
                Err(Error::file(format!("\"{}\" already exists", name.display()))
                    .with_hint("add --force to overwrite it"))
            }
        }
    }
}

/// Has `fill` write the file at `path`, which messages call `name`. If it fails, an old file stays as it was.
pub fn write_file(
    path: &Path,
    name: &Path,
    existing: Existing,
    budget: &Budget,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let failed = |error: io::Error| Access::Write.failure(name, &error);
    let fill = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        fill(&mut out)?;
        out.flush().map_err(failed)
    };
    let target = follow_links(path).map_err(failed)?;
    let old = fs::metadata(&target).ok();
    if let Some(old) = &old {
        if old.is_dir() {
            return Err(failed(io::ErrorKind::IsADirectory.into()));
        }
        existing.allow_replacing(name)?;
        if let Some(mut stream) = system::own_stream(old) {
            return fill(&mut stream);
        }
        if !old.is_file() || is_descriptor(&target) {
            return fill(&mut Interruptible::open(&target, File::options().append(true), budget).map_err(failed)?);
        }
        if old.permissions().readonly() {
            return Err(failed(io::ErrorKind::PermissionDenied.into()));
        }
    }
    // A rename asks only for the folder's permission, so the file's own is tried by opening it.
    let old_file = old.as_ref().map(|_| File::options().write(true).open(&target)).transpose().map_err(failed)?;
    let draft = || Draft::new(folder_of(&target), old.as_ref());
    let (_tracked, mut draft) =
        budget.cleanup().track(draft, |draft| Temporary::File(draft.file.path().to_owned())).map_err(failed)?;
    fill(&mut draft.file)?;
    match old_file {
        Some(mut old) if !draft.can_replace => budget.cleanup().undisturbed(|| draft.copy_into(&mut old)),
        _ => draft.rename(&target, existing),
    }
    .map_err(failed)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether the path stands for a file that a process holds open, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    folder_of(path).canonicalize().is_ok_and(|folder| folder.starts_with("/proc") || folder.starts_with("/dev/fd"))
}

/// Where a chain of links leads, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        match path.read_link() {
            Ok(next) if !is_descriptor(&path) => path = folder_of(&path).join(next),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// The new content, while it is being written.
struct Draft {
    file: NamedTempFile,
    /// Whether renaming it would lose nothing of the old file but its content.
    can_replace: bool,
}

impl Draft {
    fn new(folder: &Path, old: Option<&Metadata>) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        let builder = builder.prefix(".ponens-");
        let Some(old) = old else {
            // A new file gets the usual permissions, and not those of a temporary one.
            return Ok(Self { file: builder.make_in(folder, |path| File::create_new(path))?, can_replace: true });
        };
        let Ok(file) = builder.tempfile_in(folder) else {
            return Ok(Self { file: builder.tempfile()?, can_replace: false });
        };
        let can_replace =
            system::take_identity(file.as_file(), old) && file.as_file().set_permissions(old.permissions()).is_ok();
        Ok(Self { file, can_replace })
    }

    fn rename(self, target: &Path, existing: Existing) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        match existing {
            Existing::Replace => self.file.persist(target)?,
            Existing::Keep => self.file.persist_noclobber(target)?,
        };
        Ok(())
    }

    fn copy_into(&mut self, old: &mut File) -> io::Result<()> {
        self.file.rewind()?;
        let length = io::copy(self.file.as_file_mut(), old)?;
        old.set_len(length)?;
        old.sync_all()
    }
}

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, fchown};

    use super::{File, Metadata, io};

    /// Standard output or standard error, if that is what the file is.
    pub fn own_stream(file: &Metadata) -> Option<File> {
        let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
        let is_file =
            |stream: &File| stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()));
        streams.into_iter().flatten().map(File::from).find(is_file)
    }

    /// Gives `draft` the owner of `old`. False if it cannot, or if `old` has other names that a rename would miss.
    pub fn take_identity(draft: &File, old: &Metadata) -> bool {
        old.nlink() == 1 && fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Metadata};

    pub fn own_stream(_: &Metadata) -> Option<File> {
        None
    }

    pub fn take_identity(_: &File, _: &Metadata) -> bool {
        true
    }
}
