//! Checking a student's chain of equivalences.

use itertools::Itertools;

use super::marking::marked;
use crate::answer::{Answer, Block, Part, Phrase, Role, phrase};
use crate::error::{Error, Result};
use crate::formula::{Id, Op, View};
use crate::interpreter::{Call, Opt, Takes};
use crate::proof::chain::{ChainReader, Entry, Line, Runs};
use crate::proof::feedback::Mistake;
use crate::proof::laws::{ChainLine, Equivalence, Judge, Justification, Lawbook, are_alike};
use crate::syntax::Context;
use crate::words::{counted, listed};
use crate::written::check_line_lengths;

pub const NAMED: Opt = Opt { name: "named", takes: Takes::Nothing, help: "each step of a chain has to name its law" };

/// What shows that a file is a chain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Linking {
    Signs,
    /// It has no signs such as `≡`, so each step has to name its law.
    Laws,
}

/// A formula of the chain, and the line that it stands in.
#[derive(Clone, Copy)]
struct Placed {
    formula: Id,
    line: Line,
}

/// What came of checking a run of entries.
#[derive(Clone, Copy)]
struct Checked {
    /// Its first and last formulas, if they could be read.
    ends: [Option<Placed>; 2],
    /// It is there if every step holds.
    shown: Option<Equivalence>,
}

pub fn verify_chain(call: &mut Call, book: &Lawbook, lines: &[ChainLine], linking: Linking) -> Result<Answer> {
    // A formula that goes on over several lines of the file is one line of the chain.
    check_line_lengths(lines.iter().map(|line| (&*line.text, line.file_line)), call.context.budget)?;
    let (wanted, needs_names) = (exercise(call)?, call.has(&NAMED) || linking == Linking::Laws);
    let (judge, context) = (Judge { book, budget: call.context.budget }, &mut call.context);
    context.is_in_file = true;
    let entries = ChainReader::read(context, book, lines)?;
    let wanted = wanted.map(|wanted| wanted.ends(context, &entries));
    let runs = Runs::of(context, entries, wanted)?;
    if runs.entries().all(|entry| entry.formulas.is_ok()) && !runs.has_step() {
        return Err(Error::file("the chain in this file has no step")
            .with_hint("write a formula, and then lines such as `≡ ~p | q   implication`"));
    }
    let mut mistakes = Vec::new();
    let Checked { ends, shown } = check_runs(context, &judge, &runs, &mut mistakes)?;
    if needs_names {
        let is_named = |said: &Justification| said.laws().is_some() || matches!(said, Justification::Unknown(_));
        mistakes.extend(lines_without(&runs, is_named).into_iter().map(|line| line.mistake("it names no law".into())));
    }
    let shown = shown.filter(|shown| wanted.is_none_or(|wanted| shown.shows(context.formulas, context.budget, wanted)));
    if let Some(wanted) = wanted.filter(|_| shown.is_none()) {
        mistakes.extend(off_target(context, wanted, ends));
    }
    let side = |id| match context.formulas.op(id) {
        Some(Op::Iff) => phrase!["(", Part::Brief(id), ")"],
        _ => Part::Brief(id).into(),
    };
    let answer = match (shown.map(Equivalence::ends), mistakes.is_empty()) {
        (Some([from, to]), true) => {
            let shows = phrase![Role::Yes.says("correct"), ": it shows ", side(from), " ", Part::Link, " ", side(to)];
            marked(mistakes, call.output.limit).line(shows)
        }
        (None, true) => return Err(Error::unchecked("the chain")),
        (_, false) => marked(mistakes, call.output.limit),
    };
    let numbers = runs.entries().map(|entry| (entry.line.file_line, entry.line.number)).sorted().collect();
    let [from, to] = ends.map(|placed| placed.map(|placed| placed.formula));
    Ok(answer
        .block(Block::Numbering(numbers))
        .lines(unnamed(&runs).filter(|_| !needs_names))
        .field("from", from)
        .field("to", to))
}

/// What a chain is to show.
#[derive(Clone, Copy)]
enum Exercise {
    Tautology(Id),
    Equivalent([Id; 2]),
}

impl Exercise {
    /// The two ends. `F ↔ G` may be shown a tautology by a chain between F and G.
    fn ends(self, context: &mut Context, entries: &[Entry]) -> [Id; 2] {
        let whole = match self {
            Self::Equivalent(ends) => return ends,
            Self::Tautology(whole) => whole,
        };
        let View::Apply(Op::Iff, &[left, right]) = context.formulas.view(whole) else { return [whole, Id::TRUE] };
        let outer = [entries.first(), entries.last()].into_iter().flatten();
        let mut candidates = outer.flat_map(|entry| [entry.ids().first(), entry.ids().last()]).flatten();
        let has_whole = candidates.any(|&id| are_alike(context.formulas, context.budget, [whole, id]));
        if has_whole { [whole, Id::TRUE] } else { [left, right] }
    }
}

fn exercise(call: &mut Call) -> Result<Option<Exercise>> {
    match (call.arguments.len(), call.turnstile) {
        (1, _) => Ok(None),
        (2, None) => Ok(Some(Exercise::Tautology(call.formula(1)?))),
        (3, None) => Ok(Some(Exercise::Equivalent([call.formula(1)?, call.formula(2)?]))),
        _ => Err(Error::usage("this file is a chain of equivalences, so its exercise is two formulas")
            .with_hint("write `verify \"file\", F, G`")),
    }
}

