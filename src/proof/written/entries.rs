//! Which rows of a file are lines of its proof, and which are titles or remarks.
//!
//! A row that could be either is never dropped in silence: it gets a note.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rows::{Margin, Row};
use super::steps::{Step, StepReader};
use crate::error::Result;
use crate::formula::Id;
use crate::grammar::{Rule, contains, is_keyword};
use crate::proof::rules::Kind;
use crate::written::taken_for;

/// A row that has been read as if it were a line of a proof.
pub struct Entry<'r> {
    pub row: &'r Row<'r>,
    pub margin: Margin,
    pub step: Step<'r>,
    /// The notes that reading it gave.
    pub notes: Vec<String>,
}

/// The entries that are lines of the proof.
pub struct Entries<'r> {
    pub lines: Vec<Entry<'r>>,
    pub is_numbered: bool,
    /// The conclusion that the proof announces.
    pub claim: Option<Id>,
}

impl<'r> Entry<'r> {
    fn read(reader: &mut StepReader, row: &'r Row, may_be_numbered: bool) -> Result<Self> {
        let ((margin, text), notes) = (row.split_margin(may_be_numbered), reader.context.notes.len());
        let step = reader.read(text)?;
        Ok(Self { row, margin, step, notes: reader.context.notes.split_off(notes) })
    }

    fn has_number(&self) -> bool {
        self.margin.number.is_some()
    }

    /// Whether it has a readable formula, a rule and the citations that the rule needs, as `q  MP 1, 2` has.
    fn is_complete(&self) -> bool {
        self.step.formula.is_ok() && self.step.is_justified()
    }

    /// The words of two or more characters in the formula's text.
    fn words(&self) -> impl Iterator<Item = &'r str> + use<'r> {
        self.step
            .text
            .split(|c: char| !c.is_alphanumeric() && c != '\\')
            .filter(|word| word.len() > 1)
            .take(20)
            .unique()
    }
}

/// Settles for each `#` whether it starts a comment, and leaves out the rows that are only comments.
///
/// A `#` is taken for `⊥`, as in `#  ~E 1, 2`, or for a number sign, as in `q  MP #1, #2`, only if the row then reads
/// better as a line of a proof.
pub fn with_hashes_settled<'t>(reader: &mut StepReader, rows: Vec<Row<'t>>) -> Result<Vec<Row<'t>>> {
    let has_numbers = rows.iter().any(|row| row.split_margin(true).0.number.is_some());
    let mut settled = Vec::new();
    for row in rows {
        let (readings, is_comment) = (row.with_hashes(), row.is_comment());
        // Scores compare in order. A row that starts with `#` has to become a full step to count at all.
        let mut score = |row: &Row| {
            let entry = Entry::read(reader, row, true)?;
            let is_step = entry.is_complete() && entry.step.cites();
            Result::Ok(if is_comment { [is_step, false] } else { [entry.is_complete(), entry.step.formula.is_ok()] })
        };
        let mut best = None;
        // Where lines have numbers, a step does not start with `#`.
        let may_be_step = !is_comment || !has_numbers;
        if may_be_step && !readings.is_empty() {
            let mut most = score(&row)?;
            for reading in readings {
                let found = score(&reading)?;
                if found > most {
                    (best, most) = (Some(reading), found);
                }
            }
        }
        settled.extend(best.or((!is_comment).then_some(row)));
    }
    Ok(settled)
}

/// Joins a line that was wrapped, such as `3. p & q` with `&I 1, 2` under it. A numbered row is joined to the next if
/// that has no number, and only the two together are a complete line.
pub fn with_wrapped_rows_joined<'t>(reader: &mut StepReader, rows: Vec<Row<'t>>) -> Result<Vec<Row<'t>>> {
    let mut joined: Vec<Row> = Vec::new();
    for row in rows {
        if let Some(last) = joined.last_mut().filter(|last| last.file_line + 1 == row.file_line)
            && last.split_margin(true).0.number.is_some()
            && row.split_margin(true).0.number.is_none()
            && !Entry::read(reader, last, true)?.is_complete()
            && let both = last.joined_with(&row)
            && Entry::read(reader, &both, true)?.is_complete()
        {
            *last = both;
        } else {
            joined.push(row);
        }
    }
    Ok(joined)
}

