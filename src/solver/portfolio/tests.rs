use std::num::NonZeroUsize;
use std::sync::Arc;

use super::*;
use crate::cnf::Var;
use crate::error::ErrorKind;
use crate::random::Random;
use crate::solver::engine::{Cdcl, Workload};
use crate::solver::oracle::{models, random_clause, random_cnf, samples};

const COMPLETE: [Method; 5] = [
    Method::BuiltIn(Workload::SearchFirst),
    Method::BuiltIn(Workload::SimplifyFirst),
    Method::BuiltIn(Workload::RareRestarts),
    Method::Teaching,
    Method::LookAhead,
];

/// Whether these methods find a model, which is checked, as is a refutation if that is wanted.
fn has_model(cnf: &Cnf, methods: &[Method], wants_proof: bool) -> Result<bool> {
    let (budget, given) = (Budget::default().cancellable(), Arc::new(cnf.clone()));
    let evidence = wants_proof.then_some(Evidence { given: &given, draft: None });
    let reduction = Reduction::new(cnf, &budget)?;
    let finding = match &reduction.remainder {
        Some(cnf) => Task { cnf, reduction: &reduction, evidence }.run(methods, &budget)?,
        None => solve_remainder(&reduction, evidence, &budget)?,
    };
    let Finding::Model(model) = finding else { return Ok(false) };
    assert!(cnf.is_true_in(&reduction.extend(cnf, model)), "{methods:?} on {cnf:?}");
    Ok(true)
}

fn each_method_gives(wanted: bool, cnf: &Cnf) {
    for method in COMPLETE {
        assert_eq!(has_model(cnf, &[method], method.can_prove()).unwrap(), wanted, "{method:?} on {cnf:?}");
    }
    assert_eq!(has_model(cnf, &[Method::LookAhead], false).unwrap(), wanted, "{cnf:?}");
    assert!(!wanted || has_model(cnf, &[Method::Walk], false).unwrap());
}

/// Clauses near the threshold, with a few units that shorten and renumber them.
fn harder(random: &mut Random, variables: usize, length: usize, clauses: usize) -> Cnf {
    let mut cnf = random_cnf(random, variables, clauses, length..=length);
    for length in [1, 1, 2, 2] {
        cnf.add(random_clause(random, &cnf, length));
    }
    cnf
}

#[test]
fn each_method_agrees_with_the_oracle_and_proves_its_refutations() {
    for cnf in samples(400) {
        each_method_gives(!models(&cnf).is_empty(), &cnf);
    }
}

#[test]
fn each_method_agrees_with_the_others_where_there_is_real_search() {
    let (mut random, mut refuted) = (Random(6), 0);
    for (variables, length, clauses) in [(60, 3, 245), (32, 4, 310), (22, 5, 480), (14, 7, 1800)].repeat(10) {
        let cnf = harder(&mut random, variables, length, clauses);
        let wanted = Cdcl::new(&cnf, &Budget::default()).unwrap().solve(&[]).unwrap().is_some();
        each_method_gives(wanted, &cnf);
        refuted += usize::from(!wanted);
    }
    assert!((8..=32).contains(&refuted), "{refuted}");
}

#[test]
fn a_proof_survives_the_pauses_between_turns() {
    let mut random = Random(7);
    for (method, variables) in COMPLETE.into_iter().zip([170, 170, 170, 90, 190]) {
        let cnf = harder(&mut random, variables, 3, 47 * variables / 10);
        assert!(!has_model(&cnf, &[method, Method::Walk], method.can_prove()).unwrap(), "{method:?}");
    }
}

#[test]
fn a_refutation_of_other_clauses_is_refused() {
    let (mut random, budget) = (Random(8), Budget::default());
    let cnf = random_cnf(&mut random, 40, 300, 3..=3);
    let reduction = Reduction::new(&cnf, &budget).unwrap();
    let given = Arc::new(random_cnf(&mut random, 40, 300, 3..=3));
    let evidence = Some(Evidence { given: &given, draft: None });
    for method in COMPLETE.into_iter().filter(|method| method.can_prove()) {
        let task = Task { cnf: reduction.remainder.as_ref().unwrap(), reduction: &reduction, evidence };
        let error = task.run(&[method], &budget.cancellable()).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Solver, "{method:?}");
    }
}

#[test]
fn any_number_of_threads_gives_a_checked_verdict() {
    let mut random = Random(9);
    let larger = (0..20).map(|number| random_cnf(&mut random, 80, 300 - number % 2 * 130, 3 - number % 2..=3));
    for cnf in samples(60).chain(larger).map(Arc::new) {
        let wanted = has_model(&cnf, &COMPLETE[..1], false).unwrap();
        for threads in 1..=4 {
            match solve(&cnf, Some(Evidence { given: &cnf, draft: None }), &Budget::on_threads(threads)).unwrap() {
                Finding::Model(model) => assert!(cnf.is_true_in(&model), "{cnf:?}"),
                Finding::Refuted(_) => assert!(!wanted, "{cnf:?}"),
            }
            assert!(plan(&cnf, NonZeroUsize::new(threads).unwrap(), true).len() <= threads);
        }
    }
}

#[test]
fn look_ahead_is_for_clauses_with_no_structure() {
    let mut random = Random(10);
    assert!(suits_look_ahead(&random_cnf(&mut random, 200, 850, 3..=3)));
    assert!(!suits_look_ahead(&random_cnf(&mut random, 200, 850, 2..=3)));
    assert!(!suits_look_ahead(&random_cnf(&mut random, 200, 850, 3..=8)));
    let mut parities = Cnf::new(102);
    for first in 0..100 {
        for [a, b] in [[false, false], [false, true], [true, false], [true, true]] {
            parities.add([a, b, a == b].into_iter().zip(first..).map(|(value, index)| Var::new(index).is(value)));
        }
    }
    assert!(!suits_look_ahead(&parities));
}
