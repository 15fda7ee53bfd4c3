//! Where the file names in commands lead.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tempfile::TempDir;

use super::{Existing, failure, read_text, write_file};
use crate::budget::Budget;
use crate::error::Result;

/// The folder that relative names start from, and the scratch folder that takes a transcript's writes.
#[derive(Clone, Default)]
pub struct Folder {
    base: PathBuf,
    scratch: Option<Rc<RefCell<Scratch>>>,
}

/// Stand-ins for the files that a transcript wrote. Their names are ours, so no name can lead outside.
#[derive(Default)]
struct Scratch {
    folder: Option<TempDir>,
    stand_ins: HashMap<PathBuf, PathBuf>,
}

impl Folder {
    /// The folder of the file `name`, for the commands in that file.
    pub fn beside(&self, name: &Path) -> Self {
        let base = self.resolve(name).parent().map(Path::to_owned).unwrap_or_default();
        Self { base, scratch: self.scratch.clone() }
    }

    /// The same folder, in which writing changes no real file.
    pub fn guarded(&self) -> Self {
        Self { base: self.base.clone(), scratch: Some(self.scratch.clone().unwrap_or_default()) }
    }

    pub fn read(&self, name: &Path, budget: &Budget) -> Result<String> {
        let path = self.resolve(name);
        let stand_in = self.scratch.as_ref().and_then(|scratch| scratch.borrow().stand_ins.get(&path).cloned());
        read_text(&stand_in.unwrap_or(path), name, budget)
    }

    pub fn write(
        &self,
        name: &Path,
        existing: Existing,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let path = self.resolve(name);
        let Some(scratch) = &self.scratch else {
            return write_file(&path, name, existing, fill);
        };
        let Scratch { folder, stand_ins } = &mut *scratch.borrow_mut();
        let folder = match folder {
            Some(folder) => folder,
            None => folder.insert(TempDir::new().map_err(|error| failure("write", name, &error))?),
        };
        let fresh = || folder.path().join(stand_ins.len().to_string());
        let stand_in = stand_ins.get(&path).cloned().unwrap_or_else(fresh);
        write_file(&stand_in, name, existing, fill)?;
        stand_ins.insert(path, stand_in);
        Ok(())
    }

    fn resolve(&self, name: &Path) -> PathBuf {
        match (name.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.base.join(name),
        }
    }
}
