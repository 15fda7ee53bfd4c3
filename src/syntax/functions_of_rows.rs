//! Expanding `F(A,B,C) = Σm(1,3) + d(2)`: a function with its inputs in order, and rows where any value will do.

use std::rc::Rc;

use itertools::Itertools;

use super::ast::{Expr, RowList};
use super::expand::{Expander, Scope};
use super::file::Declaration;
use super::value::Value;
use crate::error::{Error, Result};
use crate::formula::{Atom, Id, Op};
use crate::words::listed;

impl Expander<'_, '_> {
    /// The body of `F(A,B,C) = body`, given the inputs and then the body.
    pub(super) fn named(&mut self, scope: &mut Scope, parts: &[Expr]) -> Result<Value> {
        let Some((&body, inputs)) = parts.split_last() else { return Ok(Value::Formula(Id::TRUE)) };
        let mut atoms = Vec::new();
        for &input in inputs {
            let id = self.formula(scope, input)?;
            let atom =
                self.context.formulas.as_literal(id).filter(|literal| literal.value && !atoms.contains(&literal.atom));
            let error =
                || Error::usage("the inputs of a function are atoms, each listed once").at(scope.ast.span(input));
            atoms.push(atom.ok_or_else(error)?.atom);
        }
        if !atoms.is_empty() {
            self.inputs =
                Some(atoms.iter().map(|&atom| Value::Formula(self.context.formulas.atom_node(atom))).collect());
        }
        let root = self.formula(scope, body)?;
        let formulas = &*self.context.formulas;
        if let Some(other) = formulas.atoms(&[root]).into_iter().find(|atom| !atoms.is_empty() && !atoms.contains(atom))
        {
            self.context
                .notes
                .push(format!("{} is not among the function's inputs, but counts too", formulas.name(other)));
        }
        self.context.declared.push(Rc::new(Declaration { order: atoms.clone(), atoms, ..Declaration::default() }));
        Ok(Value::Formula(root))
    }

    /// A function that `F(A,B,C) = ...` has defined, with other formulas for its inputs.
    pub(super) fn applied(
        &mut self,
        scope: &mut Scope,
        function: Id,
        inputs: &[Atom],
        arguments: &[Expr],
    ) -> Result<Id> {
        let arguments: Vec<Id> = arguments.iter().map(|&argument| self.formula(scope, argument)).try_collect()?;
        let inputs = inputs.iter().map(|&atom| self.context.formulas.atom_node(atom)).collect_vec();
        Ok(self.context.formulas.replace(function, |id| Some(arguments[inputs.iter().position(|&input| input == id)?])))
    }

    pub(super) fn row_list(&mut self, scope: &Scope, RowList { outer, rows, dont_care }: &RowList) -> Result<Id> {
        if let Some(both) = rows.iter().sorted().merge(dont_care.iter().sorted()).duplicates().next() {
            return Err(Error::usage(format!("row {} is listed as a term and as a don't-care", both.0)));
        }
        let inputs: Vec<Id> = match self.inputs.clone() {
            Some(inputs) => inputs.iter().map(|input| input.formula(self.context)).try_collect()?,
            None => self.first_letters(scope.ast.row_width.unwrap_or(1))?,
        };
        let (formulas, budget) = (&mut *self.context.formulas, self.context.budget);
        let root = formulas.of_rows(*outer, &inputs, rows, budget)?;
        let dont_care =
            (!dont_care.is_empty()).then(|| formulas.of_rows(Op::Or, &inputs, dont_care, budget)).transpose()?;
        self.context.declared.push(Rc::new(Declaration {
            atoms: formulas.atoms(&inputs),
            dont_care,
            ..Declaration::default()
        }));
        Ok(root)
    }

    /// The inputs of a row list that no `F(A,B,C) =` stands before.
    fn first_letters(&mut self, count: usize) -> Result<Vec<Id>> {
        let letters = ('A'..='Z').take(count).map(String::from).collect_vec();
        if letters.len() < count {
            return Err(Error::usage("these numbers need more atoms than A to Z")
                .with_hint("list the atoms, as in F(x1,x2,x3) = Σm(1,3)"));
        }
        self.context
            .notes
            .push(format!("the rows are over {}; for others start with F(x,y,z) =", listed(&letters, "and")));
        Ok(letters.iter().map(|letter| self.context.formulas.atom(letter)).collect())
    }
}
