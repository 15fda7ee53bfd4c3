//! The working of `minimize --steps`: Quine–McCluskey's tables, the chart of primes, and the choice among them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Block, Data, Format, Grid, Phrase, Role, phrase};
use crate::error::{Error, Result};
use crate::formula::{Atom, Id, Literal, RowNumber};
use crate::interpreter::Call;
use crate::logic::{Form, true_rows};
use crate::minimal::{Implicant, Minimal, Tabulation};
use crate::solver::Problem;
use crate::words::counted;

/// A chart has a column for each row to cover if they are no more than this, and else lists each prime's rows.
const WIDEST_CHART: usize = 64;

/// An implicant's rows are listed up to here.
const MOST_LISTED: usize = 16;

struct Prime {
    implicant: Implicant,
    formula: Id,
    is_essential: bool,
}

struct Chart {
    /// The rows to cover, ascending.
    needed: Vec<RowNumber>,
    /// How many primes cover each row.
    covers: FxHashMap<RowNumber, usize>,
    primes: Vec<Prime>,
}

pub fn with_tabulation(
    call: &mut Call,
    mut answer: Answer,
    problem: &Problem,
    dont_care: Id,
    form: Form,
    minimal: &Minimal,
) -> Result<Answer> {
    let (formulas, budget, atoms) = (&mut *call.context.formulas, call.context.budget, &problem.atoms);
    let target = if form == Form::Cnf { formulas.not(problem.root) } else { problem.root };
    let cared = formulas.not(dont_care);
    let (needed, free) =
        (true_rows(formulas, &[target, cared], atoms, budget)?, true_rows(formulas, &[dont_care], atoms, budget)?);
    let tabulation = Tabulation::new(atoms.len(), needed.iter().chain(&free).copied(), budget)?;
    let (implicants, mut covers) = (tabulation.primes(), FxHashMap::default());
    for row in implicants.iter().flat_map(|prime| prime.rows()) {
        budget.tick()?;
        *covers.entry(row).or_default() += 1;
    }
    let prime = |implicant: Implicant| {
        let literal =
            |(&atom, value): (&Atom, Option<bool>)| Some(Literal { atom, value: value? == (form == Form::Dnf) });
        let formula = formulas
            .join_literals(form.outer().dual(), atoms.iter().zip(implicant.values(atoms.len())).filter_map(literal));
        let is_essential = implicant.rows().any(|row| covers[&row] == 1 && needed.binary_search(&row).is_ok());
        Prime { implicant, formula, is_essential }
    };
    let primes = implicants.into_iter().map(prime).collect_vec();
    let chart = Chart { needed, covers, primes };
    let chosen = if minimal.cubes.len() == 1 { &[minimal.formula] } else { formulas.children(minimal.formula) };
    let (essential, others): (Vec<Id>, Vec<Id>) =
        chosen.iter().partition(|&&part| chart.primes.iter().any(|prime| prime.is_essential && prime.formula == part));
    if essential.len() != chart.primes.iter().filter(|prime| prime.is_essential).count() {
        return Err(Error::unchecked("the chart"));
    }

    let rows = if form == Form::Cnf { "maxterm" } else { "minterm" };
    for (table, dashes) in tabulation.tables.iter().zip(0..) {
        let title = match dashes {
            0 if free.is_empty() => format!("the {rows}s, by their number of ones"),
            0 => format!("the {rows}s and don't-cares (d), by their number of ones"),
            _ => format!("groups of {}; ✓ marks what is combined further", 1u64 << dashes),
        };
        answer = answer.line(Role::Heading.says(title)).block(grid(table, atoms, &free, call.output.limit));
    }
    if !chart.needed.is_empty() {
        let title = format!("the chart of primes; ⊗ marks a {rows} that only one covers");
        answer = answer.line(Role::Heading.says(title)).block(chart.grid(call.output.format));
    }
    answer = answer.block(Block::items_or_none("essential: ", essential.iter().map(|&id| id.into()).collect()));
    if !others.is_empty() {
        let is_left =
            |&&row: &&RowNumber| !chart.primes.iter().any(|prime| prime.is_essential && prime.implicant.covers(row));
        let left = chart.needed.iter().filter(is_left).take(call.output.limit.saturating_add(1));
        answer = answer
            .block(Block::items("left to cover: ", left.map(|row| row.0.to_string().into()).collect()))
            .block(Block::items(
                &format!("with {}: ", counted(others.len(), "more prime")),
                others.into_iter().map_into().collect(),
            ));
    }
    Ok(answer
        .field("primes", Data::list(chart.primes.iter().map(|prime| prime.formula)))
        .field("essential", Data::list(essential))
        .line(phrase![Role::Heading.says(format!("minimal {}: ", form.name())), minimal.formula])
        .block(Block::ExportOnly(Block::Formula(minimal.formula).into())))
}

