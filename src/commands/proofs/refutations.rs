//! Tableaux and resolution.

use crate::answer::{Answer, Block, Data, Grid, Part, Phrase, Role, Tree, phrase};
use crate::commands::clauses::{clause_form, clause_phrase};
use crate::commands::questions::satisfiability;
use crate::error::{Error, Result};
use crate::interpreter::{Call, Command, GRAPH_FORMATS, LIMIT, TABLE_FORMATS};
use crate::proof::{self, Ending, Refutation};
use crate::solver::{ClauseForm, Translation, first_model};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "tableau",
        options: &[LIMIT],
        formats: GRAPH_FORMATS,
        summary: "An analytic tableau. F is satisfiable if a branch stays open.\nTo test an argument, give its premises and the negation of its conclusion.",
        example: "tableau [p ==> q, q, ~p]",
        run: tableau,
        ..Command::PLAIN
    },
    Command {
        name: "resolve",
        options: &[LIMIT],
        formats: TABLE_FORMATS,
        summary: "A resolution refutation of F with only the clauses that it needs, or a model.",
        example: "resolve (p | q) & (~p | q) & (r | s) & ~q",
        run: resolve,
        ..Command::PLAIN
    },
];

fn tableau(call: &mut Call) -> Result<Answer> {
    let (roots, problem) = (call.members(0)?, call.problem()?);
    let model = first_model(call.context.formulas, call.context.budget, &problem)?;
    let limit = if call.delivery.shows_blocks() { call.delivery.limit } else { call.context.budget.limits.shown };
    let segments = proof::tableau(call.context.formulas, call.context.budget, &roots, limit)?;
    let (mut tree, mut open, mut unfinished) = (Tree::default(), false, false);
    for segment in segments {
        tree.push(segment.depth, Phrase::default(), Phrase::default());
        for entry in segment.entries {
            let source = entry.source.map_or(String::new(), |source| format!("   from {source}"));
            tree.extend_last(phrase![
                format!("{}. ", entry.number),
                Part::Brief(entry.formula),
                Role::Faint.says(source)
            ]);
        }
        open |= matches!(segment.ending, Ending::Open(_));
        unfinished |= matches!(segment.ending, Ending::Unfinished);
        match segment.ending {
            Ending::Fork => {}
            Ending::Closed(first, second) if first == second => {
                tree.extend_last(Role::No.says(format!("closed by {first}")))
            }
            Ending::Closed(first, second) => tree.extend_last(Role::No.says(format!("closed by {first} and {second}"))),
            Ending::Open(literals) if literals.is_empty() => tree.extend_last(Role::Yes.says("open")),
            Ending::Open(literals) => {
                tree.extend_last(Role::Yes.says(phrase!["open: ", Phrase::joined(literals, ", ")]))
            }
            Ending::Unfinished => tree.extend_last(Role::Faint.says("(goes on)")),
        }
    }
    if open != model.is_some() && (open || !unfinished) {
        return Err(Error::unchecked("the tableau"));
    }
    Ok(satisfiability(model).prepend([Block::Tree(tree)].into_iter().chain(unfinished.then_some(Block::More("lines")))))
}

fn resolve(call: &mut Call) -> Result<Answer> {
    let (problem, form, route) = clause_form(call, Translation::PlaistedGreenbaum)?;
    if let Some(model) = first_model(call.context.formulas, call.context.budget, &problem)? {
        return Ok(satisfiability(Some(model)).line("so there is no refutation").prepend(route));
    }
    let refutation =
        proof::refute(&form.cnf, call.context.budget)?.ok_or_else(|| Error::unchecked("the refutation"))?;
    let steps = refutation.steps.iter().zip(1usize..).map(|(step, line)| {
        let (clause, from) =
            (step.clause.iter().map(|&lit| form.literal(lit)), step.parents.iter().flat_map(|&(parents, _)| parents));
        Data::object([("line", line.into()), ("clause", Data::list(clause)), ("from", Data::list(from))])
    });
    Ok(satisfiability(None).field("steps", Data::list(steps)).prepend(route.into_iter().chain([grid(
        &refutation,
        &form,
        call.delivery.limit,
    )])))
}

fn grid(refutation: &Refutation, form: &ClauseForm, limit: usize) -> Block {
    let rows = refutation.steps.iter().zip(1usize..).take(limit.saturating_add(1)).map(|(step, number)| {
        let from = step.parents.map_or("given".into(), |([a, b], on)| {
            phrase![format!("{} and {}, on ", a.min(b), a.max(b)), form.literal(on.is(true))]
        });
        [number.into(), clause_phrase(form, step.clause.iter().copied()), from]
    });
    Block::Grid(Grid::new(["line", "clause", "from"], rows))
}
