//! How the entries of a chain hang together: which formulas only repeat others, and which side each is worked from.

use itertools::Itertools;

use super::entry::{Entry, Opening};
use crate::error::Result;
use crate::formula::Id;
use crate::proof::laws::{EquationSide, Justification, are_alike, difference};
use crate::syntax::Context;

/// The entries of a chain. They make one run, or two runs that start from the two sides and have to meet.
pub struct Runs {
    pub first: Vec<Entry>,
    /// The second run is empty if the chain is worked from one end.
    pub second: Vec<Entry>,
}

impl Runs {
    /// Sorts the entries into runs. `exercise` has the two formulas that the chain has to join, if they are known.
    pub fn of(context: &mut Context, mut entries: Vec<Entry>, exercise: Option<[Id; 2]>) -> Result<Self> {
        drop_name(context, &mut entries);
        drop_target(context, &mut entries);
        move_laws_down(context, &mut entries);
        let closing = entries.pop_if(|last| last.justification.is_none() && last.opening != Opening::Linked);
        let mut runs = Self { first: Vec::new(), second: Vec::new() };
        let (mut first_side, mut is_second) = (EquationSide::Left, false);
        let other_start = unlabelled_start(context, &entries, exercise);
        for (index, entry) in entries.into_iter().enumerate() {
            match entry.opening {
                Opening::Labelled(side) if index == 0 => first_side = side,
                Opening::Labelled(side) => is_second = side != first_side,
                _ => is_second |= other_start == Some(index),
            }
            add(if is_second { &mut runs.second } else { &mut runs.first }, entry);
        }
        if let Some(mut last) = closing.filter(|last| !runs.is_restated_by(context, last)) {
            if last.opening == Opening::Therefore && last.ids().len() > 1 && runs.has_step() {
                last = Entry::unreadable(last.line, "the steps above do not show this".into());
            }
            let is_second = if let Opening::Labelled(side) = last.opening { side != first_side } else { is_second };
            add(if is_second && !runs.first.is_empty() { &mut runs.second } else { &mut runs.first }, last);
        }
        settle_doubts(context, &mut runs.first)?;
        settle_doubts(context, &mut runs.second)?;
        Ok(runs)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.first.iter().chain(&self.second)
    }

    pub fn has_step(&self) -> bool {
        self.entries().flat_map(Entry::ids).nth(1).is_some()
    }

    /// Whether a last line such as `∴ F ≡ G` only says again what the lines above it have shown.
    fn is_restated_by(&self, context: &mut Context, last: &Entry) -> bool {
        let ends = |run: &[Entry]| {
            [
                run.first().and_then(|first| first.ids().first()).copied(),
                run.last().and_then(|last| last.ids().last()).copied(),
            ]
        };
        let known = [ends(&self.first), ends(&self.second)].into_iter().flatten().flatten().collect_vec();
        let is_claim = last.ids().len() > 1
            || last.opening == Opening::Therefore
            || matches!(last.opening, Opening::Labelled(_)) && !self.second.is_empty();
        let mut is_known = |id: &Id| known.iter().any(|&end| are_alike(context.formulas, context.budget, [end, *id]));
        self.has_step() && is_claim && last.formulas.is_ok() && last.ids().iter().all(&mut is_known)
    }
}

/// Adds an entry to a run. If it has no link before it and starts by repeating the run's first or last formula, as
/// `F ≡ H` does under `F ≡ G`, the repeated formula is dropped.
fn add(run: &mut Vec<Entry>, mut entry: Entry) {
    // A student may copy the question, as in `Simplify F = AB + A`, and write its formula again to start the work.
    let is_no_step = entry.opening == Opening::Unlinked && entry.justification.is_none();
    if is_no_step && matches!((&run[..], entry.ids()), ([question], [copy]) if question.ids() == [*copy]) {
        return;
    }
    let is_known = |id: Id| [run.first(), run.last()].into_iter().flatten().any(|known| known.ids().contains(&id));
    if let Ok(formulas) = &mut entry.formulas
        && entry.opening != Opening::Linked
        && formulas.len() > 1
        && is_known(formulas[0])
    {
        formulas.remove(0);
    }
    run.push(entry);
}

