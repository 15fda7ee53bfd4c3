//! Help with a line that is being typed.

use super::protocol::{Pieces, Reply};
use crate::commands::TABLE;
use crate::formula::{Notation, Op, Style};
use crate::session::Runner;

/// The most completions that are listed.
const MOST: usize = 200;

pub fn assist(runner: &Runner, before: &str, after: &str) -> Reply {
    let (line, memory) = (format!("{before}{after}"), &runner.state.memory);
    let files = runner.folder.users();
    let (start, completions) = TABLE.completions(memory, &files, before);
    Reply::Typing {
        pieces: Pieces::from(&TABLE.highlighted(memory, &line, Some(before.len()))),
        usage: TABLE.usage_after(&line).filter(|_| after.is_empty()),
        word: before[start..].to_owned(),
        completions: completions.into_iter().take(MOST).map(|one| (one.shown, one.replacement)).collect(),
    }
}

/// The names of a course's signs, and each with the spaces that it is typed with. Where a course has no signs of its
/// own they are Unicode's, which are the ones that a keyboard lacks.
pub fn signs(mut notation: Notation) -> Vec<(&'static str, String)> {
    if notation.is_standard() {
        notation.set_style(Style::Unicode);
    }
    notation.is_latex = false;
    let binary = [("and", Op::And), ("or", Op::Or), ("implies", Op::Implies), ("if and only if", Op::Iff)];
    let between = binary.map(|(name, op)| (name, notation.connective(op)));
    let beside = [("proves", "⊢"), ("entails", "⊨"), ("is equivalent to", notation.link())];
    let spaced = |(name, sign)| (name, format!(" {sign} "));
    let tight = |(name, sign): (&'static str, &str)| (name, sign.to_owned());
    let constants = [("false", notation.constant(false)), ("opening bracket", "("), ("closing bracket", ")")];
    let not = tight(("not", notation.connective(Op::Not)));
    [not].into_iter().chain(between.map(spaced)).chain(constants.map(tight)).chain(beside.map(spaced)).collect()
}
