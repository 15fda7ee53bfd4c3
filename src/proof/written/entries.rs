//! Which rows of a file are lines of its proof.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rows::{Margin, Row};
use super::steps::{Step, StepReader};
use crate::error::Result;
use crate::formula::Id;
use crate::grammar::is_keyword;
use crate::proof::rules::Kind;
use crate::written::taken_for;

pub struct Entry<'r> {
    pub row: &'r Row<'r>,
    pub margin: Margin,
    pub step: Step<'r>,
    /// The notes that reading it gave.
    pub notes: Vec<String>,
}

pub struct Entries<'r> {
    pub lines: Vec<Entry<'r>>,
    pub is_numbered: bool,
    /// The conclusion that the proof announces.
    pub claim: Option<Id>,
}

impl<'r> Entry<'r> {
    fn read(reader: &mut StepReader, row: &'r Row, may_be_numbered: bool) -> Result<Self> {
        let ((margin, text), notes) = (row.parts(may_be_numbered), reader.context.notes.len());
        let step = reader.read(text)?;
        Ok(Self { row, margin, step, notes: reader.context.notes.split_off(notes) })
    }

    fn has_number(&self) -> bool {
        self.margin.number.is_some()
    }

    fn is_whole(&self) -> bool {
        self.step.formula.is_ok() && self.step.is_justified()
    }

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
/// It is `⊥` or a number's sign only where that makes a line of what would otherwise be none.
pub fn with_hashes_settled<'t>(reader: &mut StepReader, rows: Vec<Row<'t>>) -> Result<Vec<Row<'t>>> {
    let has_numbers = rows.iter().any(|row| row.parts(true).0.number.is_some());
    let mut settled = Vec::new();
    for row in rows {
        let (readings, is_comment) = (row.with_hashes(), row.is_comment());
        let mut merit = |row: &Row| {
            let entry = Entry::read(reader, row, true)?;
            let is_step = entry.is_whole() && entry.step.cites();
            Result::Ok(if is_comment { [is_step, false] } else { [entry.is_whole(), entry.step.formula.is_ok()] })
        };
        let mut best = None;
        // Where lines have numbers, a step does not start with `#`.
        let may_be_step = !is_comment || !has_numbers;
        if may_be_step && !readings.is_empty() {
            let mut most = merit(&row)?;
            for reading in readings {
                let found = merit(&reading)?;
                if found > most {
                    (best, most) = (Some(reading), found);
                }
            }
        }
        settled.extend(best.or((!is_comment).then_some(row)));
    }
    Ok(settled)
}

/// Joins each numbered row to the row after it, where that has no number and only the two together are a line.
pub fn unwrapped<'t>(reader: &mut StepReader, rows: Vec<Row<'t>>) -> Result<Vec<Row<'t>>> {
    let mut joined: Vec<Row> = Vec::new();
    for row in rows {
        if let Some(last) = joined.last_mut().filter(|last| last.file_line + 1 == row.file_line)
            && last.parts(true).0.number.is_some()
            && row.parts(true).0.number.is_none()
            && !Entry::read(reader, last, true)?.is_whole()
            && let both = last.and(&row)
            && Entry::read(reader, &both, true)?.is_whole()
        {
            *last = both;
        } else {
            joined.push(row);
        }
    }
    Ok(joined)
}

#[derive(Clone, Copy)]
enum Part {
    Line,
    /// It plainly is no line.
    Heading,
    /// It gets a note, which calls it this.
    Doubtful(&'static str),
}

struct Sorter<'s> {
    /// How many formulas each word is in.
    uses: FxHashMap<&'s str, usize>,
    /// Whether some line is marked as a premise.
    has_labels: bool,
    premises: &'s [Id],
}

