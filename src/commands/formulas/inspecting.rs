//! Commands that look into a formula, or put values into it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Block, Data};
use crate::error::{Error, Result};
use crate::formula::Id;
use crate::interpreter::{Asks, Call, Command, FORMULA_FORMATS, LIMIT};
use crate::logic::fold_constants;
use crate::syntax::{Argument, Grammar, Value};

const VALUATION_SLIPS: &[(&[&str], &str)] =
    &[(&["=", ":="], "write it as in `eval p ==> q with p := true, q := false`")];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "eval",
        usage: "F with A := true, ~B",
        grammar: Some(Grammar::Valuation),
        formats: FORMULA_FORMATS,
        summary: "The value of F, or what is left of F when only some atoms have values.",
        example: "eval A ==> B with A := true, ~B\neval A & (B | C) with ~C",
        slips: VALUATION_SLIPS,
        run: eval,
        asks: Asks::ItsAnswer,
        ..Command::PLAIN
    },
    Command {
        name: "subst",
        usage: "F with A := G, B := H",
        grammar: Some(Grammar::Valuation),
        formats: FORMULA_FORMATS,
        summary: "Puts formulas for atoms, all at once.",
        example: "subst A & B with A := B, B := A ==> C",
        slips: VALUATION_SLIPS,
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
];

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
    fold_constants(call.context.formulas, call.context.budget, root).map(Answer::formula)
}

fn subst(call: &mut Call) -> Result<Answer> {
    if call.bindings.is_empty() {
        return Err(Error::usage("`subst` needs `with` and what to put for an atom")
            .with_hint("as in `subst A & B with A := ~C`"));
    }
    substituted(call, false).map(Answer::formula)
}

fn atoms(call: &mut Call) -> Result<Answer> {
    let atoms = call.problem()?.atoms;
    let answer = Answer::new(Data::list(atoms.iter().copied()));
    if atoms.is_empty() {
        return Ok(answer.line("no atoms"));
    }
    let items = atoms.into_iter().take(call.output.limit.saturating_add(1)).map_into().collect();
    Ok(answer.block(Block::items("", items)))
}
