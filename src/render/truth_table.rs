//! A truth table as text, and what becomes of one that is too wide for the screen.
//!
//! In turn: titles use the defined names; the table goes inline; long titles become numbers with a key; cells lose
//! their spaces; and the columns are shown in bands.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::Page;
use super::grid::bands;
use super::tables::{Column, Padding, Pointer, ValueTable};
use crate::answer::{Role, Table};
use crate::error::Result;
use crate::formula::{Brackets, Id};
use crate::text::text;

/// A column that is still to get its title.
#[derive(Clone, Copy)]
struct Subject {
    formula: Id,
    in_row: usize,
    is_main: bool,
    is_conclusion: bool,
    is_coloured: bool,
}

impl Subject {
    fn titled(self, title: &str) -> Column {
        let title = if self.is_conclusion { format!("∴ {title}") } else { title.to_owned() };
        let title = if self.is_main { format!("» {title} «") } else { title };
        Column { title, in_row: Some(self.in_row), is_coloured: self.is_coloured }
    }
}

impl Page<'_> {
    pub(super) fn truth_table(&mut self, table: &Table) -> Result<()> {
        let usual = self.truth_columns(table)?;
        if let Some(pointer) = self.pointer_beside(table, self.width_of(&usual, Padding::Spaced)) {
            return self.value_bands(table, vec![usual], Padding::Spaced, pointer);
        }
        self.narrowed_table(table, &self.subjects(table))
    }

    pub(super) fn truth_columns(&mut self, table: &Table) -> Result<Vec<Column>> {
        self.subjects(table).iter().map(|subject| Ok(subject.titled(&self.formula(subject.formula)?))).collect()
    }

    /// A table with a column for each connective, in place of an inline one that is too wide.
    pub(super) fn table_of_parts(&mut self, table: &Table) -> Result<()> {
        let mut subjects = self.subjects(table);
        subjects.retain(|subject| {
            subject.in_row < table.atoms.len() || subject.is_main || self.printer.formulas.op(subject.formula).is_some()
        });
        self.narrowed_table(table, &subjects)
    }

    fn subjects(&self, table: &Table) -> Vec<Subject> {
        let atoms = table.atoms.iter().map(|&atom| self.printer.formulas.atom_node(atom));
        let subject = |(in_row, formula): (usize, Id)| {
            let is_column = in_row >= table.atoms.len();
            let is_main = is_column && table.main.contains(&formula);
            let (is_conclusion, is_coloured) =
                (table.argument.last() == Some(&in_row), is_main || is_column && table.main.is_empty());
            Subject { formula, in_row, is_main, is_conclusion, is_coloured }
        };
        atoms.chain(table.columns.iter().copied()).enumerate().map(subject).collect()
    }

    pub(super) fn width_of(&self, columns: &[Column], padding: Padding) -> usize {
        padding.total(&columns.iter().map(|column| column.width(self.values)).collect_vec())
    }

    /// The best pointer for which there is room beside a table of this width, if the table fits at all.
    pub(super) fn pointer_beside(&self, table: &Table, width: usize) -> Option<Pointer> {
        [Pointer::Named, Pointer::Bare].into_iter().find(|pointer| self.fits(width + pointer.width(table)))
    }

    /// A formula with other text for some of its parts. One that is far too long is cut short.
    fn abbreviated(&self, formula: Id, names: &FxHashMap<Id, String>) -> String {
        self.printer.formulas.abbreviated(formula, self.printer.notation, names, self.printer.budget.limits.characters)
    }

    fn narrowed_table(&mut self, table: &Table, subjects: &[Subject]) -> Result<()> {
        let names: FxHashMap<Id, String> = table.names.iter().map(|(id, name)| (*id, name.to_string())).collect();
        let mut columns = Vec::new();
        for subject in subjects {
            let title = self.abbreviated(subject.formula, &names);
            self.budget().spend(title.len())?;
            columns.push(subject.titled(&title));
        }
        if let Some(pointer) = self.pointer_beside(table, self.width_of(&columns, Padding::Spaced)) {
            return self.value_bands(table, vec![columns], Padding::Spaced, pointer);
        }
        if let Some(inline) = &table.inline
            && self.in_place_of_steps(inline)?
        {
            return Ok(());
        }
        let (numbered, padding) = self.longest_titles(table, subjects, &columns);
        let mut numbers = FxHashMap::default();
        for &index in &numbered {
            let fresh = format!("({})", numbers.len() + 1);
            columns[index] = subjects[index].titled(numbers.entry(subjects[index].formula).or_insert(fresh));
        }
        let pointer = self.pointer_beside(table, self.width_of(&columns, padding));
        let parts = if pointer.is_some() { vec![columns] } else { self.banded(table, columns, padding) };
        self.value_bands(table, parts, padding, pointer.unwrap_or(Pointer::Bare))?;
        // An entry that would not fit on a line is told by the numbers before it.
        let mut earlier = names.clone();
        for formula in numbered.iter().map(|&index| subjects[index].formula).unique() {
            let lead = format!("{} is ", numbers[&formula]);
            let mut meaning = self.abbreviated(formula, &names);
            if !self.fits(lead.width() + meaning.width()) {
                meaning = self.abbreviated(formula, &earlier);
            }
            let last = self.hanging(Role::Heading.on(&lead), &" ".repeat(lead.width()).into(), &meaning.into(), 0)?;
            self.line(last)?;
            earlier.insert(formula, numbers[&formula].clone());
        }
        Ok(())
    }

    /// Shows an inline table if it fits, with every bracket if those do. Gives whether it did.
    fn in_place_of_steps(&mut self, inline: &Table) -> Result<bool> {
        let usual = self.printer.notation.brackets;
        for brackets in [Brackets::All, usual] {
            self.printer.notation.brackets = brackets;
            if self.inline_fits(inline)? {
                self.inline_table(inline)?;
                self.printer.notation.brackets = usual;
                self.line(Role::Faint.on("each value is under its connective; [ ] marks the main one"))?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The columns whose titles are to be numbers, which are as few as will do, and the padding that goes with them.
    fn longest_titles(&self, table: &Table, subjects: &[Subject], columns: &[Column]) -> (Vec<usize>, Padding) {
        let number = format!("({})", columns.len());
        let mut widths = columns.iter().map(|column| column.width(self.values)).collect_vec();
        let saved = |index: usize| widths[index].saturating_sub(subjects[index].titled(&number).width(self.values));
        // An atom keeps its name, unless that is very long.
        let may_go = |index: &usize| *index >= table.atoms.len() || !self.fits(5 * widths[*index]);
        let savings = (0..columns.len()).filter(may_go).map(|index| (saved(index), index)).sorted().rev().collect_vec();
        let (mut numbered, mut total) = (Vec::new(), Padding::Spaced.total(&widths));
        for (saved, index) in savings {
            if saved == 0 || self.pointer_beside(table, total).is_some() {
                break;
            }
            (widths[index], total) = (widths[index] - saved, total - saved);
            numbered.push(index);
        }
        numbered.sort_unstable();
        let fits = |padding: Padding| self.pointer_beside(table, padding.total(&widths)).is_some();
        let has_few_atoms = self.fits(2 * Padding::Spaced.total(&widths[..table.atoms.len()]));
        let is_spaced = fits(Padding::Spaced) || has_few_atoms && !fits(Padding::Tight);
        (numbered, if is_spaced { Padding::Spaced } else { Padding::Tight })
    }

    /// The columns in tables that fit. Each starts with the atoms, or if those are many, with the numbers of the rows.
    fn banded(&self, table: &Table, mut columns: Vec<Column>, padding: Padding) -> Vec<Vec<Column>> {
        let mut fixed = table.atoms.len();
        if !self.fits(2 * self.width_of(&columns[..fixed], padding)) {
            let digits = table.rows.total().unwrap_or(0).min(self.limit as u64).to_string().len();
            columns.insert(0, Column { title: format!("{:digits$}", "row"), in_row: None, is_coloured: false });
            fixed = 1;
        }
        let widths = columns.iter().map(|column| column.width(self.values)).collect_vec();
        let fits = |widths: &[usize]| self.pointer_beside(table, padding.total(widths)).is_some();
        bands(&widths, fixed, fits).into_iter().map(|band| [&columns[..fixed], &columns[band]].concat()).collect()
    }

    fn value_bands(
        &mut self,
        table: &Table,
        bands: Vec<Vec<Column>>,
        padding: Padding,
        pointer: Pointer,
    ) -> Result<()> {
        let mut has_counterexample = false;
        for columns in bands {
            let mut values = ValueTable::new(table, columns, padding, pointer);
            for batch in table.rows.first(self.limit, self.budget())? {
                for row in batch?.rows() {
                    values.push(self, row)?;
                }
            }
            values.flush(self)?;
            has_counterexample = values.has_counterexample;
        }
        self.table_foot(table, has_counterexample.then_some(pointer))
    }

    /// What is said under a table, in which this pointer was used.
    pub(super) fn table_foot(&mut self, table: &Table, pointer: Option<Pointer>) -> Result<()> {
        if pointer == Some(Pointer::Bare) {
            self.line(text![Role::No.on(Pointer::Bare.text()), " marks a counterexample"])?;
        }
        if table.rows.total() > Some(self.limit as u64) { self.more("rows") } else { Ok(()) }
    }
}