impl Sorter<'_> {
    fn own_words<'e>(&self, entry: &Entry<'e>) -> impl Iterator<Item = &'e str> {
        let own = usize::from(entry.step.formula.is_ok());
        entry.words().filter(move |word| self.uses.get(word).is_none_or(|&uses| uses <= own))
    }

    /// Whether it has a word that no other formula has.
    fn is_prose(&self, entry: &Entry) -> bool {
        let is_word = |word: &str| word.chars().take(3).filter(|c| c.is_alphabetic()).count() == 3 && !is_keyword(word);
        !entry.is_whole() && self.own_words(entry).any(is_word)
    }

    /// Whether a row with no number may stand above a proof whose lines have none.
    fn is_title(&self, entry: &Entry) -> bool {
        let Entry { step, row, .. } = entry;
        let is_word = step.text.chars().all(char::is_alphanumeric);
        match &step.formula {
            _ if step.is_claim_alone() || entry.is_whole() => false,
            _ if step.rule.as_ref().is_ok_and(|rule| rule.kind != Kind::Inference) => false,
            Ok(_) if step.claim.is_some() => self.has_labels || !step.is_unlabelled(),
            Ok(formula) if self.premises.contains(formula) && step.is_unlabelled() => false,
            Ok(_) => is_word && (self.is_prose(entry) || self.has_labels && self.own_words(entry).next().is_some()),
            Err(_) => row.text().contains(['⊢', '⊨', '∴']) || row.text().contains("|-") || self.is_prose(entry),
        }
    }

    /// The place of the proof's first line.
    fn start(&self, entries: &[Entry], is_numbered: bool) -> usize {
        if !is_numbered {
            return entries.iter().take_while(|entry| self.is_title(entry)).count();
        }
        // The exercise may have a number of its own.
        let may_be_heading = |entry: &&Entry| {
            let step = &entry.step;
            !entry.has_number()
                || !step.is_justified() && (step.formula.is_err() || step.is_unlabelled() || self.is_prose(entry))
        };
        let above = entries.iter().take_while(may_be_heading).count();
        let first = entries.iter().take(above + 1).rposition(|entry| entry.margin.number == Some(1));
        first.or_else(|| entries.iter().position(Entry::has_number)).unwrap_or(0)
    }

    fn part(&self, entry: &Entry, is_above: bool, is_numbered: bool) -> Part {
        let step = &entry.step;
        let (is_formula, is_prose) = (step.formula.is_ok(), || self.is_prose(entry));
        if step.is_claim_alone() && (is_above || !entry.has_number()) {
            return Part::Heading;
        }
        if is_above {
            let may_be_premise = is_formula && step.is_unlabelled() && step.claim.is_none();
            let is_doubtful = entry.is_whole() || may_be_premise && (!is_prose() || !is_numbered && !self.has_labels);
            return if is_doubtful { Part::Doubtful("a title") } else { Part::Heading };
        }
        let is_line = match (is_numbered, entry.has_number()) {
            // A number alone is a page's, or an empty item's.
            (true, true) => !step.text.is_empty() || step.claim.is_some(),
            (true, false) => entry.is_whole() || is_formula && step.rule.is_ok() && !is_prose(),
            (false, _) => is_formula || step.has_colon || step.cites() || step.is_justified() || !is_prose(),
        };
        if is_line { Part::Line } else { Part::Doubtful("a remark") }
    }
}

impl<'r> Entries<'r> {
    /// `None` if the rows are no proof. `premises` are those of the exercise.
    pub fn read(reader: &mut StepReader, rows: &'r [Row], premises: &[Id]) -> Result<Option<Self>> {
        let mut entries: Vec<Entry> = rows.iter().map(|row| Entry::read(reader, row, true)).try_collect()?;
        let numbered = entries.iter().filter(|entry| entry.has_number()).count();
        let is_numbered =
            numbered > 0 && numbered >= entries.iter().filter(|entry| !entry.has_number() && entry.is_whole()).count();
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
        let has_labels = entries.iter().any(|entry| entry.step.rule.as_ref().is_ok_and(|rule| rule.is_premise()));
        let sorter = Sorter { uses, has_labels, premises };
        let (start, context) = (sorter.start(&entries, is_numbered), &mut *reader.context);
        let mut found = Self { lines: Vec::new(), is_numbered, claim: None };
        for (place, mut entry) in entries.into_iter().enumerate() {
            context.budget.spend(64)?;
            match sorter.part(&entry, place < start, is_numbered) {
                Part::Line => {
                    context.notes.append(&mut entry.notes);
                    found.claim = found.claim.or(entry.step.claim);
                    found.lines.push(entry);
                }
                Part::Heading => found.claim = found.claim.or(entry.step.claim.filter(|_| entry.step.is_claim_alone())),
                Part::Doubtful(kind) => {
                    context.notes.push(taken_for(kind, entry.row.file_line, entry.row.text()));
                }
            }
        }
        Ok(Some(found).filter(|found| !found.lines.is_empty()))
    }
}
