//! From any formula to clauses, in linear size: Tseitin's encoding, with helpers only where they are needed.
//!
//! Variable `i` is the problem's atom `i`; helpers come after the atoms.

use crate::budget::Budget;
use crate::cnf::{Cnf, Lit, Var};
use crate::error::Result;
use crate::formula::{Bound, Formulas, Id, IdMap, Op, View};
use crate::logic::{cardinality, fold_constants};
use crate::solver::Problem;

/// How a helper is tied to the subformula that it stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Translation {
    /// Only in the direction that its polarity needs. This keeps satisfiability.
    PlaistedGreenbaum,
    /// As an equivalence. This keeps the number of models too.
    Tseitin,
}

#[derive(Clone)]
pub struct Encoding {
    pub cnf: Cnf,
    /// The subformula that each helper stands for.
    pub helpers: Vec<Id>,
}

/// A subformula, and the value that it is to have.
type Claim = (Id, bool);

impl Encoding {
    pub fn new(formulas: &mut Formulas, budget: &Budget, problem: &Problem, translation: Translation) -> Result<Self> {
        Ok(Self::with_selectors(formulas, budget, problem, &[], translation)?.0)
    }

    /// Also gives, for each of `optional`, a literal that makes it true.
    pub fn with_selectors(
        formulas: &mut Formulas,
        budget: &Budget,
        problem: &Problem,
        optional: &[Id],
        translation: Translation,
    ) -> Result<(Self, Vec<Lit>)> {
        let mut roots = [&[problem.root], optional].concat();
        let mut nodes = Usage::survey(formulas, &roots);
        if nodes.grown(Id::TRUE, Usage::UNUSED).uses + nodes[Id::FALSE].uses > 0 {
            roots = roots.into_iter().map(|root| fold_constants(formulas, budget, root)).collect::<Result<_>>()?;
            nodes = Usage::survey(formulas, &roots);
        }
        for (index, &atom) in problem.atoms.iter().enumerate() {
            nodes.grown(formulas.atom_node(atom), Usage::UNUSED).var = Some(Var::new(index));
        }
        let encoding = Encoding { cnf: Cnf::new(problem.atoms.len()), helpers: Vec::new() };
        let mut encoder = Encoder {
            formulas,
            budget,
            translation,
            encoding,
            nodes,
            pending: Default::default(),
            open: vec![],
            clause: vec![],
        };
        encoder.state(None, (roots[0], true))?;
        let selectors = roots[1..].iter().map(|&root| encoder.literal((root, true))).collect();
        while let Some((helper, claim)) = encoder.pending.pop_front() {
            encoder.state(Some(!helper), claim)?;
        }
        Ok((encoder.encoding, selectors))
    }
}

/// What the encoder knows of a subformula. The arrays are indexed by the value claimed.
#[derive(Clone, Copy)]
struct Usage {
    var: Option<Var>,
    uses: u8,
    defined: [bool; 2],
    asserted: [bool; 2],
}

impl Usage {
    const UNUSED: Usage = Usage { var: None, uses: 0, defined: [false; 2], asserted: [false; 2] };

    /// Counts the uses of each subformula. A negation passes its own uses on, since it is never a helper.
    fn survey(formulas: &Formulas, roots: &[Id]) -> IdMap<Usage> {
        let mut nodes = IdMap::under(roots, Usage::UNUSED);
        for &root in roots {
            nodes[root].uses = nodes[root].uses.saturating_add(1);
        }
        for id in formulas.subformulas(roots).into_iter().rev() {
            let weight = if formulas.op(id) == Some(Op::Not) { nodes[id].uses } else { 1 };
            for &child in formulas.children(id) {
                nodes[child].uses = nodes[child].uses.saturating_add(weight);
            }
        }
        nodes
    }
}

struct Encoder<'a> {
    formulas: &'a mut Formulas,
    budget: &'a Budget,
    translation: Translation,
    encoding: Encoding,
    nodes: IdMap<Usage>,
    /// Helpers that still have to imply their claims.
    pending: std::collections::VecDeque<(Lit, Claim)>,
    open: Vec<Claim>,
    clause: Vec<Lit>,
}

