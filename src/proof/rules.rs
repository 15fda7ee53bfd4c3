//! The lines of a Fitch-style proof, and the shape that each rule demands.

use std::fmt;

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};
use crate::logic::cardinality;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Premise,
    Assume,
    Reit,
    AndI,
    AndE,
    OrI,
    OrE,
    ImpliesI,
    ImpliesE,
    IffI,
    IffE,
    NotI,
    NotE,
    FalseE,
    TrueI,
    DoubleNegation,
    Definition,
}

/// Each rule with its name, and what it demands in a student's words.
pub const RULES: [(Rule, &str, &str); 17] = [
    (Rule::Premise, "premise", "states what is given, and cites nothing"),
    (Rule::Assume, "assume", "opens a subproof, and cites nothing"),
    (Rule::Reit, "reit", "repeats the one line that it cites"),
    (Rule::AndI, "&I", "gives A & B from the lines A and B"),
    (Rule::AndE, "&E", "gives A or B from the line A & B"),
    (Rule::OrI, "|I", "gives A | B from the line A or the line B"),
    (Rule::OrE, "|E", "gives C from the line A | B and a subproof from each of A and B to C"),
    (Rule::ImpliesI, "==>I", "gives A ==> B from a subproof from A to B"),
    (Rule::ImpliesE, "==>E", "gives B from the lines A ==> B and A"),
    (Rule::IffI, "<==>I", "gives A <==> B from the lines A ==> B and B ==> A"),
    (Rule::IffE, "<==>E", "gives A ==> B or B ==> A from the line A <==> B"),
    (Rule::NotI, "~I", "gives ~A from a subproof from A to false"),
    (Rule::NotE, "~E", "gives false from the lines A and ~A"),
    (Rule::FalseE, "falseE", "gives anything from the line false"),
    (Rule::TrueI, "trueI", "gives true, and cites nothing"),
    (Rule::DoubleNegation, "dn", "gives A from the line ~~A"),
    (Rule::Definition, "def", "unfolds or folds the xor, nand, nor or cardinality at the top of one line"),
];

/// Lines are numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Citation {
    Line(usize),
    Subproof(usize, usize),
}

impl fmt::Display for Citation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Citation::Line(line) => write!(out, "{line}"),
            Citation::Subproof(first, last) => write!(out, "{first}-{last}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Line {
    /// The number of subproofs that it is inside.
    pub depth: usize,
    pub formula: Id,
    pub rule: Rule,
    pub from: Vec<Citation>,
}

impl Rule {
    pub fn name(self) -> &'static str {
        RULES[self as usize].1
    }

    pub fn demand(self) -> &'static str {
        RULES[self as usize].2
    }

    /// Whether this rule gives `result` from these lines, and from subproofs with these assumptions and last lines.
    pub(super) fn gives(
        self,
        formulas: &mut Formulas,
        budget: &Budget,
        result: Id,
        lines: &[Id],
        subproofs: &[[Id; 2]],
    ) -> Result<bool> {
        if let (Rule::Definition, &[cited], []) = (self, lines, subproofs) {
            return Ok(unfoldings(formulas, budget, cited)?.contains(&result)
                || unfoldings(formulas, budget, result)?.contains(&cited));
        }
        let parts = |op, id| if formulas.op(id) == Some(op) { formulas.children(id) } else { &[] };
        let set = |ids: &mut dyn Iterator<Item = Id>| ids.collect::<FxHashSet<Id>>();
        let same_set = |parts: &[Id], others: &mut dyn Iterator<Item = Id>| {
            !parts.is_empty() && set(&mut parts.iter().copied()) == set(others)
        };
        Ok(match (self, lines, subproofs) {
            (Rule::Premise | Rule::Assume, [], []) => true,
            (Rule::Reit, &[line], []) => line == result,
            (Rule::AndI, _, []) => same_set(parts(Op::And, result), &mut lines.iter().copied()),
            (Rule::AndE, &[line], []) => parts(Op::And, line).contains(&result),
            (Rule::OrI, &[line], []) => parts(Op::Or, result).contains(&line),
            (Rule::OrE, &[line], _) => {
                same_set(parts(Op::Or, line), &mut subproofs.iter().map(|&[case, _]| case))
                    && subproofs.iter().all(|&[_, last]| last == result)
            }
            (Rule::ImpliesI, [], [subproof]) => parts(Op::Implies, result) == subproof,
            (Rule::ImpliesE, &[a, b], []) => {
                parts(Op::Implies, a) == [b, result] || parts(Op::Implies, b) == [a, result]
            }
            (Rule::IffI, &[a, b], []) => match *parts(Op::Implies, a) {
                [left, right] => {
                    parts(Op::Implies, b) == [right, left]
                        && [[left, right], [right, left]].iter().any(|sides| parts(Op::Iff, result) == sides)
                }
                _ => false,
            },
            (Rule::IffE, &[line], []) => match *parts(Op::Implies, result) {
                [left, right] => parts(Op::Iff, line) == [left, right] || parts(Op::Iff, line) == [right, left],
                _ => false,
            },
            (Rule::NotI, [], &[[assumed, last]]) => last == Id::FALSE && parts(Op::Not, result) == [assumed],
            (Rule::NotE, &[a, b], []) => result == Id::FALSE && (parts(Op::Not, a) == [b] || parts(Op::Not, b) == [a]),
            (Rule::FalseE, &[line], []) => line == Id::FALSE,
            (Rule::TrueI, [], []) => result == Id::TRUE,
            (Rule::DoubleNegation, &[line], []) => {
                formulas.negated(line).and_then(|inner| formulas.negated(inner)) == Some(result)
            }
            _ => false,
        })
    }
}

/// What `def` may turn a formula into. The search uses the first.
pub(super) fn unfoldings(formulas: &mut Formulas, budget: &Budget, id: Id) -> Result<Vec<Id>> {
    let View::Apply(op, operands) = formulas.view(id) else { return Ok(Vec::new()) };
    Ok(match (op, &operands.to_vec()[..]) {
        (Op::Xor, &[ref first @ .., b]) => {
            let a = formulas.join(Op::Xor, first);
            let (same, not_a, not_b) = (formulas.apply(Op::Iff, &[a, b]), formulas.not(a), formulas.not(b));
            let cases = [formulas.and(&[a, not_b]), formulas.and(&[not_a, b])];
            vec![formulas.not(same), formulas.or(&cases)]
        }
        (Op::Nand | Op::Nor, operands) => {
            let joined = formulas.apply(if op == Op::Nand { Op::And } else { Op::Or }, operands);
            vec![formulas.not(joined)]
        }
        (Op::Count(bound, k), operands) => vec![cardinality::as_clauses(formulas, budget, bound, k, operands)?],
        _ => Vec::new(),
    })
}
