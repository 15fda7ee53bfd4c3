//! The built-in functions, which give formulas and graphs.

use crate::error::{Error, Result};
use crate::formula::Id;
use crate::logic::{Form, Steps, normal_form, simplify};
use crate::puzzles;
use crate::random::Random;
use crate::syntax::{Argument, Context, Declaration, Value};
use crate::words::counted;

pub struct Function {
    pub name: &'static str,
    /// The parameters' names.
    pub parameters: &'static [&'static str],
    run: fn(&mut Context, &[Argument]) -> Result<Value>,
}

pub const FUNCTIONS: &[Function] = &[
    Function { name: "nnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Nnf) },
    Function { name: "cnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Cnf) },
    Function { name: "dnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Dnf) },
    Function {
        name: "simplify",
        parameters: &["F"],
        run: |context, arguments| {
            let root = arguments[0].formula(context)?;
            simplify(context.formulas, context.budget, root, &mut Steps::unwatched()).map(Value::Formula)
        },
    },
    Function { name: "minimize", parameters: &["F"], run: super::minimal::minimize_function },
    Function { name: "read", parameters: &["\"file\""], run: super::reading::read },
    Function {
        name: "if-chain",
        parameters: &["n"],
        run: |context, arguments| {
            puzzles::if_chain(context.formulas, context.budget, arguments[0].size(1)?).map(Value::Formula)
        },
    },
    Function {
        name: "pigeonhole",
        parameters: &["n"],
        run: |context, arguments| {
            list(puzzles::pigeonhole(context.formulas, context.budget, arguments[0].size(0)?)?, context)
        },
    },
    Function {
        name: "queens",
        parameters: &["n"],
        run: |context, arguments| {
            list(puzzles::queens(context.formulas, context.budget, arguments[0].size(1)?)?, context)
        },
    },
    Function { name: "sudoku", parameters: &["\"cells\""], run: sudoku },
    Function { name: "coloring", parameters: &["G", "k"], run: coloring },
    Function { name: "random-cnf", parameters: &["atoms", "clauses", "seed"], run: random_cnf },
    Function { name: "random-graph", parameters: &["n", "p", "seed"], run: random_graph },
    Function {
        name: "random-edges",
        parameters: &["n", "m", "seed"],
        run: |context, arguments| {
            let graph = puzzles::random_edges(
                context.budget,
                arguments[0].size(0)?,
                arguments[1].size(0)?,
                seeded(&arguments[2])?,
            )?;
            Ok(Value::Graph(graph.into()))
        },
    },
];

impl Function {
    pub fn synopsis(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

pub fn call(context: &mut Context, name: &str, arguments: &[Argument]) -> Result<Value> {
    let function = FUNCTIONS.iter().find(|function| function.name == name);
    let function = function.ok_or_else(|| Error::usage(format!("there is no function `{name}`")))?;
    if arguments.len() != function.parameters.len() {
        let (wanted, given) = (counted(function.parameters.len(), "argument"), arguments.len());
        return Err(Error::usage(format!("`{name}` takes {wanted}, but has {given} here"))
            .with_hint(format!("write {}", function.synopsis())));
    }
    (function.run)(context, arguments)
}

/// [`call`] for a formula in a file, which may be a student's answer.
pub fn call_in_file(context: &mut Context, name: &str, arguments: &[Argument]) -> Result<Value> {
    if ["read", "nnf", "cnf", "dnf", "simplify", "minimize"].contains(&name) {
        return Err(Error::usage(format!("a formula in a file cannot call `{name}`"))
            .with_hint("write the formula out, or `load` the file as a script"));
    }
    call(context, name, arguments)
}

fn convert(context: &mut Context, arguments: &[Argument], form: Form) -> Result<Value> {
    let root = arguments[0].formula(context)?;
    normal_form(context.formulas, context.budget, root, form, &mut Steps::unwatched()).map(Value::Formula)
}

fn seeded(seed: &Argument) -> Result<Random> {
    Ok(Random(seed.size(0)? as u64))
}

fn random_cnf(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let (atoms, clauses, random) = (arguments[0].size(3)?, arguments[1].size(0)?, seeded(&arguments[2])?);
    let (clauses, atoms) = puzzles::random_cnf(context.formulas, context.budget, atoms, clauses, random)?;
    context.declared.push(Declaration { atoms, ..Declaration::default() }.into());
    list(clauses, context)
}

fn random_graph(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let probability = match arguments[1].value {
        Value::Decimal(probability) if probability <= 1.0 => probability,
        Value::Integer(certainty @ 0..=1) => certainty as f64,
        _ => return Err(Error::usage("expected a probability from 0 to 1, such as 0.25").at(arguments[1].span)),
    };
    Ok(Value::Graph(
        puzzles::random_graph(context.budget, arguments[0].size(0)?, probability, seeded(&arguments[2])?)?.into(),
    ))
}

fn list(members: Vec<Id>, context: &Context) -> Result<Value> {
    Value::list(members.into_iter().map(Value::Formula).collect(), context.budget)
}

fn sudoku(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    match &super::sudoku::sudokus(context, &arguments[0])?[..] {
        [puzzle] => list(puzzle.formulas(context.formulas), context),
        several => Err(Error::usage(format!("a formula is made of one Sudoku, but this file has {}", several.len()))
            .with_hint("the command `sudoku \"file\"` solves them all")),
    }
}

fn coloring(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let graph = arguments[0].graph(context)?;
    list(puzzles::coloring(context.formulas, context.budget, &graph, arguments[1].size(0)?)?, context)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_printer_knows_every_function_name() {
        itertools::assert_equal(super::FUNCTIONS.iter().map(|function| function.name), crate::formula::FUNCTIONS);
    }
}
