//! Expanding `F(A,B,C) = Σm(1,3) + d(2)`: a function with its inputs in order, and rows where any value will do.

use std::rc::Rc;

use itertools::Itertools;

use super::ast::{Expr, Kind, RowList};
use super::definitions::Meaning;
use super::expand::{Expander, Scope};
use super::file::{Declaration, DontCare};
use super::value::Value;
use crate::error::{Error, Result};
use crate::formula::{Atom, Atoms, Id, Op, RowNumber, first_letter, plain_name};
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
        let root = self.with_numbered_terms(root, &atoms)?;
        let formulas = &*self.context.formulas;
        if let Some(other) = formulas.atoms(&[root]).into_iter().find(|atom| !atoms.is_empty() && !atoms.contains(atom))
        {
            self.context
                .notes
                .push(format!("{} is not among the function's inputs, but counts too", formulas.name(other)));
        }
        // The first order counts, and this one overrules those in the body.
        self.context.declared.insert(0, Rc::new(Declaration { order: atoms.clone(), atoms, ..Declaration::default() }));
        Ok(Value::Formula(root))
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
        Ok(if terms.is_empty() { root } else { formulas.replace(root, |id| terms.get(&id).copied()) })
    }

    /// A function that `F(A,B,C) = ...` has defined, with other formulas for its inputs.
    pub(super) fn applied(
        &mut self,
        scope: &mut Scope,
        function: Id,
        meaning: &Meaning,
        arguments: &[Expr],
    ) -> Result<Id> {
        let arguments: Vec<Id> = arguments.iter().map(|&argument| self.formula(scope, argument)).try_collect()?;
        let formulas = &mut *self.context.formulas;
        let inputs = meaning.inputs().into_iter().flatten().map(|&atom| formulas.atom_node(atom)).collect_vec();
        if inputs == arguments {
            self.context.declare(meaning.declarations());
            return Ok(function);
        }
        let mut apply =
            |root| formulas.replace(root, |id| Some(arguments[inputs.iter().position(|&input| input == id)?]));
        for DontCare { function, rows } in meaning.declarations().iter().filter_map(|declared| declared.dont_care) {
            let dont_care = Some(DontCare { function: apply(function), rows: apply(rows) });
            self.context.declared.push(Rc::new(Declaration { dont_care, ..Declaration::default() }));
        }
        Ok(apply(function))
    }

    /// A sum or a product with lists of don't-cares among its operands, if it is one.
    pub(super) fn with_dont_cares(&mut self, scope: &mut Scope, op: Op, operands: &[Expr]) -> Result<Option<Id>> {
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
        let others: Vec<Id> = others.into_iter().map(|other| self.formula(scope, other)).try_collect()?;
        let (function, inputs) = (self.context.formulas.join(op, &others), self.row_inputs(scope)?);
        self.declare_dont_cares(function, &inputs, &free).map(|()| Some(function))
    }

    /// Don't-cares that stand alone, as after `--dont-care`, are the sum of their rows.
    pub(super) fn row_list(&mut self, scope: &Scope, RowList { outer, rows, dont_care }: &RowList) -> Result<Id> {
        keep_apart(rows, dont_care)?;
        let inputs = self.row_inputs(scope)?;
        let (formulas, budget) = (&mut *self.context.formulas, self.context.budget);
        self.context.declared.push(Rc::new(Declaration { atoms: formulas.atoms(&inputs), ..Declaration::default() }));
        let Some(outer) = *outer else { return formulas.of_rows(Op::Or, &inputs, dont_care, budget) };
        let function = formulas.of_rows(outer, &inputs, rows, budget)?;
        self.declare_dont_cares(function, &inputs, dont_care).map(|()| function)
    }

    fn declare_dont_cares(&mut self, function: Id, inputs: &[Id], rows: &[RowNumber]) -> Result<()> {
        if !rows.is_empty() {
            let rows = self.context.formulas.of_rows(Op::Or, inputs, rows, self.context.budget)?;
            let dont_care = Some(DontCare { function, rows });
            self.context.declared.push(Rc::new(Declaration { dont_care, ..Declaration::default() }));
        }
        Ok(())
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
                        Some(Meaning::Value(Value::Formula(formula), _)) => roots.push(*formula),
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

    /// The atoms of `roots` if they are at least `width`, and else as few of A, B, C... as will do.
    fn guess_inputs(&mut self, roots: &[Id], width: usize) -> Result<Vec<Atom>> {
        let formulas = &mut *self.context.formulas;
        let mut atoms = formulas.atoms(roots);
        let places: Option<Vec<usize>> = atoms
            .iter()
            .map(|&atom| ["A", "B", "C", "D", "E"].iter().position(|&name| name == formulas.name(atom)))
            .collect();
        if places.is_some() || atoms.len() < width {
            let count = places.into_iter().flatten().map(|place| place + 1).fold(width, usize::max);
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

fn keep_apart(rows: &[RowNumber], dont_care: &[RowNumber]) -> Result<()> {
    match rows.iter().chain(dont_care).duplicates().next() {
        Some(both) => Err(Error::usage(format!("row {} is listed as a term and as a don't-care", both.0))),
        None => Ok(()),
    }
}
