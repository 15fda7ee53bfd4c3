//! Writing a proof from the top down.
//!
//! A formula is *in scope* if a line that has it may be cited at the current line. Such a formula is not derived again,
//! and lines that the conclusion does not rest on are dropped at the end.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::standard::Standard;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id};
use crate::proof::rules::{Inference, Kind, Rule, Rulebook};
use crate::proof::{Citation, Line, Proof};
use crate::words::grouped;

pub struct Builder<'a> {
    pub formulas: &'a mut Formulas,
    pub budget: &'a Budget,
    book: &'a Rulebook,
    assumption: Rc<Rule>,
    repetition: Rc<Rule>,
    lines: Vec<Line>,
    /// The line of each formula in scope.
    known: FxHashMap<Id, usize>,
    /// The keys of `known`, oldest first.
    learned: Vec<Id>,
    depth: usize,
}

impl<'a> Builder<'a> {
    pub fn new(formulas: &'a mut Formulas, budget: &'a Budget, book: &'a Rulebook, premises: &[Id]) -> Result<Self> {
        let repetition = book.rule_for(formulas, budget, &Inference::from_lines([Id::TRUE], Id::TRUE))?;
        let (assumption, repetition) =
            book.assumption().zip(repetition).ok_or_else(|| Error::unchecked("the proof"))?;
        let (lines, known, learned) = Default::default();
        let mut builder = Self { formulas, budget, book, assumption, repetition, lines, known, learned, depth: 0 };
        let rule = book.premise();
        for &premise in premises {
            builder.infer(premise, &rule, &[], Vec::new())?;
        }
        Ok(builder)
    }

    #[cfg(test)]
    pub fn written(&self) -> usize {
        self.lines.len()
    }

    pub fn knows(&self, formula: Id) -> bool {
        self.known.contains_key(&formula)
    }

    /// Whether a formula is in scope as a premise or an assumption.
    pub fn is_given(&self, formula: Id) -> bool {
        self.known.get(&formula).is_some_and(|&line| self.lines[line - 1].rule.kind != Kind::Inference)
    }

    fn write(&mut self, formula: Id, rule: Rc<Rule>, from: Vec<Citation>) -> Result<usize> {
        let most = self.budget.limits.clauses;
        if self.lines.len() >= most {
            let message = format!("the proof would grow past the limit of {} lines (max-clauses)", grouped(most));
            return Err(Error::limit(message)
                .with_hint("`entails?` gives the verdict without a proof, and `resolve` is often shorter"));
        }
        self.budget.spend(from.len() + 1)?;
        self.lines.push(Line { depth: self.depth, formula, rule, from });
        if !self.knows(formula) {
            self.known.insert(formula, self.lines.len());
            self.learned.push(formula);
        }
        Ok(self.lines.len())
    }

    /// Adds `formula` by a standard rule from formulas that are in scope, unless it is in scope itself.
    pub fn derive(&mut self, formula: Id, rule: Standard, from: &[Id]) -> Result<()> {
        self.discharge(formula, rule, from, Vec::new())
    }

    /// As [`Self::derive`], for a rule that also cites subproofs.
    pub fn discharge(&mut self, formula: Id, rule: Standard, from: &[Id], subproofs: Vec<Citation>) -> Result<()> {
        self.infer(formula, rule.rule(self.book)?, from, subproofs)
    }

    /// Writes a goal as if it had been proved, so that the rest can go on. Such a proof would not pass
    /// [`Self::finish`].
    pub fn leave_open(&mut self, goal: Id) -> Result<()> {
        self.infer(goal, &self.repetition.clone(), &[], Vec::new())
    }

    /// [`Self::discharge`] with any rule.
    pub fn infer(&mut self, formula: Id, rule: &Rc<Rule>, from: &[Id], subproofs: Vec<Citation>) -> Result<()> {
        if self.knows(formula) {
            return Ok(());
        }
        let lines = from.iter().map(|&cited| self.line_of(cited).map(Citation::Line));
        let citations = lines.chain(subproofs.into_iter().map(Ok)).collect::<Result<_>>()?;
        self.write(formula, rule.clone(), citations).map(drop)
    }

    fn line_of(&self, formula: Id) -> Result<usize> {
        self.known.get(&formula).copied().ok_or_else(|| Error::unchecked("the proof"))
    }

    /// The number of a line at or after `first` that has `formula`. If it stands only above that, it is repeated.
    fn line_from(&mut self, first: usize, formula: Id) -> Result<usize> {
        let line = self.line_of(formula)?;
        if line >= first { Ok(line) } else { self.write(formula, self.repetition.clone(), vec![Citation::Line(line)]) }
    }

    /// A subproof from `assumed` to `result`, which `body` has to bring into scope.
    pub fn subproof(
        &mut self,
        assumed: Id,
        result: Id,
        body: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Citation> {
        let outside = self.learned.len();
        self.depth += 1;
        let first = self.write(assumed, self.assumption.clone(), Vec::new())?;
        deeper(|| body(self))?;
        let last = if assumed == result { first } else { self.line_from(first, result)? };
        self.depth -= 1;
        for formula in self.learned.split_off(outside) {
            self.known.remove(&formula);
        }
        Ok(Citation::Subproof(first, last))
    }

    /// The checked proof of `conclusion`: the premises, and the lines that it rests on.
    pub fn finish(mut self, conclusion: Id) -> Result<Proof> {
        let premises = self.lines.iter().take_while(|line| line.rule.is_premise()).count();
        let last = self.line_from(premises, conclusion)?;
        let mut used: Vec<bool> = (0..=last).map(|number| number <= premises || number == last).collect();
        for number in (1..=last).rev() {
            for &citation in if used[number] { &self.lines[number - 1].from[..] } else { &[] } {
                let [first, end] = citation.ends();
                (used[first], used[end]) = (true, true);
            }
        }
        let renumbered: Vec<usize> =
            used.iter().scan(0, |next, &used| Some(std::mem::replace(next, *next + usize::from(used)))).collect();
        let renumber = |citation: Citation| citation.renumbered(|line| renumbered[line]);
        let kept = self.lines.into_iter().zip(&used[1..]).filter(|(_, used)| **used);
        let lines =
            kept.map(|(line, _)| Line { from: line.from.into_iter().map(renumber).collect(), ..line }).collect();
        Proof::check(self.formulas, self.budget, lines)
    }
}
