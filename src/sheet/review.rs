//! The warnings on a sheet: exercises that cannot be done, and lines that give an answer away or do not count.
//!
//! Each exercise is done as the key would do it, and that answer is marked.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;

use super::exam::without_framing;
use super::file::{ExerciseText, Part};
use super::numbering::ExerciseNumber;
use super::posed::{PosedExercise, PosedSheet, Poser};
use crate::answer::{Answer, Data, Setter};
use crate::commands::TABLE;
use crate::error::{ErrorKind, Result};
use crate::exercise::{Shape, Task};
use crate::syntax::lexemes;
use crate::variant::StudentId;

/// How many other students' variants are tried, where the exercises are generated.
const SAMPLE: usize = 16;

/// What came of doing one exercise in one variant.
struct Trial {
    fault: Option<String>,
    /// The right answer, if that is a bare yes or no.
    verdict: Option<bool>,
}

impl Poser {
    /// A warning for each exercise that cannot be done as it is set, in this student's variant or in a sample of others.
    pub fn review(&mut self, student: Option<&StudentId>) -> Result<Vec<String>> {
        let sample = (1..=SAMPLE).filter(|_| self.varies()).map(|number| StudentId::new(&format!("sample {number}")));
        let mut trials = BTreeMap::<ExerciseNumber, Vec<Trial>>::new();
        for (index, student) in [student.cloned()].into_iter().chain(sample).collect_vec().iter().enumerate() {
            self.with_variant(student.as_ref(), |sheet| {
                for posed in sheet.exercises().iter().filter(|posed| index == 0 || posed.exercise.is_drawn) {
                    let earlier = trials.entry(posed.text.number).or_default();
                    // One fault is enough, and finding it again may take as long as a time-out.
                    if earlier.iter().all(|trial| trial.fault.is_none()) {
                        earlier.push(sheet.trial(posed)?);
                    }
                }
                Ok(())
            })?;
        }
        let warnings = self.file.exercises().zip(trials.into_values()).filter_map(|(text, trials)| {
            let which = if trials.len() > 1 { " in some variants" } else { "" };
            let warning = match trials.last()? {
                Trial { fault: Some(fault), .. } => format!("exercise {}{which}: {fault}", text.number),
                Trial { verdict: Some(verdict), .. }
                    if trials.len() > 1 && trials.iter().map(|trial| trial.verdict).all_equal() =>
                {
                    format!(
                        "exercise {}: the answer is {} in every variant that was tried",
                        text.number,
                        if *verdict { "yes" } else { "no" }
                    )
                }
                Trial { .. } => return None,
            };
            Some(self.file.about(text.statement.line, &warning))
        });
        let warnings = warnings.collect_vec();
        Ok([warnings, self.with_variant(student, |sheet| Ok(sheet.uses_of_answers()))?].concat())
    }
}

impl PosedSheet<'_> {
    /// Warnings on the lines that use the name of an answer. After `ask f := p`, the line `ask table f` would show students
    /// that answer, and `assert nnf? f` counts for the mark only if it stands straight below the `ask`.
    fn uses_of_answers(&mut self) -> Vec<String> {
        let (mut secrets, mut warnings) = (BTreeMap::<Rc<str>, &ExerciseText>::new(), Vec::new());
        for (index, part) in self.file.parts.iter().enumerate() {
            let statement = match (part, self.exercise(index).as_ref().map(|posed| &posed.exercise.setter)) {
                (Part::Exercise(text), Some(Setter::Definition(name))) => {
                    secrets.insert(name.clone(), text);
                    continue;
                }
                (Part::Exercise(ExerciseText { statement, .. }) | Part::Command { statement, .. }, _) => statement,
                (Part::Prose(_), _) => continue,
            };
            let definition = TABLE.after("define", &statement.text).unwrap_or(&statement.text).split_once(":=");
            if let Some((name, _)) = definition {
                secrets.remove(name.trim());
                continue;
            }
            let line = without_framing(&statement.text);
            let used = lexemes(&line).filter_map(|(_, place)| secrets.get(&line[place]));
            let Some(ExerciseText { number, assertions, .. }) = used.max_by_key(|text| text.number) else { continue };
            if TABLE.after("assert", &statement.text).is_some() && !assertions.contains(&statement.text) {
                let warning =
                    format!("this `assert` does not count for exercise {number}, since it is not straight below it");
                warnings.push(self.file.about(statement.line, &warning));
            } else if matches!(part, Part::Exercise(_)) || self.example(index).is_some() {
                warnings
                    .push(self.file.about(statement.line, &format!("this hands out the answer to exercise {number}")));
            }
        }
        warnings
    }

    fn trial(&mut self, posed: &PosedExercise) -> Result<Trial> {
        let (answer, notes) = match self.model_answer(posed) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
            Err(error) => {
                return Ok(Trial { fault: Some(format!("it may be impossible, since {error}")), verdict: None });
            }
            Ok(found) => found,
        };
        let verdict = match (&posed.exercise.task, &answer.data) {
            (Task::Verdict(task), &Data::Bool(verdict)) if task.is_yes_or_no() => Some(verdict),
            _ => None,
        };
        if let Some(fault) = plain_fault(posed, &answer) {
            return Ok(Trial { fault: Some(fault.to_owned()), verdict });
        }
        let typed = self.typed(&answer.blocks)?;
        let fault = self.judge(posed, &typed)?.reason.map(|reason| {
            let why = notes.first().map_or(reason.lines().next().unwrap_or(""), String::as_str);
            format!("the key's answer would not pass, so try the exercise yourself ({why})")
        });
        Ok(Trial { fault, verdict })
    }
}

/// What is wrong with an exercise that has this model answer, if that is plain to see.
fn plain_fault(posed: &PosedExercise, answer: &Answer) -> Option<&'static str> {
    let (exercise, has_counterexample) = (&posed.exercise, answer.models().next().is_some());
    Some(match (&exercise.task, &exercise.setter) {
        (Task::Proof(_), _) if has_counterexample => {
            "the argument is not valid, so there is no proof; only \"no\" with a counterexample is right"
        }
        (Task::Chain(_), _) if has_counterexample => {
            "the claim is false, so there is no chain; only \"no\" with a counterexample is right"
        }
        (Task::Refutation(_), _) if has_counterexample => {
            "the clauses have a model, so there is no refutation; only the verdict with that model is right"
        }
        (Task::Formula(task), _) if matches!((&task.shape, &answer.data), (Some(Shape::Using(_)), Data::Null)) => {
            "these connectives cannot express the formula; only \"impossible\" is right"
        }
        (Task::Formula(task), Setter::Definition(_)) if exercise.is_drawn && !task.is_open => {
            "its answer is drawn for each student, but its text is the same for all"
        }
        (_, Setter::Definition(_)) if posed.text.prose.is_empty() => {
            "no text above it says what the formula is to mean"
        }
        _ => return None,
    })
}
