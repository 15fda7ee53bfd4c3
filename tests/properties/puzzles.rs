//! Cardinality, cores, forced literals and colourings agree with brute force.

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::oracle::{apply, formulas, parse};
use crate::ponens::for_all;

#[test]
fn every_encoding_of_cardinality_counts_right_under_both_signs() {
    let bounds = prop::sample::select(&["exactly", "atmost", "atleast"]);
    for_all(300, (bounds, 0..45usize, prop::collection::vec(any::<bool>(), 1..70)), |ponens, (bound, k, values)| {
        let trues = values.iter().filter(|&&value| value).count();
        // Half of the cases lie right at the bound.
        let k = if k % 2 == 0 { (trues + k / 2 % 3).saturating_sub(1) } else { k };
        let holds = [("exactly", trues == k), ("atmost", trues <= k), ("atleast", trues >= k)].contains(&(bound, true));
        let fixed =
            values.iter().zip(1..).map(|(&value, i)| format!("{}P({i})", if value { "" } else { "~" })).join(" & ");
        let constraint = format!("({bound} {k} of i in 1..{}: P(i))", values.len());
        assert_eq!(ponens.answer(&format!("sat? {fixed} & {constraint} --engine cdcl")), holds);
        assert_eq!(
            ponens.answer(&format!("allsat {fixed} & ~{constraint}")).as_array().unwrap().len(),
            usize::from(!holds)
        );
    });
}

#[test]
fn counting_by_arithmetic_agrees_with_the_table() {
    for_all(150, formulas(8, 4), |ponens, tree| {
        // Half of the valuations of an odd number of atoms have more true than false.
        let count = ponens.text(&format!("count {tree} & atleast 21 of i in 1..41: z(i)"));
        assert_eq!(count, (tree.models().len() << 40).to_string());
    });
}

#[test]
fn a_core_is_unsatisfiable_and_minimal() {
    for_all(200, prop::collection::vec(formulas(4, 2), 1..9), |ponens, members| {
        let answer = ponens.answer(&format!("core [{}]", members.iter().join(", ")));
        assert_eq!(answer.is_null(), !apply("&", members.clone()).models().is_empty());
        if let Value::Array(core) = answer {
            let core = core.iter().map(|member| parse(member.as_str().unwrap())).collect_vec();
            assert!(core.iter().map(|member| members.iter().position(|other| other == member).unwrap()).is_sorted());
            assert!(apply("&", core.clone()).models().is_empty());
            assert!(
                core.iter().cloned().combinations(core.len() - 1).all(|fewer| !apply("&", fewer).models().is_empty())
            );
        }
    });
}

#[test]
fn forced_literals_are_those_of_every_model() {
    for_all(200, formulas(5, 4), |ponens, tree| {
        let models = tree.models();
        let literal = |atom: String| {
            let value = models.iter().map(|model| &model[&atom]).all_equal_value().ok()?;
            Some(if value == true { atom } else { format!("~{atom}") })
        };
        let wanted = (!models.is_empty()).then(|| tree.atoms().into_iter().filter_map(literal).collect_vec());
        assert_eq!(ponens.answer(&format!("forced {tree}")), json!(wanted));
    });
}

#[test]
fn colourings_agree_with_brute_force() {
    for_all(100, prop::collection::vec((0..7usize, 0..7usize), 1..22), |ponens, edges| {
        let graph = format!(
            "[{}]",
            (0..7).map(|node| format!("[{node}]")).chain(edges.iter().map(|(a, b)| format!("[{a},{b}]"))).join(",")
        );
        let is_proper = |colours: &[usize]| edges.iter().all(|&(a, b)| a == b || colours[a] != colours[b]);
        let colourings =
            |k| std::iter::repeat_n(0..k, 7).multi_cartesian_product().filter(|colours| is_proper(colours));
        let least = (1..).find(|&k| colourings(k).next().is_some()).unwrap();
        assert_eq!(ponens.answer(&format!("chromatic {graph}")), least);
        assert_eq!(ponens.answer(&format!("color {graph}, {}", least - 1)), Value::Null);
        let colours = ponens.answer(&format!("color {graph}, {least}"));
        assert!(is_proper(
            &colours.as_object().unwrap().values().map(|colour| colour.as_u64().unwrap() as usize).collect_vec()
        ));
        assert_eq!(ponens.text(&format!("count coloring({graph}, 3)")), colourings(3).count().to_string());
    });
}
