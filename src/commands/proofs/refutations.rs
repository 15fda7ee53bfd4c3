//! Tableaux and resolution.

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Grid, Part, Phrase, Role, Tree, phrase};
use crate::commands::clauses::{clause_form_of, clause_phrase};
use crate::commands::questions::{satisfiability, validity};
use crate::error::{Error, Result};
use crate::formula::{Id, Model};
use crate::interpreter::{Call, Command, GRAPH_FORMATS, LIMIT, Sequent, TABLE_FORMATS};
use crate::proof::{self, Ending, Refutation};
use crate::solver::{ClauseForm, Problem, Translation, first_model};
use crate::syntax::Grammar;

const REFUTATION: Command =
    Command { usage: "F, G...", grammar: Some(Grammar::FormulasOrSequent), arity: 1..=usize::MAX, ..Command::PLAIN };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "tableau",
        options: &[LIMIT],
        formats: GRAPH_FORMATS,
        summary: "An analytic tableau. F is satisfiable if a branch stays open.\nFor an argument, it starts from the premises and the negated conclusion.",
        example: "tableau p ==> q, q |= p",
        run: tableau,
        ..REFUTATION
    },
    Command {
        name: "resolve",
        options: &[LIMIT],
        formats: TABLE_FORMATS,
        summary: "A resolution refutation of F with only the clauses that it needs, or a model.\nFor an argument, it refutes the premises and the negated conclusion.",
        example: "resolve p | q, p ==> q, r | s |= q",
        run: resolve,
        ..REFUTATION
    },
];

/// How to answer with a model, or with none.
type Verdict = fn(Option<Model>) -> Answer;

/// The formulas to refute, and their conjunction.
fn request(call: &mut Call) -> Result<(Vec<Id>, Problem, Verdict)> {
    let (roots, verdict): (Vec<Id>, Verdict) = match call.sequent_if_any()? {
        Some(Sequent { mut premises, conclusion }) => {
            premises.push(call.context.formulas.not(conclusion));
            (premises, |model: Option<Model>| validity(model.clone()).field("valid", model.is_none()))
        }
        None => {
            ((0..call.arguments.len()).map(|index| call.members(index)).flatten_ok().try_collect()?, satisfiability)
        }
    };
    let whole = call.context.formulas.and(&roots);
    Ok((roots, call.problem_of(whole), verdict))
}

fn tableau(call: &mut Call) -> Result<Answer> {
    let (roots, problem, verdict) = request(call)?;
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
    Ok(verdict(model).prepend([Block::Tree(tree)].into_iter().chain(unfinished.then_some(Block::More("lines")))))
}

fn resolve(call: &mut Call) -> Result<Answer> {
    let (_, problem, verdict) = request(call)?;
    let (form, route) = clause_form_of(call, &problem, Translation::PlaistedGreenbaum)?;
    if let Some(model) = first_model(call.context.formulas, call.context.budget, &problem)? {
        return Ok(verdict(Some(model)).line("so there is no refutation").prepend(route));
    }
    let refutation =
        proof::refute(&form.cnf, call.context.budget)?.ok_or_else(|| Error::unchecked("the refutation"))?;
    let steps = refutation.steps.iter().zip(1usize..).map(|(step, line)| {
        let (clause, from) =
            (step.clause.iter().map(|&lit| form.literal(lit)), step.parents.iter().flat_map(|&(parents, _)| parents));
        Data::object([("line", line.into()), ("clause", Data::list(clause)), ("from", Data::list(from))])
    });
    Ok(verdict(None).field("steps", Data::list(steps)).prepend(route.into_iter().chain([grid(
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
