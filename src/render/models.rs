//! Models as text. One with many atoms is shown by its true ones.

use super::Page;
use super::page::WIDTH;
use super::tables::{Column, Padding, Pointer, ValueTable};
use crate::answer::{Role, Table};
use crate::error::Result;
use crate::formula::{Model, Printer};

use crate::words::counted;

/// Up to this many atoms, each is shown with its value.
const FEW_ATOMS: usize = 26;

/// Where the screen sets no width, models whose table would be this wide are lists of their true atoms.
pub(super) const LISTED_FROM: usize = WIDTH + 20;

impl Page<'_> {
    pub(super) fn model(&mut self, label: &str, model: &Model) -> Result<()> {
        let Printer { formulas, notation, .. } = self.printer;
        if model.0.is_empty() {
            return Ok(());
        }
        if model.0.len() <= FEW_ATOMS {
            let pairs: Vec<String> = model
                .0
                .iter()
                .map(|pair| format!("{} := {}", notation.atom(formulas.name(pair.atom)), notation.value(pair.value)))
                .collect();
            return self.line(format!("{label}: {}", pairs.join(", ")));
        }
        let trues = model.values().filter(|&value| value).count();
        // The smaller side says the same in fewer words.
        let shown = 2 * trues <= model.0.len();
        let count = if shown { trues } else { model.0.len() - trues };
        if count == 0 {
            return self.line(format!("{label}: all {} are {}", counted(model.0.len(), "atom"), !shown));
        }
        self.line(format!(
            "{label}: of {}, these are {shown} and all others {}",
            counted(model.0.len(), "atom"),
            !shown
        ))?;
        let atoms =
            model.0.iter().filter(|pair| pair.value == shown).map(|pair| notation.atom(formulas.name(pair.atom)));
        self.wrapped("  ", ", ", atoms.take(self.limit))?;
        if count > self.limit { self.more("atoms") } else { Ok(()) }
    }

    pub(super) fn models(&mut self, models: &Table) -> Result<()> {
        let Printer { formulas, notation, .. } = self.printer;
        let names: Vec<_> = models.atoms.iter().map(|&atom| notation.atom(formulas.name(atom))).collect();
        let names: Vec<&str> = names.iter().map(|name| &**name).collect();
        let column =
            |(in_row, &name): (usize, &&str)| Column { title: name.into(), in_row: Some(in_row), is_coloured: true };
        let columns: Vec<Column> = names.iter().enumerate().map(column).collect();
        let fits =
            self.width_of(&columns, Padding::Spaced) < self.screen.map_or(LISTED_FROM, |screen| screen.columns + 1);
        let mut table = ValueTable::new(models, columns, Padding::Spaced, Pointer::Named);
        let mut count = 0;
        for batch in models.rows.first(self.limit.saturating_add(1), self.budget())? {
            for values in batch?.rows() {
                count += 1;
                if count > self.limit {
                    break;
                } else if !fits {
                    self.true_atoms(count, &names, &values)?;
                } else if !names.is_empty() {
                    table.push(self, values)?;
                }
            }
        }
        table.flush(self)?;
        self.models_foot(count)
    }

    /// What is said under a list for which this many models were found.
    pub(super) fn models_foot(&mut self, count: usize) -> Result<()> {
        match count {
            _ if count > self.limit => self.more("models"),
            0 => self.line(Role::No.on("no models")),
            _ => self.line(counted(count, "model")),
        }
    }

    /// The model with this number, in a list that is too wide for a table.
    fn true_atoms(&mut self, number: usize, names: &[&str], values: &[bool]) -> Result<()> {
        if number == 1 {
            self.line(Role::Faint.on("each line lists a model's true atoms; all others are false"))?;
        }
        let trues: Vec<&str> = names.iter().zip(values).filter(|(_, value)| **value).map(|(&name, _)| name).collect();
        self.wrapped(
            Role::Faint.on(&format!("{number:>3}: ")),
            ", ",
            if trues.is_empty() { vec!["(none)"] } else { trues },
        )
    }
}
