//! `Formula`, against a naive evaluator that is written on its view.

use std::collections::{BTreeMap, HashSet};
use std::panic::{RefUnwindSafe, UnwindSafe};

use itertools::Itertools;
use ponens::{Error, Formula, View};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

type Model = BTreeMap<String, bool>;

fn formulas() -> impl Strategy<Value = Formula> {
    let names = prop::sample::select(&["p", "q", "P(1)", "a b", "cnf(p)", "not"]);
    let leaves = prop_oneof![8 => names.prop_map(Formula::atom), 1 => any::<bool>().prop_map(Formula::from)];
    leaves.prop_recursive(4, 24, 3, |inner| {
        (0..13, inner.clone(), inner.clone(), prop::collection::vec(inner, 0..4), 0..3u32).prop_map(
            |(op, a, b, list, k)| match op {
                0 => !a,
                1 => a & b,
                2 => &a | &b,
                3 => a ^ &b,
                4 => a.implies(b),
                5 => a.iff(b),
                6 => a.nand(b),
                7 => a.nor(b),
                8 => Formula::all(list),
                9 => Formula::any(&list),
                10 => Formula::exactly(k, list),
                11 => Formula::at_most(k, list),
                _ => Formula::at_least(k, list),
            },
        )
    })
}

fn value(formula: &Formula, model: &Model) -> bool {
    let of = |operand: Formula| value(&operand, model);
    let trues = |operands: Vec<Formula>| operands.into_iter().map(of).map(u32::from).sum::<u32>();
    match formula.view() {
        View::Constant(value) => value,
        View::Atom(name) => model[name],
        View::Not(a) => !of(a),
        View::And(operands) => operands.into_iter().all(of),
        View::Or(operands) => operands.into_iter().any(of),
        View::Xor(operands) => trues(operands) % 2 == 1,
        View::Nand(a, b) => !(of(a) && of(b)),
        View::Nor(a, b) => !(of(a) || of(b)),
        View::Implies(a, b) => !of(a) || of(b),
        View::Iff(a, b) => of(a) == of(b),
        View::Exactly(k, operands) => trues(operands) == k,
        View::AtMost(k, operands) => trues(operands) <= k,
        View::AtLeast(k, operands) => trues(operands) >= k,
        other => panic!("{other:?}"),
    }
}

/// Every valuation of a formula's atoms, in table order.
fn rows(formula: &Formula) -> Vec<Model> {
    let choices = formula.atoms().into_iter().map(|atom| [(atom.clone(), true), (atom, false)]);
    choices.multi_cartesian_product().map(Model::from_iter).collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_built_parses_back_as_an_equal_formula(formula in formulas(), other in formulas()) {
        let parsed: Formula = formula.to_string().parse().unwrap();
        prop_assert_eq!(HashSet::from([&parsed, &formula]).len(), 1);
        prop_assert_eq!(formula == other, formula.to_string() == other.to_string());
        prop_assert!(formula.atoms().iter().all(|name| Formula::atom(name).view() == View::Atom(name)));
    }

    #[test]
    fn models_and_values_are_the_naive_ones(formula in formulas()) {
        let models = rows(&formula).into_iter().filter(|row| value(&formula, row)).collect_vec();
        prop_assert!(rows(&formula).iter().all(|row| formula.eval(|atom| row[atom]) == models.contains(row)));
        prop_assert_eq!(formula.model().unwrap(), models.first().cloned());
        prop_assert_eq!(formula.count().unwrap(), models.len().to_string());
        prop_assert_eq!(formula.models().map(Result::unwrap).collect_vec(), models);
    }

    #[test]
    fn equivalence_is_agreement_in_every_row(formula in formulas(), other in formulas()) {
        let agree = rows(&(&formula & &other)).iter().all(|row| value(&formula, row) == value(&other, row));
        prop_assert_eq!(formula.is_equivalent(&other).unwrap(), agree);
        prop_assert!(formula.is_equivalent(&formula.nnf().unwrap()).unwrap());
    }
}

#[test]
fn operators_make_what_is_typed() {
    let [p, q, r] = ["p", "q", "r"].map(Formula::atom);
    for (built, typed) in [
        (&p & &q & &r, "p & q & r"),
        (&p & (&q & &r), "p & (q & r)"),
        (!&p | &q & true, "~p | q & true"),
        (&p ^ &q ^ &r, "p xor q xor r"),
        (p.implies(q.iff(&r)), "p -> (q <-> r)"),
    ] {
        assert_eq!(built, typed.parse().unwrap());
    }
}

#[test]
fn long_deep_and_shared_formulas_cost_their_size() {
    let atom = |number: usize| Formula::atom(&format!("x{number}"));
    let mut long = (1..50_000).fold(atom(0), |all, number| all & atom(number));
    for number in 50_000..100_000 {
        long &= atom(number);
    }
    assert_eq!((long.operands().count(), long.count().unwrap()), (100_000, "1".into()));
    let deep = (0..300_000).fold(atom(0), |inner, _| !inner);
    assert!(deep.eval(|_| true) && deep.to_string().len() == 300_002);
    let doubled = || (0..200).fold(atom(0), |half, _| half.iff(&half));
    assert!(doubled() == doubled() && doubled().is_tautology().unwrap());
}

#[test]
fn declared_atoms_count_in_a_formula_and_in_what_is_built_of_it() {
    let formula: Formula = "random-cnf(5, 0, 1)".parse().unwrap();
    assert_eq!((formula.count().unwrap(), (&formula & Formula::atom("p")).atoms().len()), ("32".into(), 6));
    assert_ne!(formula, formula.to_string().parse().unwrap());
}

#[test]
fn a_text_that_is_not_one_formula_is_refused_at_its_place() {
    for (text, span, start) in
        [("", 0..0, "expected a formula"), ("p, q", 3..4, "expected one"), ("p --x", 4..5, "a formula has no")]
    {
        let error = text.parse::<Formula>().unwrap_err();
        assert!(error.span() == Some(span) && error.to_string().starts_with(start), "{error:?}");
    }
}

#[test]
fn formulas_and_errors_can_go_between_threads() {
    fn shared<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone>(value: T) -> T {
        value
    }
    let error: Error = shared("p &".parse::<Formula>()).unwrap_err();
    assert_eq!(
        (error.to_string(), error.span(), error.hint()),
        ("expected a formula after `&`".into(), Some(3..3), None)
    );
}
