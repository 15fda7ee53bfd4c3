//! From the rows of a file to the lines of a proof: which rows are lines, what they are called, and what a line with
//! no label is.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::{Margin, Row, rows};
use super::signs::notation_of;
use super::steps::{Names, Step, StepReader};
use super::{Source, WrittenProof, depths};
use crate::error::Result;
use crate::formula::Id;
use crate::grammar::is_keyword;
use crate::proof::checker::Scopes;
use crate::proof::rules::{Kind, Rule, Rulebook};
use crate::proof::{Citation, Line};
use crate::syntax::Context;
use crate::words::clipped;

struct Entry<'r> {
    row: &'r Row<'r>,
    margin: Margin,
    step: Step<'r>,
    /// The notes that reading it gave.
    notes: Vec<String>,
}

impl<'r> Entry<'r> {
    fn read(reader: &mut StepReader, row: &'r Row, may_be_numbered: bool) -> Result<Self> {
        let ((margin, text), notes) = (row.parts(may_be_numbered), reader.context.notes.len());
        let step = reader.read(text)?;
        Ok(Self { row, margin, step, notes: reader.context.notes.split_off(notes) })
    }

    fn is_whole(&self) -> bool {
        self.step.formula.is_ok() && self.step.is_justified()
    }

    /// Whether its formula, or all of it if it has none, has a long word that no other row has.
    fn has_own_word(&self, entries: &[Entry]) -> bool {
        let is_long = |word: &&str| word.chars().count() > 2 && !word.starts_with('\\') && !is_keyword(word);
        let mut words = self.step.text.split(|c: char| !c.is_alphabetic() && c != '\\').filter(is_long).take(20);
        let others = || entries.iter().filter(|other| other.is_whole() && other.row.place != self.row.place);
        words.any(|word| !others().take(1000).any(|other| other.step.text.contains(word)))
    }

    /// Whether it is a title, if it stands at the top of a proof whose lines have no numbers.
    fn is_title(&self, entries: &[Entry], has_labels: bool) -> bool {
        let is_word = self.step.text.chars().all(char::is_alphanumeric);
        match &self.step.formula {
            _ if self.step.is_claim_alone() => false,
            _ if self.step.claim.is_some() => has_labels && self.step.is_unlabelled() || self.step.formula.is_err(),
            _ if self.step.rule.as_ref().is_ok_and(|rule| rule.kind != Kind::Inference) => false,
            Ok(_) => is_word && self.has_own_word(entries),
            Err(_) => {
                self.row.text().contains(['⊢', '⊨', '∴'])
                    || self.row.text().contains("|-")
                    || self.has_own_word(entries)
            }
        }
    }
}

/// The proof in a text, if there is one. `premises` are those of the exercise.
pub fn read(context: &mut Context, names: &Names, text: &str, premises: &[Id]) -> Result<Option<WrittenProof>> {
    let rows = rows(text, context.budget)?;
    let mut reader = StepReader { context, names };
    let mut entries: Vec<Entry> = rows.iter().map(|row| Entry::read(&mut reader, row, true)).try_collect()?;
    let numbered = entries.iter().filter(|entry| entry.margin.number.is_some()).count();
    let is_numbered = numbered > 0
        && numbered >= entries.iter().filter(|entry| entry.margin.number.is_none() && entry.is_whole()).count();
    for entry in entries.iter_mut().filter(|entry| !is_numbered && entry.margin.number.is_some()) {
        *entry = Entry::read(&mut reader, entry.row, false)?;
    }
    if !is_numbered && !entries.iter().any(|entry| entry.step.is_justified() || entry.step.has_colon) {
        return Ok(None);
    }
    let (mut entries, claim) = lines_of_proof(entries, is_numbered, context.notes);
    if entries.is_empty() {
        return Ok(None);
    }
    let notation = notation_of(
        context.notation,
        entries.iter().filter(|entry| entry.step.formula.is_ok()).map(|entry| entry.step.text),
    );
    let formulas =
        entries.iter().map(|entry| entry.step.formula.clone().unwrap_or(Id::TRUE)).chain(claim).collect_vec();
    let mut formulas = names.book.shaped(context.formulas, &formulas);
    let claim = claim.and_then(|_| formulas.pop());
    let margins = entries.iter().map(|entry| entry.margin).collect_vec();
    let mut best: Option<(usize, WrittenProof)> = None;
    for numbers in numberings(&entries, is_numbered) {
        let (mut lines, sources) = label(&entries, &formulas, &numbers, names.book, premises);
        let readings = depths::readings(&lines, &margins, names.book.system);
        let mut scored = Vec::new();
        for depths in &readings {
            set_depths(&mut lines, depths);
            scored.push(Scopes::new(&lines).faults(context.formulas, context.budget)?.len());
        }
        let chosen = scored.iter().position_min().unwrap_or(0);
        set_depths(&mut lines, &readings[chosen]);
        if best.as_ref().is_none_or(|&(faults, _)| scored[chosen] < faults) {
            best = Some((scored[chosen], WrittenProof { lines, sources, is_numbered, claim, notation }));
        }
    }
    context.notes.extend(entries.iter_mut().flat_map(|entry| entry.notes.drain(..)));
    Ok(best.map(|(_, proof)| proof))
}

