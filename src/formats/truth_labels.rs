//! Truth tables that have more than truth values in them, rewritten as plain ones. Each line keeps its number.

use itertools::Itertools;

use super::Source;
use super::fields::{Separator, is_rule, truth_value};
use crate::files::lines;
use crate::words::clipped;

pub struct PlainTable {
    pub text: String,
    pub note: Option<String>,
}

/// The first `most` lines as a plain table, if they need rewriting.
pub fn rewritten(source: Source, most: usize) -> Option<PlainTable> {
    let lines = || lines(source.text).map(|(line, _)| line).take(most);
    let sample = source.lines().map(|line| line.text).filter(|line| !is_rule(line)).take(40).collect_vec();
    // Titles and the header stand in the first half.
    let body = &sample[sample.len() / 2..];
    if body.len() < 2 {
        return None;
    }
    if body.iter().all(|line| bits(line).is_some()) && sample.iter().any(|line| line.starts_with("00")) {
        let spread = |line| bits(line).map_or_else(|| spread_header(line), |bits| bits.chars().join(" "));
        return Some(PlainTable { text: lines().map(spread).join("\n"), note: None });
    }
    let sign = [';', '\t', ',', '|'].into_iter().find(|&sign| body.iter().all(|line| line.contains(sign)));
    let separator = sign.map_or(Separator::Loose, Separator::Sign);
    let rows = body.iter().map(|line| separator.split(line).collect_vec()).collect_vec();
    let width = rows.iter().map(Vec::len).all_equal_value().ok()?;
    let column = |index: usize| rows.iter().map(move |row| &*row[index]);
    let has_values = |&index: &usize| column(index).all(|cell| truth_value(cell).is_some());
    let labels = (0..width).filter(|index| !has_values(index) && column(*index).any(is_label)).collect_vec();
    if labels.is_empty() || (0..width).filter(has_values).count() < 3 {
        return None;
    }
    let without_labels = |line: &str| {
        let fields = separator.split(line).collect_vec();
        if fields.len() != width || is_rule(line) {
            return line.to_owned();
        }
        let kept =
            fields.iter().enumerate().filter(|(index, _)| labels.binary_search(index).is_err()).map(|(_, field)| field);
        kept.filter(|field| !field.is_empty()).join("\t")
    };
    let example = clipped(column(labels[0]).find(|cell| is_label(cell))?);
    let note = format!("{} has labels such as `{example}`, whose columns are left out", source.name);
    Some(PlainTable { text: lines().map(without_labels).join("\n"), note: Some(note) })
}

/// Whether the cell is text, and does not stand for a value, as "don't care" does.
fn is_label(cell: &str) -> bool {
    let stands_for_value = ["x", "d", "dc", "na", "n/a", "nan"].iter().any(|word| word.eq_ignore_ascii_case(cell));
    cell.starts_with(char::is_alphabetic) && truth_value(cell).is_none() && !stands_for_value
}

/// The bits of a row such as `010 1`.
fn bits(line: &str) -> Option<String> {
    let (inputs, output) =
        line.split([' ', '\t', ',', ';', '|', ':']).filter(|word| !word.is_empty()).collect_tuple()?;
    let bits = format!("{inputs}{output}");
    (inputs.len() > 1 && output.len() == 1 && bits.bytes().all(|byte| b"01".contains(&byte))).then_some(bits)
}

/// `ABC F` as `A B C F`.
fn spread_header(line: &str) -> String {
    match line.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty()).collect_tuple() {
        Some((inputs, output)) if inputs.chars().all(char::is_alphabetic) && inputs.chars().all_unique() => {
            format!("{} {output}", inputs.chars().join(" "))
        }
        _ => line.to_owned(),
    }
}
