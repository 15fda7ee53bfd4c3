//! Counting by arithmetic, for formulas in which few atoms occur more than once.
//!
//! With those atoms fixed, the operands of every node are independent, so their counts combine. This is
//! what makes `exactly 500 of 1000` countable, whose clauses are beyond any search.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, IdMap, Op, View};
use crate::solver::Problem;

/// The most work that is taken on: the cases of the repeated atoms, times the formula's size.
const MOST_WORK: usize = 4_000_000;

/// In how many valuations of its own atoms a formula is false, and in how many true.
type Tally = [BigUint; 2];

/// The number of models, unless too many atoms are repeated.
pub fn count(formulas: &Formulas, budget: &Budget, problem: &Problem) -> Result<Option<BigUint>> {
    let order = formulas.subformulas(&[problem.root]);
    let mut uses = IdMap::under(&[problem.root], 0u8);
    uses[problem.root] = 1;
    for &id in order.iter().rev() {
        for &child in formulas.children(id) {
            uses[child] = (uses[child] + uses[id]).min(2);
        }
    }
    let atoms = || order.iter().copied().filter(|&id| matches!(formulas.view(id), View::Atom(_)));
    let repeated: FxHashMap<Id, usize> = atoms().filter(|&id| uses[id] > 1).zip(0..).collect();
    let has_cardinality = order.iter().any(|&id| matches!(formulas.op(id), Some(Op::Count(..))));
    if !repeated.is_empty() && (!has_cardinality || repeated.len() > 20 || order.len() << repeated.len() > MOST_WORK) {
        return Ok(None);
    }
    let mut total = BigUint::ZERO;
    for case in 0..1usize << repeated.len() {
        let mut tallies = IdMap::under(&[problem.root], Tally::default());
        for &id in &order {
            let fixed = |value: bool| [u8::from(!value), u8::from(value)].map(BigUint::from);
            tallies[id] = match formulas.view(id) {
                View::Constant(value) => fixed(value),
                View::Atom(_) => {
                    repeated.get(&id).map_or([1u8, 1].map(BigUint::from), |bit| fixed(case >> bit & 1 == 1))
                }
                View::Apply(op, children) => {
                    let take = |&child: &Id| {
                        if uses[child] > 1 { tallies[child].clone() } else { std::mem::take(&mut tallies[child]) }
                    };
                    combine(op, children.iter().map(take).collect(), budget)?
                }
            };
        }
        total += &tallies[problem.root][1];
    }
    Ok(Some(total << (problem.atoms.len() - atoms().count())))
}

fn combine(op: Op, mut operands: Vec<Tally>, budget: &Budget) -> Result<Tally> {
    let apply = |a: bool, b: bool| match op {
        Op::And | Op::Nand => a && b,
        Op::Or | Op::Nor => a || b,
        Op::Implies => !a || b,
        Op::Iff => a == b,
        _ => a != b,
    };
    if let Op::Count(bound, k) = op {
        let allowed = bound.allowed(k, operands.len());
        let mut tally = Tally::default();
        by_number_true(&operands, budget, |number, ways| tally[usize::from(allowed.contains(&number))] += ways)?;
        return Ok(tally);
    }
    // Pairing off neighbours keeps the numbers that are multiplied of like size.
    while operands.len() > 1 {
        let mut halved = Vec::new();
        for pair in operands.chunks(2) {
            let [left, right] = pair else {
                halved.extend_from_slice(pair);
                continue;
            };
            budget.spend(left[0].bits().max(right[0].bits()) as usize / 8 + 16)?;
            let mut tally = Tally::default();
            for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
                tally[usize::from(apply(a, b))] += &left[usize::from(a)] * &right[usize::from(b)];
            }
            halved.push(tally);
        }
        operands = halved;
    }
    let mut tally = operands.pop().unwrap_or_default();
    if matches!(op, Op::Not | Op::Nand | Op::Nor) {
        tally.reverse();
    }
    Ok(tally)
}

/// Reports, in parts, the number of valuations in which each number of operands is true.
fn by_number_true(operands: &[Tally], budget: &Budget, mut report: impl FnMut(usize, BigUint)) -> Result<()> {
    let one = BigUint::from(1u8);
    let (plain, others): (Vec<&Tally>, Vec<&Tally>) = operands.iter().partition(|[no, yes]| *no == one && *yes == one);
    let mut ways = vec![one.clone()];
    for [no, yes] in others {
        budget.spend(16 * ways.len())?;
        ways.push(BigUint::ZERO);
        for number in (0..ways.len()).rev() {
            ways[number] = &ways[number] * no + number.checked_sub(1).map_or(BigUint::ZERO, |fewer| &ways[fewer] * yes);
        }
    }
    let mut binomial = one;
    for chosen in 0..=plain.len() {
        budget.spend(ways.len() * (binomial.bits() as usize / 64 + 1))?;
        for (number, ways) in ways.iter().enumerate().filter(|(_, ways)| **ways != BigUint::ZERO) {
            report(chosen + number, &binomial * ways);
        }
        binomial = binomial * (plain.len() - chosen) / (chosen + 1);
    }
    Ok(())
}
