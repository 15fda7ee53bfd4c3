//! From the lines of a student's chain to its formulas and the laws beside them.

use itertools::Itertools;

use super::entry::{Entry, Line, Opening};
use super::start::{first_line, has_law_above, has_new_word, linked_parts, new_words, sides_alone};
use crate::error::Result;
use crate::formula::{Atoms, Id, Op};
use crate::grammar::{Rule, has_character};
use crate::proof::laws::{ChainLine, EquationSide, Justification, Lawbook, name_first, splits, steps};
use crate::syntax::Context;
use crate::words::clipped;
use crate::written::{self, is_prose, taken_for};

/// The ways to cut a line into its formulas and what stands beside them, the likeliest first.
type Splits<'t> = Vec<(&'t str, Justification)>;

/// Whether what stands beside a step has a formula as well as a name, as `(De Morgan) so ¬p ∧ ¬q` has.
fn has_formula(reason: &str) -> bool {
    let is_atom =
        |word: &str| word.chars().count() == 1 && word != "s" || word.len() > 1 && !word.contains(char::is_lowercase);
    has_character(Rule::sign_in_reason, reason) && reason.split(|c: char| !c.is_alphabetic()).any(is_atom)
}

/// A law that stands on a line of its own, and waits for the next formula.
struct Waiting<'l> {
    name: Justification,
    line: &'l ChainLine,
    /// Whether it may also be a remark on the step above, which has a law already.
    may_be_remark: bool,
}

pub struct ChainReader<'r, 'c> {
    context: &'r mut Context<'c>,
    book: &'r Lawbook,
    entries: Vec<Entry>,
    waiting: Option<Waiting<'r>>,
    /// Whether laws on lines of their own stand above their steps, and not below.
    are_laws_above: bool,
    /// The side that a line such as `RHS:` has announced.
    announced: Option<EquationSide>,
}

impl<'r, 'c> ChainReader<'r, 'c> {
    /// The entries of a chain such as `p → q` and `≡ ¬p ∨ q  implication`. Titles and remarks are skipped, with a note
    /// where they might have been a part of the work.
    pub fn read(context: &'r mut Context<'c>, book: &'r Lawbook, lines: &'r [ChainLine]) -> Result<Vec<Entry>> {
        let mut reader =
            Self { context, book, entries: Vec::new(), waiting: None, are_laws_above: false, announced: None };
        let budget = reader.context.budget;
        let start = first_line(book, reader.context.notation, lines, budget)?;
        let has_law_above = has_law_above(book, lines, start);
        let (mut titles, lines) = lines.split_at(start);
        let Some(first) = lines.first() else { return Ok(Vec::new()) };
        if has_law_above && let Some(law) = titles.split_off_last() {
            reader.are_laws_above = true;
            reader.add_law(law);
        }
        let is_plainly_title =
            |line: &str| has_new_word(line, &first.text) && is_prose(line) || sides_alone(line).is_some();
        for title in titles {
            budget.spend(64 + title.text.len())?;
            if !is_plainly_title(&title.text) {
                reader.skip(title, "a title");
            }
        }
        for line in lines {
            budget.spend(64 + line.text.len())?;
            budget.allow_nodes(8 * reader.entries.len())?;
            reader.add(line, &first.text)?;
        }
        match reader.waiting.take() {
            Some(Waiting { line, may_be_remark: true, .. }) => reader.skip(line, "a remark"),
            Some(Waiting { line, .. }) => {
                let reason = "this names a law, but no formula follows".into();
                reader.entries.push(Entry::unreadable(reader.next_line(line), reason));
            }
            None => {}
        }
        Ok(reader.entries)
    }

    fn next_line(&self, line: &ChainLine) -> Line {
        Line { number: self.entries.last().map_or(1, |last| last.line.number + 1), file_line: line.file_line }
    }

    fn skip(&mut self, line: &ChainLine, kind: &str) {
        self.context.notes.push(taken_for(kind, line.file_line, &line.text));
    }

    /// Takes in one line. `first` is the text of the chain's first line.
    fn add(&mut self, line: &'r ChainLine, first: &str) -> Result<()> {
        let (number, may_name_law) = (self.next_line(line), !self.entries.is_empty() && !self.starts_with_atom(line));
        if may_name_law
            && let Some((name, formula)) = name_first(self.book, &line.text)
            && let Some(entry) = self.entry(number, Opening::Linked, formula, vec![(formula, name)])?
            && entry.ids().len() == 1
        {
            self.push(entry);
            return Ok(());
        }
        let steps = steps(self.book, self.context.budget, &line.text)?;
        let mut steps = steps.iter().map(|step| (&**step, splits(self.book, step)));
        let (step, splits) = steps.next().unwrap_or_default();
        let (formula, name) = splits.first().map_or(("", None), |(formula, name)| (*formula, name.laws()));
        let is_awaited = self.waiting.as_ref().is_some_and(|waiting| waiting.line.is_linked);
        let is_linked = line.is_linked || is_awaited;
        if may_name_law && formula.is_empty() && name.is_some() {
            self.add_law(line);
        } else if let Some(sides) = sides_alone(&line.text) {
            self.announced = sides.into_iter().exactly_one().ok().filter(|_| !is_linked);
        } else if !is_linked && !self.entries.is_empty() && self.is_remark(formula, first) {
            self.skip(line, "a remark");
        } else {
            let opening = match self.announced.take() {
                Some(side) => Opening::Labelled(side),
                None if is_linked => Opening::Linked,
                None if line.concludes => Opening::Therefore,
                None => Opening::Unlinked,
            };
            if let Some(entry) = self.entry(number, opening, step, splits)? {
                self.push(entry);
            }
            for (step, splits) in steps {
                let entry = self.entry(number, Opening::Linked, step, splits)?;
                self.entries.extend(entry);
            }
        }
        Ok(())
    }

