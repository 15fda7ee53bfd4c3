//! `--certify`: a verdict of "no model" that does not rest on the solver.

use std::sync::Arc;

use crate::answer::{Answer, Role, phrase};
use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::{Error, Result};
use crate::interpreter::{Call, Opt, Takes};
use crate::solver::is_certainly_unsatisfiable;

pub const CERTIFY: Opt =
    Opt { name: "certify", takes: Takes::Nothing, help: "check the refutation behind the verdict" };

/// The model that `search` finds, or none if the checker has accepted a refutation of `cnf`.
///
/// The certifying search is the quicker way to "none", so `search` is then run only if the user has `chosen` it.
pub fn certified<M>(
    cnf: &Arc<Cnf>,
    budget: &Budget,
    is_chosen: bool,
    search: impl FnOnce() -> Result<Option<M>>,
) -> Result<Option<M>> {
    let is_refuted = is_certainly_unsatisfiable(cnf, budget)?;
    let found = if is_refuted && !is_chosen { None } else { search()? };
    if found.is_none() == is_refuted { Ok(found) } else { Err(Error::unchecked("the verdict")) }
}

/// Says what was checked, if the line asked for that.
pub fn with_certificate(call: &Call, answer: Answer, has_model: bool) -> Answer {
    if !call.has(&CERTIFY) {
        return answer;
    }
    let how = if has_model { "by evaluating the formula" } else { "a separate checker accepted the refutation" };
    answer.field("certified", true).line(phrase![Role::Heading.says("certified: "), how])
}
