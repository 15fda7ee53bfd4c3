//! Files that are kept in memory, for a program that uses ponens as a library.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use super::read::{check_size, unpack};
use super::{Access, Existing, read_bytes};
use crate::budget::Budget;
use crate::error::Result;

#[derive(Clone, Default)]
pub struct MemoryFiles {
    files: HashMap<PathBuf, Rc<[u8]>>,
    /// The files that have been asked for, here or in a copy.
    asked: Rc<RefCell<BTreeSet<PathBuf>>>,
    /// The real folder from which other names are read, if there is one.
    pub folder: Option<PathBuf>,
    /// How to give it a file, if that is not by a program's call.
    pub hint_if_missing: Option<&'static str>,
    /// Whether `a/b.txt` finds the file `b.txt`, as it has to where files are dropped and so have no folders.
    pub ignores_folders: bool,
}

/// One path for all the ways to write it, as `a/../b` and `./b`.
fn key(path: &Path) -> PathBuf {
    let mut key = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if key.file_name().is_some() => drop(key.pop()),
            _ => key.push(component),
        }
    }
    key
}

impl MemoryFiles {
    pub fn get(&self, path: &Path) -> Option<&[u8]> {
        let by_name = || self.files.get(Path::new(path.file_name()?)).filter(|_| self.ignores_folders);
        self.files.get(&key(path)).or_else(by_name).map(|content| &**content)
    }

    /// The bytes of a file that is here or in the real folder, as they are stored.
    pub fn content(&self, path: &Path) -> Option<Vec<u8>> {
        let on_disk = || Some(self.folder.as_ref()?.join(path)).filter(|path| path.is_file());
        self.get(path).map(Vec::from).or_else(|| std::fs::read(on_disk()?).ok())
    }

    pub fn insert(&mut self, path: &Path, content: Rc<[u8]>) {
        self.files.insert(key(path), content);
    }

    /// The files that have been asked for since this was last called, whether they were there or not.
    pub fn take_asked(&self) -> BTreeSet<PathBuf> {
        self.asked.take()
    }

    /// The files that have been written since these were `before`.
    pub fn written_since<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = (&'a Path, &'a [u8])> {
        let is_new = |(path, content): &(&PathBuf, &Rc<[u8]>)| {
            before.files.get(*path).is_none_or(|old| !Rc::ptr_eq(old, content))
        };
        self.files.iter().filter(is_new).map(|(path, content)| (&**path, &**content))
    }

    /// The names of the files and folders that are straight in this one.
    pub(super) fn names_in(&self, folder: &Path) -> Vec<String> {
        let name = |path: &PathBuf| {
            let mut parts = path.strip_prefix(key(folder)).ok()?.iter();
            Some(format!("{}{}", parts.next()?.display(), if parts.next().is_some() { "/" } else { "" }))
        };
        self.files.keys().filter_map(name).collect()
    }

    /// The unpacked bytes of the file at `path`, which messages call `name`.
    pub(super) fn read(&self, path: &Path, name: &Path, budget: &Budget) -> Result<Vec<u8>> {
        self.asked.borrow_mut().insert(key(path));
        match (self.get(path), &self.folder) {
            (Some(content), _) => unpack(Ok(content), name, budget),
            (None, Some(folder)) => read_bytes(&folder.join(path), name, budget),
            (None, None) => {
                let hint = self.hint_if_missing.unwrap_or("this session reads only the files that it was given");
                Err(Access::Read.failure(name, &io::ErrorKind::NotFound.into()).with_hint(hint))
            }
        }
    }

    /// Has `fill` write the file at `path`. If it fails, an old file stays as it was.
    pub(super) fn write(
        &mut self,
        path: &Path,
        name: &Path,
        existing: Existing,
        budget: &Budget,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        if path.file_name().is_none() {
            return Err(Access::Write.failure(name, &io::ErrorKind::IsADirectory.into()));
        }
        if self.get(path).is_some() {
            existing.allow_replacing(name)?;
        }
        let mut draft = Bounded { bytes: Vec::new(), name, budget };
        fill(&mut draft)?;
        self.insert(path, draft.bytes.into());
        Ok(())
    }
}

/// Bytes that may not outgrow the limit on a file's size.
struct Bounded<'a> {
    bytes: Vec<u8>,
    name: &'a Path,
    budget: &'a Budget,
}

impl Write for Bounded<'_> {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        check_size(self.bytes.len() + more.len(), self.name, self.budget).map_err(io::Error::other)?;
        self.bytes.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
