//! What can be asked about a formula. Every model has been checked against it.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::FusedIterator;

use itertools::Itertools;

use super::Formula;
use super::tree::Subtree;
use crate::budget::Budget;
use crate::error::Result;
use crate::logic::{Batch, Form, Rows, Steps, normal_form};
use crate::solver::{Listing, Problem, count_models, first_model};

impl Formula {
    /// The formula's value, when each atom has the value that `value_of` gives for its name, as [`Self::atoms`] has it.
    pub fn eval(&self, mut value_of: impl FnMut(&str) -> bool) -> bool {
        let (formulas, problem) = self.0.problem();
        problem.circuit(&formulas).holds(problem.atoms.iter().map(|&atom| value_of(formulas.name(atom))))
    }

    /// A value for each atom that makes the formula true, if there is one. It has been checked.
    pub fn model(&self) -> Result<Option<BTreeMap<String, bool>>> {
        let (mut formulas, problem) = self.0.problem();
        let model = first_model(&mut formulas, &Budget::default(), &problem)?;
        Ok(model.map(|model| model.0.iter().map(|pair| (formulas.name(pair.atom).to_owned(), pair.value)).collect()))
    }

    /// Every model, in table order. They are found as they are asked for, so they may be ever so many.
    ///
    /// ```
    /// let formula: ponens::Formula = "exists i in 1..100: P(i)".parse()?;
    /// let second = formula.models().nth(1).expect("there are many")?;
    /// assert!(second["P(99)"] && !second["P(100)"]);
    /// # Ok::<(), ponens::Error>(())
    /// ```
    pub fn models(&self) -> Models {
        let ((mut formulas, problem), budget) = (self.0.problem(), Budget::default());
        let names = problem.atoms.iter().map(|&atom| formulas.name(atom).to_owned()).collect();
        let listing = Listing::new(&mut formulas, &budget, &problem, &problem.atoms);
        let batches = listing.and_then(|listing| listing.first(usize::MAX, &budget));
        let batches = batches.unwrap_or_else(|error| Box::new(std::iter::once(Err(error))));
        let rows = batches.map_ok(Batch::rows).flatten_ok().take_while_inclusive(Result::is_ok);
        Models { names, rows: Box::new(rows.fuse()) }
    }

    /// Whether the formula is true under every valuation.
    pub fn is_tautology(&self) -> Result<bool> {
        let (mut formulas, problem) = self.0.problem();
        let denial = problem.negated(&mut formulas);
        Ok(first_model(&mut formulas, &Budget::default(), &denial)?.is_none())
    }

    /// Whether the two formulas have the same value under every valuation.
    pub fn is_equivalent(&self, other: &Formula) -> Result<bool> {
        self.iff(other).is_tautology()
    }

    /// The exact number of models, in decimal.
    pub fn count(&self) -> Result<String> {
        let (mut formulas, problem) = self.0.problem();
        Ok(count_models(&mut formulas, &Budget::default(), &problem, &problem.atoms)?.to_string())
    }

    /// An equivalent negation normal form.
    pub fn nnf(&self) -> Result<Formula> {
        self.convert(Form::Nnf)
    }

    /// An equivalent conjunctive normal form, or an error of kind `Limit` if it would be huge.
    pub fn cnf(&self) -> Result<Formula> {
        self.convert(Form::Cnf)
    }

    /// An equivalent disjunctive normal form, or an error of kind `Limit` if it would be huge.
    pub fn dnf(&self) -> Result<Formula> {
        self.convert(Form::Dnf)
    }

    fn convert(&self, form: Form) -> Result<Formula> {
        let (mut formulas, problem) = self.0.problem();
        let root = normal_form(&mut formulas, &Budget::default(), problem.root, form, &mut Steps::unwatched())?;
        Ok(Self(Subtree::out_of(&formulas, &Problem::new(&formulas, root))))
    }
}

/// The iterator of [`Formula::models`]. It ends after an error.
#[must_use = "models are found only as they are asked for"]
pub struct Models {
    names: Vec<String>,
    rows: Box<dyn Iterator<Item = Result<Vec<bool>>>>,
}

impl Iterator for Models {
    type Item = Result<BTreeMap<String, bool>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.rows.next()?.map(|values| self.names.iter().cloned().zip(values).collect()))
    }
}

impl FusedIterator for Models {}

impl fmt::Debug for Models {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Models").field("atoms", &self.names).finish_non_exhaustive()
    }
}
