//! Formats that ponens does not read, but knows by sight, so that it can refuse them by name.

use itertools::Itertools;

use crate::error::Error;
use crate::words::is_natural;

#[derive(Clone, Copy)]
pub struct Foreign {
    name: &'static str,
    advice: &'static str,
}

const fn of_clauses(name: &'static str) -> Foreign {
    Foreign { name, advice: "convert it to DIMACS CNF, or write one formula a line" }
}

const fn of_graphs(name: &'static str) -> Foreign {
    Foreign { name, advice: "a graph is read from a list of edges, with two names a line" }
}

pub const WCNF: Foreign =
    Foreign { name: "WCNF (weighted clauses for MaxSAT)", advice: "keep the hard clauses, without their weights" };

impl Foreign {
    pub fn refusal(self) -> Error {
        Error::file(format!("this is {}, which ponens does not read", self.name)).with_hint(self.advice)
    }

    /// The foreign format that a line such as `p wcnf 3 2` or `(check-sat)` belongs to. No formula or edge looks like
    /// these.
    pub fn of_line(line: &str) -> Option<Self> {
        let words = line.split_whitespace().take(6).collect_vec();
        let roles = ["axiom", "hypothesis", "conjecture", "negated_conjecture", "lemma", "definition", "plain", "type"];
        let has_role = || line.split(',').nth(1).is_some_and(|role| roles.contains(&role.trim()));
        let is_tptp = ["fof(", "cnf(", "tff(", "thf("].iter().any(|start| line.starts_with(start)) && has_role();
        Some(match words[..] {
            ["p", "wcnf", size, ..] if is_natural(size) => WCNF,
            ["p", "dnf", size, _] if is_natural(size) => of_clauses("DIMACS DNF"),
            ["p", "knf" | "cnf+", size, _] if is_natural(size) => of_clauses("KNF (cardinality constraints)"),
            ["p", "gcnf", size, _, _] if is_natural(size) => of_clauses("GCNF (groups of clauses)"),
            ["p", "sat" | "satx" | "sate" | "satex", size] if is_natural(size) => of_clauses("DIMACS SAT"),
            ["p", "sp" | "max" | "min" | "asn", size, _] if is_natural(size) => of_graphs("a DIMACS network"),
            ["p", "inccnf"] => of_clauses("iCNF (incremental clauses)"),
            [".i" | ".o" | ".ilb" | ".mv", _, ..] => {
                Foreign { name: "an Espresso PLA", advice: "write its truth table as CSV, with the output last" }
            }
            [".model" | ".inputs", ..] => of_clauses("BLIF"),
            ["aag" | "aig", ref sizes @ ..] if sizes.len() == 5 && sizes.iter().all(|size| is_natural(size)) => {
                of_clauses("AIGER")
            }
            ["(set-logic" | "(set-info" | "(set-option" | "(declare-const" | "(declare-fun" | "(define-fun", _, ..]
            | ["(check-sat)"] => of_clauses("SMT-LIB"),
            _ if is_tptp || line.starts_with("include('") => of_clauses("TPTP"),
            ["*", "#variable=", ..] => of_clauses("OPB (pseudo-Boolean constraints)"),
            _ if line.ends_with(';') && line.contains(">=") => of_clauses("OPB (pseudo-Boolean constraints)"),
            ["graph" | "digraph" | "strict" | "graph{" | "digraph{", ..]
                if line.contains('{') && !line.ends_with("{}") =>
            {
                of_graphs("Graphviz DOT")
            }
            ["graph", "["] => of_graphs("GML"),
            ["*Vertices" | "*vertices", ..] => of_graphs("Pajek"),
            ["<!DOCTYPE" | "<!doctype", "html>" | "html" | "HTML", ..] | ["<html>" | "<html", ..] => Foreign {
                name: "a web page in HTML",
                advice: "download the file itself, and not the page that shows it",
            },
            ["<?xml" | "<graphml" | "<gexf" | "<!DOCTYPE", ..] => of_graphs("XML"),
            ["{"] => of_graphs("JSON"),
            _ if line.starts_with("{\"") && line.contains("\":") => of_graphs("JSON"),
            _ => return None,
        })
    }

    /// The extension of DIMACS that has a line such as `x 1 2 0` or `e 1 2 0` among its clauses.
    pub fn of_clause(line: &str) -> Option<Self> {
        let numbers = line.get(1..)?.split_whitespace();
        if !line.ends_with(" 0") || !numbers.into_iter().all(|number| number.parse::<i64>().is_ok()) {
            return None;
        }
        Some(match line.as_bytes()[0] {
            b'h' => WCNF,
            b'a' | b'e' => Foreign { name: "QDIMACS (quantified clauses)", advice: "use a QBF solver" },
            b'x' => Foreign { name: "an XOR clause", advice: "write one formula a line, as in `x1 xor ~x2`" },
            _ => return None,
        })
    }
}
