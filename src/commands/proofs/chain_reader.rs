//! From the lines of a student's chain to its formulas and the laws beside them.

use itertools::Itertools;

use crate::error::Result;
use crate::formula::{Id, Op};
use crate::grammar::{Rule, is_exactly, is_keyword};
use crate::proof::feedback::Mistake;
use crate::proof::laws::{ChainLine, Justification, Lawbook, Side, difference, sides, splits, steps};
use crate::syntax::Context;
use crate::words::clipped;

#[derive(Clone, Copy, PartialEq)]
pub struct Line {
    /// Its number among the lines of the chain, from 1.
    pub number: usize,
    /// Its number in the file.
    pub place: usize,
}

impl Line {
    pub fn mistake(self, reason: String) -> Mistake {
        Mistake { line: self.number, place: self.place, reason, model: None }
    }
}

/// One line of a chain, or a part of it that has a law of its own.
pub struct Entry {
    pub line: Line,
    /// Its formulas, or why it cannot be read.
    pub formulas: std::result::Result<Vec<Id>, String>,
    /// The line as one formula, if its `≡` may be a biconditional.
    whole: Option<Id>,
    /// What is said of the link before its last formula.
    pub justification: Justification,
    /// Whether it starts again from the right-hand side.
    pub starts_right: bool,
}

impl Entry {
    fn unreadable(line: Line, reason: String) -> Self {
        Self { line, formulas: Err(reason), whole: None, justification: Justification::None, starts_right: false }
    }
}

pub struct ChainReader<'r, 'c> {
    pub context: &'r mut Context<'c>,
    pub book: &'r Lawbook,
}

fn is_label(text: &str, label: &str) -> bool {
    text.replace(['.', ' ', ':'], "").eq_ignore_ascii_case(label)
}

/// Whether a line has a long word that `other` has not, and that is no connective.
fn has_new_word(line: &str, other: &str) -> bool {
    let is_new = |word: &str| word.len() > 3 && word.chars().skip(1).all(char::is_lowercase) && !other.contains(word);
    let words = line.split(|c: char| !c.is_alphabetic() && c != '\\');
    words.filter(|word| !word.starts_with('\\')).any(|word| is_new(word) && !is_keyword(word))
}

/// Whether a line is words alone, or has two words in a row, as no formula has.
fn is_prose(line: &str) -> bool {
    let is_word =
        |word: &str| word.trim_end_matches([':', '.', ',']).chars().all(char::is_alphanumeric) && !is_keyword(word);
    let mut words = line.split_whitespace();
    words.clone().all(is_word)
        || words.by_ref().tuple_windows().any(|(first, second)| is_word(first) && is_word(second))
}

/// The place of the line that the chain starts in. Those above it are titles.
fn first_line(lines: &[ChainLine]) -> usize {
    let Some(linked) = lines.iter().position(|line| line.is_linked) else {
        let is_equation = |line: &ChainLine| matches!(&sides(&line.text)[..], [first, second, ..] if !has_new_word(first.text, second.text));
        return lines.iter().position(is_equation).unwrap_or(0);
    };
    // As in `F = AB + A`, and then `F = A`.
    let goes_on = |[above, below]: &[ChainLine; 2]| match (&sides(&above.text)[..], &sides(&below.text)[..]) {
        ([first, .., last], [next, _, ..]) => {
            last.text == next.text || first.text == next.text && is_exactly(Rule::signature, next.text)
        }
        _ => false,
    };
    linked.saturating_sub(1 + lines[..linked].array_windows().rev().take_while(|pair| goes_on(pair)).count())
}

fn next_line(entries: &[Entry], place: usize) -> Line {
    Line { number: entries.last().map_or(1, |last| last.line.number + 1), place }
}

impl ChainReader<'_, '_> {
    pub fn read(&mut self, lines: &[ChainLine]) -> Result<Vec<Entry>> {
        let start = first_line(lines);
        let is_plainly_title = |line: &str| has_new_word(line, &lines[start].text) && is_prose(line);
        for title in lines[..start].iter().filter(|title| !is_plainly_title(&title.text)) {
            self.skip(title, "a title");
        }
        let (mut entries, mut waiting) = (Vec::<Entry>::new(), None);
        for (index, line) in lines.iter().enumerate().skip(start) {
            self.context.budget.allow_nodes(8 * entries.len())?;
            let (steps, number) = (steps(self.book, self.context.budget, &line.text)?, next_line(&entries, line.place));
            let mut steps = steps.iter().map(|step| splits(self.book, step));
            let splits = steps.next().unwrap_or_default();
            let is_name = matches!(splits.first(), Some(("", Justification::Laws(_))))
                && index > start
                && !self.starts_with_atom(line, &entries);
            let is_linked = line.is_linked || waiting.is_some() || index == start;
            if is_name {
                let name = Justification::read(self.book, &line.text);
                match entries.last_mut() {
                    Some(last) if !is_linked && matches!(last.justification, Justification::None) => {
                        last.justification = name
                    }
                    _ if is_linked => waiting = Some(name),
                    _ => self.skip(line, "a remark"),
                }
            } else if !is_linked && has_new_word(splits.first().map_or("", |(formula, _)| formula), &lines[start].text)
            {
                self.skip(line, "a remark");
            } else if !is_label(&line.text, "RHS") && !is_label(&line.text, "LHS") {
                let mut entry = self.entry(number, splits, entries.first().filter(|_| !is_linked), entries.last())?;
                if let (Some(name), Justification::None) = (waiting.take(), &entry.justification) {
                    entry.justification = name;
                }
                entries.push(entry);
                for splits in steps {
                    entries.push(self.entry(number, splits, None, None)?);
                }
            }
        }
        let number = next_line(&entries, lines.last().map_or(1, |last| last.place));
        entries.extend(waiting.map(|_| Entry::unreadable(number, "this names a law, but no formula follows".into())));
        self.drop_name(&mut entries);
        self.lower_names(&mut entries);
        self.settle_doubts(&mut entries)?;
        Ok(entries)
    }

