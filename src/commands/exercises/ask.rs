//! Exercises in a transcript. Here `ask` only gives the answer; a replay with a reader asks for it first, and a sheet
//! prints the question.

use super::tasks::{POINTS, Translation, definition_in, no_task, points, prepare_task, short_task, translation};
use super::wording::wording;
use crate::answer::{Answer, Block, Data, Exercise, Kmap, Setter, Wording};
use crate::commands::definitions::keep_definition;
use crate::commands::models::tables::blank_table;
use crate::commands::proofs::deduction::prove;
use crate::error::{Result, Span};
use crate::exercise::{MapTask, Task};
use crate::interpreter::{Asks, Call, Command, Operand};

pub const COMMANDS: &[Command] = &[Command {
    name: "ask",
    usage: "TASK",
    grammar: None,
    operand: Operand::Command { after: "" },
    options: &[POINTS],
    summary: "Sets an exercise in a transcript, for whoever steps through it with `replay`.\n\
              `ponens sheet` prints such a file, and `ponens mark` marks what is handed in.\n\
              They have to give what TASK would show. `help tasks` lists the tasks.\n\
              After `ask NAME := F` their formula also has to pass, as NAME, the `assert`\n\
              lines that follow. After `ask any NAME := F` it has to pass only those.\n\
              A line of prose that starts with `Hint:` is kept until it is needed.",
    example: "ask count p | q\nask cnf p <==> q --points 2\nask answer := ~p & ~q\nassert nnf? answer",
    is_also_atom: true,
    run: ask,
    ..Command::PLAIN
}];

fn ask(call: &mut Call) -> Result<Answer> {
    let (answer, exercise) = answer_and_exercise(call, Solving::Always)?;
    let answer =
        exercise.points.into_iter().fold(answer, |answer, points| answer.field("points", Data::decimal(points)));
    Ok(Answer { exercise: Some(exercise.into()), ..answer })
}

/// Sets the exercise of the `ask` line that is the call's whole source. It looks for no answer that marking can do without.
pub fn pose(call: &mut Call) -> Result<Exercise> {
    call.prepare_command(Span::new(0, call.source.len()))?;
    answer_and_exercise(call, Solving::IfNeeded).map(|(_, exercise)| exercise)
}

/// A right answer to the `ask` line that is the call's whole source, as a key has it.
pub fn model_answer(call: &mut Call) -> Result<Answer> {
    call.prepare_command(Span::new(0, call.source.len()))?;
    call.outer_options = &[POINTS];
    if let Some((definition, is_open)) = definition_in(call.source, call.rest) {
        return Ok(Answer::formula(translation(call, definition, is_open)?.task.function.formula));
    }
    let command = prepare_task(call, call.rest)?.ok_or_else(|| no_task(call.rest))?;
    if starts_proof(command) { prove(call) } else { (command.run)(call) }
}

/// When the command of an exercise is run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Solving {
    Always,
    /// It is run only if its answer is the task, or if later lines go on from it.
    IfNeeded,
}

fn answer_and_exercise(call: &mut Call, solving: Solving) -> Result<(Answer, Exercise)> {
    call.outer_options = &[POINTS];
    let (answer, exercise) = match definition_in(call.source, call.rest) {
        Some((definition, is_open)) => {
            let Translation { task, defined } = translation(call, definition, is_open)?;
            let (formula, setter) = (task.function.formula, Setter::Definition(defined.name.clone()));
            let answer = keep_definition(call, defined).field("formula", formula);
            (answer, exercise(call, Task::Formula(task), setter, Wording::new("Give a formula.", Vec::new()))?)
        }
        None => command(call, solving)?,
    };
    call.context.variant.end_exercise();
    Ok((answer, exercise))
}

/// The table or the map that a student is given to fill in. The call is the one that has made the task.
pub fn blank(call: &mut Call, task: &Task) -> Result<Option<Block>> {
    Ok(match task {
        Task::Table(task) => Some(blank_table(call, task)?),
        Task::Map(MapTask(task)) => Some(Block::Kmap(Kmap::blank(task.atoms.clone()))),
        _ => None,
    })
}

fn exercise(call: &mut Call, task: Task, setter: Setter, wording: Wording) -> Result<Exercise> {
    let blank = blank(call, &task)?;
    let (points, is_drawn) = (points(call)?, call.context.has_drawn_value());
    Ok(Exercise { task, short_verdict: None, setter, blank, wording, points, is_drawn })
}

fn starts_proof(command: &Command) -> bool {
    command.name == "goal"
}

/// The answer and the exercise of the command that follows `ask`.
fn command(call: &mut Call, solving: Solving) -> Result<(Answer, Exercise)> {
    let line = call.rest;
    let command = prepare_task(call, line)?.ok_or_else(|| no_task(line))?;
    let task = match command.asks {
        Asks::Task(task) => Some(task(call)?),
        Asks::ItsAnswer { .. } | Asks::Nothing => None,
    };
    let is_run = solving == Solving::Always || task.is_none() || starts_proof(command);
    let answer = if is_run { (command.run)(call)? } else { Answer::default() };
    let task = task.or_else(|| short_task(&answer, command.asks)).ok_or_else(|| no_task(line))?;
    let is_open_goal = starts_proof(command) && matches!(answer.data, Data::Bool(false));
    // Transcripts of format version 1 ask for the yes or no of any command that has one, as `prove` has.
    let short_verdict = match (&task, short_task(&answer, command.asks)) {
        (Task::Verdict(_) | Task::Map(_), _) => None,
        (_, Some(Task::Verdict(verdict))) if !is_open_goal => Some(task.claim().unwrap_or(verdict)),
        _ => None,
    };
    let text = call.text_without(line, &POINTS);
    // Reading the arguments again for the question would repeat what has been said of them.
    let notes = call.context.notes.len();
    let wording = match command.wording {
        Some(own) => own(call)?,
        None => wording(call, &task, &text)?,
    };
    call.context.notes.truncate(notes);
    let setter = if is_open_goal { Setter::Goal(text) } else { Setter::Command(text) };
    Ok((answer, Exercise { short_verdict, ..exercise(call, task, setter, wording)? }))
}
