//! Help with a line that is being typed.

use super::protocol::{Pieces, Reply};
use crate::commands::TABLE;
use crate::formula::{Notation, Op};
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

/// What a sign is called, and the sign with the spaces that it is typed with.
pub type Sign = (&'static str, String);

/// The signs of a formula, with these connectives beside the usual ones.
pub fn formula_signs(notation: Notation, rare: &[Op]) -> Vec<Sign> {
    let usual = [("and", Op::And), ("or", Op::Or), ("implies", Op::Implies), ("if and only if", Op::Iff)];
    let others = [("exclusive or", Op::Xor), ("nand", Op::Nand), ("nor", Op::Nor)];
    let binary = usual.into_iter().chain(others.into_iter().filter(|(_, op)| rare.contains(op)));
    let mut signs = vec![("not", notation.connective(Op::Not).to_owned())];
    signs.extend(binary.map(|(name, op)| (name, format!(" {} ", notation.connective(op)))));
    let tight = [("false", notation.constant(false)), ("opening bracket", "("), ("closing bracket", ")")];
    signs.extend(tight.map(|(name, sign)| (name, sign.to_owned())));
    signs
}

/// The signs of a line at the prompt. Where a course has none of its own they are Unicode's, which a keyboard lacks.
pub fn line_signs(notation: Notation) -> Vec<Sign> {
    let notation = notation.for_screens();
    let between = [("proves", "⊢"), ("entails", "⊨"), ("is equivalent to", notation.link())];
    [formula_signs(notation, &[]), between.map(|(name, sign)| (name, format!(" {sign} "))).into()].concat()
}
