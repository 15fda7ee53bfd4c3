//! Proofs of monotonicity. If `P ==> P2`, a formula implies the one that has `P2` for a positive occurrence of `P`, and
//! is implied by it if the occurrence is negative. So `p ==> r` proves `p & q ==> r & q`.
//!
//! The proof follows the path down to the occurrence, and never searches.

use itertools::Itertools;

use super::builder::Builder;
use super::standard::Standard;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Notation, Op, Position, View};
use crate::logic::Polarity;
use crate::proof::Proof;
use crate::proof::rules::Rulebook;
use crate::proof::unfolding::unfolded;

/// The proof of monotonicity from the premise `step`, which is `P ==> P2`. `whole` has to have `P` at `position`, with
/// the `wanted` polarity.
pub fn monotone(
    formulas: &mut Formulas,
    budget: &Budget,
    standard: &Rulebook,
    [step, whole]: [Id; 2],
    position: &Position,
    wanted: Polarity,
    notation: Notation,
) -> Result<Proof> {
    let View::Apply(Op::Implies, &[old, new]) = formulas.view(step) else {
        return Err(Error::usage(format!(
            "the first argument must be an implication, but it is {}",
            formulas.brief(step, notation)
        )));
    };
    let (mut path, mut found, mut polarity) = (Vec::new(), whole, Polarity::Positive);
    for &number in &position.0 {
        let (Some(op), Some(&child)) = (formulas.op(found), formulas.children(found).get(number.wrapping_sub(1)))
        else {
            return Err(Error::usage(format!(
                "there is no position {position}: {} has no child {number}",
                formulas.brief(found, notation)
            ))
            .with_hint("`tree` shows the positions"));
        };
        path.push((op, found, number - 1));
        (found, polarity) = (child, polarity.under(op, number - 1));
    }
    check_conditions(formulas, [old, found], [wanted, polarity], position, notation)?;
    if path.iter().any(|(op, ..)| matches!(op, Op::Count(..))) {
        return Err(Error::usage(format!("position {position} is inside a cardinality constraint"))
            .with_hint("`prove` can derive it"));
    }
    let changed = path.iter().rev().fold(new, |child, &(op, parent, index)| {
        let mut children = formulas.children(parent).to_vec();
        children[index] = child;
        formulas.apply(op, &children)
    });
    let [from, to] = if wanted == Polarity::Positive { [whole, changed] } else { [changed, whole] };
    let (conclusion, indices) = (formulas.implies(from, to), path.iter().map(|&(.., index)| index).collect_vec());
    let mut builder = Builder::new(formulas, budget, standard, &[step])?;
    let subproof = builder.subproof(from, to, |builder| derive_along(builder, step, [from, to], &indices))?;
    builder.discharge(conclusion, Standard::ImpliesI, &[], vec![subproof])?;
    builder.finish(conclusion)
}

fn check_conditions(
    formulas: &Formulas,
    [old, found]: [Id; 2],
    [wanted, polarity]: [Polarity; 2],
    position: &Position,
    notation: Notation,
) -> Result<()> {
    match polarity {
        _ if old != found => Err(Error::usage(format!(
            "at position {position} stands {}, not {}",
            formulas.brief(found, notation),
            formulas.brief(old, notation)
        ))),
        _ if polarity == wanted => Ok(()),
        Polarity::Both => Err(Error::usage(format!(
            "position {position} has both polarities, so it is not strictly {}",
            wanted.words()
        ))),
        _ => {
            let other = if wanted == Polarity::Positive { "m-" } else { "m+" };
            Err(Error::usage(format!("position {position} is {}, not {}", polarity.words(), wanted.words()))
                .with_hint(format!("`{other}` works there")))
        }
    }
}

/// Derives `to` from `from`, which differ only in the subformula at the end of `path`. Under a negation or in an
/// antecedent, the parts are derived in the other direction.
fn derive_along(builder: &mut Builder, step: Id, [from, to]: [Id; 2], path: &[usize]) -> Result<()> {
    let Some((&index, rest)) = path.split_first() else {
        return builder.derive(to, Standard::ImpliesE, &[step, from]);
    };
    let [old, new] = [from, to].map(|id| builder.formulas.children(id).to_vec());
    let same_way = |builder: &mut Builder| deeper(|| derive_along(builder, step, [old[index], new[index]], rest));
    let other_way = |builder: &mut Builder| derive_along(builder, step, [new[index], old[index]], rest);
    match builder.formulas.op(from) {
        Some(Op::And) => {
            for &part in &old {
                builder.derive(part, Standard::AndE, &[from])?;
            }
            same_way(builder)?;
            builder.derive(to, Standard::AndI, &new.iter().copied().unique().collect_vec())
        }
        Some(Op::Or) => {
            let case = |(other, &disjunct): (usize, &Id)| {
                builder.subproof(disjunct, to, |builder| {
                    if other == index {
                        same_way(builder)?;
                    }
                    builder.derive(to, Standard::OrI, &[new[other]])
                })
            };
            let subproofs = old.iter().enumerate().unique_by(|&(_, disjunct)| disjunct).map(case).try_collect()?;
            builder.discharge(to, Standard::OrE, &[from], subproofs)
        }
        Some(Op::Not) => {
            let body = |builder: &mut Builder| {
                other_way(builder).and_then(|()| builder.derive(Id::FALSE, Standard::NotE, &[old[0], from]))
            };
            let subproof = builder.subproof(new[0], Id::FALSE, body)?;
            builder.discharge(to, Standard::NotI, &[], vec![subproof])
        }
        Some(Op::Implies) => {
            let subproof = builder.subproof(new[0], new[1], |builder| {
                if index == 0 {
                    other_way(builder)?;
                }
                builder.derive(old[1], Standard::ImpliesE, &[from, old[0]])?;
                if index == 1 { same_way(builder) } else { Ok(()) }
            })?;
            builder.discharge(to, Standard::ImpliesI, &[], vec![subproof])
        }
        // `nand` and `nor` are a negation of `&` or `|`.
        _ => {
            let plain =
                [unfolded(builder.formulas, builder.budget, from)?, unfolded(builder.formulas, builder.budget, to)?];
            builder.derive(plain[0], Standard::Definition, &[from])?;
            derive_along(builder, step, plain, &[&[0], path].concat())?;
            builder.derive(to, Standard::Definition, &[plain[1]])
        }
    }
}
