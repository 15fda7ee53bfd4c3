//! Commands that turn a formula into clauses.

use std::rc::Rc;

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Grid, Part, Phrase, Role, phrase};
use crate::cnf::Lit;
use crate::error::Result;
use crate::formula::{Id, Op};
use crate::interpreter::{Call, Command, LIMIT, Opt, Takes};
use crate::solver::{ClauseForm, Problem, Route, Translation, dimacs};
use crate::words::counted;

const FULL: Opt =
    Opt { name: "full", takes: Takes::Nothing, help: "define each helper both ways, which keeps the number of models" };
const AS: Opt =
    Opt { name: "as", takes: Takes::OneOf(&["dimacs-list", "sentence-list", "sentence"]), help: "the form" };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Numbers,
    Clauses,
    Sentence,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "clauses",
        options: &[LIMIT],
        summary: "F as clauses of integers. Atoms are numbered in sorted order.",
        example: "clauses a & ~(b | c) | ~d",
        run: clauses,
        ..Command::WRITTEN
    },
    Command {
        name: "cnf-core",
        aliases: &["tseitin"],
        synonyms: &["tseytin", "defcnf"],
        options: &[FULL, AS, LIMIT],
        summary: "A CNF of linear size that is satisfiable exactly when F is.\nHelpers _1, _2, ... stand for subformulas.",
        example: "cnf-core A & B | C & D --as sentence-list",
        run: cnf_core,
        ..Command::WRITTEN
    },
    Command {
        name: "export",
        synonyms: &["dimacs"],
        summary: "F as DIMACS with the same number of models. `read` restores the atoms' names.",
        example: "export rain ==> wet",
        run: export,
        ..Command::WRITTEN
    },
];

/// The first argument as clauses, and the line that says how it became them.
pub fn clause_form(call: &mut Call, translation: Translation) -> Result<(Problem, ClauseForm, Option<Block>)> {
    let problem = call.problem()?;
    let (form, route) = clause_form_of(call, &problem, translation)?;
    Ok((problem, form, route))
}

pub fn clause_form_of(
    call: &mut Call,
    problem: &Problem,
    translation: Translation,
) -> Result<(ClauseForm, Option<Block>)> {
    let form = ClauseForm::new(call.context.formulas, call.context.budget, problem, translation)?;
    let clauses = counted(form.cnf.len(), "clause");
    let route = match form.route {
        Route::AsWritten => None,
        Route::Distributed => Some(format!("through cnf: {clauses}")),
        Route::Encoded => Some(format!(
            "through cnf-core, since cnf would be large: {clauses}, {}",
            counted(form.helpers.len(), "helper")
        )),
    };
    Ok((form, route.map(|route| Block::Line(Role::Faint.says(route)))))
}

/// `a | ~b`, or what stands for the empty clause.
pub fn clause_phrase(form: &ClauseForm, clause: impl IntoIterator<Item = Lit>) -> Phrase {
    let phrase = Phrase::connected(Op::Or, clause.into_iter().map(|lit| form.literal(lit).into()));
    if phrase.0.is_empty() { Id::FALSE.into() } else { phrase }
}

/// The clauses as a list that can be typed back in, wrapped.
fn numbers(form: &ClauseForm, limit: usize) -> Block {
    let last = form.cnf.len().saturating_sub(1);
    let item = |(index, clause): (usize, &[Lit])| {
        format!("[{}]{}", clause.iter().join(","), if index == last { "]" } else { "" }).into()
    };
    let items = form.cnf.clauses().enumerate().take(limit.saturating_add(1)).map(item).collect_vec();
    if items.is_empty() { Block::Line("[]".into()) } else { Block::items("[", items) }
}

