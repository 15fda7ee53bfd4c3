//! Proofs in a course's own rules.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::derivation::{Derivations, Node};
use super::layout::Layout;
use super::search::{Visit, prove};
use super::shortest::{LONGEST, Shortest};
use super::translation::Translation;
use super::universe::Universe;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op};
use crate::proof::Proof;
use crate::proof::rules::shapes::{A, B, C, FALSE, and, iff, implies, not, or};
use crate::proof::rules::{Bindings, Inference, Pattern, Rulebook};

/// The work for the whole argument, and if that fails, for each part of the translated proof and for all of them.
const WHOLE: usize = 3_000_000;
const PART: usize = 100_000;
const PARTS: usize = 3_000_000;

/// A course's rules, and the standard ones for what its search cannot reach.
#[derive(Clone)]
pub struct CourseRules {
    pub own: Rc<Rulebook>,
    pub standard: Rc<Rulebook>,
}

/// Why a course's rules cannot be relied on to prove an argument.
pub enum Lack {
    /// They are not those of natural deduction with binary connectives.
    Deduction,
    /// They have nothing for the main connective of this formula.
    Connective(Id),
}

fn form<const L: usize, const S: usize>(
    lines: [Pattern; L],
    subproofs: [[Pattern; 2]; S],
    conclusion: Pattern,
) -> Inference<Pattern> {
    Inference { lines: lines.into(), subproofs: subproofs.into(), conclusion }
}

impl CourseRules {
    pub fn lack(&self, formulas: &mut Formulas, budget: &Budget, argument: &[Id]) -> Result<Option<Lack>> {
        let mut scratch = Formulas::default();
        let atoms: Bindings = ["p", "q", "r"].into_iter().map(|name| scratch.atom(name)).collect();
        let mut has_all = |forms: &[Inference<Pattern>]| {
            let steps = forms.iter().filter_map(|form| form.instance(&mut scratch, &atoms)).collect_vec();
            let rules = steps.iter().map(|step| self.own.rule_for(&mut scratch, budget, step));
            rules.process_results(|mut rules| rules.all(|rule| rule.is_some()))
        };
        let is_complete = has_all(&[
            form([A], [], A),
            form([A, B], [], and(A, B)),
            form([and(A, B)], [], A),
            form([and(A, B)], [], B),
            form([A], [], or(A, B)),
            form([B], [], or(A, B)),
            form([or(A, B)], [[A, C], [B, C]], C),
            form([], [[A, B]], implies(A, B)),
            form([implies(A, B), A], [], B),
            form([], [[A, FALSE]], not(A)),
            form([A, not(A)], [], FALSE),
            form([FALSE], [], A),
        ])? && (has_all(&[form([], [[not(A), FALSE]], A)])?
            || has_all(&[form([not(not(A))], [], A)])?);
        let has_iff = has_all(&[
            form([], [[A, B], [B, A]], iff(A, B)),
            form([iff(A, B), A], [], B),
            form([iff(A, B), B], [], A),
        ])?;
        let is_foreign = |&id: &Id| match formulas.op(id) {
            None => id == Id::TRUE,
            Some(op) => !matches!(op, Op::Not | Op::And | Op::Or | Op::Implies) && (op != Op::Iff || !has_iff),
        };
        let parts = formulas.subformulas(argument);
        Ok(
            match is_complete && (self.own.is_binary() || parts.iter().all(|&part| formulas.children(part).len() <= 2))
            {
                true => parts.into_iter().find(is_foreign).map(Lack::Connective),
                false => Some(Lack::Deduction),
            },
        )
    }

    /// A proof of a valid argument that it has no [`Lack`] for, and the tree of its goals.
    pub fn prove(
        &self,
        formulas: &mut Formulas,
        budget: &Budget,
        premises: &[Id],
        conclusion: Id,
    ) -> Result<(Proof, Vec<Visit>)> {
        let (derivations, root) = self.derive(formulas, budget, premises, conclusion)?;
        let mut builder = Builder::new(formulas, budget, &self.own, premises)?;
        Layout::new(&derivations, root).write(&mut builder, root)?;
        Ok((builder.finish(conclusion)?, visits(&derivations, root)))
    }

    pub(super) fn derive(
        &self,
        formulas: &mut Formulas,
        budget: &Budget,
        premises: &[Id],
        conclusion: Id,
    ) -> Result<(Derivations, Node)> {
        let mut derivations = Derivations::new(premises);
        let universe = Universe::new(formulas, budget, &self.own, &[premises, &[conclusion]].concat())?;
        let mut search = universe.as_ref().map(|universe| Shortest::new(universe, budget, premises));
        if let Some(search) = &mut search
            && let Some(root) = search.derive(&mut derivations, (&[], conclusion), LONGEST, &mut { WHOLE })?
        {
            return Ok((derivations, root));
        }
        let (proof, _) = prove(formulas, budget, &self.standard, premises, conclusion)?;
        let mut translation = Translation { formulas, budget, book: &self.own, derivations, nodes: Vec::new() };
        let mut work = PARTS;
        for number in 1..=proof.lines().len() {
            let mut node = translation.line(&proof, number)?.ok_or_else(|| Error::unchecked("the proof"))?;
            let derivations = &mut translation.derivations;
            let length = derivations.length(node, LONGEST);
            if let Some(search) = search.as_mut().filter(|_| (2..=LONGEST).contains(&length)) {
                let (needs, formula, mut part) =
                    (derivations[node].needs.clone(), derivations[node].formula, PART.min(work));
                work -= part;
                let found = search.derive(derivations, (&needs, formula), length, &mut part)?;
                node = found.filter(|&found| derivations.length(found, LONGEST) < length).unwrap_or(node);
                work += part;
            }
            translation.nodes.push(node);
        }
        let root = translation.nodes[proof.lines().len() - 1];
        Ok((translation.derivations, root))
    }
}

/// The goals of a derivation, from the conclusion back. One that is met again is not opened again.
fn visits(derivations: &Derivations, root: Node) -> Vec<Visit> {
    let (mut pending, mut seen, mut visits) = (vec![(root, 0)], FxHashSet::default(), Vec::new());
    while let Some((node, depth)) = pending.pop() {
        let step = &derivations[node];
        let tactic = step.rule.as_ref().map_or("given".into(), |rule| rule.name.clone());
        visits.push(Visit { depth, conclusion: step.formula, tactic, fact: None });
        if seen.insert(node) {
            pending.extend(step.parts.nodes().map(|part| (part, depth + 1)).collect_vec().into_iter().rev());
        }
    }
    visits
}