    /// Whether the first word of a line is an atom of the chain's first line, although it may be like a law's name.
    fn starts_with_atom(&self, line: &ChainLine, entries: &[Entry]) -> bool {
        let Some(Entry { formulas: Ok(first), .. }) = entries.first() else { return false };
        let word = line.text.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| !word.is_empty());
        self.context.formulas.atoms(first).into_iter().any(|atom| Some(self.context.formulas.name(atom)) == word)
    }

    fn skip(&mut self, line: &ChainLine, kind: &str) {
        self.context.notes.push(format!(
            "line {} of the file is taken for {kind}: {}",
            line.place,
            clipped(&line.text)
        ));
    }

    /// The first way to read a line that works. A line with no link before it may repeat the `first` or the `last`.
    fn entry(
        &mut self,
        line: Line,
        splits: Vec<(&str, Justification)>,
        first: Option<&Entry>,
        last: Option<&Entry>,
    ) -> Result<Entry> {
        let mut failure = None;
        for (text, justification) in splits.into_iter().filter(|(text, _)| !text.is_empty()) {
            let mut parts = sides(text);
            if self.context.notation.prints_same_sign() && parts.iter().any(|side| side.is_doubtful) {
                parts = vec![Side { text, start: 0, is_doubtful: false }];
            }
            let starts_right = first.is_some() && is_label(parts[0].text, "RHS");
            let is_doubtful = parts.iter().any(|side| side.is_doubtful);
            parts.retain(|side| !is_label(side.text, "LHS") && !is_label(side.text, "RHS"));
            let read: Vec<_> = parts.iter().map(|side| self.context.written_formula(side.text)).try_collect()?;
            let mut formulas: Vec<Id> = match read.into_iter().collect() {
                Ok(formulas) => formulas,
                Err(reason) => {
                    failure.get_or_insert(reason);
                    continue;
                }
            };
            let whole = formulas
                .iter()
                .copied()
                .rev()
                .reduce(|right, left| self.context.formulas.apply(Op::Iff, &[left, right]));
            let known = [first, last].into_iter().flatten().filter_map(|entry| entry.formulas.as_ref().ok());
            if first.is_some() && formulas.len() > 1 && known.flatten().contains(&formulas[0]) {
                formulas.remove(0);
            }
            if let Justification::Remark(remark) = &justification {
                let note = format!("`{}` names no law, so that step is only checked to hold", clipped(remark));
                self.context.notes.push(note);
            }
            return Ok(Entry {
                line,
                formulas: Ok(formulas),
                whole: whole.filter(|_| is_doubtful),
                justification,
                starts_right,
            });
        }
        Ok(Entry::unreadable(line, failure.unwrap_or_default()))
    }

    /// Where the first formula has a law beside it and the last has none, each law is for the step that follows.
    fn lower_names(&mut self, entries: &mut [Entry]) {
        let Some(Entry { formulas: Ok(first), justification: Justification::Laws(_), .. }) = entries.first() else {
            return;
        };
        if first.len() > 1 {
            return;
        }
        if !entries.last().is_some_and(|last| matches!(last.justification, Justification::None)) {
            return self.context.notes.push("the law beside the first formula is for no step".into());
        }
        let mut name = Justification::None;
        for entry in entries {
            std::mem::swap(&mut name, &mut entry.justification);
        }
    }

    /// Drops the `F` of a chain that starts with `F = ...`, if it is in no later formula.
    fn drop_name(&self, entries: &mut [Entry]) {
        let all = entries.iter().filter_map(|entry| entry.formulas.as_ref().ok()).flatten().copied().collect_vec();
        let formulas = &*self.context.formulas;
        if let Some(Entry { formulas: Ok(first), whole: None, .. }) = entries.first_mut()
            && first.len() > 1
            && formulas
                .as_literal(first[0])
                .is_some_and(|name| name.value && !formulas.atoms(&all[1..]).contains(&name.atom))
        {
            first.remove(0);
        }
    }

    /// Takes `F ≡ G` as one formula where only that agrees with the line beside it.
    fn settle_doubts(&mut self, entries: &mut [Entry]) -> Result<()> {
        for index in 0..entries.len() {
            let (Some(whole), Ok(parts)) = (entries[index].whole, entries[index].formulas.clone()) else { continue };
            let Some(Entry { formulas: Ok(others), whole: other_whole, .. }) =
                entries.get(index.checked_sub(1).unwrap_or(1))
            else {
                continue;
            };
            let beside = if index == 0 { others.first() } else { others.last() };
            let mut agree = |ids: &[Id]| {
                let differ = |&pair: &[Id; 2]| difference(self.context.formulas, self.context.budget, pair);
                ids.array_windows().map(differ).process_results(|mut found| found.all(|model| model.is_none()))
            };
            let other_whole = other_whole.filter(|_| index == 0);
            let fits_whole = match (beside, other_whole) {
                (Some(&beside), other) => {
                    agree(&[whole, beside])? || other.map_or(Ok(false), |other| agree(&[whole, other]))?
                }
                (None, _) => false,
            };
            if fits_whole && !agree(&parts.iter().chain(beside).copied().collect_vec())? {
                entries[index].formulas = Ok(vec![whole]);
            }
        }
        Ok(())
    }
}
