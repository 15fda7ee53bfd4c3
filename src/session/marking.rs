//! Running a lecturer's script on one student's work. Every line is run, whatever came of those before it.

use std::path::Path;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::runner::{Outcome, Runner};
use super::screen::Capture;
use crate::answer::Medium;
use crate::commands::TABLE;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::files::Folder;
use crate::grammar::{Rule, is_exactly};
use crate::render::Origin;
use crate::syntax::{Input, Lexeme, lexemes, statements, unquote};
use crate::words::sanitized;

/// The most characters of a reason.
const LONGEST: usize = 4000;

/// What a line of the script is to those after it.
enum Part {
    Assertion,
    /// It gives this name its meaning.
    Definition(String),
    /// It sets what all later lines are judged by.
    Setting,
    /// It may define any name.
    Load,
    Other,
}

pub struct Sheet(Vec<(Input, Part)>);

/// What came of one assertion.
pub struct Verdict {
    /// Its line in the script.
    pub line: usize,
    /// Why it failed, if it did.
    pub reason: Option<String>,
}

/// What came of one folder.
pub struct Marks {
    pub verdicts: Vec<Verdict>,
    /// The errors of the script's lines, assertions among them, with the number of each.
    pub errors: Vec<(usize, String)>,
}

fn pieces(text: &str, wanted: Lexeme) -> impl Iterator<Item = &str> {
    lexemes(text).filter(move |(lexeme, _)| *lexeme == wanted).map(|(_, range)| &text[range])
}

/// Whether a line may be `F = ...` or `F(A,B) = ...`.
fn is_equation(text: &str) -> bool {
    text.split_once('=')
        .is_some_and(|(name, rest)| is_exactly(Rule::signature, name.trim()) && !rest.starts_with(['=', '>']))
}

fn files(text: &str) -> impl Iterator<Item = String> {
    pieces(text, Lexeme::Quoted { closed: true }).map(unquote)
}

impl Sheet {
    pub fn new(script: &str) -> Self {
        let part = |input: Input| {
            let command = TABLE.recognise(&input.text, Span::new(0, input.text.len())).ok().flatten();
            let word = |place: usize| pieces(&input.text, Lexeme::Word).nth(place).map(str::to_owned);
            let part = match command.map(|(command, _)| command) {
                Some(command) if command.is_for_courses => Part::Setting,
                Some(command) if command.name == "assert" => Part::Assertion,
                Some(command) if command.name == "load" => Part::Load,
                Some(command) if command.name == "define" => word(1).map_or(Part::Other, Part::Definition),
                None if is_equation(&input.text) => word(0).map_or(Part::Other, Part::Definition),
                _ => Part::Other,
            };
            (input, part)
        };
        Self(statements(script).map(part).collect())
    }

    /// A title for each assertion: the file that it reads, if no other reads that one first, or else its line.
    pub fn titles(&self) -> Vec<String> {
        let assertions = self.0.iter().filter(|(_, part)| matches!(part, Part::Assertion));
        let named = assertions.map(|(input, _)| (files(&input.text).next(), input.line)).collect_vec();
        let counts = named.iter().counts_by(|(file, _)| file);
        let title = |(file, line): &(Option<String>, usize)| {
            file.clone().filter(|_| counts[file] == 1).unwrap_or(format!("line {line}"))
        };
        named.iter().map(title).collect()
    }

    /// Runs the script in `folder`, with the settings of `host`. Only an interrupt is an error.
    pub fn mark(&self, host: &Runner, folder: &Path) -> Result<Marks> {
        let settings = host.state.memory.settings.clone();
        let mut runner = Runner::new(settings, Folder::students(folder, host.folder.clone()), Medium::Text);
        runner.signals = host.signals.with_own_progress();
        // A name whose definition failed would be read as an atom, and might pass. So what rests on a failure fails.
        let mut undefined = FxHashMap::<&str, String>::default();
        let mut unset = (!folder.is_dir()).then(|| {
            if folder.exists() { "this is a file, not a folder" } else { "there is no such folder" }.to_owned()
        });
        let mut unloaded = None;
        let mut marks = Marks { verdicts: Vec::new(), errors: Vec::new() };
        for (input, part) in &self.0 {
            let body =
                if let Part::Definition(_) = part { input.text.split_once('=').map(|(_, body)| body) } else { None };
            let inherited = pieces(body.unwrap_or(&input.text), Lexeme::Word).find_map(|word| undefined.get(word));
            let inherited =
                unset.as_ref().or(inherited).or(unloaded.as_ref().filter(|_| files(&input.text).next().is_none()));
            let reason = match (inherited, part) {
                (Some(reason), Part::Assertion | Part::Definition(_)) => Some(reason.clone()),
                _ => failure(&mut runner, input, &mut marks.errors)?
                    .map(|reason| reason + &near_miss(folder, input).unwrap_or_default()),
            };
            let cause = reason.as_ref().map(|reason| format!("line {} of the script failed: {reason}", input.line));
            match (part, inherited.cloned().or(cause)) {
                (Part::Assertion, _) => marks.verdicts.push(Verdict { line: input.line, reason }),
                (Part::Definition(name), Some(cause)) => drop(undefined.insert(name, cause)),
                (Part::Definition(name), None) => drop(undefined.remove(&**name)),
                (Part::Setting, cause) if reason.is_some() => unset = cause,
                (Part::Load, cause) if reason.is_some() => unloaded = cause,
                _ => {}
            }
        }
        Ok(marks)
    }
}

/// Words for a file that is named almost as one that a statement wants and the folder lacks, as `1.TXT` or `1.txt.txt` is.
fn near_miss(folder: &Path, input: &Input) -> Option<String> {
    let stem = |name: &str| name.split('.').next().unwrap_or("").trim().to_lowercase();
    let missing = files(&input.text).find(|name| !folder.join(name).exists())?;
    let names = folder.read_dir().ok()?.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
    let near = names.filter(|name| stem(name) == stem(&missing) && !stem(name).is_empty()).min()?;
    Some(format!("; the folder has \"{}\"", sanitized(&near)))
}

/// Runs a statement, and gives why it failed in words for the student.
fn failure(runner: &mut Runner, input: &Input, errors: &mut Vec<(usize, String)>) -> Result<Option<String>> {
    let mut screen = Capture::default();
    let Outcome::Failed(error) = runner.run_unless_interrupted(Origin { input, file: None }, &mut screen) else {
        return Ok(None);
    };
    let shown = screen.text.as_str().lines().take_while(|line| !line.starts_with("error:")).collect_vec();
    let reason = match error.kind() {
        ErrorKind::Interrupted => return Err(Error::new(ErrorKind::Interrupted, "interrupted")),
        ErrorKind::Assertion if !shown.is_empty() => {
            let (notes, answer): (Vec<&str>, Vec<&str>) = shown.iter().partition(|line| line.starts_with("note:"));
            answer.iter().chain(&notes).map(|line| sanitized(line.trim())).join("\n")
        }
        kind => {
            errors.push((input.line, error.to_string()));
            // The hint for a limit is about the script.
            let hint = error.hint().filter(|_| !matches!(kind, ErrorKind::Limit | ErrorKind::Timeout));
            sanitized(&std::iter::once(&*error.to_string()).chain(hint).join("; ")).into_owned()
        }
    };
    Ok(Some(match reason.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &reason[..end]),
        None => reason,
    }))
}
