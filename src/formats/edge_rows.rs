//! Cutting the lines of a list of edges into rows of fields, whichever way they are written.

use std::borrow::Cow;

use itertools::Itertools;

use super::fields::{Separator, is_comment, is_rule, without_decimals};
use super::{Source, SourceLine};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::grammar::{Rule, has_character};
use crate::words::is_natural;

pub struct EdgeRow<'a> {
    pub line: SourceLine<'a>,
    pub fields: Vec<Cow<'a, str>>,
    /// Whether the row is a hub, which is a node and all its neighbours, as in `a: b c d`.
    pub is_hub: bool,
    /// Whether the line ended in attributes, such as NetworkX's `{'weight': 3}`.
    pub has_attributes: bool,
}

impl<'a> EdgeRow<'a> {
    fn new(line: SourceLine<'a>, fields: impl IntoIterator<Item = Cow<'a, str>>) -> Self {
        let mut fields = fields.into_iter().collect_vec();
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        Self { line, fields, is_hub: false, has_attributes: false }
    }

    fn hub(line: SourceLine<'a>, node: &'a str, neighbours: &'a str) -> Self {
        let fields = name(node).chain(Separator::Loose.split(neighbours));
        Self { is_hub: true, ..Self::new(line, fields) }
    }

    /// Its first two fields, or its only one.
    pub fn nodes(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().take(2).map(|field| without_decimals(field))
    }

    pub fn has_two_nodes(&self) -> bool {
        self.nodes().filter(|node| !node.is_empty()).count() == 2
    }

    /// Whether the row is two nodes, with nothing but numbers after them.
    pub fn is_edge(&self) -> bool {
        !self.is_hub
            && self.has_two_nodes()
            && self.fields[2..].iter().all(|weight| weight.is_empty() || number(weight).is_some())
    }
}

/// The number in a field such as `3`, `2.5` or `2,5`.
pub fn number(field: &str) -> Option<f64> {
    field.contains(|c: char| c.is_ascii_digit()).then(|| field.replace(',', ".").parse().ok())?
}

/// Whether a field has three or more letters, as `Bern` has and `7`, `b` and `v12` have not.
pub fn is_word(field: &str) -> bool {
    field.chars().filter(|c| c.is_alphabetic()).count() > 2
}

/// All of a text as one field, without its quotes and the spaces around it.
fn name(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    Separator::Sign('\n').split(text)
}

const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];

/// Whether dashes and arrows are drawn with this character.
fn is_stroke(c: char) -> bool {
    "-–—<>=→←↔⟶".contains(c)
}

/// Whether a field is a leftover of some notation that was not understood, such as `(a` or `->`, and so no node's name.
pub fn is_scrap(field: &str) -> bool {
    field.matches(OPENERS).count() != field.matches(CLOSERS).count()
        || field.chars().all(|c| is_stroke(c) || c == ':')
        || field.contains('\0')
}

/// The two ends of a word such as `1-2` or `Bern-Sion`, but not of `CS-101`.
pub fn hyphenated(word: &str) -> Option<(&str, &str)> {
    let is_name = |end: &str| !end.is_empty() && end.chars().all(|c| c.is_alphanumeric() || c == '_');
    word.split_once('-').filter(|&(from, to)| is_name(from) && is_name(to) && is_natural(from) == is_natural(to))
}

/// The edges of a text such as `1-2, 2-3` or `a-b: 5`, and the weight after them.
fn hyphenated_edges(text: &str) -> Option<(Vec<(&str, &str)>, &str)> {
    let mut words = text.split([' ', '\t', ',', ';', ':', '{', '}', '[', ']']).filter(|word| !word.is_empty());
    let edges = words.clone().map_while(hyphenated).collect_vec();
    let weight = words.nth(edges.len()).unwrap_or("");
    let is_whole = words.next().is_none() && (weight.is_empty() || edges.len() == 1 && number(weight).is_some());
    (!edges.is_empty() && is_whole).then_some((edges, weight))
}

