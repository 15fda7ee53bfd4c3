//! Reduced ordered binary decision diagrams.

use rustc_hash::FxHashMap;

use super::cardinality;
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::formula::{Atom, Formulas, Id, Op, View};

/// A node of a [`Bdd`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BddRef(u32);

const FALSE: BddRef = BddRef(0);
const TRUE: BddRef = BddRef(1);

/// A question about the atom at one place of the order, and where each answer leads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Test {
    pub level: usize,
    pub if_true: BddRef,
    pub if_false: BddRef,
}

pub struct Bdd {
    pub root: BddRef,
    /// The two constants have a level below all atoms, and lead to themselves.
    tests: Vec<Test>,
}

impl Bdd {
    pub const TRUE: BddRef = TRUE;

    /// The diagram of `root`, which asks about the atoms in this order.
    pub fn new(formulas: &mut Formulas, budget: &Budget, root: Id, order: &[Atom]) -> Result<Self> {
        let tests =
            [FALSE, TRUE].map(|constant| Test { level: order.len(), if_true: constant, if_false: constant }).into();
        let mut builder = BddBuilder {
            tests,
            unique: FxHashMap::default(),
            computed: FxHashMap::default(),
            built: FxHashMap::default(),
            budget,
        };
        for (level, &atom) in order.iter().enumerate() {
            let node = builder.node(Test { level, if_true: TRUE, if_false: FALSE });
            builder.built.insert(formulas.atom_node(atom), node);
        }
        Ok(Self { root: builder.build(formulas, root)?, tests: builder.tests })
    }

    /// The question at a node, unless it is a constant.
    pub fn test(&self, node: BddRef) -> Option<Test> {
        (node != TRUE && node != FALSE).then(|| self.tests[node.0 as usize])
    }
}

struct BddBuilder<'a> {
    tests: Vec<Test>,
    unique: FxHashMap<Test, BddRef>,
    computed: FxHashMap<[BddRef; 3], BddRef>,
    built: FxHashMap<Id, BddRef>,
    budget: &'a Budget,
}

impl BddBuilder<'_> {
    fn node(&mut self, test: Test) -> BddRef {
        if test.if_true == test.if_false {
            return test.if_true;
        }
        *self.unique.entry(test).or_insert_with(|| {
            self.tests.push(test);
            BddRef(self.tests.len() as u32 - 1)
        })
    }

    fn build(&mut self, formulas: &mut Formulas, id: Id) -> Result<BddRef> {
        let (op, children) = match (self.built.get(&id), formulas.view(id)) {
            (Some(&node), _) => return Ok(node),
            (_, View::Apply(op, children)) => (op, children.to_vec()),
            _ => return Ok(if id == Id::TRUE { TRUE } else { FALSE }),
        };
        let node = if let Op::Count(bound, k) = op {
            let circuit = cardinality::as_circuit(formulas, self.budget, bound, k, &children)?;
            deeper(|| self.build(formulas, circuit))?
        } else {
            let operands =
                children.iter().map(|&child| deeper(|| self.build(formulas, child))).collect::<Result<Vec<_>>>()?;
            self.combine(op, &operands)?
        };
        self.built.insert(id, node);
        Ok(node)
    }

    /// Joins halves, so that a long chain is not walked once for each link.
    fn combine(&mut self, op: Op, operands: &[BddRef]) -> Result<BddRef> {
        if let &[only] = operands {
            return if op == Op::Not { self.ite([only, FALSE, TRUE]) } else { Ok(only) };
        }
        let (left, right) = operands.split_at(operands.len() / 2);
        let (a, b) = (self.combine(op, left)?, self.combine(op, right)?);
        let not_b = if matches!(op, Op::And | Op::Or | Op::Implies) { b } else { self.ite([b, FALSE, TRUE])? };
        self.ite(match op {
            Op::And => [a, b, FALSE],
            Op::Or => [a, TRUE, b],
            Op::Implies => [a, b, TRUE],
            Op::Xor => [a, not_b, b],
            Op::Nand => [a, not_b, TRUE],
            Op::Nor => [a, FALSE, not_b],
            _ => [a, b, not_b],
        })
    }

    /// If the first, then the second, else the third.
    fn ite(&mut self, parts: [BddRef; 3]) -> Result<BddRef> {
        match (parts, self.computed.get(&parts)) {
            ([TRUE, chosen, _] | [FALSE, _, chosen] | [chosen, TRUE, FALSE], _) | (_, Some(&chosen)) => {
                return Ok(chosen);
            }
            ([_, same, other], _) if same == other => return Ok(same),
            // An entry with its node takes about the memory of five formula nodes.
            _ => self.budget.allow_nodes(5 * self.computed.len())?,
        }
        let tests = parts.map(|part| (part, self.tests[part.0 as usize]));
        let level = tests.iter().map(|(_, test)| test.level).min().unwrap_or(0);
        let under = |branch: fn(Test) -> BddRef| {
            tests.map(|(part, test)| if test.level == level { branch(test) } else { part })
        };
        let if_true = deeper(|| self.ite(under(|test| test.if_true)))?;
        let if_false = deeper(|| self.ite(under(|test| test.if_false)))?;
        let node = self.node(Test { level, if_true, if_false });
        self.computed.insert(parts, node);
        Ok(node)
    }
}
