//! Exact model counting: split into components, count each by branching, and remember the counts.
//!
//! Invariant: a count in the cache is its component's true count, unless it was entered beside a part with no model.
//! Such a count is used only within a product that comes to zero, and is forgotten when that product ends.
//!
//! A component is made of the problem's own clauses only, so its key fixes its count. But it is counted with learned
//! clauses too, and those follow from the whole problem, not from the component. While all that lies beside a
//! component has a model, a learned clause cannot rule out a model of the component, since the two would combine to a
//! model of the whole that makes the clause false. Beside a part with no model, anything follows, and counts may come
//! out too small. The product is then zero all the same, and [`Counter::product`] forgets every count that was
//! entered since it began.

use num_bigint::BigUint;

use super::cache::Cache;
use super::components::{Component, ComponentAnalyser};
use super::learning::Learner;
use crate::budget::{Budget, deeper};
use crate::cnf::{Cnf, Var};
use crate::error::Result;
use crate::solver::propagate::Propagator;

/// How much a counter keeps. It decides the speed, and never the count.
#[derive(Clone, Copy, Debug)]
pub struct Capacity {
    pub cache_bytes: usize,
    /// Learned clauses, before the first reduction.
    pub learned: usize,
}

impl Default for Capacity {
    fn default() -> Self {
        Self { cache_bytes: 512 << 20, learned: 3000 }
    }
}

/// The number of ways to give values to the `counted` variables so that `cnf` can be true.
pub fn count(cnf: &Cnf, counted: &[Var], capacity: Capacity, budget: &Budget) -> Result<BigUint> {
    match Counter::new(cnf, counted, capacity, budget)? {
        Some(mut counter) => counter.product(&cnf.vars().collect::<Vec<_>>()),
        None => Ok(BigUint::ZERO),
    }
}

struct Counter<'a> {
    propagator: Propagator,
    analyser: ComponentAnalyser,
    learner: Learner,
    is_counted: Vec<bool>,
    cache: Cache,
    /// The variables of all components on the current path, which bound its memory.
    held: usize,
    budget: &'a Budget,
}

impl<'a> Counter<'a> {
    /// `None` if unit propagation refutes the clauses.
    fn new(cnf: &Cnf, counted: &[Var], capacity: Capacity, budget: &'a Budget) -> Result<Option<Self>> {
        let Some(propagator) = Propagator::new(cnf, budget)? else { return Ok(None) };
        let mut is_counted = vec![false; cnf.variables()];
        for var in counted {
            is_counted[var.index()] = true;
        }
        let (analyser, learner) =
            (ComponentAnalyser::new(&propagator), Learner::new(cnf.variables(), capacity.learned));
        Ok(Some(Self {
            propagator,
            analyser,
            learner,
            is_counted,
            cache: Cache::new(capacity.cache_bytes),
            held: 0,
            budget,
        }))
    }

    /// The count for the open ones among `vars`.
    fn product(&mut self, vars: &[Var]) -> Result<BigUint> {
        self.budget.spend(8 * vars.len())?;
        let mark = self.cache.mark();
        let (mut product, mut free) = (BigUint::from(1u8), 0usize);
        for component in self.analyser.split(&self.propagator, vars) {
            if let [alone] = component.vars[..] {
                free += usize::from(self.is_counted[alone.index()]);
                continue;
            }
            let key = component.key();
            if let Some(count) = self.cache.get(&key) {
                product *= count;
            } else {
                let count = deeper(|| self.sum(&component))?;
                product *= &count;
                self.cache.insert(key.into(), count);
            }
            if product == BigUint::ZERO {
                self.cache.forget_since(mark);
                break;
            }
        }
        Ok(product << free)
    }

    /// The count of one component, as the sum over both values of a variable.
    fn sum(&mut self, component: &Component) -> Result<BigUint> {
        self.held += component.vars.len();
        self.budget.allow_nodes(self.held / 8)?;
        let var = self.branching_variable(&component.vars);
        let mut sum = BigUint::ZERO;
        for value in [true, false] {
            let mark = self.propagator.mark();
            if self.learner.assume(&mut self.propagator, var.is(value)) {
                sum += self.product(&component.vars)?;
            }
            self.propagator.undo(mark);
            // With no counted variable left, all that matters is whether there is a model.
            if !self.is_counted[var.index()] && sum != BigUint::ZERO {
                break;
            }
        }
        self.held -= component.vars.len();
        Ok(sum)
    }

