//! The classic fallacies.

use crate::formula::Formulas;
use crate::proof::rules::Inference;
use crate::proof::rules::shapes::{A, B, C, and, implies, not, or};

/// The name of the fallacy that a step commits. The step must be one that does not follow.
pub fn fallacy(formulas: &mut Formulas, step: &Inference) -> Option<&'static str> {
    const CONSEQUENT: &str = "affirming the consequent";
    const ANTECEDENT: &str = "denying the antecedent";
    const DISJUNCT: &str = "affirming a disjunct";
    const CONJUNCT: &str = "denying a conjunct";
    const ONE_SIDE: &str = "a disjunction does not say which side holds";
    const DE_MORGAN: &str = "De Morgan's laws also swap the connective";
    let fallacies = [
        (CONSEQUENT, vec![implies(A, B), B], A),
        (ANTECEDENT, vec![implies(A, B), not(A)], not(B)),
        (ANTECEDENT, vec![implies(not(A), B), A], not(B)),
        (ANTECEDENT, vec![implies(A, not(B)), not(A)], B),
        (ANTECEDENT, vec![implies(not(A), not(B)), A], B),
        (DISJUNCT, vec![or(A, B), A], not(B)),
        (DISJUNCT, vec![or(A, B), B], not(A)),
        (DISJUNCT, vec![or(A, not(B)), A], B),
        (DISJUNCT, vec![or(not(A), B), B], A),
        (CONJUNCT, vec![not(and(A, B)), not(A)], B),
        (CONJUNCT, vec![not(and(A, B)), not(B)], A),
        ("taking a conditional for its converse", vec![implies(A, B)], implies(B, A)),
        ("taking a conditional for its inverse", vec![implies(A, B)], implies(not(A), not(B))),
        ("the undistributed middle", vec![implies(A, C), implies(B, C)], implies(A, B)),
        ("a chain of conditionals needs a shared middle", vec![implies(C, A), implies(C, B)], implies(A, B)),
        ("a conditional does not assert its consequent", vec![implies(A, B)], B),
        ("a conditional does not assert its antecedent", vec![implies(A, B)], A),
        (ONE_SIDE, vec![or(A, B)], A),
        (ONE_SIDE, vec![or(A, B)], B),
        ("a conjunction needs both sides", vec![A], and(A, B)),
        ("a conjunction needs both sides", vec![B], and(A, B)),
        (DE_MORGAN, vec![not(and(A, B))], and(not(A), not(B))),
        (DE_MORGAN, vec![or(not(A), not(B))], not(or(A, B))),
        ("a negated conjunction denies neither side", vec![not(and(A, B))], not(A)),
        ("a negated conjunction denies neither side", vec![not(and(A, B))], not(B)),
    ];
    let mut forms =
        fallacies.into_iter().map(|(name, lines, conclusion)| (name, Inference::from_lines(lines, conclusion)));
    forms.find(|(_, form)| form.fits(formulas, step)).map(|(name, _)| name)
}