fn set_depths(lines: &mut [Line], depths: &[usize]) {
    for (line, &depth) in lines.iter_mut().zip(depths) {
        line.depth = depth;
    }
}

/// The entries that are lines of the proof, and the conclusion that it announces.
fn lines_of_proof<'r>(
    entries: Vec<Entry<'r>>,
    is_numbered: bool,
    notes: &mut Vec<String>,
) -> (Vec<Entry<'r>>, Option<Id>) {
    let has_number = |entry: &Entry| entry.margin.number.is_some();
    let start = if is_numbered {
        let above = entries
            .iter()
            .position(|entry| has_number(entry) && entry.is_whole())
            .map_or(entries.len(), |first| first + 1);
        let first = entries[..above].iter().rposition(|entry| entry.margin.number == Some(1));
        first.or_else(|| entries.iter().position(has_number)).unwrap_or(0)
    } else {
        let has_labels = entries.iter().any(|entry| entry.step.rule.as_ref().is_ok_and(|rule| rule.is_premise()));
        entries.iter().take(100).take_while(|entry| entry.is_title(&entries, has_labels)).count()
    };
    let kind = |(place, entry): (usize, &Entry)| {
        let is_prose =
            !entry.is_whole() && !entry.step.has_colon && !entry.step.cites() && entry.has_own_word(&entries);
        match entry.step.formula {
            _ if entry.step.is_claim_alone() && (place < start || !has_number(entry)) => Some(None),
            Ok(_)
                if place < start
                    && !is_prose
                    && entry.step.claim.is_none()
                    && (entry.is_whole() || entry.step.is_unlabelled()) =>
            {
                Some(Some("a title"))
            }
            _ if place < start => Some(None),
            _ if is_numbered => (!has_number(entry) && !entry.is_whole()).then_some(Some("a remark")),
            Err(_) => (is_prose && !entry.step.is_justified()).then_some(Some("a remark")),
            Ok(_) => None,
        }
    };
    let kinds = entries.iter().enumerate().map(kind).collect_vec();
    let (mut lines, mut claim) = (Vec::new(), None);
    for (entry, kind) in entries.into_iter().zip(kinds) {
        claim = claim.or(entry.step.claim.filter(|_| kind.is_none() || entry.step.is_claim_alone()));
        match kind {
            None => lines.push(entry),
            Some(Some(kind)) if notes.len() < 100 => {
                notes.push(format!(
                    "line {} of the file is taken for {kind}: {}",
                    entry.row.place,
                    clipped(entry.row.text())
                ));
            }
            Some(_) => {}
        }
    }
    (lines, claim)
}

