//! The prompt for other programs.

use std::cell::RefCell;
use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::reply::Reply;
use super::runner::{Outcome, Runner};
use super::screen::Capture;
use crate::answer::OutputMode;
use crate::budget::Signals;
use crate::files::{Folder, MemoryFiles};
use crate::interpreter::Settings;
use crate::render::Origin;
use crate::syntax::Assembler;

/// The prompt without a terminal: lines go in, replies come out, and definitions and settings last between them.
///
/// Its files are in memory. It reads none from disk unless it is given [a folder](Self::with_folder), and it never
/// writes one there. It stays on the thread that made it, and another can stop it by a [`CancelHandle`].
///
/// ```
/// use std::time::Duration;
///
/// use ponens::Session;
///
/// assert_eq!(Session::new().run("count queens(8)").to_string(), "92");
///
/// let mut session = Session::new().with_timeout(Duration::from_secs(10));
/// session.add_file("rules.txt", "rain ==> wet\nrain");
/// session.run("define rules := read(\"rules.txt\")").into_result()?;
/// assert_eq!(session.run("rules |= wet").text(), "valid");
///
/// session.run("allsat rules --out \"models.csv\"").into_result()?;
/// assert_eq!(session.file("models.csv").unwrap(), b"rain,wet\nT,T\n");
/// # Ok::<(), ponens::Error>(())
/// ```
pub struct Session {
    pub(crate) runner: Runner,
    pub(crate) assembler: Assembler,
    pub(crate) files: Rc<RefCell<MemoryFiles>>,
}

impl Session {
    /// A session with no definitions, no files and no time-out.
    pub fn new() -> Self {
        let files = Rc::<RefCell<MemoryFiles>>::default();
        let runner = Runner::new(Settings::default(), Folder::in_memory(files.clone()), OutputMode::Both);
        Self { runner, assembler: Assembler::default(), files }
    }

    /// Stops each command after this long, with an error of kind `Timeout`. Zero is no time-out, as at the prompt.
    /// The line `set timeout` changes it.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.runner.state.memory.settings.timeout = Some(timeout).filter(|timeout| !timeout.is_zero());
        self
    }

    /// Reads the files that are not in memory from disk, starting at this folder.
    ///
    /// The folder is no fence: a name such as `../a.txt` or `/a.txt` leads out of it.
    #[must_use]
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Self {
        self.files.borrow_mut().folder = Some(folder.into());
        self
    }

    /// Gives the session a file, in any encoding or packing that ponens reads. It replaces one of the same name.
    pub fn add_file(&mut self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        self.files.borrow_mut().insert(name.as_ref(), content.as_ref().into());
    }

    /// The content of a file that was added, or that a command wrote.
    pub fn file(&self, name: impl AsRef<Path>) -> Option<Vec<u8>> {
        self.files.borrow().get(name.as_ref()).map(<[u8]>::to_vec)
    }

    /// A handle by which another thread can stop this session's work.
    pub fn cancel_handle(&self) -> CancelHandle {
        CancelHandle(self.runner.signals.clone())
    }

    /// Runs a line, or the statements of several, up to `quit` or the first that fails.
    ///
    /// One that fails leaves the definitions and settings as they were. Files that a failed `load` has written stay.
    pub fn run(&mut self, text: &str) -> Reply {
        let (mut screen, mut outcome) = (Capture::default(), Outcome::Done);
        let mut rest = text;
        self.assembler.restart();
        while let Some(input) = self.assembler.take_statement(&mut rest, self.runner.atoms()) {
            outcome = match self.runner.run_unless_interrupted(Origin { input: &input, file: None }, &mut screen) {
                Outcome::Done => continue,
                Outcome::Failed(error) => Outcome::Failed(input.placed_in(text, error)),
                last => last,
            };
            break;
        }
        self.runner.signals.reset();
        Reply::new(screen, outcome)
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Session").finish_non_exhaustive()
    }
}

/// Stops the work of a [`Session`], from any thread.
///
/// ```
/// use ponens::{ErrorKind, Session};
///
/// let mut session = Session::new();
/// let handle = session.cancel_handle();
/// std::thread::spawn(move || handle.cancel());
/// let reply = session.run("sat? random-cnf(900, 4200, 1)");
/// assert_eq!(reply.error().unwrap().kind(), ErrorKind::Interrupted);
/// assert_eq!(session.run("count p | q").text(), "3");
/// ```
#[derive(Clone, Debug)]
pub struct CancelHandle(Signals);

impl CancelHandle {
    /// Ends the [`Session::run`] that is under way, or else the next one, with an error of kind `Interrupted`.
    pub fn cancel(&self) {
        self.0.interrupt();
    }
}
