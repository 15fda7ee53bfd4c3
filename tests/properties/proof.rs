//! Proofs are found exactly for valid arguments, and the checker lets no unsound one through.

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::{Tree, apply, formulas, parse};
use crate::ponens::for_all;

pub fn follows(premises: &[Tree], conclusion: &Tree) -> bool {
    apply("&", premises.iter().cloned().chain([conclusion.not()])).models().is_empty()
}

/// Arguments of which about half are valid.
fn arguments() -> impl Strategy<Value = (Vec<Tree>, Tree)> {
    (prop::collection::vec(formulas(4, 3), 0..4), formulas(4, 3))
}

fn is_one_of(line: &Value, rules: &[&str]) -> bool {
    rules.iter().any(|rule| line["rule"] == *rule)
}

/// Every line follows from the premises and the assumptions that are open there, and every line is used.
pub fn assert_sound(proof: &Value, premises: &[Tree], conclusion: &Tree) {
    let (lines, mut open) = (proof.as_array().unwrap(), premises.to_vec());
    let cited = lines
        .iter()
        .flat_map(|line| line["from"].as_array().unwrap())
        .flat_map(|from| from.as_array().cloned().unwrap_or(vec![from.clone()]))
        .collect_vec();
    for line in lines {
        let (formula, assumes) =
            (parse(line["formula"].as_str().unwrap()), is_one_of(line, &["assume", "assumption", "AS"]));
        open.truncate(premises.len() + line["depth"].as_u64().unwrap() as usize - usize::from(assumes));
        open.extend(assumes.then(|| formula.clone()));
        assert!(follows(&open, &formula), "{line}");
        assert!(
            is_one_of(line, &["premise", "PR"]) || line["line"] == lines.len() || cited.contains(&line["line"]),
            "{line} is unused"
        );
    }
    assert_eq!((&parse(lines[lines.len() - 1]["formula"].as_str().unwrap()), open.len()), (conclusion, premises.len()));
}

#[test]
fn a_proof_is_found_exactly_when_the_argument_is_valid_and_reads_back() {
    for_all(300, arguments(), |ponens, (premises, conclusion)| {
        let argument = format!("{} |- {conclusion}", premises.iter().join(", "));
        let reply = ponens.ask(&format!("prove {argument} --out \"proof.txt\""));
        assert_eq!(reply["answer"], follows(&premises, &conclusion));
        if reply["answer"] == true {
            assert_sound(&reply["proof"], &premises, &conclusion);
            let verify = format!("verify \"proof.txt\"{} {argument}", if premises.is_empty() { "" } else { "," });
            assert_eq!(ponens.answer(&verify), true);
            ponens.write("proof.txt", ponens.read("proof.txt").replace('│', ""));
            assert_eq!(ponens.answer(&verify), true, "without bars");
        }
    });
}

#[test]
fn following_the_hints_finishes_a_proof() {
    for_all(80, arguments(), |ponens, (premises, conclusion)| {
        let mut reply = ponens.ask(&format!("goal {} |- {conclusion}", premises.iter().join(", ")));
        if !follows(&premises, &conclusion) {
            return assert!(reply["goals"][0]["provable"] == false && ponens.answer("hint").is_null());
        }
        while reply["answer"] == false {
            assert!(reply["goals"].as_array().unwrap().iter().all(|goal| goal["provable"] == true), "{reply}");
            let hint = ponens.text("hint");
            reply = ponens.ask(&format!("apply {hint}"));
        }
        assert_sound(&reply["proof"], &premises, &conclusion);
    });
}