impl Encoder<'_> {
    fn node(&mut self, id: Id) -> &mut Usage {
        self.nodes.grown(id, Usage::UNUSED)
    }

    fn without_negations(&self, (mut id, mut value): Claim) -> Claim {
        while let Some(inner) = self.formulas.negated(id) {
            (id, value) = (inner, !value);
        }
        (id, value)
    }

    /// Whether a claim says that all of some claims hold, or that any does, with those claims last to first.
    fn junction(formulas: &Formulas, (id, value): Claim) -> Option<(Op, impl Iterator<Item = Claim>)> {
        let View::Apply(op, children) = formulas.view(id) else { return None };
        let (all, flips) = match op {
            Op::And => (value, 0),
            Op::Or => (!value, 0),
            Op::Nand => (!value, children.len()),
            Op::Nor => (value, children.len()),
            Op::Implies => (!value, 1),
            _ => return None,
        };
        let parts = children.iter().enumerate().rev().map(move |(index, &child)| (child, value != (index < flips)));
        Some((if all { Op::And } else { Op::Or }, parts))
    }

    /// Whether a part can be written out in place. A shared one gets a helper, which keeps the size linear.
    fn can_inline(&mut self, id: Id) -> bool {
        let node = self.node(id);
        node.uses <= 1 && node.var.is_none()
    }

    /// Adds clauses that say: `unless` is true, or the claim holds.
    fn state(&mut self, unless: Option<Lit>, claim: Claim) -> Result<()> {
        let mut conjuncts = vec![claim];
        let mut is_top = true;
        while let Some(claim) = conjuncts.pop() {
            self.budget.allow_nodes(self.encoding.cnf.len().max(self.encoding.cnf.variables()))?;
            let claim @ (id, value) = self.without_negations(claim);
            // With no condition a claim is stated once, so it can be written out even if it is shared.
            if unless.is_none() && std::mem::replace(&mut self.node(id).asserted[usize::from(value)], true) {
                continue;
            }
            if !(std::mem::take(&mut is_top) || unless.is_none() || self.can_inline(id)) {
                let lit = self.literal(claim);
                self.encoding.cnf.add(unless.into_iter().chain([lit]));
                continue;
            }
            match (self.formulas.view(id), Self::junction(self.formulas, claim)) {
                (View::Constant(constant), _) if constant == value => continue,
                (View::Constant(_), _) => {
                    self.encoding.cnf.add(unless);
                    continue;
                }
                (_, Some((Op::And, parts))) => {
                    conjuncts.extend(parts);
                    continue;
                }
                (_, Some((_, parts))) => self.open.extend(parts),
                (View::Atom(_), _) => self.open.push(claim),
                _ => {}
            }
            match self.formulas.op(id) {
                Some(op @ (Op::Xor | Op::Iff)) => self.parity(unless, id, value == (op == Op::Xor)),
                Some(Op::Count(bound, k)) => conjuncts.push((self.lower(id, bound, k)?, value)),
                _ => self.disjunction(unless),
            }
        }
        Ok(())
    }

    /// Adds one clause, of the open claims.
    fn disjunction(&mut self, unless: Option<Lit>) {
        self.clause.extend(unless);
        while let Some(claim) = self.open.pop() {
            let claim = self.without_negations(claim);
            if self.can_inline(claim.0)
                && let Some((Op::Or, parts)) = Self::junction(self.formulas, claim)
            {
                self.open.extend(parts);
                continue;
            }
            let lit = self.literal(claim);
            self.clause.push(lit);
        }
        self.encoding.cnf.add(self.clause.drain(..));
    }

    /// States that an odd number of the operands of `id` are true, or an even number.
    fn parity(&mut self, unless: Option<Lit>, id: Id, odd: bool) {
        let operands = self.formulas.children(id).to_vec();
        let (left, right) = operands.split_at(operands.len() / 2);
        let [a, b] = [left, right].map(|half| {
            let half = self.formulas.join(Op::Xor, half);
            self.literal((half, false));
            self.literal((half, true))
        });
        let b = if odd { b } else { !b };
        for pair in [[!a, !b], [a, b]] {
            self.encoding.cnf.add(unless.into_iter().chain(pair));
        }
    }

    /// The circuit of a cardinality constraint, with the uses of its parts counted.
    fn lower(&mut self, id: Id, bound: Bound, k: u32) -> Result<Id> {
        let operands = self.formulas.children(id).to_vec();
        let circuit = cardinality::as_circuit(self.formulas, self.budget, bound, k, &operands)?;
        let mut uncounted = vec![circuit];
        while let Some(part) = uncounted.pop() {
            let (part, _) = self.without_negations((part, true));
            let node = self.node(part);
            node.uses = node.uses.saturating_add(1);
            if node.uses == 1 {
                uncounted.extend(self.formulas.children(part));
            }
        }
        Ok(circuit)
    }

    /// A literal that implies the claim.
    fn literal(&mut self, claim: Claim) -> Lit {
        let (id, value) = self.without_negations(claim);
        let var = self.node(id).var.unwrap_or_else(|| {
            self.encoding.helpers.push(id);
            self.encoding.cnf.fresh()
        });
        self.nodes[id].var = Some(var);
        if self.formulas.op(id).is_some() || id.as_constant().is_some() {
            let directions = if self.translation == Translation::Tseitin { &[true, false][..] } else { &[value] };
            for &direction in directions {
                if !std::mem::replace(&mut self.nodes[id].defined[usize::from(direction)], true) {
                    self.pending.push_back((var.is(direction), (id, direction)));
                }
            }
        }
        var.is(value)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::formula::samples::formulas;
    use crate::solver::oracle::{models, projected_models};

    #[test]
    fn the_clauses_have_the_formulas_models_and_tseitins_have_each_once() {
        let mut checked = 0;
        for (mut sample, translation) in
            formulas(600).zip([Translation::Tseitin, Translation::Tseitin, Translation::PlaistedGreenbaum].repeat(200))
        {
            let problem = Problem::new(&sample.formulas, sample.root);
            let cnf = Encoding::new(&mut sample.formulas, &Budget::default(), &problem, translation).unwrap().cnf;
            if cnf.variables() > 13 {
                continue;
            }
            let shown = projected_models(&cnf, &cnf.vars().take(problem.atoms.len()).collect_vec());
            assert!(shown.iter().all(|values| problem.checked(&sample.formulas, values.iter().copied()).is_ok()));
            assert_eq!(shown.len(), sample.count(), "{}", sample.formulas.brief(sample.root, Default::default()));
            assert!(translation == Translation::PlaistedGreenbaum || models(&cnf).len() == shown.len());
            checked += 1;
        }
        assert!(checked > 300, "{checked}");
    }
}
