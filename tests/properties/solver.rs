//! Every engine, heuristic and encoding agrees with the oracle.

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::oracle::{Row, Tree, apply, clause_sets, formulas, parse};
use crate::ponens::for_all;

fn problems() -> impl Strategy<Value = Tree> {
    prop_oneof![formulas(6, 4), clause_sets(7)]
}

/// Adds 40 atoms, so that no truth table can do the work, and one model for each of the formula's.
const PADDING: &str = "(forall i in 1..40: z(i) <==> z(i % 40 + 1)) & z(1)";

#[test]
fn verdicts_come_with_the_first_model_in_table_order() {
    for_all(120, problems(), |ponens, tree| {
        for engine in ["", "--engine table", "--engine split", "--engine dpll", "--engine cdcl"] {
            for (question, models) in [("sat?", tree.models()), ("taut?", tree.not().models())] {
                let reply = ponens.ask(&format!("{question} {tree} {engine}"));
                assert_eq!(
                    (&reply["answer"], &reply["model"]),
                    (&json!(models.is_empty() != (question == "sat?")), &json!(models.first()))
                );
            }
        }
        assert_eq!(ponens.ask(&format!("sat-solve {tree}"))["model"], json!(tree.models().first()));
    });
}

#[test]
fn equivalence_and_entailment_are_validity() {
    for_all(150, (formulas(3, 3), formulas(3, 3), formulas(3, 2)), |ponens, (f, g, h)| {
        assert_eq!(ponens.answer(&format!("equiv? {f}, {g}")), f.is_equivalent(&g));
        let against = apply("&", [f.clone(), g.clone(), h.not()]).models();
        assert_eq!(ponens.ask(&format!("{f}, {g} |= {h}"))["model"], json!(against.first()));
        let class = [f.models(), f.not().models()].iter().position(Vec::is_empty).unwrap_or(2);
        assert_eq!(ponens.answer(&format!("{f}")), ["unsatisfiable", "tautology", "contingent"][class]);
    });
}

#[test]
fn models_are_listed_and_counted() {
    for_all(150, problems(), |ponens, tree| {
        let models = tree.models();
        assert_eq!(ponens.answer(&format!("allsat {tree}")), json!(models));
        assert_eq!(ponens.text(&format!("count {tree}")), models.len().to_string());
        assert_eq!(ponens.text(&format!("count {tree} & {PADDING}")), models.len().to_string());
        let over = tree.atoms().into_iter().step_by(2).collect_vec();
        let project = |model: &Row| over.iter().map(|atom| (atom.clone(), model[atom].clone())).collect::<Row>();
        let projected = models
            .iter()
            .map(project)
            .sorted_by_key(|row| row.values().map(|value| value == false).collect_vec())
            .dedup()
            .collect_vec();
        assert_eq!(ponens.answer(&format!("allsat {tree} --over [{}]", over.join(", "))), json!(projected));
        assert_eq!(ponens.text(&format!("count {tree} --over [{}]", over.join(", "))), projected.len().to_string());
    });
}

#[test]
fn counts_of_independent_parts_multiply() {
    // Too many models to count one by one, so components and learned clauses have to do it.
    for_all(40, prop::collection::vec(clause_sets(8), 8), |ponens, parts| {
        let renamed = |(index, part)| {
            format!("{part}").chars().map(|c| if c.is_alphabetic() { format!("{c}{index}") } else { c.into() }).join("")
        };
        let guarded = parts.iter().enumerate().map(|part| format!("(z{} | {})", part.0, renamed(part))).join(" & ");
        let wanted: u128 = parts.iter().map(|part| (part.rows().len() + part.models().len()) as u128).product();
        assert_eq!(ponens.text(&format!("count {guarded}")), wanted.to_string());
    });
}

fn assert_partition(cubes: &[Tree], tree: &Tree) {
    for row in tree.rows() {
        assert_eq!(cubes.iter().filter(|cube| cube.value(&row)).count(), usize::from(tree.value(&row)), "{cubes:?}");
    }
}

fn literals(list: &Value) -> impl Iterator<Item = Tree> {
    list.as_array().unwrap().iter().map(|literal| parse(literal.as_str().unwrap()))
}

#[test]
fn partial_models_cover_each_model_once() {
    for_all(100, problems(), |ponens, tree| {
        let literal =
            |(atom, value): (&String, &Value)| parse(&format!("{}{atom}", if value == true { "" } else { "~" }));
        let cubes = ponens.answer(&format!("allsat {tree} --cubes"));
        assert_partition(
            &cubes
                .as_array()
                .unwrap()
                .iter()
                .map(|cube| apply("&", cube.as_object().unwrap().iter().map(literal)))
                .collect_vec(),
            &tree,
        );
        for options in ["", "--learn", "--no-units --heuristic jw"] {
            let cubes = ponens.answer(&format!("dpll {tree} --all {options}"));
            assert_partition(
                &cubes.as_array().unwrap().iter().map(|cube| apply("&", literals(cube))).collect_vec(),
                &tree,
            );
        }
    });
}

#[test]
fn every_teaching_solver_finds_a_model_exactly_when_there_is_one() {
    for_all(100, problems(), |ponens, tree| {
        let heuristics = ["first", "frequent", "shortest", "mom", "jw", "lookahead"];
        let rules = ["", "--learn", "--no-units", "--no-pure", "--learn --no-units"];
        let searches = heuristics
            .iter()
            .cartesian_product(rules)
            .map(|(heuristic, rules)| format!("dpll {tree} --heuristic {heuristic} {rules}"));
        let satisfiable = !tree.models().is_empty();
        for line in searches.chain([format!("split {tree}")]) {
            let reply = ponens.ask(&line);
            assert_eq!(reply["answer"], satisfiable, "{line}");
            assert!(reply["model"].as_object().map_or(!satisfiable, |model| tree.value(model)), "{line}");
        }
    });
}

#[test]
fn units_keep_the_meaning_and_pure_literals_keep_satisfiability() {
    for_all(150, problems(), |ponens, tree| {
        let [units, pure] = ["units", "pure"].map(|command| {
            let answer = ponens.answer(&format!("{command} {tree}"));
            let clauses = answer["clauses"].as_array().unwrap().iter().map(|clause| apply("|", literals(clause)));
            apply("&", literals(&answer["assigned"]).chain(clauses))
        });
        assert!(units.is_equivalent(&tree));
        assert_eq!(pure.models().is_empty(), tree.models().is_empty());
    });
}

#[test]
fn encodings_keep_what_they_promise() {
    for_all(150, problems(), |ponens, tree| {
        let count = tree.models().len();
        let over = tree.atoms().iter().join(", ");
        let [one_way, full] = ["", "--full"]
            .map(|option| ponens.ask(&format!("cnf-core {tree} --as sentence {option}"))["formula"].take());
        // An atom that no clause needs still counts.
        let with_atoms = |formula: &Value| {
            format!("{} & atleast 0 of [{over}]", formula.as_str().map(|text| format!("({text})")).unwrap())
        };
        assert_eq!(ponens.text(&format!("count {} --over [{over}]", with_atoms(&one_way))), count.to_string());
        assert_eq!(ponens.text(&format!("count {}", with_atoms(&full))), count.to_string());
        ponens.ask(&format!("export {tree} --out \"exported.cnf\""));
        assert_eq!(ponens.text("count read(\"exported.cnf\")"), count.to_string());
        assert_eq!(ponens.answer(&format!("allsat read(\"exported.cnf\") --over [{over}]")), json!(tree.models()));
    });
}
