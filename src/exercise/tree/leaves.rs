//! Checking the ends of a tree's branches, and its ticks, which say that a formula is done with on all of them.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::advice::{Todo, branch_name, next_step};
use super::branch::{Branch, Node, are_contradictory};
use crate::exercise::verdict::valuation;
use crate::exercise::{Finding, GivenFormulas, Step};
use crate::formula::Id;
use crate::syntax::Context;
use crate::words::listed;

/// The slip of a tick on a formula whose parts are not all there.
const EARLY_TICK: &str = "a formula is ticked too soon";

/// How a student says that a formula has been taken apart on a branch.
#[derive(Clone, Copy)]
enum Claim {
    OpenMark(Step),
    Tick,
}

/// A formula that is called done on a branch which lacks its parts.
struct Undone<'t> {
    claim: Claim,
    node: Node<'t>,
    branch_name: String,
}

/// What the ends of the branches have shown so far. A formula is known here by its line in the file.
#[derive(Default)]
pub struct Leaves<'t> {
    pub has_open_branch: bool,
    /// The branches that have no mark.
    unmarked: usize,
    /// What the last of them needs, since that is the one which the student is working on.
    last_unmarked: Option<Todo>,
    /// The formulas that some branch has a part of.
    begun: FxHashSet<usize>,
    undone: Vec<Undone<'t>>,
    /// The formulas that are in `undone`.
    blamed: FxHashSet<usize>,
}

/// The end of one branch.
pub struct Leaf<'l, 't> {
    pub given: &'l GivenFormulas,
    pub branch: &'l Branch<'t>,
    /// The first of the exercise's formulas that the branch lacks.
    pub absent_root: Option<Id>,
    /// Whether it is below a fork that no rule gives, and so cannot be complete.
    pub is_below_wrong_fork: bool,
}

impl<'t> Leaf<'_, 't> {
    /// The formulas that have not been taken apart on the branch.
    fn pending(&self) -> impl Iterator<Item = &Node<'t>> {
        self.branch.nodes.iter().filter(|node| !self.is_below_wrong_fork && !self.branch.has_decomposed(node))
    }
}

fn pair_in_words(context: &Context, pair: [Id; 2]) -> String {
    listed(pair.into_iter().dedup().map(|formula| context.brief(formula)), "and")
}

/// Why the lines that a closing mark cites do not show the contradiction `pair`. One line will do for the two.
pub fn miscited_pair(context: &Context, branch: &Branch, cited: &[usize], pair: [Id; 2]) -> Option<String> {
    let named = |number: &usize| branch.cited(*number).map(|node| node.formula).collect_vec();
    let (ones, others) = match cited {
        [] => return None,
        [only] => (named(only), branch.nodes.iter().map(|node| node.formula).collect()),
        [first, second] => (named(first), named(second)),
        _ => (Vec::new(), Vec::new()),
    };
    if ones.into_iter().cartesian_product(others).any(|both| are_contradictory(context.formulas, both.into())) {
        return None;
    }
    let lines = if cited.len() > 1 { "lines" } else { "line" };
    Some(format!(
        "the branch closes, but by {}, and not by {lines} {}",
        pair_in_words(context, pair),
        listed(cited, "and")
    ))
}

impl<'t> Leaves<'t> {
    /// Records which formulas a branch has taken up.
    pub fn visit(&mut self, branch: &Branch) {
        for node in &branch.nodes {
            if !self.begun.contains(&node.file_line()) && node.parts().any(|part| branch.has(part)) {
                self.begun.insert(node.file_line());
            }
        }
    }

