//! A standard proof, line by line, in a course's rules.

use super::derivation::{Derivations, Node, Parts};
use super::standard::Standard;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id};
use crate::proof::rules::Rulebook;
use crate::proof::{Citation, Proof};

/// Each method gives `None` if no rule allows its step.
pub struct Translation<'a> {
    pub formulas: &'a mut Formulas,
    pub budget: &'a Budget,
    pub book: &'a Rulebook,
    pub derivations: Derivations,
    /// For each line so far, its node.
    pub nodes: Vec<Node>,
}

impl Translation<'_> {
    fn step(&mut self, lines: Vec<Node>, subproofs: Vec<(Id, Node)>, conclusion: Id) -> Result<Option<Node>> {
        let parts = Parts { lines, subproofs };
        let rule = self.book.rule_for(self.formulas, self.budget, &self.derivations.inference(&parts, conclusion))?;
        Ok(rule.map(|rule| self.derivations.step(conclusion, &rule, parts)))
    }

    /// A subproof from `assumed` to `last`: the one that `line` was got from, or else one that cites `line`.
    fn subproof(&mut self, line: Node, assumed: Id, last: Id) -> Result<Option<(Id, Node)>> {
        if let [subproof @ (first, end)] = self.derivations[line].parts.subproofs[..]
            && [first, self.derivations[end].formula] == [assumed, last]
        {
            return Ok(Some(subproof));
        }
        let given = self.derivations.given(assumed);
        Ok(self.step(vec![line, given], Vec::new(), last)?.map(|last| (assumed, last)))
    }

    pub fn line(&mut self, proof: &Proof, number: usize) -> Result<Option<Node>> {
        let line = &proof.lines()[number - 1];
        let (formula, operands) = (line.formula, self.formulas.children(line.formula).to_vec());
        let (mut lines, mut subproofs) = (Vec::new(), Vec::new());
        for &citation in &line.from {
            match citation {
                Citation::Line(cited) => lines.push(self.nodes[cited - 1]),
                Citation::Subproof(first, last) => {
                    subproofs.push((proof.lines()[first - 1].formula, self.nodes[last - 1]))
                }
            }
        }
        let is = |rule: Standard| rule.is(&line.rule);
        match (&lines[..], &operands[..]) {
            ([], _) if subproofs.is_empty() => return Ok(Some(self.derivations.given(formula))),
            (&[same], _) if is(Standard::Reit) => return Ok(Some(same)),
            (&[twice], _) if is(Standard::AndI) => lines.push(twice),
            _ if is(Standard::OrE) && subproofs.len() == 1 => subproofs.push(subproofs[0]),
            (&[_, minor], _) if is(Standard::ImpliesE) => {
                let major = &proof.lines()[line.from[0].ends()[0] - 1];
                if Standard::IffE.is(&major.rule) {
                    lines = vec![self.nodes[major.from[0].ends()[0] - 1], minor];
                }
            }
            (&[both], &[a, b]) if is(Standard::IffE) => {
                (lines, subproofs) = (Vec::new(), Vec::from_iter(self.subproof(both, a, b)?))
            }
            (&[there, back], &[a, b]) if is(Standard::IffI) => {
                subproofs = [self.subproof(there, a, b)?, self.subproof(back, b, a)?].into_iter().flatten().collect();
                lines.clear();
            }
            (&[twice], _) if is(Standard::DoubleNegation) => {
                let negation = self.formulas.not(formula);
                let subproof = Vec::from_iter(self.subproof(twice, negation, Id::FALSE)?);
                let both = [self.step(Vec::new(), subproof, formula)?, self.step(lines, Vec::new(), formula)?];
                return Ok(both.into_iter().flatten().min_by_key(|&node| {
                    let is_indirect = !self.derivations[node].parts.subproofs.is_empty();
                    is_indirect == self.derivations[twice].parts.subproofs.is_empty()
                }));
            }
            _ => {}
        }
        self.step(lines, subproofs, formula)
    }
}