fn numbers(implicant: Implicant) -> String {
    let more = implicant.rows().nth(MOST_LISTED).map(|_| "...".to_owned());
    implicant.rows().take(MOST_LISTED).map(|row| row.0.to_string()).chain(more).join(",")
}

fn grid(table: &[(Implicant, bool)], atoms: &[Atom], free: &[RowNumber], limit: usize) -> Block {
    let mut group = None;
    let row = |&(implicant, is_prime): &(Implicant, bool)| {
        let starts_group = group.replace(implicant.ones()) != Some(implicant.ones());
        let is_free = implicant.rows().all(|row| free.binary_search(&row).is_ok());
        let mut bits =
            implicant.values(atoms.len()).map(|value| value.map_or("-", |value| if value { "1" } else { "0" }));
        vec![
            if starts_group { implicant.ones().into() } else { Phrase::default() },
            phrase![numbers(implicant), if is_free { " (d)" } else { "" }],
            bits.join(" ").into(),
            if is_prime { "prime" } else { "✓" }.into(),
        ]
    };
    let header = vec!["ones".into(), "rows".into(), Phrase::joined(atoms.iter().copied(), " "), Phrase::default()];
    Block::Grid(Grid { header, rows: table.iter().take(limit.saturating_add(1)).map(row).collect(), narrower: None })
}

impl Chart {
    fn grid(&self, format: Format) -> Block {
        let label = |prime: &Prime| Phrase::from(if prime.is_essential { "essential" } else { "" });
        if self.needed.len() > WIDEST_CHART {
            let row = |prime: &Prime| [prime.formula.into(), numbers(prime.implicant).into(), label(prime)];
            return Block::Grid(Grid::new(["prime", "rows", ""], self.primes.iter().map(row)));
        }
        let marked = |prime: &Prime| {
            let covered = self.needed.iter().filter(|row| prime.implicant.covers(**row));
            let mut rows = covered.map(|row| format!("{}{}", row.0, if self.covers[row] == 1 { "⊗" } else { "" }));
            [prime.formula.into(), rows.join(", ").into(), label(prime)]
        };
        let narrower = Some(Grid::new(["prime", "covers", ""], self.primes.iter().map(marked)).into());
        let titles = self.needed.iter().map(|row| row.0.to_string()).collect_vec();
        // As text, the marks share one cell, which is half as wide.
        let cells = |marks: Vec<&str>| match format {
            Format::Text => {
                vec![marks.iter().zip(&titles).map(|(mark, title)| format!("{mark:>0$}", title.len())).join(" ").into()]
            }
            _ => marks.into_iter().map_into().collect_vec(),
        };
        let row = |prime: &Prime| {
            let mark = |row: &RowNumber| match (prime.implicant.covers(*row), self.covers[row]) {
                (false, _) => "·",
                (true, 1) => "⊗",
                (true, _) => "×",
            };
            [vec![prime.formula.into()], cells(self.needed.iter().map(mark).collect()), vec![label(prime)]].concat()
        };
        let header =
            [vec!["prime".into()], cells(titles.iter().map(String::as_str).collect()), vec![Phrase::default()]];
        Block::Grid(Grid { header: header.concat(), rows: self.primes.iter().map(row).collect(), narrower })
    }
}
