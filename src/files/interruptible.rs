//! Files that can keep a reader or a writer waiting, as a named pipe does. The waiting obeys the budget.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use crate::budget::Budget;

/// When the budget runs out, its error comes inside an [`io::Error`].
pub struct Interruptible<'a> {
    file: File,
    budget: &'a Budget,
}

impl<'a> Interruptible<'a> {
    pub fn open(path: &Path, options: &mut OpenOptions, budget: &'a Budget) -> io::Result<Self> {
        loop {
            if let Some(file) = system::open(path, options)? {
                return Ok(Self { file, budget });
            }
            budget.check().map_err(io::Error::other)?;
            std::thread::sleep(std::time::Duration::from_millis(PAUSE.into()));
        }
    }

    pub fn standard_input(budget: &'a Budget) -> io::Result<Self> {
        Ok(Self { file: system::standard_input()?, budget })
    }

    fn when_ready(
        &mut self,
        need: Need,
        mut transfer: impl FnMut(&mut File) -> io::Result<usize>,
    ) -> io::Result<usize> {
        loop {
            self.budget.check().map_err(io::Error::other)?;
            if system::wait(&self.file, need) {
                match transfer(&mut self.file) {
                    Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
                    done => return done,
                }
            }
        }
    }
}

impl Read for Interruptible<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.when_ready(Need::Input, |file| file.read(buffer))
    }
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.when_ready(Need::Room, |file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[derive(Clone, Copy)]
enum Need {
    Input,
    Room,
}

/// The milliseconds between two looks at the budget.
const PAUSE: u8 = 20;

#[cfg(unix)]
mod system {
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};

    use nix::poll::{PollFd, PollFlags, poll};

    use super::{File, Need, OpenOptions, PAUSE, Path, io};

    /// The file, or `None` for a named pipe that nobody reads yet.
    pub fn open(path: &Path, options: &mut OpenOptions) -> io::Result<Option<File>> {
        let is_pipe = || path.metadata().is_ok_and(|file| file.file_type().is_fifo());
        match options.custom_flags(nix::fcntl::OFlag::O_NONBLOCK.bits()).open(path) {
            Err(error) if error.raw_os_error() == Some(nix::Error::ENXIO as i32) && is_pipe() => Ok(None),
            opened => opened.map(Some),
        }
    }

    pub fn standard_input() -> io::Result<File> {
        io::stdin().as_fd().try_clone_to_owned().map(File::from)
    }

    /// Waits for one pause at most. Gives whether a transfer is worth trying.
    pub fn wait(file: &File, need: Need) -> bool {
        let event = match need {
            Need::Input => PollFlags::POLLIN,
            Need::Room => PollFlags::POLLOUT,
        };
        !matches!(poll(&mut [PollFd::new(file.as_fd(), event)], PAUSE), Ok(0) | Err(nix::Error::EINTR))
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Need, OpenOptions, Path, io};

    pub fn open(path: &Path, options: &mut OpenOptions) -> io::Result<Option<File>> {
        options.open(path).map(Some)
    }

    #[cfg(windows)]
    pub fn standard_input() -> io::Result<File> {
        std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned().map(File::from)
    }

    #[cfg(not(windows))]
    pub fn standard_input() -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn wait(_: &File, _: Need) -> bool {
        true
    }
}
