//! Translating a proof in the standard rules into a course's own rules, line by line.

use super::proof_graph::{Node, Parts, ProofGraph};
use super::standard::Standard;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id};
use crate::proof::rules::Rulebook;
use crate::proof::{Citation, Proof};

/// A translation in progress. Its methods give `None` if no rule of the course allows the step.
pub struct Translation<'a> {
    pub formulas: &'a mut Formulas,
    pub budget: &'a Budget,
    pub book: &'a Rulebook,
    pub graph: ProofGraph,
    /// For each line so far, its node.
    pub nodes: Vec<Node>,
}

impl Translation<'_> {
    fn step(&mut self, lines: Vec<Node>, subproofs: Vec<(Id, Node)>, conclusion: Id) -> Result<Option<Node>> {
        let parts = Parts { lines, subproofs };
        let rule = self.book.rule_for(self.formulas, self.budget, &self.graph.inference(&parts, conclusion))?;
        Ok(rule.map(|rule| self.graph.step(conclusion, &rule, parts)))
    }

    /// A subproof from `assumed` to `last`: the one that `line` was got from, or else one that cites `line`.
    fn subproof(&mut self, line: Node, assumed: Id, last: Id) -> Result<Option<(Id, Node)>> {
        if let [subproof @ (first, end)] = self.graph[line].parts.subproofs[..]
            && [first, self.graph[end].formula] == [assumed, last]
        {
            return Ok(Some(subproof));
        }
        let given = self.graph.given(assumed);
        Ok(self.step(vec![line, given], Vec::new(), last)?.map(|last| (assumed, last)))
    }

    /// The node for the line with this number. The lines above it have to be translated already.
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
            ([], _) if subproofs.is_empty() => return Ok(Some(self.graph.given(formula))),
            (&[same], _) if is(Standard::Reit) => return Ok(Some(same)),
            // The standard rules cite a repeated operand once, as for `p & p`, and a course's rules cite it twice.
            (&[twice], _) if is(Standard::AndI) => lines.push(twice),
            _ if is(Standard::OrE) && subproofs.len() == 1 => subproofs.push(subproofs[0]),
            // A course's `<==>E` goes from `A <==> B` and `A` straight to `B`, with no conditional between.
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
            // A course may have indirect proof, double negation elimination, or both. If it has both, indirect proof is
            // used where `~~A` came from a subproof.
            (&[twice], _) if is(Standard::DoubleNegation) => {
                let negation = self.formulas.not(formula);
                let subproof = Vec::from_iter(self.subproof(twice, negation, Id::FALSE)?);
                let both = [self.step(Vec::new(), subproof, formula)?, self.step(lines, Vec::new(), formula)?];
                return Ok(both.into_iter().flatten().min_by_key(|&node| {
                    let is_indirect = !self.graph[node].parts.subproofs.is_empty();
                    is_indirect == self.graph[twice].parts.subproofs.is_empty()
                }));
            }
            _ => {}
        }
        self.step(lines, subproofs, formula)
    }
}
