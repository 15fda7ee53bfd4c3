//! Definitions and goals under nested scripts and failures, against a plain model.

use std::collections::BTreeMap;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{Tree, apply, formulas, parse};
use crate::ponens::{Ponens, for_all};

const NAMES: [&str; 2] = ["f", "g"];

#[derive(Clone, Debug)]
enum Step {
    Define(&'static str, Tree),
    /// `define f := g ==> F`.
    Build(&'static str, &'static str, Tree),
    Undefine(Vec<&'static str>),
    Goal(&'static str, Tree),
    /// A question, whose formulas are forgotten afterwards.
    Ask(Tree),
    Fail(&'static str),
    Load(Vec<Step>),
}

#[derive(Clone, Default)]
struct Model {
    definitions: BTreeMap<&'static str, Tree>,
    goal: Option<Tree>,
}

impl Model {
    fn meaning(&self, name: &str) -> Tree {
        self.definitions.get(name).cloned().unwrap_or_else(|| Tree::Atom(name.to_owned()))
    }

    /// The model after a step, or `None` if the step fails.
    fn after(mut self, step: &Step) -> Option<Model> {
        match step {
            Step::Define(name, tree) => drop(self.definitions.insert(name, apply("~", [tree.clone()]))),
            Step::Build(name, other, tree) => {
                self.definitions.insert(name, apply("==>", [self.meaning(other), tree.clone()]));
            }
            Step::Undefine(names) => {
                for name in names {
                    self.definitions.remove(name)?;
                }
            }
            Step::Goal(name, tree) => self.goal = Some(apply("|", [self.meaning(name), tree.clone()])),
            Step::Ask(_) => {}
            Step::Fail(_) => return None,
            Step::Load(steps) => return steps.iter().try_fold(self, Model::after),
        }
        Some(self)
    }
}

/// The line for a step. Its scripts are written under names that start with `file`.
fn line(step: &Step, file: &str, ponens: &Ponens) -> String {
    match step {
        Step::Define(name, tree) => format!("define {name} := ~{tree}"),
        Step::Build(name, other, tree) => format!("define {name} := {other} ==> {tree}"),
        Step::Undefine(names) => format!("undefine {}", names.join(" ")),
        Step::Goal(name, tree) => format!("goal {name} | {tree}"),
        Step::Ask(tree) => format!("sat? f xor {tree}"),
        Step::Fail(line) => (*line).to_owned(),
        Step::Load(steps) => {
            let lines = steps.iter().enumerate().map(|(index, step)| line(step, &format!("{file}-{index}"), ponens));
            ponens.write(file, lines.format("\n").to_string());
            format!("load \"{file}\"")
        }
    }
}

fn steps() -> impl Strategy<Value = Step> {
    let (name, tree) = (|| select(&NAMES), || formulas(4, 2));
    let failures = ["oops oops", "assert sat? z & ~z", "define f := y & queens(0)", "load \"missing\""];
    let single = prop_oneof![
        4 => (name(), tree()).prop_map(|(name, tree)| Step::Define(name, tree)),
        4 => (name(), name(), tree()).prop_map(|(name, other, tree)| Step::Build(name, other, tree)),
        8 => prop::collection::vec(name(), 1..3).prop_map(Step::Undefine),
        1 => (name(), tree()).prop_map(|(name, tree)| Step::Goal(name, tree)),
        2 => tree().prop_map(Step::Ask),
        3 => select(failures.to_vec()).prop_map(Step::Fail),
    ];
    single.prop_recursive(3, 20, 4, |inner| prop::collection::vec(inner, 1..5).prop_map(Step::Load))
}

#[test]
fn a_failed_step_changes_nothing_and_the_others_do_what_they_say() {
    for_all(150, prop::collection::vec(steps(), 1..12), |ponens, steps| {
        // A goal cannot be given up, so each case needs a session of its own.
        *ponens = Ponens::start();
        let mut model = Model::default();
        for step in &steps {
            let (statement, after) = (line(step, "script", ponens), model.clone().after(step));
            assert_eq!(ponens.reply(&statement)["ok"], after.is_some(), "{step:?}");
            model = after.unwrap_or(model);
            for name in NAMES {
                assert_eq!(parse(&ponens.text(&format!("subst {name} with z := z"))), model.meaning(name));
            }
            assert_eq!(ponens.reply("goals")["goals"][0]["conclusion"].as_str().map(parse), model.goal);
        }
    });
}
