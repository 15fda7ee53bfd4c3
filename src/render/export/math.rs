//! The mathematics between dollars in a lecturer's prose. It may be typed as in LaTeX, as in `$p \to q$`, or as at the
//! prompt, as in `$p -> q$` and `$p → q$`. Only signs are replaced, so the lecturer's brackets stay as they are.

use pulldown_cmark::{Event, Options, Parser};

use super::tex::{latex_in_math, sign_of_command};
use crate::formula::{Notation, Op};
use crate::syntax::with_ties_as_spaces;
use crate::words::clipped;

/// The connectives as they are typed at the prompt, the longer spellings first.
const TYPED: [(&str, Op); 14] = [
    ("<==>", Op::Iff),
    ("<->", Op::Iff),
    ("<=>", Op::Iff),
    ("==>", Op::Implies),
    ("->", Op::Implies),
    ("=>", Op::Implies),
    ("&&", Op::And),
    ("&", Op::And),
    ("/\\", Op::And),
    ("\\/", Op::Or),
    ("||", Op::Or),
    (" | ", Op::Or),
    (" v ", Op::Or),
    ("~", Op::Not),
];

const TYPED_TURNSTILES: [(&str, &str); 2] = [("|-", "\\vdash"), ("|=", "\\models")];

/// The commands that change only the look of what follows them.
const FONTS: &str = "text textit textbf textrm mbox mathrm mathit mathbf mathsf mathbin mathord left right";

/// The name of the command that a text starts with, and the rest: `to` and ` q` for `\to q`.
pub fn split_command(text: &str) -> Option<(&str, &str)> {
    let name = text.strip_prefix('\\')?;
    let letters = name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len());
    Some(name.split_at(if letters > 0 { letters } else { name.chars().next()?.len_utf8() }))
}

fn has_commands(math: &str) -> bool {
    math.split('\\').skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_alphabetic()))
}

/// Mathematics with a space for each `~` that is LaTeX's tie, and a note for each doubt. Its length stays.
///
/// Prose is typeset, so a `~` straight after a comma is a tie, as in `p,~q \vdash r`. Others are read as at the prompt.
fn with_ties_spaced(math: &str, notes: &mut Vec<String>) -> String {
    if !has_commands(math) {
        return math.to_owned();
    }
    if math.contains(",~") && !math.contains("\\neg") && !math.contains("\\lnot") {
        notes.push("`~` after a comma is taken for a space; for \"not\" write \\neg".into());
    }
    with_ties_as_spaces(&math.replace(",~", ", "), notes).into_owned()
}

/// Mathematics in which the signs that LaTeX would swallow are spelled so that they show.
///
/// Beside commands, a `~` is a negation in `~p \lor q`, and a space in `p,~q \vdash r`. With
/// no commands, braces are those of a set, as in `{p, q}`, unless they hold an index.
fn with_signs_kept(math: &str) -> String {
    let (is_latex, mut out, mut closings) = (has_commands(math), String::new(), Vec::new());
    let spaced = with_ties_spaced(math, &mut Vec::new());
    for (at, c) in math.char_indices() {
        match c {
            _ if out.ends_with('\\') => out.push(c),
            '~' if is_latex && spaced[at..].starts_with('~') => out += "\\neg ",
            '~' if is_latex => out += "\\,",
            '{' if !is_latex => {
                let escape = if out.ends_with(['_', '^']) { "" } else { "\\" };
                closings.push(escape);
                out.extend([escape, "{"]);
            }
            '}' if !is_latex => out.extend([closings.pop().unwrap_or("\\"), "}"]),
            _ => out.push(c),
        }
    }
    out
}

/// Mathematics for LaTeX's math mode. A connective that is typed as at the prompt gets the course's sign.
pub fn latex_math(math: &str, notation: Notation) -> String {
    // Beside LaTeX's commands, `|` is a bar.
    let (is_latex, mut math) = (has_commands(math), &*with_signs_kept(math));
    let has_columns = math.contains("\\begin");
    let sign = |op| if op == Op::Not && notation.has_primes() { "\\neg" } else { notation.in_latex().connective(op) };
    let mut out = String::new();
    while let Some(first) = math.chars().next() {
        let mut typed = TYPED_TURNSTILES.into_iter().chain(TYPED.map(|(typed, op)| (typed, sign(op))));
        let length = match typed.find(|(typed, _)| !is_latex && math.starts_with(typed)) {
            Some((typed, command)) => {
                out += &format!(" {command} ");
                typed.len()
            }
            None if let Some((name, _)) = split_command(math).filter(|(name, _)| name.is_ascii()) => {
                out += &format!("\\{name}");
                1 + name.len()
            }
            None => {
                match first {
                    '&' if has_columns => out.push('&'),
                    '&' | '%' | '#' => out += &format!("\\{first}"),
                    _ if first.is_ascii() && first != '\\' => out.push(first),
                    _ => out += &latex_in_math(first),
                }
                first.len_utf8()
            }
        };
        math = &math[length..];
    }
    out
}