/// The ways in which the lines may be numbered. In Carnap every line of the file counts, with a title or without.
fn numberings(entries: &[Entry], is_numbered: bool) -> Vec<Vec<usize>> {
    if !is_numbered && 2 * entries.iter().filter(|entry| entry.step.has_colon).count() > entries.len() {
        let from = |above: usize| entries.iter().map(|entry| entry.row.place - above).collect();
        return [entries[0].row.place - 1, 0].into_iter().dedup().map(from).collect();
    }
    let next = |last: &mut usize, entry: &Entry| {
        *last = entry.margin.number.unwrap_or(last.saturating_add(1));
        Some(*last)
    };
    vec![entries.iter().scan(0, next).collect()]
}

/// Gives each line its rule, and each citation the place of its line.
fn label(
    entries: &[Entry],
    formulas: &[Id],
    numbers: &[usize],
    book: &Rulebook,
    premises: &[Id],
) -> (Vec<Line>, Vec<Source>) {
    let cited = entries.iter().filter_map(|entry| entry.step.cited.as_ref().ok()).flatten();
    let openers: FxHashSet<usize> =
        cited.filter(|cited| matches!(cited, Citation::Subproof(..))).map(|cited| cited.ends()[0]).collect();
    let is_marked =
        |entry: &Entry| entry.step.claim.is_some() || entry.step.rule.as_ref().is_ok_and(|rule| rule.is_premise());
    let (first_marked, last_marked) = (entries.iter().position(is_marked), entries.iter().rposition(is_marked));
    let is_numbered = entries[0].margin.number.is_some();
    let (premise, assumption, none) = (book.premise(), book.assumption(), Rc::new(Rule::new("", Kind::Inference)));
    let (mut lines, mut sources) = (Vec::<Line>::new(), Vec::new());
    let (mut places, mut are_premises_over) = (FxHashMap::default(), false);
    for (place, ((entry, &formula), &number)) in entries.iter().zip(formulas).zip(numbers).enumerate() {
        let Entry { step, margin, row, .. } = entry;
        let before = entries[place.saturating_sub(1)].margin;
        let is_further_in =
            margin.bars > before.bars || margin.bars == before.bars && margin.column > before.column + 1;
        are_premises_over |= place > 0 && row.is_under_ruling;
        let may_be_premise =
            premises.contains(&formula) || last_marked.map_or(place + 1 < entries.len(), |last| place <= last);
        let opens = !step.cites()
            && (openers.contains(&number)
                || is_further_in && !premises.contains(&formula) && first_marked.is_none_or(|first| first < place));
        let (rule, ruleless) = match (&step.rule, assumption.as_ref().filter(|_| opens)) {
            (Ok(rule), _) => (rule, None),
            (Err(ruleless), Some(assumption)) => (assumption, (!step.is_unlabelled()).then_some(ruleless)),
            _ if step.is_unlabelled() && !step.is_claim_alone() && may_be_premise && !are_premises_over => {
                (&premise, None)
            }
            (Err(ruleless), _)
                if !step.cites() && last_marked.is_some_and(|last| place < last) && !are_premises_over =>
            {
                (&premise, Some(ruleless))
            }
            (Err(ruleless), _) => (&none, Some(ruleless)),
        };
        are_premises_over |= !rule.is_premise();
        let cited = step.cited.clone().unwrap_or_default();
        let from =
            cited.iter().map(|cited| cited.renumbered(|number| places.get(&number).copied().unwrap_or(0))).collect();
        let expected = place.checked_sub(1).map_or(1, |before| numbers[before].saturating_add(1));
        lines.push(Line { depth: 0, formula, rule: rule.clone(), from });
        sources.push(Source {
            number,
            place: row.place,
            cited,
            unreadable: step.formula.as_ref().err().or(step.cited.as_ref().err()).cloned(),
            ruleless: ruleless.cloned(),
            misnumbered: (is_numbered && margin.number != Some(expected)).then_some(expected),
        });
        places.insert(number, place + 1);
    }
    (lines, sources)
}