/// How a whole file writes its edges.
#[derive(Clone, Copy)]
struct Style {
    separator: Separator,
    /// Whether `a-b` is an edge, and not a name.
    hyphens_join: bool,
}

/// Whether a word such as `a-b` is an edge in this file, and not a name. A line with two such words, like `a-b c-d`,
/// may be either, so the other lines decide.
fn hyphens_join(lines: &[SourceLine]) -> bool {
    let texts = lines.iter().rev().take(200).map(|line| bare(line.text));
    let texts = texts.map(|text| text.split_once('=').map_or(text, |(_, set)| set)).filter(|text| text.contains('-'));
    let (mut joined, mut others) = (0, 0);
    for text in texts {
        let is_clear = hyphenated_edges(text).is_some_and(|(edges, _)| edges.len() != 2);
        *(if is_clear { &mut joined } else { &mut others }) += 1;
    }
    joined > 0 && joined >= others
}

/// The rows of a file, and what parts their fields.
pub fn rows<'a>(source: Source<'a>, budget: &Budget, notes: &mut Vec<String>) -> Result<(Vec<EdgeRow<'a>>, Separator)> {
    let is_remark = |text: &str| {
        is_comment(text) || text.starts_with('%') || text.starts_with("//") || text == "sep=;" || is_rule(text)
    };
    let lines = source.lines().filter(|line| !is_remark(line.text)).collect_vec();
    if let Some(rows) = lines.iter().map(|&line| between_tuples(line)).collect::<Option<Vec<_>>>()
        && (rows.len() > 1 || lines.iter().any(|line| line.text.ends_with('}')))
    {
        notes.push(format!("each pair in brackets in {} is read as a node; for edges write one a line", source.name));
        return Ok((rows, Separator::Loose));
    }
    let hyphens_join = hyphens_join(&lines);
    let separator = separator(&lines, source.extension() == "csv", hyphens_join);
    let mut rows = Vec::new();
    for line in lines {
        if line.text.contains(")),((") || line.text.contains(")), ((") {
            let error = Error::file("these nodes are pairs themselves")
                .with_hint("write one edge a line, as in `(0, 0) (0, 1)`");
            return Err(source.error_at(line.number, error));
        }
        rows.extend(rows_of(line, Style { separator, hyphens_join }).into_iter().filter(|row| !row.fields.is_empty()));
        budget.allow_nodes(rows.len()).and_then(|()| budget.spend(line.text.len()))?;
    }
    Ok((rows, separator))
}

/// What parts the fields of these lines. It is a sign that most lines have, such as the `;` in `New York;Boston`. But
/// if cutting at spaces too gives nothing but edges, that is done, since some files mix the two.
fn separator(lines: &[SourceLine], is_csv: bool, hyphens_join: bool) -> Separator {
    let sample = |separator| {
        lines.iter().rev().take(200).flat_map(move |&line| rows_of(line, Style { separator, hyphens_join }))
    };
    let loose = sample(Separator::Loose).collect_vec();
    let parts_most = |&sign: &char| {
        2 * sample(Separator::Sign(sign)).filter(|row| row.fields.len() > 1).count() > loose.len()
            && loose.iter().any(|row| row.line.text.contains(sign))
    };
    let is_needed = |&sign: &char| {
        let is_spacing = sign == '\t' && loose.iter().all(EdgeRow::is_edge);
        let has_wide_row = loose.iter().any(|row| row.fields.len() > 2);
        is_csv || sign == '|' || has_wide_row && !is_spacing && !loose.iter().any(|row| row.is_hub)
    };
    [';', '\t', ',', '|'].into_iter().find(parts_most).filter(is_needed).map_or(Separator::Loose, Separator::Sign)
}

/// The text before `{...}` at its end, and whether anything stands in there.
fn without_attributes(text: &str) -> (&str, bool) {
    let parts = text.strip_suffix('}').and_then(|text| text.split_once('{'));
    parts.map_or((text, false), |(text, attributes)| (text.trim_end(), !attributes.trim().is_empty()))
}