    /// A counted variable if there is one, in many clauses and conflicts. Ties go to the middle, which halves a chain.
    fn branching_variable(&self, vars: &[Var]) -> Var {
        let rank = |&position: &usize| {
            let index = vars[position].index();
            let score = self.analyser.degree[index] as f32 + 10.0 * self.learner.activity[index];
            (self.is_counted[index], score.to_bits(), position.min(vars.len() - position))
        };
        vars[(0..vars.len()).max_by_key(rank).unwrap_or(0)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Lit;
    use crate::random::Random;
    use crate::solver::enumerate::Enumerator;
    use crate::solver::oracle::{projected_models, projections, random_clause, random_cnf, samples};

    const TINY: Capacity = Capacity { cache_bytes: 600, learned: 2 };

    #[test]
    fn the_count_is_the_oracles_whatever_is_kept() {
        for cnf in samples(300) {
            for counted in projections(&cnf) {
                let wanted = BigUint::from(projected_models(&cnf, &counted).len());
                for capacity in [Capacity::default(), TINY, Capacity { cache_bytes: 0, learned: 0 }] {
                    assert_eq!(count(&cnf, &counted, capacity, &Budget::default()).unwrap(), wanted, "{cnf:?}");
                }
            }
        }
    }

    #[test]
    fn a_count_made_beside_a_part_with_no_model_is_not_used_again() {
        // Variables 2 to 4 have 7 models. Variables 5 to 8 have 15, but none if 1 is true.
        let clause = |numbers: &[i32]| numbers.iter().map(|&number| Lit::from_dimacs(number)).collect::<Vec<_>>();
        let mut cnf = Cnf::new(8);
        for numbers in [&[2, 3, 4][..], &[5, 6, 7, 8], &[-1, 5, 6], &[-1, 5, -6], &[-1, -5, 6], &[-1, -5, -6]] {
            cnf.add(clause(numbers));
        }
        let (vars, budget): (Vec<Var>, _) = (cnf.vars().collect(), Budget::default());
        let mut counter = Counter::new(&cnf, &vars, Capacity::default(), &budget).unwrap().unwrap();
        // It follows from the clauses, and while 1 is true it leaves the first part only 5 models.
        counter.learner.keep(&mut counter.propagator, &clause(&[-2, -3, -1]));
        let counts = [true, false].map(|value| {
            let mark = counter.propagator.mark();
            assert!(counter.learner.assume(&mut counter.propagator, vars[0].is(value)));
            let count = counter.product(&vars).unwrap();
            counter.propagator.undo(mark);
            count
        });
        assert_eq!(counts, [0u8, 7 * 15].map(BigUint::from));
    }

    /// Blocks of clauses that fall apart once a few shared variables are set. Some then have no model.
    fn joined_blocks(random: &mut Random) -> Cnf {
        const SHARED: usize = 4;
        const BLOCK: usize = 7;
        let mut cnf = Cnf::new(SHARED + 3 * BLOCK);
        for start in [0, 1, 2].map(|block| SHARED + block * BLOCK) {
            for clause in random_cnf(random, BLOCK, 34, 2..=3).clauses() {
                let own = clause.iter().map(|lit| Var::new(start + lit.var().index()).is(lit.value()));
                let guards = 4 - clause.len();
                cnf.add(own.chain(random_clause(random, &Cnf::new(SHARED), guards)));
            }
        }
        cnf
    }

    #[test]
    fn eviction_reduction_and_parts_with_no_model_leave_the_count_right() {
        let (mut random, budget) = (Random(3), Budget::default());
        let (mut evicted, mut reduced) = (0, 0);
        for _ in 0..300 {
            let cnf = joined_blocks(&mut random);
            let vars: Vec<Var> = cnf.vars().collect();
            let mut enumerator = Enumerator::new(cnf.clone().into(), &vars, &budget).unwrap();
            let wanted = BigUint::from(std::iter::from_fn(|| enumerator.advance().unwrap().then_some(())).count());
            assert_eq!(count(&cnf, &vars, Capacity::default(), &budget).unwrap(), wanted, "{cnf:?}");
            let Some(mut counter) = Counter::new(&cnf, &vars, TINY, &budget).unwrap() else { continue };
            assert_eq!(counter.product(&vars).unwrap(), wanted, "{cnf:?}");
            evicted += usize::from(counter.cache.evicted() > 0);
            reduced += usize::from(counter.learner.capacity() > TINY.learned);
        }
        assert!(evicted > 100 && reduced > 100, "{evicted} evicted and {reduced} reduced");
    }
}