/// What an entry is in the file.
#[derive(Clone, Copy)]
enum Role {
    Line,
    /// It is plainly no line of the proof, and is left out with no note.
    Heading,
    /// It is left out with a note that it was taken for this: "a title" or "a remark".
    Doubtful(&'static str),
}

struct Classifier<'s> {
    /// How many formulas each word is in.
    uses: FxHashMap<&'s str, usize>,
    /// Whether some line is marked as a premise.
    has_marked_premise: bool,
    premises: &'s [Id],
}

impl Classifier<'_> {
    /// The words of an entry that no other formula of the file has.
    fn unique_words<'e>(&self, entry: &Entry<'e>) -> impl Iterator<Item = &'e str> {
        let own = usize::from(entry.step.formula.is_ok());
        entry.words().filter(move |word| self.uses.get(word).is_none_or(|&uses| uses <= own))
    }

    /// Whether an entry looks like prose, as `Exercise three` does: it is no complete line, and it has a word of three
    /// or more letters that no other formula has.
    fn is_prose(&self, entry: &Entry) -> bool {
        let is_word = |word: &str| word.chars().take(3).filter(|c| c.is_alphabetic()).count() == 3 && !is_keyword(word);
        !entry.is_complete() && self.unique_words(entry).any(is_word)
    }

    /// Whether an entry at the top of a proof with no numbers is a title, such as `Homework` or `p, p -> q |- q`.
    fn is_title(&self, entry: &Entry) -> bool {
        let Entry { step, row, .. } = entry;
        let is_premise_or_assumption = step.rule.as_ref().is_ok_and(|rule| rule.kind != Kind::Inference);
        if step.is_claim_alone() || entry.is_complete() || is_premise_or_assumption {
            return false;
        }
        let Ok(formula) = &step.formula else {
            let states_argument = contains(Rule::argument_sign, row.text());
            return states_argument || self.is_prose(entry);
        };
        if step.claim.is_some() {
            // A bare `p / q` may be the last premise with the conclusion, unless premises are marked in this proof.
            return self.has_marked_premise || !step.is_unlabelled();
        }
        if self.premises.contains(formula) && step.is_unlabelled() {
            return false;
        }
        // A title of one word can be read as an atom, but then no other line has that atom.
        let is_one_word = step.text.chars().all(char::is_alphanumeric);
        let is_stray_atom = || self.has_marked_premise && self.unique_words(entry).next().is_some();
        is_one_word && (self.is_prose(entry) || is_stray_atom())
    }

    /// Whether an entry may stand above a numbered proof. It may have a number of its own, as `1. Prove that q` has.
    fn may_be_heading(&self, entry: &Entry) -> bool {
        let step = &entry.step;
        if !entry.has_number() {
            return true;
        }
        !step.is_justified() && (step.formula.is_err() || step.is_unlabelled() || self.is_prose(entry))
    }

    /// The index of the proof's first line. If several entries at the top have the number 1, it is the last of them.
    fn start(&self, entries: &[Entry], is_numbered: bool) -> usize {
        if !is_numbered {
            return entries.iter().take_while(|entry| self.is_title(entry)).count();
        }
        let above = entries.iter().take_while(|entry| self.may_be_heading(entry)).count();
        let first = entries.iter().take(above + 1).rposition(|entry| entry.margin.number == Some(1));
        first.or_else(|| entries.iter().position(Entry::has_number)).unwrap_or(0)
    }

    /// `is_above` tells whether the entry stands above the proof's first line.
    fn role(&self, entry: &Entry, is_above: bool, is_numbered: bool) -> Role {
        if entry.step.is_claim_alone() && (is_above || !entry.has_number()) {
            return Role::Heading;
        }
        if is_above {
            return if self.could_be_line(entry, is_numbered) { Role::Doubtful("a title") } else { Role::Heading };
        }
        if self.is_line(entry, is_numbered) { Role::Line } else { Role::Doubtful("a remark") }
    }

    /// Whether an entry above the proof could have been meant as a line of it, as a bare `p -> q` could.
    fn could_be_line(&self, entry: &Entry, is_numbered: bool) -> bool {
        let step = &entry.step;
        if entry.is_complete() {
            return true;
        }
        let is_bare_formula = step.formula.is_ok() && step.is_unlabelled() && step.claim.is_none();
        let are_premises_bare = !is_numbered && !self.has_marked_premise;
        is_bare_formula && (are_premises_bare || !self.is_prose(entry))
    }

    /// Whether an entry inside the proof is a line of it, and not a remark such as `Now the other case`.
    fn is_line(&self, entry: &Entry, is_numbered: bool) -> bool {
        let step = &entry.step;
        if !is_numbered {
            let has_reason = step.has_colon || step.cites() || step.is_justified();
            return step.formula.is_ok() || has_reason || !self.is_prose(entry);
        }
        if entry.has_number() {
            // A number with nothing after it is a page number, or an empty item of a list.
            return !step.text.is_empty() || step.claim.is_some();
        }
        let has_formula_and_rule = step.formula.is_ok() && step.rule.is_ok();
        entry.is_complete() || has_formula_and_rule && !self.is_prose(entry)
    }
}

