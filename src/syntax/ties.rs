//! Telling LaTeX's tie `~`, which is a space, from the sign for "not".

use std::borrow::Cow;
use std::ops::Range;

use itertools::Itertools;

use super::scan::{Lexeme, lexemes};
use crate::grammar::{Rule, starts_with, starts_with_connective, starts_with_turnstile};

/// The text with a space for each `~` that is LaTeX's tie: `$p,~\neg q$` becomes `$p, \neg q$`. Its length stays.
///
/// A formula outside dollars may mix two notations, as `~p \land q` does, and as the second in `\neg p, ~p` does.
/// In such a formula `~` stays "not" in two cases:
///
/// - Each tilde touches its operand, and touches no command or comma, as in `\neg p \lor ~q`.
/// - The text has no `\neg`, and all its tildes stand where a negation could, as in `p \lor ~ q`. No tilde of the
///   formula may touch the command before it, as the one in `p \lor~q` does.
pub fn with_ties_as_spaces<'t>(text: &'t str, notes: &mut Vec<String>) -> Cow<'t, str> {
    let Some(tildes) = Tildes::beside_commands(text) else { return text.into() };
    let has_negation = tildes.commands.iter().any(|command| starts_with(Rule::not, &text[command.clone()]));
    let may_all_negate = tildes.runs.iter().all(|run| tildes.may_negate(run));
    let is_only_negation = may_all_negate && !has_negation;
    let (math, mut spaced) = (math_range(text), Cow::from(text));
    for (formula, runs) in tildes.by_formula() {
        let is_math = math.as_ref().is_some_and(|math| math.start < formula.end && formula.start < math.end);
        let is_negation = |run: &Run| tildes.is_typed_as_not(run) || is_only_negation && !tildes.follows_command(run);
        if !is_math && runs.iter().all(is_negation) {
            notes.push("`~` is read as \"not\" here, although LaTeX takes it for a space".into());
            continue;
        }
        let is_doubtful = |run: &Run| {
            let precedes_command = text[run.end..].trim_start().starts_with('\\');
            tildes.is_typed_as_not(run) || !is_math && may_all_negate && !precedes_command
        };
        if is_only_negation || runs.iter().any(is_doubtful) {
            notes.push("`~` is a space in LaTeX; for \"not\" write \\neg".into());
        }
        for run in runs {
            spaced.to_mut().replace_range(run.clone(), &" ".repeat(run.len()));
        }
    }
    spaced
}

/// The part of a text from its first opening of mathematics to its last closing, or else to its end.
fn math_range(text: &str) -> Option<Range<usize>> {
    let start = ["$", "\\(", "\\["].into_iter().filter_map(|opening| text.find(opening)).min()?;
    let last = ["$", "\\)", "\\]"].into_iter().filter_map(|closing| text.rfind(closing)).max();
    Some(start..last.filter(|&last| last > start + 1).map_or(text.len(), |last| last + 1))
}

/// The span of one or more tildes with nothing but spaces between them.
type Run = Range<usize>;

/// The tildes of a text that has LaTeX's commands too.
struct Tildes<'t> {
    text: &'t str,
    commands: Vec<Range<usize>>,
    runs: Vec<Run>,
}

impl<'t> Tildes<'t> {
    /// Finds the tildes and the commands in a text such as `p~\land~q`. It gives `None` unless there are both.
    fn beside_commands(text: &'t str) -> Option<Self> {
        if !text.contains('\\') || !text.contains('~') {
            return None;
        }
        let (mut commands, mut offsets) = (Vec::new(), Vec::new());
        for (lexeme, range) in lexemes(text) {
            let (before, piece) = (&text[..range.start], &text[range.clone()]);
            match lexeme {
                Lexeme::Word if piece.starts_with('\\') && !before.ends_with('/') => commands.push(range),
                // In `~\neg`, the backslash is in the same lexeme as the sign before it.
                Lexeme::Word if before.ends_with('\\') && !before.ends_with("/\\") => {
                    let letters = piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len());
                    commands.push(range.start - 1..range.start + letters);
                }
                Lexeme::Symbol => offsets.extend(piece.match_indices('~').map(|(at, _)| range.start + at)),
                _ => {}
            }
        }
        commands.retain(|command| command.len() > 2);
        let joined = |first: Run, second: Run| {
            let are_adjacent = text[first.end..second.start].bytes().all(|byte| byte == b' ');
            if are_adjacent { Ok(first.start..second.end) } else { Err((first, second)) }
        };
        let runs = offsets.into_iter().map(|at| at..at + 1).coalesce(joined).collect_vec();
        (!commands.is_empty() && !runs.is_empty()).then_some(Self { text, commands, runs })
    }

    /// Each part between commas that has tildes, with their runs.
    fn by_formula(&self) -> impl Iterator<Item = (Range<usize>, &[Run])> {
        let commas = self.text.match_indices(',').map(|(at, _)| at);
        let bounds = [0].into_iter().chain(commas).chain([self.text.len()]);
        let first_from = |bound: usize| self.runs.partition_point(|run| run.start < bound);
        let part = move |(start, end)| (start..end, &self.runs[first_from(start)..first_from(end)]);
        bounds.tuple_windows().map(part).filter(|(_, runs)| !runs.is_empty())
    }

    /// Whether a run touches the command before it, as in `\lor~q`.
    fn follows_command(&self, run: &Run) -> bool {
        self.commands.binary_search_by_key(&run.start, |command| command.end).is_ok()
    }

    /// Whether a run stands where a negation could: before an operand, and not straight after one.
    fn may_negate(&self, run: &Run) -> bool {
        let (before, after) = (&self.text[..run.start], self.text[run.end..].trim_start_matches(' '));
        let follows_operand =
            !self.follows_command(run) && before.ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c));
        let has_operand = !after.is_empty() && !after.starts_with([')', ']', '}', '$', ',']);
        !follows_operand && has_operand && !starts_with_connective(after) && !starts_with_turnstile(after)
    }

    /// Whether a run touches its operand, and no command or comma: `p \lor ~q`, but not `p,~q` or `p \lor ~ q`.
    fn is_typed_as_not(&self, run: &Run) -> bool {
        self.may_negate(run)
            && !self.follows_command(run)
            && !self.text[..run.start].ends_with(',')
            && !self.text[run.end..].starts_with([' ', '\\'])
    }
}