/// The index of an entry that starts again from the exercise's other side, although no label such as `RHS =` says so.
fn unlabelled_start(context: &mut Context, entries: &[Entry], exercise: Option<[Id; 2]>) -> Option<usize> {
    let mut alike = |pair| are_alike(context.formulas, context.budget, pair);
    let (start, last, [left, right]) = (*entries.first()?.ids().first()?, *entries.last()?.ids().last()?, exercise?);
    let other = if alike([start, left]) { right } else { left };
    if alike([last, other]) {
        return None;
    }
    let has_no_link =
        |entry: &Entry| entry.opening == Opening::Unlinked && (entry.ids().len() > 1 || entry.justification.is_none());
    (1..entries.len()).find(|&index| {
        has_no_link(&entries[index]) && entries[index].ids().first().is_some_and(|&id| alike([id, other]))
    })
}

/// Drops the name `F` from a chain that starts with `F = ...`, and from each later `F = ...`, unless a formula has `F`
/// as an atom.
fn drop_name(context: &Context, entries: &mut [Entry]) {
    let Some(Entry { formulas: Ok(first), whole: None, .. }) = entries.first() else { return };
    let (name, formulas) = (first[0], &*context.formulas);
    let is_named = |index: usize, entry: &Entry| {
        entry.ids().len() > 1 && entry.ids()[0] == name && (index == 0 || entry.opening != Opening::Linked)
    };
    let others =
        entries.iter().enumerate().flat_map(|(index, entry)| &entry.ids()[usize::from(is_named(index, entry))..]);
    let atoms = formulas.atoms(&others.copied().collect_vec());
    if formulas.as_literal(name).is_some_and(|name| name.value && !atoms.contains(&name.atom)) {
        for (index, entry) in entries.iter_mut().enumerate() {
            if let (true, Ok(formulas)) = (is_named(index, entry), &mut entry.formulas) {
                formulas.remove(0);
            }
        }
    }
}

/// Where each line is an equation with the same right side, as in `F ≡ G`, `F1 ≡ G`, `G ≡ G`, the left sides are the
/// chain. If they do not reach the right side, that is one more step.
fn drop_target(context: &mut Context, entries: &mut Vec<Entry>) {
    let equations: Option<Vec<[Id; 2]>> =
        entries.iter().map(|entry| entry.ids().try_into().ok().filter(|_| entry.opening != Opening::Linked)).collect();
    let Some([first, .., last]) = equations.as_deref().filter(|all| all.iter().map(|[_, right]| right).all_equal())
    else {
        return;
    };
    let is_biconditional =
        entries.iter().any(|entry| entry.whole.is_some()) && !are_alike(context.formulas, context.budget, *last);
    if first[0] == last[0] || is_biconditional {
        return;
    }
    for entry in entries.iter_mut() {
        (entry.formulas, entry.whole, entry.opening) = (Ok(entry.ids()[..1].to_vec()), None, Opening::Linked);
    }
    if let Some(line) =
        entries.last().map(|last| last.line).filter(|_| !are_alike(context.formulas, context.budget, *last))
    {
        entries.push(Entry {
            line,
            opening: Opening::Linked,
            formulas: Ok(vec![last[1]]),
            whole: None,
            justification: Justification::None,
        });
    }
}

/// Moves each law down one entry, if the first formula has a law beside it and the last has none. Such a chain names
/// each law beside the formula that it is applied to.
fn move_laws_down(context: &mut Context, entries: &mut [Entry]) {
    if !entries.first().is_some_and(|first| first.ids().len() == 1 && first.justification.laws().is_some()) {
        return;
    }
    if !entries.last().is_some_and(|last| last.justification.is_none()) {
        return context.notes.push("the law beside the first formula is for no step".into());
    }
    let mut name = Justification::None;
    for entry in entries {
        std::mem::swap(&mut name, &mut entry.justification);
    }
}

/// Decides whether a line such as `F ≡ G` is a step or one biconditional. It is a biconditional if only that reading is
/// equivalent to the neighbouring line.
fn settle_doubts(context: &mut Context, entries: &mut [Entry]) -> Result<()> {
    let mut agree = |ids: &[Id]| {
        let differ = |&pair: &[Id; 2]| difference(context.formulas, context.budget, pair);
        ids.array_windows().map(differ).process_results(|mut found| found.all(|model| model.is_none()))
    };
    for index in 0..entries.len() {
        let (Some(whole), Some(other)) = (entries[index].whole, entries.get(index.checked_sub(1).unwrap_or(1))) else {
            continue;
        };
        let Some(&beside) = (if index == 0 { other.ids().first() } else { other.ids().last() }) else { continue };
        let other_whole = other.whole.filter(|_| index == 0);
        let fits_whole = agree(&[whole, beside])? || other_whole.map_or(Ok(false), |other| agree(&[whole, other]))?;
        if fits_whole && !agree(&[entries[index].ids(), &[beside]].concat())? {
            entries[index].formulas = Ok(vec![whole]);
        }
    }
    Ok(())
}
