//! Commands that look into a formula, or put values into it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::call::Call;
use super::options::LIMIT;
use super::table::{Command, FORMULA_FORMATS};
use crate::answer::{Answer, Block, Data, Grid, Role, Underline, phrase};
use crate::error::{Error, Result};
use crate::formula::{Id, View};
use crate::logic::{Occurrence, Polarity, fold_constants, occurrences};
use crate::syntax::{Argument, Grammar, Value};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "eval",
        usage: "F with A := true, ~B",
        grammar: Some(Grammar::Valuation),
        formats: FORMULA_FORMATS,
        summary: "The value of F, or what is left of F when only some atoms have values.",
        example: "eval A ==> B with A := true, ~B\neval A & (B | C) with ~C",
        run: eval,
        ..Command::PLAIN
    },
    Command {
        name: "subst",
        usage: "F with A := G, B := H",
        grammar: Some(Grammar::Valuation),
        formats: FORMULA_FORMATS,
        summary: "Puts formulas for atoms, all at once.",
        example: "subst A & B with A := B, B := A ==> C",
        run: subst,
        ..Command::PLAIN
    },
    Command {
        name: "atoms",
        aliases: &["vars"],
        options: &[LIMIT],
        summary: "The atoms of F, sorted.",
        example: "atoms P10 & (P2 | it-rains)",
        run: atoms,
        ..Command::PLAIN
    },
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

/// An answer that is one formula.
pub fn formula_answer(id: Id) -> Answer {
    Answer::new(id).block(Block::Formula(id))
}

/// The first argument with what follows `with` put for its atoms.
fn substituted(call: &mut Call, values_only: bool) -> Result<Id> {
    let root = call.formula(0)?;
    let atoms: rustc_hash::FxHashSet<_> = call.atoms(&[root]).into_iter().collect();
    let mut replacements = FxHashMap::default();
    for (left, right) in std::mem::take(&mut call.bindings) {
        let literal = call.literal(&left)?;
        let new = match &right {
            Some(_) if !literal.value => return Err(Error::usage("only an atom can stand before `:=`").at(left.span)),
            // Tables print these two, and after `:=` in `eval` they can mean nothing else.
            Some(Argument { value: Value::Name(name), .. }) if values_only && matches!(&**name, "T" | "F") => {
                Id::constant(&**name == "T")
            }
            Some(right) => right.formula(&mut call.context)?,
            None => Id::constant(literal.value),
        };
        let formulas = &*call.context.formulas;
        let name = formulas.name(literal.atom);
        if let Some(right) = right.filter(|_| values_only && new.as_constant().is_none()) {
            return Err(Error::usage("expected true or false")
                .at(right.span)
                .with_hint("write true or 1, false or 0; `subst` puts a formula for an atom"));
        }
        if replacements.insert(formulas.atom_node(literal.atom), new).is_some_and(|old| old != new) {
            return Err(Error::usage(format!("{name} is given two different values")).at(left.span));
        }
        if !atoms.contains(&literal.atom) {
            call.context.notes.push(format!("{name} does not occur in the formula"));
        }
    }
    Ok(call.context.formulas.replace(root, |id| replacements.get(&id).copied()))
}

fn eval(call: &mut Call) -> Result<Answer> {
    let root = substituted(call, true)?;
    fold_constants(call.context.formulas, call.context.budget, root).map(formula_answer)
}

fn subst(call: &mut Call) -> Result<Answer> {
    if call.bindings.is_empty() {
        return Err(Error::usage("`subst` needs `with` and what to put for an atom")
            .with_hint("as in `subst A & B with A := ~C`"));
    }
    substituted(call, false).map(formula_answer)
}

fn atoms(call: &mut Call) -> Result<Answer> {
    let atoms = call.problem()?.atoms;
    let answer = Answer::new(Data::list(atoms.iter().copied()));
    if atoms.is_empty() {
        return Ok(answer.line("no atoms"));
    }
    let items = atoms.into_iter().take(call.delivery.limit.saturating_add(1)).map_into().collect();
    Ok(answer.block(Block::items("", items)))
}

/// The occurrences in `whole` of `part`, or of every atom, as data and as blocks.
fn find(call: &Call, part: Option<Id>, whole: Id) -> Result<Option<(Data, [Block; 2])>> {
    let formulas = &*call.context.formulas;
    let wanted = |id| part.map_or(matches!(formulas.view(id), View::Atom(_)), |part| id == part);
    let found = occurrences(formulas, call.context.budget, whole, call.delivery.limit.saturating_add(1), wanted)?;
    if found.is_empty() {
        return Ok(None);
    }
    let data = found.iter().take(call.delivery.limit).map(|Occurrence { formula, position, polarity }| {
        let atom = part.is_none().then(|| ("atom", (*formula).into()));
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
        Underline { position: position.clone(), role, sign: polarity.letters() }
    });
    let blocks = [
        Block::Marked { formula: whole, marks: marks.collect() },
        Block::Grid(Grid::new(["part", "position", "polarity"], rows)),
    ];
    Ok(Some((Data::list(data), blocks)))
}

fn polarities(call: &mut Call) -> Result<Answer> {
    let last = call.arguments.len() - 1;
    let part = (last == 1).then(|| call.formula(0)).transpose()?;
    let whole = call.formula(last)?;
    Ok(match find(call, part, whole)? {
        Some((data, blocks)) => Answer::new(data).prepend(blocks),
        None => Answer::new(Data::List(Vec::new())).line("no occurrences"),
    })
}

fn polarities_in_each(call: &mut Call) -> Result<Answer> {
    let part = call.formula(0)?;
    let (mut entries, mut blocks) = (Vec::new(), Vec::new());
    for member in call.members(1)?.into_iter().unique() {
        if entries.len() == call.delivery.limit {
            blocks.push(Block::More("members"));
            break;
        }
        if let Some((data, shown)) = find(call, Some(part), member)? {
            entries.push(Data::object([("formula", member.into()), ("occurrences", data)]));
            blocks.extend(shown);
        }
    }
    let none = entries.is_empty().then_some("no occurrences");
    Ok(Answer::new(Data::List(entries)).prepend(blocks).lines(none))
}
