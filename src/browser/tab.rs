//! Serving the page's requests.
//!
//! A browser can stop a worker only by ending it, as it also does when stack or memory runs out. So each line leaves
//! a [`Memo`] with the page, from which a new worker is brought to the same state.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;
use std::time::Duration;

use super::lecturer::{FileKind, Lecturer};
use super::protocol::{Choice, CourseScript, Effect, Event, Halt, Manner, Memo, Port, Reply, Request, Status, Subject};
use super::provenance::{Fact, Provenance, Uses};
use super::screen::{Export, PageScreen, Purpose, Shown};
use super::sheet::OpenSheet;
use super::{queries, typing};
use crate::answer::{Format, OutputMode};
use crate::budget::{Host, Signals};
use crate::commands::LESSONS;
use crate::error::{Error, Result};
use crate::files::decode;
use crate::interpreter::{COURSE_NAMES, COURSE_SCRIPTS};
use crate::render::note_text;
use crate::session::{Fidelity, Outcome, Pause, ReaderPrompt, Runner, Screen, Session, Stream};
use crate::syntax::Input;
use crate::transcript::as_prose;
use crate::words::listed;

/// The session of one browser tab.
pub struct Tab {
    session: Session,
    port: Box<Port>,
    /// How the reader of the waiting replay was asked for a line.
    reader_prompt: Option<ReaderPrompt>,
    provenance: Provenance,
    sheet: Option<OpenSheet>,
}

impl Tab {
    /// `now` gives the time since any fixed moment, and `port` takes each event with the bytes beside it.
    pub fn new(now: fn() -> Duration, on_progress: fn(&str), port: impl Fn(&str, &[u8]) + 'static) -> Self {
        let mut session = Session::new();
        session.runner.mode = OutputMode::Text;
        session.runner.signals = Signals::on(Host { now, on_progress, threads: Some(std::num::NonZeroUsize::MIN) });
        session.files.borrow_mut().hint_if_missing = Some("drop the file on the page, or use the Files button");
        Self { session, port: Box::new(port), reader_prompt: None, provenance: Provenance::default(), sheet: None }
    }

    /// Serves a request, which has these bytes beside it.
    pub fn serve(&mut self, request: &[u8], bytes: &[u8]) {
        let request = serde_json::from_slice(request)
            .map_err(|error| Error::usage(format!("the page's request cannot be read: {error}")));
        let reply = request.and_then(|request| self.reply_to(request, bytes));
        let reply = reply.unwrap_or_else(|error| Reply::Failure { failure: error.in_one_sentence() });
        Event::Done { reply: &reply }.send(&self.port, &[]);
    }

    fn reply_to(&mut self, request: Request, bytes: &[u8]) -> Result<Reply> {
        let (files, signals) = (&self.session.files.clone(), &self.session.runner.signals.clone());
        let sheet = self.sheet.as_mut().ok_or_else(|| Error::usage("no sheet is open"));
        Ok(match request {
            Request::About => about(),
            Request::Enter { lines, columns, halts, manner } => {
                let memo = self.enter(&lines, columns, halts, manner);
                Reply::Entered { status: self.status(), memo }
            }
            Request::Abandon => {
                self.session.assembler.restart();
                Reply::Status(self.status())
            }
            Request::Restore { lines, memo } => {
                self.restore(&lines, memo);
                Reply::Status(self.status())
            }
            Request::Export { lines, statement, format } => Reply::Text(self.export(&lines, statement, &format)?),
            Request::File { name, is_users } => {
                self.add_file(name, bytes, is_users);
                Reply::Status(self.status())
            }
            Request::Decode => Reply::Text(decode(bytes.to_vec()).text),
            Request::Typing { before, after } => typing::assist(self.session.runner.listener(), &before, &after),
            Request::Transcript => Reply::Text(self.transcript()?),
            Request::Query { subject, text, query } => match subject {
                Subject::Sheet { student, part } => sheet?.query(&student, part, &query, &text)?,
                Subject::Practice => queries::of_practice(&mut self.session.runner, &query, &text)?,
                Subject::Editor { goal, course } => {
                    queries::of_editor(&mut self.session.runner, &goal, &course, &query, &text)?
                }
            },
            Request::Identify { name } => Reply::Kind(FileKind::of(&name, bytes)),
            Request::OpenSheet => {
                let (sheet, cover) = OpenSheet::open(bytes, signals.clone())?;
                self.sheet = Some(sheet);
                Reply::Cover(cover)
            }
            Request::Variant { student } => Reply::Variant(sheet?.variant(&student)?),
            Request::Show { student, part, columns } => {
                sheet?.show(&student, part, columns, &self.port)?;
                Reply::Nothing
            }
            Request::HandIn { student, answers } => sheet?.hand_in(&student, answers)?,
            Request::Recover => sheet?.recover(bytes)?,
            Request::Versions { stamps } => Reply::Renumberings(sheet?.renumberings(&stamps)),
            Request::Make { sheet, product, kind, student } => {
                Lecturer { files, sheet: &sheet, signals }.make(product, kind, &student, bytes)?
            }
            #[cfg(feature = "class")]
            Request::Mark { sheet, files: names, column, columns } => {
                Lecturer { files, sheet: &sheet, signals }.mark(&names, column.as_deref(), columns, &self.port)?
            }
        })
    }

