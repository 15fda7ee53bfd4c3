//! Telling a file's name from an atom.

use crate::grammar::{Rule, has_character};
use crate::words::is_among_ignoring_case;

/// Whether a text is more likely a file's name than anything else, as `hole6.cnf` and `../data` are.
pub fn looks_like_file(text: &str) -> bool {
    const EXTENSIONS: &str = "cnf dimacs wcnf txt text csv tsv col edges edgelist graph md tex dat json gz xz bz2 zst zip \
                              ponens proof prf fitch sdk sudoku smt2 pla in out xlsx";
    let is_known = |(stem, extension): (&str, &str)| !stem.is_empty() && is_among_ignoring_case(EXTENSIONS, extension);
    let is_path = ["./", "../", "~/", "/"]
        .iter()
        .any(|start| text.strip_prefix(start).is_some_and(|rest| rest.starts_with(char::is_alphanumeric)));
    // Engineers write the complement with a slash, as in `/A` and `/A*B`.
    let is_complement = text.starts_with('/') && !text.contains(char::is_lowercase);
    let is_formula = is_complement || text.contains(' ') || has_character(Rule::sign_in_no_path, text);
    is_path && !is_formula || text.rsplit_once('.').is_some_and(is_known)
}
