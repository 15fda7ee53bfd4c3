//! Courses: scripts of settings and laws, which take effect whole or not at all.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;

use super::call::Call;
use super::dispatch::Interpreter;
use super::options::choose;
use super::settings::Settings;
use super::state::State;
use super::table::CommandTable;
use crate::answer::Medium;
use crate::budget::Budget;
use crate::error::{Error, Result, Span};
use crate::files::Folder;
use crate::proof::laws::{Lawbook, Laws};
use crate::syntax::{Input, looks_like_file, statements};
use crate::words::listed;

macro_rules! courses {
    ($($name:literal),*) => {
        pub const COURSE_NAMES: [&str; [$($name),*].len()] = [$($name),*];
        /// The script of each. Its first line is a comment that says what it is.
        pub const COURSE_SCRIPTS: [&str; COURSE_NAMES.len()] = [$(include_str!(concat!("../../courses/", $name, ".txt"))),*];
    };
}

courses!("standard", "forallx", "huth-ryan", "rosen", "hurley", "digital");

/// The standard course's place. Its laws stand behind those of every other.
const STANDARD: usize = 0;

/// How many courses may start from one another.
const DEEPEST: usize = 8;

/// The course that was set last.
#[derive(Clone)]
pub struct Course {
    pub name: Rc<str>,
    /// Statements that set it up again, and need no file.
    pub lines: Rc<[Rc<str>]>,
}

impl Default for Course {
    fn default() -> Self {
        Self { name: COURSE_NAMES[STANDARD].into(), lines: Rc::new([]) }
    }
}

/// What the script of a course is run with.
pub struct CourseReader<'a> {
    pub table: &'static CommandTable,
    pub budget: &'a Budget,
    pub folder: &'a Folder,
    pub notes: &'a mut Vec<String>,
    /// How many courses this one is inside.
    pub depth: usize,
}

impl CourseReader<'_> {
    /// What the course in a file makes of these settings.
    pub fn read(self, name: &Path, settings: Settings) -> Result<Settings> {
        if self.depth >= DEEPEST {
            return Err(Error::limit(format!("courses start from each other past the limit of {DEEPEST} levels"))
                .with_hint("does a course start from itself?"));
        }
        let shown = name.to_string_lossy();
        let script = self.folder.read(name, self.budget)?.noted(&shown, self.notes);
        if statements(&script).next().is_none() {
            self.notes.push(format!("\"{shown}\" sets nothing"));
        }
        CourseReader { folder: &self.folder.beside(name), ..self }.run(&shown, &script, settings)
    }

    fn run(self, name: &str, script: &str, settings: Settings) -> Result<Settings> {
        let mut state = State::default();
        (state.memory.settings, state.memory.course_depth) = (settings, self.depth + 1);
        let mut lines = Vec::new();
        for (index, input) in statements(script).enumerate() {
            let base = state.memory.settings.course.lines.clone();
            let in_script = |error: Error| {
                let (line, column) = input.line_and_column(&error);
                if self.depth > 1 { error.unplaced() } else { error.within(&format!("{name}:{line}:{column}")) }
            };
            let notes = self.execute(&mut state, &input).map_err(in_script)?;
            match &state.memory.settings.course.lines {
                same if Rc::ptr_eq(same, &base) => lines.push(input.text.clone()),
                other if index == 0 => lines.extend_from_slice(other),
                _ => {
                    let error = Error::usage("this would undo the lines above it");
                    return Err(in_script(error.with_hint("a course can start from another in its first line")));
                }
            }
            self.notes.extend(notes.into_iter().map(|note| format!("{name}:{}: {note}", input.line)));
        }
        Ok(Settings { course: Course { name: name.into(), lines: lines.into() }, ..state.memory.settings })
    }

    /// Runs one statement, and gives its notes.
    fn execute(&self, state: &mut State, input: &Input) -> Result<Vec<String>> {
        let Self { table, budget, folder, .. } = *self;
        let command = table.recognise(&input.text, Span::new(0, input.text.len()))?;
        if !command.is_some_and(|(command, _)| command.is_for_courses) {
            let allowed = table.commands().filter(|command| command.is_for_courses);
            let allowed = listed(allowed.map(|command| format!("`{}`", command.name)), "and");
            return Err(Error::usage(format!("a course has only {allowed} lines")).with_hint("`load` runs any script"));
        }
        Ok(Interpreter { table, state, budget, folder }.execute(&input.text, Medium::Text)?.notes)
    }
}

impl Call<'_> {
    /// Replaces all settings but the limits by those of a built-in course, or else of the course in a file.
    pub(super) fn take_course(&mut self, name: &str) -> Result<()> {
        let Settings { timeout, limits, solver, .. } = self.memory.settings.clone();
        let plain = Settings { timeout, limits, solver, ..Settings::default() };
        let (budget, folder, depth) = (self.context.budget, self.context.folder, self.memory.course_depth);
        let reader = CourseReader { table: self.table, budget, folder, notes: self.context.notes, depth };
        self.memory.settings = match choose("course", name, &COURSE_NAMES) {
            Ok(place) => {
                let (name, script) = (COURSE_NAMES[place], if place == STANDARD { "" } else { COURSE_SCRIPTS[place] });
                let course = Course { name: name.into(), lines: Rc::new([self.source.clone()]) };
                // The user's limits are not for our own scripts.
                Settings { course, ..CourseReader { budget: &Budget::default(), ..reader }.run(name, script, plain)? }
            }
            Err(unknown) if !looks_like_file(name) && folder.read(Path::new(name), budget).is_err() => {
                return Err(unknown);
            }
            Err(_) => reader.read(Path::new(name), plain)?,
        };
        Ok(())
    }

    /// The course's laws, and the standard ones.
    pub fn lawbook(&self) -> Result<Lawbook> {
        thread_local! {
            static LAWS: OnceCell<Result<Laws>> = const { OnceCell::new() };
        }
        let read = || {
            let (budget, folder) = (&Budget::default(), self.context.folder);
            let reader = CourseReader { table: self.table, budget, folder, notes: &mut Vec::new(), depth: 0 };
            Ok(reader.run(COURSE_NAMES[STANDARD], COURSE_SCRIPTS[STANDARD], Settings::default())?.laws)
        };
        Ok(Lawbook::new(&self.memory.settings.laws, &LAWS.with(|laws| laws.get_or_init(read).clone())?))
    }
}
