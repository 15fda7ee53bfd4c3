//! Expanding `F(A,B,C) = Σm(1,3) + d(2)`: a function with its inputs in order, and rows where any value will do.

use std::rc::Rc;

use itertools::Itertools;

use super::ast::{Expr, Kind, RowList};
use super::definitions::Meaning;
use super::expand::{Expander, Scope};
use super::file::Declaration;
use super::value::Value;
use crate::error::{Error, Result};
use crate::formula::{Atom, Atoms, Id, Op, PartialFunction, RowNumber, first_letter, plain_name};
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
        let function = self.function(scope, body)?;
        let root = self.with_numbered_terms(function.formula, &atoms)?;
        let formulas = &*self.context.formulas;
        if let Some(other) = formulas.atoms(&[root]).into_iter().find(|atom| !atoms.is_empty() && !atoms.contains(atom))
        {
            self.context
                .notes
                .push(format!("{} is not among the function's inputs, but counts too", formulas.name(other)));
        }
        // The first declared order is the one that counts, and the heading overrules any order in the body.
        self.context.declared.insert(0, Rc::new(Declaration { order: atoms.clone(), atoms, ..Declaration::default() }));
        Ok(PartialFunction { formula: root, ..function }.into())
    }

    /// In a function with listed inputs, `m5` is a minterm and `M5` a maxterm.
    fn with_numbered_terms(&mut self, root: Id, inputs: &[Atom]) -> Result<Id> {
        let formulas = &mut *self.context.formulas;
        let nodes = inputs.iter().map(|&atom| formulas.atom_node(atom)).collect_vec();
        let mut terms = rustc_hash::FxHashMap::default();
        for atom in formulas.atoms(&[root]).into_iter().filter(|atom| !inputs.is_empty() && !inputs.contains(atom)) {
            let Some(number) = formulas.name(atom).strip_prefix(['m', 'M']) else { continue };
            let digit = |c: char| ('₀'..='₉').position(|low| low == c).map_or(c.to_string(), |digit| digit.to_string());
            let Ok(row) = number.trim_start_matches('_').chars().map(digit).join("").parse() else { continue };
            let outer = if formulas.name(atom).starts_with('m') { Op::Or } else { Op::And };
            terms.insert(
                formulas.atom_node(atom),
                formulas.of_rows(outer, &nodes, &[RowNumber(row)], self.context.budget)?,
            );
        }
        self.context.has_shorthand |= !terms.is_empty();
        Ok(if terms.is_empty() { root } else { formulas.replace(root, |id| terms.get(&id).copied()) })
    }

    /// A function that `F(A,B,C) = ...` has defined, with other formulas for its inputs.
    pub(super) fn applied(
        &mut self,
        scope: &mut Scope,
        function: PartialFunction,
        meaning: &Meaning,
        arguments: &[Expr],
    ) -> Result<PartialFunction> {
        let arguments: Vec<Id> = arguments.iter().map(|&argument| self.formula(scope, argument)).try_collect()?;
        let formulas = &mut *self.context.formulas;
        let inputs = meaning.inputs().into_iter().flatten().map(|&atom| formulas.atom_node(atom)).collect_vec();
        if inputs == arguments {
            self.context.declare(meaning.declarations());
            return Ok(function);
        }
        let mut apply =
            |root| formulas.replace(root, |id| Some(arguments[inputs.iter().position(|&input| input == id)?]));
        Ok(PartialFunction { formula: apply(function.formula), dont_cares: apply(function.dont_cares) })
    }

    /// The function that a sum or a product is, if lists of don't-cares are among its operands, as in `AB + d(2) + C`.
    pub(super) fn with_dont_cares(
        &mut self,
        scope: &mut Scope,
        op: Op,
        operands: &[Expr],
    ) -> Result<Option<PartialFunction>> {
        let ast = scope.ast;
        if self.context.dialect.atoms != Atoms::Letters || ast.row_width.is_none() || !matches!(op, Op::And | Op::Or) {
            return Ok(None);
        }
        let list = |expr: Expr| if let Kind::Rows(list) = ast.kind(expr) { Some(&**list) } else { None };
        let (free, others): (Vec<Expr>, Vec<Expr>) =
            operands.iter().partition(|&&operand| list(operand).is_some_and(|list| list.outer.is_none()));
        if free.is_empty() || others.is_empty() {
            return Ok(None);
        }
        let free =
            free.into_iter().filter_map(list).flat_map(|list| list.dont_care.iter().copied()).unique().collect_vec();
        others.iter().filter_map(|&other| list(other)).try_for_each(|list| keep_apart(&list.rows, &free))?;
        let function = match others[..] {
            [only] => self.function(scope, only)?,
            _ => {
                let others: Vec<Id> = others.into_iter().map(|other| self.formula(scope, other)).try_collect()?;
                self.context.formulas.join(op, &others).into()
            }
        };
        let inputs = self.row_inputs(scope)?;
        let rows = self.context.formulas.of_rows(Op::Or, &inputs, &free, self.context.budget)?;
        Ok(Some(function.with_dont_cares(self.context.formulas, rows)))
    }

    /// The function of a list such as `Σm(1,3) + d(2)`. Don't-cares that stand alone, as after `--dont-care`, are the sum
    /// of their rows.
    pub(super) fn row_list(&mut self, scope: &Scope, list: &RowList) -> Result<PartialFunction> {
        keep_apart(&list.rows, &list.dont_care)?;
        let inputs = self.row_inputs(scope)?;
        let (formulas, budget) = (&mut *self.context.formulas, self.context.budget);
        let (atoms, has_maxterms) = (formulas.atoms(&inputs), list.outer == Some(Op::And));
        self.context.declared.push(Rc::new(Declaration { atoms, has_maxterms, ..Declaration::default() }));
        self.context.has_shorthand = true;
        let Some(outer) = list.outer else {
            return Ok(formulas.of_rows(Op::Or, &inputs, &list.dont_care, budget)?.into());
        };
        let formula = formulas.of_rows(outer, &inputs, &list.rows, budget)?;
        Ok(PartialFunction { formula, dont_cares: formulas.of_rows(Op::Or, &inputs, &list.dont_care, budget)? })
    }

    /// What a row list ranges over: the inputs of its own function, or of another on the line, or the line's atoms.
    fn row_inputs(&mut self, scope: &Scope) -> Result<Vec<Id>> {
        if let Some(inputs) = self.inputs.clone() {
            return inputs.iter().map(|input| input.formula(self.context)).collect();
        }
        let ast = scope.ast;
        let named = |expr| if let Kind::Named(row) = *ast.kind(expr) { Some(ast.row(row)[0]) } else { None };
        let headings = ast.expressions().filter_map(named).collect_vec();
        let names = ast.expressions().filter(|expr| matches!(ast.kind(*expr), Kind::Name) && !headings.contains(expr));
        let names = names.map(|name| plain_name(ast.text(name))).unique().collect_vec();
        let meanings = names.iter().filter_map(|name| scope.meaning(name)).collect_vec();
        let declared = self.context.declared.iter().chain(meanings.iter().flat_map(|meaning| meaning.declarations()));
        let atoms = match declared.clone().find(|declared| !declared.order.is_empty()) {
            Some(function) => function.order.clone(),
            None => {
                let formulas = &mut *self.context.formulas;
                let mut roots =
                    declared.flat_map(|declared| &declared.atoms).map(|&atom| formulas.atom_node(atom)).collect_vec();
                for name in &names {
                    match scope.meaning(name) {
                        Some(meaning) => roots.extend(meaning.function().map(|function| function.formula)),
                        None if first_letter(name) == Some(name) && scope.variable(name).is_none() => {
                            roots.push(formulas.atom(name))
                        }
                        _ => {}
                    }
                }
                self.guess_inputs(&roots, ast.row_width.unwrap_or(1))?
            }
        };
        let inputs = atoms.iter().map(|&atom| self.context.formulas.atom_node(atom)).collect_vec();
        self.inputs = Some(inputs.iter().copied().map(Value::Formula).collect());
        self.context.declared.push(Rc::new(Declaration { order: atoms, ..Declaration::default() }));
        Ok(inputs)
    }

    /// The inputs of a row list that has no heading, and whose highest row needs `width` atoms. They are the atoms of
    /// `roots` if those are enough, and else as few of A, B, C... as will do: A, B and C for `Σm(1,5)`. A note says which.
    fn guess_inputs(&mut self, roots: &[Id], width: usize) -> Result<Vec<Atom>> {
        let formulas = &mut *self.context.formulas;
        let mut atoms = formulas.atoms(roots);
        let indices: Option<Vec<usize>> = atoms
            .iter()
            .map(|&atom| ["A", "B", "C", "D", "E"].iter().position(|&name| name == formulas.name(atom)))
            .collect();
        if indices.is_some() || atoms.len() < width {
            let count = indices.into_iter().flatten().map(|index| index + 1).fold(width, usize::max);
            let letters = ('A'..='Z').take(count).map(|letter| formulas.atom(&letter.to_string())).collect_vec();
            atoms = formulas.atoms(&letters);
        }
        if atoms.len() < width {
            return Err(Error::usage("these numbers need more atoms than A to Z")
                .with_hint("list the atoms, as in F(x1,x2,x3) = Σm(1,3)"));
        }
        let names = listed(atoms.iter().map(|&atom| formulas.name(atom)), "and");
        self.context.notes.push(format!("the rows are over {names}; for others start with F(x,y,z) ="));
        Ok(atoms)
    }
}

/// Fails if a row is listed both as a term and as a don't-care.
fn keep_apart(rows: &[RowNumber], dont_care: &[RowNumber]) -> Result<()> {
    match rows.iter().chain(dont_care).duplicates().next() {
        Some(both) => Err(Error::usage(format!("row {} is listed as a term and as a don't-care", both.0))),
        None => Ok(()),
    }
}
