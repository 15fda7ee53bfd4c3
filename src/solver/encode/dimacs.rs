//! Clauses as DIMACS text, which is what other solvers take.

use std::fmt::Write;

use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::Result;

/// The first word of a comment that gives a variable's name.
pub const NAME_LABEL: &str = "atom";

/// `cnf` as DIMACS, with a comment for each name.
pub fn write<'a>(cnf: &Cnf, names: impl IntoIterator<Item = &'a str>, budget: &Budget) -> Result<String> {
    let mut text = String::new();
    for (name, number) in names.into_iter().zip(1..).filter(|(name, number)| *name != format!("x{number}")) {
        writeln!(text, "c {NAME_LABEL} {number} {name}").ok();
    }
    writeln!(text, "p cnf {} {}", cnf.variables(), cnf.len()).ok();
    for clause in cnf.clauses() {
        budget.spend(clause.len())?;
        for lit in clause {
            write!(text, "{lit} ").ok();
        }
        text.push_str("0\n");
    }
    Ok(text)
}
