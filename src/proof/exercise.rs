//! A proof made by hand. Only the student's moves are kept; the goals are found by playing them again.

use itertools::Itertools;

use super::Proof;
use super::builder::Builder;
use super::goal::{Fact, Goal};
use super::search::best_tactic;
use super::tactics::{Strategy, Tactic, can_extract, can_introduce, solve};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Id, Op};

#[derive(Clone)]
pub struct Exercise {
    pub premises: Vec<Id>,
    pub conclusion: Id,
    pub moves: Vec<Move>,
}

/// A tactic as a student names it: a word of [`Move::WORDS`], and perhaps a number.
#[derive(Clone, Copy)]
pub struct Move {
    pub word: &'static str,
    pub number: Option<usize>,
}

impl Move {
    pub const WORDS: [&str; 9] =
        ["intro", "left", "right", "pick", "extract", "use", "cases", "absurd", "contradiction"];
}

pub(super) fn word(tactic: Tactic) -> &'static str {
    match tactic {
        Tactic::Intro => "intro",
        Tactic::Pick(_) => "pick",
        Tactic::Extract => "extract",
        Tactic::Use(_) => "use",
        Tactic::Cases(_) => "cases",
        Tactic::Absurd => "absurd",
        Tactic::Contradiction => "contradiction",
    }
}

pub struct OpenGoal {
    pub facts: Vec<Id>,
    pub conclusion: Id,
}

pub enum Progress {
    /// The goals left, and what to apply to the first if it can be proved.
    Open(Vec<OpenGoal>, Option<String>),
    Proved(Proof),
}

struct Player<'a> {
    moves: std::slice::Iter<'a, Move>,
    open: Vec<OpenGoal>,
    hint: Option<String>,
}

impl Exercise {
    pub fn play(&self, formulas: &mut Formulas, budget: &Budget) -> Result<Progress> {
        let mut builder = Builder::new(formulas, budget, &self.premises)?;
        let mut player = Player { moves: self.moves.iter(), open: Vec::new(), hint: None };
        solve(
            &mut builder,
            &mut player,
            Goal { facts: Vec::new(), conclusion: self.conclusion }.and(&self.premises, self.conclusion),
            0,
        )?;
        match (player.moves.next(), player.open.is_empty()) {
            (Some(_), _) => Err(Error::usage("the proof is finished, so there is no goal to apply this to")
                .hint("`goal` starts another")),
            (None, true) => builder.finish(self.conclusion).map(Progress::Proved),
            (None, false) => Ok(Progress::Open(player.open, player.hint)),
        }
    }
}

impl Strategy for Player<'_> {
    fn choose(&mut self, builder: &mut Builder, goal: &Goal, _: usize) -> Result<Option<Tactic>> {
        if builder.is_given(goal.conclusion) {
            return Ok(Some(Tactic::Extract));
        }
        if let Some(&next) = self.moves.next() {
            return resolve(builder, goal, next).map(Some);
        }
        if self.open.is_empty() {
            self.hint = best_tactic(builder, goal)?.map(|tactic| match tactic {
                Tactic::Pick(place) | Tactic::Use(place) | Tactic::Cases(place) => {
                    format!("{} {}", word(tactic), place + 1)
                }
                _ => word(tactic).to_owned(),
            });
        }
        self.open.push(OpenGoal {
            facts: goal.facts.iter().map(|fact| fact.formula(builder.formulas)).collect(),
            conclusion: goal.conclusion,
        });
        Ok(None)
    }
}

/// The tactic that a move means for this goal, or why it does not fit.
fn resolve(builder: &Builder, goal: &Goal, Move { word, number }: Move) -> Result<Tactic> {
    let formulas = &*builder.formulas;
    let conclusion = formulas.brief(goal.conclusion);
    let disjuncts =
        if formulas.op(goal.conclusion) == Some(Op::Or) { formulas.children(goal.conclusion).len() } else { 0 };
    let is_disjunction = |fact: &Fact| matches!(fact, &Fact::Holds(id) if formulas.op(id) == Some(Op::Or));
    let is_usable =
        |fact: &Fact| matches!(fact, Fact::Denied(_)) || !is_disjunction(fact) && formulas.op(fact.subject()).is_some();
    let misfit =
        |message: String| Err(Error::usage(message).hint("`hint` suggests a tactic, and `help apply` explains them"));
    let fact = |fits: &dyn Fn(&Fact) -> bool, what: &str| {
        let places = goal.facts.iter().positions(fits).collect_vec();
        match (number, &places[..]) {
            (None, &[only]) => Ok(only),
            (Some(number), _) if places.contains(&number.wrapping_sub(1)) => Ok(number - 1),
            (_, []) => misfit(format!("no fact is {what}")).map(|_: Tactic| 0),
            _ => misfit(format!(
                "`{word}` needs the number of {what}: {}",
                places.iter().take(20).map(|place| place + 1).join(", ")
            ))
            .map(|_| 0),
        }
    };
    match (word, number) {
        ("use", _) => fact(&is_usable, "a conditional, a negation or something to unfold").map(Tactic::Use),
        ("cases", _) => fact(&is_disjunction, "a disjunction").map(Tactic::Cases),
        ("left" | "right" | "pick", _) if disjuncts == 0 => {
            misfit(format!("the conclusion {conclusion} is not a disjunction"))
        }
        ("pick", Some(number)) if (1..=disjuncts).contains(&number) => Ok(Tactic::Pick(number - 1)),
        ("pick", _) => misfit(format!("`pick` needs the number of a disjunct, from 1 to {disjuncts}")),
        (_, Some(_)) => misfit(format!("`{word}` takes no number")),
        ("left", _) => Ok(Tactic::Pick(0)),
        ("right", _) => Ok(Tactic::Pick(disjuncts - 1)),
        ("intro", _) if can_introduce(builder, goal.conclusion) => Ok(Tactic::Intro),
        ("intro", _) if disjuncts > 0 => misfit("for a disjunction, choose `left`, `right` or `pick N`".into()),
        ("intro", _) => misfit(format!("the conclusion {conclusion} has no connective to take apart")),
        ("extract", _) if can_extract(builder, goal) => Ok(Tactic::Extract),
        ("extract", _) => misfit(format!("{conclusion} does not come out of the facts by elimination rules alone")),
        _ if goal.conclusion == Id::FALSE => misfit("the conclusion is false already".into()),
        ("absurd", _) => Ok(Tactic::Absurd),
        _ => Ok(Tactic::Contradiction),
    }
}
