//! Models as text. One with many atoms is shown by its true ones.

use std::ops::ControlFlow;

use super::Page;
use super::page::WIDTH;
use super::paint::{paint, width};
use super::tables::ValueTable;
use crate::answer::Role;
use crate::error::Result;
use crate::formula::Model;
use crate::solver::Listing;
use crate::words::counted;

/// Up to this many atoms, each is shown with its value.
const FEW_ATOMS: usize = 26;

impl Page<'_> {
    pub(super) fn model(&mut self, label: &str, model: &Model) -> Result<()> {
        let formulas = self.printer.formulas;
        if model.0.is_empty() {
            return Ok(());
        }
        if model.0.len() <= FEW_ATOMS {
            let pairs: Vec<String> =
                model.0.iter().map(|pair| format!("{} := {}", formulas.name(pair.atom), pair.value)).collect();
            return self.line(&format!("{label}: {}", pairs.join(", ")));
        }
        let trues = model.values().filter(|&value| value).count();
        // The smaller side says the same in fewer words.
        let shown = 2 * trues <= model.0.len();
        let count = if shown { trues } else { model.0.len() - trues };
        if count == 0 {
            return self.line(&format!("{label}: all {} are {}", counted(model.0.len(), "atom"), !shown));
        }
        self.line(&format!(
            "{label}: of {}, these are {shown} and all others {}",
            counted(model.0.len(), "atom"),
            !shown
        ))?;
        let atoms = model.0.iter().filter(|pair| pair.value == shown).map(|pair| formulas.name(pair.atom).to_owned());
        self.wrapped("  ", ", ", atoms.take(self.limit))?;
        if count > self.limit { self.more("atoms") } else { Ok(()) }
    }

    pub(super) fn models(&mut self, listing: &Listing) -> Result<()> {
        let names: Vec<String> =
            listing.atoms.iter().map(|&atom| self.printer.formulas.name(atom).to_owned()).collect();
        let cell = self.values.spell(false).len();
        let fits = names.iter().map(|name| width(name).max(cell) + 3).sum::<usize>() <= WIDTH + 20;
        let mut table = ValueTable::new(names.clone(), vec![true; names.len()]);
        let (mut count, mut more) = (0, false);
        listing.for_each(self.budget(), self.limit.saturating_add(1), |values| {
            more = count == self.limit;
            if more {
                return Ok(ControlFlow::Break(()));
            }
            count += 1;
            if !fits {
                if count == 1 {
                    self.line(&paint(Role::Faint, "each line lists a model's true atoms; all others are false"))?;
                }
                let mut trues: Vec<String> =
                    names.iter().zip(values).filter(|(_, value)| **value).map(|(name, _)| name.clone()).collect();
                trues.extend(trues.is_empty().then(|| "(none)".to_owned()));
                self.wrapped(&paint(Role::Faint, &format!("{count:>3}: ")), ", ", trues)?;
            } else if !names.is_empty() {
                table.push(self, values.to_vec())?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        table.flush(self)?;
        match count {
            _ if more => self.more("models"),
            0 => self.line(&paint(Role::No, "no models")),
            _ => self.line(&counted(count, "model")),
        }
    }
}
