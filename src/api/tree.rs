//! A formula that owns its parts, and its way into an arena and out again.
//!
//! An arena suits the engines, but a value that programs combine and take apart must do so without
//! copying all that lies below its top.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::budget::deeper;
use crate::formula::{Formulas, Id, IdMap, Op, View};
use crate::solver::Problem;

#[derive(Clone)]
pub struct Subtree {
    pub top: Top,
    pub operands: Vec<Arc<Subtree>>,
    /// Atoms that count although the formula does not mention them, as those that a DIMACS file declares.
    pub declared: Vec<Box<str>>,
}

#[derive(Clone)]
pub enum Top {
    Constant(bool),
    /// With its printed name.
    Atom(Box<str>),
    Apply(Op),
}

impl Drop for Subtree {
    fn drop(&mut self) {
        if !self.operands.is_empty() {
            deeper(|| self.operands.clear());
        }
    }
}

impl Subtree {
    pub fn new(top: Top, operands: Vec<Arc<Subtree>>) -> Arc<Self> {
        Arc::new(Self { top, operands, declared: Vec::new() })
    }

    pub fn out_of(formulas: &Formulas, problem: &Problem) -> Arc<Self> {
        let mut made = IdMap::under(&[problem.root], Self::new(Top::Constant(false), Vec::new()));
        let mut mentioned = IdMap::under(&[problem.root], false);
        for id in formulas.subformulas(&[problem.root]) {
            let top = match formulas.view(id) {
                View::Constant(value) => Top::Constant(value),
                View::Atom(atom) => Top::Atom(formulas.name(atom).into()),
                View::Apply(op, _) => Top::Apply(op),
            };
            made[id] = Self::new(top, formulas.children(id).iter().map(|&child| made[child].clone()).collect());
            mentioned[id] = true;
        }
        let declared = problem.atoms.iter().filter(|&&atom| !*mentioned.grown(formulas.atom_node(atom), false));
        let declared = declared.map(|&atom| formulas.name(atom).into()).collect();
        Arc::make_mut(&mut made[problem.root]).declared = declared;
        made[problem.root].clone()
    }

    /// Puts the formula into an arena, each shared part once, and adds the atoms that it declares to `declared`.
    pub fn put_into(&self, formulas: &mut Formulas, declared: &mut Vec<Id>) -> Id {
        let mut shared: FxHashMap<*const Subtree, Id> = FxHashMap::default();
        // Each open node, with where its finished operands start among the results.
        let (mut open, mut results) = (vec![(self, 0, false)], Vec::new());
        while let Some(&(node, first, is_shared)) = open.last() {
            if let Some(operand) = node.operands.get(results.len() - first) {
                match shared.get(&Arc::as_ptr(operand)) {
                    Some(&id) => results.push(id),
                    None => open.push((operand, results.len(), Arc::strong_count(operand) > 1)),
                }
                continue;
            }
            let id = match node.top {
                Top::Constant(value) => Id::constant(value),
                Top::Atom(ref name) => formulas.atom(name),
                Top::Apply(op) => formulas.apply(op, &results[first..]),
            };
            declared.extend(node.declared.iter().map(|name| formulas.atom(name)));
            if is_shared {
                shared.insert(node, id);
            }
            open.pop();
            results.truncate(first);
            results.push(id);
        }
        results[0]
    }

    pub fn problem_in(&self, formulas: &mut Formulas) -> Problem {
        let mut roots = Vec::new();
        let root = self.put_into(formulas, &mut roots);
        roots.push(root);
        Problem { root, atoms: formulas.atoms(&roots) }
    }

    /// The formula in an arena of its own.
    pub fn problem(&self) -> (Formulas, Problem) {
        let mut formulas = Formulas::default();
        let problem = self.problem_in(&mut formulas);
        (formulas, problem)
    }
}
