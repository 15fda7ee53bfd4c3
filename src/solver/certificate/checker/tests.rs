use itertools::Itertools;

use super::*;
use crate::error::ErrorKind;
use crate::random::Random;
use crate::solver::oracle::{models, random_clause, samples};

fn clause(numbers: &[i32]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::from_dimacs(number)).collect()
}

fn hints(numbers: &[i64]) -> Vec<Hint> {
    let hint = |&number: &i64| if number < 0 { Hint::Case } else { Hint::Unit }(ClauseNumber(number.unsigned_abs()));
    numbers.iter().map(hint).collect()
}

fn checker(clauses: &[&[i32]]) -> Checker {
    let mut cnf = Cnf::new(3);
    for numbers in clauses {
        cnf.add(clause(numbers));
    }
    Checker::new(cnf.into(), &Budget::default()).unwrap()
}

fn accepts(checker: &mut Checker, literals: &[i32], numbers: &[i64]) -> bool {
    checker.add(&clause(literals), &hints(numbers), &Budget::default()).is_ok()
}

const SQUARE: &[&[i32]] = &[&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];

#[test]
fn a_refutation_is_accepted_and_each_mutation_of_its_steps_is_refused() {
    let mut checker = checker(SQUARE);
    let wrong: [(&[i32], &[i64]); 8] = [
        (&[-1], &[1, 2]),
        (&[2], &[1, 2]),
        (&[], &[1, 2]),
        (&[1], &[1]),
        (&[1], &[]),
        (&[1], &[1, 3]),
        (&[1], &[1, 5]),
        (&[1], &[0, 2]),
    ];
    for (literals, numbers) in wrong {
        assert!(!accepts(&mut checker, literals, numbers), "{literals:?} by {numbers:?}");
    }
    assert!(accepts(&mut checker, &[1], &[1, 2]));
    for numbers in [&[3, 5, 4][..], &[5, 3], &[3, 4], &[5, 3, 3], &[5, -3, 4], &[6]] {
        assert!(!accepts(&mut checker, &[], numbers), "{numbers:?}");
    }
    assert!(!checker.is_refuted());
    assert!(accepts(&mut checker, &[], &[5, 3, 4]) && checker.is_refuted());
}

#[test]
fn a_deleted_clause_cannot_be_cited_or_deleted_again() {
    let mut checker = checker(SQUARE);
    assert!(accepts(&mut checker, &[1], &[1, 2]));
    for number in [2, 5].map(ClauseNumber) {
        checker.delete(number).unwrap();
        assert!(checker.delete(number).is_err());
    }
    assert!(!accepts(&mut checker, &[1], &[1, 2]) && !accepts(&mut checker, &[], &[5, 3, 4]));
}

#[test]
fn a_new_variable_can_be_defined_only_with_every_case() {
    let mut checker = checker(&[&[1, 2, 3]]);
    assert!(accepts(&mut checker, &[4, 1], &[]) && accepts(&mut checker, &[4, 2], &[]));
    for numbers in [&[][..], &[-2], &[-3], &[-2, -2], &[-1, -2]] {
        assert!(!accepts(&mut checker, &[-4, -1, -2], numbers), "{numbers:?}");
    }
    assert!(!accepts(&mut checker, &[-4, -1], &[-2, -3]) && !accepts(&mut checker, &[-1, -4, -2], &[-2, -3]));
    assert!(accepts(&mut checker, &[-4, -1, -2], &[-2, -3]));
}

#[test]
fn no_steps_at_all_take_the_last_model_away() {
    let (mut random, budget, mut by_cases) = (Random(5), Budget::default(), 0);
    for cnf in samples(600).filter(|cnf| cnf.variables() <= 5 && !models(cnf).is_empty()) {
        let mut checker = Checker::new(cnf.clone().into(), &budget).unwrap();
        let wider = Cnf::new(cnf.variables() + 1);
        let alive = |checker: &Checker| {
            let numbers = (1..=checker.last().0).map(ClauseNumber);
            numbers.filter_map(|number| Some((number, checker.clause(number).ok()?.to_vec()))).collect_vec()
        };
        for _ in 0..150 {
            let (before, length) = (alive(&checker), random.below(4));
            let added = random_clause(&mut random, &wider, length);
            let any = |random: &mut Random| ClauseNumber(random.below(checker.last().0 as usize + 2) as u64);
            let mut cited = (0..random.below(3)).map(|_| Hint::Unit(any(&mut random))).collect_vec();
            for (number, other) in &before {
                if added.first().is_some_and(|&pivot| other.contains(&!pivot)) && random.chance(0.9) {
                    cited.push(Hint::Case(*number));
                    cited.extend((0..random.below(2)).map(|_| Hint::Unit(any(&mut random))));
                }
            }
            let doomed = any(&mut random);
            if checker.add(&added, &cited, &budget).is_err() {
                if random.chance(0.1) {
                    checker.delete(doomed).ok();
                }
                continue;
            }
            let mut after = wider.clone();
            for (_, clause) in before {
                after.add(clause);
            }
            let kept = models(&after).iter().map(|model| added.iter().any(|lit| lit.is_true_in(model))).collect_vec();
            assert!(kept.contains(&true), "{added:?} by {cited:?} after {after:?}");
            by_cases += usize::from(kept.contains(&false));
        }
    }
    assert!(by_cases > 300, "{by_cases}");
}

#[test]
fn it_obeys_the_budget() {
    let (mut checker, budget) = (checker(SQUARE), Budget::default().cancellable());
    budget.cancel();
    let error = (0..1000).find_map(|_| checker.add(&clause(&[1]), &hints(&[1, 2]), &budget).err());
    assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Interrupted));
}
