//! What the library offers to other programs.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::budget::Budget;
use crate::commands::State;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Notation};
use crate::logic::{Form, Steps, normal_form};
use crate::solver::{Problem, count_models, first_model};

/// A formula, parsed from any notation that the prompt reads. It prints in ASCII.
///
/// ```
/// use ponens::Formula;
///
/// let formula: Formula = "(rain -> wet) ∧ rain".parse()?;
/// assert_eq!(formula.to_string(), "(rain ==> wet) & rain");
///
/// let model = formula.model()?.expect("it is satisfiable");
/// assert!(model["rain"] && model["wet"]);
/// assert!(!formula.is_tautology()?);
/// assert_eq!(formula.count()?, "1");
///
/// assert_eq!(formula.cnf()?.to_string(), "(~rain | wet) & rain");
/// assert_eq!(formula.dnf()?.to_string(), "rain & wet");
///
/// let error = "p ^ q".parse::<Formula>().unwrap_err();
/// assert_eq!(error.kind(), ponens::ErrorKind::Syntax);
/// # Ok::<(), ponens::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula {
    formulas: Formulas,
    problem: Problem,
}

impl FromStr for Formula {
    type Err = Error;

    /// Parses and expands a formula. As at the prompt, `read("file")` in it reads that file.
    fn from_str(text: &str) -> Result<Self> {
        let mut state = State::default();
        let problem = state.parse_formula(&text.into(), &Budget::default())?;
        Ok(Self { formulas: state.formulas, problem })
    }
}

impl Formula {
    /// A value for each atom that makes the formula true, if there is one. It has been checked.
    pub fn model(&self) -> Result<Option<BTreeMap<String, bool>>> {
        let model = first_model(&mut self.formulas.clone(), &Budget::default(), &self.problem)?;
        Ok(model
            .map(|model| model.0.iter().map(|pair| (self.formulas.name(pair.atom).to_owned(), pair.value)).collect()))
    }

    /// Whether the formula is true under every valuation.
    pub fn is_tautology(&self) -> Result<bool> {
        let mut formulas = self.formulas.clone();
        let denial = self.problem.negated(&mut formulas);
        Ok(first_model(&mut formulas, &Budget::default(), &denial)?.is_none())
    }

    /// The exact number of models, in decimal.
    pub fn count(&self) -> Result<String> {
        Ok(count_models(&mut self.formulas.clone(), &Budget::default(), &self.problem, &self.problem.atoms)?
            .to_string())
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
        let mut formulas = self.formulas.clone();
        let root = normal_form(&mut formulas, &Budget::default(), self.problem.root, form, &mut Steps::unwatched())?;
        Ok(Self { problem: Problem::new(&formulas, root), formulas })
    }
}

impl fmt::Display for Formula {
    /// A formula of more than ten million characters is cut short with `...`.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.formulas.abridged(self.problem.root, Notation::Ascii, Budget::default().limits.characters))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Formula({self})")
    }
}
