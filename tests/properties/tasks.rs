//! What a command prints is a right answer to it, and any other answer gets the verdict of the oracle.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::courses::{COURSES, define_and_enter};
use crate::oracle::{Row, Tree, apply, formulas};
use crate::ponens::{Ponens, for_all};

const TASKS: [&str; 20] = [
    "given",
    "taut? given --why",
    "sat? given --why",
    "given |= a --why",
    "equiv? given, a --why",
    "dnf? given --minimal",
    "count given",
    "minterms given",
    "primes given",
    "nnf given",
    "cnf given",
    "dnf given --full",
    "minimize given",
    "minimize given --cnf --dont-care a & b",
    "minimize given --steps",
    "nnf given --steps",
    "dnf given --steps",
    "taut? given --steps",
    "equiv? given, nnf(given) --steps",
    "dpll given --why",
];

fn report(ponens: &mut Ponens, work: &str, task: &str) -> Value {
    ponens.write("work.txt", work);
    ponens.ask(&format!("verify \"work.txt\" as {task}"))
}

#[test]
fn what_a_command_prints_is_right_under_every_course() {
    for_all(600, (formulas(3, 2), select(&TASKS), select(&COURSES)), |ponens, (tree, task, course)| {
        define_and_enter(ponens, &tree, course);
        let printed = ponens.printed(&format!("define given := {tree}\nset course {course}\n{task}\n"));
        let found = report(ponens, &printed, task);
        assert_eq!(found["answer"], true, "{course}: {task}\n{printed}{found}");
    });
}

#[test]
fn a_formula_is_right_exactly_if_it_is_equivalent_and_is_told_how_it_differs() {
    for_all(400, (formulas(3, 2), formulas(3, 2)), |ponens, (meant, written)| {
        let found = report(ponens, &written.to_string(), &format!("answer := {meant}"));
        let has_row = |holds: &Tree, fails: &Tree| !apply("&", [holds.clone(), fails.not()]).models().is_empty();
        let words = match (has_row(&written, &meant), has_row(&meant, &written)) {
            (false, false) => return assert_eq!(found["answer"], true, "{found}"),
            (true, false) => "too weak",
            (false, true) => "too strong",
            (true, true) => "neither stronger nor weaker",
        };
        let (row, reason) = (found["model"].as_object().unwrap(), found["reason"].as_str().unwrap());
        assert!(found["answer"] == false && reason.contains(words), "{found}");
        assert_eq!([written.value(row), meant.value(row)], [words != "too strong", words == "too strong"], "{found}");
    });
}

#[test]
fn a_valuation_is_right_exactly_if_every_row_that_agrees_with_it_is_a_counterexample() {
    let values = prop::collection::vec(prop::option::weighted(0.8, any::<bool>()), 3);
    for_all(400, (formulas(3, 3), values), |ponens, (tree, values)| {
        let given = tree.atoms().into_iter().zip(values).filter_map(|(atom, value)| Some((atom, value?))).collect_vec();
        let work = given.iter().map(|(atom, value)| format!("{atom} = {value}")).join(", ");
        let found = report(ponens, &format!("no: {work}"), &format!("taut? {tree} --why"));
        let agrees = |row: &Row| given.iter().all(|(atom, value)| row[atom] == *value);
        let shows = tree.rows().into_iter().filter(agrees).all(|row| !tree.value(&row));
        assert_eq!(found["answer"], shows && (!given.is_empty() || tree.atoms().is_empty()), "{work}: {found}");
    });
}