/// A mistake for each end of a chain that is not the exercise's, in the direction in which more of them are.
fn off_target(context: &mut Context, [left, right]: [Id; 2], found: [Option<Placed>; 2]) -> Vec<Mistake> {
    let mut missed = |wanted: [Id; 2], verbs: [&str; 2]| {
        let mut mistakes = Vec::new();
        for ((wanted, found), verb) in wanted.into_iter().zip(found).zip(verbs) {
            if let Some(found) =
                found.filter(|found| !are_alike(context.formulas, context.budget, [wanted, found.formula]))
            {
                mistakes.push(found.line.mistake(format!("{verb} {}", context.brief(wanted))));
            }
        }
        mistakes
    };
    let forward = missed([left, right], ["the exercise starts from", "the exercise ends in"]);
    let backward = missed([right, left], ["the exercise's right side is", "the exercise's left side is"]);
    if backward.len() < forward.len() { backward } else { forward }
}

/// The lines with a step that has no reason of this kind beside it.
fn lines_without(runs: &Runs, is_reason: fn(&Justification) -> bool) -> Vec<Line> {
    let lacks_one = |(index, entry): &(usize, &Entry)| {
        entry.ids().len().saturating_sub(usize::from(*index == 0)) > usize::from(is_reason(&entry.justification))
    };
    let entries = runs.first.iter().enumerate().chain(runs.second.iter().enumerate());
    entries.filter(lacks_one).map(|(_, entry)| entry.line).sorted_by_key(|line| line.number).dedup().collect()
}

/// A remark on the steps that have no reason beside them, which a lecturer may not want to pass.
fn unnamed(runs: &Runs) -> Option<Phrase> {
    let lines = lines_without(runs, |said| !said.is_none()).iter().map(|line| line.number).collect_vec();
    let places = match &lines[..] {
        [] => return None,
        [line] => format!("line {line}"),
        [_, _, _, _, _, _, _, ..] => counted(lines.len(), "line"),
        _ => format!("lines {}", listed(&lines, "and")),
    };
    Some(Role::Faint.says(format!("a step names no law in {places}")))
}

/// Checks both runs, and that they meet.
fn check_runs(context: &mut Context, judge: &Judge, runs: &Runs, mistakes: &mut Vec<Mistake>) -> Result<Checked> {
    let first = check_links(context, judge, &runs.first, mistakes)?;
    if runs.second.is_empty() {
        return Ok(first);
    }
    let second = check_links(context, judge, &runs.second, mistakes)?;
    if let ([_, Some(end)], [_, Some(other)]) = (first.ends, second.ends)
        && !are_alike(context.formulas, context.budget, [end.formula, other.formula])
    {
        let reason = format!("the two sides do not meet, since the other one ends in {}", context.brief(end.formula));
        mistakes.push(other.line.mistake(reason));
    }
    let shown = first
        .shown
        .zip(second.shown)
        .and_then(|(first, second)| first.meeting(context.formulas, context.budget, second));
    Ok(Checked { ends: [first.ends[0], second.ends[0]], shown })
}

/// Checks each link of a run. After a line that is wrong or cannot be read, checking starts afresh.
fn check_links(
    context: &mut Context,
    judge: &Judge,
    entries: &[Entry],
    mistakes: &mut Vec<Mistake>,
) -> Result<Checked> {
    let (mut so_far, mut is_unbroken) = (None::<Equivalence>, true);
    for entry @ &Entry { line, .. } in entries {
        if let Err(reason) = &entry.formulas {
            mistakes.push(line.mistake(reason.clone()));
            (so_far, is_unbroken) = (None, false);
        }
        for (index, &formula) in entry.ids().iter().enumerate() {
            let Some(before) = so_far.replace(Equivalence::at(formula)) else { continue };
            let sides = [before.ends()[1], formula];
            let justification =
                if index + 1 == entry.ids().len() { &entry.justification } else { &Justification::None };
            match before.then(context.formulas, context.budget, formula)? {
                Ok(longer) => {
                    so_far = Some(longer);
                    mistakes.extend(
                        judge.misnamed(context.formulas, sides, justification)?.map(|reason| line.mistake(reason)),
                    );
                }
                Err(model) => {
                    let meant = judge.meant(context.formulas, sides, justification)?;
                    let meant = meant
                        .map_or(String::new(), |(law, formula)| format!("; {law} gives {}", context.brief(formula)));
                    let reason = format!("it is not equivalent to the formula before{meant}");
                    mistakes.push(Mistake { model: Some(model), ..line.mistake(reason) });
                    is_unbroken = false;
                }
            }
        }
    }
    let placed = |entry: &Entry, formula: Option<&Id>| Some(Placed { formula: *formula?, line: entry.line });
    let start = entries.first().and_then(|first| placed(first, first.ids().first()));
    let end = entries.last().and_then(|last| placed(last, last.ids().last()));
    Ok(Checked { ends: [start, end], shown: so_far.filter(|_| is_unbroken) })
}
