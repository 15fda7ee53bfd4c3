//! Marking a class's hand-ins by a sheet, on all cores.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::outputs::{Output, Written, write_feedback};
use super::{gather, progress_bar};
use crate::answer::{Block, OutputOptions};
use crate::cli::flags::MarkFlags;
use crate::cli::report;
use crate::cli::sheet::{SheetSession, open_sheet};
use crate::error::{Error, Result};
use crate::files::Decoded;
use crate::render::note_text;
use crate::repl::Terminal;
use crate::session::{Runner, Screen, Stream};
use crate::sheet::class::{Class, Outcome, Submission, submissions};
use crate::sheet::{Poser, SheetFile};

/// Each thread gets as much stack as a program's first one usually has.
const STACK: usize = 8 << 20;

/// Gives whether the marking was done, whatever the marks.
pub fn mark(text: &Decoded, flags: &MarkFlags, host: &mut Runner, terminal: &mut Terminal) -> io::Result<bool> {
    let mut written = Written::default();
    terminal.working(Some(&host.signals));
    let marked = mark_class(text, flags, host, &mut written.notes);
    terminal.working(None);
    let (mut class, output) = match marked {
        Ok(marked) => marked,
        Err(error) => return Ok(report(&error, host.mode, terminal)),
    };
    // The limits on time and length are lifted, so that the marks of a large class are written in full.
    let settings = &mut host.state.memory.settings;
    (settings.timeout, settings.limits.characters) = (None, usize::MAX);
    // The files come first, since nobody may read the output to its end.
    let mut outcome = flags.out.as_ref().map_or(Ok(()), |file| output.write(&mut class, file, host, &mut written));
    if let (Some(folder), Ok(())) = (&flags.feedback, &outcome) {
        outcome = write_feedback(&class, folder, &mut written);
    }
    if host.mode.has_json() {
        terminal.show(Stream::Json, &class.json().into())?;
    } else {
        let mut blocks = overview(&class, flags.out.is_none());
        blocks.extend(written.lines.into_iter().map(|line| Block::Line(line.into())));
        let options = OutputOptions { limit: usize::MAX, ..OutputOptions::default() };
        match host.written(&blocks, &options, terminal.size(Stream::Output), &host.budget()) {
            Ok(text) => terminal.show(Stream::Output, &text)?,
            Err(error) => outcome = outcome.and(Err(error)),
        }
    }
    let notes = written.notes.into_iter().chain(class.notes());
    terminal.show(Stream::Messages, &notes.map(|note| note_text(&note)).collect())?;
    Ok(outcome.map_or_else(|error| report(&error, host.mode, terminal), |()| true))
}

/// What the screen shows: one hand-in's feedback, or a class's marks and what it got wrong.
fn overview(class: &Class, has_table: bool) -> Vec<Block> {
    if let [only @ Outcome { marks: Ok(marks), .. }] = &class.outcomes[..] {
        return class.feedback(only, marks).lines().map(|line| Block::Line(line.into())).collect();
    }
    let grid = Some(class.grid()).filter(|grid| has_table && !grid.rows.is_empty());
    grid.map(Block::Grid).into_iter().chain(class.summary()).collect()
}

fn mark_class(text: &Decoded, flags: &MarkFlags, host: &Runner, notes: &mut Vec<String>) -> Result<(Class, Output)> {
    let session = SheetSession::of(host);
    let poser = open_sheet(text, &flags.sheet, &session)?;
    notes.extend(poser.warnings.iter().cloned());
    let output = Output::prepare(flags, &poser.file.plain_title(), host)?;
    host.signals.set_progress("reading the files".into());
    let submissions = submissions(gather::uploads(flags, &|| poser.budget())?);
    let outcomes = mark_all(&submissions, &poser.file, &session, host.budget().threads().get())?;
    Ok((Class::new(&poser, outcomes), output))
}

/// Each thread sets the sheet for itself, and then takes the next submission until none is left.
fn mark_all(all: &[Submission], file: &Arc<SheetFile>, session: &SheetSession, threads: usize) -> Result<Vec<Outcome>> {
    let next = AtomicUsize::new(0);
    let work = || -> Result<Vec<(usize, Outcome)>> {
        let (mut poser, mut done) = (Poser::new(file.clone(), session.runner(&file.name))?, Vec::new());
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(submission) = all.get(index)
        {
            session.signals.set_progress(progress_bar(index, all.len()));
            done.push((index, Outcome::of(submission, &mut poser)?));
        }
        Ok(done)
    };
    let done: Vec<(usize, Outcome)> = std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let spawn = |_| std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).ok();
        let others = (1..threads.min(all.len())).filter_map(spawn).collect_vec();
        let own = work();
        let others =
            others.into_iter().map(|thread| thread.join().unwrap_or_else(|_| Err(Error::unchecked("a hand-in"))));
        others.collect_vec().into_iter().chain([own]).flatten_ok().try_collect()
    })?;
    Ok(done.into_iter().sorted_by_key(|(index, _)| *index).map(|(_, outcome)| outcome).collect())
}
