//! Building a proof step by step.

use std::rc::Rc;

use super::deduction::with_proof;
use crate::answer::{Answer, Block, Data, Part, Role, phrase};
use crate::commands::questions::countermodel;
use crate::error::{Error, Result};
use crate::interpreter::Operand;
use crate::interpreter::{Call, Command, FORMULA_FORMATS, Sequent, choose};
use crate::proof::{Exercise, Move, Progress, Verb};
use crate::syntax::Grammar;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "goal",
        usage: "F1, F2 |- G",
        grammar: Some(Grammar::Sequent),
        arity: 1..=usize::MAX,
        summary: "Starts a proof by hand. `apply` takes a step, `hint` suggests one, `undo` goes back.",
        example: "goal p & q |- q & p",
        run: goal,
        ..Command::PLAIN
    },
    Command {
        name: "apply",
        usage: "TACTIC [N]",
        operand: Operand::Word(|_| Verb::NAMES.into()),
        arity: 1..=2,
        summary: "Applies a tactic to the first open goal. Its facts are already taken apart by &E,\n\
                  <==>E and dn, and by ==>E where the antecedent is there. A fact that is used is\n\
                  dropped, and a goal that is itself a premise or an assumption closes by itself.\n\
                  intro          take the conclusion apart by its connective\n\
                  left, right    prove that side of a disjunction; `pick N` proves the Nth\n\
                  extract        close a goal whose conclusion, or false, is among its facts\n\
                  use N          for fact N, A ==> B: prove A, and go on with B; for ~A: prove A\n\
                  cases N        prove the conclusion from each side of fact N, a disjunction\n\
                  absurd         prove false\n\
                  contradiction  assume that the conclusion is not so, and prove false",
        example: "goal p & q ==> q\napply intro\napply extract",
        takes_signs: true,
        is_meant_by: |memory, word| memory.exercise.is_some() && Verb::NAMES.contains(&word),
        run: apply,
        ..Command::BARE
    },
    Command {
        name: "hint",
        summary: "Suggests a tactic for the first open goal.",
        example: "goal p ==> p | q\nhint",
        run: hint,
        ..Command::BARE
    },
    Command {
        name: "undo",
        summary: "Takes back the last `apply`.",
        example: "goal p |- q | p\napply left\nundo",
        run: undo,
        ..Command::BARE
    },
    Command {
        name: "goals",
        formats: FORMULA_FORMATS,
        summary: "Shows the open goals, or the finished proof.",
        example: "goal p, q |- p & q\napply intro\ngoals",
        run: |call| current(call).and_then(|exercise| show(call, &exercise)),
        ..Command::BARE
    },
];

fn current(call: &Call) -> Result<Rc<Exercise>> {
    call.memory
        .exercise
        .clone()
        .ok_or_else(|| Error::usage("no proof has been started").with_hint("start one, as in `goal p & q |- q`"))
}

fn keep(call: &mut Call, exercise: Exercise) -> Result<Answer> {
    let answer = show(call, &exercise)?;
    call.memory.exercise = Some(Rc::new(exercise));
    Ok(answer)
}

/// The open goals, the first with its facts; or the proof. The answer says whether it is finished.
fn show(call: &mut Call, exercise: &Exercise) -> Result<Answer> {
    let goals = match exercise.play(call.context.formulas, call.context.budget, call.context.notation)? {
        Progress::Proved(proof) => {
            return Ok(with_proof(
                Answer::new(true).field("goals", Data::List(Vec::new())).line(Role::Yes.says("proved")),
                proof,
            ));
        }
        Progress::Open(goals, _) => goals,
    };
    let (mut answer, mut data, limit) = (Answer::new(false), Vec::new(), call.delivery.limit);
    for (goal, number) in goals.iter().take(limit).zip(1..) {
        answer =
            answer.line(phrase![Role::Heading.says(format!("goal {number} of {}: ", goals.len())), goal.conclusion]);
        if number == 1 {
            answer =
                answer.lines(
                    goal.facts.iter().take(limit).zip(1..).map(|(&fact, number)| {
                        phrase![Role::Faint.says(format!("  fact {number}: ")), Part::Brief(fact)]
                    }),
                );
        }
        let against = countermodel(call, &Sequent { premises: goal.facts.clone(), conclusion: goal.conclusion })?;
        data.push(Data::object([
            ("facts", Data::list(goal.facts.iter().copied())),
            ("conclusion", goal.conclusion.into()),
            ("provable", against.is_none().into()),
        ]));
        if let Some(model) = against {
            let way_out =
                if exercise.moves.is_empty() { "the argument is not valid" } else { "`undo` takes the step back" };
            call.context.notes.push(format!("goal {number} cannot be proved; {way_out}"));
            answer = answer.block(Block::Model { label: "  counterexample", model });
        }
    }
    Ok(answer.field("goals", Data::List(data)))
}

fn goal(call: &mut Call) -> Result<Answer> {
    let Sequent { premises, conclusion } = call.sequent(0)?;
    keep(call, Exercise { premises, conclusion, moves: Vec::new() })
}

/// The tactic that does the work of a rule, for those who type the rule's name.
fn for_rule(word: &str) -> &str {
    match word {
        "&I" | "==>I" | "<==>I" | "~I" | "trueI" | "assume" => "intro",
        "|I" => "pick",
        "&E" | "<==>E" | "reit" | "assumption" => "extract",
        "==>E" | "~E" | "def" => "use",
        "|E" | "split" => "cases",
        "falseE" => "absurd",
        "dn" | "raa" => "contradiction",
        _ => word,
    }
}

fn apply(call: &mut Call) -> Result<Answer> {
    let mut exercise = Exercise::clone(&*current(call)?);
    let (word, span) = &call.words[0];
    let verb = Verb::ALL[choose("tactic", for_rule(word), &Verb::NAMES).map_err(|error| error.at(*span))?];
    let number = call.words.get(1).map(|(number, span)| {
        number.parse().map_err(|_| Error::usage("expected the number of a fact or a disjunct").at(*span))
    });
    exercise.moves.push(Move { verb, number: number.transpose()? });
    keep(call, exercise)
}

fn undo(call: &mut Call) -> Result<Answer> {
    let mut exercise = Exercise::clone(&*current(call)?);
    exercise.moves.pop().ok_or_else(|| Error::usage("there is no step to take back"))?;
    keep(call, exercise)
}

fn hint(call: &mut Call) -> Result<Answer> {
    let Progress::Open(goals, hint) =
        current(call)?.play(call.context.formulas, call.context.budget, call.context.notation)?
    else {
        return Ok(Answer::default().line("the proof is finished"));
    };
    let first = Sequent { premises: goals[0].facts.clone(), conclusion: goals[0].conclusion };
    Ok(match (countermodel(call, &first)?, hint) {
        (None, Some(hint)) => {
            Answer::new(hint.clone()).line(phrase!["try ", Role::Marked.says(format!("apply {hint}"))])
        }
        (against, _) => Answer::default()
            .line(Role::No.says("this goal cannot be proved").and("; try `undo`"))
            .model("counterexample", against),
    })
}
