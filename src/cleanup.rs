//! What a command has to take with it if the program is ended in its middle, when no destructor runs.

use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Temporary {
    File(PathBuf),
    Folder(PathBuf),
    ProcessGroup(u32),
}

impl Temporary {
    /// Removes it, if it is still there.
    pub fn remove(&self) {
        match self {
            Self::File(path) => drop(std::fs::remove_file(path)),
            Self::Folder(path) => drop(std::fs::remove_dir_all(path)),
            #[cfg(unix)]
            &Self::ProcessGroup(leader) => {
                use nix::sys::signal::{SIGKILL, killpg};
                killpg(nix::unistd::Pid::from_raw(leader.cast_signed()), SIGKILL).ok();
            }
            #[cfg(not(unix))]
            Self::ProcessGroup(_) => {}
        }
    }
}

/// The temporary things that exist now, oldest first.
#[derive(Clone, Debug, Default)]
pub struct Cleanup(Arc<Mutex<Vec<Temporary>>>);

/// Keeps a thing on the list until it is dropped.
pub struct Tracked(Cleanup, Temporary);

impl Cleanup {
    fn list(&self) -> MutexGuard<'_, Vec<Temporary>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a thing and lists it, with no moment between the two at which the program could end.
    pub fn track<T>(
        &self,
        make: impl FnOnce() -> io::Result<T>,
        describe: impl FnOnce(&T) -> Temporary,
    ) -> io::Result<(Tracked, T)> {
        let mut list = self.list();
        let made = make()?;
        let temporary = describe(&made);
        list.push(temporary.clone());
        Ok((Tracked(self.clone(), temporary), made))
    }

    /// A new folder among the system's temporary files.
    pub fn folder(&self) -> io::Result<(Tracked, tempfile::TempDir)> {
        self.track(tempfile::tempdir, |folder| Temporary::Folder(folder.path().to_owned()))
    }

    /// Does a short piece of work that must not be left half done.
    pub fn undisturbed<T>(&self, work: impl FnOnce() -> T) -> T {
        let _list = self.list();
        work()
    }

    /// Removes everything, for a program that is about to end. Any thread that uses the list afterwards waits for good.
    pub fn sweep(&self) {
        let list = self.list();
        for temporary in list.iter().rev() {
            temporary.remove();
        }
        std::mem::forget(list);
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        self.0.list().retain(|other| *other != self.1);
    }
}
