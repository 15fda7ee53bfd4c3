//! CNF and DNF by distribution over sets of literals. A DNF's terms are called clauses here too.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Form;
use crate::budget::Budget;
use crate::cnf::{Lit, Var};
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas, Id, IdMap, Literal, View};
use crate::words::grouped;

/// Sorted literals, of distinct atoms. The variables number the atoms in natural order.
type Clause = Vec<Lit>;

/// Clauses of which none is trivial or subsumed, in the order that distribution gives.
pub struct ClauseSet {
    form: Form,
    atoms: Vec<Atom>,
    clauses: Vec<Clause>,
}

impl ClauseSet {
    /// The clauses of `nnf`, which must be in negation normal form.
    pub(super) fn distribute(formulas: &Formulas, budget: &Budget, nnf: Id, form: Form) -> Result<Self> {
        let atoms = formulas.atoms(&[nnf]);
        let vars: FxHashMap<Atom, Var> = atoms.iter().copied().zip((0..).map(Var::new)).collect();
        let order = formulas.subformulas(&[nnf]);
        // A set is dropped after its last use, or a deep formula would hold one for each level.
        let mut uses = IdMap::under(&[nnf], 0usize);
        for &child in order.iter().flat_map(|&id| formulas.children(id)) {
            uses[child] += 1;
        }
        let mut sets: IdMap<Vec<Clause>> = IdMap::under(&[nnf], Vec::new());
        let mut work = Work { budget, form, literals: 0 };
        for id in order {
            let mut take = |&child: &Id| {
                uses[child] -= 1;
                if uses[child] == 0 { std::mem::take(&mut sets[child]) } else { sets[child].clone() }
            };
            sets[id] = match (formulas.as_literal(id), formulas.view(id)) {
                (Some(Literal { atom, value }), _) => vec![vec![vars[&atom].is(value)]],
                (_, View::Apply(op, children)) if op == form.outer() => work.union(children.iter().map(&mut take))?,
                (_, View::Apply(_, children)) => work.product(children.iter().map(&mut take).collect())?,
                _ if id == Id::constant(form == Form::Cnf) => vec![],
                _ => vec![vec![]],
            };
        }
        Ok(Self { form, atoms, clauses: std::mem::take(&mut sets[nnf]) })
    }

    pub fn to_formula(&self, formulas: &mut Formulas) -> Id {
        let literal = |lit: &Lit| lit.named(&self.atoms);
        let join = |clause: &Clause| formulas.join_literals(self.form.outer().dual(), clause.iter().map(literal));
        let clauses = self.clauses.iter().map(join).collect_vec();
        formulas.join(self.form.outer(), &clauses)
    }
}

struct Work<'a> {
    budget: &'a Budget,
    form: Form,
    /// Literals written so far.
    literals: usize,
}

