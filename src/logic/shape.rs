//! Whether a formula is written in a normal form, and if not, where not.

use rustc_hash::FxHashSet;

use super::Form;
use crate::formula::{Formulas, Id, Notation, Op, Position, View};

/// The leftmost outermost part of `root` that `form` does not allow, and why. A constant may stand for a literal.
pub fn violation(formulas: &Formulas, root: Id, form: Form, notation: Notation) -> Option<(Position, String)> {
    let word = |op| notation.connective(op);
    let mut seen = FxHashSet::default();
    let mut path = Vec::new();
    // A node, whether it is inside a clause, its depth and its child number.
    let mut pending = vec![(root, false, 0, 0)];
    while let Some((id, in_clause, depth, number)) = pending.pop() {
        let View::Apply(op, children) = formulas.view(id) else { continue };
        if formulas.as_literal(id).is_some() || !seen.insert((id, in_clause)) {
            continue;
        }
        path.truncate(depth);
        path.push(number);
        let reason = match op {
            Op::Not => {
                format!(
                    "{} may stand only {} an atom",
                    word(op),
                    if notation.has_primes() { "after" } else { "before" }
                )
            }
            Op::And | Op::Or if form != Form::Nnf && in_clause && op == form.outer() => {
                format!("{} may not stand inside {}", word(op), word(op.dual()))
            }
            Op::And | Op::Or => {
                let numbered = children.iter().enumerate().rev();
                pending.extend(
                    numbered.map(|(index, &child)| (child, in_clause || op != form.outer(), depth + 1, index + 1)),
                );
                continue;
            }
            _ => format!("only {}, {} and {} may occur, not {}", word(Op::Not), word(Op::And), word(Op::Or), word(op)),
        };
        return Some((Position(path.split_off(1)), reason));
    }
    None
}
