//! The solvers that can be watched.

use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::narration::Narrator;
use crate::answer::{Answer, Block, Data, Grid, Part, Role, Tree, phrase};
use crate::cnf::Var;
use crate::commands::clauses::{clause_form, clause_phrase};
use crate::commands::questions::{WHY, satisfiability, satisfiability_task};
use crate::error::{Error, Result};
use crate::exercise::Task;
use crate::formula::{Atom, Id, Literal, Model};
use crate::interpreter::{Asks, Call, Command, GRAPH_FORMATS, LIMIT, Opt, TABLE_FORMATS, Takes};
use crate::solver::dpll::{Aim, Dpll, Event, Heuristic, Snapshot, Strategy, Trace};
use crate::solver::{self, ClauseForm, Problem, Translation};
use crate::words::counted;

const LOOK_AHEAD: Opt = Opt { name: "lookahead", takes: Takes::Nothing, help: "add a row for look-ahead" };
const HEURISTIC: Opt = Opt { name: "heuristic", takes: Takes::OneOf(&Heuristic::NAMES), help: "how to decide" };
const ORDER: Opt = Opt { name: "order", takes: Takes::Value("A, C, D"), help: "decide these atoms first" };
const NO_UNITS: Opt = Opt { name: "no-units", takes: Takes::Nothing, help: "do without unit propagation" };
const NO_PURE: Opt = Opt { name: "no-pure", takes: Takes::Nothing, help: "do without the pure-literal rule" };
const LEARN: Opt =
    Opt { name: "learn", takes: Takes::Nothing, help: "learn a clause from each conflict, and jump back" };
const ALL: Opt = Opt { name: "all", takes: Takes::Nothing, help: "find every partial model (without the pure rule)" };
const PARTIAL: Opt =
    Opt { name: "partial", takes: Takes::Nothing, help: "give only the atoms that were set; keep integers" };
