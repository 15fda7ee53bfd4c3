//! Two methods for one question, side by side or in turns.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Duration;

use crate::budget::Budget;
use crate::error::{ErrorKind, Result};

/// One way to the answer. It may be started many times.
pub type Rival<'a, T> = &'a (dyn Fn(&Budget) -> Result<T> + Sync);

/// The answer of whichever finishes first. Both must give the same answer, so that output stays deterministic.
///
/// A method that fails leaves the other running. One that panics stops the other, and the panic is passed on.
/// If no thread can be started, as in a browser, they take turns.
pub fn race<T: Send>(budget: &Budget, here: Rival<T>, beside: Rival<T>) -> Result<T> {
    let ours = budget.cancellable();
    let theirs = ours.clone();
    std::thread::scope(|scope| {
        let rival = std::thread::Builder::new().spawn_scoped(scope, move || compete(&theirs, beside));
        let Ok(rival) = rival else { return take_turns(budget, here, beside) };
        let result = compete(&ours, here);
        match (result, rival.join().unwrap_or_else(|panic| resume_unwind(panic))) {
            (Err(_), Ok(answer)) => Ok(answer),
            (Err(error), Err(other)) if error.kind() == ErrorKind::Interrupted => Err(other),
            (result, _) => result,
        }
    })
}

/// The same on one thread. Each method starts afresh in its turn, and the turns double, so the answer comes within
/// seven times the time of the quicker method.
fn take_turns<'a, T>(budget: &Budget, mut method: Rival<'a, T>, mut other: Rival<'a, T>) -> Result<T> {
    let mut turn = Duration::from_millis(25);
    loop {
        for _ in 0..2 {
            match method(&budget.for_a_turn(turn)) {
                Ok(answer) => return Ok(answer),
                Err(error) if error.kind() == ErrorKind::Interrupted => budget.check()?,
                Err(_) => return budget.check().and_then(|()| other(budget)),
            }
            std::mem::swap(&mut method, &mut other);
        }
        turn = turn.saturating_mul(2);
    }
}

fn compete<T>(budget: &Budget, method: Rival<T>) -> Result<T> {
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
            assert_eq!(race(&budget, &here, &beside).unwrap(), 7);
            assert_eq!(take_turns(&budget, &here, &beside).unwrap(), 7);
            assert!(budget.check().is_ok(), "the command goes on");
        }
        assert_eq!(race(&Budget::default(), &FAILS, &FAILS).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(take_turns(&Budget::default(), &FAILS, &FAILS).unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn turns_grow_until_one_is_long_enough() {
        let slow: Method = |budget| {
            std::thread::sleep(Duration::from_millis(60));
            budget.check().map(|()| 7)
        };
        assert_eq!(take_turns(&Budget::default(), &ENDLESS, &slow).unwrap(), 7);
    }

    #[test]
    fn turns_end_with_the_command() {
        let budget = Budget::new(Default::default(), Some(Duration::from_millis(60)), Default::default());
        assert_eq!(take_turns(&budget, &ENDLESS, &ENDLESS).unwrap_err().kind(), ErrorKind::Timeout);
    }

    #[test]
    fn a_panic_is_passed_on_even_beside_an_answer() {
        for (here, beside) in [(ANSWERS, PANICS), (ENDLESS, PANICS), (PANICS, ENDLESS)] {
            let panic = catch_unwind(|| race(&Budget::default(), &here, &beside)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"a fault"));
        }
    }
}
