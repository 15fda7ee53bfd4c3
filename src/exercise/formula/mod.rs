//! Tasks whose answer is one formula: a translation, a normal form or a minimal form.

mod reading;
mod shape;
mod slips;

use std::rc::Rc;

use itertools::Itertools;

use self::reading::Reader;
pub use self::shape::Shape;
use self::slips::WrongFormula;
use super::{ReadAs, Report, Work};
use crate::error::Result;
use crate::formula::{Atom, Id, Model, PartialFunction};
use crate::proof::laws::Lawbook;
use crate::solver::{Problem, first_model};
use crate::syntax::{Context, Declaration};

pub struct FormulaTask {
    /// The function that the answer has to agree with wherever its value matters.
    pub function: PartialFunction,
    /// Whether any formula will do, since the lecturer tests it by other means. `function` is then one such.
    pub is_open: bool,
    /// The atoms of the exercise, in the order in which a list of rows numbers them.
    pub atoms: Vec<Atom>,
    /// The form in which the answer has to be written out, if any.
    pub shape: Option<Shape>,
    pub laws: Rc<Lawbook>,
}

impl FormulaTask {
    pub(super) fn check(&self, context: &mut Context, work: Work) -> Result<Report> {
        context.declared.push(Declaration { order: self.atoms.clone(), ..Declaration::default() }.into());
        (context.missing_brackets, context.has_shorthand) = (None, false);
        let reader = Reader { atoms: &self.atoms, laws: &self.laws, form: self.shape.as_ref().map(Shape::form) };
        let (written, file_line) = reader.read(context, work)?;
        let read_as = ReadAs::Formula { formula: written.formula, is_abbreviated: context.has_shorthand };
        let report = match self.fault(context, written)? {
            Some((reason, model)) => Report::wrong(file_line, reason, model),
            None => Report::right(),
        };
        Ok(report.with_reading(read_as, Vec::new()))
    }

    /// The first thing that is wrong with the formula which has just been read, with a row that shows it.
    fn fault(&self, context: &mut Context, written: PartialFunction) -> Result<Option<(String, Option<Model>)>> {
        let formula = written.formula;
        if let Some(missing) = context.missing_brackets.take() {
            context.notes.retain(|note| *note != missing);
            return Ok(Some((missing, None)));
        }
        if let Some(shape) = self.shape.as_ref().filter(|_| context.has_shorthand) {
            return Ok(Some((format!("the {} has to be written out, literal by literal", shape.form().name()), None)));
        }
        if !self.is_open
            && let Some((reason, row)) = self.difference(context, formula)?
        {
            return Ok(Some((reason, Some(row))));
        }
        let unanswered = self.function.where_it_matters(context.formulas, written.dont_cares);
        if let Some(row) = first_model(context.formulas, context.budget, &Problem::new(context.formulas, unanswered))? {
            return Ok(Some(("it has a don't-care in a row whose value matters".into(), Some(row))));
        }
        let Some(shape) = &self.shape else { return Ok(None) };
        Ok(shape.fault(context, formula)?.map(|fault| (format!("it means the same, but is {fault}"), None)))
    }

    /// If the formula is not equivalent to the right one: how it differs, and a row in which it does.
    fn difference(&self, context: &mut Context, formula: Id) -> Result<Option<(String, Model)>> {
        let (formulas, function) = (&mut *context.formulas, self.function);
        let nodes = self.atoms.iter().map(|&atom| formulas.atom_node(atom));
        let atoms = formulas.atoms(&nodes.chain([formula, function.formula, function.dont_cares]).collect_vec());
        let mut row_where = |holds: Id, fails: Id| {
            let denial = formulas.not(fails);
            let both = formulas.and(&[holds, denial]);
            let root = function.where_it_matters(formulas, both);
            first_model(formulas, context.budget, &Problem { root, atoms: atoms.clone() })
        };
        let (too_weak, too_strong) = (row_where(formula, function.formula)?, row_where(function.formula, formula)?);
        let [no, yes] = [false, true].map(|value| context.notation.value(value));
        let comparison = match (&too_weak, &too_strong) {
            (None, None) => return Ok(None),
            (Some(_), None) => format!("it is too weak, since it is {yes} in a row where it should be {no}"),
            (None, Some(_)) => format!("it is too strong, since it is {no} in a row where it should be {yes}"),
            (Some(_), Some(_)) => format!(
                "it is neither stronger nor weaker, but wrong both ways; in this row it is {yes}, and should be {no}"
            ),
        };
        let mut rows = too_weak.into_iter().chain(too_strong).collect_vec();
        let slip = WrongFormula { written: formula, meant: function, atoms: &self.atoms, rows: &rows }.slip(context)?;
        Ok(Some((slip.into_iter().chain([comparison]).join("; "), rows.swap_remove(0))))
    }
}