/// The edge in a line such as `(0, 0) (0, 1) {}`, which NetworkX writes for a grid.
fn between_tuples(line: SourceLine<'_>) -> Option<EdgeRow<'_>> {
    let (text, has_attributes) = without_attributes(line.text);
    let ends = text.split_inclusive(')').map(str::trim_start).collect_array::<2>()?;
    let is_tuple = |end: &str| end.starts_with('(') && end.ends_with(')') && !is_scrap(end);
    ends.into_iter().all(is_tuple).then(|| EdgeRow { has_attributes, ..EdgeRow::new(line, ends.map(Cow::from)) })
}

/// The line without a comment after it, or a bullet or a number such as `1.` before it.
fn bare(line: &str) -> &str {
    let line = [" #", " //"].iter().fold(line, |line, mark| line.split(mark).next().unwrap_or(line)).trim_end();
    let is_marker =
        |word: &str| ["-", "*", "•"].contains(&word) || word.strip_suffix(['.', ')']).is_some_and(is_natural);
    match line.split_once(' ').map(|(marker, rest)| (marker, rest.trim_start())) {
        Some((marker, rest)) if is_marker(marker) && rest.contains(|c| is_stroke(c) || " ,".contains(c)) => rest,
        _ => line,
    }
}

/// The rows in one line, which may be a set, a dictionary or a list of pairs as well as one edge.
fn rows_of(line: SourceLine<'_>, style: Style) -> Vec<EdgeRow<'_>> {
    let text = bare(line.text);
    let is_filled = |part: &&str| part.contains(char::is_alphanumeric);
    // A named set, such as `V = {a, b, c}` or `E = {(a, b), (b, c)}`, is read without its name.
    let set = text.split_once('=').filter(|(name, set)| !name.contains(['{', ',']) && set.trim().starts_with(OPENERS));
    let text = set.map_or(text, |(_, set)| set.trim());
    if set.is_some() && text.matches(OPENERS).count() == 1 && text.ends_with(CLOSERS) {
        let members = Separator::Loose.split(&text[1..text.len() - 1]).collect_vec();
        if !(style.hyphens_join && hyphenated_edges(text).is_some()) {
            return members.into_iter().map(|node| EdgeRow::new(line, [node])).collect();
        }
    }
    // A node may have its neighbours in brackets, as in `a: [b, c]`, alone or in a dictionary.
    let hub = |part| {
        let (node, neighbours) = str::split_once(part, ':')?;
        let node = Some(node.trim_matches([' ', ',', '{'])).filter(|node| !is_scrap(node))?;
        Some(EdgeRow::hub(line, node, neighbours.trim_start().strip_prefix(OPENERS)?))
    };
    if let Some(hubs) = text.split(CLOSERS).filter(is_filled).map(hub).collect::<Option<Vec<_>>>()
        && !hubs.is_empty()
    {
        return hubs;
    }
    // In a list such as `[(1, 2), (2, 3)]`, each text between brackets is read by itself.
    if text.starts_with(OPENERS) || text.starts_with(CLOSERS) {
        let parts = text.split(|c| OPENERS.contains(&c) || CLOSERS.contains(&c)).filter(is_filled);
        return parts.flat_map(|part| rows_of_part(line, part.trim(), style)).collect();
    }
    let (text, has_attributes) = without_attributes(text.trim_matches('|'));
    rows_of_part(line, text, style).into_iter().map(|row| EdgeRow { has_attributes, ..row }).collect()
}

/// The rows in a text with no brackets around it, such as `a b 5`, `a -> b -> c`, `1-2, 2-3` or `a: b c`.
fn rows_of_part<'a>(line: SourceLine<'a>, text: &'a str, style: Style) -> Vec<EdgeRow<'a>> {
    let edge = |(from, to): (&'a str, &'a str)| EdgeRow::new(line, [from, to].map(Cow::from));
    match linked(text.trim_end_matches([';', ','])).as_deref() {
        Some(&[from, to]) => return vec![after_link(line, from, to)],
        Some(path) => return path.iter().copied().tuple_windows().map(edge).collect(),
        None => {}
    }
    if style.hyphens_join
        && let Some((edges, weight)) = hyphenated_edges(text)
    {
        return edges.into_iter().map(|(from, to)| EdgeRow::new(line, [from, to, weight].map(Cow::from))).collect();
    }
    let mut row = EdgeRow::new(line, style.separator.split(text));
    if row.fields.len() > 2 && row.fields[1].chars().all(is_stroke) && !["", "="].contains(&&*row.fields[1]) {
        row.fields.remove(1);
    }
    if let Some(node) = row.fields.first().and_then(|node| node.strip_suffix(':')).filter(|node| !node.is_empty()) {
        (row.fields[0], row.is_hub) = (name(node).join("").into(), true);
    }
    vec![row]
}

/// The texts that dashes or arrows join, as in `a --> b` and `New York - Boston`, but not in a formula.
fn linked(text: &str) -> Option<Vec<&str>> {
    let (mut ends, mut start, mut at) = (Vec::new(), 0, 0);
    let (is_one_word, has_fields) = (!text.contains([' ', '\t', ',', ';']), text.contains([',', ';']));
    while let Some(offset) = text[at..].find(is_stroke) {
        let (before, rest) = text.split_at(at + offset);
        let after = rest.trim_start_matches(is_stroke);
        let sign = &rest[..rest.len() - after.len()];
        let is_spaced = before.ends_with(char::is_whitespace) && after.starts_with(char::is_whitespace);
        let is_link = match sign {
            "=" | "<" | ">" | ">=" | "<=" => false,
            _ if sign.contains(['>', '→', '←', '↔', '⟶']) => true,
            // A name in a table may have a dash in it.
            "-" | "–" | "—" if has_fields => is_spaced && ends.is_empty() && before.len() < 5,
            _ => is_spaced || is_one_word && sign != "-",
        };
        at = text.len() - after.len();
        if is_link {
            ends.push(before[start..].trim());
            start = at;
        }
    }
    let are_names = ends.iter().all(|end| !end.is_empty() && !end.contains([',', ';', '\t', '|']));
    let last = text[start..].trim();
    // Only a single edge may have more than a name after its last link, such as a weight.
    let is_last_allowed = !last.is_empty() && (ends.len() == 1 || !last.contains([' ', ',', ';']));
    let is_path = !ends.is_empty() && are_names && is_last_allowed;
    (is_path && !text.contains(['"', '“']) && !has_character(Rule::sign_in_no_edge, text))
        .then(|| ends.into_iter().chain([last]).collect())
}

/// The row for a node and the text after its dash or arrow. That text may be several neighbours as in `a -> b, c`, a
/// name with spaces as in `Bern - St Gallen`, or a name and a weight as in `a -> b 5`.
fn after_link<'a>(line: SourceLine<'a>, from: &'a str, to: &'a str) -> EdgeRow<'a> {
    let words = Separator::Loose.split(to).collect_vec();
    let are_like_from = words.iter().all(|word| number(word).is_some() == is_natural(from) && !word.contains('.'));
    let are_short = words.iter().all(|word| !is_word(word) && word.chars().all(char::is_alphanumeric));
    if words.len() > 1 && are_like_from && (to.contains(',') || are_short && !is_natural(from)) {
        return EdgeRow::hub(line, from, to);
    }
    if !from.contains(' ') && !is_word(from) && !words.first().is_some_and(|first| is_word(first)) {
        return EdgeRow::new(line, name(from).chain(words));
    }
    // `Room 1 - Room 2` has no weight.
    let has_weight =
        |&(_, last): &(&str, &str)| number(last).is_some() && !from.ends_with(|c: char| c.is_ascii_digit());
    let (to, weight) = to.rsplit_once([' ', '\t', ',']).filter(has_weight).unwrap_or((to, ""));
    EdgeRow::new(line, [from, to.trim_end_matches([' ', ',', ':']), weight].map(Cow::from))
}
