//! Serving the page's requests.
//!
//! A browser can stop a worker only by ending it, as it also does when stack or memory runs out. So each line leaves
//! a [`Memo`] with the page, from which a new worker is brought to the same state.

use std::collections::BTreeSet;
use std::time::Duration;

use super::protocol::{Choice, Effect, Event, Halt, Memo, Port, Reply, Request, Status};
use super::screen::{Export, PageScreen, Purpose, Shown};
use super::{editor, typing};
use crate::answer::{Format, Medium};
use crate::budget::{Host, Signals};
use crate::commands::LESSONS;
use crate::error::Error;
use crate::files::decode;
use crate::interpreter::{COURSE_NAMES, COURSE_SCRIPTS};
use crate::render::{Origin, error_text, note_text};
use crate::session::{Fidelity, Invitation, Outcome, Pause, Runner, Screen, Session, Stream};
use crate::syntax::Input;
use crate::text::Text;
use crate::transcript::as_prose;
use crate::words::listed;

/// The session of one browser tab.
pub struct Tab {
    session: Session,
    port: Box<Port>,
    /// How the reader of the waiting replay was asked for a line.
    invitation: Option<Invitation>,
    /// The names of the files that the user has given.
    given: BTreeSet<String>,
}

impl Halt {
    /// What is said in place of "interrupted".
    fn report(self) -> Option<Text> {
        let (message, hint) = match self {
            Halt::Stop => return None,
            Halt::Stack => ("this goes too deep for a browser's stack", "try fewer brackets or atoms"),
            Halt::Memory => ("this needs more memory than the page has", "try a smaller size"),
            Halt::Fault => ("ponens has failed on this line", "please report the line"),
        };
        let instead = if matches!(self, Halt::Fault) { "" } else { ", or the ponens program" };
        let error = Error::limit(message).with_hint(format!("{hint}{instead}; your definitions are kept"));
        Some(error_text(&error, Origin { input: &Input::alone(""), file: None }, None))
    }
}

impl Tab {
    /// `now` gives the time since any fixed moment, and `port` takes each event with the bytes beside it.
    pub fn new(now: fn() -> Duration, on_progress: fn(&str), port: impl Fn(&str, &[u8]) + 'static) -> Self {
        let mut session = Session::new();
        session.runner.medium = Medium::Text;
        session.runner.signals = Signals::on(Host { now, on_progress });
        session.files.borrow_mut().hint_if_missing = Some("drop the file on the page, or use the Files button");
        Self { session, port: Box::new(port), invitation: None, given: BTreeSet::new() }
    }

    /// Serves a request, which has these bytes beside it.
    pub fn serve(&mut self, request: &[u8], bytes: &[u8]) {
        let reply = match serde_json::from_slice(request) {
            Ok(request) => self.reply_to(request, bytes),
            Err(error) => Reply::Failure { failure: format!("the page's request cannot be read: {error}") },
        };
        Event::Done { reply }.send(&self.port, &[]);
    }

