//! Why there is no model, and what all models share.

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Role};
use crate::error::Result;
use crate::formula::{Id, Op};
use crate::interpreter::{Call, Command, LIMIT};
use crate::solver::{Incremental, Problem};
use crate::words::counted;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "core",
        usage: "[F...]",
        arity: 1..=usize::MAX,
        options: &[LIMIT],
        summary: "Members of the list that contradict each other, none of which can be left out.",
        example: "core [a, c, a ==> b, c | d, ~b]",
        run: core,
        ..Command::PLAIN
    },
    Command {
        name: "forced",
        options: &[LIMIT],
        summary: "The literals that are true in every model of F.",
        example: "forced (a | b) & ~b & (c | d)",
        run: forced,
        ..Command::PLAIN
    },
];

fn core(call: &mut Call) -> Result<Answer> {
    let mut members: Vec<Id> = (0..call.arguments.len()).map(|index| call.members(index)).flatten_ok().try_collect()?;
    if let ([only], [argument]) = (&members[..], &call.arguments[..])
        && argument.value.clone().opened(&mut call.context)?.as_list().is_none()
    {
        members = call.context.formulas.operands_of(Op::And, *only);
    }
    let problem = Problem { root: Id::TRUE, atoms: call.atoms(&members) };
    let (mut solver, selectors) = Incremental::new(call.context.formulas, call.context.budget, &problem, &members)?;
    let assumptions = selectors.iter().copied().unique().collect_vec();
    if solver.model(&assumptions)?.is_some() {
        return Ok(Answer::default().line(Role::Yes.says("satisfiable, so there is no core")));
    }
    call.context.mark_as_one_of_several();
    let mut needed: rustc_hash::FxHashSet<_> = solver.minimal_core(assumptions)?.into_iter().collect();
    let core = members
        .iter()
        .zip(&selectors)
        .filter(|(_, selector)| needed.remove(selector))
        .map(|(&member, _)| member)
        .collect_vec();
    let heading = format!("{} of {}, none of which can be left out:", core.len(), counted(members.len(), "formula"));
    Ok(Answer::new(Data::list(core.iter().copied()))
        .line(Role::No.says("unsatisfiable").and(" because of ").and(heading))
        .block(Block::Formulas(core)))
}

fn forced(call: &mut Call) -> Result<Answer> {
    let problem = call.problem()?;
    let Some(forced) = Incremental::new(call.context.formulas, call.context.budget, &problem, &[])?.0.forced()? else {
        return Ok(Answer::default().line(Role::No.says("unsatisfiable")));
    };
    let literals = forced.iter().map(|lit| lit.named(&problem.atoms)).collect_vec();
    let answer = Answer::new(Data::list(literals.iter().copied()));
    Ok(if literals.is_empty() {
        answer.line("nothing is forced")
    } else {
        answer.block(Block::items("", literals.into_iter().map_into().collect()))
    })
}
