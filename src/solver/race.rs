//! Several methods for one question, side by side or in turns.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Duration;

use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};

/// One way to the answer. It may be started many times, and may cancel its budget to stop the others.
pub type Rival<'a, T> = &'a (dyn Fn(&Budget) -> Result<T> + Sync);

/// The answer of whichever finishes first. Output stays deterministic only if all would give the same.
///
/// The others wait for the first one's head start, since stopping them takes longer than an easy question does.
/// A method that fails leaves the others running. One that panics stops them, and the panic is passed on.
/// If there are too few threads, as in a browser, they take turns.
pub fn race<T: Send>(budget: &Budget, head_start: Duration, rivals: &[Rival<T>]) -> Result<T> {
    let ours = budget.cancellable();
    let Some((&here, others)) = rivals.split_first().filter(|_| budget.allows_threads(rivals.len())) else {
        return take_turns(budget, rivals);
    };
    let results = std::thread::scope(|scope| {
        let start = |&rival| {
            let theirs = ours.clone();
            std::thread::Builder::new().spawn_scoped(scope, move || {
                std::thread::park_timeout(head_start);
                theirs.check().and_then(|()| compete(&theirs, rival))
            })
        };
        let threads =
            others.iter().map(start).collect::<std::io::Result<Vec<_>>>().inspect_err(|_| ours.cancel()).ok()?;
        let mut results = vec![compete(&ours, here)];
        for thread in &threads {
            thread.thread().unpark();
        }
        results.extend(threads.into_iter().map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic))));
        Some(results)
    });
    let rank = |result: &Result<T>| result.as_ref().err().map(|error| error.kind() == ErrorKind::Interrupted);
    results.and_then(|results| results.into_iter().min_by_key(rank)).unwrap_or_else(|| take_turns(budget, rivals))
}

/// The same on one thread. Each method starts afresh in its turn, and the turns double, so of two methods the answer
/// comes within seven times the time of the quicker.
fn take_turns<T>(budget: &Budget, rivals: &[Rival<T>]) -> Result<T> {
    let (mut waiting, mut turn) = (VecDeque::from_iter(rivals), Duration::from_millis(25));
    loop {
        for _ in 0..waiting.len().max(1) {
            let method = waiting.pop_front().ok_or_else(|| Error::solver("no method applies"))?;
            if waiting.is_empty() {
                return method(&budget.cancellable());
            }
            match method(&budget.cancellable().for_a_turn(turn)) {
                Ok(answer) => return Ok(answer),
                Err(error) if error.kind() == ErrorKind::Interrupted => waiting.push_back(method),
                Err(_) => {}
            }
            budget.check()?;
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
            let budget = Budget::on_threads(2);
            assert_eq!(race(&budget, Duration::ZERO, &[&here, &beside]).unwrap(), 7);
            assert_eq!(take_turns(&budget, &[&here, &beside]).unwrap(), 7);
            assert!(budget.check().is_ok(), "the command goes on");
        }
        assert_eq!(
            race(&Budget::on_threads(2), Duration::ZERO, &[&FAILS, &FAILS]).unwrap_err().kind(),
            ErrorKind::Limit
        );
        assert_eq!(take_turns(&Budget::default(), &[&FAILS, &FAILS]).unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn no_more_threads_are_used_than_allowed() {
        let caller = std::thread::current().id();
        let whose = |_: &Budget| Ok(u8::from(std::thread::current().id() == caller));
        assert_eq!(race(&Budget::on_threads(2), Duration::ZERO, &[&ENDLESS, &ENDLESS, &whose]).unwrap(), 1);
        assert_eq!(race(&Budget::on_threads(3), Duration::ZERO, &[&ENDLESS, &ENDLESS, &whose]).unwrap(), 0);
    }

    #[test]
    fn turns_grow_until_one_is_long_enough() {
        let slow: Method = |budget| {
            std::thread::sleep(Duration::from_millis(60));
            budget.check().map(|()| 7)
        };
        assert_eq!(take_turns(&Budget::default(), &[&ENDLESS, &slow]).unwrap(), 7);
    }

    #[test]
    fn turns_end_with_the_command() {
        let budget = Budget::new(Default::default(), Some(Duration::from_millis(60)), Default::default());
        assert_eq!(take_turns(&budget, &[&ENDLESS, &ENDLESS]).unwrap_err().kind(), ErrorKind::Timeout);
    }

    #[test]
    fn a_panic_is_passed_on_even_beside_an_answer() {
        for (here, beside) in [(ENDLESS, PANICS), (PANICS, ENDLESS), (PANICS, ANSWERS)] {
            let panic = catch_unwind(|| race(&Budget::on_threads(2), Duration::ZERO, &[&here, &beside])).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"a fault"));
        }
    }
}