    /// Why a branch that is called open is not, unless that is a formula which has not been taken apart. Those are told
    /// at the end, when it is known whether another branch has the parts. `remark` may be a valuation.
    pub fn check_open(
        &mut self,
        context: &mut Context,
        leaf: &Leaf<'_, 't>,
        mark: Step,
        remark: &str,
    ) -> Option<String> {
        let name = branch_name(context, leaf.branch);
        if let Some(pair) = leaf.branch.contradiction(context.formulas) {
            return Some(format!("{name} is not open, since it has {}", pair_in_words(context, pair)));
        }
        self.has_open_branch = true;
        if let Some(root) = leaf.absent_root {
            return Some(format!(
                "{name} is not complete, since it lacks {}, which is among {}",
                context.brief(root),
                leaf.given.in_words()
            ));
        }
        if let Some(node) = leaf.pending().next() {
            self.blamed.insert(node.file_line());
            self.undone.push(Undone { claim: Claim::OpenMark(mark), node: node.clone(), branch_name: name });
        }
        let valuations = valuation::read(context, &format!(": {remark}"), &leaf.given.atoms).unwrap_or_default();
        if valuations.is_empty() && !remark.is_empty() {
            context.notes.push("what follows `open` is taken for a remark".into());
        }
        let opposites = valuations.concat().into_iter().map(|literal| context.formulas.literal(!literal)).collect_vec();
        let clash = opposites.into_iter().find(|&opposite| leaf.branch.has(opposite))?;
        Some(format!("the branch is open, but that valuation is not its own, since it has {}", context.brief(clash)))
    }

    /// Records a branch that has no mark. Its ticks are checked once the student has gone on to another branch.
    pub fn add_unmarked(&mut self, context: &Context, leaf: &Leaf<'_, 't>, is_left: bool) {
        let (name, closes) = (branch_name(context, leaf.branch), leaf.branch.contradiction(context.formulas).is_some());
        if is_left && !closes {
            for node in leaf.pending().filter(|node| node.written.entry.is_ticked) {
                if self.blamed.insert(node.file_line()) {
                    self.undone.push(Undone { claim: Claim::Tick, node: node.clone(), branch_name: name.clone() });
                }
            }
        }
        self.unmarked += 1;
        self.last_unmarked = Some(if leaf.absent_root.is_some() && !closes {
            let all = leaf.given.in_words();
            Todo {
                missing: format!("the tree does not yet have all of {all}"),
                hint: format!("write all of {all} first, one on each line"),
            }
        } else {
            Todo { missing: format!("{name} is neither closed nor open"), hint: next_step(context, leaf.branch) }
        });
    }

    /// What the branches still need. With one that is open, the others need nothing.
    pub fn todo(&mut self) -> Option<Todo> {
        let Todo { missing, hint } = self.last_unmarked.take().filter(|_| !self.has_open_branch)?;
        let missing =
            if self.unmarked > 1 { format!("{missing}; {} branches have no mark", self.unmarked) } else { missing };
        Some(Todo { missing, hint })
    }

    /// A finding for each formula that is called done too soon.
    pub fn findings(&self, context: &Context) -> Vec<Finding> {
        let finding =
            |Undone { claim, node, branch_name }: &Undone| {
                let formula = context.brief(node.formula);
                let rule = if self.begun.contains(&node.file_line()) {
                    "; all its parts belong on every open branch below it"
                } else {
                    ""
                };
                match *claim {
                Claim::OpenMark(step) => Finding::at_step(
                    step,
                    format!(
                        "{branch_name} is called open too soon, since {formula} has not been taken apart on it{rule}"
                    ),
                ).with_slip("a branch is called open too soon"),
                Claim::Tick => Finding::at_step(
                    node.written.step,
                    format!("{formula} is ticked, but has not been taken apart on {branch_name}{rule}"),
                ).with_slip(EARLY_TICK),
            }
            };
        self.undone.iter().map(finding).collect()
    }

    /// The finding on a ticked formula of a finished tree, if no branch has a part of it.
    pub fn idle_tick(&self, context: &Context, node: &Node) -> Option<Finding> {
        let is_idle = node.written.entry.is_ticked && node.rule.is_some() && !self.begun.contains(&node.file_line());
        is_idle.then(|| {
            Finding::at_step(
                node.written.step,
                format!("{} is ticked, but has not been taken apart", context.brief(node.formula)),
            )
            .with_slip(EARLY_TICK)
        })
    }
}
