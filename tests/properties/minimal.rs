//! Steps, simplification, primes, minimal forms and decision diagrams agree with brute force.

use std::collections::HashMap;

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::{Row, Tree, apply, formulas, parse};
use crate::ponens::for_all;

#[test]
fn each_step_is_an_equivalence_and_the_last_is_the_answer() {
    for_all(120, formulas(4, 3), |ponens, tree| {
        for command in ["nnf", "cnf", "dnf", "simplify"] {
            let (plain, reply) =
                (ponens.text(&format!("{command} {tree}")), ponens.reply(&format!("{command} {tree} --steps")));
            if reply["error"]["kind"] == "limit" {
                continue;
            }
            let steps = reply["steps"].as_array().unwrap().iter().map(|step| parse(step["formula"].as_str().unwrap()));
            let lines = std::iter::once(tree.clone()).chain(steps).collect_vec();
            assert!(
                lines.iter().tuple_windows().all(|(before, after)| before != after && before.is_equivalent(after)),
                "{reply}"
            );
            assert_eq!((lines.last(), &reply["answer"]), (Some(&parse(&plain)), &Value::from(plain)));
        }
    });
}

#[test]
fn simplifying_twice_changes_nothing() {
    for_all(300, formulas(3, 5), |ponens, tree| {
        let once = ponens.text(&format!("simplify {tree}"));
        assert!(parse(&once).is_equivalent(&tree));
        assert_eq!(ponens.text(&format!("simplify {once}")), once);
    });
}

const ATOMS: [&str; 4] = ["a", "b", "c", "d"];

fn all_rows() -> Vec<Row> {
    apply("&", ATOMS.map(parse)).rows()
}

/// A bit for each row in which the formula is true.
fn mask(tree: &Tree) -> u16 {
    all_rows().iter().enumerate().map(|(index, row)| u16::from(tree.value(row)) << index).sum()
}

fn from_mask(rows: u16) -> Tree {
    let literal = |(atom, value): (&String, &Value)| if value == true { parse(atom) } else { parse(atom).not() };
    let terms = all_rows()
        .into_iter()
        .enumerate()
        .filter(|(index, _)| rows >> index & 1 == 1)
        .map(|(_, row)| apply("&", row.iter().map(literal)));
    apply("|", terms.chain([parse("a & b & c & d & false"), Tree::Constant(false)]))
}

/// The rows and the number of literals of every term.
fn all_terms() -> Vec<(u16, usize)> {
    let choices =
        ATOMS.map(|atom| [None, Some(parse(atom)), Some(parse(atom).not())]).into_iter().multi_cartesian_product();
    choices.map(|term| (mask(&apply("&", term.iter().flatten().cloned())), term.iter().flatten().count())).collect()
}

/// The fewest terms, and then literals, that cover `needed`.
fn least(needed: u16, terms: &[(u16, usize)], known: &mut HashMap<u16, (usize, usize)>) -> (usize, usize) {
    if needed != 0 && !known.contains_key(&needed) {
        let covering = terms.iter().filter(|(rows, _)| rows >> needed.trailing_zeros() & 1 == 1);
        let best = covering
            .map(|&(rows, size)| (least(needed & !rows, terms, known), size))
            .map(|((count, literals), size)| (count + 1, literals + size))
            .min();
        known.insert(needed, best.unwrap());
    }
    known.get(&needed).copied().unwrap_or((0, 0))
}

#[test]
fn minimize_and_primes_agree_with_brute_force() {
    let terms = all_terms();
    for_all(150, any::<[u16; 3]>(), |ponens, [on, x, y]| {
        let (tree, free) = (from_mask(on), if x % 2 == 0 { x & y } else { 0 });
        for (option, outer, target) in [("", "|", on), ("--cnf", "&", !on)] {
            let reply = ponens.ask(&format!("minimize {tree} --dont-care {} {option}", from_mask(free)));
            let result = parse(reply["answer"].as_str().unwrap());
            let allowed = terms.iter().copied().filter(|(rows, _)| rows & !(target | free) == 0).collect_vec();
            assert!(reply["exact"] == true && (mask(&result) ^ on) & !free == 0);
            assert_eq!(
                (result.groups(outer).len(), result.groups(outer).concat().len()),
                least(target & !free, &allowed, &mut HashMap::new())
            );
        }
        let implicants = terms.iter().map(|&(rows, _)| rows).filter(|rows| rows & !on == 0).collect_vec();
        let wanted = implicants
            .iter()
            .copied()
            .filter(|&rows| implicants.iter().all(|&other| other == rows || other & rows != rows));
        let primes = ponens.answer(&format!("primes {tree}"));
        itertools::assert_equal(
            primes.as_array().unwrap().iter().map(|prime| mask(&parse(prime.as_str().unwrap()))).sorted(),
            wanted.sorted(),
        );
    });
}

#[test]
fn many_atoms_need_no_table_and_give_the_same_minimum() {
    for_all(40, any::<u16>(), |ponens, on| {
        let small = parse(&ponens.text(&format!("minimize {}", from_mask(on)))).groups("|");
        let reply = ponens.ask(&format!("minimize {} & forall i in 1..36: z{}", from_mask(on), "(i)"));
        let large = parse(
            &reply["answer"]
                .as_str()
                .unwrap()
                .replace("z(", "z")
                .replace(|c: char| c.is_ascii_digit(), "0")
                .replace("0)", "0"),
        )
        .groups("|");
        assert_eq!(
            (large.len(), large.concat().len(), &reply["exact"]),
            (small.len(), small.concat().len() + 36 * small.len(), &Value::Bool(true))
        );
    });
}

#[test]
fn a_decision_diagram_is_right_and_reduced() {
    for_all(150, formulas(5, 4), |ponens, tree| {
        let bdd = ponens.answer(&format!("bdd {tree}"));
        let nodes = bdd["nodes"].as_array().unwrap();
        assert!(nodes.iter().all_unique() && nodes.iter().all(|node| node["true"] != node["false"]));
        for row in tree.rows() {
            let next = |at: &&Value| {
                at.as_u64()
                    .map(|number| &nodes[number as usize - 1])
                    .map(|node| &node[row[node["atom"].as_str().unwrap()].to_string()])
            };
            assert_eq!(std::iter::successors(Some(&bdd["root"]), next).last().unwrap(), tree.value(&row));
        }
    });
}