#[test]
fn a_corrupted_proof_is_rejected_unless_it_is_still_sound() {
    let changes = [
        ("a", "b"),
        ("~", ""),
        ("&", "|"),
        ("==>", "&"),
        ("I ", "E "),
        ("E ", "I "),
        ("│ │", "│"),
        ("│", "│ │"),
        ("assume", "premise"),
        (" 2", " 1"),
        ("-", "-1"),
        ("false", "a"),
    ];
    for_all(
        150,
        (formulas(3, 3), formulas(3, 2), prop::collection::vec(any::<prop::sample::Index>(), 12)),
        |ponens, (f, g, places)| {
            ponens.ask(&format!("prove {f} | {g} |- ~(~{g} & ~{f}) --out \"proof.txt\""));
            let text = ponens.read("proof.txt");
            for ((old, new), place) in changes.iter().zip(places) {
                let Some(&(at, _)) = Some(text.match_indices(old).collect_vec())
                    .filter(|found| !found.is_empty())
                    .as_ref()
                    .map(|found| place.get(found))
                else {
                    continue;
                };
                ponens.write("changed.txt", [&text[..at], new, &text[at + old.len()..]].concat());
                let reply = ponens.ask("verify \"changed.txt\"");
                if reply["answer"] == true {
                    let premises = reply["premises"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|premise| parse(premise.as_str().unwrap()))
                        .collect_vec();
                    assert!(follows(&premises, &parse(reply["conclusion"].as_str().unwrap())));
                }
            }
            // No rule gives a new atom, unless from `false`.
            let lines = text.lines().filter(|line| !line.contains("├")).collect_vec();
            let wrong = lines
                .iter()
                .rposition(|line| !["falseE", "premise", "assume"].iter().any(|rule| line.contains(rule)))
                .unwrap();
            let changed = lines.iter().enumerate().map(|(index, line)| {
                if index == wrong {
                    line.replacen("   ", " <==> z   ", 1).replace("   <==> z", "")
                } else {
                    line.to_string()
                }
            });
            ponens.write("changed.txt", changed.format("\n").to_string());
            assert_eq!(ponens.ask("verify \"changed.txt\"")["line"], wrong + 1);
        },
    );
}

#[test]
fn monotonicity_holds_at_every_strict_position() {
    for_all(150, formulas(3, 4), |ponens, tree| {
        for occurrence in ponens.answer(&format!("polarities a, {tree}")).as_array().unwrap() {
            for (command, polarity) in [("m+", "p"), ("m-", "n")] {
                let reply = ponens.reply(&format!("{command} a ==> z, {tree}, {}", occurrence["position"]));
                if reply["ok"] == true {
                    let derived = parse(reply["answer"].as_str().unwrap());
                    assert_sound(&reply["proof"], &[parse("a ==> z")], &derived);
                    assert!(
                        occurrence["polarity"] == polarity && derived.parts().1[usize::from(command == "m-")] == tree
                    );
                } else {
                    assert!(
                        occurrence["polarity"] != polarity
                            || reply["error"]["message"].as_str().unwrap().contains("cardinality"),
                        "{reply}"
                    );
                }
            }
        }
    });
}

#[test]
fn tableaux_and_resolution_agree_with_the_oracle() {
    for_all(200, prop::collection::vec(formulas(4, 3), 1..5), |ponens, members| {
        let (list, satisfiable) = (members.iter().join(", "), !apply("&", members.clone()).models().is_empty());
        assert_eq!(ponens.answer(&format!("tableau [{list}]")), satisfiable);
        assert_eq!(ponens.answer(&format!("tableau [{list}] --steps")), satisfiable);
        let reply = ponens.ask(&format!("resolve [{list}]"));
        assert_eq!(reply["answer"], satisfiable);
        let clause = |step: &Value| {
            apply("|", step["clause"].as_array().unwrap().iter().map(|literal| parse(literal.as_str().unwrap())))
        };
        for step in reply["steps"].as_array().into_iter().flatten() {
            let parents = step["from"]
                .as_array()
                .unwrap()
                .iter()
                .map(|number| clause(&reply["steps"][number.as_u64().unwrap() as usize - 1]))
                .collect_vec();
            assert!(follows(if parents.is_empty() { &members } else { &parents }, &clause(step)), "{step}");
        }
        assert!(satisfiable || reply["steps"].as_array().unwrap().last().unwrap()["clause"] == serde_json::json!([]));
    });
}
