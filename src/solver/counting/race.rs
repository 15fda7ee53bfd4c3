//! Two methods for one question, side by side.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::budget::Budget;
use crate::error::{ErrorKind, Result};

/// The answer of whichever finishes first. Both must give the same answer, so that output stays deterministic.
///
/// A method that fails leaves the other running. One that panics stops the other, and the panic is passed on.
/// If no thread can be started, `here` runs alone.
pub fn race<T: Send>(
    budget: &Budget,
    here: impl FnOnce(&Budget) -> Result<T>,
    beside: impl FnOnce(&Budget) -> Result<T> + Send,
) -> Result<T> {
    let ours = budget.cancellable();
    let theirs = ours.clone();
    std::thread::scope(|scope| {
        let rival = std::thread::Builder::new().spawn_scoped(scope, move || compete(&theirs, beside));
        let result = compete(&ours, here);
        let Ok(rival) = rival else { return result };
        match (result, rival.join().unwrap_or_else(|panic| resume_unwind(panic))) {
            (Err(_), Ok(answer)) => Ok(answer),
            (Err(error), Err(other)) if error.kind() == ErrorKind::Interrupted => Err(other),
            (result, _) => result,
        }
    })
}

fn compete<T>(budget: &Budget, method: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
    let outcome = catch_unwind(AssertUnwindSafe(|| method(budget)));
    if !matches!(outcome, Ok(Err(_))) {
        budget.cancel();
    }
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;

    type Method = fn(&Budget) -> Result<u8>;

    const ANSWERS: Method = |_| Ok(7);
    const FAILS: Method = |_| Err(Error::limit("too large"));
    const PANICS: Method = |_| panic!("a fault");
    const ENDLESS: Method = |budget| loop {
        budget.check()?;
    };

    #[test]
    fn one_answer_is_enough() {
        for (here, beside) in [(ANSWERS, ENDLESS), (ENDLESS, ANSWERS), (ANSWERS, FAILS), (FAILS, ANSWERS)] {
            let budget = Budget::default();
            assert_eq!(race(&budget, here, beside).unwrap(), 7);
            assert!(budget.check().is_ok(), "the command goes on");
        }
        assert_eq!(race(&Budget::default(), FAILS, FAILS).unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn a_panic_is_passed_on_even_beside_an_answer() {
        for (here, beside) in [(ANSWERS, PANICS), (ENDLESS, PANICS), (PANICS, ENDLESS)] {
            let panic = catch_unwind(|| race(&Budget::default(), here, beside)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"a fault"));
        }
    }
}
