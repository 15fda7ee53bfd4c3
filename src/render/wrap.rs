//! Breaking lines that are too long for a screen: prose between words, and a formula after an outer connective.
//!
//! A line that ends in a connective goes on, so a broken formula can be pasted back.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::text::{Text, text};

/// What a line mostly is. In prose, a formula stays whole if it can.
#[derive(Clone, Copy, PartialEq)]
enum Matter {
    Formulas,
    Prose,
}

/// Where the parts of `line` are, once it is broken to `first` columns and then to `rest`.
pub fn parts(line: &str, first: usize, rest: usize) -> Vec<Range<usize>> {
    parts_of(line, first, rest, Matter::Formulas)
}

fn parts_of(line: &str, first: usize, rest: usize, matter: Matter) -> Vec<Range<usize>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    while parts.is_empty() || start < line.len() {
        let end = start + first_part(&line[start..], if parts.is_empty() { first } else { rest }, matter);
        parts.push(start..start + line[start..end].trim_end_matches(' ').len());
        start = line.len() - line[end..].trim_start_matches(' ').len();
    }
    parts
}

/// The bytes of `line` that go in `room` columns.
fn first_part(line: &str, room: usize, matter: Matter) -> usize {
    if line.len() <= room {
        return line.len();
    }
    // The cheapest space so far: what breaking there costs, and where it is.
    let mut best: Option<(isize, usize)> = None;
    let (mut column, mut depth, mut previous) = (0, 0, ' ');
    for (at, c) in line.char_indices() {
        if c == ' ' && previous != ' ' {
            let (is_glued, is_gap) =
                (is_glued(line.split_at(at), matter), line[at..].starts_with("  ") && column > room / 3);
            let nesting = 2 * depth + if is_gap { -3 } else { 16 * isize::from(is_glued) };
            let cost = nesting * (room as isize / 4) - column as isize;
            best = best.filter(|&(least, _)| least < cost).or(Some((cost, at)));
        }
        column += c.width().unwrap_or(0);
        if column > room && at > 0 && c != ' ' {
            return best.map_or(at, |(_, space)| space);
        }
        depth += match c {
            '(' | '[' | '{' => 1,
            '`' | '"' if matches!(previous, ' ' | '(' | '[' | '~' | '¬') => 1,
            ')' | ']' | '}' | '`' | '"' => -1,
            _ => 0,
        };
        previous = c;
    }
    line.len()
}

fn is_sign(word: &str) -> bool {
    let is_operand = word.contains(|c: char| c.is_alphanumeric() || "([{}])\"`⊥⊤".contains(c));
    !word.is_empty() && !is_operand || ["xor", "nand", "nor"].contains(&word)
}

/// Whether a space comes before a sign or after `:=`, or in prose, after any sign.
fn is_glued((before, after): (&str, &str), matter: Matter) -> bool {
    let next = after[1..after.floor_char_boundary(16)].split(' ').next().unwrap_or("");
    let last = before.rsplit(' ').next().unwrap_or("");
    is_sign(next) || last.ends_with(":=") || matter == Matter::Prose && is_sign(last)
}