    fn status(&mut self) -> Status {
        let usual = self.reader_prompt.map_or("> ", |reader_prompt| reader_prompt.prompt);
        Status {
            prompt: if self.session.assembler.is_waiting() { ">> " } else { usual },
            reminder: self.reader_prompt.map(|reader_prompt| reader_prompt.reminder),
            course: self.session.runner.state.memory.settings.course.name.to_string(),
            in_force: CourseScript::of(self.session.runner.listener()),
            signs: typing::line_signs(self.session.runner.listener().state.memory.settings.notation),
            practice: self
                .session
                .runner
                .practised()
                .map(|practised| (practised.runner.practice_seed, practised.number)),
        }
    }

    fn enter(&mut self, lines: &[String], columns: usize, halts: Vec<Halt>, manner: Manner) -> Option<Memo> {
        let Self { session, port, reader_prompt, .. } = self;
        let takes_lines = reader_prompt.is_some_and(|reader_prompt| reader_prompt.takes_lines);
        session.runner.practice_seed = manner.seed.into();
        let input = assemble(session, lines, manner).or_else(|| takes_lines.then(|| session.assembler.finish())?);
        if session.assembler.is_waiting() {
            return None;
        }
        let (before, memory) = (session.files.borrow().clone(), session.runner.state.memory.clone());
        let (logged, was_in_replay) = (session.runner.log.entries.len(), reader_prompt.is_some());
        before.take_asked();
        let mut screen = PageScreen::new(Purpose::Show(Shown::new(port, columns)), &halts, was_in_replay);
        let outcome = run(&mut session.runner, input, &mut screen);
        *reader_prompt = screen.reader_prompt.filter(|_| session.runner.waiting.is_some());

        let (files, name_of) = (session.files.borrow(), |path: &Path| path.to_string_lossy().into_owned());
        let (asked, mut uses) =
            (files.take_asked(), Uses { has_failed: matches!(outcome, Outcome::Failed(_)), ..Uses::default() });
        uses.reads.extend(asked.iter().map(|path| name_of(path)));
        for (path, content) in files.written_since(&before) {
            Event::File { name: &name_of(path) }.send(port, content);
            uses.writes.push(name_of(path));
        }
        let lacks_file = uses.has_failed && asked.iter().any(|path| files.get(path).is_none());
        drop(files);
        let mut entry = session.runner.log.entries.get_mut(logged);
        if let Some(entry) = entry.as_mut().filter(|_| lacks_file) {
            entry.fidelity = Fidelity::LacksFile;
        }
        let effect = match session.runner.state.memory.is_exactly_as(&memory) {
            false => Effect::Memory,
            true if was_in_replay || reader_prompt.is_some() => Effect::Replay,
            true => Effect::None,
        };
        let entry = entry.filter(|_| effect == Effect::None).cloned();
        self.trace(logged, uses.clone(), effect);
        let now = &self.session.runner.state.memory;
        let defines = if now.has_settings_of(&memory) { now.defined_since(&memory) } else { Vec::new() };
        Some(Memo { effect, halts, uses, entry, manner, defines })
    }

