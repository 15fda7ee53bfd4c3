//! Checking a student's chain of equivalences.

use itertools::Itertools;

use super::chain_reader::{ChainReader, Entry, Line};
use super::marking::marked;
use crate::answer::{Answer, Block, Part, Phrase, Role, phrase};
use crate::error::{Error, Result};
use crate::formula::{Id, Op, View};
use crate::interpreter::{Call, Opt, Takes};
use crate::proof::feedback::Mistake;
use crate::proof::laws::{ChainLine, Flaw, Judge, Justification};
use crate::syntax::Context;
use crate::words::{counted, listed};

pub const NAMED: Opt = Opt { name: "named", takes: Takes::Nothing, help: "each step of a chain has to name its law" };

/// A formula of the chain, and the line that it stands in.
#[derive(Clone, Copy)]
struct Placed {
    formula: Id,
    line: Line,
}

pub fn verify_chain(call: &mut Call, lines: &[ChainLine]) -> Result<Answer> {
    let (book, wanted, needs_names) = (call.lawbook()?, exercise(call)?, call.has(&NAMED));
    let (judge, context) = (Judge { book: &book, budget: call.context.budget }, &mut call.context);
    context.is_in_file = true;
    let entries = ChainReader { context, book: &book }.read(lines)?;
    let mut mistakes = Vec::new();
    let right = entries.iter().position(|entry| entry.starts_right).unwrap_or(entries.len());
    let [start, mut end] = check_links(context, &judge, &entries[..right], &mut mistakes)?;
    if right < entries.len() {
        let [other_start, other_end] = check_links(context, &judge, &entries[right..], &mut mistakes)?;
        if let (Some(left), Some(right)) = (end, other_end)
            && !judge.are_alike(context.formulas, [left.formula, right.formula])
        {
            let reason =
                format!("the two sides do not meet, since the left one ends in {}", context.brief(left.formula));
            mistakes.push(right.line.mistake(reason));
        }
        end = other_start;
    }
    if needs_names {
        let is_named = |said: &Justification| matches!(said, Justification::Laws(_) | Justification::Unknown(_));
        let lines = lines_without(&entries, is_named).into_iter();
        mistakes.extend(lines.map(|line| line.mistake("it names no law".into())));
    }
    let count = entries.iter().map(|entry| entry.formulas.as_ref().map_or(1, Vec::len)).sum::<usize>();
    if count < 2 && mistakes.is_empty() {
        return Err(Error::file("this chain has no step")
            .with_hint("write a formula, and then lines such as `≡ ~p | q   implication`"));
    }
    let wanted = wanted.map(|wanted| match (wanted, start) {
        // `verify "file", F ≡ G`
        ([whole, Id::TRUE], Some(start))
            if call.arguments.len() == 2 && !judge.are_alike(context.formulas, [whole, start.formula]) =>
        {
            if let View::Apply(Op::Iff, &[left, right]) = context.formulas.view(whole) {
                [left, right]
            } else {
                wanted
            }
        }
        _ => wanted,
    });
    for ((wanted, found), verb) in wanted.into_iter().flatten().zip([start, end]).zip(["starts from", "ends in"]) {
        if let Some(Placed { line, .. }) =
            found.filter(|found| !judge.are_alike(context.formulas, [wanted, found.formula]))
        {
            mistakes.push(line.mistake(format!("the exercise {verb} {}", context.brief(wanted))));
        }
    }
    let [from, to] = [start, end].map(|placed| placed.map(|placed| placed.formula));
    let side = |id| match context.formulas.op(id) {
        Some(Op::Iff) => phrase!["(", Part::Brief(id), ")"],
        _ => Part::Brief(id).into(),
    };
    let answer = match (from, to, mistakes.is_empty()) {
        (Some(from), Some(to), true) => marked(mistakes, call.delivery.limit).line(phrase![
            Role::Yes.says("correct"),
            ": it shows ",
            side(from),
            " ",
            Part::Link,
            " ",
            side(to)
        ]),
        _ => marked(mistakes, call.delivery.limit),
    };
    let answer =
        answer.block(Block::Numbering(entries.iter().map(|entry| (entry.line.place, entry.line.number)).collect()));
    Ok(answer.lines(unnamed(&entries).filter(|_| !needs_names)).field("from", from).field("to", to))
}

/// The lines with a step that has no reason of this kind beside it.
fn lines_without(entries: &[Entry], is_reason: fn(&Justification) -> bool) -> Vec<Line> {
    let lacks_one = |(place, entry): &(usize, &Entry)| {
        let starts_side = *place == 0 || entry.starts_right;
        let links = entry.formulas.as_ref().map_or(0, Vec::len).saturating_sub(usize::from(starts_side));
        links > usize::from(is_reason(&entry.justification))
    };
    entries.iter().enumerate().filter(lacks_one).map(|(_, entry)| entry.line).dedup().collect()
}

/// A remark on the steps that have no reason beside them, which a lecturer may not want to pass.
fn unnamed(entries: &[Entry]) -> Option<Phrase> {
    let lines = lines_without(entries, |said| !matches!(said, Justification::None));
    let lines = lines.iter().map(|line| line.number).collect_vec();
    let places = match &lines[..] {
        [] => return None,
        [line] => format!("line {line}"),
        [_, _, _, _, _, _, _, ..] => counted(lines.len(), "line"),
        _ => format!("lines {}", listed(&lines, "and")),
    };
    Some(Role::Faint.says(format!("a step names no law in {places}")))
}

/// The ends that the line asks for. One formula alone is to be shown a tautology.
fn exercise(call: &mut Call) -> Result<Option<[Id; 2]>> {
    match (call.arguments.len(), call.turnstile) {
        (1, _) => Ok(None),
        (2, None) => Ok(Some([call.formula(1)?, Id::TRUE])),
        (3, None) => Ok(Some([call.formula(1)?, call.formula(2)?])),
        _ => Err(Error::usage("this file is a chain of equivalences, so its exercise is two formulas")
            .with_hint("write `verify \"file\", F, G`")),
    }
}

/// Checks each link of these lines, and gives their first and last formulas if they could be read.
fn check_links(
    context: &mut Context,
    judge: &Judge,
    entries: &[Entry],
    mistakes: &mut Vec<Mistake>,
) -> Result<[Option<Placed>; 2]> {
    let (mut start, mut before) = (None, None::<Placed>);
    for (place, entry @ &Entry { line, .. }) in entries.iter().enumerate() {
        let formulas = match &entry.formulas {
            Ok(formulas) => formulas,
            Err(reason) => {
                mistakes.push(line.mistake(reason.clone()));
                before = None;
                continue;
            }
        };
        for (index, &formula) in formulas.iter().enumerate() {
            start = start.or((place == 0).then_some(Placed { formula, line }));
            let Some(earlier) = before.replace(Placed { formula, line }) else { continue };
            let sides = [earlier.formula, formula];
            let justification = if index + 1 == formulas.len() { &entry.justification } else { &Justification::None };
            mistakes.extend(match judge.flaw(context.formulas, sides, justification)? {
                None => None,
                Some(Flaw::Misnamed(reason)) => Some(line.mistake(reason)),
                Some(Flaw::Unequal(model)) => {
                    let meant = judge.meant(context.formulas, sides, justification)?;
                    let meant = meant
                        .map_or(String::new(), |(law, formula)| format!("; {law} gives {}", context.brief(formula)));
                    let reason = format!("it is not equivalent to the formula before{meant}");
                    Some(Mistake { model: Some(model), ..line.mistake(reason) })
                }
            });
        }
    }
    Ok([start, before])
}
