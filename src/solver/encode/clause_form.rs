//! A formula as clauses in which every variable has a name, for the commands that show clauses.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::{ErrorKind, Result};
use crate::formula::{Atom, Formulas, Id, Literal, Notation, Op};
use crate::logic::{Form, Steps, normal_form, violation};
use crate::solver::{Encoding, Problem, Translation};

/// Distribution is used up to this many clauses.
const MOST_DISTRIBUTED: usize = 1000;

/// How the clauses came from the formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    AsWritten,
    Distributed,
    Encoded,
}

pub struct ClauseForm {
    pub cnf: Cnf,
    /// Each variable's atom: the problem's own, and then the helpers.
    pub atoms: Vec<Atom>,
    /// The subformula that each helper stands for.
    pub helpers: Vec<Id>,
    pub route: Route,
}

impl ClauseForm {
    /// The clauses as written if the formula is in CNF, else by distribution, or by encoding where that would be large.
    pub fn new(formulas: &mut Formulas, budget: &Budget, problem: &Problem, translation: Translation) -> Result<Self> {
        if violation(formulas, problem.root, Form::Cnf, Notation::ASCII).is_none() {
            return Self::read(formulas, budget, problem, problem.root, Route::AsWritten);
        }
        let mut modest = budget.clone();
        modest.limits.clauses = budget.limits.clauses.min(MOST_DISTRIBUTED);
        modest.limits.nodes = budget.limits.nodes.min(formulas.size() + 100 * MOST_DISTRIBUTED);
        match normal_form(formulas, &modest, problem.root, Form::Cnf, &mut Steps::unwatched()) {
            Ok(cnf) => Self::read(formulas, budget, problem, cnf, Route::Distributed),
            Err(error) if error.kind() == ErrorKind::Limit => Self::encode(formulas, budget, problem, translation),
            Err(error) => Err(error),
        }
    }

    fn read(formulas: &Formulas, budget: &Budget, problem: &Problem, root: Id, route: Route) -> Result<Self> {
        let vars: FxHashMap<Atom, Var> =
            problem.atoms.iter().enumerate().map(|(index, &atom)| (atom, Var::new(index))).collect();
        let mut cnf = Cnf::new(problem.atoms.len());
        for clause in formulas.operands_of(Op::And, root) {
            budget.allow_nodes(cnf.size() / 4)?;
            let members = formulas.operands_of(Op::Or, clause);
            if !members.contains(&Id::TRUE) {
                cnf.add(
                    members
                        .into_iter()
                        .filter_map(|id| formulas.as_literal(id))
                        .map(|literal| vars[&literal.atom].is(literal.value)),
                );
            }
        }
        Ok(Self { cnf, atoms: problem.atoms.clone(), helpers: Vec::new(), route })
    }

    /// The linear encoding. Helpers are named `_1`, `_2` and so on, leaving out names that the problem has.
    pub fn encode(
        formulas: &mut Formulas,
        budget: &Budget,
        problem: &Problem,
        translation: Translation,
    ) -> Result<Self> {
        let Encoding { cnf, helpers } = Encoding::new(formulas, budget, problem, translation)?;
        let taken: FxHashSet<Atom> =
            problem.atoms.iter().copied().filter(|&atom| formulas.name(atom).starts_with('_')).collect();
        let fresh = (1..).map(|number| formulas.intern(&format!("_{number}"))).filter(|atom| !taken.contains(atom));
        let atoms = problem.atoms.iter().copied().chain(fresh.take(helpers.len())).collect();
        Ok(Self { cnf, atoms, helpers, route: Route::Encoded })
    }

    pub fn literal(&self, lit: Lit) -> Literal {
        lit.named(&self.atoms)
    }

    pub fn is_helper(&self, var: Var) -> bool {
        var.index() + self.helpers.len() >= self.atoms.len()
    }

    /// A clause as a formula.
    pub fn disjunction(&self, formulas: &mut Formulas, clause: &[Lit]) -> Id {
        formulas.join_literals(Op::Or, clause.iter().map(|&lit| self.literal(lit)))
    }
}
