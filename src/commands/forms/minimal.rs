//! Smallest forms, prime implicants and Karnaugh maps.

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Group, Kmap, Role, phrase};
use crate::error::{Error, Result};
use crate::formula::{Id, Literal};
use crate::interpreter::{BOARD_FORMATS, Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::logic::{Circuit, Form};
use crate::minimal::{self, Minimal};
use crate::solver::Problem;
use crate::syntax::{Argument, Context, Grammar, Value};

const CNF: Opt = Opt { name: "cnf", takes: Takes::Nothing, help: "a CNF in place of a DNF" };
const DONT_CARE: Opt =
    Opt { name: "dont-care", takes: Takes::Value("G"), help: "where G is true, either value will do" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "minimize",
        aliases: &["minimise"],
        options: &[CNF, DONT_CARE],
        formats: FORMULA_FORMATS,
        summary: "A smallest DNF: the fewest terms, and then the fewest literals.",
        example: "minimize a & b | a & ~b & c | ~a & c\nminimize a & b --dont-care a & ~b",
        run: minimize,
        ..Command::PLAIN
    },
    Command {
        name: "primes",
        options: &[LIMIT],
        formats: FORMULA_FORMATS,
        summary: "The prime implicants: the terms that imply F and have no literal to spare.",
        example: "primes a & b | ~a & c",
        run: primes,
        ..Command::PLAIN
    },
    Command {
        name: "kmap",
        options: &[CNF, DONT_CARE],
        formats: BOARD_FORMATS,
        summary: "The Karnaugh map of 2 to 6 atoms, with the groups of a minimal cover.",
        example: "kmap a & b | ~a & c",
        run: kmap,
        ..Command::PLAIN
    },
];

/// The formula over its own atoms and those of `--dont-care`, that option's formula, and the form asked for.
fn request(call: &mut Call) -> Result<(Problem, Id, Form)> {
    let root = call.formula(0)?;
    let regions = call.option_arguments(&DONT_CARE, Grammar::Formulas)?.unwrap_or_default();
    let regions: Vec<Id> = regions.iter().map(|region| region.formula(&mut call.context)).try_collect()?;
    let dont_care = call.context.formulas.or(&regions);
    Ok((
        Problem { root, atoms: call.atoms(&[root, dont_care]) },
        dont_care,
        if call.has(&CNF) { Form::Cnf } else { Form::Dnf },
    ))
}

fn checked_minimum(context: &mut Context, problem: &Problem, dont_care: Id, form: Form) -> Result<Minimal> {
    let minimal = minimal::minimize(context.formulas, context.budget, problem, dont_care, form)?;
    if !minimal.exact {
        context.notes.push("no part of this can be left out, but it is not proved minimal".into());
    }
    Ok(minimal)
}

/// The function `minimize(F)`.
pub fn minimize_function(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let root = arguments[0].formula(context)?;
    let problem = Problem::new(context.formulas, root);
    Ok(Value::Formula(checked_minimum(context, &problem, Id::FALSE, Form::Dnf)?.formula))
}

fn minimize(call: &mut Call) -> Result<Answer> {
    let (problem, dont_care, form) = request(call)?;
    let minimal = checked_minimum(&mut call.context, &problem, dont_care, form)?;
    Ok(Answer::formula(minimal.formula).field("exact", minimal.exact))
}

fn primes(call: &mut Call) -> Result<Answer> {
    let problem = call.problem()?;
    let primes = minimal::primes(call.context.formulas, call.context.budget, &problem)?;
    let none = primes.is_empty().then_some("no prime implicants");
    Ok(Answer::new(Data::list(primes.iter().copied())).block(Block::Formulas(primes)).lines(none))
}

fn kmap(call: &mut Call) -> Result<Answer> {
    let (problem, dont_care, form) = request(call)?;
    let n = problem.atoms.len();
    if !(2..=6).contains(&n) {
        let error = Error::usage(format!("a Karnaugh map has 2 to 6 atoms, but this formula has {n}"));
        return Err(error.with_hint("`minimize` and `table` take any number"));
    }
    let Minimal { formula, cubes, .. } = checked_minimum(&mut call.context, &problem, dont_care, form)?;
    let formulas = &*call.context.formulas;
    let mut circuit = Circuit::new(formulas, &[problem.root, dont_care], &problem.atoms);
    let mut map = Kmap { atoms: problem.atoms.clone(), cells: Vec::new(), groups: Vec::new() };
    let valuations = (0..1 << n).map(|cell| map.valuation(cell)).collect_vec();
    for valuation in &valuations {
        circuit.holds(valuation.iter().map(|literal| literal.value));
        map.cells.extend(
            circuit
                .outputs()
                .map(|word| word & 1 == 1)
                .next_tuple()
                .map(|(value, free): (bool, bool)| (!free).then_some(value)),
        );
    }
    // Groups take the case of letters that the atoms do not.
    let capitals = problem.atoms.iter().any(|&atom| formulas.name(atom).starts_with(char::is_uppercase));
    let letters = if capitals { ('a'..='z').chain('A'..='Z') } else { ('A'..='Z').chain('a'..='z') };
    let terms = if cubes.len() == 1 { std::slice::from_ref(&formula) } else { formulas.children(formula) };
    for ((cube, &term), letter) in cubes.iter().zip(terms).zip(letters) {
        let is_inside = |valuation: &Vec<Literal>| cube.iter().all(|literal| valuation.contains(literal));
        map.groups.push(Group { letter, term, cells: valuations.iter().positions(is_inside).collect() });
    }
    let groups = Data::list(map.groups.iter().map(|group| group.term));
    let result = phrase![Role::Heading.says(format!("minimal {}: ", form.name())), formula];
    Ok(Answer::new(formula).field("groups", groups).block(Block::Kmap(map)).line(result))
}