    /// Takes a line that is only a law's name. The law belongs to the step above, unless the chain writes its laws
    /// first.
    fn add_law(&mut self, line: &'r ChainLine) {
        let mut name = self.accepted(Justification::read(self.book, &line.text));
        self.are_laws_above |= matches!(&self.entries[..], [only] if only.ids().len() == 1);
        let is_above = self.are_laws_above || line.is_linked;
        match (self.entries.last_mut(), self.waiting.take()) {
            (_, Some(earlier)) => {
                if let (Justification::Laws(laws), Some(more)) = (&mut name, earlier.name.laws()) {
                    laws.splice(..0, more.iter().cloned());
                }
                self.waiting = Some(Waiting { name, ..earlier });
            }
            (Some(last), None) if !is_above && last.justification.is_none() => last.justification = name,
            (_, None) => self.waiting = Some(Waiting { name, line, may_be_remark: !is_above }),
        }
    }

    /// Adds an entry, with the law that has been waiting for it.
    fn push(&mut self, mut entry: Entry) {
        match self.waiting.take() {
            Some(waiting) if entry.justification.is_none() => entry.justification = waiting.name,
            Some(waiting) => self.skip(waiting.line, "a remark"),
            None => {}
        }
        self.entries.push(entry);
    }

    /// The names of the atoms in the chain's first line.
    fn first_atoms(&self) -> Vec<&str> {
        let formulas = &*self.context.formulas;
        let atoms = formulas.atoms(self.entries.first().map_or(&[], Entry::ids));
        atoms.into_iter().map(|atom| formulas.name(atom)).collect()
    }

    /// Whether the first word of a line is an atom of the chain, and so no law's name, even if it is spelled like
    /// `comm`.
    fn starts_with_atom(&self, line: &ChainLine) -> bool {
        let word = line.text.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| !word.is_empty());
        word.is_some_and(|word| self.first_atoms().contains(&word))
    }

    /// Whether a text is a remark such as `it is a tautology`: it has a word that the chain's first line lacks. Where
    /// each letter is an atom, a product of the chain's atoms such as `wxyz` is no word.
    fn is_remark(&self, text: &str, first: &str) -> bool {
        let is_product = |word: &str| {
            let letters = self.first_atoms().concat();
            self.context.dialect.atoms == Atoms::Letters && word.chars().all(|letter| letters.contains(letter))
        };
        new_words(text, first).any(|word| !is_product(word))
    }

    /// Accepts a reading of the reason beside a formula, and adds its note if the reason is misspelt or names no law.
    fn accepted(&mut self, justification: Justification) -> Justification {
        match justification {
            Justification::Misspelt(laws, note) => {
                self.context.notes.push(note);
                return Justification::Laws(laws);
            }
            Justification::Remark(ref remark) => {
                let note = format!("`{}` names no law, so that step is only checked to hold", clipped(remark));
                self.context.notes.push(note);
            }
            _ => {}
        }
        justification
    }

    /// The entry for the first of the `splits` of `step` whose formulas can be read. It is `None` if the line has no
    /// formula, as `= RHS (shown)` has none.
    fn entry(&mut self, line: Line, opening: Opening, step: &str, splits: Splits) -> Result<Option<Entry>> {
        let mut failure = None;
        for (text, justification) in splits.into_iter().filter(|(text, _)| !text.is_empty()) {
            self.context.budget.spend(64 + text.len())?;
            let mut parts = linked_parts(self.context.notation, text);
            let side = EquationSide::named(parts[0].text).filter(|_| opening != Opening::Linked);
            let is_doubtful = parts.iter().any(|part| part.is_doubtful) && side.is_none();
            parts.retain(|part| EquationSide::named(part.text).is_none());
            let notes = self.context.notes.len();
            let read: Vec<_> = parts.iter().map(|part| written::formula(self.context, part.text)).try_collect()?;
            let formulas: Vec<Id> = match read.into_iter().collect() {
                Ok(formulas) => formulas,
                Err(reason) => {
                    self.context.notes.truncate(notes);
                    failure.get_or_insert(reason);
                    continue;
                }
            };
            let as_one = |right, left| self.context.formulas.apply(Op::Iff, &[left, right]);
            let Some(whole) = formulas.iter().copied().rev().reduce(as_one) else {
                let reason = || "this names a law, but no formula".into();
                return Ok(justification.laws().map(|_| Entry::unreadable(line, reason())));
            };
            let reason = step[text.len()..].trim_start_matches([' ', '\t', ',']);
            if justification.laws().is_some() && has_formula(reason) {
                self.context.notes.push(format!("in `{}` only the law's name is read", clipped(reason)));
            }
            return Ok(Some(Entry {
                line,
                opening: side.map_or(opening, Opening::Labelled),
                formulas: Ok(formulas),
                whole: is_doubtful.then_some(whole),
                justification: self.accepted(justification),
            }));
        }
        Ok(Some(Entry::unreadable(line, failure.unwrap_or_else(|| "there is no formula here".into()))))
    }
}
