//! Cardinality constraints in terms of `~`, `&` and `|`.

use itertools::Itertools;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Bound, Formulas, Id, Op};
use crate::words::grouped;

/// The textbook's clauses: one for each subset that would be too many, or too few.
pub fn as_clauses(formulas: &mut Formulas, budget: &Budget, bound: Bound, k: u32, operands: &[Id]) -> Result<Id> {
    let (allowed, n) = (bound.allowed(k, operands.len()), operands.len());
    if allowed.is_empty() {
        return Ok(Id::FALSE);
    }
    let negations = operands.iter().map(|&operand| formulas.not(operand)).collect_vec();
    let mut clauses = Vec::new();
    for (members, size) in [(operands, n + 1 - allowed.start()), (&negations, allowed.end() + 1)] {
        if subsets(n, size) > budget.limits.clauses as f64 {
            let (word, most) = (bound.word(), grouped(budget.limits.clauses));
            return Err(Error::limit(format!("`{word} {k} of` {n} formulas would pass the limit of {most} clauses"))
                .with_hint("`cnf-core` encodes it compactly, and `sat?` and `count` take it as it is"));
        }
        for subset in members.iter().copied().combinations(size) {
            budget.allow_nodes(formulas.size())?;
            clauses.push(formulas.or(&subset));
        }
    }
    Ok(formulas.and(&clauses))
}

/// Roughly, the number of ways to choose `size` of `n`.
fn subsets(n: usize, size: usize) -> f64 {
    let Some(left_out) = n.checked_sub(size) else { return 0.0 };
    (0..size.min(left_out)).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

/// An equivalent formula that is small when shared: pairs for a short "at most one", else a counting network.
pub fn as_circuit(formulas: &mut Formulas, budget: &Budget, bound: Bound, k: u32, operands: &[Id]) -> Result<Id> {
    /// Up to here, the pairs propagate faster than a counter does.
    const FEW: usize = 30;
    let (allowed, n) = (bound.allowed(k, operands.len()), operands.len());
    let (least, most) = (*allowed.start(), *allowed.end());
    if allowed.is_empty() {
        return Ok(Id::FALSE);
    }
    let mut parts = Vec::new();
    // "At most `most` are true" is "at least `n - most` are false".
    let negations = operands.iter().map(|&operand| formulas.not(operand)).collect_vec();
    let mut sorted = None;
    for (members, opposites, wanted) in [(operands, &negations[..], least), (&negations, operands, n - most)] {
        parts.push(match (wanted, n - wanted) {
            (0, _) => continue,
            (1, _) => formulas.or(members),
            (_, 0) => formulas.and(members),
            (_, 1) if n <= FEW => {
                let pairs = members.iter().array_combinations().map(|[&a, &b]| formulas.or(&[a, b])).collect_vec();
                formulas.and(&pairs)
            }
            (few, _) if few <= log_squared(n) => running_count(formulas, budget, members, few)?,
            (_, spare) if spare < log_squared(n) => {
                let too_many = running_count(formulas, budget, opposites, spare + 1)?;
                formulas.not(too_many)
            }
            _ => {
                let sorted = match &mut sorted {
                    Some(sorted) => sorted,
                    None => sorted.insert(sort(formulas, budget, operands)?),
                };
                if std::ptr::eq(members, operands) { sorted[least - 1] } else { formulas.not(sorted[most]) }
            }
        });
    }
    Ok(formulas.and(&parts))
}

/// About the gates for each operand that a sorting network takes; a running count takes `k`.
fn log_squared(n: usize) -> usize {
    (n.ilog2() as usize + 1).pow(2) / 4 + 1
}

/// That at least `k` operands are true, by keeping count from left to right.
fn running_count(formulas: &mut Formulas, budget: &Budget, operands: &[Id], k: usize) -> Result<Id> {
    // `reached[j]`: more than `j` of the operands so far are true.
    let mut reached: Vec<Id> = Vec::new();
    for &operand in operands {
        budget.allow_nodes(formulas.size())?;
        for j in (0..k.min(reached.len() + 1)).rev() {
            let just_now = if j == 0 { operand } else { formulas.and(&[reached[j - 1], operand]) };
            match reached.get_mut(j) {
                Some(before) => *before = formulas.or(&[*before, just_now]),
                None => reached.push(just_now),
            }
        }
    }
    Ok(reached[k - 1])
}

/// Batcher's odd-even merge sort, true first: output `j` says that more than `j` operands are true.
fn sort(formulas: &mut Formulas, budget: &Budget, operands: &[Id]) -> Result<Vec<Id>> {
    let (mut wires, n) = (operands.to_vec(), operands.len());
    // Each comparison becomes three clauses.
    budget.allow_nodes(n.saturating_mul(3 * log_squared(n)))?;
    for run in (0..=n.ilog2()).map(|power| 1 << power).filter(|&run| run < n) {
        for gap in std::iter::successors(Some(run), |&gap| (gap > 1).then_some(gap / 2)) {
            for start in (gap % run..n - gap).step_by(2 * gap) {
                for low in (start..(start + gap).min(n - gap)).filter(|low| low / (2 * run) == (low + gap) / (2 * run))
                {
                    budget.allow_nodes(formulas.size())?;
                    let pair = [wires[low], wires[low + gap]];
                    [wires[low], wires[low + gap]] = [Op::Or, Op::And].map(|op| formulas.apply(op, &pair));
                }
            }
        }
    }
    Ok(wires)
}