/// Mathematics as plain text: `¬p → q_1` for `\neg p \to q_{1}`. A command that has no sign stays.
fn plain_math(mut math: &str) -> String {
    let (mut out, mut closings) = (String::new(), Vec::new());
    while let Some(first) = math.chars().next() {
        let (name, rest) = split_command(math).unwrap_or(("", &math[first.len_utf8()..]));
        math = rest;
        match (name, first) {
            ("", '{') => closings.push(""),
            ("", '}') => out += closings.pop().unwrap_or(""),
            ("", _) => out.push(first),
            ("overline" | "bar", _) if let Some(inside) = rest.strip_prefix('{') => {
                let is_letter = inside.chars().nth(1) == Some('}');
                closings.push(if is_letter { "'" } else { ")'" });
                out += if is_letter { "" } else { "(" };
                math = inside;
            }
            ("quad" | "qquad" | "," | ";" | ":" | " " | "\\", _) => out.push(' '),
            ("{" | "}" | "&" | "%" | "#" | "_" | "$", _) => out += name,
            _ if FONTS.split(' ').any(|font| font == name) || name == "!" => {}
            _ if let Some(sign) = sign_of_command(name) => {
                out.push(sign);
                math = if sign == '¬' { rest.trim_start() } else { rest };
            }
            // The arguments of a command that stays keep their braces.
            _ => return format!("{out}\\{name}{rest}"),
        }
    }
    out
}

/// Markdown with plain signs in place of its mathematics: `Is p → q true?` for `Is $p \to q$ true?`.
pub fn with_plain_math(markdown: &str) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_MATH).into_offset_iter() {
        if let (Event::InlineMath(math) | Event::DisplayMath(math), Some(before)) =
            (event, markdown.get(copied..range.start))
        {
            out += before;
            out += plain_math(&with_signs_kept(&math)).trim();
            copied = range.end;
        }
    }
    out + &markdown[copied..]
}

/// A sentence for each piece of mathematics in which a `~` may be either "not" or LaTeX's space.
pub fn doubtful_tildes(markdown: &str) -> Vec<String> {
    let doubt = |event| {
        let (Event::InlineMath(math) | Event::DisplayMath(math)) = event else { return None };
        let mut notes = Vec::new();
        with_ties_spaced(&math, &mut notes);
        Some(format!("in ${}$, {}", clipped(math.trim()), notes.first()?))
    };
    Parser::new_ext(markdown, Options::ENABLE_MATH).filter_map(doubt).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_are_typeset_however_they_are_typed() {
        let typeset = |math| latex_math(math, Notation::ASCII).split_whitespace().collect::<Vec<_>>().join(" ");
        for math in ["~p & q -> r", "¬p ∧ q → r", "\\neg p \\land q \\to r", "~p /\\ q ==> r"] {
            assert_eq!(typeset(math), "\\neg p \\land q \\to r", "{math}");
        }
        assert_eq!(typeset("\\{x | x~\\in S\\} 50%"), "\\{x | x\\,\\in S\\} 50\\%");
        assert_eq!(typeset("~p \\lor ~~q"), "\\neg p \\lor \\neg \\neg q");
        assert_eq!(typeset("{p_{12}, q}, {}"), "\\{p_{12}, q\\}, \\{\\}");
    }

    #[test]
    fn only_a_tilde_that_may_be_either_is_in_doubt() {
        assert_eq!(doubtful_tildes("$~p & q$, $p~\\land~q$ and $\\neg p,~q$"), [""; 0]);
        assert_eq!(doubtful_tildes("$~p \\lor q$ or $~p~\\lor~q$, $p,~q \\vdash r$").len(), 3);
    }

    #[test]
    fn a_text_file_gets_plain_signs() {
        for (markdown, plain) in [
            ("Is $\\neg p \\to q_{1}$ *true*?", "Is ¬p → q_1 *true*?"),
            ("$$\\overline{A}B + \\overline{A + B}$$", "A'B + (A + B)'"),
            ("$~p \\lor q$ and ${p, q}$", "¬p ∨ q and {p, q}"),
            ("$p,~q \\vdash r$ and $p~\\land~q$", "p, q ⊢ r and p ∧ q"),
            ("$p ~\\land~ q$", "p  ∧  q"),
            ("$\\varphi \\vee \\frac{1}{2}$ costs $5 or $6", "φ ∨ \\frac{1}{2} costs $5 or $6"),
        ] {
            assert_eq!(with_plain_math(markdown), plain);
        }
    }
}
