//! The literals that are true in every model, where the built-in solver finds them with little effort.
//!
//! Invariant: the candidates include the backbone, since one goes only when a model makes it false. They are the
//! backbone once no model makes any false. Until then nothing is known, so a search that gives up adds nothing.

use crate::budget::Budget;
use crate::cnf::{Cnf, Lit};
use crate::error::Result;
use crate::solver::engine::{Cdcl, Verdict};

/// The most models that are asked for.
const MODELS: usize = 256;

/// The same clauses, and a unit clause for each literal of the backbone if that is found.
pub fn with_backbone(cnf: &Cnf, budget: &Budget) -> Result<Cnf> {
    let mut extended = cnf.clone();
    for lit in backbone(cnf, budget)?.unwrap_or_default() {
        extended.add([lit]);
    }
    Ok(extended)
}

/// The backbone, or `None` if the search gives up. Clauses that have no model have every literal in their backbone.
fn backbone(cnf: &Cnf, budget: &Budget) -> Result<Option<Vec<Lit>>> {
    let mut solver = Cdcl::new(cnf, budget)?;
    // Each question may take one conflict for each clause, so that the effort grows with the size of the problem.
    let conflicts = u16::try_from(cnf.len()).unwrap_or(u16::MAX);
    let mut candidates: Vec<Lit> = cnf.vars().flat_map(|var| [var.is(true), var.is(false)]).collect();
    for _ in 0..MODELS {
        let values = match solver.attempt(&[], Some(conflicts))? {
            Verdict::Satisfiable(values) => values,
            Verdict::Unsatisfiable => return Ok(Some(candidates)),
            Verdict::Unknown => break,
        };
        // Prefer the opposite of each candidate's value in this model, so that the next model rules out as many as it
        // can.
        for &lit in &candidates {
            solver.prefer(lit.var().is(!values[lit.var().index()]));
        }
        candidates.retain(|lit| lit.is_true_in(&values));
        if candidates.is_empty() {
            return Ok(Some(candidates));
        }
        solver.add_for_next_solve(candidates.iter().map(|&lit| !lit));
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::oracle::{models, samples};

    #[test]
    fn what_is_found_is_the_oracles_backbone() {
        let mut found = 0;
        for cnf in samples(400) {
            let Some(backbone) = backbone(&cnf, &Budget::default()).unwrap() else { continue };
            let (models, literals) = (models(&cnf), cnf.vars().flat_map(|var| [var.is(true), var.is(false)]));
            let wanted: Vec<Lit> = literals.filter(|lit| models.iter().all(|model| lit.is_true_in(model))).collect();
            assert_eq!(backbone, wanted, "{cnf:?}");
            found += 1;
        }
        assert!(found > 300, "{found}");
    }
}