impl Work<'_> {
    fn too_large(&self) -> Error {
        let (name, most) = (self.form.name(), grouped(self.budget.limits.clauses));
        let (parts, fix) = match self.form {
            Form::Dnf => ("terms", "`allsat F --cubes --limit N` lists some terms, and `sat?` and `count` need none"),
            _ => ("clauses", "`cnf-core` gives a small equisatisfiable CNF, and `sat?` and `count` need none"),
        };
        Error::limit(format!("the {name} would grow past the limit of {most} {parts} (max-clauses)")).with_hint(fix)
    }

    /// Counts the work on a clause of this length, which may be a thousand literals for each clause allowed.
    fn spend(&mut self, length: usize) -> Result<()> {
        self.literals += length + 4;
        if self.literals / 1000 > self.budget.limits.clauses.max(1000) {
            return Err(self.too_large());
        }
        self.budget.spend(length + 1)
    }

    fn union(&mut self, sets: impl Iterator<Item = Vec<Clause>>) -> Result<Vec<Clause>> {
        let mut all = Vec::new();
        for set in sets {
            for clause in &set {
                self.spend(clause.len())?;
            }
            all.extend(set);
        }
        self.tidy(all)
    }

    fn product(&mut self, factors: Vec<Vec<Clause>>) -> Result<Vec<Clause>> {
        // Factors of one clause do not affect the order, and taking them first lets subsumption act early.
        let (single, several): (Vec<_>, Vec<_>) = factors.into_iter().partition(|factor| factor.len() == 1);
        let common: Clause = single.into_iter().flatten().flatten().sorted().dedup().collect();
        let mut product = if is_trivial(&common) { vec![] } else { vec![common] };
        let mut atoms: FxHashSet<Var> = product.iter().flatten().map(|lit| lit.var()).collect();
        for factor in several {
            let disjoint = factor.iter().flatten().all(|lit| !atoms.contains(&lit.var()));
            if disjoint && product.len().saturating_mul(factor.len()) > self.budget.limits.clauses {
                return Err(self.too_large());
            }
            atoms.extend(factor.iter().flatten().map(|lit| lit.var()));
            let mut next = Vec::new();
            for (left, right) in product.iter().cartesian_product(&factor) {
                self.spend(left.len() + right.len())?;
                let clause: Clause = left.iter().merge(right).copied().dedup().collect();
                if !is_trivial(&clause) {
                    next.push(clause);
                }
                if next.len() / 4 > self.budget.limits.clauses {
                    next = self.tidy(next)?;
                }
            }
            product = if disjoint { next } else { self.tidy(next)? };
        }
        Ok(product)
    }

    fn tidy(&mut self, mut clauses: Vec<Clause>) -> Result<Vec<Clause>> {
        let mut needed = unsubsumed(&clauses, self.budget)?.into_iter();
        clauses.retain(|_| needed.next() == Some(true));
        if clauses.len() > self.budget.limits.clauses { Err(self.too_large()) } else { Ok(clauses) }
    }
}

fn is_trivial(clause: &Clause) -> bool {
    clause.array_windows().any(|[a, b]| a.var() == b.var())
}

/// For each sorted set, whether it has no subset among the others. Of equal sets, the first has none.
pub fn unsubsumed<T: Copy + Ord + Hash>(sets: &[Vec<T>], budget: &Budget) -> Result<Vec<bool>> {
    let mut needed = vec![false; sets.len()];
    if let Some(empty) = sets.iter().position(Vec::is_empty) {
        needed[empty] = true;
        return Ok(needed);
    }
    let mut frequency: FxHashMap<T, usize> = FxHashMap::default();
    for &member in sets.iter().flatten() {
        *frequency.entry(member).or_default() += 1;
    }
    let signature = |set: &[T]| {
        let bit = |member| 1u64 << (std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, member) % 64);
        set.iter().map(bit).fold(0, |all, bit| all | bit)
    };
    // Each needed set is filed under its rarest member, once all sets of its length have been tried.
    let mut filed: FxHashMap<T, Vec<(u64, &[T])>> = FxHashMap::default();
    let by_length = (0..sets.len()).sorted_by_key(|&index| sets[index].len()).collect_vec();
    for batch in by_length.chunk_by(|&a, &b| sets[a].len() == sets[b].len()) {
        let mut seen = FxHashSet::default();
        for &index in batch {
            let (set, mut tried) = (&sets[index], 0);
            let outside = !signature(set);
            let mut shorter = set.iter().filter_map(|member| filed.get(member)).flatten().inspect(|_| tried += 1);
            let is_subset = |other: &[T]| other.iter().all(|member| set.binary_search(member).is_ok());
            needed[index] = seen.insert(set) && !shorter.any(|&(bits, other)| bits & outside == 0 && is_subset(other));
            budget.spend(set.len() + tried)?;
        }
        for set in batch.iter().filter(|&&index| needed[index]).map(|&index| &sets[index]) {
            if let Some(&rarest) = set.iter().min_by_key(|member| frequency[member]) {
                filed.entry(rarest).or_default().push((signature(set), set));
            }
        }
    }
    Ok(needed)
}