    fn restore(&mut self, lines: &[String], Memo { effect, halts, uses, entry, manner, .. }: Memo) {
        // A stored step is a whole statement, even if it ends in a `v`, as one from an earlier release may.
        let input = assemble(&mut self.session, lines, manner).or_else(|| self.session.assembler.finish());
        let runner = &mut self.session.runner;
        runner.practice_seed = manner.seed.into();
        let logged = runner.log.entries.len();
        if effect == Effect::None {
            runner.log.add_comments(&input.map_or_else(Vec::new, |input| input.comments));
            if let Some(entry) = entry {
                runner.log.push(entry);
            }
        } else {
            let mut screen = PageScreen::new(Purpose::Restore, &halts, self.reader_prompt.is_some());
            runner.ignores_timeout = true;
            run(runner, input, &mut screen);
            runner.ignores_timeout = false;
            self.reader_prompt = screen.reader_prompt.filter(|_| runner.waiting.is_some());
        }
        self.trace(logged, uses, effect);
    }

    /// Notes what a line has used. The log had this many entries before it.
    fn trace(&mut self, logged: usize, uses: Uses, effect: Effect) {
        let entries = &mut self.session.runner.log.entries;
        let entry = (logged < entries.len()).then_some(logged);
        self.provenance.add(Fact::Ran { entry, uses, changes_memory: effect == Effect::Memory }, entries);
    }

    /// The session is of no use afterwards.
    fn export(&mut self, lines: &[String], statement: usize, format: &str) -> Result<String> {
        let format = Format::ALL.into_iter().find(|known| known.name() == format);
        let format = format.ok_or_else(|| Error::usage("there is no such format"))?;
        let mut export = Export::new(statement, format, self.session.runner.signals.clone());
        let input = assemble(&mut self.session, lines, Manner::default());
        run(&mut self.session.runner, input, &mut PageScreen::new(Purpose::Export(&mut export), &[], false));
        export.finish().map_err(Error::usage)
    }

    fn add_file(&mut self, name: String, content: &[u8], is_users: bool) {
        self.session.add_file(&name, content);
        if is_users {
            let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(content);
            self.provenance.add(Fact::Given { name, hash }, &mut self.session.runner.log.entries);
        }
    }

    fn transcript(&self) -> Result<String> {
        let log = &self.session.runner.log;
        let needed: Vec<String> = self.provenance.needed_files().iter().map(|name| format!("{name:?}")).collect();
        let mut text = Vec::new();
        if !needed.is_empty() {
            text.extend(format!("This transcript needs {} beside it.\n\n", listed(needed, "and")).into_bytes());
        }
        log.write(&mut text, false).map_err(|error| Error::file(error.to_string()))?;
        let last_comments = self.session.assembler.comments().iter().map(|comment| format!("{}\n", as_prose(comment)));
        Ok(String::from_utf8_lossy(&text).into_owned() + &last_comments.collect::<String>())
    }
}

fn about() -> Reply {
    let choice = |(name, text): (&'static str, &'static str)| Choice {
        name,
        title: text.lines().next().unwrap_or("").trim_start_matches(['#', ' ']),
    };
    Reply::About {
        lessons: LESSONS.iter().copied().map(choice).collect(),
        courses: COURSE_NAMES.into_iter().zip(COURSE_SCRIPTS).map(choice).collect(),
    }
}

/// The statement that the last of these lines ends, if it ends one.
fn assemble(session: &mut Session, lines: &[String], manner: Manner) -> Option<Input> {
    if manner.is_answer {
        return Some(Input::alone(lines.join("\n")));
    }
    let atoms = session.runner.listener().atoms();
    lines.iter().fold(None, |_, line| session.assembler.push(line, atoms))
}

/// Runs a statement, or hands it to the replay that waits for one.
fn run(runner: &mut Runner, input: Option<Input>, screen: &mut PageScreen) -> Outcome {
    let mut outcome = Outcome::Done;
    if runner.waiting.is_some() {
        runner.resume(input.map_or(Pause::Next, |input| Pause::Try(format!("{}\n\n", input.text))), screen);
    } else if let Some(input) = input {
        outcome = runner.run(&input, None, screen);
    }
    if let Outcome::Quit = outcome {
        screen.show(Stream::Messages, &note_text("to leave, close the tab; the New button starts afresh")).ok();
    }
    runner.signals.reset();
    outcome
}