/// The parts of a line, as text.
pub fn broken(line: &Text, first: usize, rest: usize) -> Vec<Text> {
    parts(line.as_str(), first, rest).into_iter().map(|part| line.slice(part)).collect()
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The column under which a line that is set out goes on: that of its last cell, or what follows its label or bars.
fn inner_column(line: &str, width: usize) -> Option<usize> {
    let (margin, start) = (indentation(line), &line[..line.floor_char_boundary(width / 2)]);
    let cells = start.get(margin..)?;
    let numbering = start.len() - start.trim_start_matches(|c: char| c.is_ascii_digit() || " .|│✗".contains(c)).len();
    if start[..numbering].contains(['|', '│']) {
        return Some(start[..numbering].width() + 2);
    }
    if margin >= 8 && line.trim().contains("  ") {
        return Some(margin);
    }
    let after_gap = cells.rfind("   ").or_else(|| cells.find("  ").filter(|_| line.trim().matches("  ").count() == 1));
    let after_label = cells.find(": ").filter(|&colon| colon < 16).map(|colon| colon + 1);
    let gap = margin + after_label.filter(|&end| after_gap.is_none_or(|gap| end <= gap)).or(after_gap)?;
    Some(line[..gap + indentation(&line[gap..])].width())
}

fn hanging(line: &Text, width: usize, indent: usize, matter: Matter) -> Text {
    let indent = indent.min(width / 2);
    let parts = parts_of(line.as_str(), width, width - indent, matter).into_iter().filter(|part| !part.is_empty());
    let margins = std::iter::once(0).chain(std::iter::repeat(indent));
    margins.zip(parts).map(|(margin, part)| text![" ".repeat(margin), line.slice(part), "\n"]).collect()
}

/// Whole lines, of which those wider than `width` go on at an indentation.
pub fn folded(text: &Text, width: usize) -> Text {
    let mut folded = Text::default();
    for line in text.lines() {
        let plain = line.as_str();
        if line.width() <= width {
            folded.append(&line.and("\n"));
        } else {
            folded.append(&hanging(
                &line,
                width,
                inner_column(plain, width).unwrap_or(indentation(plain) + 2),
                Matter::Formulas,
            ));
        }
    }
    folded
}

/// Whole lines of prose. A paragraph whose author broke it wider than `width` is filled anew.
pub fn refilled(text: &Text, width: usize) -> Text {
    /// An author who ends a line before this column means to.
    const FULL: usize = 56;
    // What stands between the words of a sentence, or between the items of a list. Columns have neither.
    let separator = |line: &Text| match line.as_str().trim() {
        line if line.is_empty() || line.contains("   ") => None,
        line => [Some(" "), None].get(line.matches("  ").count()).copied().unwrap_or(Some("  ")),
    };
    let is_item = |line: &str| {
        let first = line.split_whitespace().next().unwrap_or("");
        ["-", "*", "•"].contains(&first) || first.len() <= 3 && first.ends_with(['.', ')'])
    };
    let goes_on = |line: &Text, next: &Text| {
        let is_level = indentation(line.as_str()) == indentation(next.as_str()) && indentation(line.as_str()) <= 4;
        let is_alike = separator(line).is_some() && separator(line) == separator(next);
        let is_formula = separator(line) == Some(" ") && line.as_str().ends_with("))");
        is_level && is_alike && line.width() >= FULL && !is_formula && !is_item(next.as_str())
    };
    let mut filled = Text::default();
    for paragraph in text.lines().collect::<Vec<_>>().chunk_by(goes_on) {
        let margin = indentation(paragraph[0].as_str());
        if let Some(separator) = separator(&paragraph[0])
            && paragraph.iter().any(|line| line.width() > width)
        {
            let rest = paragraph[1..].iter().map(|line| text![separator, line.slice(margin..line.as_str().len())]);
            filled.append(&hanging(&paragraph[0].clone().and(rest.collect::<Text>()), width, margin, Matter::Prose));
        } else {
            filled.extend(paragraph.iter().map(|line| folded(&line.clone().and("\n"), width)));
        }
    }
    filled
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_line_breaks_where_a_reader_would() {
        for (line, width, wanted) in [
            ("(p | q) & (r | s) & (t | u)", 24, "(p | q) & (r | s) &\n  (t | u)\n"),
            ("model: p := true, q := false, r := true", 33, "model: p := true, q := false,\n       r := true\n"),
            ("hint: please write `p & q` here", 24, "hint: please write\n      `p & q` here\n"),
            (
                "  --steps     add a column for each part",
                30,
                "  --steps     add a column for\n              each part\n",
            ),
            ("1234567890123", 8, "12345678\n  90123\n"),
            ("真真真真真", 8, "真真真真\n  真\n"),
        ] {
            assert_eq!(folded(&line.into(), width).as_str(), wanted);
        }
    }

    #[test]
    fn a_paragraph_is_filled_anew_but_not_a_list() {
        let full = "word ".repeat(12) + "end.";
        let filled = refilled(&format!("{full}\nMore.\n\n{full}\n- item\n").into(), 50);
        let lines: Vec<&str> = filled.as_str().lines().collect();
        assert_eq!([lines[1], lines[2], lines[4], lines[5]], ["word word end. More.", "", "word word end.", "- item"]);
    }

    #[test]
    fn every_line_fits_and_only_spaces_are_lost() {
        let words = ["p", " ", " ", "   ", "(", ")", "∧", "真", "e\u{301}", ": ", ":=", "`", "long-name", "\n"];
        let mut random = Random(1);
        for _ in 0..3000 {
            let text: String = (0..random.below(80)).map(|_| words[random.below(words.len())]).collect();
            let width = 20 + random.below(30);
            for fitted in [folded, refilled].map(|fit| fit(&text.as_str().into(), width)) {
                assert!(fitted.as_str().lines().all(|line| line.width() <= width), "{width}: {text:?}");
                assert_eq!(fitted.as_str().replace([' ', '\n'], ""), text.replace([' ', '\n'], ""));
            }
        }
    }
}
