//! Converting a formula to a normal form.

use super::clause_set::ClauseSet;
use super::rewrite::{Order, Rewriter, Step, Steps};
use super::{Form, LawName, constants, distribution, negation};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Position};

/// `root` without constants, unless it is one.
pub fn fold_constants(formulas: &mut Formulas, budget: &Budget, root: Id) -> Result<Id> {
    Rewriter { formulas, budget, steps: &mut Steps::unwatched() }.run(root, Order::InsideOut, constants::fold)
}

/// A formula in `form` that is equivalent to `root`.
pub fn normal_form(formulas: &mut Formulas, budget: &Budget, root: Id, form: Form, steps: &mut Steps) -> Result<Id> {
    let mut rewriter = Rewriter { formulas, budget, steps };
    let folded = rewriter.run(root, Order::InsideOut, constants::fold)?;
    let pushed = rewriter
        .run(folded, Order::OutsideIn, |formulas, budget, id| negation::push_inward(formulas, budget, id, form))?;
    let nnf = rewriter.run(pushed, Order::OutsideIn, negation::flatten)?;
    if form == Form::Nnf {
        return Ok(nnf);
    }
    let result = ClauseSet::distribute(rewriter.formulas, budget, nnf, form)?.to_formula(rewriter.formulas);
    // Distributing inside the formula finds the same clauses, but is too slow to be the way to the answer.
    let by_hand =
        |formulas: &mut Formulas, budget: &Budget, id| distribution::distribute(formulas, budget, id, form.outer());
    if rewriter.run_while(nnf, Order::InsideOut, by_hand, Steps::watching)? != result && steps.watching() {
        steps.push(Step { law: LawName::Commutativity, formula: result, position: Position::default() });
    }
    Ok(result)
}
