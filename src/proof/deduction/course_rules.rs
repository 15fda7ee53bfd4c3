//! Proofs in a course's own rules.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::layout::Layout;
use super::proof_graph::{Node, ProofGraph};
use super::prove::prove;
use super::search::Visit;
use super::shortest::{LONGEST, ShortestSearch};
use super::translation::Translation;
use super::universe::Universe;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op};
use crate::proof::Proof;
use crate::proof::rules::shapes::{A, B, C, FALSE, and, iff, implies, not, or};
use crate::proof::rules::{Bindings, Inference, Pattern, Rulebook};

/// The work that the search for a shortest proof of the whole argument may do.
const WORK_FOR_WHOLE: usize = 3_000_000;
/// If that fails, the standard proof is translated, and the search may do this much to shorten the proof of each line.
const WORK_PER_LINE: usize = 100_000;
/// The most work for all lines together.
const WORK_FOR_ALL_LINES: usize = 3_000_000;

/// A course's own rules, and the standard ones, in which a proof is found when the search in the course's rules gives
/// up.
#[derive(Clone)]
pub struct CourseRules {
    pub own: Rc<Rulebook>,
    pub standard: Rc<Rulebook>,
}

/// Why a course's rules cannot be relied on to prove an argument.
pub enum Lack {
    /// The rules lack a basic rule of natural deduction, or the argument has rows too long for them.
    Deduction,
    /// The rules have nothing for the main connective of this formula.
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
    /// What the course's rules lack to prove an argument with these formulas, if anything.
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
        let has_no_rules = |&id: &Id| match formulas.op(id) {
            None => id == Id::TRUE,
            Some(op) => !matches!(op, Op::Not | Op::And | Op::Or | Op::Implies) && (op != Op::Iff || !has_iff),
        };
        let parts = formulas.subformulas(argument);
        let fits_binary_rules = self.own.is_binary() || parts.iter().all(|&part| formulas.children(part).len() <= 2);
        if !is_complete || !fits_binary_rules {
            return Ok(Some(Lack::Deduction));
        }
        Ok(parts.into_iter().find(has_no_rules).map(Lack::Connective))
    }

    /// A proof of a valid argument for which the rules have no [`Lack`], and the tree of its goals.
    pub fn prove(
        &self,
        formulas: &mut Formulas,
        budget: &Budget,
        premises: &[Id],
        conclusion: Id,
    ) -> Result<(Proof, Vec<Visit>)> {
        let (graph, root) = self.derive(formulas, budget, premises, conclusion)?;
        let mut builder = Builder::new(formulas, budget, &self.own, premises)?;
        Layout::new(&graph, root).write(&mut builder, root)?;
        Ok((builder.finish(conclusion)?, visits(&graph, root)))
    }

    /// The same proof as a graph, and the node of its conclusion.
    pub(super) fn derive(
        &self,
        formulas: &mut Formulas,
        budget: &Budget,
        premises: &[Id],
        conclusion: Id,
    ) -> Result<(ProofGraph, Node)> {
        let mut graph = ProofGraph::new(premises);
        let universe = Universe::new(formulas, budget, &self.own, &[premises, &[conclusion]].concat())?;
        let mut search = universe.as_ref().map(|universe| ShortestSearch::new(universe, budget, premises));
        if let Some(search) = &mut search
            && let Some(root) = search.derive(&mut graph, (&[], conclusion), LONGEST, &mut { WORK_FOR_WHOLE })?
        {
            return Ok((graph, root));
        }
        let (proof, _) = prove(formulas, budget, &self.standard, premises, conclusion)?;
        let mut translation = Translation { formulas, budget, book: &self.own, graph, nodes: Vec::new() };
        let mut work = WORK_FOR_ALL_LINES;
        for number in 1..=proof.lines().len() {
            let mut node = translation.line(&proof, number)?.ok_or_else(|| Error::unchecked("the proof"))?;
            let graph = &mut translation.graph;
            let length = graph.length(node, LONGEST);
            if let Some(search) = search.as_mut().filter(|_| (2..=LONGEST).contains(&length)) {
                let (assumptions, formula, mut part) =
                    (graph[node].assumptions.clone(), graph[node].formula, WORK_PER_LINE.min(work));
                work -= part;
                let found = search.derive(graph, (&assumptions, formula), length, &mut part)?;
                node = found.filter(|&found| graph.length(found, LONGEST) < length).unwrap_or(node);
                work += part;
            }
            translation.nodes.push(node);
        }
        let root = translation.nodes[proof.lines().len() - 1];
        Ok((translation.graph, root))
    }
}

/// The goals of a proof graph, from the conclusion back. A goal that is met again is listed without its subgoals.
fn visits(graph: &ProofGraph, root: Node) -> Vec<Visit> {
    let (mut pending, mut seen, mut visits) = (vec![(root, 0)], FxHashSet::default(), Vec::new());
    while let Some((node, depth)) = pending.pop() {
        let step = &graph[node];
        let tactic = step.rule.as_ref().map_or("given".into(), |rule| rule.name.clone());
        visits.push(Visit { depth, conclusion: step.formula, tactic, fact: None });
        if seen.insert(node) {
            pending.extend(step.parts.nodes().map(|part| (part, depth + 1)).collect_vec().into_iter().rev());
        }
    }
    visits
}
