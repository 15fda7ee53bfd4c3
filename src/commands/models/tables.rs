//! Truth tables, and the numbers of their rows.

use std::rc::Rc;

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Format, Layout, Table};
use crate::commands::questions::{countermodel, validity};
use crate::error::{Error, Result};
use crate::exercise::{MembersTask, Task};
use crate::formula::{Atom, Atoms, Id, PartialFunction, RowNumber};
use crate::interpreter::{Asks, Call, Command, LIMIT, ORDER, Opt, TABLE_FORMATS, Takes};
use crate::logic::{TruthTable, true_rows};
use crate::syntax::Grammar;

const STEPS: Opt = Opt { name: "steps", takes: Takes::Nothing, help: "add a column for each subformula" };
const INLINE: Opt = Opt { name: "inline", takes: Takes::Nothing, help: "put each value under its connective" };

/// No screen has room for more subformulas than this in an inline table.
const MOST_INLINE: usize = 200;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "table",
        synonyms: &["truth", "truthtable", "tt", "printtruthtable"],
        usage: "F, G...",
        grammar: Some(Grammar::Columns),
        arity: 1..=usize::MAX,
        options: &[STEPS, INLINE, ORDER, LIMIT],
        formats: TABLE_FORMATS,
        summary: "The truth table of one or more formulas, or of an argument.",
        example: "table p ==> q, q |= p",
        run: table,
        ..Command::PLAIN
    },
    Command {
        name: "minterms",
        synonyms: &["maxterms", "minterm", "maxterm"],
        options: &[ORDER, LIMIT],
        summary: "The numbers of the rows where F is true, and of those where it is false.\n\
                  The first atom is the highest bit. `dnf F --full` writes the terms out.\n\
                  The functions minterms and column make a formula of rows.",
        example: "minterms a & ~b | c\nminimize minterms([a, b, c], [1, 3])\nminimize column([p, q], \"TFTT\")",
        run: minterms,
        asks: Asks::Task(minterms_task),
        ..Command::WRITTEN
    },
];

fn table(call: &mut Call) -> Result<Answer> {
    let sequent = call.sequent_if_any()?;
    let functions: Vec<PartialFunction> = match &sequent {
        Some(sequent) => sequent.premises.iter().chain([&sequent.conclusion]).map(|&id| id.into()).collect(),
        None => (0..call.arguments.len()).map(|index| call.function(index)).try_collect()?,
    };
    let roots = functions.iter().map(|function| function.formula).collect_vec();
    let atoms = call.ordered_atoms(&functions.iter().flat_map(|each| [each.formula, each.dont_cares]).collect_vec())?;
    let with_columns = |call: &Call, roots: &[Id], has_parts: fn(&Call, Id) -> bool| {
        let has_column = |id: &Id| has_parts(call, *id) || roots.contains(id);
        let columns = call.context.formulas.subformulas(roots).into_iter().filter(has_column).collect_vec();
        let indices = roots.iter().filter_map(|root| columns.iter().position(|column| column == root)).collect_vec();
        let table = truth_table(call, &atoms, columns, &functions, &indices, sequent.is_some())?;
        Ok::<_, Error>(Table { main: roots.to_vec(), ..table })
    };
    let mut table = if call.has(&STEPS) {
        with_columns(call, &roots, |call, id| call.context.formulas.op(id).is_some())?
    } else {
        truth_table(call, &atoms, roots.clone(), &functions, &(0..roots.len()).collect_vec(), sequent.is_some())?
    };
    let is_habit =
        call.memory.settings.tables == Layout::Inline && !call.has(&STEPS) && call.output.format != Format::Csv;
    let is_inline = call.has(&INLINE) || is_habit;
    if is_inline || call.has(&STEPS) && call.context.formulas.subformulas(&roots).len() <= MOST_INLINE {
        let paired = roots.iter().map(|&root| call.context.formulas.in_pairs(root)).collect_vec();
        table.inline = Some(with_columns(call, &paired, |_, _| true)?.into());
    }
    let table = Rc::new(table);
    let block = table.inline.clone().filter(|_| is_inline).map_or(Block::Table(table.clone()), Block::InlineTable);
    let mut answer = Answer::default();
    if let Some(sequent) = &sequent {
        let found = countermodel(call, sequent)?;
        let is_valid = found.is_none();
        answer = validity(found).field("valid", is_valid);
    }
    Ok(Answer { data: Data::Table(table), ..answer }.prepend([block]))
}

/// `indices` says which of the `columns` each of the line's `functions` has.
fn truth_table(
    call: &Call,
    atoms: &[Atom],
    columns: Vec<Id>,
    functions: &[PartialFunction],
    indices: &[usize],
    is_argument: bool,
) -> Result<Table> {
    let in_row = indices.iter().map(|index| atoms.len() + index);
    let partial = in_row.clone().zip(functions).filter(|(_, function)| !function.is_total());
    let (partial, dont_cares): (Vec<usize>, Vec<Id>) = partial.map(|(index, each)| (index, each.dont_cares)).unzip();
    let (computed, order) = ([&columns[..], &dont_cares].concat(), call.memory.settings.rows);
    let rows = TruthTable::new(call.context.formulas, &computed, atoms, order, call.context.budget)?;
    let argument = in_row.filter(|_| is_argument).collect();
    let named =
        call.memory.definitions.iter().filter_map(|(name, definition)| Some((definition.formula()?, name.clone())));
    let names = named.filter(|&(formula, _)| call.context.formulas.op(formula).is_some()).collect();
    Ok(Table { columns, partial, argument, names, ..Table::of_atoms(atoms.to_vec(), rows) })
}

fn minterms_task(call: &mut Call) -> Result<Task> {
    let function = call.function(0)?;
    let atoms = call.ordered_atoms(&[function.formula, function.dont_cares])?;
    Ok(Task::Members(MembersTask::Minterms { function, atoms }))
}

fn minterms(call: &mut Call) -> Result<Answer> {
    let PartialFunction { formula: root, dont_cares: free } = call.function(0)?;
    let atoms = call.ordered_atoms(&[root, free])?;
    let formulas = &mut *call.context.formulas;
    let (denial, cared) = (formulas.not(root), formulas.not(free));
    let mut lists =
        vec![("minterms", "minterms: ", "Σm(", [root, cared]), ("maxterms", "maxterms: ", "ΠM(", [denial, cared])];
    lists.extend((free != Id::FALSE).then_some(("dont_cares", "don't-cares: ", "d(", [free, free])));
    let (mut data, mut blocks) =
        (Vec::new(), vec![Block::items_or_none("atoms: ", atoms.iter().map(|&atom| atom.into()).collect())]);
    for (name, lead, opening, conditions) in lists {
        let rows = true_rows(formulas, &conditions, &atoms, call.context.budget)?;
        let mut shown =
            rows.iter().take(call.output.limit.saturating_add(1)).map(|row| row.0.to_string()).collect_vec();
        if let (Some(last), Atoms::Letters) = (shown.last_mut(), call.context.dialect.atoms) {
            last.push(')');
            shown[0].insert_str(0, opening);
        }
        blocks.push(Block::items_or_none(lead, shown.into_iter().map_into().collect()));
        data.push((name, Data::list(rows.into_iter().map(|RowNumber(row)| Data::Number(row.into())))));
    }
    Ok(Answer::new(Data::object(data)).field("atoms", Data::list(atoms)).prepend(blocks))
}
