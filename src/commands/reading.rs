//! `read("file")`: DIMACS clauses, a graph, or formulas one a line.

use std::path::Path;

use itertools::Itertools;

use crate::error::{Error, ErrorKind, Result, Span};
use crate::files::lines;
use crate::formula::{Id, Literal, Op, spelling};
use crate::puzzles::read_graph;
use crate::solver::dimacs::Dimacs;
use crate::syntax::{Argument, Context, Definitions, Expander, Grammar, Statement, Value, statements, unquote};

#[derive(PartialEq, Eq)]
enum Kind {
    Clauses,
    Graph,
    Formulas,
}

pub fn read(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let name = arguments[0].text()?;
    let text = context.folder.read(Path::new(name), context.budget)?;
    match kind(name, &text) {
        Kind::Clauses => {
            let dimacs = Dimacs::parse(&text, name, context.budget, context.notes)?;
            drop(text);
            clauses(context, &dimacs)
        }
        Kind::Graph => Ok(Value::Graph(read_graph(&text, name, context.budget, context.notes)?.into())),
        Kind::Formulas => formulas(context, &text, name),
    }
}

/// What a file holds, by its first line that is no comment, and else by its name.
fn kind(name: &str, text: &str) -> Kind {
    let name = name.to_lowercase();
    let extension = name.trim_end_matches(".gz").trim_end_matches(".xz").rsplit('.').next().unwrap_or("");
    let starts = lines(text).map(|(line, _)| line.split_whitespace().take(3).collect_vec());
    let first = starts
        .into_iter()
        .find(|words| words.first().is_some_and(|word| !word.starts_with(['c', 'C', '#', '%'])))
        .unwrap_or_default();
    let is_number = |word: &&str| word.parse::<i64>().is_ok();
    match (&first[..], extension) {
        (["p" | "P", "edge" | "edges" | "col", _], _) => Kind::Graph,
        (["p" | "P", "cnf" | "CNF" | "wcnf", ..], _) | (_, "cnf" | "dimacs") => Kind::Clauses,
        (_, "col" | "edges") => Kind::Graph,
        (["e", ends @ ..], _) if ends.len() == 2 && ends.iter().all(is_number) => Kind::Graph,
        ([_, _, ..], _) if first.iter().all(is_number) => Kind::Clauses,
        _ => Kind::Formulas,
    }
}

fn clauses(context: &mut Context, Dimacs { cnf, names }: &Dimacs) -> Result<Value> {
    let Context { formulas, budget, .. } = context;
    let mut given = vec![None; if names.is_empty() { 0 } else { cnf.variables() }];
    for (var, name) in names {
        given[var.index()] = Some(spelling(&if name.ends_with(['"', '”']) { unquote(name) } else { name.clone() }));
    }
    let name_of = |given: &[Option<String>], index: usize| {
        given.get(index).cloned().flatten().unwrap_or_else(|| format!("x{}", index + 1))
    };
    if !(0..given.len()).map(|index| name_of(&given, index)).all_unique() {
        context.notes.push("two variables have the same name, so the names in the comments are not used".into());
        given.clear();
    }
    let atom = |index| budget.tick().map(|()| formulas.intern(&name_of(&given, index)));
    let atoms: Vec<_> = (0..cnf.variables()).map(atom).try_collect()?;
    // Each literal's formula is looked up once.
    let mut literals: Vec<Option<Id>> = vec![None; 2 * atoms.len()];
    let (mut members, mut operands) = (Vec::with_capacity(cnf.len()), Vec::new());
    for clause in cnf.clauses() {
        budget.spend(clause.len())?;
        operands.extend(clause.iter().map(|lit| {
            *literals[lit.index()]
                .get_or_insert_with(|| formulas.literal(Literal { atom: atoms[lit.var().index()], value: lit.value() }))
        }));
        members.push(Value::Formula(formulas.join(Op::Or, &operands)));
        operands.clear();
    }
    let unused = cnf.vars().filter(|var| [true, false].iter().all(|&value| literals[var.is(value).index()].is_none()));
    context.declared.push(unused.map(|var| atoms[var.index()]).collect());
    Value::list(members, budget)
}

fn formulas(context: &mut Context, text: &str, name: &str) -> Result<Value> {
    let outside = std::mem::replace(&mut context.builtin, super::functions::call_in_file);
    let mut members = Vec::new();
    for input in statements(text) {
        let in_file = |error: Error| {
            let (line, column) = input.place(&error);
            let kind = if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Usage) {
                ErrorKind::File
            } else {
                error.kind()
            };
            if kind == ErrorKind::Limit {
                error.unplaced()
            } else {
                error.within(&format!("{name}:{line}:{column}")).of_kind(kind)
            }
        };
        let statement =
            Statement::parse(Grammar::Formulas, &input.text, Span::new(0, input.text.len()), context.budget)
                .map_err(in_file)?;
        if let Some(&(option, _)) = statement.options.first() {
            return Err(in_file(
                Error::syntax("an option cannot stand here").at(option).hint("for a double negation write `~~`"),
            ));
        }
        for argument in Expander::new(context, &Definitions::new()).arguments(&statement).map_err(in_file)? {
            members.push(Value::Formula(argument.formula(context).map_err(in_file)?));
        }
    }
    context.builtin = outside;
    if members.is_empty() {
        return Err(Error::file(format!("there is no formula in \"{name}\"")));
    }
    Value::list(members, context.budget)
}
