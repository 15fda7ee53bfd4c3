//! Where a subformula occurs, and with which polarity.

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Grid, Role, Underline, phrase};
use crate::error::Result;
use crate::formula::Id;
use crate::interpreter::{Call, Command, LIMIT};
use crate::logic::{Finder, Occurrence, Polarity};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "polarities",
        usage: "[F,] G",
        arity: 1..=2,
        options: &[LIMIT],
        summary: "Each occurrence of F in G, or of every atom, with its position and polarity.\n\
                  ~ and the left of ==> flip the polarity; under <==> and xor it is both (pn).",
        example: "polarities B, ~B ==> (B & C <==> E)",
        run: polarities,
        ..Command::PLAIN
    },
    Command {
        name: "polarities*",
        usage: "F, [G...]",
        arity: 2..=2,
        options: &[LIMIT],
        summary: "The polarities of F in each member of a list in which it occurs.",
        example: "polarities* A, [A ==> B, B, ~A | A]",
        run: polarities_in_each,
        ..Command::PLAIN
    },
];

/// The occurrences in `whole`, as data and as blocks.
fn find(call: &Call, finder: &Finder, whole: Id) -> Result<Option<(Data, [Block; 2])>> {
    let found = finder.occurrences(call.context.budget, whole, call.output.limit.saturating_add(1))?;
    if found.is_empty() {
        return Ok(None);
    }
    let data = found.iter().take(call.output.limit).map(|Occurrence { formula, position, polarity }| {
        let atom = finder.part.is_none().then(|| ("atom", (*formula).into()));
        Data::object([("position", position.into()), ("polarity", polarity.letters().into())].into_iter().chain(atom))
    });
    let rows = found.iter().map(|Occurrence { formula, position, polarity }| {
        [
            phrase![*formula],
            phrase![position.to_string()],
            phrase![format!("{} ({})", polarity.letters(), polarity.words())],
        ]
    });
    let marks = found.iter().map(|Occurrence { position, polarity, .. }| {
        let role = match polarity {
            Polarity::Positive => Role::Yes,
            Polarity::Negative => Role::No,
            Polarity::Both => Role::Marked,
        };
        Underline { position: position.clone(), role, label: Some(polarity.letters()) }
    });
    let blocks = [
        Block::Marked { formula: whole, marks: marks.collect() },
        Block::Grid(Grid::new(["part", "position", "polarity"], rows)),
    ];
    Ok(Some((Data::list(data), blocks)))
}

fn polarities(call: &mut Call) -> Result<Answer> {
    let last = call.arguments.len() - 1;
    let part = if last == 1 { Some(call.formula(0)?) } else { None };
    let whole = call.formula(last)?;
    Ok(match find(call, &Finder::new(call.context.formulas, part, &[whole]), whole)? {
        Some((data, blocks)) => Answer::new(data).prepend(blocks),
        None => Answer::new(Data::List(Vec::new())).line("no occurrences"),
    })
}

fn polarities_in_each(call: &mut Call) -> Result<Answer> {
    let (part, members) = (call.formula(0)?, call.members(1)?);
    let finder = Finder::new(call.context.formulas, Some(part), &members);
    let (mut entries, mut blocks) = (Vec::new(), Vec::new());
    for member in members.into_iter().unique() {
        if entries.len() == call.output.limit {
            blocks.push(Block::More("members"));
            break;
        }
        if let Some((data, shown)) = find(call, &finder, member)? {
            entries.push(Data::object([("formula", member.into()), ("occurrences", data)]));
            blocks.extend(shown);
        }
    }
    let none = entries.is_empty().then_some("no occurrences");
    Ok(Answer::new(Data::List(entries)).prepend(blocks).lines(none))
}
