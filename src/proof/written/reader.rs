//! From the entries of a file to the lines of a proof: what each is called, and what a line with no label is.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::{Entries, Entry, unwrapped, with_hashes_settled};
use super::rows::rows;
use super::signs::notation_of;
use super::steps::{Names, StepReader};
use super::{Source, WrittenProof, depths};
use crate::error::Result;
use crate::formula::{Brackets, Id};
use crate::proof::checker::Scopes;
use crate::proof::rules::{Kind, Rule, Rulebook};
use crate::proof::{Citation, Line};
use crate::syntax::Context;
use crate::words::clipped;
use crate::written;

/// The proof in these lines, if there is one. `premises` are those of the exercise.
///
/// Where the text can be numbered or nested in several ways, the reading with the fewest faults is taken.
pub fn read(
    context: &mut Context,
    names: &Names,
    lines: &[written::Line],
    premises: &[Id],
) -> Result<Option<WrittenProof>> {
    let rows = rows(lines, context.budget)?;
    let mut reader = StepReader { context, names };
    let rows = with_hashes_settled(&mut reader, rows)?;
    let rows = unwrapped(&mut reader, rows)?;
    let Some(Entries { lines: entries, is_numbered, claim }) = Entries::read(&mut reader, &rows, premises)? else {
        return Ok(None);
    };
    let readable = entries.iter().filter(|entry| entry.step.formula.is_ok());
    let notation = notation_of(context.notation, readable.map(|entry| entry.step.text));
    let formulas = entries.iter().map(|entry| entry.step.formula.clone().unwrap_or(Id::TRUE)).chain(claim);
    let mut formulas = names.book.shaped(context.formulas, &formulas.collect_vec());
    let claim = claim.and_then(|_| formulas.pop());
    note_brackets(context, &entries);
    let margins = entries.iter().map(|entry| entry.margin).collect_vec();
    let (numberings, mut candidates) = (numberings(&entries, is_numbered), Vec::new());
    for numbers in &numberings {
        let (mut lines, sources) = label(&entries, &formulas, numbers, names.book, premises);
        let (readings, mut scored) = (depths::readings(&lines, &margins, names.book.system), Vec::new());
        let has_choice = numberings.len() * readings.len() > 1;
        for reading in readings {
            set_depths(&mut lines, &reading.depths);
            let faults =
                if has_choice { Scopes::new(&lines).faults(context.formulas, context.budget)?.len() } else { 0 };
            scored.push((faults, reading));
        }
        let Some((faults, reading)) = scored.into_iter().min_by_key(|&(faults, _)| faults) else { continue };
        set_depths(&mut lines, &reading.depths);
        candidates.push((faults, reading, WrittenProof { lines, sources, is_numbered, claim, notation }));
    }
    let best = candidates.into_iter().min_by_key(|&(faults, ..)| faults);
    if best.as_ref().is_some_and(|(_, reading, _)| reading.overrules_indentation) {
        context
            .notes
            .push("the indentation shows other subproofs than are cited; under a book's course that is wrong".into());
    }
    Ok(best.map(|(.., proof)| proof))
}

/// Where a course writes every bracket, says how the first row such as `A ∧ B ∧ C` is grouped.
fn note_brackets(context: &mut Context, entries: &[Entry]) {
    let opened = |text: &str| text.matches(['(', '[', '{']).count();
    let lacking = entries.iter().take(200).filter(|_| context.notation.brackets == Brackets::All).find_map(|entry| {
        let formula = *entry.step.formula.as_ref().ok()?;
        let is_row = |part| context.formulas.children(part).len() > 2;
        let printed = context.brief(formula);
        (opened(&printed) > opened(entry.step.text) && context.formulas.subformulas(&[formula]).into_iter().any(is_row))
            .then(|| format!("`{}` is read as {printed}", clipped(entry.step.text)))
    });
    context.notes.extend(lacking);
}

fn set_depths(lines: &mut [Line], depths: &[usize]) {
    for (line, &depth) in lines.iter_mut().zip(depths) {
        line.depth = depth;
    }
}

/// The ways in which the lines may be numbered. In Carnap every line of the file counts, with a title or without.
fn numberings(entries: &[Entry], is_numbered: bool) -> Vec<Vec<usize>> {
    if !is_numbered && 2 * entries.iter().filter(|entry| entry.step.has_colon).count() > entries.len() {
        let from = |above: usize| entries.iter().map(|entry| entry.row.file_line - above).collect();
        return [entries[0].row.file_line - 1, 0].into_iter().dedup().map(from).collect();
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
    let (mut places, mut premises_so_far, mut are_premises_over) = (FxHashMap::default(), 0, false);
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
        premises_so_far += usize::from(rule.is_premise());
        let mut cited = step.cited.clone().unwrap_or_default();
        // As in `Premise 2`.
        if rule.is_premise()
            && matches!(cited[..], [Citation::Line(own)] if own == premises_so_far || row.text().ends_with(&format!("remise {own}")))
        {
            cited.clear();
        }
        let from =
            cited.iter().map(|cited| cited.renumbered(|number| places.get(&number).copied().unwrap_or(0))).collect();
        let expected = place.checked_sub(1).map_or(1, |before| numbers[before].saturating_add(1));
        // A line with no number is blamed, and not the next as well.
        let follows_gap = place > 0 && before.number.is_none() && margin.number == Some(numbers[place - 1]);
        let needs_no_number = margin.number.is_none() && row.concludes() && place + 1 == entries.len();
        lines.push(Line { depth: 0, formula, rule: rule.clone(), from });
        sources.push(Source {
            number,
            file_line: row.file_line,
            cited,
            unreadable: step.formula.as_ref().err().or(step.cited.as_ref().err()).cloned(),
            ruleless: ruleless.cloned(),
            misnumbered: (is_numbered && margin.number != Some(expected) && !follows_gap && !needs_no_number)
                .then_some(expected),
        });
        places.insert(number, place + 1);
    }
    (lines, sources)
}