const QUIET: Opt = Opt { name: "quiet", takes: Takes::Nothing, help: "show only the result" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "units",
        synonyms: &["propunits", "unitprop", "unitpropagate", "propagateunits", "bcp", "oneliteralrule"],
        options: &[LIMIT],
        summary: "Unit propagation, until nothing changes.",
        example: "units a & (~a | b) & (~b | c | d)",
        run: |call| simplify(call, Strategy { pure: false, ..Strategy::default() }),
        ..Command::WRITTEN
    },
    Command {
        name: "pure",
        synonyms: &["pureliteral", "pureliterals", "proppure", "elimpure", "affirmativenegativerule"],
        options: &[LIMIT],
        summary: "Pure-literal elimination, until nothing changes.",
        example: "pure (a | b) & (~b | c) & (b | ~c)",
        run: |call| simplify(call, Strategy { units: false, ..Strategy::default() }),
        ..Command::WRITTEN
    },
    Command {
        name: "split",
        options: &[WHY, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "Decides F by putting true and false for its atoms, and shows the tree of cases.",
        example: "split (p ==> q) & ~q & (p | r)",
        run: split,
        asks: Asks::Task(satisfiability_task),
        ..Command::PLAIN
    },
    Command {
        name: "dpll",
        synonyms: &["dp", "dpsat", "dpllsat", "davisputnam", "cdcl"],
        options: &[HEURISTIC, ORDER, NO_UNITS, NO_PURE, LEARN, ALL, PARTIAL, QUIET, WHY, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "Decides F by DPLL, and shows each step with its reason.",
        example: "dpll (p | q) & (~p | q) & (~p | ~q)",
        run: dpll,
        asks: Asks::Task(dpll_task),
        ..Command::PLAIN
    },
    Command {
        name: "compare",
        options: &[NO_UNITS, NO_PURE, LEARN, LOOK_AHEAD],
        formats: TABLE_FORMATS,
        summary: "Runs DPLL with five heuristics, side by side.",
        example: "compare random-cnf(30, 130, 1)",
        run: compare,
        ..Command::PLAIN
    },
];

/// The most steps of a trace to keep. JSON has none.
fn trace_limit(call: &Call) -> usize {
    if !call.output.shows_blocks() || call.has(&QUIET) { 0 } else { call.output.limit }
}

fn simplify(call: &mut Call, strategy: Strategy) -> Result<Answer> {
    let (_, form, route) = clause_form(call, Translation::PlaistedGreenbaum)?;
    let mut search = Dpll::new(&form.cnf, Strategy { aim: Aim::Simplify, ..strategy });
    let (start, mut trace) = (Snapshot::after(&search.clauses, None), Trace::up_to(trace_limit(call)));
    search.run(call.context.budget, &mut |search, event| {
        trace.record(search, event, call.context.budget).map(ControlFlow::Continue)
    })?;
    let assigned = search.trail.iter().map(|step| form.literal(step.lit)).collect_vec();
    let left = search.clauses.left_from(0).map(|id| search.clauses.open(id).collect_vec()).collect_vec();
    let clauses = left.iter().map(|clause| Data::list(clause.iter().map(|&lit| form.literal(lit))));
    let data = Data::object([("assigned", Data::list(assigned.iter().copied())), ("clauses", Data::list(clauses))]);
    let shown = call.output.limit.saturating_add(1);
    Ok(Answer::new(data)
        .prepend(
            route
                .into_iter()
                .chain(Narrator { form: &form, clauses: &search.clauses, numbers: None }.narrate(start, &trace)),
        )
        .block(Block::items_or_none("assigned: ", assigned.into_iter().take(shown).map_into().collect()))
        .block(Block::items_or_none(
            "clauses left: ",
            left.into_iter().take(shown).map(|clause| clause_phrase(&form, clause)).collect(),
        )))
}

fn dpll_task(call: &mut Call) -> Result<Task> {
    if call.has(&ALL) {
        return Err(
            Error::usage("a list of all partial models is no task that can be checked").with_hint("leave out --all")
        );
    }
    satisfiability_task(call)
}

fn split(call: &mut Call) -> Result<Answer> {
    let (problem, limit) = (call.problem()?, trace_limit(call));
    let (model, cases) = solver::split(call.context.formulas, call.context.budget, &problem, limit.saturating_add(1))?;
    let mut tree = Tree::default();
    for case in cases.iter().take(limit) {
        let edge = case.literal.map(|Literal { atom, value }| phrase![atom, " := ", Part::Value(value)]);
        let role = case.rest.as_constant().map_or(Role::Plain, |value| if value { Role::Yes } else { Role::No });
        let shown: Id = if case.literal.is_some() { case.rest } else { problem.root };
        tree.push(case.depth, edge.unwrap_or_default(), role.says(Part::Brief(shown)));
    }
    let more = (cases.len() > limit).then_some(Block::More("cases"));
    Ok(satisfiability(model).prepend([Block::Tree(tree)].into_iter().chain(more)))
}

fn strategy(call: &mut Call, problem: &Problem) -> Result<Strategy> {
    let order = call.option_atoms(&ORDER, Some(problem))?.unwrap_or_default();
    let is_ordered: FxHashSet<Atom> = order.iter().copied().collect();
    let numbered = problem.atoms.iter().copied().zip((0..).map(Var::new));
    let vars: FxHashMap<Atom, Var> = numbered.filter(|(atom, _)| is_ordered.contains(atom)).collect();
    Ok(Strategy {
        aim: if call.has(&ALL) { Aim::AllModels } else { Aim::OneModel },
        heuristic: call.choice(&HEURISTIC, &Heuristic::ALL)?.unwrap_or_default(),
        order: order.iter().map(|atom| vars[atom]).collect(),
        units: !call.has(&NO_UNITS),
        pure: !call.has(&NO_PURE),
        learn: call.has(&LEARN),
    })
}

fn dpll(call: &mut Call) -> Result<Answer> {
    let all = call.has(&ALL);
    let (problem, form, route) =
        clause_form(call, if all { Translation::Tseitin } else { Translation::PlaistedGreenbaum })?;
    let mut search = Dpll::new(&form.cnf, strategy(call, &problem)?);
    let (start, mut trace) = (Snapshot::after(&search.clauses, None), Trace::up_to(trace_limit(call)));
    let (formulas, budget, limit) = (&*call.context.formulas, call.context.budget, call.output.limit);
    let (mut models, mut size) = (Vec::new(), 0);
    search.run(budget, &mut |search, event| {
        if matches!(event, Event::Model) {
            size += problem.atoms.len();
            budget.allow_nodes(size)?;
            models.push((problem.checked(formulas, search.values())?, partial_model(search, &form)));
        }
        trace.record(search, event, budget)?;
        Ok(if models.len() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    let numbers = (call.has(&PARTIAL) && call.context.is_numbered()).then_some(&*call.context.formulas);
    let narrator = Narrator { form: &form, clauses: &search.clauses, numbers };
    let mut answer = match models.pop() {
        last if all => partial_models(models.into_iter().chain(last).map(|(_, partial)| partial).collect(), limit),
        Some((model, partial)) if call.has(&PARTIAL) => {
            let is_set: FxHashSet<Literal> = partial.into_iter().collect();
            let model = Model(model.0.into_iter().filter(|literal| is_set.contains(literal)).collect());
            let item = |&literal: &Literal| {
                if numbers.is_some() { narrator.named(literal) } else { narrator.setting_of(literal) }
            };
            let shown = Block::items_or_none(
                "partial model: ",
                model.0.iter().take(limit.saturating_add(1)).map(item).collect(),
            );
            Answer::verdict(true, "satisfiable", "").field("model", model).block(shown)
        }
        last => satisfiability(last.map(|(model, _)| model)),
    };
    if !call.has(&QUIET) {
        answer = answer
            .prepend(narrator.narrate(start, &trace))
            .block(Block::ExportOnly(Box::new(Block::Tree(narrator.tree(&trace)))));
    }
    let effort = format!("{}, {}", counted(search.decisions, "decision"), counted(search.conflicts, "conflict"));
    Ok(answer.prepend(route).field("decisions", search.decisions).field("conflicts", search.conflicts).line(effort))
}

fn partial_model(search: &Dpll, form: &ClauseForm) -> Vec<Literal> {
    search.trail.iter().filter(|step| !form.is_helper(step.lit.var())).map(|step| form.literal(step.lit)).collect()
}

fn partial_models(mut models: Vec<Vec<Literal>>, limit: usize) -> Answer {
    let total = if models.len() > limit {
        Block::More("partial models")
    } else {
        Block::Line(counted(models.len(), "partial model").into())
    };
    models.truncate(limit);
    let data = Data::list(models.iter().map(|model| Data::list(model.iter().copied())));
    Answer::new(data)
        .block(Block::Cubes { atoms: Vec::new(), cubes: models.into_iter().map(Model).collect() })
        .block(total)
}

fn compare(call: &mut Call) -> Result<Answer> {
    const COLUMNS: [&str; 5] = ["heuristic", "decisions", "conflicts", "units", "pure"];
    let (problem, form, route) = clause_form(call, Translation::PlaistedGreenbaum)?;
    let strategy = strategy(call, &problem)?;
    let (mut data, mut rows, mut satisfiable) = (Vec::new(), Vec::new(), false);
    let looks_ahead = call.has(&LOOK_AHEAD);
    for heuristic in Heuristic::ALL.into_iter().filter(|&heuristic| looks_ahead || heuristic != Heuristic::LookAhead) {
        let mut search = Dpll::new(&form.cnf, Strategy { heuristic, ..strategy.clone() });
        let model = search
            .solve(call.context.budget)?
            .map(|values| problem.checked(call.context.formulas, values))
            .transpose()?;
        satisfiable = model.is_some();
        let [a, b, c, d] = [search.decisions, search.conflicts, search.units, search.pure_literals];
        let values = [heuristic.name().into(), a.into(), b.into(), c.into(), d.into()];
        data.push(Data::object(COLUMNS.into_iter().zip(values).chain([("satisfiable", satisfiable.into())])));
        rows.push([heuristic.name().into(), a.into(), b.into(), c.into(), d.into()]);
    }
    let verdict = Answer::verdict(satisfiable, "satisfiable", "unsatisfiable");
    Ok(Answer { data: Data::List(data), ..verdict }
        .prepend(route.into_iter().chain([Block::Grid(Grid::new(COLUMNS, rows))])))
}
