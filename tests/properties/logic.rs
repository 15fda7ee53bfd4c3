//! Tables, substitution, normal forms and polarities agree with the oracle.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::oracle::{Tree, apply, formulas, parse};
use crate::ponens::for_all;

#[test]
fn a_table_has_every_row_in_order() {
    for_all(150, formulas(8, 4), |ponens, tree| {
        let row = |row: crate::oracle::Row| row.values().cloned().chain([tree.value(&row).into()]).collect::<Value>();
        assert_eq!(
            ponens.answer(&format!("table {tree}"))["rows"],
            tree.rows().into_iter().map(row).collect::<Value>()
        );
        assert_eq!(ponens.answer(&format!("atoms {tree}")), json!(tree.atoms()));
    });
}

#[test]
fn a_streamed_table_has_the_same_rows() {
    for_all(
        40,
        (formulas(12, 5), proptest::sample::select(&[["TF", "T", "F"], ["10", "1", "0"], ["words", "true", "false"]])),
        |ponens, (tree, [values, yes, no])| {
            ponens.ask(&format!("set values {values}"));
            ponens.ask(&format!("table {tree}, ~{tree} --out \"table.csv\""));
            let spell = |value: bool| if value { yes } else { no };
            let line = |row: crate::oracle::Row| {
                row.values()
                    .map(|value| value == true)
                    .chain([tree.value(&row), !tree.value(&row)])
                    .map(spell)
                    .join(",")
            };
            itertools::assert_equal(ponens.read("table.csv").lines().skip(1), tree.rows().into_iter().map(line));
        },
    );
}

fn substituted(tree: &Tree, pairs: &[(&str, &Tree)]) -> Tree {
    match tree {
        Tree::Apply(op, operands) => apply(op, operands.iter().map(|operand| substituted(operand, pairs))),
        _ => pairs.iter().find(|(name, _)| *name == tree.to_string()).map_or(tree, |(_, new)| new).clone(),
    }
}

#[test]
fn subst_and_eval_replace_atoms_all_at_once() {
    for_all(200, (formulas(4, 4), formulas(3, 2), formulas(3, 2)), |ponens, (tree, a, b)| {
        let result = ponens.text(&format!("subst {tree} with a := {a}, b := {b}"));
        assert_eq!(parse(&result), substituted(&tree, &[("a", &a), ("b", &b)]));
        let rest = ponens.text(&format!("eval {tree} with a := true, ~b"));
        assert!(
            parse(&rest)
                .is_equivalent(&substituted(&tree, &[("a", &Tree::Constant(true)), ("b", &Tree::Constant(false))]))
        );
        assert!(
            matches!(parse(&rest), Tree::Constant(_)) || !rest.contains("true") && !rest.contains("false"),
            "{rest}"
        );
    });
}

fn is_nnf(tree: &Tree) -> bool {
    let (op, operands) = tree.parts();
    tree.is_literal() || ["", "&", "|"].contains(&op) && operands.iter().all(is_nnf)
}

#[test]
fn normal_forms_are_equivalent_and_tidy() {
    for_all(200, formulas(5, 4), |ponens, tree| {
        assert_eq!(ponens.answer(&format!("nnf? {tree}")), is_nnf(&tree));
        for (form, outer) in [("nnf", ""), ("cnf", "&"), ("dnf", "|")] {
            let result = parse(&ponens.text(&format!("{form} {tree}")));
            assert!(is_nnf(&result) && result.is_equivalent(&tree), "{form} gave {result}");
            assert_eq!(ponens.answer(&format!("{form}? {result}")), true);
            let groups = if outer.is_empty() { vec![] } else { result.groups(outer) };
            assert!(
                groups.iter().all(|group| group.iter().flat_map(Tree::atoms).is_sorted_by(|a, b| a < b)),
                "{result}"
            );
            let subsumes = |pair: Vec<&Vec<Tree>>| pair[0].iter().all(|literal| pair[1].contains(literal));
            assert!(!groups.iter().permutations(2).any(subsumes), "{result}");
        }
    });
}

/// The occurrences of `a`. A sign is 1 for positive, -1 for negative and 0 for both.
fn occurrences(tree: &Tree, position: &[usize], sign: i8) -> Vec<Value> {
    if *tree == Tree::Atom("a".into()) {
        return vec![json!({"position": position, "polarity": (["n", "pn", "p"][(sign + 1) as usize])})];
    }
    let (op, operands) = tree.parts();
    let factor = |index| match op.split(' ').next().unwrap() {
        "~" | "nand" | "nor" | "atmost" => -1,
        "==>" if index == 1 => -1,
        "<==>" | "xor" | "exactly" => 0,
        _ => 1,
    };
    operands
        .iter()
        .zip(1..)
        .flat_map(|(operand, index)| occurrences(operand, &[position, &[index]].concat(), sign * factor(index)))
        .collect()
}

#[test]
fn polarities_follow_the_rules() {
    for_all(200, formulas(3, 4), |ponens, tree| {
        let wanted = occurrences(&tree, &[], 1);
        assert_eq!(ponens.answer(&format!("polarities a, {tree}")), json!(wanted));
        let each = ponens.answer(&format!("polarities* a, [{tree}, b, {tree}]"));
        assert_eq!(
            each.as_array().unwrap().iter().map(|entry| &entry["occurrences"]).collect_vec(),
            Vec::from_iter((!wanted.is_empty()).then_some(&json!(wanted)))
        );
    });
}
