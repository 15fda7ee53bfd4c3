//! Two methods for one question, side by side.

use crate::budget::Budget;
use crate::error::{ErrorKind, Result};

/// The answer of whichever finishes first. Both must give the same answer, so that output stays deterministic.
pub fn race<T: Send>(
    budget: &Budget,
    here: impl FnOnce(&Budget) -> Result<T>,
    beside: impl FnOnce(&Budget) -> Result<T> + Send,
) -> Result<T> {
    let ours = budget.cancellable();
    let theirs = ours.clone();
    let finish = |budget: &Budget, result: Result<T>| result.inspect(|_| budget.cancel());
    std::thread::scope(|scope| {
        let rival = std::thread::Builder::new().spawn_scoped(scope, move || finish(&theirs, beside(&theirs)));
        let result = finish(&ours, here(&ours));
        match (result, rival.ok().and_then(|rival| rival.join().ok())) {
            (Err(_), Some(Ok(answer))) => Ok(answer),
            (Err(error), Some(Err(other))) if error.kind() == ErrorKind::Interrupted => Err(other),
            (result, _) => result,
        }
    })
}
