//! Seeded generators. The same seed gives the same formula or graph in every release.

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Atom, Formulas, Id, Literal, Op};
use crate::graph::{Graph, GraphBuilder};
use crate::random::Random;

/// Clauses of three distinct atoms among `x1` to `xN`, and all those atoms.
pub fn random_cnf(
    formulas: &mut Formulas,
    budget: &Budget,
    atoms: usize,
    clauses: usize,
    mut random: Random,
) -> Result<(Vec<Id>, Vec<Atom>)> {
    budget.allow_nodes(atoms.saturating_add(clauses))?;
    let atom = |number| budget.tick().map(|()| formulas.intern(&format!("x{number}")));
    let atoms = (1..=atoms).map(atom).collect::<Result<Vec<Atom>>>()?;
    let clause = |_| {
        let mut chosen = Vec::new();
        while chosen.len() < 3 {
            let index = random.below(atoms.len());
            if !chosen.contains(&index) {
                chosen.push(index);
            }
        }
        chosen.sort_unstable();
        let literals = chosen.into_iter().map(|index| Literal { atom: atoms[index], value: random.chance(0.5) });
        budget.tick().map(|()| formulas.join_literals(Op::Or, literals))
    };
    Ok(((0..clauses).map(clause).collect::<Result<_>>()?, atoms))
}

/// Nodes `0` to `n - 1`, each pair of which is an edge with this probability.
pub fn random_graph(budget: &Budget, n: usize, probability: f64, mut random: Random) -> Result<Graph> {
    budget.allow_nodes(n.max((n as f64 * n as f64 * probability / 2.0) as usize))?;
    // Each pair takes a draw, however few become edges.
    budget
        .allow_nodes(n.saturating_mul(n) / 400)
        .map_err(|error| error.with_hint("`random-edges(n, m, seed)` makes large sparse graphs"))?;
    let mut edges = Vec::new();
    for a in 0..n {
        budget.spend(n - a)?;
        edges.extend((a + 1..n).filter(|_| random.chance(probability)).map(|b| (a, b)));
    }
    Ok(GraphBuilder::numbered(0..n, edges, budget)?.finish(&mut Vec::new()))
}

/// Nodes `0` to `n - 1` with exactly `m` distinct edges, by Floyd's sampling, which takes `m` draws.
pub fn random_edges(budget: &Budget, n: usize, m: usize, mut random: Random) -> Result<Graph> {
    budget.allow_nodes(n.max(m))?;
    let pairs = n * n.saturating_sub(1) / 2;
    if m > pairs {
        return Err(Error::usage(format!("{n} nodes have room for only {pairs} edges")));
    }
    let (mut taken, mut edges) = (FxHashSet::default(), Vec::new());
    for last in pairs - m..pairs {
        budget.tick()?;
        let pair = Some(random.below(last + 1)).filter(|pair| !taken.contains(pair)).unwrap_or(last);
        taken.insert(pair);
        // Pairs are numbered (0,1), (0,2), (1,2), (0,3) and so on.
        let b = (8 * pair + 1).isqrt().div_ceil(2);
        edges.push((pair - b * (b - 1) / 2, b));
    }
    Ok(GraphBuilder::numbered(0..n, edges, budget)?.finish(&mut Vec::new()))
}
