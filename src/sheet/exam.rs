//! Taking the answers out of a sheet, for a page that is handed out in an exam.
//!
//! A line stays only if a question needs it. The result is then run, and has to put the same questions as before.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::file::{ExerciseText, Part, SheetFile, Statement};
use super::handout::Edition;
use super::posed::{PosedExercise, PosedSheet, Poser};
use crate::answer::Setter;
use crate::commands::TABLE;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Atoms, quoted};
use crate::grammar::is_keyword;
use crate::interpreter::Memory;
use crate::session::Runner;
use crate::variant::StudentId;

/// How many students' variants are compared with those of the whole sheet.
const SAMPLE: usize = 4;

/// No more words of the prose are taken for the atoms of a translation.
const MOST_WORDS: usize = 300;

/// The names that the lines below some place may use.
#[derive(Default)]
struct UsedNames {
    names: BTreeSet<String>,
    /// Whether one of those lines runs a script, which may use any name.
    has_script: bool,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Whether a word is a part of the name of a command, an option or a function, as `random` and `cnf` are.
fn is_own_word(word: &str) -> bool {
    let options = TABLE.commands().flat_map(|command| command.options()).map(|option| option.name);
    let mut names = TABLE.names().chain(options).chain(TABLE.functions.iter().map(|function| function.name));
    is_keyword(word) || word.len() > 2 && names.any(|name| words(name).contains(&word))
}

/// Whether the letters that only frame a list of rows count as names. In `kmap F(A,B) = Σm(1) + d(2)` they are F, m and d.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Framing {
    Ignored,
    Counted,
}

/// A line without the letters that only frame a list of rows: `A,B)` for `kmap F(A,B) = Σm(1)`.
///
/// One that draws is left whole, since a few variants cannot show that it does not use them.
pub(super) fn without_framing(line: &str) -> String {
    let Some((head, rows)) =
        line.split_once('=').filter(|(_, rows)| rows.trim_start().starts_with(['Σ', 'Π', '∑', '∏']))
    else {
        return line.to_owned();
    };
    let inputs = head.rsplit_once('(').map(|(_, inputs)| inputs).filter(|_| !line.contains("random-"));
    inputs.map_or(line.to_owned(), |inputs| {
        format!("{inputs} {}", rows.split_once("--").map_or("", |(_, options)| options))
    })
}

impl UsedNames {
    fn has_any(&self, names: &[String]) -> bool {
        names.iter().any(|name| self.has_script || self.names.contains(name))
    }

    /// Takes in a line that stays, such as `define g := f & p`, which defines the names `defined`.
    fn add(&mut self, line: &str, defined: &[String], memory: &Memory) {
        self.has_script |= TABLE.after("load", line).is_some();
        let (head, value) = line.split_once(['=', '≔']).filter(|_| !defined.is_empty()).unwrap_or(("", line));
        for name in words(head).filter(|word| defined.iter().any(|name| name == word)) {
            self.names.remove(name);
        }
        let are_letters = memory.settings.notation.dialect().atoms == Atoms::Letters;
        for word in words(value) {
            self.names.insert(word.to_owned());
            // Where letters stand side by side, `FG` may use F.
            if are_letters && !is_own_word(word) {
                self.names.extend(memory.defined_names().filter(|name| word.contains(name.as_str())));
            }
        }
    }
}

impl Poser {
    /// The sheet without its hints, its assertions, the formulas after `:=`, and all else that no question needs.
    /// `runner` gives a fresh session to try it in. What has to stay of an answer is in the result's warnings.
    pub(super) fn without_answers(&mut self, runner: &dyn Fn() -> Runner) -> Result<SheetFile> {
        for framing in [Framing::Ignored, Framing::Counted] {
            let bare = self.with_variant(None, |sheet| Ok(sheet.without_answers(framing)))?;
            match Poser::new(bare.clone().into(), runner()).and_then(|mut other| self.asks_as(&mut other)) {
                Ok(true) => return Ok(bare),
                Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
                Ok(false) | Err(_) => {}
            }
        }
        Err(Error::file("without its answers, this sheet would put other questions")
            .with_hint("let no exercise or example go on from the answer to another"))
    }

    /// Whether another sheet puts the same questions, in the common variant and in some students'.
    fn asks_as(&mut self, other: &mut Poser) -> Result<bool> {
        for student in (0..=SAMPLE).map(|number| StudentId::new(&"x".repeat(number))) {
            let questions = |sheet: &mut PosedSheet| sheet.parts_to_fill_in(Edition::Questions);
            if self.with_variant(student.as_ref(), questions)? != other.with_variant(student.as_ref(), questions)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl PosedSheet<'_> {
    /// Goes through the sheet from its end, so that at each line it is known which names the lines below need.
    fn without_answers(&mut self, framing: Framing) -> SheetFile {
        let (mut parts, mut warnings) = (Vec::new(), Vec::new());
        let (mut of_questions, mut of_answers) = (UsedNames::default(), UsedNames::default());
        for (index, part) in self.file.parts.iter().enumerate().rev() {
            let (Part::Exercise(ExerciseText { statement, .. }) | Part::Command { statement, .. }) = part else {
                parts.push(part.clone());
                continue;
            };
            let [before, after] = [index, index + 1].map(|part| self.memory_before(part).clone());
            let defined = after.defined_since(&before);
            let stand_in = self.exercise(index).and_then(|posed| self.stand_in(&posed));
            let stays = of_questions.has_any(&defined)
                || match part {
                    Part::Exercise(_) => stand_in.is_none(),
                    // A draw changes what the next one gives.
                    _ => {
                        !after.has_settings_of(&before)
                            || after.variant != before.variant
                            || self.example(index).is_some()
                    }
                };
            if stand_in.is_some() || of_answers.has_any(&defined) {
                of_answers.add(&statement.text, &defined, &before);
                let warning =
                    "this line has an answer or a part of one, and stays in the page since a question may need it";
                warnings.extend(stays.then(|| self.file.about(statement.line, warning)));
            }
            if stays {
                let is_cut = framing == Framing::Ignored && defined.is_empty();
                of_questions.add(
                    &if is_cut { without_framing(&statement.text) } else { statement.text.clone() },
                    &defined,
                    &before,
                );
            }
            match part {
                Part::Exercise(exercise) => {
                    let text = stand_in.filter(|_| !stays).unwrap_or_else(|| statement.text.clone());
                    let statement = Statement { text, ..*statement };
                    parts.push(Part::Exercise(ExerciseText {
                        statement,
                        hints: Vec::new(),
                        assertions: Vec::new(),
                        ..exercise.clone()
                    }));
                }
                _ => parts.extend(stays.then(|| part.clone())),
            }
        }
        parts.reverse();
        SheetFile { parts, warnings, ..self.file.clone() }
    }

    /// A line that sets an exercise such as `ask f := p -> q` with no secret in it. Each word of the prose is one of its
    /// atoms, so that a word such as `rain` in an answer is not taken for a remark.
    fn stand_in(&self, posed: &PosedExercise) -> Option<String> {
        let Setter::Definition(_) = posed.exercise.setter else { return None };
        let nearest_first = self.file.parts[..=posed.part].iter().rev().flat_map(|part| words(part.prose()));
        let atoms =
            nearest_first.filter(|word| word.starts_with(char::is_alphabetic)).unique().take(MOST_WORDS).map(quoted);
        let formula = ["false".to_owned()].into_iter().chain(atoms).join(" & ");
        Some(format!("ask withheld := {formula} --points {}", posed.points()))
    }
}
