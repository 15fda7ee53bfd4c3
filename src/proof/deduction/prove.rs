//! Proving an argument in the standard rules.

use super::builder::Builder;
use super::forecast::Forecast;
use super::goal::Goal;
use super::search::{AutomaticChooser, Visit};
use super::tactics::solve;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id};
use crate::proof::Proof;
use crate::proof::rules::Rulebook;

/// A proof of a valid argument, and the tree of its goals.
pub fn prove(
    formulas: &mut Formulas,
    budget: &Budget,
    standard: &Rulebook,
    premises: &[Id],
    conclusion: Id,
) -> Result<(Proof, Vec<Visit>)> {
    let (goal, mark) = (Goal::new(premises, conclusion), formulas.mark());
    // The dry run matters only if it fails, so the lines and formulas that it makes are thrown away.
    solve(&mut Builder::new(formulas, budget, standard, premises)?, &mut Forecast::default(), goal.clone(), 0)?;
    formulas.cut_back(mark);
    let (mut builder, mut search) = (Builder::new(formulas, budget, standard, premises)?, AutomaticChooser::default());
    solve(&mut builder, &mut search, goal, 0)?;
    Ok((builder.finish(conclusion)?, search.visits))
}
