//! Where the file names in commands lead.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tempfile::TempDir;

use super::{Decoded, Existing, Packing, decode, failure, read_bytes, write_file};
use crate::budget::Budget;
use crate::cleanup::Tracked;
use crate::error::Result;

/// The folder that relative names start from, and the scratch folder that takes a transcript's writes.
#[derive(Clone, Default)]
pub struct Folder {
    base: PathBuf,
    scratch: Option<Rc<RefCell<Scratch>>>,
    /// Where a file is read from if it is not here.
    fallback: Option<Rc<Folder>>,
}

/// Stand-ins for the files that a transcript wrote. Their names are ours, so no name can lead outside.
#[derive(Default)]
struct Scratch {
    folder: Option<(Tracked, TempDir)>,
    stand_ins: HashMap<PathBuf, PathBuf>,
}

impl Folder {
    /// The user's own folder, from which the files of `other` can be read as well.
    pub fn current_or(other: Folder) -> Self {
        Self { fallback: Some(other.into()), ..Self::default() }
    }

    /// The folder of the file `name`, for the commands in that file.
    pub fn beside(&self, name: &Path) -> Self {
        let base = self.holder(name).resolve(name).parent().map(Path::to_owned).unwrap_or_default();
        Self { base, scratch: self.scratch.clone(), fallback: None }
    }

    /// The same folder, in which writing changes no real file.
    pub fn guarded(self) -> Self {
        Self { scratch: Some(self.scratch.unwrap_or_default()), ..self }
    }

    pub fn read(&self, name: &Path, budget: &Budget) -> Result<Decoded> {
        read_bytes(&self.holder(name).stored(name), name, budget).map(decode)
    }

    /// Has `fill` write the file `name`, which is packed if its name says so.
    pub fn write(
        &self,
        name: &Path,
        existing: Existing,
        budget: &Budget,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let (path, packing) = (self.resolve(name), Packing::of_name(name)?);
        let write = |path: &Path| write_file(path, name, existing, budget, |out| packing.pack(out, name, fill));
        let Some(scratch) = &self.scratch else { return write(&path) };
        let Scratch { folder, stand_ins } = &mut *scratch.borrow_mut();
        let (_, folder) = match folder {
            Some(folder) => folder,
            None => folder.insert(budget.cleanup().folder().map_err(|error| failure("write", name, &error))?),
        };
        let fresh = || folder.path().join(stand_ins.len().to_string());
        let stand_in = stand_ins.get(&path).cloned().unwrap_or_else(fresh);
        write(&stand_in)?;
        stand_ins.insert(path, stand_in);
        Ok(())
    }

    /// The folder from which `name` is read.
    fn holder(&self, name: &Path) -> &Folder {
        self.fallback.as_deref().filter(|_| !self.stored(name).exists()).unwrap_or(self)
    }

    /// The file `name`, or its stand-in.
    fn stored(&self, name: &Path) -> PathBuf {
        let path = self.resolve(name);
        self.scratch.as_ref().and_then(|scratch| scratch.borrow().stand_ins.get(&path).cloned()).unwrap_or(path)
    }

    /// The path that `name` stands for.
    pub fn resolve(&self, name: &Path) -> PathBuf {
        match (name.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.base.join(name),
        }
    }
}