    fn reply_to(&mut self, request: Request, bytes: &[u8]) -> Reply {
        match request {
            Request::About => about(),
            Request::Enter { lines, columns, halt } => {
                let memo = self.enter(&lines, columns, halt);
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
            Request::Export { lines, statement, format } => {
                self.export(&lines, statement, &format).map_or_else(|failure| Reply::Failure { failure }, Reply::Text)
            }
            Request::File { name, is_users } => {
                self.add_file(name, bytes, is_users);
                Reply::Status(self.status())
            }
            Request::Decode => Reply::Text(decode(bytes.to_vec()).text),
            Request::Typing { before, after } => typing::assist(self.listener(), &before, &after),
            Request::Verify { text, exercise } => editor::verify(&mut self.session, &text, &exercise),
            Request::Transcript => Reply::Text(self.transcript()),
        }
    }

    /// The runner that the next line goes to.
    fn listener(&self) -> &Runner {
        let mut runner = &self.session.runner;
        while let Some(replay) = &runner.waiting {
            runner = &replay.runner;
        }
        runner
    }

    fn status(&self) -> Status {
        let settings = &self.listener().state.memory.settings;
        let usual = self.invitation.map_or("> ", |invitation| invitation.prompt);
        Status {
            prompt: if self.session.assembler.is_waiting() { ">> " } else { usual },
            reminder: self.invitation.map(|invitation| invitation.reminder),
            course: settings.course.name.to_string(),
            signs: typing::signs(settings.notation),
        }
    }

    fn enter(&mut self, lines: &[String], columns: usize, halt: Option<Halt>) -> Option<Memo> {
        let Self { session, port, invitation, .. } = self;
        let input = assemble(session, lines);
        if session.assembler.is_waiting() {
            return None;
        }
        let (files, memory) = (session.files.borrow().clone(), session.runner.state.memory.clone());
        let (logged, was_in_replay) = (session.runner.log.entries.len(), invitation.is_some());
        let mut screen = PageScreen::new(Purpose::Show(Shown::new(port, columns, halt.and_then(Halt::report))));
        *invitation = run(&mut session.runner, input, halt.is_some(), &mut screen);
        for (name, content) in session.files.borrow().written_since(&files) {
            Event::File { name: &name.to_string_lossy() }.send(port, content);
        }
        let effect = match session.runner.state.memory.is_exactly_as(&memory) {
            false => Effect::Memory,
            true if was_in_replay || invitation.is_some() => Effect::Replay,
            true => Effect::None,
        };
        let entry = session.runner.log.entries.get(logged).filter(|_| effect != Effect::Memory).cloned();
        Some(Memo { effect, is_halted: halt.is_some(), entry })
    }

    fn restore(&mut self, lines: &[String], Memo { effect, is_halted, entry }: Memo) {
        let (input, runner) = (assemble(&mut self.session, lines), &mut self.session.runner);
        if effect == Effect::None {
            runner.log.add_comments(&input.map_or_else(Vec::new, |input| input.comments));
            if let Some(entry) = entry {
                runner.log.push(entry);
            }
            return;
        }
        runner.is_patient = true;
        self.invitation = run(runner, input, is_halted, &mut PageScreen::new(Purpose::Restore));
        runner.is_patient = false;
    }

    fn export(&mut self, lines: &[String], statement: usize, format: &str) -> Result<String, String> {
        let format = Format::ALL.into_iter().find(|known| known.name() == format).ok_or("there is no such format")?;
        let export = Export::new(statement, format, self.session.runner.signals.clone());
        let mut screen = PageScreen::new(Purpose::Export(export));
        let input = assemble(&mut self.session, lines);
        self.invitation = run(&mut self.session.runner, input, false, &mut screen);
        if let Purpose::Export(export) = screen.purpose { export.finish() } else { Err(String::new()) }
    }

    fn add_file(&mut self, name: String, content: &[u8], is_users: bool) {
        if is_users && self.session.file(&name).is_some_and(|old| old != content) {
            let readers = self.session.runner.log.entries.iter_mut().filter(|entry| entry.input.contains(&name));
            for entry in readers.filter(|entry| entry.fidelity == Fidelity::Exact) {
                entry.fidelity = Fidelity::Local;
            }
        }
        self.session.add_file(&name, content);
        self.given.extend(is_users.then_some(name));
    }

    fn transcript(&self) -> String {
        let log = &self.session.runner.log;
        let is_read = |name: &&String| log.entries.iter().any(|entry| entry.input.contains(*name));
        let needed: Vec<String> = self.given.iter().filter(is_read).map(|name| format!("{name:?}")).collect();
        let mut text = Vec::new();
        if !needed.is_empty() {
            let remark = format!("This transcript needs {} beside it.", listed(needed, "and"));
            text.extend(format!("{}\n\n", as_prose(&remark)).into_bytes());
        }
        // Memory takes whatever is written to it.
        log.write(&mut text, false).ok();
        String::from_utf8_lossy(&text).into_owned()
    }
}

fn about() -> Reply {
    let choice = |(name, text): (&'static str, &'static str)| Choice {
        name,
        title: text.lines().next().unwrap_or("").trim_start_matches(['#', ' ']),
    };
    Reply::About {
        version: env!("CARGO_PKG_VERSION"),
        lessons: LESSONS.iter().copied().map(choice).collect(),
        courses: COURSE_NAMES.into_iter().zip(COURSE_SCRIPTS).map(choice).collect(),
    }
}

/// The statement that the last of these lines ends, if it ends one.
fn assemble(session: &mut Session, lines: &[String]) -> Option<Input> {
    lines.iter().fold(None, |_, line| session.assembler.push(line))
}

/// Runs a statement, or hands it to the replay that waits for one. Gives how the reader is then asked for a line.
fn run(runner: &mut Runner, input: Option<Input>, is_halted: bool, screen: &mut PageScreen) -> Option<Invitation> {
    if is_halted {
        runner.signals.interrupt();
    }
    let logged = runner.log.entries.len();
    if runner.waiting.is_some() {
        runner.resume(input.map_or(Pause::Next, |input| Pause::Try(format!("{}\n\n", input.text))), screen);
    } else if let Some(input) = input
        && let Outcome::Quit = runner.run_unless_interrupted(Origin { input: &input, file: None }, screen)
    {
        screen.show(Stream::Messages, &note_text("to leave, close the tab; the New button starts afresh")).ok();
    }
    runner.signals.reset();
    if runner.signals.take_is_local()
        && let Some(entry) = runner.log.entries.get_mut(logged).filter(|entry| entry.fidelity == Fidelity::Exact)
    {
        entry.fidelity = Fidelity::Local;
    }
    screen.invitation.filter(|_| runner.waiting.is_some())
}
