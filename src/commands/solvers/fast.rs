//! The fast solver, with its statistics.

use std::sync::Arc;

use crate::answer::{Answer, Data};
use crate::commands::clauses::sizes;
use crate::commands::questions::{CERTIFY, WHY, certified, satisfiability, satisfiability_task, with_certificate};
use crate::error::Result;
use crate::interpreter::{Asks, Call, Command, LIMIT};
use crate::solver::{self, Encoding, Translation};

pub const COMMANDS: &[Command] = &[Command {
    name: "sat-solve",
    options: &[WHY, CERTIFY, LIMIT],
    summary: "Decides F with the industrial solver, or the one that --solver named, with statistics.",
    example: "sat-solve [A | B, A ==> C, ~C]",
    run: sat_solve,
    asks: Asks::Task(satisfiability_task),
    ..Command::PLAIN
}];

fn sat_solve(call: &mut Call) -> Result<Answer> {
    let (problem, budget) = (call.problem()?, call.context.budget);
    // The answer names the solver.
    call.context.mark_as_one_of_several();
    let started = budget.now();
    let Encoding { cnf, helpers } =
        Encoding::new(call.context.formulas, budget, &problem, Translation::PlaistedGreenbaum)?;
    let conversion = budget.now() - started;
    let external = call.memory.settings.solver.as_ref();
    let cnf = Arc::new(cnf);
    let search = || match external.map(|external| external.decide(&cnf, budget)).transpose()? {
        Some(values) if values.is_none() || !solver::is_ordered(problem.atoms.len()) => Ok(values),
        _ => solver::first_solution(&cnf, problem.atoms.len(), budget),
    };
    let values = if call.has(&CERTIFY) { certified(&cnf, budget, external.is_some(), search) } else { search() }?;
    let [conversion, solving] =
        [conversion, budget.now() - started - conversion].map(|time| (time.as_secs_f64() * 1e5).round() / 100.0);
    let model = values.map(|values| problem.checked(call.context.formulas, values)).transpose()?;
    let name = external.map_or(solver::BUILT_IN_SOLVER, |external| external.name());
    let stats = serde_json::json!({
        "solver": name, "variables": cnf.variables(), "helpers": helpers.len(), "clauses": cnf.len(),
        "conversion_ms": conversion, "solving_ms": solving,
    });
    let has_model = model.is_some();
    Ok(with_certificate(call, satisfiability(model), has_model)
        .field("stats", Data::Json(stats.to_string()))
        .line(sizes(cnf.variables(), helpers.len(), cnf.len()))
        .line(format!("conversion {conversion:.2} ms, solving {solving:.2} ms with {name}")))
}