impl<'r> Entries<'r> {
    /// Reads the rows and keeps those that are lines. `None` if they are no proof. `premises` are those of the
    /// exercise.
    pub fn read(reader: &mut StepReader, rows: &'r [Row], premises: &[Id]) -> Result<Option<Self>> {
        let mut entries: Vec<Entry> = rows.iter().map(|row| Entry::read(reader, row, true)).try_collect()?;
        let numbered = entries.iter().filter(|entry| entry.has_number()).count();
        let unnumbered = entries.iter().filter(|entry| !entry.has_number() && entry.is_complete()).count();
        let is_numbered = numbered > 0 && numbered >= unnumbered;
        // In a proof with no numbers, digits at the start of a row belong to its formula.
        for entry in entries.iter_mut().filter(|entry| !is_numbered && entry.has_number()) {
            *entry = Entry::read(reader, entry.row, false)?;
        }
        if !is_numbered && !entries.iter().any(|entry| entry.step.is_justified() || entry.step.has_colon) {
            return Ok(None);
        }
        let mut uses = FxHashMap::default();
        for word in entries.iter().filter(|entry| entry.step.formula.is_ok()).flat_map(Entry::words) {
            *uses.entry(word).or_default() += 1;
        }
        let has_marked_premise = entries.iter().any(|entry| entry.step.names_premise());
        let classifier = Classifier { uses, has_marked_premise, premises };
        let (start, context) = (classifier.start(&entries, is_numbered), &mut *reader.context);
        let mut found = Self { lines: Vec::new(), is_numbered, claim: None };
        for (index, mut entry) in entries.into_iter().enumerate() {
            context.budget.spend(64)?;
            match classifier.role(&entry, index < start, is_numbered) {
                Role::Line => {
                    context.notes.append(&mut entry.notes);
                    found.claim = found.claim.or(entry.step.claim);
                    found.lines.push(entry);
                }
                Role::Heading => found.claim = found.claim.or(entry.step.claim.filter(|_| entry.step.is_claim_alone())),
                Role::Doubtful(kind) => {
                    context.notes.push(taken_for(kind, entry.row.file_line, entry.row.text()));
                }
            }
        }
        Ok(Some(found).filter(|found| !found.lines.is_empty()))
    }
}
