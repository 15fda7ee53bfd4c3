//! What `--steps` adds to an equivalence: a chain of laws, shown or asked for.

use itertools::Itertools;

use crate::answer::{Answer, Block, Chain, Data, Role};
use crate::error::Result;
use crate::exercise::{ChainGoal, ChainTask, Naming, Task};
use crate::formula::Id;
use crate::interpreter::{Call, Opt, Takes};
use crate::proof::laws::derive;
use crate::words::listed;

pub const STEPS: Opt = Opt { name: "steps", takes: Takes::Nothing, help: "derive it by the laws of `help laws`" };

pub fn chain_task(call: &Call, goal: ChainGoal) -> Result<Task> {
    Ok(Task::Chain(ChainTask { goal, naming: Naming::SmallSteps, laws: call.lawbook()?.into() }))
}

/// Adds a chain of laws through formulas that are known to be equivalent.
pub fn with_derivation(call: &mut Call, answer: Answer, through: &[Id]) -> Result<Answer> {
    let (book, notation) = (call.lawbook()?, call.memory.settings.notation);
    let (mut steps, mut borrowed) = (Vec::new(), Vec::new());
    for &ends in through.array_windows() {
        let derivation = derive(call.context.formulas, call.context.budget, &book, ends, notation)?;
        steps.extend(derivation.steps);
        borrowed.extend(derivation.borrowed);
    }
    if steps.is_empty() {
        call.context.notes.push("there is nothing to derive, since the formulas are the same".into());
    }
    if !borrowed.is_empty() {
        let names = listed(borrowed.iter().unique(), "and");
        call.context.notes.push(format!("this also takes standard laws that the course does not list: {names}"));
    }
    let data =
        steps.iter().map(|(law, formula)| Data::object([("law", (**law).into()), ("formula", (*formula).into())]));
    let links = steps.iter().map(|(law, formula)| (*formula, Role::Heading.says(&**law))).collect();
    Ok(answer.field("steps", Data::list(data)).block(Block::Chain(Chain { start: through[0], links })))
}
