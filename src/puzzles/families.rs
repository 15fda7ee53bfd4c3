//! Families of formulas that grow with a number.

use itertools::Itertools;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Bound, Formulas, Id, Op};

/// The atom `name(i,j,...)`.
pub fn indexed(formulas: &mut Formulas, name: &str, indices: &[usize]) -> Id {
    let (mut text, mut digits) = (String::with_capacity(24), itoa::Buffer::new());
    text.push_str(name);
    for (position, &index) in indices.iter().enumerate() {
        text.push(if position == 0 { '(' } else { ',' });
        text.push_str(digits.format(index));
    }
    text.push(')');
    formulas.atom(&text)
}

/// `P(1) & (P(1) ==> P(2)) & ... ==> P(n)`.
pub fn if_chain(formulas: &mut Formulas, budget: &Budget, n: usize) -> Result<Id> {
    budget.allow_nodes(n.saturating_mul(2))?;
    let mut last = indexed(formulas, "P", &[1]);
    let mut premises = vec![last];
    for number in 2..=n {
        budget.tick()?;
        let next = indexed(formulas, "P", &[number]);
        premises.push(formulas.implies(last, next));
        last = next;
    }
    let premises = formulas.and(&premises);
    Ok(formulas.implies(premises, last))
}

/// That `holes + 1` pigeons each sit in a hole, and no two in the same.
pub fn pigeonhole(formulas: &mut Formulas, budget: &Budget, holes: usize) -> Result<Vec<Id>> {
    budget.allow_nodes(holes.saturating_pow(3) / 2)?;
    let seats = |pigeon| (1..=holes).map(|hole| indexed(formulas, "P", &[pigeon, hole])).collect_vec();
    let pigeons = (1..=holes + 1).map(seats).collect_vec();
    let mut clauses = pigeons.iter().map(|seats| formulas.or(seats)).collect_vec();
    for (hole, [first, second]) in (0..holes).cartesian_product(pigeons.iter().array_combinations()) {
        budget.tick()?;
        clauses.push(not_both(formulas, first[hole], second[hole]));
    }
    Ok(clauses)
}

pub fn not_both(formulas: &mut Formulas, a: Id, b: Id) -> Id {
    let negations = [formulas.not(a), formulas.not(b)];
    formulas.or(&negations)
}

/// One queen in each row, and at most one in each column and diagonal.
pub fn queens(formulas: &mut Formulas, budget: &Budget, n: usize) -> Result<Vec<Id>> {
    // Each square is in four lines, whose counters take about five nodes each.
    budget.allow_nodes(n.saturating_mul(n).saturating_mul(20))?;
    let mut lines = vec![Vec::new(); 6 * n];
    for (row, column) in (0..n).cartesian_product(0..n) {
        budget.tick()?;
        let square = indexed(formulas, "Q", &[row + 1, column + 1]);
        for line in [row, n + column, 2 * n + row + column, 5 * n + row - column] {
            lines[line].push(square);
        }
    }
    let rules = lines.iter().enumerate().filter(|(line, squares)| *line < n || squares.len() > 1);
    Ok(rules
        .map(|(line, squares)| {
            formulas.apply(Op::Count(if line < n { Bound::Exactly } else { Bound::AtMost }, 1), squares)
        })
        .collect())
}
