//! Where the file names in commands lead.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use itertools::Itertools;
use tempfile::TempDir;

use super::{Access, Decoded, Existing, MemoryFiles, Packing, StudentFolder, decode, read_bytes, write_file};
use crate::budget::Budget;
use crate::cleanup::Tracked;
use crate::error::Result;

/// The folder that relative names start from, and where its files are kept.
#[derive(Clone, Default)]
pub struct Folder {
    base: PathBuf,
    store: Store,
    /// Where a file is read from if it is not here.
    fallback: Option<Rc<Folder>>,
    /// Where a course is looked for first.
    courses: Option<Rc<Folder>>,
    /// The student's folder that is being marked, which this is or is inside of.
    student: Option<Rc<StudentFolder>>,
}

#[derive(Clone, Default)]
enum Store {
    #[default]
    Disk,
    /// The disk, with a scratch folder that takes the writes.
    Guarded(Rc<RefCell<Scratch>>),
    /// The files that are read and written, and the user's own, of which those are a copy if they are guarded.
    Memory { files: Rc<RefCell<MemoryFiles>>, users: Rc<RefCell<MemoryFiles>> },
}

/// Stand-ins for the files that a transcript wrote. Their names are ours, so no name can lead outside.
#[derive(Default)]
struct Scratch {
    folder: Option<(Tracked, TempDir)>,
    stand_ins: HashMap<PathBuf, PathBuf>,
}

impl Folder {
    pub fn in_memory(files: Rc<RefCell<MemoryFiles>>) -> Self {
        Self { store: Store::Memory { users: files.clone(), files }, ..Self::default() }
    }

    /// The folder that the user started in.
    pub fn users(&self) -> Self {
        match &self.store {
            Store::Memory { users, .. } => Self::in_memory(users.clone()),
            Store::Disk | Store::Guarded(_) => Self::default(),
        }
    }

    /// The same folder, from which the files of `other` can be read as well.
    pub fn or(self, other: Folder) -> Self {
        Self { fallback: Some(other.into()), ..self }
    }

    /// A student's folder on disk. A course is the lecturer's, and so is taken from `lecturers` if it is there.
    pub fn students(path: &Path, student: Rc<StudentFolder>, lecturers: Folder) -> Self {
        Self { base: path.to_owned(), courses: Some(lecturers.into()), student: Some(student), ..Self::default() }
            .guarded()
    }

    /// Whether the file `name` is a student's answer that is being marked.
    pub fn is_students(&self, name: &Path) -> bool {
        self.student.as_ref().is_some_and(|student| student.inside(&self.stored(name)).is_some())
    }

    /// The folder from which the course `name` is read.
    pub fn holder_of_course(&self, name: &Path) -> &Folder {
        self.courses.as_deref().filter(|lecturers| lecturers.resolve(name).exists()).unwrap_or(self)
    }

    /// The folder of the file `name`, for the commands in that file.
    pub fn beside(&self, name: &Path) -> Self {
        let base = self.holder(name).resolve(name).parent().map(Path::to_owned).unwrap_or_default();
        Self { base, store: self.store.clone(), fallback: None, courses: None, student: self.student.clone() }
    }

    /// The same folder, in which writing changes none of the user's files.
    pub fn guarded(self) -> Self {
        let store = match self.store {
            Store::Disk => Store::Guarded(Rc::default()),
            Store::Memory { files, users } => Store::Memory { files: Rc::new(RefCell::clone(&files)), users },
            guarded @ Store::Guarded(_) => guarded,
        };
        Self { store, ..self }
    }

    pub fn read(&self, name: &Path, budget: &Budget) -> Result<Decoded> {
        let holder = self.holder(name);
        let path = match &holder.student {
            Some(student) => student.find(&holder.stored(name), name)?,
            None => holder.stored(name),
        };
        let bytes = match &holder.store {
            Store::Memory { files, .. } => files.borrow().read(&path, name, budget)?,
            Store::Disk | Store::Guarded(_) => read_bytes(&path, name, budget)?,
        };
        Ok(decode(bytes))
    }

    /// Whether there is a file of this name, be it readable or not.
    pub fn has_file(&self, name: &Path) -> bool {
        let holder = self.holder(name);
        match &holder.store {
            Store::Memory { files, .. } => files.borrow().get(&holder.stored(name)).is_some(),
            Store::Disk | Store::Guarded(_) => holder.stored(name).is_file(),
        }
    }

    /// The names in the folder `name`, sorted and without the hidden ones. A folder's ends in a slash.
    pub fn list(&self, name: &Path) -> Result<Vec<String>> {
        Ok(self.list_all(name)?.into_iter().filter(|name| !name.starts_with('.')).collect())
    }

    /// The same with the hidden ones.
    pub fn list_all(&self, name: &Path) -> Result<Vec<String>> {
        let path = self.resolve(name);
        let (mut names, on_disk) = match &self.store {
            Store::Memory { files, .. } => {
                (files.borrow().names_in(&path), files.borrow().folder.as_ref().map(|base| base.join(&path)))
            }
            Store::Disk | Store::Guarded(_) => (Vec::new(), Some(path)),
        };
        if let Some(folder) = on_disk {
            let entries = folder.read_dir().map_err(|error| Access::Read.failure(name, &error))?;
            let slash = |path: PathBuf| if path.is_dir() { "/" } else { "" };
            names.extend(
                entries.flatten().map(|entry| format!("{}{}", entry.file_name().display(), slash(entry.path()))),
            );
        }
        Ok(names.into_iter().sorted().dedup().collect())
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
        let fill = |out: &mut dyn Write| packing.pack(out, name, fill);
        let scratch = match &self.store {
            Store::Disk => return write_file(&path, name, existing, budget, fill),
            Store::Memory { files, .. } => return files.borrow_mut().write(&path, name, existing, budget, fill),
            Store::Guarded(scratch) => scratch,
        };
        let Scratch { folder, stand_ins } = &mut *scratch.borrow_mut();
        let (_, folder) = match folder {
            Some(folder) => folder,
            None => folder.insert(budget.cleanup().folder().map_err(|error| Access::Write.failure(name, &error))?),
        };
        let fresh = || folder.path().join(stand_ins.len().to_string());
        let stand_in = stand_ins.get(&path).cloned().unwrap_or_else(fresh);
        write_file(&stand_in, name, existing, budget, fill)?;
        stand_ins.insert(path, stand_in);
        Ok(())
    }

    /// The folder from which `name` is read.
    fn holder(&self, name: &Path) -> &Folder {
        let is_here = || match &self.store {
            Store::Memory { files, .. } => files.borrow().get(&self.stored(name)).is_some(),
            Store::Disk | Store::Guarded(_) => self.stored(name).exists(),
        };
        self.fallback.as_deref().filter(|_| !is_here()).unwrap_or(self)
    }

    /// The file `name`, or its stand-in.
    fn stored(&self, name: &Path) -> PathBuf {
        let path = self.resolve(name);
        match &self.store {
            Store::Guarded(scratch) => scratch.borrow().stand_ins.get(&path).cloned().unwrap_or(path),
            Store::Disk | Store::Memory { .. } => path,
        }
    }

    /// The path that `name` stands for.
    pub fn resolve(&self, name: &Path) -> PathBuf {
        match (name.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.base.join(name),
        }
    }
}