fn data(call: &Call, form: &ClauseForm, with_helpers: bool) -> Data {
    if !call.output.mode.has_json() {
        return Data::Null;
    }
    let clauses = format!(
        "[{}]",
        form.cnf.clauses().format_with(",", |clause, write| write(&format_args!("[{}]", clause.iter().format(","))))
    );
    let helpers = with_helpers.then(|| ("helpers", form.helpers.len().into()));
    Data::object(
        [("clauses", Data::Json(clauses)), ("atoms", Data::list(form.atoms.iter().copied()))]
            .into_iter()
            .chain(helpers),
    )
}

fn numbering(form: &ClauseForm, limit: usize) -> Option<Block> {
    let pairs = form
        .atoms
        .iter()
        .zip(1usize..)
        .take(limit.saturating_add(1))
        .map(|(&atom, number)| phrase![number, " = ", atom]);
    (!form.atoms.is_empty()).then(|| Block::items("atoms: ", pairs.collect()))
}

fn clauses(call: &mut Call) -> Result<Answer> {
    let (_, form, route) = clause_form(call, Translation::PlaistedGreenbaum)?;
    let blocks = [route, Some(numbers(&form, call.output.limit)), numbering(&form, call.output.limit)];
    Ok(Answer::new(data(call, &form, form.route == Route::Encoded)).prepend(blocks.into_iter().flatten()))
}

fn cnf_core(call: &mut Call) -> Result<Answer> {
    let shape = call.choice(&AS, &[Shape::Numbers, Shape::Clauses, Shape::Sentence])?.unwrap_or(Shape::Numbers);
    let translation = if call.has(&FULL) { Translation::Tseitin } else { Translation::PlaistedGreenbaum };
    let problem = call.problem()?;
    let form = ClauseForm::encode(call.context.formulas, call.context.budget, &problem, translation)?;
    let mut answer = Answer::new(data(call, &form, true));
    let (formulas, limit) = (&mut *call.context.formulas, call.output.limit);
    let mut disjunctions = || form.cnf.clauses().map(|clause| form.disjunction(formulas, clause)).collect_vec();
    answer = match shape {
        Shape::Numbers => answer.block(numbers(&form, limit)),
        Shape::Clauses => {
            let clauses = disjunctions();
            answer.field("formulas", Data::list(clauses.iter().copied())).block(Block::Formulas(clauses))
        }
        Shape::Sentence => {
            let clauses = disjunctions();
            let sentence = formulas.and(&clauses);
            answer.field("formula", sentence).block(Block::Formula(sentence))
        }
    };
    let meanings = std::iter::repeat_n(None, problem.atoms.len()).chain(form.helpers.iter().map(Some));
    let rows = form.atoms.iter().zip(meanings).zip(1usize..).take(if call.output.shows_blocks() {
        limit.saturating_add(1)
    } else {
        0
    });
    let rows = rows.map(|((&atom, meaning), number)| {
        [number.into(), atom.into(), meaning.map_or(Phrase::default(), |&id| Part::Brief(id).into())]
    });
    let table = if form.helpers.is_empty() {
        numbering(&form, limit)
    } else {
        Some(Block::Grid(Grid::new(["number", "atom", "stands for"], rows)))
    };
    answer.blocks.extend(table);
    Ok(answer.line(sizes(form.cnf.variables(), form.helpers.len(), form.cnf.len())))
}

pub fn sizes(variables: usize, helpers: usize, clauses: usize) -> String {
    format!("{} ({}), {}", counted(variables, "variable"), counted(helpers, "helper"), counted(clauses, "clause"))
}

fn export(call: &mut Call) -> Result<Answer> {
    let problem = call.problem()?;
    let form = ClauseForm::encode(call.context.formulas, call.context.budget, &problem, Translation::Tseitin)?;
    let names = form.atoms.iter().map(|&atom| call.context.formulas.name(atom));
    let text: Rc<str> = dimacs::write(&form.cnf, names, call.context.budget)?.into();
    Ok(Answer::new(if call.output.mode.has_json() { Data::from(&*text) } else { Data::Null })
        .block(Block::Verbatim(text)))
}
