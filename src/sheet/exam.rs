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
use crate::error::{Error, Result};
use crate::exercise::Task;
use crate::formula::{Atoms, quoted};
use crate::grammar::is_keyword;
use crate::interpreter::Memory;
use crate::session::Runner;
use crate::variant::StudentId;

/// How many students' variants are compared with those of the whole sheet.
const SAMPLE: usize = 4;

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
    /// `runner` is a fresh session to try it in. What has to stay of an answer is in the result's warnings.
    pub(super) fn without_answers(&mut self, runner: Runner) -> Result<SheetFile> {
        let bare = self.with_variant(None, |sheet| Ok(sheet.without_answers()))?;
        let mut other = Poser::new(bare.clone().into(), runner)?;
        for student in (0..=SAMPLE).map(|number| StudentId::new(&"x".repeat(number))) {
            let questions = |sheet: &mut PosedSheet| sheet.parts_to_fill_in(Edition::Questions);
            if self.with_variant(student.as_ref(), questions)? != other.with_variant(student.as_ref(), questions)? {
                return Err(Error::file("without its answers, this sheet would put other questions")
                    .with_hint("let no exercise or example go on from the answer to another"));
            }
        }
        Ok(bare)
    }
}

impl PosedSheet<'_> {
    fn without_answers(&mut self) -> SheetFile {
        let (mut used, mut parts, mut warnings) = (UsedNames::default(), Vec::new(), Vec::new());
        for (index, part) in self.file.parts.iter().enumerate().rev() {
            let [before, after] = [index, index + 1].map(|part| self.memory_before(part).clone());
            let defined = after.defined_since(&before);
            if let Some(posed) = self.exercise(index) {
                let mut text = ExerciseText { hints: Vec::new(), assertions: Vec::new(), ..posed.text.clone() };
                match self.stand_in(&posed) {
                    Some(line) if !used.has_any(&defined) => {
                        text.statement = Statement { text: line, ..text.statement }
                    }
                    stand_in => {
                        used.add(&text.statement.text, &defined, &before);
                        let warning = format!(
                            "the page holds the answer to exercise {}, since a later line uses it",
                            text.number
                        );
                        warnings.extend(stand_in.map(|_| self.file.about(text.statement.line, &warning)));
                    }
                }
                parts.push(Part::Exercise(text));
                continue;
            }
            if let Part::Command { statement, .. } = part {
                // A draw changes what the next one gives.
                let changes_only_names = after.has_settings_of(&before) && after.variant == before.variant;
                if !used.has_any(&defined) && changes_only_names && self.example(index).is_none() {
                    continue;
                }
                used.add(&statement.text, &defined, &before);
            }
            parts.push(part.clone());
        }
        parts.reverse();
        SheetFile { parts, warnings, ..self.file.clone() }
    }

    /// A line that sets an exercise such as `ask f := p -> q` with no secret in it. Its formula has those of the atoms
    /// which the prose names, since they tell the reader of an answer that a word such as `rain` is no remark.
    fn stand_in(&self, posed: &PosedExercise) -> Option<String> {
        let (Setter::Definition(_), Task::Formula(task)) = (&posed.exercise.setter, &posed.exercise.task) else {
            return None;
        };
        let prose = self.file.parts[..=posed.part].iter().map(Part::prose).join("\n");
        let names = task.atoms.iter().map(|&atom| self.runner.state.formulas.name(atom));
        let atoms = names.filter(|name| words(&prose).contains(name)).sorted().map(quoted);
        let formula = ["false".to_owned()].into_iter().chain(atoms).join(" & ");
        Some(format!("ask withheld := {formula} --points {}", posed.points()))
    }
}
