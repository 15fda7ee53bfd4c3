//! `read("file")`: from what the readers of files give, to formulas and graphs.

use std::path::Path;
use std::rc::Rc;

use itertools::Itertools;

use crate::error::{Error, ErrorKind, Result};
use crate::formats::{self, Dimacs, FileKind, Source, TableFunction, read_formulas};
use crate::formula::{Atom, Id, Literal, Op, PartialFunction};
use crate::graph::Graph;
use crate::syntax::{Argument, Author, Context, Declaration, File, Reader, Reading, Value, atom_name, unquote};
use crate::words::counted;

pub fn read(context: &mut Context, arguments: &[Argument]) -> Result<Value> {
    let name = arguments[0].text()?;
    let decoded = context.folder.read(Path::new(name), context.budget)?;
    let (doubt, source) = (decoded.doubt(name), Source { name, text: &decoded.text });
    context.notes.extend(doubt.clone());
    let declared = formats::declared_kind(source)?;
    let kind = declared.map_or_else(|| formats::likeliest_kind(source, context.budget), Ok)?;
    let author = if context.folder.is_students(Path::new(name)) { Author::Student } else { Author::User };
    let file = TextFile { name: name.to_owned(), text: decoded.text, kind, author, doubt };
    match declared {
        Some(FileKind::Graph) => Ok(Value::Graph(file.graph(context)?.into())),
        Some(_) => Ok(file.formulas(context)?.value),
        None => Ok(Value::File(File::new(file).into())),
    }
}

struct TextFile {
    name: String,
    text: String,
    kind: FileKind,
    author: Author,
    /// What to add to an error, if the text may have been decoded wrongly.
    doubt: Option<String>,
}

impl TextFile {
    fn source(&self) -> Source<'_> {
        Source { name: &self.name, text: &self.text }
    }

    fn explained(&self, error: Error) -> Error {
        match &self.doubt {
            Some(doubt) if error.kind() == ErrorKind::File => error.with_hint(doubt),
            _ => error,
        }
    }
}

impl Reader for TextFile {
    fn name(&self) -> &str {
        &self.name
    }

    fn formulas(&self, context: &mut Context) -> Result<Reading> {
        let (source, budget) = (self.source(), context.budget);
        let value = match self.kind {
            FileKind::Clauses => formats::read_clauses(source, budget, context.notes)
                .and_then(|file| clauses(context, &file, &self.name)),
            FileKind::TruthTable => formats::read_table(source, budget, context.notes)
                .and_then(|table| table.function(source, budget, context.notes))
                .and_then(|function| sum_of_rows(context, &function, self.author)),
            FileKind::Graph | FileKind::Formulas => {
                return read_formulas(context, source, self.author).map_err(|error| self.explained(error));
            }
        };
        value.map(|value| Reading { value, conclusion: None }).map_err(|error| self.explained(error))
    }

    fn graph(&self, context: &mut Context) -> Result<Graph> {
        formats::read_graph(self.source(), context.budget, context.notes).map_err(|error| self.explained(error))
    }

    fn is_rather_graph(&self) -> bool {
        self.kind != FileKind::Formulas || self.source().extension() == "csv"
    }
}

/// An atom for each variable, with the name that a comment gives it, or else its number.
fn atoms(context: &mut Context, Dimacs { cnf, names, .. }: &Dimacs) -> Result<Vec<Atom>> {
    let mut given = vec![None; if names.is_empty() { 0 } else { cnf.variables() }];
    for (var, name) in names {
        given[var.index()] =
            Some(atom_name(context.functions, &if name.ends_with(['"', '”']) { unquote(name) } else { name.clone() }));
    }
    let name_of = |given: &[Option<String>], index: usize| {
        given.get(index).cloned().flatten().unwrap_or_else(|| format!("x{}", index + 1))
    };
    if !(0..given.len()).map(|index| name_of(&given, index)).all_unique() {
        context.notes.push("two variables have the same name, so the names in the comments are not used".into());
        given.clear();
    }
    let atom = |index| context.budget.tick().map(|()| context.formulas.intern(&name_of(&given, index)));
    (0..cnf.variables()).map(atom).collect()
}

fn clauses(context: &mut Context, file: &Dimacs, name: &str) -> Result<Value> {
    let (atoms, cnf) = (atoms(context, file)?, &file.cnf);
    let Context { formulas, budget, .. } = context;
    // Each literal's formula is looked up once.
    let mut literals: Vec<Option<Id>> = vec![None; 2 * atoms.len()];
    let (mut members, mut operands) = (Vec::with_capacity(cnf.len()), Vec::new());
    for clause in cnf.clauses() {
        budget.spend(clause.len())?;
        operands.extend(
            clause.iter().map(|lit| *literals[lit.index()].get_or_insert_with(|| formulas.literal(lit.named(&atoms)))),
        );
        members.push(Value::Formula(formulas.join(Op::Or, &operands)));
        operands.clear();
    }
    let unused = cnf.vars().filter(|var| [true, false].iter().all(|&value| literals[var.is(value).index()].is_none()));
    let mut declaration =
        Declaration { atoms: unused.map(|var| atoms[var.index()]).collect(), ..Declaration::default() };
    if let Some(shown) = &file.shown {
        let mut is_hidden = vec![true; atoms.len()];
        for var in shown {
            is_hidden[var.index()] = false;
        }
        declaration.hidden =
            atoms.iter().zip(is_hidden).filter_map(|(&atom, is_hidden)| is_hidden.then_some(atom)).collect();
        let (shown, all) = (atoms.len() - declaration.hidden.len(), counted(atoms.len(), "variable"));
        declaration.projection_note = (shown < atoms.len())
            .then(|| format!("{name} shows only {shown} of its {all}, so the others are left out; --over chooses any"));
    }
    declaration.is_numbered = file.names.is_empty();
    declaration.counting_note = file.has_weights.then(|| format!("{name} has weights, but each model is counted once"));
    context.declared.push(declaration.into());
    Value::list(members, budget)
}

/// The disjunction of a truth table's true rows, with its don't-cares.
fn sum_of_rows(context: &mut Context, table: &TableFunction, author: Author) -> Result<Value> {
    let printed = |name: &String| if name.starts_with('"') { name.clone() } else { atom_name(context.functions, name) };
    let atoms = table.atoms.iter().map(|name| context.formulas.intern(&printed(name))).collect_vec();
    for &atom in &atoms {
        context.typed.add_from_file(context.formulas.name(atom));
    }
    let mut sum = |rows: &[Vec<bool>]| {
        let mut terms = Vec::new();
        for row in rows {
            context.budget.spend(row.len())?;
            let literals = atoms.iter().zip(row).map(|(&atom, &value)| Literal { atom, value });
            terms.push(context.formulas.join_literals(Op::And, literals));
        }
        Ok::<_, Error>(context.formulas.or(&terms))
    };
    let function = PartialFunction { formula: sum(&table.true_rows)?, dont_cares: sum(&table.dont_care_rows)? };
    let is_abbreviated = author == Author::Student;
    context.declared.push(Rc::new(Declaration { atoms, is_abbreviated, ..Declaration::default() }));
    Ok(Value::function_of(function, author))
}
